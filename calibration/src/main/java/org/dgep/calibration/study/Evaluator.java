package org.dgep.calibration.study;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.model.TextFiles;
import org.dgep.model.mod.ModPrinter;
import org.dgep.results.Column;
import org.dgep.results.Figures;
import org.dgep.results.Table;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/** Solves a study's runs, and turns them into rows. Thread-safe. */
public final class Evaluator {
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

  /** One run: the values tried, its results by column, and why it failed if it did. */
  public record Row(int run, List<Object> values, Map<String, Double> results, String failure)
      implements Serializable {}

  final Study study;
  final Design design;
  private final Simulator simulator;
  private final SolverOptions options;

  public Evaluator(Study study, Simulator simulator, SolverOptions options) {
    this.study = study;
    this.simulator = simulator;
    this.options = options;
    design = new Design(study);
  }

  public Study study() {
    return study;
  }

  /** Changes whenever anything that the rows depend on does. It is part of the stored format. */
  public String fingerprint() {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Map<String, Object> described = new TreeMap<>(study.file.values());
      described.keySet().removeAll(Set.of("title", "scenario"));
      digest.update(
          List.of(
                  described,
                  study.scenario.values(),
                  options.name(),
                  ModPrinter.number(options.tolerance()))
              .toString()
              .getBytes(StandardCharsets.UTF_8));
      Set<Path> files = new LinkedHashSet<>(simulator.inputFiles(study.scenario));
      for (Factor factor : study.factors) {
        factor
            .levels()
            .forEach(level -> files.addAll(study.scenario.with(factor.key(), level).namedFiles()));
      }
      files.forEach(file -> digest.update(TextFiles.bytes(file)));
      return HexFormat.of().formatHex(digest.digest(), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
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
      study.outputs.forEach(results::read);
      return;
    }
    if (complaints.size() == 1) {
      throw new InputException(complaints.iterator().next());
    }
  }

  public List<Row> batch(int index) {
    int first = index * study.batchSize();
    return IntStream.range(first, Math.min(study.runs(), first + study.batchSize()))
        .mapToObj(run -> row(run, design.values(run)))
        .toList();
  }

  Row row(int run, List<Object> values) {
    Map<String, Double> read = new LinkedHashMap<>();
    try {
      Results results = solve(values);
      for (String output : study.outputs) {
        Results.Reading reading = results.read(output);
        read.put(output, reading.level());
        read.put(
            output + Study.PERCENT, Figures.percentChange(reading.level(), reading.baseline()));
      }
      if (study.method.equals("monte-carlo") && run < FAN_RUNS) {
        readPaths(results, read);
      }
      return new Row(run, values, read, "");
    } catch (InputException | NoSolutionException e) {
      return new Row(run, values, Map.of(), String.valueOf(e.getMessage()).replaceAll("\\s+", " "));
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
    for (int k = 0; k < study.factors.size(); k++) {
      int place = k;
      String key = study.factors.get(k).key();
      columns.add(
          study.factors.get(k).isNumeric()
              ? Column.reals(
                  key,
                  key,
                  "",
                  rows.stream()
                      .mapToDouble(row -> ((Number) row.values().get(place)).doubleValue())
                      .toArray())
              : Column.texts(
                  key, key, rows.stream().map(row -> row.values().get(place).toString()).toList()));
    }
    Set<String> names = new LinkedHashSet<>(study.resultColumns());
    rows.forEach(row -> names.addAll(row.results().keySet()));
    for (String name : names) {
      String unit = name.endsWith(Study.PERCENT) ? "% change from the run's baseline" : "";
      columns.add(
          Column.reals(
              name,
              name,
              unit,
              rows.stream()
                  .mapToDouble(row -> row.results().getOrDefault(name, Double.NaN))
                  .toArray()));
    }
    columns.add(
        Column.texts("reason", "Why the run failed", rows.stream().map(Row::failure).toList()));
    return new Table(columns);
  }

  private Results solve(List<Object> values) {
    Scenario scenario = study.scenario;
    for (int k = 0; k < values.size(); k++) {
      scenario = scenario.with(study.factors.get(k).key(), values.get(k));
    }
    return simulator.run(scenario);
  }

  /**
   * Each output's variable over time: as a percent change, or as a level where the baseline is
   * zero.
   */
  private void readPaths(Results results, Map<String, Double> read) {
    for (String variable :
        study.outputs.stream()
            .filter(output -> output.contains("@"))
            .map(output -> output.substring(0, output.indexOf('@')))
            .distinct()
            .toList()) {
      for (int time : results.reportedTimes()) {
        Results.Reading reading = results.read(variable + "@" + time);
        boolean isLevel = Math.abs(reading.baseline()) < 1e-12;
        read.put(
            FAN + variable + (isLevel ? "" : Study.PERCENT) + "@" + time,
            isLevel ? reading.level() : Figures.percentChange(reading.level(), reading.baseline()));
      }
    }
  }
}
