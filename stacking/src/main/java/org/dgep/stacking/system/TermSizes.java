package org.dgep.stacking.system;

import org.dgep.model.Graph;
import org.dgep.model.Op;

/**
 * Adds to a graph the size of each expression's largest term, with its brackets multiplied out.
 * Rounding errors are in proportion to that size, and it scales as the expression does: {@code
 * 1e9*(a - b)} has the size of {@code 1e9*a}, however well a and b cancel.
 *
 * <p>Divisors and the arguments of powers count by their value alone. Otherwise the size would grow
 * faster than the value near a pole, which would then pass for a root.
 */
final class TermSizes {
  private static final int PLAIN = -1;

  private final Graph g;

  /** The node of each node's size, or PLAIN where that is just its absolute value. */
  private final int[] sizes;

  /** For the graph's first {@code count} nodes. */
  TermSizes(Graph graph, int count) {
    g = graph;
    sizes = new int[count];
    for (int node = 0; node < sizes.length; node++) {
      sizes[node] = g.isOperation(node) ? derive(node, g.left(node), g.right(node)) : PLAIN;
    }
  }

  int of(int node) {
    return sizes[node] == PLAIN ? abs(node) : sizes[node];
  }

  private int derive(int y, int a, int b) {
    return switch (g.op(y)) {
      case ADD, SUB -> max(of(a), of(b));
      case NEG, ABS -> sizes[a];
      case MUL -> sizes[a] == PLAIN && sizes[b] == PLAIN ? PLAIN : g.apply(Op.MUL, of(a), of(b));
      case DIV -> sizes[a] == PLAIN ? PLAIN : g.apply(Op.DIV, sizes[a], abs(b));
      case GATE -> sizes[b] == PLAIN ? PLAIN : g.apply(Op.GATE, abs(a), sizes[b]);
      case MIN -> chosen(g.apply(Op.LT, a, b), a, b);
      case MAX -> chosen(g.apply(Op.GT, a, b), a, b);
      // These cross zero where the argument is of order 1, and their values have no unit.
      case LOG, LOG10, COS, ACOS, ACOSH -> max(abs(y), g.constant(1));
      // These are their argument, near zero.
      case SIN, TAN, ASIN, ATAN, SINH, TANH, ASINH, ATANH, ERF ->
          max(abs(y), g.apply(Op.MIN, of(a), g.constant(1)));
      default -> PLAIN;
    };
  }

  private int chosen(int isFirst, int a, int b) {
    if (sizes[a] == PLAIN && sizes[b] == PLAIN) {
      return PLAIN;
    }
    return g.apply(
        Op.ADD,
        g.apply(Op.GATE, isFirst, of(a)),
        g.apply(Op.GATE, g.apply(Op.EQ, isFirst, g.constant(0)), of(b)));
  }

  private int max(int a, int b) {
    return a == b ? a : g.apply(Op.MAX, a, b);
  }

  private int abs(int node) {
    return g.apply(Op.ABS, node);
  }
}
