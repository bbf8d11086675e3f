package org.dgep.natives;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dgep.stacking.matrix.SparseRows;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.SquareSystem;
import org.jspecify.annotations.Nullable;

/**
 * Solves a square system with Ipopt, as constraints without an objective. Ipopt's tests are
 * absolute, so it sees each unknown and each equation over its size.
 */
final class Ipopt implements RootFinder {
  /** Two solves at once crash MUMPS, whose state is global. */
  private static final Object MUMPS = new Object();

  private static final double UNBOUNDED = 2e19;
  private static final int MAX_ITERATIONS = 40;

  /** Sizes stay fixed within a call, and those at its answer may call for another. */
  private static final int MAX_ROUNDS = 4;

  private static final int SOLVED = 0;
  private static final int ACCEPTABLE = 1;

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
      if (call.fault != null) {
        throw new IllegalStateException("A callback from Ipopt failed", call.fault);
      }
      iterations += Math.max(1, call.iterations);
      if (!hasConverged) {
        system.project(x);
        return iterations;
      }
    }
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

    /** JNA would swallow it, and Ipopt might still report success. */
    @Nullable Throwable fault;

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
          (n, at, isNew, result, user) -> answer(result, 1, () -> zeros);
      IpoptLibrary.Objective gradient =
          (n, at, isNew, result, user) -> answer(result, n, () -> zeros);
      IpoptLibrary.Constraints constraints =
          (n, at, isNew, m, g, user) -> answer(g, m, () -> evaluate(at));
      IpoptLibrary.Jacobian jacobian =
          (n, at, isNew, m, entries, rows, columns, values, user) ->
              values == null
                  ? writePattern(rows, columns)
                  : answer(values, entries, () -> jacobian(at));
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
      library.AddIpoptStrOption(problem, "sb", "yes");
      library.AddIpoptIntOption(problem, "print_level", 0);
      library.AddIpoptStrOption(problem, "option_file_name", "");
      library.AddIpoptStrOption(problem, "check_derivatives_for_naninf", "yes");
      library.AddIpoptStrOption(problem, "nlp_scaling_method", "none");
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
      try {
        system.evaluate(point, residuals);
        system.report(residuals, stepLength);
      } catch (RuntimeException | Error e) {
        fault = fault == null ? e : fault;
      }
      return fault == null ? 1 : 0;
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

    /**
     * Writes what the source computes, undefined values too: Ipopt then shortens its step or gives
     * up. Reporting a failed evaluation instead crashes version 3.11.
     */
    private int answer(Pointer target, int count, Supplier<double[]> source) {
      try {
        if (fault == null) {
          target.write(0, source.get(), 0, count);
          return 1;
        }
      } catch (RuntimeException | Error e) {
        fault = e;
      }
      // These bytes are not a number.
      target.setMemory(0, (long) Double.BYTES * count, (byte) -1);
      return 1;
    }
  }
}
