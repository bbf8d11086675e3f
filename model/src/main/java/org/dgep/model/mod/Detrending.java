package org.dgep.model.mod;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.mod.Declarations.Role;
import org.dgep.model.mod.Declarations.Scaling;

/** Puts equations into end-of-period timing, and into units of their trends. */
final class Detrending {
  private static final int MAX_STEPS = 20_000_000;

  private final Declarations declared;
  private int steps;

  Detrending(Declarations declared) {
    this.declared = declared;
  }

  Model apply(Model model) {
    Model relative = relativeToTrends(model);
    if (declared.trends.isEmpty()) {
      return relative;
    }
    return relative.mapLeaves(
        leaf -> {
          Scaling trend =
              declared.trends.get(
                  leaf instanceof Expr.Ref ref
                      ? ref.name()
                      : leaf instanceof Expr.SteadyRef steady ? steady.name() : "");
          return trend == null ? leaf : trend.isLog() ? Expr.of(0) : Expr.of(1);
        });
  }

  /**
   * Warns of equations that the trends do not drop out of. In a balanced one, a higher trend scales
   * the residual by the same factor at any two points.
   */
  List<String> imbalances(Model model, List<Statement> statements) {
    List<String> warnings = new ArrayList<>();
    if (declared.trends.isEmpty()) {
      return warnings;
    }
    Map<String, Double> parameters = new HashMap<>();
    for (Statement statement : statements) {
      if (statement instanceof Statement.Assignment set) {
        parameters.put(
            set.name(),
            set.value()
                .evaluate(leaf -> parameters.getOrDefault(((Expr.Ref) leaf).name(), Double.NaN)));
      }
    }
    for (Equation equation : relativeToTrends(model).equations()) {
      Expr residual = equation.left().minus(equation.right());
      double first = probe(residual, parameters, 1, 1.5) / probe(residual, parameters, 1, 1);
      double second = probe(residual, parameters, 2, 1.5) / probe(residual, parameters, 2, 1);
      if (Math.abs(first / second - 1) > 1e-6) {
        warnings.add(
            "The trends do not cancel in "
                + equation.describe()
                + ", so its detrended form is not the same equation. Check the deflators.");
      }
    }
    return warnings;
  }

  private double probe(
      Expr residual, Map<String, Double> parameters, int point, double trendLevel) {
    return residual.evaluate(
        leaf -> {
          if (!(leaf instanceof Expr.Ref ref)) {
            return 1;
          }
          if (declared.is(ref.name(), Role.TREND)) {
            return trendLevel;
          }
          double arbitrary =
              new SplittableRandom(31L * ref.name().hashCode() + 7L * ref.shift() + point)
                  .nextDouble(0.3, 0.9);
          return parameters.getOrDefault(ref.name(), arbitrary);
        });
  }

  private Model relativeToTrends(Model model) {
    Model result =
        declared.predetermined.isEmpty()
            ? model
            : model.mapLeaves(
                leaf ->
                    leaf instanceof Expr.Ref ref && declared.predetermined.contains(ref.name())
                        ? ref.shifted(-1)
                        : leaf);
    // A deflator may contain variables declared before it, which have deflators of their own.
    List<Map.Entry<String, Scaling>> deflators = new ArrayList<>(declared.deflators.entrySet());
    Collections.reverse(deflators);
    for (Map.Entry<String, Scaling> entry : deflators) {
      result =
          result.mapLeaves(
              leaf -> {
                count();
                return leaf instanceof Expr.Ref ref && ref.name().equals(entry.getKey())
                    ? scale(ref, entry.getValue(), ref.shift(), true)
                    : leaf;
              });
    }
    return declared.trends.isEmpty() ? result : result.mapLeaves(this::toCurrentTrend);
  }

  /** A(+2) becomes A g(+1) g(+2), and A(-1) becomes A / g. */
  private Expr toCurrentTrend(Expr leaf) {
    if (!(leaf instanceof Expr.Ref ref)) {
      return leaf;
    }
    Scaling growth = declared.trends.get(ref.name());
    if (growth == null) {
      return leaf;
    }
    Expr level = ref.shifted(-ref.shift());
    for (int k = Math.min(0, ref.shift()) + 1; k <= Math.max(0, ref.shift()); k++) {
      level = scale(level, growth, k, ref.shift() > 0);
    }
    return level;
  }

  private Expr scale(Expr value, Scaling scaling, int shift, boolean up) {
    Expr factor =
        scaling
            .factor()
            .mapLeaves(
                leaf -> {
                  count();
                  return leaf instanceof Expr.Ref ref && !declared.is(ref.name(), Role.PARAMETER)
                      ? ref.shifted(shift)
                      : leaf;
                });
    return value.apply(scaling.isLog() ? (up ? Op.ADD : Op.SUB) : (up ? Op.MUL : Op.DIV), factor);
  }

  private void count() {
    if (++steps > MAX_STEPS) {
      throw new InputException("Detrending exceeds the limit of 20,000,000 terms");
    }
  }
}
