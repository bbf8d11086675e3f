package org.dgep.catalog;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.dgep.scenario.Bundle;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.SolverOptions;

/**
 * A kind of model that scenarios can name.
 *
 * @param name its value of the key {@code model}; empty if it has none
 * @param layout families with the same one have results that can be set side by side
 * @param alsoRuns the inputs that it takes beside those that name it
 */
public record ModelFamily(
    String name,
    String layout,
    Function<SolverOptions, Simulator> simulator,
    Optional<Bundle> bundle,
    Predicate<Scenario> alsoRuns) {
  public static ModelFamily of(
      String name, String layout, Function<SolverOptions, Simulator> simulator) {
    return new ModelFamily(name, layout, simulator, Optional.empty(), scenario -> false);
  }

  public ModelFamily with(Bundle files) {
    return new ModelFamily(name, layout, simulator, Optional.of(files), alsoRuns);
  }

  ModelFamily alsoRunning(Predicate<Scenario> inputs) {
    return new ModelFamily(name, layout, simulator, bundle, inputs);
  }
}
