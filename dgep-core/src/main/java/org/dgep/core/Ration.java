package org.dgep.core;

import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.RootFinder;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.SquareSystem;

/**
 * A limit on the work of several solves. It is counted in iterations, so that advice is the same on
 * any machine. A solve that finishes within it goes exactly as it would without. Not thread-safe.
 */
final class Ration {
  private final int perSolver;
  private int left;

  Ration(int inAll, int perSolver) {
    this.perSolver = perSolver;
    left = inAll;
  }

  boolean isSpent() {
    return left <= 0;
  }

  SolverOptions limit(SolverOptions options) {
    return new SolverOptions(
        options.name(), () -> new Limited(options.method().get()), options.tolerance(), 1);
  }

  /** Ends the solve once its iterations are used. */
  private final class Limited implements RootFinder {
    private final RootFinder method;
    private int used;

    Limited(RootFinder method) {
      this.method = method;
    }

    @Override
    public int improve(SquareSystem system, double[] x, double tolerance) {
      if (used >= perSolver || isSpent()) {
        throw new NoSolutionException("No solution within " + used + " iterations.");
      }
      int iterations = method.improve(system, x, tolerance);
      used += Math.max(1, iterations);
      left -= Math.max(1, iterations);
      return iterations;
    }

    @Override
    public void close() {
      method.close();
    }
  }
}
