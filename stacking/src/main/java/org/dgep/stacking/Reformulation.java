package org.dgep.stacking;

import java.util.Arrays;
import java.util.List;
import org.dgep.stacking.CompiledModel.Pair;
import org.jspecify.annotations.Nullable;

/**
 * A stacked system with each complementarity condition written as one semismooth equation. It can
 * also be deformed into an easier problem, which the solver's strategies then undo step by step.
 */
final class Reformulation implements SquareSystem {
  private final StackedSystem system;
  private final List<Pair> pairs;
  private final int n;
  private final double[] weights;

  /** For each condition and period, the equation's slopes in its residual and in its unknown. */
  private final double[] residualSlopes;

  private final double[] unknownSlopes;
  private double error;

  /** The slopes of the last call of {@link #complement} in its two arguments. */
  private double slopeA;

  private double slopeB;

  /** Fischer-Burmeister's function, in place of the minimum, which is faster but less forgiving. */
  boolean isRounded;

  /** Asks for slack times residual to equal this, not zero. Needs {@link #isRounded}. */
  double smoothing;

  /** Subtracted from the residuals, if not null. */
  double @Nullable [] offsets;

  /** Each bounded unknown is pulled toward its value here, if not null. */
  double @Nullable [] centre;

  double pull;

  Reformulation(StackedSystem system) {
    this.system = system;
    pairs = system.model.pairs;
    n = system.n;
    weights = new double[system.size()];
    residualSlopes = new double[pairs.size() * system.periods];
    unknownSlopes = new double[residualSlopes.length];
    Arrays.fill(weights, 1);
  }

  /** Undoes every deformation. */
  void restore() {
    smoothing = 0;
    offsets = null;
    centre = null;
    pull = 0;
  }

  @Override
  public int size() {
    return weights.length;
  }

  @Override
  public void evaluate(double[] x, double[] residuals) {
    system.evaluate(x);
    reformulate(residuals);
  }

  @Override
  public void reweigh(double[] residuals) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 1 / system.scales[i];
    }
    if (!pairs.isEmpty()) {
      reformulate(residuals);
    }
    error = 0;
    for (int i = 0; i < weights.length && !Double.isNaN(error); i++) {
      double relative = Math.abs(residuals[i]) * weights[i];
      if (!(relative <= error)) {
        error = relative;
      }
    }
    // Fischer-Burmeister's function can be as little as 2 - sqrt(2) times the violation.
    error *= isRounded ? 2 : 1;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double error() {
    return error;
  }

  @Override
  public StackedMatrix jacobian() {
    StackedMatrix jacobian = system.jacobian();
    BlockPattern pattern = jacobian.pattern;
    for (int p = 0, slot = 0; p < pairs.size(); p++) {
      Pair pair = pairs.get(p);
      for (int t = 0; t < system.periods; t++, slot++) {
        int base = t * pattern.entries();
        double slope = residualSlopes[slot];
        for (int k = pattern.rowStart[pair.row()];
            slope != 1 && k < pattern.rowStart[pair.row() + 1];
            k++) {
          jacobian.values[base + k] = Intrinsics.gate(slope, jacobian.values[base + k]);
        }
        jacobian.values[base + pair.entry()] += unknownSlopes[slot];
      }
    }
    return jacobian;
  }

  @Override
  public void project(double[] x) {
    for (Pair pair : pairs) {
      for (int i = pair.unknown(); i < x.length; i += n) {
        x[i] = Math.max(system.lower(pair), Math.min(system.upper(pair), x[i]));
      }
    }
  }

  private void reformulate(double[] residuals) {
    System.arraycopy(system.residuals, 0, residuals, 0, residuals.length);
    if (offsets != null) {
      Vectors.addMultiple(residuals, -1, offsets, 0);
    }
    for (int p = 0, slot = 0; p < pairs.size(); p++) {
      Pair pair = pairs.get(p);
      for (int t = 0; t < system.periods; t++) {
        reformulate(pair, t, slot++, residuals);
      }
    }
  }

  private void reformulate(Pair pair, int t, int slot, double[] residuals) {
    int row = t * n + pair.row();
    double x = system.unknown(t, pair.unknown());
    double value = residuals[row] * weights[row];
    if (!Double.isFinite(value)) {
      return;
    }
    double inResidual = 1;
    double inUnknown = 0;
    if (centre != null) {
      value += pull * (x - centre[t * n + pair.unknown()]);
      inUnknown = pull;
    }
    if (system.upper(pair) < Double.POSITIVE_INFINITY) {
      value = -complement(system.upper(pair) - x, -value);
      inResidual *= slopeB;
      inUnknown = slopeA + slopeB * inUnknown;
    }
    if (system.lower(pair) > Double.NEGATIVE_INFINITY) {
      value = complement(x - system.lower(pair), value);
      inResidual *= slopeB;
      inUnknown = slopeA + slopeB * inUnknown;
    }
    residuals[row] = value / weights[row];
    residualSlopes[slot] = inResidual;
    unknownSlopes[slot] = inUnknown / weights[row];
  }

  /** Zero exactly when both are non-negative and one is zero. */
  private double complement(double a, double b) {
    if (!isRounded) {
      // At a tie the equation counts, so that a change can spread over all periods in one step.
      slopeA = a < b ? 1 : 0;
      slopeB = 1 - slopeA;
      return Math.min(a, b);
    }
    double root = Math.sqrt(a * a + b * b + 2 * smoothing);
    slopeA = root == 0 ? 0.5 : 1 - a / root;
    slopeB = root == 0 ? 0.5 : 1 - b / root;
    // The plain form cancels when one is huge, and would pass a false solution.
    return a + b > 0 ? 2 * (a * b - smoothing) / (a + b + root) : a + b - root;
  }
}
