package org.dgep.natives;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.SparseRows;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.SquareSystem;
import org.dgep.stacking.nonlinear.Trace;
import org.dgep.stacking.optimise.Nlp;
import org.jspecify.annotations.Nullable;

/**
 * Ipopt, to minimise, or to solve a square system as constraints without an objective. Ipopt's
 * tests are absolute, so it sees each unknown and each equation over its size.
 */
final class Ipopt implements RootFinder, Nlp.Minimiser {
  /** Sizes stay fixed within a call, and those at its answer may call for another. */
  private static final int MAX_ROUNDS = 4;

  private static final int SOLVED = 0;
  private static final int ACCEPTABLE = 1;
  private static final int TINY_STEP = 3;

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
      AsConstraints problem = new AsConstraints(system, x);
      Nlp.Answer answer =
          new IpoptCall(library, problem, problem)
              .solve(rootOptions(tolerance), Set.of(SOLVED, ACCEPTABLE));
      Arrays.setAll(x, j -> answer.x()[j] * problem.sizes[j]);
      iterations += Math.max(1, answer.iterations());
      if (!answer.hasConverged()) {
        system.project(x);
        return iterations;
      }
    }
  }

  @Override
  public Nlp.Answer minimise(Nlp problem, @Nullable Consumer<String> trace) {
    IpoptCall.Listener tracing =
        (count, step, primal, dual) -> {
          if (trace != null) {
            String worst = primal > dual ? "the constraints" : "the first-order conditions";
            trace.accept(Trace.line("ipopt", step, Math.max(primal, dual), worst));
          }
        };
    // Bounds are not relaxed, since a function may be undefined just beyond one.
    Map<String, Number> options = Map.of("max_iter", 500, "tol", 1e-10, "bound_relax_factor", 0.0);
    return new IpoptCall(library, problem, tracing)
        .solve(options, Set.of(SOLVED, ACCEPTABLE, TINY_STEP));
  }

  private static Map<String, Number> rootOptions(double tolerance) {
    return Map.ofEntries(
        // A step across the kink of a complementarity condition may have to raise the residual.
        Map.entry("accept_after_max_steps", 2),
        Map.entry("max_iter", 40),
        Map.entry("tol", 0.01 * tolerance),
        Map.entry("constr_viol_tol", 0.01 * tolerance),
        Map.entry("acceptable_tol", 0.3 * tolerance),
        Map.entry("acceptable_iter", 2));
  }

  @Override
  public void close() {}

  /** A square system, scaled. Its steps do not depend on the Hessian, which is left empty. */
  private static final class AsConstraints implements Nlp, IpoptCall.Listener {
    final double[] sizes;
    private final SquareSystem system;
    private final SparseRows pattern;

    /** The last point evaluated, in the system's own units. */
    private final double[] point;

    private final double[] residuals;

    AsConstraints(SquareSystem system, double[] start) {
      this.system = system;
      pattern = system.jacobian().toRows();
      sizes = system.sizes();
      point = start.clone();
      residuals = new double[start.length];
    }

    @Override
    public void iterated(int count, double stepLength, double primalError, double dualError) {
      if (count > 0) {
        system.evaluate(point, residuals);
        system.report(residuals, stepLength);
      }
    }

    @Override
    public double[] start() {
      return IntStream.range(0, point.length).mapToDouble(j -> point[j] / sizes[j]).toArray();
    }

    @Override
    public double[] constraints(double[] x) {
      Arrays.setAll(point, j -> x[j] * sizes[j]);
      system.evaluate(point, residuals);
      double[] weights = system.weights();
      Arrays.setAll(residuals, i -> residuals[i] * weights[i]);
      return residuals;
    }

    @Override
    public double[] jacobian(double[] x) {
      constraints(x);
      double[] values = system.jacobian().toRows().values;
      for (int i = 0; i < point.length; i++) {
        for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
          values[k] *= system.weights()[i] * sizes[pattern.columns[k]];
        }
      }
      return values;
    }

    @Override
    public int[][] jacobianPlaces() {
      int[] rows = new int[pattern.columns.length];
      for (int i = 0; i < point.length; i++) {
        Arrays.fill(rows, pattern.rowStart[i], pattern.rowStart[i + 1], i);
      }
      return new int[][] {rows, pattern.columns};
    }

    @Override
    public double[][] variableBounds() {
      double[][] bounds = new double[2][point.length];
      Arrays.fill(bounds[0], Double.NEGATIVE_INFINITY);
      Arrays.fill(bounds[1], Double.POSITIVE_INFINITY);
      return bounds;
    }

    @Override
    public double[][] constraintBounds() {
      return new double[2][point.length];
    }

    @Override
    public double objective(double[] x) {
      return 0;
    }

    @Override
    public double[] gradient(double[] x) {
      return new double[x.length];
    }

    @Override
    public int[][] hessianPlaces() {
      return new int[2][0];
    }

    @Override
    public double[] hessian(double[] x, double factor, double[] multipliers) {
      return new double[0];
    }
  }
}
