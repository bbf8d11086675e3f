package org.dgep.cge.world;

import java.nio.file.Path;
import java.util.List;
import org.dgep.cge.family.StaticModel;
import org.dgep.cge.family.StaticSimulator;
import org.dgep.scenario.Bundle;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;

/** Runs scenarios of the static multi-region model. */
public final class WorldSimulator extends StaticSimulator {
  public static final Bundle BUNDLE =
      new Bundle(List.of("multi-region"), text -> "data = \"../data/invented-world\"\n" + text);

  private final WorldTables tables = new WorldTables();

  public WorldSimulator(SolverOptions options) {
    super(options);
  }

  @Override
  public List<Path> inputFiles(Scenario scenario) {
    return WorldTables.files(scenario.settings());
  }

  @Override
  protected StaticModel build(Scenario scenario) {
    return new MultiRegionModel(scenario.settings(), tables);
  }
}
