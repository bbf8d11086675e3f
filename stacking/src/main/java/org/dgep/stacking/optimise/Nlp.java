package org.dgep.stacking.optimise;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A minimisation as a general solver takes it, scaled so that its numbers are near 1. Entries of a
 * sparse matrix may repeat a place, and then add up.
 */
public interface Nlp {
  /** A matrix's places: rows, and then columns. A Hessian's are on or below the diagonal. */
  int[][] jacobianPlaces();

  int[][] hessianPlaces();

  /** Lower, and then upper; infinite where there is none. */
  double[][] variableBounds();

  double[][] constraintBounds();

  double[] start();

  /** Not a number where it is undefined. */
  double objective(double[] x);

  double[] gradient(double[] x);

  double[] constraints(double[] x);

  double[] jacobian(double[] x);

  /** Of the objective times a factor, plus the constraints times their multipliers. */
  double[] hessian(double[] x, double factor, double[] multipliers);

  /** A method that can minimise, beside finding roots. Its word is never taken for an optimum. */
  interface Minimiser {
    Answer minimise(Nlp problem, @Nullable Consumer<String> trace);
  }

  /** The last point, with the multipliers of the constraints and of the lower and upper bounds. */
  @SuppressWarnings("ArrayRecordComponent")
  record Answer(
      double[] x,
      double[] multipliers,
      double[] lowerDuals,
      double[] upperDuals,
      int iterations,
      boolean hasConverged) {}
}
