package org.dgep.stacking.optimise;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dgep.model.Expr;
import org.dgep.model.Folding;
import org.dgep.model.Graph;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.stacking.system.Paths;

/**
 * Where some functions are infinite: at a zero of a divisor, of the base of a negative power, or of
 * a logarithm's argument. Beyond it lies another problem, as utility -1/c has one for c below zero.
 * Thread-safe.
 */
public final class Poles {
  /** A factor whose zero is a pole in the periods in which {@code power} is negative. */
  private record Factor(Expr base, Expr power, SourcePosition position) {}

  private static final Expr INVERSE = Expr.of(-1);

  static final Poles NONE = new Poles(List.of(), Set.of());

  private final List<Factor> factors = new ArrayList<>();

  /** The poles of these functions that depend on these variables. */
  public Poles(List<Expr> functions, Set<String> variables) {
    Folding<Boolean> varies =
        new Folding<>(
            (node, operands) ->
                operands.contains(true)
                    || (node instanceof Expr.Ref ref && variables.contains(ref.name())));
    Deque<Factor> pending = new ArrayDeque<>();
    Folding<Boolean> walk =
        new Folding<>((node, operands) -> poleOf(node).map(pending::add).orElse(false));
    functions.forEach(walk::apply);
    IdentityHashMap<Expr, Set<Integer>> seen = new IdentityHashMap<>();
    Graph graph = new Graph();
    while (!pending.isEmpty()) {
      Factor factor = pending.remove();
      if (varies.apply(factor.base())
          && seen.computeIfAbsent(factor.base(), base -> new HashSet<>())
              .add(graph.add(factor.power()))) {
        List<Expr> parts = factorsOf(factor.base());
        parts.forEach(part -> pending.add(new Factor(part, factor.power(), factor.position())));
        if (parts.isEmpty()) {
          factors.add(factor);
        }
      }
    }
  }

  /** How far a point is from each pole, with a sign, by period; zero where there is none. */
  double[][] sides(Paths point) {
    double[][] sides = new double[factors.size()][];
    for (int k = 0; k < sides.length; k++) {
      sides[k] = point.evaluate(factors.get(k).base());
      if (factors.get(k).power() instanceof Expr.Constant) {
        continue;
      }
      double[] powers = point.evaluate(factors.get(k).power());
      for (int t = 0; t < powers.length; t++) {
        sides[k][t] = powers[t] < 0 ? sides[k][t] : 0;
      }
    }
    return sides;
  }

  /**
   * Names a pole that lies between two points, from their {@link #sides}, or that the second is
   * nearer to than this share of the first's distance.
   */
  Optional<String> between(double[][] sides, double[][] now, double share) {
    for (int k = 0; k < now.length; k++) {
      for (int t = 0; t < now[k].length; t++) {
        if (sides[k][t] != 0 && now[k][t] / sides[k][t] < share) {
          Factor factor = factors.get(k);
          return Optional.of(
              (factor.base() instanceof Expr.Ref ref ? ref.name() : "a divisor")
                  + " is zero"
                  + (factor.position().isKnown()
                      ? " (" + factor.position().fileAndLine() + ")"
                      : ""));
        }
      }
    }
    return Optional.empty();
  }

  /** For an answer that lies beyond a pole, as seen from its guess. */
  public Optional<String> warning(Paths guess, Paths answer) {
    return between(sides(guess), sides(answer), 0)
        .map(
            pole ->
                "Between the guess and the answer lies a pole, where "
                    + pole
                    + ". If only the guess's side of it makes sense, add a bound or start nearer to the answer.");
  }

  private static Optional<Factor> poleOf(Expr node) {
    if (node instanceof Expr.Binary binary && binary.op() == Op.DIV) {
      return Optional.of(new Factor(binary.right(), INVERSE, binary.position()));
    } else if (node instanceof Expr.Binary binary && binary.op() == Op.POW) {
      return Optional.of(new Factor(binary.left(), binary.right(), binary.position()))
          .filter(factor -> !(factor.power() instanceof Expr.Constant power && power.value() >= 0));
    } else if (node instanceof Expr.Unary unary && unary.op() == Op.TAN) {
      return Optional.of(new Factor(unary.operand().apply(Op.COS), INVERSE, unary.position()));
    } else if (node instanceof Expr.Unary unary
        && (unary.op() == Op.LOG || unary.op() == Op.LOG10)) {
      return Optional.of(new Factor(unary.operand(), INVERSE, unary.position()));
    }
    return Optional.empty();
  }

  /** A square keeps its sign through zero, so its own factors are watched. */
  private static List<Expr> factorsOf(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return switch (binary.op()) {
        case MUL -> binary.operands();
        case DIV, POW -> List.of(binary.left());
        default -> List.of();
      };
    }
    return expr instanceof Expr.Unary unary && Set.of(Op.NEG, Op.ABS, Op.SQRT).contains(unary.op())
        ? unary.operands()
        : List.of();
  }
}
