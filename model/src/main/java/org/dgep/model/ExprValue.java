package org.dgep.model;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates one expression. The first steps are a plain walk, which is seven times as fast as a
 * {@link Folding}. A large or deep expression then changes to one, so that shared nodes are not
 * repeated and the stack stays shallow.
 */
final class ExprValue {
  private static final int PLAIN_STEPS = 5000;

  private final ToDoubleFunction<Expr> references;
  private @Nullable Folding<Double> remembering;
  private int steps;

  ExprValue(ToDoubleFunction<Expr> references) {
    this.references = references;
  }

  double valueOf(Expr node, int depth) {
    if (++steps > PLAIN_STEPS || depth == Folding.DEEPEST) {
      if (remembering == null) {
        remembering = new Folding<>(this::combine);
      }
      return remembering.apply(node);
    }
    if (node instanceof Expr.Binary binary) {
      return binary
          .op()
          .apply(valueOf(binary.left(), depth + 1), valueOf(binary.right(), depth + 1));
    }
    return node instanceof Expr.Unary unary
        ? unary.op().apply(valueOf(unary.operand(), depth + 1), 0)
        : leaf(node);
  }

  private double combine(Expr node, List<Double> operands) {
    if (node instanceof Expr.Binary binary) {
      return binary.op().apply(operands.get(0), operands.get(1));
    }
    return node instanceof Expr.Unary unary ? unary.op().apply(operands.get(0), 0) : leaf(node);
  }

  private double leaf(Expr node) {
    return node instanceof Expr.Constant constant
        ? constant.value()
        : references.applyAsDouble(node);
  }
}
