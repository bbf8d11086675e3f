package org.dgep.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dgep.catalog.Catalog;
import org.dgep.catalog.Comparison;
import org.dgep.catalog.HorizonCheck;
import org.dgep.catalog.Registry;
import org.dgep.catalog.Templates;
import org.dgep.core.text.Bundled;
import org.dgep.model.InputException;
import org.dgep.results.folder.ResultFolder;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.study.RunSolver;
import org.dgep.study.StudyRunner;
import org.dgep.study.response.Decomposition;
import org.dgep.study.response.Sensitivities;

/**
 * A scenario or a Dynare file, ready to solve. Immutable and thread-safe. Copies made by {@link
 * #set} share the compiled model, so only the first solve pays for compiling. Interrupting a thread
 * ends its solve, with a {@link java.util.concurrent.CancellationException}.
 */
public final class Dgep {
  /** The bundled equations never change, so one compiled copy serves the whole process. */
  private static final Catalog SHARED = new Catalog(SolverOptions.DEFAULT);

  private final Catalog own;
  private final SolverOptions options;
  private final Scenario scenario;

  private Dgep(Catalog own, SolverOptions options, Scenario scenario) {
    this.own = own;
    this.options = options;
    this.scenario = scenario;
  }

  private Dgep(SolverOptions options, Scenario scenario) {
    this(new Catalog(options), options, scenario);
  }

  /**
   * Loads a bundled scenario by name, or a {@code .toml} or {@code .mod} file by its path.
   *
   * @throws InputException if there is none, or it is malformed
   */
  public static Dgep load(String input) {
    return load(input, Path.of(""));
  }

  /** The same, with a relative path starting in this folder. */
  public static Dgep load(String input, Path folder) {
    return new Dgep(SolverOptions.DEFAULT, Catalog.scenario(input, folder));
  }

  /** A scenario with no keys yet, for {@link #set}. The name is for messages and reports. */
  public static Dgep named(String name) {
    return new Dgep(SolverOptions.DEFAULT, Scenario.parse(name, name, Path.of(""), ""));
  }

  /** The names of the bundled "scenarios", "studies" or "countries", with their titles. */
  public static Map<String, String> bundled(String kind) {
    Map<String, String> titles = new LinkedHashMap<>();
    if (kind.equals("countries")) {
      Bundled.countries().forEach(name -> titles.put(name.replace(".csv", ""), ""));
    } else if (kind.equals(Catalog.SCENARIOS) || kind.equals(Catalog.STUDIES)) {
      titles.putAll(Catalog.titles(kind));
    } else {
      throw new InputException(
          "What is bundled are scenarios, studies and countries, and no '" + kind + "'");
    }
    return titles;
  }

  /**
   * Copies the scenarios, studies, data and model text into a folder, to edit. Overwrites nothing.
   */
  public static void init(Path folder) throws IOException {
    Templates.copyTo(folder);
  }

  /** Solves scenarios of one kind, and sets them side by side. */
  public static Outcome compare(List<Dgep> scenarios) {
    Comparison comparison = new Comparison(scenarios.stream().map(each -> each.scenario).toList());
    scenarios.forEach(each -> comparison.add(each.catalog(), each.scenario));
    return new Stored(
        comparison,
        scenarios.stream()
            .flatMap(each -> each.catalog().inputFiles(each.scenario).stream())
            .toList());
  }

  /** A copy with one dotted key set, to a number, a string, a boolean, or a list or map of them. */
  public Dgep set(String key, Object value) {
    return new Dgep(own, options, scenario.with(key, value));
  }

  /**
   * The same, but a map's keys join those that the table has. A path and a table of shares are
   * replaced whole, and a key replaces one that it excludes, as a tax does a cap.
   */
  public Dgep merge(String key, Object value) {
    return new Dgep(own, options, Sections.merge(scenario, key, value));
  }

  /** A copy that goes by another name in a comparison. */
  public Dgep renamed(String name) {
    return new Dgep(own, options, scenario.named(name));
  }

  /** A copy with a macro variable of a {@code .mod} file defined. */
  public Dgep define(String name, String value) {
    Map<String, String> macros = new LinkedHashMap<>(scenario.macros());
    macros.put(name, value);
    return new Dgep(own, options, scenario.withMacros(macros));
  }

