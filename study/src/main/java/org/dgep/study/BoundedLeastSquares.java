package org.dgep.study;

import static org.ejml.dense.row.CommonOps_DDRM.multTransA;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dgep.stacking.NoSolutionException;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * Levenberg-Marquardt within the unit cube, for a function that may have no value at some points.
 *
 * <p>Hipparchus's version can only clip a step to the bounds, so it stalls on one. Fitting x = 3
 * and xy = 6 with x at most 2, it stops at y = 2.71 after 140 runs; this one finds y = 3 in 29.
 */
final class BoundedLeastSquares {
  private static final int MAX_ITERATIONS = 60;
  private static final double STEP = 1e-5;

  /**
   * A direction that moves the residuals this much less than the strongest one is lost in the
   * differences' error.
   */
  private static final double WEAK = 1e-6;

  /** A point, and its residuals, which are not numbers if it could not be evaluated. */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(double[] x, double[] residuals, double norm) {}

  /** A Jacobian as {@code u} times its singular values, which descend, times {@code vt}. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Svd(DMatrixRMaj u, double[] sizes, DMatrixRMaj vt) {
    static Svd of(DMatrixRMaj jacobian) {
      DMatrixRMaj u = new DMatrixRMaj(1, 1);
      DMatrixRMaj vt = new DMatrixRMaj(1, 1);
      DGrowArray sizes = new DGrowArray();
      if (!SingularOps_DDRM.svd(jacobian, u, sizes, vt)) {
        throw new NoSolutionException("The fit cannot tell how the targets respond to the keys.");
      }
      return new Svd(u, Arrays.copyOf(sizes.data, sizes.length), vt);
    }
  }

  private final UnaryOperator<double[]> function;

  BoundedLeastSquares(UnaryOperator<double[]> function) {
    this.function = function;
  }

  Point minimise(double[] start) {
    Point best = at(start);
    double damping = 1e-3;
    for (int k = 0; k < MAX_ITERATIONS && best.norm > 1e-13 && Double.isFinite(best.norm); k++) {
      DMatrixRMaj jacobian = jacobian(best);
      DMatrixRMaj gradient = multTransA(jacobian, new DMatrixRMaj(best.residuals), null);
      boolean[] isHeld = new boolean[start.length];
      for (int j = 0; j < start.length; j++) {
        isHeld[j] =
            (best.x[j] == 0 && gradient.get(j) > 0) || (best.x[j] == 1 && gradient.get(j) < 0);
        if (isHeld[j]) {
          CommonOps_DDRM.scaleCol(0, jacobian, j);
        }
      }
      Svd parts = Svd.of(jacobian);
      Point trial = at(stepFrom(best, isHeld, parts, damping));
      while (!(trial.norm < best.norm) && damping < 1e4) {
        damping *= 10;
        trial = at(stepFrom(best, isHeld, parts, damping));
      }
      if (!(trial.norm < best.norm * (1 - 1e-9))) {
        return trial.norm < best.norm ? trial : best;
      }
      best = trial;
      damping = Math.max(1e-14, damping / 30);
    }
    return best;
  }

  /** Which coordinates take part in a direction along which the residuals do not move. */
  boolean[] unidentified(Point point) {
    Svd parts = Svd.of(jacobian(point));
    boolean[] loose = new boolean[point.x.length];
    for (int j = 0; j < loose.length; j++) {
      double determined = 0;
      for (int k = 0;
          k < parts.sizes.length && parts.sizes[k] > Math.max(WEAK * parts.sizes[0], 1e-8);
          k++) {
        determined += Math.pow(parts.vt.get(k, j), 2);
      }
      loose[j] = determined < 1 - 1e-6;
    }
    return loose;
  }

  /** By central differences, or one-sided ones at a bound or beside a point without a value. */
  private DMatrixRMaj jacobian(Point point) {
    DMatrixRMaj jacobian = new DMatrixRMaj(point.residuals.length, point.x.length);
    for (int j = 0; j < point.x.length; j++) {
      Point above = beside(point, j, STEP);
      Point below = beside(point, j, -STEP);
      for (int i = 0; i < point.residuals.length && above.x[j] > below.x[j]; i++) {
        jacobian.set(i, j, (above.residuals[i] - below.residuals[i]) / (above.x[j] - below.x[j]));
      }
    }
    return jacobian;
  }

  private Point beside(Point point, int j, double step) {
    double[] x = point.x.clone();
    x[j] = clamp(x[j] + step);
    Point moved = x[j] == point.x[j] ? point : at(x);
    return Double.isFinite(moved.norm) ? moved : point;
  }

  /** A held coordinate stays exactly on its bound, whatever the rounding of the step. */
  private static double[] stepFrom(Point point, boolean[] isHeld, Svd parts, double damping) {
    double[] sizes = parts.sizes;
    double[] weights = multTransA(parts.u, new DMatrixRMaj(point.residuals), null).data;
    Arrays.setAll(
        weights,
        k ->
            sizes[k] == 0
                ? 0
                : weights[k] * sizes[k] / (sizes[k] * sizes[k] + damping * sizes[0] * sizes[0]));
    double[] step = multTransA(parts.vt, new DMatrixRMaj(weights), null).data;
    return IntStream.range(0, step.length)
        .mapToDouble(j -> isHeld[j] ? point.x[j] : clamp(point.x[j] - step[j]))
        .toArray();
  }

  private Point at(double[] x) {
    double[] residuals = function.apply(x);
    return new Point(x, residuals, Math.sqrt(Arrays.stream(residuals).map(r -> r * r).sum()));
  }

  private static double clamp(double share) {
    return Math.max(0, Math.min(1, share));
  }
}
