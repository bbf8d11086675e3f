package org.dgep.catalog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.mod.ModFile;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;

/**
 * Tells variables that are zero up to rounding from those that are only in small units. Their own
 * values cannot: it takes the equations that they are in, or other variables of the same unit.
 */
final class RoundingNoise {
  /** A share of its neighbours that a solve does not resolve. */
  private static final double UNRESOLVED = 1e-9;

  private final Table paths;
  private final Map<String, double[]> series = new HashMap<>();
  private final Map<?, ?> parameters;

  private RoundingNoise(Results results) {
    paths = HorizonCheck.mainTable(results);
    paths.columns().forEach(column -> series.put(column.name(), column.numbers()));
    parameters = results.resolved().get("parameters") instanceof Map<?, ?> map ? map : Map.of();
  }

  /** Those of the suspects that are noise in the first rows of the results. */
  static Set<String> among(Set<String> suspects, Scenario scenario, Results results, int rows) {
    RoundingNoise noise = new RoundingNoise(results);
    if (suspects.isEmpty() || scenario.modFile().isEmpty()) {
      return suspects.stream()
          .filter(name -> noise.isLostInItsUnit(name, rows))
          .collect(Collectors.toSet());
    }
    ModFile file = ModFile.parse(LoadedFile.source(scenario.modFile().get()), scenario.macros());
    return noise.dispensable(suspects, file.model().equations());
  }

  static double size(Column column, int rows) {
    return Arrays.stream(column.numbers(), 0, rows)
        .map(Math::abs)
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private boolean isLostInItsUnit(String name, int rows) {
    Column suspect = paths.column(name);
    return paths.columns().stream()
        .filter(other -> !other.unit().isEmpty() && other.unit().equals(suspect.unit()))
        .anyMatch(other -> size(suspect, rows) <= UNRESOLVED * size(other, rows));
  }

  /** The suspects that can all be zero at once, with every equation holding as well as before. */
  private Set<String> dispensable(Set<String> suspects, List<Equation> equations) {
    Set<String> zeroed = new HashSet<>(suspects);
    int before;
    do {
      before = zeroed.size();
      equations.forEach(equation -> removeNeeded(equation.left().minus(equation.right()), zeroed));
    } while (zeroed.size() < before);
    return zeroed;
  }

  /** Takes out of the set the variables that this equation does not hold without. */
  private void removeNeeded(Expr residual, Set<String> zeroed) {
    List<Expr> leaves = new ArrayList<>();
    residual.evaluate(
        leaf -> {
          leaves.add(leaf);
          return 1;
        });
    Set<String> own =
        leaves.stream()
            .map(RoundingNoise::name)
            .filter(zeroed::contains)
            .collect(Collectors.toSet());
    for (int row = 1; row < paths.rows() - 1 && !own.isEmpty(); row++) {
      ToDoubleFunction<Expr> at = values(row, Set.of());
      double solved = residual.evaluate(at);
      double without = Math.abs(residual.evaluate(values(row, own)));
      double allowed = Math.abs(solved);
      for (int k = 0; k < leaves.size() && !(without <= allowed); k++) {
        Expr nudged = leaves.get(k);
        double moved =
            residual.evaluate(
                leaf -> at.applyAsDouble(leaf) * (leaf.equals(nudged) ? 1 + UNRESOLVED : 1));
        allowed += Math.abs(moved - solved);
      }
      if (!(without <= allowed)) {
        Set<String> needed = new HashSet<>();
        for (String name : own) {
          if (!(Math.abs(residual.evaluate(values(row, Set.of(name)))) <= allowed)) {
            needed.add(name);
          }
        }
        zeroed.removeAll(needed.isEmpty() ? own : needed);
        return;
      }
    }
  }

  /** A period's values, with these variables at zero, except where the boundaries give them. */
  private ToDoubleFunction<Expr> values(int row, Set<String> zeroed) {
    int last = paths.rows() - 1;
    return leaf -> {
      double[] values = series.get(name(leaf));
      if (values == null) {
        return parameters.get(name(leaf)) instanceof Double value ? value : Double.NaN;
      }
      int at = leaf instanceof Expr.Ref ref ? Math.max(0, Math.min(last, row + ref.shift())) : last;
      return at > 0 && at < last && zeroed.contains(name(leaf)) ? 0 : values[at];
    };
  }

  private static String name(Expr leaf) {
    return leaf instanceof Expr.Ref ref ? ref.name() : ((Expr.SteadyRef) leaf).name();
  }
}
