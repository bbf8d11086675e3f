package org.dgep.natives;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dgep.stacking.matrix.SparseRows;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.SquareSystem;
import org.dgep.stacking.optimise.Nlp;
import org.jspecify.annotations.Nullable;

/**
 * Ipopt, to minimise, or to solve a square system as constraints without an objective. Ipopt's
 * tests are absolute, so it sees each unknown and each equation over its size.
 */
final class Ipopt implements RootFinder, Nlp.Minimiser {
  /** Two solves at once crash MUMPS, whose state is global. */
  private static final Object MUMPS = new Object();

  static final double UNBOUNDED = 2e19;
  private static final int MAX_ITERATIONS = 40;

  /** Sizes stay fixed within a call, and those at its answer may call for another. */
  private static final int MAX_ROUNDS = 4;

  static final int SOLVED = 0;
  static final int ACCEPTABLE = 1;
  static final int TINY_STEP = 3;

  private final IpoptLibrary library;

  Ipopt(IpoptLibrary library) {
    this.library = library;
  }

  @Override
  public int improve(SquareSystem system, double[] x, double tolerance) {
    double[] residuals = new double[x.length];
    int iterations = 0;
    for (int round = 0; ; round++) {
      system.project(x);
      system.evaluate(x, residuals);
      system.reweigh(residuals);
      if (round == 0) {
        system.report(residuals, 0);
      }
      if (!(system.error() > tolerance)
          || !Double.isFinite(system.error())
          || round == MAX_ROUNDS) {
        return iterations;
      }
      Call call = new Call(system);
      boolean hasConverged;
      synchronized (MUMPS) {
        hasConverged = call.solve(x, tolerance);
      }
      call.callbacks.rethrow();
      iterations += Math.max(1, call.iterations);
      if (!hasConverged) {
        system.project(x);
        return iterations;
      }
    }
  }

  @Override
  public Nlp.Answer minimise(Nlp problem, @Nullable Consumer<String> trace) {
    synchronized (MUMPS) {
      return new IpoptMinimum(library, problem).find(trace);
    }
  }

  /** No output, no option file, and no scaling but ours. */
  static void quieten(IpoptLibrary library, Pointer problem) {
    library.AddIpoptStrOption(problem, "sb", "yes");
    library.AddIpoptIntOption(problem, "print_level", 0);
    library.AddIpoptStrOption(problem, "option_file_name", "");
    library.AddIpoptStrOption(problem, "check_derivatives_for_naninf", "yes");
    library.AddIpoptStrOption(problem, "nlp_scaling_method", "none");
  }

  @Override
  public void close() {}

  /** One solve, with the callbacks that must stay reachable while it runs. */
  private final class Call {
    private final SquareSystem system;
    private final SparseRows pattern;
    private final double[] point;
    private final double[] residuals;
    private final double[] sizes;
    int iterations;

    final Callbacks callbacks = new Callbacks();

    Call(SquareSystem system) {
      this.system = system;
      pattern = system.jacobian().toRows();
      sizes = system.sizes();
      point = new double[system.size()];
      residuals = new double[system.size()];
    }

    boolean solve(double[] x, double tolerance) {
      int size = x.length;
      double[] zeros = new double[size];
      double[] lower = DoubleStream.generate(() -> -UNBOUNDED).limit(size).toArray();
      double[] upper = DoubleStream.generate(() -> UNBOUNDED).limit(size).toArray();
      IpoptLibrary.Objective objective =
          (n, at, isNew, result, user) -> callbacks.answer(result, 1, () -> zeros);
      IpoptLibrary.Objective gradient =
          (n, at, isNew, result, user) -> callbacks.answer(result, n, () -> zeros);
      IpoptLibrary.Constraints constraints =
          (n, at, isNew, m, g, user) -> callbacks.answer(g, m, () -> evaluate(at));
      IpoptLibrary.Jacobian jacobian =
          (n, at, isNew, m, entries, rows, columns, values, user) ->
              values == null
                  ? writePattern(rows, columns)
                  : callbacks.answer(values, entries, () -> jacobian(at));
      // The step of a square system does not depend on the Hessian, but a null callback crashes.
      IpoptLibrary.Hessian hessian =
          (n, at, isNew, factor, m, lambda, isNewLambda, entries, rows, columns, values, user) -> 1;
      IpoptLibrary.Progress progress =
          (mode, count, value, primal, dual, mu, norm, shift, dualStep, step, trials, user) -> {
            iterations = count;
            return count == 0 ? 1 : report(step);
          };
      Pointer problem =
          Objects.requireNonNull(
              library.CreateIpoptProblem(
                  size,
                  lower,
                  upper,
                  size,
                  zeros,
                  zeros,
                  pattern.columns.length,
                  0,
                  0,
                  objective,
                  constraints,
                  gradient,
                  jacobian,
                  hessian));
      try {
        configure(problem, tolerance);
        library.SetIntermediateCallback(problem, progress);
        Arrays.setAll(x, j -> x[j] / sizes[j]);
        int status = library.IpoptSolve(problem, x, null, null, null, null, null, null);
        Arrays.setAll(x, j -> x[j] * sizes[j]);
        return status == SOLVED || status == ACCEPTABLE;
      } finally {
        library.FreeIpoptProblem(problem);

        Stream.of(objective, gradient, constraints, jacobian, hessian, progress)
            .forEach(Reference::reachabilityFence);
      }
    }

    private void configure(Pointer problem, double tolerance) {
      quieten(library, problem);
      // A step across the kink of a complementarity condition may have to raise the residual.
      library.AddIpoptIntOption(problem, "accept_after_max_steps", 2);
      library.AddIpoptIntOption(problem, "max_iter", MAX_ITERATIONS);
      library.AddIpoptNumOption(problem, "tol", 0.01 * tolerance);
      library.AddIpoptNumOption(problem, "constr_viol_tol", 0.01 * tolerance);
      library.AddIpoptNumOption(problem, "acceptable_tol", 0.3 * tolerance);
      library.AddIpoptIntOption(problem, "acceptable_iter", 2);
    }

    /** Returns whether Ipopt should go on. */
    private int report(double stepLength) {
      callbacks.guard(
          () -> {
            system.evaluate(point, residuals);
            system.report(residuals, stepLength);
          });
      return callbacks.isSound() ? 1 : 0;
    }

    private double[] evaluate(Pointer x) {
      x.read(0, point, 0, point.length);
      Arrays.setAll(point, j -> point[j] * sizes[j]);
      system.evaluate(point, residuals);
      double[] weights = system.weights();
      Arrays.setAll(residuals, i -> residuals[i] * weights[i]);
      return residuals;
    }

    private double[] jacobian(Pointer x) {
      evaluate(x);
      double[] values = system.jacobian().toRows().values;
      for (int i = 0; i < point.length; i++) {
        for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
          values[k] *= system.weights()[i] * sizes[pattern.columns[k]];
        }
      }
      return values;
    }

    private int writePattern(Pointer rows, Pointer columns) {
      int[] rowOf = new int[pattern.columns.length];
      for (int i = 0; i < point.length; i++) {
        Arrays.fill(rowOf, pattern.rowStart[i], pattern.rowStart[i + 1], i);
      }
      rows.write(0, rowOf, 0, rowOf.length);
      columns.write(0, pattern.columns, 0, rowOf.length);
      return 1;
    }
  }
}
