package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.nonlinear.SquareSystem;
import org.dgep.stacking.util.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;

/**
 * Equations that can only be evaluated, with a Jacobian by differences that finds its own units.
 */
final class BlackBox implements SquareSystem {
  private static final double STEP = 1e-7;

  /** A change that is no larger a share of its residual may be rounding. */
  private static final double VISIBLE = 1e-12;

  private static final double RESCALING = 1e3;
  private static final int MOST_RESCALINGS = 12;

  private final Sought sought;
  private final int size;
  private final StackedMatrix jacobian;
  private final double[] weights;

  /** No unknown counts as smaller than this, so that it can pass through zero. */
  private final double[] floors;

  private double[] point = {};
  private double[] values = {};

  /** Where the Jacobian was last taken. */
  private double[] differentiated = {};

  BlackBox(Sought sought, double[] start) {
    this.sought = sought;
    size = start.length;
    jacobian =
        new StackedMatrix(
            new BlockPattern(
                IntStream.rangeClosed(0, size).map(i -> i * size).toArray(),
                IntStream.range(0, size * size).map(k -> k % size).toArray()),
            1);
    weights = new double[size];
    floors = new double[size];
    evaluate(start, new double[size]);
    Arrays.setAll(floors, j -> start[j] == 0 ? sizeOfZero(j) : Math.abs(start[j]) / RESCALING);
  }

  /** Whether an unknown has become so small that its last digits were not measured. */
  boolean isBelowItsUnits(double[] x) {
    return IntStream.range(0, size).anyMatch(j -> x[j] != 0 && Math.abs(x[j]) < floors[j] / 10);
  }

  double[] weightsAt(double[] x) {
    evaluate(x, new double[size]);
    reweigh(values);
    return weights.clone();
  }

  double[][] slopesAt(double[] x) {
    evaluate(x, new double[size]);
    double[] all = jacobian().values;
    return IntStream.range(0, size)
        .mapToObj(i -> Arrays.copyOfRange(all, i * size, (i + 1) * size))
        .toArray(double[][]::new);
  }

  /** Whether Newton's step would move no unknown by more than this share of its size. */
  boolean hasShortStep(double[] x, double share) {
    DMatrixRMaj step = new DMatrixRMaj(size, 1);
    double[] start = sought.start();
    return CommonOps_DDRM.solve(new DMatrixRMaj(slopesAt(x)), new DMatrixRMaj(values), step)
        && IntStream.range(0, size)
            .allMatch(
                j ->
                    Math.abs(step.get(j))
                        <= share * Math.max(jacobian.magnitudes[j], STEP * Math.abs(start[j])));
  }

