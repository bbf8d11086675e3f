package org.dgep.api;

import java.nio.file.Path;
import java.util.List;
import org.dgep.catalog.Catalog;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;
import org.dgep.study.response.Decomposition;
import org.dgep.study.response.Sensitivities;

/**
 * A scenario or a Dynare file, ready to solve. Immutable and thread-safe. Copies made by {@link
 * #set} share the compiled model, so only the first solve pays for compiling.
 */
public final class Dgep {
  private final Catalog catalog;
  private final Scenario scenario;

  private Dgep(Catalog catalog, Scenario scenario) {
    this.catalog = catalog;
    this.scenario = scenario;
  }

  /**
   * Loads a bundled scenario by name, or a {@code .toml} or {@code .mod} file by its path.
   *
   * @throws InputException if there is none, or it is malformed
   */
  public static Dgep load(String input) {
    return new Dgep(new Catalog(SolverOptions.DEFAULT), Catalog.scenario(input, Path.of("")));
  }

  /** A copy with one dotted key set, to a number, a string, a boolean, or a list or map of them. */
  public Dgep set(String key, Object value) {
    return new Dgep(catalog, scenario.with(key, value));
  }

  /**
   * Calibrates, solves and verifies.
   *
   * @throws InputException if a key, a value or the model is at fault
   * @throws NoSolutionException if no solution is found
   */
  public Solved solve() {
    return solved(catalog.simulator(scenario).run(scenario));
  }

  /**
   * Solves, with the exact derivatives that {@link Solved#derivative} then gives.
   *
   * @param outputs such as {@code "gdp@2050:pct"}
   * @param keys such as {@code "parameters.sigma"} or {@code "carbon.tax"}; none for every
   *     parameter
   */
  public Solved sensitivity(List<String> outputs, List<String> keys) {
    return solved(Sensitivities.of(catalog.simulator(scenario), scenario, outputs, keys));
  }

  /** Solves, with the shares of the policy's parts that {@link Solved#contribution} then gives. */
  public Solved decompose(List<String> outputs) {
    return solved(Decomposition.of(catalog.simulator(scenario), scenario, outputs));
  }

  private Solved solved(Results results) {
    return new Solved(results, catalog.inputFiles(scenario));
  }
}
