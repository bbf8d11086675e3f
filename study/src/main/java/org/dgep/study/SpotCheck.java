package org.dgep.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dgep.results.Column;
import org.dgep.results.Table;

/**
 * Solves a sample of stored runs again. It takes runs that are evenly spread, and those where a
 * difference in only a few would show: each key's and output's lowest and highest, since a bound
 * binds or another root is found there first; each text, since it may name a file; and a failure.
 */
final class SpotCheck {
  private static final int SPREAD = 32;

  /** Well above what two solves to the default tolerance differ by. */
  private static final double SAME = 1e-7;

  private record Extreme(int run, double value) {
    Extreme orHigher(Extreme other) {
      return other.value > value || Double.isNaN(value) ? other : this;
    }
  }

  private final RunSolver runSolver;
  private final Study study;
  private final IntFunction<Table> stored;
  private final SortedSet<Integer> sample = new TreeSet<>();

  SpotCheck(RunSolver runSolver, List<Integer> batches, IntFunction<Table> stored) {
    this.runSolver = runSolver;
    this.stored = stored;
    study = runSolver.study;
    int[] runs = batches.stream().flatMapToInt(study::runsOf).toArray();
    for (long k = 0; k < SPREAD; k++) {
      sample.add(runs[(int) (k * (runs.length - 1) / (SPREAD - 1))]);
    }
    Map<List<String>, Extreme> extremes = new HashMap<>();
    batches.forEach(index -> addExtremes(index, extremes));
    extremes.values().forEach(extreme -> sample.add(extreme.run()));
  }

  private void addExtremes(int index, Map<List<String>, Extreme> extremes) {
    Table batch = stored.apply(index);
    List<String> names =
        Stream.of(List.of("status"), study.keys(), study.outputs).flatMap(List::stream).toList();
    for (String name : names) {
      Column column = batch.column(name);
      for (int row = 0; row < batch.rows(); row++) {
        int run = index * study.batchSize() + row;
        if (column.type() == Column.Type.TEXT) {
          extremes.putIfAbsent(List.of(name, column.texts().get(row)), new Extreme(run, 0));
        } else {
          double value = column.numbers()[row];
          extremes.merge(List.of(name, "high"), new Extreme(run, value), Extreme::orHigher);
          extremes.merge(List.of(name, "low"), new Extreme(run, -value), Extreme::orHigher);
        }
      }
    }
  }

  int size() {
    return sample.size();
  }

  Optional<String> firstDifference() {
    return sample.stream()
        .flatMap(
            run ->
                changed(run)
                    .map(name -> "run " + (run + 1) + " now gives another " + name)
                    .stream())
        .findFirst();
  }

  /** The first column that differs, the paths of fan charts included. */
  private Optional<String> changed(int run) {
    Table batch = stored.apply(run / study.batchSize());
    int row = run % study.batchSize();
    RunSolver.Row again = runSolver.row(run, runSolver.design.values(run), false);
    if (again.failure().isEmpty()
        != batch.column("status").texts().get(row).equals(RunSolver.SOLVED)) {
      return Optional.of("status");
    }
    for (String name : again.results().keySet()) {
      double old = batch.find(name).map(column -> column.numbers()[row]).orElse(Double.NaN);
      if (!isWithin(old, again.result(name), SAME * size(name, again))) {
        return Optional.of(name.replace(RunSolver.FAN, ""));
      }
    }
    return Optional.empty();
  }

  /** What an error is relative to: a percentage's whole, a path's highest point, or the level. */
  private static double size(String name, RunSolver.Row row) {
    if (name.contains(Study.PERCENT)) {
      return 100 + Math.abs(row.result(name));
    }
    if (!name.startsWith(RunSolver.FAN)) {
      return Math.abs(row.result(name));
    }
    String path = name.substring(0, name.lastIndexOf('@') + 1);
    return row.results().keySet().stream()
        .filter(point -> point.startsWith(path))
        .mapToDouble(point -> Math.abs(row.result(point)))
        .max()
        .orElseThrow();
  }

  static boolean isWithin(double stored, double now, double margin) {
    return Double.compare(stored, now) == 0
        || (Double.isFinite(now) && Math.abs(stored - now) <= margin);
  }
}
