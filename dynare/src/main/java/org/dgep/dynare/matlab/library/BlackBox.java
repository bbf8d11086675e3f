package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.nonlinear.SquareSystem;
import org.dgep.stacking.util.Vectors;

/** Equations that can only be evaluated, with a Jacobian by differences. */
final class BlackBox implements SquareSystem {
  static final double TOLERANCE = 1e-13;

  private static final double STEP = 1e-7;

  private final int size;
  private final Budget budget;
  private final UnaryOperator<double[]> function;
  private final StackedMatrix jacobian;
  private final double[] weights;
  private double[] point = {};
  private double[] values = {};
  private boolean isDifferentiated;

  BlackBox(int size, Budget budget, UnaryOperator<double[]> function) {
    this.size = size;
    this.budget = budget;
    this.function = function;
    jacobian =
        new StackedMatrix(
            new BlockPattern(
                IntStream.rangeClosed(0, size).map(i -> i * size).toArray(),
                IntStream.range(0, size * size).map(k -> k % size).toArray()),
            1);
    weights = new double[size];
    Arrays.fill(weights, 1);
  }

  /** The largest one; infinite where it is undefined. */
  double residualAt(double[] x) {
    evaluate(x, new double[size]);
    return Double.isNaN(error()) ? Double.POSITIVE_INFINITY : error();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void evaluate(double[] x, double[] residuals) {
    point = x.clone();
    values = function.apply(point);
    isDifferentiated = false;
    System.arraycopy(values, 0, residuals, 0, size);
  }

  @Override
  public void reweigh(double[] residuals) {}

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double error() {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  @Override
  public double[] sizes() {
    return Arrays.stream(point).map(x -> x == 0 ? 1 : Math.max(Math.abs(x), 0.01)).toArray();
  }

  @Override
  public StackedMatrix jacobian() {
    double[] sizes = sizes();
    for (int j = 0; j < size && !isDifferentiated; j++) {
      budget.cells((double) size * size / 4);
      double[] moved = point.clone();
      moved[j] += STEP * sizes[j];
      double[] there = function.apply(moved);
      if (!Vectors.isFinite(there)) {
        moved[j] = point[j] - STEP * sizes[j];
        there = function.apply(moved);
      }
      for (int i = 0; i < size; i++) {
        jacobian.values[i * size + j] = (there[i] - values[i]) / (moved[j] - point[j]);
      }
      jacobian.magnitudes[j] = sizes[j];
    }
    isDifferentiated = true;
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
}
