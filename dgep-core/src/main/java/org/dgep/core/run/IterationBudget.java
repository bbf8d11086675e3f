package org.dgep.core.run;

import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.SquareSystem;

/**
 * A limit on the work of several solves. It is counted in iterations, so that advice is the same on
 * any machine. A solve that finishes within it goes exactly as it would without. Not thread-safe.
 */
public final class IterationBudget {
  private final int perSolver;
  private int left;

  public IterationBudget(int inAll, int perSolver) {
    this.perSolver = perSolver;
    left = inAll;
  }

  public boolean isSpent() {
    return left <= 0;
  }

  public SolverOptions limit(SolverOptions options) {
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
