package org.dgep.stacking.nonlinear;

import org.dgep.stacking.matrix.StackedMatrix;

/** As many equations as unknowns, in the form that a {@link RootFinder} works on. */
public interface SquareSystem {
  int size();

  /** Computes the residuals at a point, which the methods below then refer to. */
  void evaluate(double[] x, double[] residuals);

  /** Takes new weights from the point, and rewrites its residuals, which depend on them. */
  void reweigh(double[] residuals);

  /** What to multiply each residual by to compare it with the others. */
  double[] weights();

  /** The largest relative violation, after {@link #reweigh}; not a number if undefined. */
  double error();

  /** The size of each unknown, after {@link #reweigh}, against which to measure a step. */
  double[] sizes();

  StackedMatrix jacobian();

  /** Whether the Jacobian is the same at every point. */
  boolean isLinear();

  /** Tells the trace of an iteration, which took this share of a full step; 0 at the start. */
  void report(double[] residuals, double stepLength);

  /** Moves a point to the nearest one within the bounds. */
  void project(double[] x);
}
