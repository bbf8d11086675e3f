package org.dgep.cge.hybrid;

import java.nio.file.Path;
import java.util.List;
import org.dgep.cge.family.StaticModel;
import org.dgep.cge.family.StaticSimulator;
import org.dgep.scenario.Bundle;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;

/** Runs scenarios of the hybrid model. */
public final class HybridSimulator extends StaticSimulator {
  public static final Bundle BUNDLE =
      new Bundle(List.of("hybrid"), text -> "data = \"../data/hybrid-portugal.csv\"\n" + text);

  public HybridSimulator(SolverOptions options) {
    super(options);
  }

  @Override
  public List<Path> inputFiles(Scenario scenario) {
    return scenario.namedFiles();
  }

  @Override
  protected StaticModel build(Scenario scenario) {
    return new HybridModel(scenario.settings());
  }
}
