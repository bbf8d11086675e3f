package org.dgep.stacking.sensitivity;

import org.dgep.stacking.system.Paths;

/** A solution that has derivatives by its given values, if only to one side. */
public interface Differentiable {
  Tangent tangent(Paths change);

  /**
   * A number for each kink and bound in each period. It is zero on it, and changes sign where a
   * solution crosses it.
   */
  default double[] distances() {
    return new double[0];
  }
}
