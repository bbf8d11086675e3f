package org.dgep.stacking.nonlinear;

import java.util.List;
import org.dgep.stacking.kernel.Intrinsics;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.system.CompiledModel.Pair;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.util.Vectors;

/**
 * A stacked system with each complementarity condition written as one semismooth equation. It may
 * be deformed into an easier problem. Its residuals steer a method; the {@link Verifier} judges.
 */
public final class Reformulation implements SquareSystem {
  private final Sizes sizes;
  private final Deformation deformation;
  private final Trace trace;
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

  public Reformulation(Sizes sizes, Deformation deformation, Trace trace) {
    this.sizes = sizes;
    this.deformation = deformation;
    this.trace = trace;
    system = sizes.system;
    pairs = system.model.pairs;
    n = system.n;
    weights = sizes.weights;
    residualSlopes = new double[pairs.size() * system.periods];
    unknownSlopes = new double[residualSlopes.length];
  }

  /** The Jacobian of the undeformed problem at the last point evaluated, for the caller to keep. */
  public static StackedMatrix jacobianOf(Sizes sizes, Deformation form) {
    Reformulation equations = new Reformulation(sizes, form, Trace.NONE);
    equations.reweigh(new double[equations.size()]);
    return equations.jacobian().slice(0, sizes.system.periods);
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
    sizes.measure();
    if (!pairs.isEmpty()) {
      reformulate(residuals);
    }
    double largest = Vectors.weightedMax(residuals, weights);
    // Fischer-Burmeister's function can be as little as 2 - sqrt(2) times the violation.
    error = deformation.isRounded && !pairs.isEmpty() ? 2 * largest : largest;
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
  public double[] sizes() {
    double[] all = new double[size()];
    for (int t = 0; t < system.periods; t++) {
      for (int j = 0; j < n; j++) {
        all[t * n + j] = sizes.working(t, j);
      }
    }
    return all;
  }

  @Override
  public boolean isLinear() {
    return system.model.isLinear && pairs.isEmpty();
  }

  @Override
  public void report(double[] residuals, double stepLength) {
    trace.iteration(sizes, residuals, stepLength);
  }

  @Override
  public StackedMatrix jacobian() {
    StackedMatrix jacobian = pairs.isEmpty() ? system.jacobian() : system.takeJacobian();
    System.arraycopy(sizes.typical, 0, jacobian.magnitudes, 0, n);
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

  /** Zeroes the rows in which a bound stands in for the equation. */
  public void zeroAtBounds(double[] rows) {
    for (int slot = 0; slot < residualSlopes.length; slot++) {
      if (residualSlopes[slot] == 0) {
        rows[slot % system.periods * n + pairs.get(slot / system.periods).row()] = 0;
      }
    }
  }

  @Override
  public void project(double[] x) {
    for (Pair pair : pairs) {
      for (int t = 0, i = pair.unknown(); i < x.length; t++, i += n) {
        x[i] = Math.max(system.lower(t, pair), Math.min(system.upper(t, pair), x[i]));
      }
    }
  }

  private void reformulate(double[] residuals) {
    System.arraycopy(system.residuals, 0, residuals, 0, residuals.length);
    if (deformation.offsets != null) {
      Vectors.addMultiple(residuals, -1, deformation.offsets, 0);
    }
    // Slack and residual cannot be compared before they have sizes, which reweigh then gives them.
    for (int p = 0, slot = 0; p < pairs.size() && sizes.isStarted(); p++) {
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
    double size = sizes.typical[pair.unknown()];
    double lower = system.lower(t, pair);
    double upper = system.upper(t, pair);
    double inResidual = 1;
    double inUnknown = 0;
    if (deformation.centre != null) {
      value += deformation.pull * (x - deformation.centre[t * n + pair.unknown()]) / size;
      inUnknown = deformation.pull;
    }
    if (lower == upper) {
      // Bounds that meet fix the unknown, even where its equation holds and has no slope.
      value = (x - lower) / size;
      inResidual = 0;
      inUnknown = 1;
    } else if (upper < Double.POSITIVE_INFINITY) {
      value = -complement((upper - x) / size, -value);
      inResidual *= slopeB;
      inUnknown = slopeA + slopeB * inUnknown;
    }
    if (lower > Double.NEGATIVE_INFINITY && lower != upper) {
      value = complement((x - lower) / size, value);
      inResidual *= slopeB;
      inUnknown = slopeA + slopeB * inUnknown;
    }
    residuals[row] = value / weights[row];
    residualSlopes[slot] = inResidual;
    unknownSlopes[slot] = inUnknown / size / weights[row];
  }

  /** Zero exactly when both are non-negative and one is zero. */
  private double complement(double a, double b) {
    if (!deformation.isRounded) {
      // At a tie the equation counts, so that a change can spread over all periods in one step.
      slopeA = a < b ? 1 : 0;
      slopeB = 1 - slopeA;
      return Math.min(a, b);
    }
    double smoothing = deformation.smoothing;
    double root = Math.sqrt(a * a + b * b + 2 * smoothing);
    slopeA = root == 0 ? 0.5 : 1 - a / root;
    slopeB = root == 0 ? 0.5 : 1 - b / root;
    // The plain form cancels when one is huge, and would pass a false solution.
    return a + b > 0 ? 2 * (a * b - smoothing) / (a + b + root) : a + b - root;
  }
}
