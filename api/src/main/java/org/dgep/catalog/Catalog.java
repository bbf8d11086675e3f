package org.dgep.catalog;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.Bundle;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.SolverOptions;
import org.dgep.study.RunSolver;
import org.dgep.study.Study;

/** Finds inputs, bundled or on disk, and the model that runs each. */
public final class Catalog {
  public static final String SCENARIOS = "scenarios";
  public static final String STUDIES = "studies";

  private final Registry registry;
  private final SolverOptions options;
  private final Map<String, Simulator> simulators = new ConcurrentHashMap<>();

  public Catalog(SolverOptions options) {
    this(Registry.BUILT_IN, options);
  }

  Catalog(Registry registry, SolverOptions options) {
    this.registry = registry;
    this.options = options;
  }

  /** A file, relative to the folder, or else a bundled scenario of that name. */
  public static Scenario scenario(String input, Path folder) {
    return find(SCENARIOS, input, folder);
  }

  /** A study file or a bundled study, with what it needs to run. */
  public RunSolver study(Scenario file) {
    Study study = new Study(file, Catalog::scenario);
    return new RunSolver(
        study,
        () -> new Catalog(registry, options).simulator(study.scenario()),
        options,
        Build.identity(simulator(study.scenario()).getClass()));
  }

  public static Scenario studyFile(String input, Path folder) {
    return find(STUDIES, input, folder);
  }

  /** The names of the bundled scenarios or studies, with their titles. */
  public static Map<String, String> titles(String kind) {
    Map<String, String> titles = new LinkedHashMap<>();
    for (Bundle bundle : Registry.BUILT_IN.bundles()) {
      bundle.names(kind).forEach(name -> titles.put(name, bundle.title(kind, name)));
    }
    return titles;
  }

  /** The scenario's own file, and all that solving it reads. */
  public List<Path> inputFiles(Scenario scenario) {
    return Stream.concat(
            scenario.ownFile().stream(), simulator(scenario).inputFiles(scenario).stream())
        .toList();
  }

  public Simulator simulator(Scenario scenario) {
    ModelFamily family = registry.family(scenario);
    return simulators.computeIfAbsent(family.name(), unused -> family.simulator().apply(options));
  }

  private static Scenario find(String kind, String input, Path folder) {
    try {
      if (Files.isRegularFile(folder.resolve(input))) {
        return Scenario.read(folder.resolve(input));
      }
    } catch (InvalidPathException e) {
      throw new InputException("'" + input + "' is not a usable file name");
    }
    return Registry.BUILT_IN.bundles().stream()
        .flatMap(bundle -> bundle.find(kind, input).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    input.contains(".") || input.contains("/")
                        ? folder.resolve(input) + ": no such file"
                        : "'"
                            + input
                            + "' is neither a file nor one of the bundled "
                            + kind
                            + "."
                            + Spelling.suggest(input, titles(kind).keySet())
                            + " See 'dgep list'."));
  }
}
