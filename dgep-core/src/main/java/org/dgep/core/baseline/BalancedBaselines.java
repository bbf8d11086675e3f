package org.dgep.core.baseline;

import java.util.List;
import java.util.Map;
import org.dgep.core.policy.Given;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.scenario.Settings;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.system.CompiledModel;
import org.jspecify.annotations.Nullable;

/** DGEP's baselines: balanced growth through the base year's data. */
final class BalancedBaselines implements Baselines {
  private final ModelText text;
  private final Inputs inputs;
  private @Nullable Calibrator calibrator;

  BalancedBaselines(ModelText text) {
    this.text = text;
    inputs = new Inputs(text);
  }

  @Override
  public Given read(Settings scenario) {
    if (scenario.has("baseline")) {
      throw scenario.error(
          "baseline", "needs model = \"country\": DGEP's baseline grows at one constant rate");
    }
    boolean isOwn = scenario.has("data");
    return new Given(
        inputs.of(scenario),
        Map.of(),
        List.of(),
        isOwn ? "the economy of " + scenario.get("data") : "Portugal",
        !isOwn);
  }

  @Override
  public Baseline solve(Given given, int horizon, SolverOptions options) {
    return new Baseline(calibrator().calibrate(given.values()), Map.of());
  }

  private synchronized Calibrator calibrator() {
    if (calibrator == null) {
      // A fault in the equations is clearest in the model itself, without calibration's unknowns.
      CompiledModel.requireSolvable(text.core());
      calibrator = new Calibrator(text, inputs);
    }
    return calibrator;
  }
}