  /** The unknowns whose effect the others can undo, as where the Jacobian is singular. */
  IntStream freeUnknownsAt(double[] x) {
    double[] scale = weightsAt(x);
    double[] sizes = sizes();
    DMatrixRMaj scaled = new DMatrixRMaj(slopesAt(x));
    CommonOps_DDRM.multRows(scale, scaled);
    CommonOps_DDRM.multCols(scaled, sizes);
    QRPDecomposition_F64<DMatrixRMaj> factors = DecompositionFactory_DDRM.qrp(size, size);
    sought.budget.cells((double) size * size * size / 16);
    if (!factors.decompose(scaled)) {
      return IntStream.empty();
    }
    DMatrixRMaj triangle = factors.getR(null, false);
    return IntStream.range(0, size)
        .filter(k -> Math.abs(triangle.get(k, k)) < 10 * STEP)
        .map(k -> factors.getColPivots()[k]);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void evaluate(double[] x, double[] residuals) {
    values = Arrays.equals(x, point) ? values : sought.at(x);
    point = x.clone();
    System.arraycopy(values, 0, residuals, 0, size);
  }

  /** A residual is measured against what the unknowns contribute to it. */
  @Override
  public void reweigh(double[] residuals) {
    double[] slopes = (differentiated.length == 0 ? jacobian() : jacobian).values;
    double[] sizes = sizes();
    for (int i = 0; i < size; i++) {
      double terms = Math.abs(values[i]);
      for (int j = 0; j < size; j++) {
        terms += Math.abs(slopes[i * size + j]) * sizes[j];
      }
      weights[i] = terms > Double.MIN_NORMAL ? 1 / terms : 1;
    }
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double error() {
    return IntStream.range(0, size)
        .mapToDouble(i -> Math.abs(values[i]) * weights[i])
        .max()
        .orElse(0);
  }

  @Override
  public double[] sizes() {
    return IntStream.range(0, size)
        .mapToDouble(j -> Math.max(Math.abs(point[j]), floors[j]))
        .toArray();
  }

  /** Steps grow until each unknown has changed a residual, and each residual has changed. */
  @Override
  public StackedMatrix jacobian() {
    if (Arrays.equals(point, differentiated)) {
      return jacobian;
    }
    double[] sizes = sizes();
    double share = firstShare(sizes);
    differentiated = point;
    Arrays.fill(jacobian.values, 0);
    System.arraycopy(sizes, 0, jacobian.magnitudes, 0, size);
    boolean[] acts = new boolean[size];
    boolean[] responds = new boolean[size];
    for (int round = 0; round < MOST_RESCALINGS; round++, share *= RESCALING) {
      boolean allRespond = IntStream.range(0, size).allMatch(i -> responds[i] || values[i] == 0);
      for (int j = 0; j < size; j++) {
        if (!acts[j] || !allRespond) {
          boolean isSeen = difference(j, share * sizes[j], responds);
          jacobian.magnitudes[j] *= isSeen && !acts[j] ? Math.max(1, share / STEP) : 1;
          acts[j] |= isSeen;
        }
      }
    }
    return jacobian;
  }

  @Override
  public boolean isLinear() {
    return false;
  }

  @Override
  public void report(double[] residuals, double stepLength) {}

  @Override
  public void project(double[] x) {}

  /** Beside a multiple root the slope changes within the usual step, so follow the last move. */
  private double firstShare(double[] sizes) {
    double moved =
        IntStream.range(0, differentiated.length)
            .mapToDouble(j -> Math.abs(point[j] - differentiated[j]) / sizes[j])
            .max()
            .orElse(1);
    return Math.max(1e-15, Math.min(STEP, moved / 100));
  }

  /** Fills the gaps in a column, and tells whether any residual has changed. */
  private boolean difference(int j, double step, boolean[] responds) {
    sought.budget.cells((double) size * size / 32);
    double[] moved = point.clone();
    moved[j] += step;
    double[] there = sought.at(moved);
    if (!Vectors.isFinite(there)) {
      moved[j] = point[j] - step;
      there = sought.at(moved);
    }
    boolean isSeen = false;
    for (int i = 0; i < size; i++) {
      double slope = (there[i] - values[i]) / (moved[j] - point[j]);
      if (Math.abs(there[i] - values[i]) > VISIBLE * Math.abs(values[i])
          && Double.isFinite(slope)) {
        jacobian.values[i * size + j] =
            jacobian.values[i * size + j] == 0 ? slope : jacobian.values[i * size + j];
        responds[i] = true;
        isSeen = true;
      }
    }
    return isSeen;
  }

  /** A guess of zero tells no unit. Take 1, or less if the usual step would not be small. */
  private double sizeOfZero(int j) {
    double unit = 1;
    for (int round = 0; round < MOST_RESCALINGS; round++, unit /= RESCALING) {
      double[] moved = point.clone();
      moved[j] = STEP * unit;
      double[] there = sought.at(moved);
      if (IntStream.range(0, size)
          .noneMatch(i -> values[i] != 0 && Math.abs(there[i] / values[i] - 1) > 0.01)) {
        break;
      }
    }
    return unit;
  }
}
