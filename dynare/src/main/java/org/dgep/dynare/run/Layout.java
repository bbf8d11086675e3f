package org.dgep.dynare.run;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.model.Equation;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/**
 * The values that a set-up took, with their slopes. Later commands do not change them.
 *
 * @param history the last histval, which replaces the initial values
 * @param series from initval_file, starting in the period of the longest lag
 * @param outlook the exogenous paths as expected in period 1
 */
record Layout(
    LoadedFile loaded,
    int periods,
    Map<String, Dual> initial,
    Map<String, Dual> terminal,
    @Nullable Map<String, Map<Integer, Dual>> history,
    @Nullable Map<String, double[]> series,
    Outlook outlook) {

  /** The paths of the values, or of their slopes by one parameter. */
  Paths paths(ToDoubleFunction<Dual> part) {
    Paths paths = loaded.newPaths(periods);
    paths.fill(Dual.parts(terminal, part));
    for (String name : loaded.variables) {
      for (int t = paths.firstPeriod(); t <= 0; t++) {
        paths.set(name, t, part.applyAsDouble(past(name, t)));
      }
    }
    if (series != null) {
      lay(series, paths, part);
    }
    outlook.lay(paths, part);
    return paths;
  }

  private Dual past(String name, int period) {
    return history == null
        ? initial.getOrDefault(name, Dual.ZERO)
        : history.getOrDefault(name, Map.of()).getOrDefault(period, Dual.ZERO);
  }

  /** Takes every period from a file's series; a histval still gives the past. */
  private void lay(Map<String, double[]> data, Paths paths, ToDoubleFunction<Dual> part) {
    int lag = loaded.timing.longestLag();
    int length = lag + periods + loaded.timing.longestLead();
    int first = history == null ? paths.firstPeriod() : 1;
    data.forEach(
        (name, path) -> {
          for (int t = first; t <= paths.lastPeriod(); t++) {
            double value = path[Math.max(0, Math.min(length, t + lag) - 1)];
            paths.set(name, t, part.applyAsDouble(Dual.of(value)));
          }
        });
    for (Equation definition : loaded.auxiliaries) {
      for (int t = first; t <= paths.lastPeriod(); t++) {
        int period = t;
        paths.set(
            definition.name(),
            t,
            definition.right().evaluate(leaf -> paths.reader(leaf).applyAsDouble(period)));
      }
    }
  }
}
