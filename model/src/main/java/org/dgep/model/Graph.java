package org.dgep.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A hash-consed expression graph. Nodes are numbers, and operands are always numbered below the
 * nodes that use them. Expressions of the same structure get the same node, which keeps the first
 * source position seen. Not thread-safe while it grows.
 */
public final class Graph {
  private static final Op[] OPS = Op.values();
  private static final byte CONSTANT = -1;
  private static final byte LEAF = -2;
  private static final int LONGEST_LIST = 6;

  private byte[] kinds = new byte[256];

  /** An operation's two operands, a constant's bits, or an index into {@code leaves}. */
  private long[] payloads = new long[256];

  private SourcePosition[] positions = new SourcePosition[256];

  /**
   * An operation is listed under its later operand, which is usually new and so still in the cache.
   * These hold the head of each node's list and each node's successor, as node + 1.
   */
  private int[] users = new int[256];

  private int[] nextUsers = new int[256];

  /** For constants, leaves and what overflows a list. Open addressing; holds node + 1. */
  private int[] table = new int[1024];

  private int inTable;

  private int size;

  private final List<Expr> leaves = new ArrayList<>();
  private final Map<String, Integer> leafNodes = new HashMap<>();
  private Folding<Integer> imports = new Folding<>(this::importNode);

  public int size() {
    return size;
  }

  /** The node of an expression. */
  public int add(Expr expr) {
    return imports.apply(expr);
  }

  /** Frees what makes adding a shared expression again quick. Its node stays the same. */
  public void forgetExpressions() {
    imports = new Folding<>(this::importNode);
  }

  /** The references among the leaves, in order of appearance. */
  public List<Expr.Ref> references() {
    return leaves.stream().filter(Expr.Ref.class::isInstance).map(Expr.Ref.class::cast).toList();
  }

  public int constant(double value) {
    return intern(CONSTANT, Double.doubleToLongBits(value + 0.0));
  }

  public int apply(Op op, int operand) {
    if (isConstant(operand)) {
      double value = op.apply(value(operand), 0);
      if (Double.isFinite(value)) {
        return constant(value);
      }
    }
    return op == Op.NEG && is(operand, Op.NEG) ? left(operand) : operation(op, operand, operand);
  }

  /** Applies only those simplifications that cannot hide an undefined operand. */
  public int apply(Op op, int a, int b) {
    if (isConstant(a) && isConstant(b) && Double.isFinite(op.apply(value(a), value(b)))) {
      return constant(op.apply(value(a), value(b)));
    }
    return switch (op) {
      case ADD ->
          equals(a, 0) ? b : equals(b, 0) ? a : operation(op, Math.min(a, b), Math.max(a, b));
      case SUB -> equals(b, 0) ? a : equals(a, 0) ? apply(Op.NEG, b) : operation(op, a, b);
      case MUL -> product(a, b);
      case DIV -> equals(b, 1) ? a : operation(op, a, b);
      case POW -> equals(b, 1) ? a : equals(b, 2) ? operation(Op.MUL, a, a) : operation(op, a, b);
      case GATE ->
          equals(a, 0) ? a : isConstant(a) || isConstant(b) ? product(a, b) : operation(op, a, b);
      default -> operation(op, a, b);
    };
  }

  public boolean isConstant(int node) {
    return kinds[node] == CONSTANT;
  }

  /** Whether the node is a reference to a variable, a parameter or a steady value. */
  public boolean isLeaf(int node) {
    return kinds[node] == LEAF;
  }

  public boolean isOperation(int node) {
    return kinds[node] >= 0;
  }

  public boolean is(int node, Op op) {
    return isOperation(node) && op(node) == op;
  }

  public double value(int constant) {
    return Double.longBitsToDouble(payloads[constant]);
  }

  public Expr leaf(int node) {
    return leaves.get((int) payloads[node]);
  }

  public Op op(int operation) {
    return OPS[kinds[operation]];
  }

  public int left(int operation) {
    return (int) (payloads[operation] >>> 32);
  }

  /** The second operand; a unary operation repeats its only one. */
  public int right(int operation) {
    return (int) payloads[operation];
  }

