package org.dgep.natives;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dgep.stacking.nonlinear.Trace;
import org.dgep.stacking.optimise.Nlp;
import org.jspecify.annotations.Nullable;

/** One minimisation by Ipopt, with the true objective, the bounds and the exact Hessian. */
final class IpoptMinimum {
  private static final int MAX_ITERATIONS = 500;
  private static final double TOLERANCE = 1e-10;

  private final IpoptLibrary library;
  private final Nlp nlp;
  private final Callbacks callbacks = new Callbacks();
  private final int size;
  private int iterations;

  IpoptMinimum(IpoptLibrary library, Nlp nlp) {
    this.library = library;
    this.nlp = nlp;
    size = nlp.start().length;
  }

  Nlp.Answer find(@Nullable Consumer<String> trace) {
    int[][] jacobianPlaces = nlp.jacobianPlaces();
    int[][] hessianPlaces = nlp.hessianPlaces();
    IpoptLibrary.Objective objective =
        (n, x, isNew, out, user) ->
            callbacks.answer(out, 1, () -> new double[] {nlp.objective(read(x))});
    IpoptLibrary.Objective gradient =
        (n, x, isNew, out, user) -> callbacks.answer(out, n, () -> nlp.gradient(read(x)));
    IpoptLibrary.Constraints constraints =
        (n, x, isNew, m, out, user) -> callbacks.answer(out, m, () -> nlp.constraints(read(x)));
    IpoptLibrary.Jacobian jacobian =
        (n, x, isNew, m, count, rows, columns, out, user) ->
            out == null
                ? write(jacobianPlaces, rows, columns)
                : callbacks.answer(out, count, () -> nlp.jacobian(read(x)));
    IpoptLibrary.Hessian hessian =
        (n, x, isNew, factor, m, lambda, isNewLambda, count, rows, columns, out, user) ->
            out == null
                ? write(hessianPlaces, rows, columns)
                : callbacks.answer(
                    out,
                    count,
                    () ->
                        nlp.hessian(
                            read(x), factor, m == 0 ? new double[0] : lambda.getDoubleArray(0, m)));
    IpoptLibrary.Progress progress =
        (mode, count, value, primal, dual, mu, norm, shift, dualStep, step, trials, user) -> {
          iterations = count;
          if (trace != null) {
            trace.accept(
                Trace.line(
                    "ipopt",
                    step,
                    Math.max(primal, dual),
                    primal > dual ? "the constraints" : "the first-order conditions"));
          }
          return callbacks.isSound() ? 1 : 0;
        };
    double[][] bounds = finite(nlp.variableBounds());
    double[][] limits = finite(nlp.constraintBounds());
    int m = limits[0].length;
    // Ipopt refuses constraints without a Jacobian, and a Jacobian without constraints.
    Pointer problem =
        library.CreateIpoptProblem(
            size,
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
      return new Nlp.Answer(
          nlp.start(), new double[m], new double[size], new double[size], 0, false);
    }
    try {
      configure(problem);
      library.SetIntermediateCallback(problem, progress);
      double[] x = nlp.start();
      double[] multipliers = new double[Math.max(1, m)];
      double[] lowerDuals = new double[size];
      double[] upperDuals = new double[size];
      int status =
          library.IpoptSolve(problem, x, null, null, multipliers, lowerDuals, upperDuals, null);
      callbacks.rethrow();
      return new Nlp.Answer(
          x,
          Arrays.copyOf(multipliers, m),
          lowerDuals,
          upperDuals,
          iterations,
          status == Ipopt.SOLVED || status == Ipopt.ACCEPTABLE || status == Ipopt.TINY_STEP);
    } finally {
      library.FreeIpoptProblem(problem);
      Stream.of(objective, gradient, constraints, jacobian, hessian, progress)
          .forEach(Reference::reachabilityFence);
    }
  }

  private void configure(Pointer problem) {
    Ipopt.quieten(library, problem);
    library.AddIpoptIntOption(problem, "max_iter", MAX_ITERATIONS);
    library.AddIpoptNumOption(problem, "tol", TOLERANCE);
    // A function may be undefined just beyond a bound.
    library.AddIpoptNumOption(problem, "bound_relax_factor", 0);
  }

  private double[] read(Pointer x) {
    return x.getDoubleArray(0, size);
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
                    .map(level -> Math.max(-Ipopt.UNBOUNDED, Math.min(Ipopt.UNBOUNDED, level)))
                    .toArray())
        .toArray(double[][]::new);
  }
}
