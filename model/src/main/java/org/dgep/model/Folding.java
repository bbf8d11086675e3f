package org.dgep.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A walk over expressions that remembers its results, so that shared nodes other than numbers are
 * visited once.
 */
public final class Folding<T> {
  static final int DEEPEST = 200;

  private final Expr.Folder<T> folder;
  private final NodeResults<T> done = new NodeResults<>();

  public Folding(Expr.Folder<T> folder) {
    this.folder = folder;
  }

  static Folding<Expr> ofLeaves(UnaryOperator<Expr> replacement) {
    return new Folding<>(
        (node, operands) ->
            operands.isEmpty() ? replacement.apply(node) : node.withOperands(operands));
  }

  public T apply(Expr root) {
    return apply(root, 0);
  }

  /** Recursion is quicker, as long as it is shallow. */
  private T apply(Expr node, int depth) {
    if (node instanceof Expr.Constant) {
      return folder.combine(node, List.of());
    }
    T result = done.get(node);
    if (result != null) {
      return result;
    }
    if (depth == DEEPEST) {
      return withoutRecursion(node);
    }
    List<T> results;
    if (node instanceof Expr.Binary binary) {
      results = List.of(apply(binary.left(), depth + 1), apply(binary.right(), depth + 1));
    } else {
      results =
          node instanceof Expr.Unary unary ? List.of(apply(unary.operand(), depth + 1)) : List.of();
    }
    result = folder.combine(node, results);
    done.put(node, result);
    return result;
  }

  private T withoutRecursion(Expr root) {
    Deque<Expr> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Expr node = pending.element();
      if (done.get(node) != null) {
        pending.pop();
        continue;
      }
      List<Expr> operands = node.operands();
      List<T> results = new ArrayList<>(operands.size());
      for (int i = operands.size() - 1; i >= 0; i--) {
        T result = done.get(operands.get(i));
        if (result == null) {
          pending.push(operands.get(i));
        } else {
          results.add(0, result);
        }
      }
      if (results.size() == operands.size()) {
        done.put(pending.pop(), folder.combine(node, results));
      }
    }
    return Objects.requireNonNull(done.get(root));
  }

  /**
   * A result for each of millions of nodes, by identity. An IdentityHashMap writes references all
   * over one large array, which every collection must then scan, and reads every key to grow. Here
   * references are only appended.
   */
  private static final class NodeResults<T> {
    private final List<Expr> nodes = new ArrayList<>();
    private final List<T> results = new ArrayList<>();

    /** Open addressing. The upper half is a node's hash, and the lower one its place + 1. */
    private long[] slots = new long[32];

    @SuppressWarnings("ReferenceEquality")
    @Nullable T get(Expr node) {
      int hash = System.identityHashCode(node);
      for (int slot = first(hash); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
        if (slots[slot] >> 32 == hash && nodes.get((int) slots[slot] - 1) == node) {
          return results.get((int) slots[slot] - 1);
        }
      }
      return null;
    }

    /** For a node that has no result yet. */
    void put(Expr node, T result) {
      nodes.add(node);
      results.add(result);
      insert((long) System.identityHashCode(node) << 32 | nodes.size());
      if (2 * nodes.size() > slots.length) {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
          if (entry != 0) {
            insert(entry);
          }
        }
      }
    }

    private void insert(long entry) {
      int slot = first((int) (entry >> 32));
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = entry;
    }

    private int first(int hash) {
      return hash & (slots.length - 1);
    }
  }
}