  public SourcePosition position(int node) {
    return node >= positions.length || positions[node] == null
        ? SourcePosition.NONE
        : positions[node];
  }

  /** Every node's value, given the value of each reference. */
  public double[] evaluate(ToDoubleFunction<Expr> references) {
    double[] values = new double[size];
    for (int node = 0; node < size; node++) {
      values[node] =
          isOperation(node)
              ? op(node).apply(values[left(node)], values[right(node)])
              : isLeaf(node) ? references.applyAsDouble(leaf(node)) : value(node);
    }
    return values;
  }

  boolean equals(int node, double value) {
    return isConstant(node) && value(node) == value;
  }

  private int product(int a, int b) {
    if (equals(a, 1) || equals(b, 1)) {
      return equals(a, 1) ? b : a;
    }
    if (equals(a, -1) || equals(b, -1)) {
      return apply(Op.NEG, equals(a, -1) ? b : a);
    }
    return operation(Op.MUL, Math.min(a, b), Math.max(a, b));
  }

  private int importNode(Expr expr, List<Integer> operands) {
    if (expr instanceof Expr.Binary binary) {
      return located(apply(binary.op(), operands.get(0), operands.get(1)), binary.position());
    }
    if (expr instanceof Expr.Unary unary) {
      return located(apply(unary.op(), operands.get(0)), unary.position());
    }
    if (expr instanceof Expr.Ref ref) {
      return located(leafNode(ref.shift() + " " + ref.name(), ref), ref.position());
    }
    if (expr instanceof Expr.SteadyRef steady) {
      return located(leafNode("steady " + steady.name(), steady), steady.position());
    }
    return constant(((Expr.Constant) expr).value());
  }

  private int leafNode(String key, Expr leaf) {
    return leafNodes.computeIfAbsent(
        key,
        unused -> {
          leaves.add(leaf);
          return intern(LEAF, leaves.size() - 1L);
        });
  }

  private int located(int node, SourcePosition position) {
    if (position.isKnown() && !position(node).isKnown()) {
      if (node >= positions.length) {
        positions = Arrays.copyOf(positions, kinds.length);
      }
      positions[node] = position;
    }
    return node;
  }

  @SuppressWarnings("EnumOrdinal") // A byte for each of millions of nodes; never stored.
  private int operation(Op op, int a, int b) {
    byte kind = (byte) op.ordinal();
    long payload = (long) a << 32 | b;
    int owner = Math.max(a, b);
    int listed = 0;
    for (int user = users[owner]; user != 0; user = nextUsers[user - 1], listed++) {
      if (payloads[user - 1] == payload && kinds[user - 1] == kind) {
        return user - 1;
      }
    }
    if (listed == LONGEST_LIST) {
      return intern(kind, payload);
    }
    int node = append(kind, payload);
    nextUsers[node] = users[owner];
    users[owner] = node + 1;
    return node;
  }

  private int intern(byte kind, long payload) {
    int slot = slotOf(kind, payload);
    if (table[slot] != 0) {
      return table[slot] - 1;
    }
    table[slot] = append(kind, payload) + 1;
    if (2 * ++inTable > table.length) {
      growTable();
    }
    return size - 1;
  }

  private int append(byte kind, long payload) {
    if (size == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * size);
      payloads = Arrays.copyOf(payloads, 2 * size);
      users = Arrays.copyOf(users, 2 * size);
      nextUsers = Arrays.copyOf(nextUsers, 2 * size);
    }
    kinds[size] = kind;
    payloads[size] = payload;
    return size++;
  }

  private int slotOf(byte kind, long payload) {
    long hash = (payload ^ payload >>> 29) * 0x9E3779B97F4A7C15L + kind * 0xC2B2AE3D27D4EB4FL;
    int slot = (int) (hash >>> 33) & (table.length - 1);
    while (table[slot] != 0
        && (kinds[table[slot] - 1] != kind || payloads[table[slot] - 1] != payload)) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private void growTable() {
    int[] old = table;
    table = new int[4 * old.length];
    for (int entry : old) {
      if (entry != 0) {
        table[slotOf(kinds[entry - 1], payloads[entry - 1])] = entry;
      }
    }
  }
}
