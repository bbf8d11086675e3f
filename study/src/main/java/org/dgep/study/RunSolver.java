package org.dgep.study;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.report.Figures;
import org.dgep.scenario.Output;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.jspecify.annotations.Nullable;

/**
 * Solves a study's runs, and turns them into rows. Each starts from its own guess, as a single run
 * does: a start taken from other runs could lead to another root. Thread-safe.
 */
public final class RunSolver {
  /**
   * Starts the names of the columns that fan charts are drawn from. They are kept in batches only.
   */
  static final String FAN = "fan:";

  /**
   * Fan charts need whole paths, so they use the first runs only, which are evenly spread by
   * themselves.
   */
  static final int FAN_RUNS = 1024;

  static final String SOLVED = "solved";

  private static final int TRIAL_RUNS = 6;

  /** The column of each run's warnings, a line each. It is kept in batches only. */
  static final String WARNINGS = "run warnings";

  /** A baseline this small beside the run's own path is zero up to rounding. */
  private static final double ROUNDING = 1e-12;

  /** One run: the values tried, its results by column, and why it failed if it did. */
  public record Row(
      int run,
      List<Object> values,
      Map<String, Double> results,
      List<String> warnings,
      String failure)
      implements Serializable {
    static Row failed(int run, List<Object> values, String failure) {
      return new Row(run, values, Map.of(), List.of(), failure);
    }

    double result(String column) {
      return results.getOrDefault(column, Double.NaN);
    }
  }

  final Study study;
  final Design design;
  final Fingerprint fingerprint;
  private final StudyFiles files;
  private final Simulator simulator;

  /** Any solved run, which knows its outputs' labels. */
  private volatile @Nullable Results example;

  /**
   * {@code simulators} makes a new one each time. {@code program} changes with the program's
   * equations, data or version.
   */
  public RunSolver(
      Study study, Supplier<Simulator> simulators, SolverOptions options, String program) {
    this.study = study;
    design = new Design(study);
    files = new StudyFiles(study, simulators.get());
    simulator = simulators.get();
    fingerprint = Fingerprint.of(study, options, files, program);
  }

  public Study study() {
    return study;
  }

  /** Changes whenever anything that the rows depend on does. */
  public String fingerprint() {
    return fingerprint.folderName();
  }

  /** The study's keys and outputs in words. Outputs keep their names if no run solves. */
  Map<String, String> words(Collected runs) {
    Map<String, String> words = new HashMap<>();
    study.factors.forEach(
        factor -> words.put(factor.key(), simulator.keyLabel(study.scenario, factor.key())));
    if (example == null && runs.firstSolved() >= 0) {
      row(runs.firstSolved(), design.values(runs.firstSolved()), false);
    }
    Results results = example;
    if (results == null) {
      return words;
    }
    for (String name : study.resultColumns()) {
      words.put(name, Output.single(name).label(results));
      String variable = name.replaceFirst("@\\d.*", "");
      if (!variable.equals(name)) {
        String what = results.label(Output.single(name).terms().get(0)).what();
        words.put(variable + SampleSummary.OVER_TIME, what + SampleSummary.OVER_TIME);
      }
    }
    return words;
  }

  List<String> provenance() {
    return simulator.provenance(study.scenario);
  }

  /** The study's file, its scenario's, and all that its runs read. */
  public List<Path> inputFiles() {
    return Stream.concat(
            Stream.of(study.file, study.scenario).flatMap(each -> each.ownFile().stream()),
            files.paths().stream())
        .toList();
  }

  /**
   * Refuses a study whose every run would fail for one reason, such as a misspelt key or output.
   */
  public void requireWorkable() {
    Set<String> complaints = new HashSet<>();
    for (int trial = 0; trial < TRIAL_RUNS; trial++) {
      Results results;
      try {
        results =
            solve(
                design.values(
                    study.isFit() ? trial : (int) ((long) trial * study.runs() / TRIAL_RUNS)));
      } catch (InputException e) {
        complaints.add(String.valueOf(e.getMessage()));
        continue;
      } catch (NoSolutionException e) {
        return;
      }
      study.outputs.forEach(output -> Output.single(output).total(results::read));
      return;
    }
    if (complaints.size() == 1) {
      throw new InputException(complaints.iterator().next());
    }
  }

