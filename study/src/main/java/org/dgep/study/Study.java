package org.dgep.study;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.scenario.Output;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Settings;

/** A study file, read and checked. */
public final class Study {
  private static final int MAX_RUNS = 10_000_000;
  private static final int MAX_FACTORS = 200;

  /** Ends the name of an output's change from its own baseline. */
  static final String PERCENT = Output.PERCENT;

  final Scenario file;
  final Scenario scenario;
  final String method;
  final List<Factor> factors;
  final List<String> outputs;
  final Map<String, Double> targets = new LinkedHashMap<>();
  final int samples;
  final long seed;
  private final int runs;

  /**
   * {@code scenarios} finds a scenario by its bundled name, or by its path from the given folder.
   */
  public Study(Scenario file, BiFunction<String, Path, Scenario> scenarios) {
    this.file = file;
    Settings settings =
        file.settings()
            .allow(
                "title",
                "scenario",
                "method",
                "samples",
                "seed",
                "outputs",
                "vary",
                "targets",
                "macros");
    Map<String, String> macros = new TreeMap<>();
    Settings defined = settings.table("macros");
    defined.keys().forEach(name -> macros.put(name, defined.get(name).toString()));
    scenario =
        scenarios.apply(settings.text("scenario", "co2-tax"), file.folder()).withMacros(macros);
    factors = Factor.read(settings.table("vary"), "");
    if (factors.isEmpty() || factors.size() > MAX_FACTORS) {
      throw settings.error("vary", "must have from 1 to " + MAX_FACTORS + " keys");
    }
    boolean allLists = factors.stream().allMatch(factor -> factor.distribution().isEmpty());
    method =
        settings.choice(
            "method",
            List.of("grid", "monte-carlo", "sobol", "fit"),
            settings.has("targets") ? "fit" : allLists ? "grid" : "monte-carlo");
    Settings wanted = settings.table("targets");
    wanted.keys().forEach(name -> targets.put(Output.single(name).name(), wanted.number(name)));
    outputs =
        Stream.concat(settings.texts("outputs").stream(), targets.keySet().stream())
            .flatMap(output -> Output.parse(output).stream())
            .map(output -> output.name().replaceFirst(PERCENT + "$", ""))
            .distinct()
            .toList();
    samples = settings.integer("samples", 2, MAX_RUNS, 256);
    seed = settings.integer("seed", Integer.MIN_VALUE, Integer.MAX_VALUE, 1);
    double count =
        switch (method) {
          case "grid" ->
              factors.stream()
                  .mapToDouble(factor -> factor.levels().size())
                  .reduce(1, (a, b) -> a * b);
          case "sobol" -> samples * (factors.size() + 2.0);
          case "fit" -> 0;
          default -> samples;
        };
    runs = (int) count;
    if (outputs.isEmpty()) {
      throw settings.error("outputs", "must name at least one result, such as \"co2@2020\"");
    }
    if (count > MAX_RUNS) {
      throw settings.error("vary", "gives more runs than the limit of 10,000,000");
    }
    if (method.equals("grid") && !allLists) {
      throw settings.error("vary", "must give a list of values for each key of a grid");
    }
    if (isFit() == targets.isEmpty()) {
      throw settings.error("targets", "must be given for the method \"fit\", and for no other");
    }
    if (isFit()
        && !factors.stream().allMatch(each -> Double.isFinite(each.upper() - each.lower()))) {
      throw settings.error(
          "vary", "must give a range for each key of a fit, as in { uniform = [0.2, 0.8] }");
    }
    if (keys().stream().distinct().count() < factors.size()) {
      throw settings.error("vary", "has a key twice");
    }
  }

  public Scenario scenario() {
    return scenario;
  }

  public String title() {
    return file.settings().text("title", file.name());
  }

  /** A fit chooses each run from those before it, so it cannot be split. */
  public boolean isFit() {
    return method.equals("fit");
  }

  /** The number of runs; 0 for a fit, where it is not known in advance. */
  public int runs() {
    return runs;
  }

  /**
   * Runs are stored, shared out and resumed in batches of this size. It is part of the stored
   * format.
   */
  int batchSize() {
    return Math.max(1, Math.min(32, runs / 64));
  }

  public int batches() {
    return (runs + batchSize() - 1) / batchSize();
  }

  /** The runs of a batch. Both count from 0. */
  IntStream runsOf(int batch) {
    return IntStream.range(batch * batchSize(), Math.min(runs, (batch + 1) * batchSize()));
  }

  List<String> keys() {
    return factors.stream().map(Factor::key).toList();
  }

  /** Each output's level, and its change from the baseline. */
  List<String> resultColumns() {
    return outputs.stream().flatMap(output -> Stream.of(output, output + PERCENT)).toList();
  }
}
