package org.dgep.model;

import static org.dgep.model.Op.ADD;
import static org.dgep.model.Op.DIV;
import static org.dgep.model.Op.MUL;
import static org.dgep.model.Op.NEG;
import static org.dgep.model.Op.SUB;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Exact symbolic gradients, by reverse accumulation: a gradient adds only a few nodes for each node
 * of its expression, however many variables that has.
 */
public final class Differentiator {
  /** The derivative with respect to one leaf; both are nodes. */
  public record Partial(int leaf, int derivative) {}

  private static final int NONE = -1;

  private final Graph g;
  private final boolean isRepeatable;
  private final boolean[] varies;
  private final int[] adjoint;

  /** Marks nodes below a switch or a kink, whose slope counts only if their branch is taken. */
  private final boolean[] conditional;

  /** The nodes that have an adjoint, and the blocks of 64 nodes that hold any of them. */
  private final long[] pending;

  private final BitSet pendingBlocks = new BitSet();

  /** Prepares for gradients of the graph's present nodes with respect to the accepted leaves. */
  public Differentiator(Graph graph, IntPredicate isVariable) {
    this(graph, isVariable, false);
  }

  /**
   * With {@code isRepeatable}, the derivatives can be differentiated again, at a little more cost.
   */
  Differentiator(Graph graph, IntPredicate isVariable, boolean isRepeatable) {
    this.isRepeatable = isRepeatable;
    g = graph;
    varies = new boolean[graph.size()];
    for (int node = 0; node < varies.length; node++) {
      varies[node] =
          graph.isOperation(node)
              ? varies[graph.left(node)] || varies[graph.right(node)]
              : graph.isLeaf(node) && isVariable.test(node);
    }
    pending = new long[varies.length / Long.SIZE + 1];
    adjoint = new int[varies.length];
    conditional = new boolean[varies.length];
    Arrays.fill(adjoint, NONE);
  }

  /**
   * The partial derivatives of a node. One that cancels, as in {@code p - p}, is kept as a zero.
   */
  public List<Partial> gradient(int root) {
    List<Partial> partials = new ArrayList<>();
    if (varies[root]) {
      accumulate(root, g.constant(1), false);
    }
    while (!pendingBlocks.isEmpty()) {
      int node = takeLast();
      if (g.isOperation(node)) {
        propagate(node, g.left(node), true);
        if (g.op(node).arity() == 2) {
          propagate(node, g.right(node), false);
        }
      } else {
        partials.add(new Partial(node, adjoint[node]));
      }
      adjoint[node] = NONE;
      conditional[node] = false;
    }
    return partials;
  }

  private int takeLast() {
    int block = pendingBlocks.length() - 1;
    int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(pending[block]);
    pending[block] &= ~(1L << bit);
    if (pending[block] == 0) {
      pendingBlocks.clear(block);
    }
    return block * Long.SIZE + bit;
  }

  private void propagate(int node, int operand, boolean isLeft) {
    if (!varies[operand]) {
      return;
    }
    int slope = isLeft ? leftSlope(node) : rightSlope(node);
    if (g.equals(slope, 0)) {
      return;
    }
    Op op = g.op(node);
    boolean isKink = op == Op.MIN || op == Op.MAX;
    // An operand that is not chosen has no slope, even under a root whose own slope is infinite.
    int term =
        isKink
            ? g.apply(Op.GATE, slope, adjoint[node])
            : g.apply(conditional[node] ? Op.GATE : MUL, adjoint[node], slope);
    accumulate(operand, term, isKink || op == Op.GATE || conditional[node]);
  }

  private void accumulate(int node, int term, boolean isConditional) {
    if (adjoint[node] == NONE) {
      adjoint[node] = term;
      pending[node / Long.SIZE] |= 1L << node;
      pendingBlocks.set(node / Long.SIZE);
    } else {
      adjoint[node] = g.apply(ADD, adjoint[node], term);
    }
    conditional[node] |= isConditional;
  }

