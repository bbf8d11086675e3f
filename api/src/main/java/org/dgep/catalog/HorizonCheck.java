package org.dgep.catalog;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dgep.model.InputException;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.NoSolutionException;

/**
 * The largest change in the reported years when the horizon doubles, over the variable's largest
 * value in those years.
 */
public record HorizonCheck(int horizon, double change, String variable, String when) {
  /** A smaller change is too small to matter, even if it is only in rounding noise. */
  private static final double SUSPECT = 1e-6;

  public static HorizonCheck of(Simulator simulator, Scenario scenario, Results results) {
    Results.Horizon horizon =
        results
            .horizon()
            .orElseThrow(
                () ->
                    new InputException(
                        "--check-horizon needs a dynamic model, and "
                            + scenario.source()
                            + " is static"));
    int doubled = 2 * horizon.length();
    Results longer;
    try {
      Scenario changed = scenario.with(horizon.key(), doubled);
      for (Map.Entry<String, Object> key : horizon.kept().entrySet()) {
        changed = changed.with(key.getKey(), key.getValue());
      }
      longer = simulator.run(changed);
    } catch (NoSolutionException e) {
      throw new NoSolutionException(
          "The horizon check failed: it solves over "
              + horizon.length()
              + " periods, but not over "
              + doubled
              + ".\n"
              + e.getMessage());
    }
    Optional<Results.Gap> own = results.largestGap(longer);
    if (own.isPresent()) {
      return new HorizonCheck(doubled, own.get().share(), own.get().variable(), own.get().when());
    }
    int rows = horizon.reportedRows();
    List<Column> columns = mainTable(results).columns();
    Table other = mainTable(longer);
    List<HorizonCheck> changes =
        columns.stream()
            .skip(1)
            .map(
                column ->
                    largest(doubled, columns.get(0), column, other.column(column.name()), rows))
            .toList();
    Set<String> suspects =
        changes.stream()
            .filter(each -> each.change > SUSPECT)
            .map(HorizonCheck::variable)
            .collect(Collectors.toSet());
    Set<String> noise =
        RoundingNoise.among(
            RoundingNoise.among(suspects, scenario, results, rows), scenario, longer, rows);
    return changes.stream()
        .map(
            each ->
                noise.contains(each.variable)
                    ? new HorizonCheck(doubled, 0, each.variable, each.when)
                    : each)
        .max(Comparator.comparingDouble(HorizonCheck::change))
        .orElseThrow();
  }

  private static HorizonCheck largest(
      int horizon, Column time, Column first, Column second, int rows) {
    int at = 0;
    double most = 0;
    for (int row = 0; row < rows; row++) {
      double change = Math.abs(second.numbers()[row] - first.numbers()[row]);
      if (change > most) {
        most = change;
        at = row;
      }
    }
    double size = Math.max(RoundingNoise.size(first, rows), RoundingNoise.size(second, rows));
    return new HorizonCheck(
        horizon,
        most == 0 ? 0 : most / size,
        first.name(),
        time.name() + " " + (long) time.numbers()[at]);
  }

  static Table mainTable(Results results) {
    return results.tables().values().iterator().next();
  }

  public String describe() {
    return String.format(
        Locale.ROOT,
        "With twice the horizon (%d), the largest change in the reported years is %.2g%% (%s, %s).",
        horizon,
        100 * change,
        variable,
        when);
  }

  Map<String, Object> asJson() {
    return new TreeMap<>(
        Map.of("horizon", horizon, "largest_change", change, "variable", variable, "at", when));
  }
}
