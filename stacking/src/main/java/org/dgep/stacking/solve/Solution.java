package org.dgep.stacking.solve;

import org.dgep.stacking.system.Paths;

/**
 * A verified solution.
 *
 * @param maxResidual the largest residual of any original equation, over its largest term
 * @param seconds the time taken; with repeats, the median of the later half
 */
public record Solution(
    Paths paths, int unknowns, int iterations, double maxResidual, double seconds) {}
