package org.dgep.stacking.optimise;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.SquareSystem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A general solver for tiny quadratic programs, by brute force: it solves the first-order
 * conditions for every set of limits that might bind. Like Ipopt, it stops just inside a bound.
 */
final class ActiveSets implements RootFinder, Nlp.Minimiser {
  static final SolverOptions OPTIONS = new SolverOptions("active sets", ActiveSets::new, 1e-10, 1);

  @Override
  public Nlp.Answer minimise(Nlp nlp, @Nullable Consumer<String> trace) {
    double[] start = nlp.start();
    int n = start.length;
    int m = nlp.constraintBounds()[0].length;
    double[] lower = joined(nlp.constraintBounds()[0], nlp.variableBounds()[0]);
    double[] upper = joined(nlp.constraintBounds()[1], nlp.variableBounds()[1]);
    for (int set = 0; set < 1 << (m + n); set++) {
      int bits = set;
      int[] active = IntStream.range(0, m + n).filter(i -> (bits >> i & 1) == 1).toArray();
      double[] levels =
          Arrays.stream(active).mapToDouble(i -> finite(lower[i], upper[i])).toArray();
      if (!Arrays.stream(levels).allMatch(Double::isFinite)) {
        continue;
      }
      double[] x = start.clone();
      double[] duals = new double[m + n];
      boolean isBest = solves(nlp, active, levels, x, duals) && Double.isFinite(nlp.objective(x));
      double[] values = joined(nlp.constraints(x), x);
      for (int i = 0; i < m + n; i++) {
        isBest &= values[i] > lower[i] - 1e-9 && values[i] < upper[i] + 1e-9;
        isBest &= duals[i] == 0 || Double.isFinite(duals[i] > 0 ? upper[i] : lower[i]);
      }
      if (isBest) {
        double[] own = Arrays.copyOfRange(duals, m, m + n);
        Arrays.setAll(x, j -> x[j] - 1e-9 * Math.signum(own[j]));
        return new Nlp.Answer(
            x,
            Arrays.copyOf(duals, m),
            Arrays.stream(own).map(dual -> Math.max(0, -dual)).toArray(),
            Arrays.stream(own).map(dual -> Math.max(0, dual)).toArray(),
            1,
            true);
      }
    }
    return new Nlp.Answer(start, new double[m], new double[n], new double[n], 1, false);
  }

  /** Newton's method, with the active constraints and variables at their levels. */
  private static boolean solves(
      Nlp nlp, int[] active, double[] levels, double[] x, double[] duals) {
    int n = x.length;
    int m = duals.length - n;
    for (int iteration = 0; iteration < 2; iteration++) {
      DMatrixRMaj slopes = dense(m + n, n, nlp.jacobianPlaces(), nlp.jacobian(x));
      IntStream.range(0, n).forEach(j -> slopes.set(m + j, j, 1));
      DMatrixRMaj matrix = hessian(nlp, x, 1, Arrays.copyOf(duals, m), n + active.length);
      DMatrixRMaj side = new DMatrixRMaj(Arrays.copyOf(nlp.gradient(x), n + active.length));
      double[] values = joined(nlp.constraints(x), x);
      for (int k = 0; k < active.length; k++) {
        side.set(n + k, values[active[k]] - levels[k]);
        for (int j = 0; j < n; j++) {
          matrix.set(n + k, j, slopes.get(active[k], j));
          matrix.set(j, n + k, slopes.get(active[k], j));
        }
      }
      DMatrixRMaj step = side.createLike();
      if (!CommonOps_DDRM.solve(matrix, side, step)) {
        return false;
      }
      Arrays.setAll(x, j -> x[j] - step.get(j));
      IntStream.range(0, active.length).forEach(k -> duals[active[k]] = -step.get(n + k));
    }
    return true;
  }

  /** The whole symmetric matrix, in the corner of one of this size. */
  static DMatrixRMaj hessian(Nlp nlp, double[] x, double factor, double[] multipliers, int size) {
    DMatrixRMaj matrix =
        dense(size, size, nlp.hessianPlaces(), nlp.hessian(x, factor, multipliers));
    for (int k = 0; k < size * size; k++) {
      if (k % size < k / size) {
        matrix.add(k % size, k / size, matrix.get(k));
      }
    }
    return matrix;
  }

  static DMatrixRMaj dense(int rows, int columns, int[][] places, double[] values) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    IntStream.range(0, values.length)
        .forEach(k -> matrix.add(places[0][k], places[1][k], values[k]));
    return matrix;
  }

  private static double finite(double lower, double upper) {
    return Double.isFinite(lower) ? lower : upper;
  }

  private static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  @Override
  public int improve(SquareSystem system, double[] x, double tolerance) {
    throw new AssertionError("The engine's own method finishes a general solver's answer");
  }

  @Override
  public void close() {}
}
