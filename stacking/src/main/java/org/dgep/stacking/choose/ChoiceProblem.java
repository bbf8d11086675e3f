package org.dgep.stacking.choose;

import java.util.List;
import java.util.Optional;
import org.dgep.stacking.util.Vectors;

/**
 * A minimisation over a few choices, each from 0 to 1, where every trial may be a whole solve. Its
 * functions are scaled so that their sizes are near 1.
 */
public interface ChoiceProblem {
  /** {@code slopes · x <= bound}, or equal to it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Rule(double[] slopes, double bound, boolean isEquality) {
    public double excess(double[] x) {
      return Vectors.dot(slopes, x, 0, x.length) - bound;
    }
  }

  /** The functions at one point: the objective, and then the limits, which must not be positive. */
  interface Trial {
    double[] values();

    /** By function, and then by choice. */
    double[][] gradients();

    /** Of the functions' weighted sum. */
    double[][] hessian(double[] weights);

    /** Whether some choice has other slopes on its other side. */
    default boolean isAtKink() {
      return false;
    }
  }

  /** What messages call each choice. */
  List<String> names();

  /** Empty where there is no solution. */
  Optional<Trial> at(double[] x);
}
