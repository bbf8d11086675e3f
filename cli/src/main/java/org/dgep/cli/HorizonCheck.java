package org.dgep.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.dgep.model.InputException;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.NoSolutionException;

/**
 * The largest change in the reported years when the horizon doubles, over the value's size or 1.
 */
record HorizonCheck(int horizon, double change, String variable, String when) {

  static HorizonCheck of(Simulator simulator, Scenario scenario, Results results) {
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
    Table longer;
    try {
      longer = mainTable(simulator.run(scenario.with(horizon.key(), doubled)));
    } catch (NoSolutionException e) {
      throw new NoSolutionException(
          "The horizon check failed: it solves over "
              + horizon.length()
              + " periods, but not over "
              + doubled
              + ".\n"
              + e.getMessage());
    }
    List<Column> columns = mainTable(results).columns();
    HorizonCheck largest = new HorizonCheck(doubled, -1, "", "");
    for (Column column : columns.subList(1, columns.size())) {
      double[] other = longer.column(column.name()).numbers();
      for (int row = 0; row < horizon.reportedRows(); row++) {
        double change =
            Math.abs(other[row] - column.numbers()[row]) / Math.max(1, Math.abs(other[row]));
        if (change > largest.change) {
          largest =
              new HorizonCheck(
                  doubled,
                  change,
                  column.name(),
                  columns.get(0).name() + " " + (long) columns.get(0).numbers()[row]);
        }
      }
    }
    return largest;
  }

  static Table mainTable(Results results) {
    return results.tables().values().iterator().next();
  }

  String describe() {
    return String.format(
        Locale.ROOT,
        "With twice the horizon (%d), the largest change in the reported years is %.2g%% (%s, %s).",
        horizon,
        100 * change,
        variable,
        when);
  }

  Map<String, Object> asJson() {
    return Map.of(
        "horizon_check",
        new TreeMap<>(
            Map.of(
                "horizon", horizon, "largest_change", change, "variable", variable, "at", when)));
  }
}
