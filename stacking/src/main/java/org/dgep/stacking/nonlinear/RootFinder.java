package org.dgep.stacking.nonlinear;

import org.dgep.stacking.linear.Preconditioner;

/** A local method. Its word is never taken for a solution: the caller verifies the residuals. */
public interface RootFinder extends AutoCloseable {
  /** Moves {@code x} as close to a root as it can, and returns the number of iterations. */
  int improve(SquareSystem system, double[] x, double tolerance);

  /** Newton's method on the given factorisation. */
  static RootFinder newton(Preconditioner factors) {
    return new Newton(factors);
  }

  @Override
  void close();
}
