package org.dgep.stacking.optimise;

import java.util.Optional;
import org.dgep.stacking.system.Paths;

/** What a method found: a point of the conditions' model, which is yet to be verified. */
record Approach(Paths point, int iterations, boolean hasConverged, Optional<String> unbounded) {}
