package org.dgep.stacking.optimise;

import java.util.Optional;
import org.dgep.stacking.system.Paths;

/**
 * What a method found: a point of the conditions' model, which is yet to be verified.
 *
 * @param pole names one that cut a step short, if any did
 */
record Approach(
    Paths point,
    int iterations,
    boolean hasConverged,
    Optional<String> unbounded,
    Optional<String> pole) {}
