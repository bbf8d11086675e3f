package org.dgep.core.baseline;

import java.util.Map;
import java.util.function.Function;
import org.dgep.core.policy.Given;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.model.Symbol;
import org.dgep.scenario.Settings;
import org.dgep.stacking.SolverOptions;

/** Makes the baselines of one model text. Thread-safe. */
public interface Baselines {
  /** Balanced growth through the base year's data. */
  static Baselines balanced(ModelText text) {
    return new BalancedBaselines(text);
  }

  /** Solved to fit a country's projections. */
  static Baselines projected(ModelText text) {
    return new ProjectedBaselines(text);
  }

  /** Reads and checks a scenario's data and parameters, without solving anything. */
  Given read(Settings scenario);

  Baseline solve(Given given, int horizon, SolverOptions options);

  /** The inputs that can move by a little, by their keys in a scenario, with their symbols. */
  Map<String, Symbol> movable(Given given);

  /** How a baseline changes with each input, by its name in the data. A projection shifts whole. */
  Function<String, Baseline> slopes(Given given, Baseline baseline, int horizon);
}
