package org.dgep.stacking;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dgep.stacking.linear.ChosenFactors;
import org.dgep.stacking.nonlinear.Newton;
import org.dgep.stacking.nonlinear.RootFinder;
import org.jspecify.annotations.Nullable;

/**
 * How to solve.
 *
 * @param name what results call the method
 * @param method makes a root finder, which one {@link Solver} then owns
 * @param tolerance the largest residual allowed, relative to its equation's largest term
 * @param repeat how many times to solve, for timing
 * @param trace receives a line for each iteration, if not null
 * @param showsUniqueness whether to rule out other solutions nearby, while the factors are at hand
 */
public record SolverOptions(
    String name,
    Supplier<RootFinder> method,
    double tolerance,
    int repeat,
    @Nullable Consumer<String> trace,
    boolean showsUniqueness) {
  public static final SolverOptions DEFAULT =
      new SolverOptions("newton", () -> new Newton(new ChosenFactors()), 1e-10, 1);

  public SolverOptions(String name, Supplier<RootFinder> method, double tolerance, int repeat) {
    this(name, method, tolerance, repeat, null, false);
  }

  /**
   * The engine's own method, once, at this tolerance or tighter: for calibration and steady states.
   */
  public SolverOptions auxiliary() {
    return new SolverOptions(
        DEFAULT.name, DEFAULT.method, Math.min(tolerance, DEFAULT.tolerance), 1, trace, false);
  }

  public SolverOptions once() {
    return new SolverOptions(name, method, tolerance, 1, trace, showsUniqueness);
  }

  public SolverOptions withTrace(@Nullable Consumer<String> listener) {
    return new SolverOptions(name, method, tolerance, repeat, listener, showsUniqueness);
  }

  public SolverOptions showingUniqueness() {
    return new SolverOptions(name, method, tolerance, repeat, trace, true);
  }

  /** The time that repeated solves report: the first half only warms up. */
  public static double laterMedian(double[] seconds) {
    double[] later = Arrays.stream(seconds, seconds.length / 2, seconds.length).sorted().toArray();
    return (later[(later.length - 1) / 2] + later[later.length / 2]) / 2;
  }
}