  /** Rows that the fingerprint holds for. */
  public List<Row> batch(int index) {
    int first = index * study.batchSize();
    List<Row> rows =
        study.runsOf(index).mapToObj(run -> row(run, design.values(run), run == first)).toList();
    requireUnchanged();
    return rows;
  }

  void requireUnchanged() {
    files.requireUnchanged(simulator);
  }

  /** Warnings are on request, because some take longer to find than the solution. */
  Row row(int run, List<Object> values, boolean withWarnings) {
    Map<String, Double> read = new LinkedHashMap<>();
    try {
      Results results = solve(values);
      for (String output : study.outputs) {
        Results.Reading reading = Output.single(output).total(results::read);
        read.put(output, reading.level());
        read.put(
            output + Study.PERCENT, Figures.percentChange(reading.level(), reading.baseline()));
      }
      if (study.method.equals("monte-carlo") && run < FAN_RUNS) {
        readPaths(results, read);
      }
      return new Row(
          run, values, read, withWarnings ? List.copyOf(results.warnings()) : List.of(), "");
    } catch (InputException | NoSolutionException e) {
      return Row.failed(run, values, oneLine(String.valueOf(e.getMessage())));
    }
  }

  Table table(List<Row> rows) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.counting("run", "Run", rows.get(0).run() + 1, rows.size()),
                Column.texts(
                    "status",
                    "Status",
                    rows.stream()
                        .map(row -> row.failure().isEmpty() ? SOLVED : "failed")
                        .toList())));
    List<List<Object>> tried = rows.stream().map(Row::values).toList();
    for (int k = 0; k < study.factors.size(); k++) {
      Factor factor = study.factors.get(k);
      columns.add(Summary.column(factor.key(), tried, k, factor.isNumeric()));
    }
    Set<String> names = new LinkedHashSet<>(study.resultColumns());
    rows.forEach(row -> names.addAll(row.results().keySet()));
    for (String name : names) {
      String unit = name.endsWith(Study.PERCENT) ? "% change from the run's baseline" : "";
      columns.add(
          Column.reals(
              name, name, unit, rows.stream().mapToDouble(row -> row.result(name)).toArray()));
    }
    columns.add(
        Column.texts("reason", "Why the run failed", rows.stream().map(Row::failure).toList()));
    columns.add(
        Column.texts(
            WARNINGS,
            "Warnings",
            rows.stream()
                .map(
                    row ->
                        row.warnings().stream()
                            .map(RunSolver::oneLine)
                            .collect(Collectors.joining("\n")))
                .toList()));
    return new Table(columns);
  }

  private static String oneLine(String message) {
    return message.replaceAll("\\s+", " ");
  }

  private Results solve(List<Object> values) {
    Scenario scenario = study.scenario;
    for (int k = 0; k < values.size(); k++) {
      scenario = scenario.with(study.factors.get(k).key(), values.get(k));
    }
    Results results = simulator.run(scenario);
    example = results;
    return results;
  }

  /**
   * Each output's variable over time: as a percent change, or as a level where the baseline is
   * zero.
   */
  private void readPaths(Results results, Map<String, Double> read) {
    for (String variable :
        study.outputs.stream()
            .filter(output -> output.matches(".+@\\d+(\\.\\.\\d+:sum)?"))
            .map(output -> output.substring(0, output.lastIndexOf('@')))
            .distinct()
            .toList()) {
      List<Integer> times = results.reportedTimes();
      List<Results.Reading> path =
          times.stream().map(time -> results.read(variable + "@" + time)).toList();
      double size = path.stream().mapToDouble(each -> Math.abs(each.level())).max().orElse(0);
      for (int k = 0; k < path.size(); k++) {
        Results.Reading reading = path.get(k);
        boolean isLevel = Math.abs(reading.baseline()) <= ROUNDING * size;
        read.put(
            FAN + variable + (isLevel ? "" : Study.PERCENT) + "@" + times.get(k),
            isLevel ? reading.level() : Figures.percentChange(reading.level(), reading.baseline()));
      }
    }
  }
}