  /** A copy that uses "newton", "klu" or "ipopt", with the largest relative residual allowed. */
  public Dgep solver(String name, double tolerance) {
    return new Dgep(Registry.BUILT_IN.solver(name, tolerance, 1), scenario);
  }

  /** A copy that passes on a line for each iteration. */
  public Dgep traced(Consumer<String> lines) {
    return new Dgep(options.withTrace(lines), scenario);
  }

  /**
   * Calibrates, solves and verifies.
   *
   * @throws InputException if a key, a value or the model is at fault
   * @throws NoSolutionException if no solution is found
   */
  public Solved solve() {
    return solved(simulator().run(scenario), Optional.empty());
  }

  /** Solves again with twice the horizon too. {@link Solved#info} has the largest change. */
  public Solved solveAndCheckHorizon() {
    Results results = simulator().run(scenario);
    return solved(results, Optional.of(HorizonCheck.of(simulator(), scenario, results)));
  }

  /**
   * Solves, with the exact derivatives that {@link Solved#derivative} then gives.
   *
   * @param outputs such as {@code "gdp@2050:pct"}
   * @param keys such as {@code "parameters.sigma"} or {@code "carbon.tax"}; none for every
   *     parameter
   */
  public Solved sensitivity(List<String> outputs, List<String> keys) {
    return solved(Sensitivities.of(simulator(), scenario, outputs, keys), Optional.empty());
  }

  /** Solves, with the shares of the policy's parts that {@link Solved#contribution} then gives. */
  public Solved decompose(List<String> outputs) {
    return solved(Decomposition.of(simulator(), scenario, outputs), Optional.empty());
  }

  /** What {@code dgep check} prints. */
  public String check() {
    return simulator().check(scenario).toText();
  }

  /** What {@code dgep calibrate} prints. */
  public String calibrate() {
    return simulator().calibrate(scenario).toText();
  }

  /** What {@code dgep steady} prints. */
  public String steady() {
    return simulator().steady(scenario).toText();
  }

  /** The closed, calibrated model as the text of a {@code .mod} file. */
  public String export() {
    return simulator().export(scenario);
  }

  /** Writes that text, unless it would replace a file that the scenario reads. */
  public void export(Path file) throws IOException {
    new ResultFolder(
            file.toAbsolutePath().resolveSibling("."), catalog().inputFiles(scenario), notice -> {})
        .add(String.valueOf(file.getFileName()), export());
  }

  /**
   * Loads a bundled study by name, or a study file by its path from a folder, for {@link #study}.
   */
  public static Dgep loadStudy(String input, Path folder) {
    return new Dgep(SolverOptions.DEFAULT, Catalog.studyFile(input, folder));
  }

  /**
   * Takes the keys for a study's, and runs or resumes it in a folder. {@code formats} may have
   * "xlsx".
   */
  public Outcome study(Path folder, int threads, List<String> formats)
      throws IOException, InterruptedException {
    if (threads < 1 || threads > StudyRunner.MAX_THREADS) {
      throw new InputException("threads must be from 1 to " + StudyRunner.MAX_THREADS);
    }
    List<StudyRunner.FurtherFile> more =
        formats.stream().<StudyRunner.FurtherFile>map(Registry.BUILT_IN::format).toList();
    List<String> warnings = new ArrayList<>();
    RunSolver runSolver = own.study(scenario);
    StudyRunner runner = new StudyRunner(runSolver, folder, warnings::add);
    List<Integer> batches = IntStream.range(0, runSolver.study().batches()).boxed().toList();
    runSolver.requireWorkable();
    runner.gather(batches, List.of());
    runner.run(runner.store().missing(batches), threads, () -> {});
    if (runner.finish(runs -> {}, more).solved() == 0) {
      throw new NoSolutionException("No run of the study solved.");
    }
    return Stored.in(folder)
        .with(warnings, new Extras(runSolver.inputFiles(), Map.of(), Optional.empty()));
  }

  private Catalog catalog() {
    return options.equals(SolverOptions.DEFAULT) && own.simulator(scenario).keepsNoFile(scenario)
        ? SHARED
        : own;
  }

  private Simulator simulator() {
    return catalog().simulator(scenario);
  }

  private Solved solved(Results results, Optional<HorizonCheck> check) {
    return new Solved(results, catalog().inputFiles(scenario), options, check);
  }
}
