package org.dgep.stacking;

import java.util.function.Supplier;

/**
 * How to solve.
 *
 * @param name what results call the method
 * @param method makes a root finder, which one {@link Solver} then owns
 * @param tolerance the largest residual allowed, relative to its equation's largest term or 1
 * @param repeat how many times to solve, for timing
 */
public record SolverOptions(
    String name, Supplier<RootFinder> method, double tolerance, int repeat) {
  public static final SolverOptions DEFAULT =
      new SolverOptions("newton", () -> new Newton(new StackedLu()), 1e-10, 1);

  /**
   * The engine's own method, once, at this tolerance or tighter: for calibration and steady states.
   */
  public SolverOptions auxiliary() {
    return new SolverOptions(
        DEFAULT.name, DEFAULT.method, Math.min(tolerance, DEFAULT.tolerance), 1);
  }
}