  private int leftSlope(int y) {
    int a = g.left(y);
    int b = g.right(y);
    int one = g.constant(1);
    return switch (g.op(y)) {
      case NEG -> g.constant(-1);
      case ADD, SUB -> one;
      case MUL, GATE -> b;
      case DIV -> inverse(b);
      case POW -> powerSlope(y, a, b);
      case LT, GT, LE, GE, EQ, NE, SIGN -> g.constant(0);
      // At a tie the second operand counts, as in Dynare.
      case MIN -> g.apply(Op.LT, a, b);
      case MAX -> g.apply(Op.GT, a, b);
      case EXP -> y;
      case LOG -> inverse(a);
      case LOG10 -> g.apply(DIV, g.constant(1 / Math.log(10)), a);
      case SQRT -> g.apply(DIV, g.constant(0.5), y);
      case CBRT -> g.apply(DIV, g.constant(1.0 / 3), square(y));
      case ABS -> g.apply(Op.SIGN, a);
      case SIN -> g.apply(Op.COS, a);
      case COS -> g.apply(NEG, g.apply(Op.SIN, a));
      case TAN -> g.apply(ADD, one, square(y));
      case ASIN -> inverseRoot(g.apply(SUB, one, square(a)));
      case ACOS -> g.apply(NEG, inverseRoot(g.apply(SUB, one, square(a))));
      case ATAN -> inverse(g.apply(ADD, one, square(a)));
      case SINH -> g.apply(Op.COSH, a);
      case COSH -> g.apply(Op.SINH, a);
      case TANH -> g.apply(SUB, one, square(y));
      case ASINH -> inverseRoot(g.apply(ADD, square(a), one));
      case ACOSH -> inverseRoot(g.apply(SUB, square(a), one));
      case ATANH -> inverse(g.apply(SUB, one, square(a)));
      case ERF -> bell(2, a);
      case ERFC -> bell(-2, a);
      case NORMCDF -> g.apply(Op.NORMPDF, a);
      case NORMPDF -> g.apply(NEG, g.apply(MUL, a, y));
    };
  }

  private int rightSlope(int y) {
    int a = g.left(y);
    int b = g.right(y);
    return switch (g.op(y)) {
      case ADD -> g.constant(1);
      case SUB -> g.constant(-1);
      case MUL, GATE -> a;
      case DIV -> g.apply(NEG, g.apply(MUL, y, inverse(b)));
      case POW -> g.apply(Op.GATE, y, g.apply(Op.LOG, a));
      case MIN -> g.apply(Op.GE, a, b);
      case MAX -> g.apply(Op.LE, a, b);
      default -> g.constant(0);
    };
  }

  /**
   * b a^(b-1), as b y/a to spare a second power. At a = 0 that quotient is undefined, and the slope
   * is b 0^(b-1), which is hoisted whenever b is a parameter.
   */
  private int powerSlope(int y, int a, int b) {
    if (isRepeatable) {
      return g.apply(Op.GATE, b, g.apply(Op.POW, a, g.apply(SUB, b, g.constant(1))));
    }
    int elsewhere = g.apply(MUL, b, g.apply(DIV, y, a));
    if (g.isConstant(b) && g.value(b) < 0) {
      // At zero the power itself is infinite, and so is this.
      return elsewhere;
    }
    int zero = g.constant(0);
    int atZero = g.apply(Op.GATE, b, g.apply(Op.POW, zero, g.apply(SUB, b, g.constant(1))));
    return g.apply(
        ADD,
        g.apply(Op.GATE, g.apply(Op.NE, a, zero), elsewhere),
        g.apply(Op.GATE, g.apply(Op.EQ, a, zero), atZero));
  }

  private int inverse(int a) {
    return g.apply(DIV, g.constant(1), a);
  }

  private int square(int a) {
    return g.apply(MUL, a, a);
  }

  private int inverseRoot(int a) {
    return inverse(g.apply(Op.SQRT, a));
  }

  private int bell(double factor, int a) {
    int height = g.constant(factor / Math.sqrt(Math.PI));
    return g.apply(MUL, height, g.apply(Op.EXP, g.apply(NEG, square(a))));
  }
}
