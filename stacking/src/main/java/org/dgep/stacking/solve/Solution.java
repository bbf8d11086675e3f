package org.dgep.stacking.solve;

import org.dgep.model.Verdict;
import org.dgep.stacking.system.Paths;

/**
 * A verified solution.
 *
 * @param seconds the time taken; with repeats, the median of the later half
 */
public record Solution(Paths paths, int unknowns, int iterations, Verdict verdict, double seconds) {
  /** The largest residual of any original equation, over its largest term. */
  public double maxResidual() {
    return verdict.maxResidual();
  }
}
