package org.dgep.natives;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dgep.stacking.optimise.Nlp;
import org.jspecify.annotations.Nullable;

/** One solve by Ipopt's C interface. */
final class IpoptCall {
  /** Two solves at once crash MUMPS, whose state is global. */
  private static final Object MUMPS = new Object();

  private static final double UNBOUNDED = 2e19;

  /** Hears of each iteration; the start is iteration 0. */
  interface Listener {
    void iterated(int count, double stepLength, double primalError, double dualError);
  }

  private final IpoptLibrary library;
  private final Nlp nlp;
  private final Listener listener;
  private int iterations;

  /** What a callback threw: JNA would swallow it, and Ipopt might still report success. */
  private @Nullable Throwable fault;

  IpoptCall(IpoptLibrary library, Nlp nlp, Listener listener) {
    this.library = library;
    this.nlp = nlp;
    this.listener = listener;
  }

  /** {@code successes} are those of Ipopt's statuses that count as convergence. */
  Nlp.Answer solve(Map<String, Number> options, Set<Integer> successes) {
    Nlp.Answer answer;
    synchronized (MUMPS) {
      answer = solveAlone(options, successes);
    }
    if (fault instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (fault instanceof Error error) {
      throw error;
    }
    return answer;
  }

  private Nlp.Answer solveAlone(Map<String, Number> options, Set<Integer> successes) {
    int[][] jacobianPlaces = nlp.jacobianPlaces();
    int[][] hessianPlaces = nlp.hessianPlaces();
    IpoptLibrary.Objective objective =
        (n, x, isNew, out, user) -> answer(out, 1, () -> new double[] {nlp.objective(read(x, n))});
    IpoptLibrary.Objective gradient =
        (n, x, isNew, out, user) -> answer(out, n, () -> nlp.gradient(read(x, n)));
    IpoptLibrary.Constraints constraints =
        (n, x, isNew, m, out, user) -> answer(out, m, () -> nlp.constraints(read(x, n)));
    IpoptLibrary.Jacobian jacobian =
        (n, x, isNew, m, count, rows, columns, out, user) ->
            out == null
                ? write(jacobianPlaces, rows, columns)
                : answer(out, count, () -> nlp.jacobian(read(x, n)));
    IpoptLibrary.Hessian hessian =
        (n, x, isNew, factor, m, lambda, isNewLambda, count, rows, columns, out, user) ->
            out == null
                ? write(hessianPlaces, rows, columns)
                : answer(out, count, () -> nlp.hessian(read(x, n), factor, read(lambda, m)));
    IpoptLibrary.Progress progress =
        (mode, count, value, primal, dual, mu, norm, shift, dualStep, step, trials, user) -> {
          iterations = count;
          guard(() -> listener.iterated(count, step, primal, dual));
          return fault == null ? 1 : 0;
        };
    double[][] bounds = finite(nlp.variableBounds());
    double[][] limits = finite(nlp.constraintBounds());
    double[] x = nlp.start();
    double[] lowerDuals = new double[x.length];
    double[] upperDuals = new double[x.length];
    int m = limits[0].length;
    // Ipopt refuses constraints without a Jacobian, and a Jacobian without constraints.
    Pointer problem =
        library.CreateIpoptProblem(
            x.length,
            bounds[0],
            bounds[1],
            m,
            m == 0 ? null : limits[0],
            m == 0 ? null : limits[1],
            jacobianPlaces[0].length,
            hessianPlaces[0].length,
            0,
            objective,
            constraints,
            gradient,
            jacobian,
            hessian);
    if (problem == null) {
      return new Nlp.Answer(x, new double[m], lowerDuals, upperDuals, 0, false);
    }
    try {
      configure(problem, options);
      library.SetIntermediateCallback(problem, progress);
      double[] multipliers = new double[Math.max(1, m)];
      int status =
          library.IpoptSolve(problem, x, null, null, multipliers, lowerDuals, upperDuals, null);
      return new Nlp.Answer(
          x,
          Arrays.copyOf(multipliers, m),
          lowerDuals,
          upperDuals,
          iterations,
          successes.contains(status));
    } finally {
      library.FreeIpoptProblem(problem);
      Stream.of(objective, gradient, constraints, jacobian, hessian, progress)
          .forEach(Reference::reachabilityFence);
    }
  }

  /** No output, no option file, and no scaling but ours. */
  private void configure(Pointer problem, Map<String, Number> options) {
    library.AddIpoptStrOption(problem, "sb", "yes");
    library.AddIpoptIntOption(problem, "print_level", 0);
    library.AddIpoptStrOption(problem, "option_file_name", "");
    library.AddIpoptStrOption(problem, "check_derivatives_for_naninf", "yes");
    library.AddIpoptStrOption(problem, "nlp_scaling_method", "none");
    options.forEach(
        (name, value) -> {
          if (value instanceof Integer whole) {
            library.AddIpoptIntOption(problem, name, whole);
          } else {
            library.AddIpoptNumOption(problem, name, value.doubleValue());
          }
        });
  }

  private void guard(Runnable action) {
    try {
      if (fault == null) {
        action.run();
      }
    } catch (RuntimeException | Error e) {
      fault = e;
    }
  }

  /**
   * Writes what the source computes, undefined values too: Ipopt then shortens its step or gives
   * up. Reporting a failed evaluation instead crashes version 3.11.
   */
  private int answer(Pointer target, int count, Supplier<double[]> source) {
    if (count > 0) {
      guard(() -> target.write(0, source.get(), 0, count));
      if (fault != null) {
        // These bytes are not a number.
        target.setMemory(0, (long) Double.BYTES * count, (byte) -1);
      }
    }
    return 1;
  }

  private static double[] read(Pointer values, int count) {
    return count == 0 ? new double[0] : values.getDoubleArray(0, count);
  }

  private static int write(int[][] places, Pointer rows, Pointer columns) {
    if (places[0].length > 0) {
      rows.write(0, places[0], 0, places[0].length);
      columns.write(0, places[1], 0, places[1].length);
    }
    return 1;
  }

  private static double[][] finite(double[][] bounds) {
    return Arrays.stream(bounds)
        .map(
            side ->
                Arrays.stream(side)
                    .map(level -> Math.max(-UNBOUNDED, Math.min(UNBOUNDED, level)))
                    .toArray())
        .toArray(double[][]::new);
  }
}
