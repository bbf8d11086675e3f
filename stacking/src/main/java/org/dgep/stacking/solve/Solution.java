package org.dgep.stacking.solve;

import java.util.Optional;
import org.dgep.model.Verdict;
import org.dgep.stacking.diagnose.Uniqueness;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/**
 * A verified solution.
 *
 * @param seconds the time taken; with repeats, the median of the later half
 * @param isShownUnique whether the solve was asked to rule out other solutions nearby, and did
 */
public record Solution(
    Paths paths,
    int unknowns,
    int iterations,
    Verdict verdict,
    double seconds,
    boolean isShownUnique) {
  public Solution(Paths paths, int unknowns, int iterations, Verdict verdict, double seconds) {
    this(paths, unknowns, iterations, verdict, seconds, false);
  }

  /** The largest residual of any original equation, over its largest term. */
  public double maxResidual() {
    return verdict.maxResidual();
  }

  /** What keeps it from being locally unique, if anything does. */
  public Optional<Uniqueness> nonUniqueness(CompiledModel model) {
    return isShownUnique ? Optional.empty() : Uniqueness.lacking(model, paths);
  }
}
