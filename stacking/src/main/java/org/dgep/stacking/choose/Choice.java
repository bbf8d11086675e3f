package org.dgep.stacking.choose;

import java.util.Optional;
import org.dgep.stacking.secondorder.Verdict;
import org.dgep.stacking.util.Vectors;

/**
 * Where a search for the best choices ended.
 *
 * @param weights 1 for the objective, and then each limit's multiplier
 * @param multipliers those of the rules that the search was given, and then of the choices' bounds
 * @param residuals the Lagrangian's derivative by each choice
 * @param verdict the second-order check, if the first-order conditions hold
 */
@SuppressWarnings("ArrayRecordComponent")
public record Choice(
    Ending ending,
    double[] x,
    ChoiceProblem.Trial trial,
    double[] weights,
    double[] multipliers,
    double[] residuals,
    Optional<Verdict> verdict,
    int iterations) {
  /** Why it ended. */
  public enum Ending {
    STATIONARY,
    INFEASIBLE,
    STALLED
  }

  Choice judged(Optional<Verdict> found, int allIterations) {
    return new Choice(ending, x, trial, weights, multipliers, residuals, found, allIterations);
  }

  public double violation() {
    return Step.violation(trial.values());
  }

  public double kktResidual() {
    return Vectors.maxAbs(residuals);
  }
}
