package org.dgep.stacking;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dgep.stacking.nonlinear.Newton;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.steady.ChosenFactors;
import org.jspecify.annotations.Nullable;

/**
 * How to solve.
 *
 * @param name what results call the method
 * @param method makes a root finder, which one {@link Solver} then owns
 * @param tolerance the largest residual allowed, relative to its equation's largest term
 * @param repeat how many times to solve, for timing
 * @param trace receives a line for each iteration, if not null
 */
public record SolverOptions(
    String name,
    Supplier<RootFinder> method,
    double tolerance,
    int repeat,
    @Nullable Consumer<String> trace) {
  public static final SolverOptions DEFAULT =
      new SolverOptions("newton", () -> new Newton(new ChosenFactors()), 1e-10, 1);

  public SolverOptions(String name, Supplier<RootFinder> method, double tolerance, int repeat) {
    this(name, method, tolerance, repeat, null);
  }

  /**
   * The engine's own method, once, at this tolerance or tighter: for calibration and steady states.
   */
  public SolverOptions auxiliary() {
    return new SolverOptions(
        DEFAULT.name, DEFAULT.method, Math.min(tolerance, DEFAULT.tolerance), 1, trace);
  }

  public SolverOptions once() {
    return new SolverOptions(name, method, tolerance, 1, trace);
  }

  public SolverOptions withTrace(@Nullable Consumer<String> listener) {
    return new SolverOptions(name, method, tolerance, repeat, listener);
  }
}
