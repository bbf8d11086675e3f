package org.dgep.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.dgep.results.Column;
import org.dgep.results.Table;

/** What summaries need of the runs: a few numbers of each, and the first failures and warnings. */
final class Collected {
  private static final int LISTED_FAILURES = 5;
  private static final int LISTED_WARNINGS = 20;

  final List<String> failures = new ArrayList<>();
  private final Map<String, Integer> firstRunByWarning = new LinkedHashMap<>();
  private final Map<String, DoubleStream.Builder> building = new LinkedHashMap<>();
  private final Map<String, double[]> columns = new HashMap<>();
  private final Set<String> wanted;
  private int runs;
  private int failed;
  private int firstSolved = -1;

  Collected(Study study) {
    wanted = Set.copyOf(study.resultColumns());
  }

  void add(Table batch) {
    for (Column column : batch.columns()) {
      if (wanted.contains(column.name()) || column.name().startsWith(RunSolver.FAN)) {
        Arrays.stream(column.numbers())
            .forEachOrdered(
                building.computeIfAbsent(column.name(), name -> DoubleStream.builder()));
      }
    }
    List<String> warned = batch.find(RunSolver.WARNINGS).map(Column::texts).orElse(List.of());
    for (int row = 0; row < warned.size(); row++) {
      for (String warning : warned.get(row).lines().toList()) {
        if (firstRunByWarning.size() <= LISTED_WARNINGS) {
          firstRunByWarning.putIfAbsent(warning, runs + row + 1);
        }
      }
    }
    for (String reason : batch.column("reason").texts()) {
      firstSolved = firstSolved < 0 && reason.isEmpty() ? runs : firstSolved;
      runs++;
      if (!reason.isEmpty() && ++failed <= LISTED_FAILURES) {
        failures.add("Run " + runs + ": " + reason);
      }
    }
  }

  /** Each warning once. */
  List<String> warnings() {
    List<String> lines = new ArrayList<>();
    firstRunByWarning.forEach(
        (warning, run) ->
            lines.add(
                lines.size() < LISTED_WARNINGS
                    ? "First in run " + run + ": " + warning
                    : "There are more warnings, from run " + run + " on."));
    return lines;
  }

  int runs() {
    return runs;
  }

  /** From 0; negative if there is none. */
  int firstSolved() {
    return firstSolved;
  }

  int solved() {
    return runs - failed;
  }

  Set<String> names() {
    return building.keySet();
  }

  /** A result's value in each run; not a number where the run failed. */
  double[] column(String name) {
    return columns.computeIfAbsent(
        name, unused -> building.getOrDefault(name, DoubleStream.builder()).build().toArray());
  }
}
