package org.dgep.core.run;

import java.util.Optional;
import java.util.function.IntFunction;
import org.dgep.core.policy.Experiment;
import org.dgep.model.InputException;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.Paths;

/** Finds out whether a scenario solves only because its horizon ends before the path runs away. */
public final class HiddenDrift {
  /** The change in GDP per unit of human capital, over the last quarter, that is not settled. */
  private static final double UNSETTLED = 0.01;

  private HiddenDrift() {}

  /** Solves again with a longer horizon, unless this one is long and the paths have settled. */
  public static Optional<String> warning(
      Experiment experiment, Attempt.Solved solved, IntFunction<Attempt> withHorizon) {
    int horizon = experiment.horizon();
    boolean isShort = horizon < Experiment.DEFAULT_HORIZON;
    if (!isShort && solved.plans().stream().allMatch(HiddenDrift::hasSettled)) {
      return Optional.empty();
    }
    int longer = Math.max(Experiment.DEFAULT_HORIZON, 2 * horizon);
    try {
      if (!(withHorizon.apply(longer) instanceof Attempt.Failed failed)) {
        return Optional.empty();
      }
      return Optional.of(
          "The horizon of "
              + horizon
              + " years only hides an unstable path: over "
              + longer
              + " years no equilibrium is found for "
              + failed.stage().describe()
              + ". So these results depend on the horizon. A run with horizon = "
              + longer
              + " gives the cause.");
    } catch (InputException | NoSolutionException e) {
      return Optional.of(
          "The path may not have settled by "
              + experiment.lastYear()
              + ", and a horizon of "
              + longer
              + " years could not be tried. "
              + e.getMessage());
    }
  }

  private static boolean hasSettled(Paths paths) {
    int last = paths.periods();
    return Math.abs(Math.log(ratio(paths, last) / ratio(paths, last - last / 4))) < UNSETTLED;
  }

  private static double ratio(Paths paths, int period) {
    return paths.get("gdp", period)
        / (paths.has("human_capital") ? paths.get("human_capital", period) : 1);
  }
}
