package org.dgep.catalog;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgep.cge.family.StaticSimulator;
import org.dgep.core.DgepSimulator;
import org.dgep.dynare.DynareSimulator;
import org.dgep.model.InputException;
import org.dgep.model.Spelling;
import org.dgep.natives.NativeSolvers;
import org.dgep.scenario.Bundle;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.study.Evaluator;
import org.dgep.study.Study;

/** Finds inputs, bundled or on disk, and the model that runs each. */
public final class Catalog {
  public static final String SCENARIOS = "scenarios";
  public static final String STUDIES = "studies";

  private final SolverOptions options;
  private final Map<String, Simulator> simulators = new ConcurrentHashMap<>();

  public Catalog(SolverOptions options) {
    this.options = options;
  }

  /** Options for a solver by its name. */
  public static SolverOptions solver(String name, double tolerance, int repeat) {
    Supplier<RootFinder> method =
        switch (name) {
          case "newton" -> SolverOptions.DEFAULT.method();
          case "klu" -> NativeSolvers.klu();
          case "ipopt" -> NativeSolvers.ipopt();
          default ->
              throw new InputException("--solver must be newton, klu or ipopt, not '" + name + "'");
        };
    return new SolverOptions(name, method, tolerance, repeat);
  }

  public static List<Bundle> bundles() {
    return List.of(DgepSimulator.BUNDLE, StaticSimulator.BUNDLE);
  }

  /** A file, relative to the folder, or else a bundled scenario of that name. */
  public static Scenario scenario(String input, Path folder) {
    return find(SCENARIOS, input, folder);
  }

  /** A study file or a bundled study, with what it needs to run. */
  public Evaluator study(Scenario file) {
    Study study = new Study(file, Catalog::scenario);
    return new Evaluator(
        study, () -> new Catalog(options).simulator(study.scenario()), options, Build.identity());
  }

  public static Scenario studyFile(String input) {
    return find(STUDIES, input, Path.of(""));
  }

  /** The scenario's own file, and all that solving it reads. */
  public List<Path> inputFiles(Scenario scenario) {
    return Stream.concat(
            scenario.ownFile().stream(), simulator(scenario).inputFiles(scenario).stream())
        .toList();
  }

  public Simulator simulator(Scenario scenario) {
    if (scenario.modFile().isPresent()) {
      return simulators.computeIfAbsent("dynare", kind -> new DynareSimulator(options));
    }
    String model = scenario.settings().text("model", "dgep");
    if (StaticSimulator.MODELS.contains(model)) {
      return simulators.computeIfAbsent("static", kind -> new StaticSimulator(options));
    }
    if (!model.equals("dgep") && !model.toLowerCase(Locale.ROOT).endsWith(".mod")) {
      throw scenario
          .settings()
          .error(
              "model",
              "must be \"dgep\", \"hybrid\", \"multi-region\" or the path of an edited DGEP .mod file, not '"
                  + model
                  + "'");
    }
    return simulators.computeIfAbsent("dgep", kind -> new DgepSimulator(options));
  }

  private static Scenario find(String kind, String input, Path folder) {
    try {
      if (Files.isRegularFile(folder.resolve(input))) {
        return Scenario.read(folder.resolve(input));
      }
    } catch (InvalidPathException e) {
      throw new InputException("'" + input + "' is not a usable file name");
    }
    return bundles().stream()
        .flatMap(bundle -> bundle.find(kind, input).stream())
        .findFirst()
        .orElseThrow(
            () -> {
              List<String> names =
                  bundles().stream().flatMap(bundle -> bundle.names(kind).stream()).toList();
              return new InputException(
                  input.contains(".") || input.contains("/")
                      ? folder.resolve(input) + ": no such file"
                      : "'"
                          + input
                          + "' is neither a file nor one of the bundled "
                          + kind
                          + "."
                          + Spelling.suggest(input, names)
                          + " See 'dgep list'.");
            });
  }
}
