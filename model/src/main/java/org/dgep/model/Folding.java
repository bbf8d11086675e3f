package org.dgep.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * A walk over expressions that remembers its results, so that shared nodes other than numbers are
 * visited once.
 */
public final class Folding<T> {
  private static final int DEEPEST = 200;

  private final Expr.Folder<T> folder;
  private final IdentityHashMap<Expr, T> done = new IdentityHashMap<>();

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
      if (done.containsKey(node)) {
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
}
