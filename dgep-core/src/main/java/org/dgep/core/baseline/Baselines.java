package org.dgep.core.baseline;

import org.dgep.core.policy.Given;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.scenario.Settings;
import org.dgep.stacking.SolverOptions;

/** Makes the baselines of one model text. Thread-safe. */
public interface Baselines {
  static Baselines of(ModelText text) {
    return text.isProjected ? new ProjectedBaselines(text) : new BalancedBaselines(text);
  }

  /** Reads and checks a scenario's data and parameters, without solving anything. */
  Given read(Settings scenario);

  Baseline solve(Given given, int horizon, SolverOptions options);
}
