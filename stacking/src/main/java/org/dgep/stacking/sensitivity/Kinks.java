package org.dgep.stacking.sensitivity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dgep.model.Derivatives;
import org.dgep.model.Expr;
import org.dgep.model.Folding;
import org.dgep.model.Graph;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;

/**
 * Where some expressions are not smooth: at max, min, abs, sign and comparisons. Each has a gap,
 * whose sign chooses its branch, and is <em>tied</em> where that is zero. Thread-safe.
 */
public final class Kinks {
  /** Rounding, as a share of the terms that a number is made of. */
  static final double ROUNDING = 1e-13;

  /** A change of branch that moves a value by more than this share of its terms is a jump. */
  static final double JUMP = 1e-9;

  /** One gap, with the first operation that has it. */
  public record Kink(Expr gap, Op op, SourcePosition position) {
    /** Such a test has one branch on both sides, and another at the tie alone. */
    public boolean isEquality() {
      return op == Op.EQ || op == Op.NE;
    }

    public String describe() {
      return (op.isFunction() ? op.symbol() : "'" + op.symbol() + "'")
          + (position.isKnown() ? " (" + position.fileAndLine() + ")" : "");
    }
  }

  public final List<Kink> all = new ArrayList<>();
  private final Graph graph = new Graph();
  private final Map<Integer, Integer> numbers = new HashMap<>();

  public Kinks(List<Expr> exprs) {
    Folding<Boolean> walk = new Folding<>((node, operands) -> isSwitch(node) && number(node) >= 0);
    exprs.forEach(walk::apply);
  }

  public List<Expr> gaps() {
    return all.stream().map(Kink::gap).toList();
  }

  /**
   * One of the expressions, with each branch chosen by the sign that {@code sides} gives its kink.
   */
  public synchronized Expr onSides(Expr expr, IntFunction<Expr> sides) {
    return expr.fold(
        (node, operands) ->
            isSwitch(node)
                ? onSide(node, operands, sides.apply(number(node)))
                : node.withOperands(operands));
  }

  /**
   * How a function changes as its references move forward at these rates. At a kink that is the
   * slope of the branch that they move into; where the function jumps, it is not a number.
   */
  public static double along(
      Expr function, ToDoubleFunction<Expr> values, ToDoubleFunction<Expr> changes) {
    if (!function.<Boolean>fold((node, operands) -> isSwitch(node) || operands.contains(true))) {
      return Derivatives.along(function, values, changes);
    }
    Expr entered =
        function.fold(
            (node, operands) -> {
              Expr same = node.withOperands(operands);
              double side = isSwitch(node) ? sideEntered(kinkOf(same).gap(), values, changes) : 0;
              return side == 0 ? same : onSide(node, operands, Expr.of(side));
            });
    double value = function.evaluate(values);
    double step = Math.abs(entered.evaluate(values) - value);
    // Either branch may be zero throughout, and the other zero but for rounding.
    double terms =
        Stream.of(function, entered)
            .mapToDouble(branch -> terms(branch, values, values))
            .filter(Double::isFinite)
            .sum();
    if (step > JUMP * (Math.abs(value) + terms)) {
      return Double.NaN;
    }
    // A test for equality may stand in for a limit, where the other branch is undefined.
    return Derivatives.along(Double.isNaN(step) ? function : entered, values, changes);
  }

  /** Zero unless the gap is tied and moves. */
  private static double sideEntered(
      Expr gap, ToDoubleFunction<Expr> values, ToDoubleFunction<Expr> changes) {
    double slope = Derivatives.along(gap, values, changes);
    return slope != 0
            && Math.abs(gap.evaluate(values)) <= ROUNDING * terms(gap, values, values)
            && Math.abs(slope) > ROUNDING * terms(gap, values, changes)
        ? Math.signum(slope)
        : 0;
  }

  /** The sum of the sizes of each reference's amount times the slope by it. */
  private static double terms(
      Expr function, ToDoubleFunction<Expr> values, ToDoubleFunction<Expr> amounts) {
    return Derivatives.of(List.of(function), leaf -> amounts.applyAsDouble(leaf) != 0)
        .get(0)
        .stream()
        .mapToDouble(
            p -> Math.abs(p.derivative().evaluate(values) * amounts.applyAsDouble(p.leaf())))
        .sum();
  }

  private int number(Expr node) {
    Kink kink = kinkOf(node);
    return numbers.computeIfAbsent(
        2 * graph.add(kink.gap()) + (kink.isEquality() ? 1 : 0),
        unused -> {
          all.add(kink);
          return all.size() - 1;
        });
  }

  private static boolean isSwitch(Expr node) {
    return node instanceof Expr.Binary binary
        ? binary.op().hasKink()
        : node instanceof Expr.Unary unary && unary.op().hasKink();
  }

  private static Kink kinkOf(Expr node) {
    if (node instanceof Expr.Binary binary) {
      return new Kink(binary.left().minus(binary.right()), binary.op(), binary.position());
    }
    Expr.Unary unary = (Expr.Unary) node;
    return new Kink(unary.operand(), unary.op(), unary.position());
  }

  /** At a side of zero each has the slope that it has at a tie. */
  private static Expr onSide(Expr node, List<Expr> operands, Expr side) {
    Op op = kinkOf(node).op();
    return switch (op) {
      case MAX, MIN ->
          Expr.select(
              side.apply(op == Op.MAX ? Op.GT : Op.LT, Expr.of(0)),
              operands.get(0),
              operands.get(1));
      case ABS -> side.times(operands.get(0));
      case SIGN -> side;
      default -> side.apply(op, Expr.of(0));
    };
  }
}
