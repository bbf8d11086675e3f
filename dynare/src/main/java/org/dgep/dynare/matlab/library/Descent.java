package org.dgep.dynare.matlab.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.stacking.util.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * Seeks a strict local minimum in any units. A point is one if nothing lower is found along any
 * unknown, along any axis of the curvature, or by a new simplex, and the function rises on both
 * sides of it along each unknown. Every trial that is lower becomes the point.
 */
final class Descent {
  private static final int MOST_ROUNDS = 200;
  private static final int TRIALS_PER_UNKNOWN = 200;
  private static final int MOST_WIDENINGS = 100;

  /**
   * Their sides, as shares of the unknowns. MATLAB starts with the first; kinks need the others.
   */
  private static final double[] SIMPLEXES = {0.05, -0.05, 1e-3, -1e-5};

  private static final int FEW_UNKNOWNS = 10;

  /** The first probe, as a share of an unknown, and for one that is zero. */
  private static final double PROBE = 1e-5;

  private static final double PROBE_OF_ZERO = 1e-30;

  /** Multiples of the rounding error: a change that is real, and one that gives a curvature. */
  private static final double REAL = 100;

  private static final double MEASURABLE = 1e7;

  /** An axis with this share of the unknowns' own curvature is flat. */
  private static final double FLAT = 1e-6;

  /** Ends a search that has used half of the steps left, so that the rest of the file can run. */
  private static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** The first rise on one side of the point, and whether the function goes on rising or ends. */
  private record Side(Matrix step, double rise, boolean goesOn, boolean isAtOnce) {
    boolean closes(Side other) {
      return goesOn || isCliff(other);
    }

    /** A sudden rise, such as a penalty makes, after which the function may be level. */
    boolean isCliff(Side other) {
      return isAtOnce && other.goesOn && rise > 1000 * other.rise;
    }
  }

  private final Sought sought;
  private final double low;
  private final double high;
  private final int size;
  private final double reserve;
  private double[] x;
  private double value = Double.POSITIVE_INFINITY;
  private double noise;

  /** The direction in which the last curvature was flat, if any. */
  private double[] flat = {};

  Descent(Sought sought, double low, double high) {
    this.sought = sought;
    this.low = low;
    this.high = high;
    x = sought.start();
    size = x.length;
    reserve = sought.budget.left() / 2;
  }

  double[] best() {
    return x;
  }

  boolean reachesMinimum() {
    try {
      at(x);
      if (Double.isFinite(low)) {
        searchInterval();
      } else {
        simplex(SIMPLEXES[0]);
      }
      return low == high || (settles() && isEnclosed() && !hasFlatFloor());
    } catch (Spent e) {
      return false;
    }
  }

  /** Where rounding has levelled the slope down to an end, the minimum is that end. */
  private void searchInterval() {
    brent(t -> at(t), low, high, x[0]);
    for (double end : new double[] {low, high}) {
      if (end != x[0] && plain(end / 2 + x[0] / 2) == value && plain(end) == value) {
        x = new double[] {end};
      }
    }
  }

  private boolean settles() {
    for (int round = 0; round < MOST_ROUNDS && Double.isFinite(value); round++) {
      double before = value;
      sweep();
      int count = size == 1 ? 0 : size > FEW_UNKNOWNS ? 1 : SIMPLEXES.length;
      for (int k = 0; k < count && before - value <= REAL * noise; k++) {
        simplex(SIMPLEXES[k]);
      }
      if (before - value <= REAL * noise) {
        return Double.isFinite(value) && Vectors.isFinite(x);
      }
    }
    return false;
  }

  /**
   * Whether the function keeps rising on both sides along each unknown. Beside a pole, or in the
   * rounding of a plateau, it rises once and no further.
   */
  private boolean isEnclosed() {
    List<Side> cliffs = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      Side below = side(along(j, -probe(j)));
      Side above = side(along(j, probe(j)));
      if (!below.closes(above) || !above.closes(below)) {
        return false;
      }
      cliffs.addAll(
          below.isCliff(above)
              ? List.of(below)
              : above.isCliff(below) ? List.of(above) : List.of());
    }
    // No search here can follow a cliff that slants, so a point beside one is in doubt.
    for (Side back : cliffs) {
      for (Side on : cliffs) {
        double[] around = moved(moved(x, back.step.values, -1), on.step.values, 1e-3);
        if (!back.equals(on) && plain(around) - value < Math.min(on.rise, back.rise) / 1e4) {
          return false;
        }
      }
    }
    return true;
  }

  private Side side(double[] step) {
    for (int count = 0; count < MOST_WIDENINGS; count++) {
      double[] point = moved(x, step, Math.pow(4, count));
      double rise = plain(point) - value;
      if (rise > REAL * noise) {
        // A function that overflows far out on a plateau does not end there.
        boolean goesOn = Double.isInfinite(rise) && count == 0;
        for (int k = 1; k <= 4 && Double.isFinite(rise) && !goesOn; k++) {
          double[] further = moved(x, step, Math.pow(4, count + k));
          goesOn = plain(further) - value >= 10 * rise || isOutside(further);
        }
        return new Side(Matrix.row(step), rise, goesOn, count == 0);
      }
      if (isOutside(point)) {
        return new Side(Matrix.row(step), 0, count < 4, false);
      }
    }
    return new Side(Matrix.row(step), 0, false, false);
  }

  private boolean isOutside(double[] point) {
    return point[0] < low || point[0] > high;
  }

  /** Whether a search from either side of a flat axis ends as low, and elsewhere. */
  private boolean hasFlatFloor() {
    double[] found = x;
    double[] axis = flat;
    double level = value;
    double margin = REAL * noise;
    double share =
        IntStream.range(0, axis.length)
            .mapToDouble(
                j -> Math.abs(axis[j]) / (Math.abs(found[j]) + Math.abs(sought.start()[j])))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    boolean goesOn = false;
    try {
      for (int side = -1; side <= 1 && axis.length > 0 && !goesOn; side += 2) {
        double[] from = moved(found, axis, side / share / 10);
        x = from;
        value = plain(from);
        settles();
        goesOn =
            value <= level + margin + REAL * noise
                && distance(x, found) > distance(from, found) / 2;
      }
    } finally {
      x = found;
      value = level;
    }
    return goesOn;
  }

  private void simplex(double share) {
    double[][] corners = new double[size + 1][];
    corners[0] = x;
    for (int j = 0; j < size; j++) {
      corners[j + 1] = moved(x, along(j, Math.abs(x[j]) < Double.MIN_NORMAL ? 0.005 : x[j]), share);
    }
    try {
      new SimplexOptimizer(1e-15, Double.MIN_NORMAL)
          .optimize(
              new MaxEval(TRIALS_PER_UNKNOWN * size),
              new ObjectiveFunction(this::at),
              GoalType.MINIMIZE,
              new InitialGuess(x),
              new NelderMeadSimplex(corners));
    } catch (MathRuntimeException e) {
      // It is out of trials, and its best one is kept.
    }
  }

  private void sweep() {
    measureNoise();
    for (int j = 0; j < size; j++) {
      preferZero(j);
      searchLine(along(j, probe(j)));
    }
    flat = new double[0];
    if (size > 1) {
      searchAxes();
    }
    measureNoise();
  }

  /** Steps that are shares of an unknown never reach zero, so a tiny one is tried there. */
  private void preferZero(int j) {
    double guess = Math.abs(sought.start()[j]);
    double[] rounded = moved(x, along(j, x[j]), -1);
    if (x[j] != 0 && Math.abs(x[j]) < 1e-6 * (guess == 0 ? 1 : guess) && at(rounded) <= value) {
      x = within(rounded);
    }
  }

  /** Goes out on each side as far as the first rise, and then closes in. */
  private void searchLine(double[] step) {
    double[] from = x;
    double level = value;
    double[] ends = new double[2];
    double lowest = 0;
    for (int k = 0; k < 2; k++) {
      double least = level;
      double t = 2 * k - 1;
      boolean rises = Arrays.equals(within(moved(from, step, t)), from);
      for (int count = 0; !rises && count < MOST_WIDENINGS; count++, t *= 4) {
        double before = value;
        double there = at(moved(from, step, t));
        ends[k] = t;
        lowest = there < before ? t : lowest;
        rises = there > least + REAL * Math.max(noise, Math.ulp(least));
        least = Math.min(least, there);
      }
    }
    brent(
        t -> at(moved(from, step, t)),
        lowest > 1 ? lowest / 4 : ends[0],
        lowest < -1 ? lowest / 4 : ends[1],
        lowest);
  }

  /** On a quadratic, searching along the axes of the curvature is Newton's method. */
  private void searchAxes() {
    double[] from = x;
    double level = value;
    double[] steps = new double[size];
    double[] bends = new double[size];
    for (int j = 0; j < size; j++) {
      steps[j] = probe(j) / 4;
      for (int count = 0;
          !(Math.abs(bends[j]) > MEASURABLE * noise) && count < MOST_WIDENINGS;
          count++) {
        steps[j] *= 4;
        bends[j] = bend(from, along(j, steps[j]), level);
      }
    }
    double[][] curvature = new double[size][size];
    double[] roots = Arrays.stream(bends).map(bend -> Math.sqrt(Math.abs(bend))).toArray();
    for (int j = 0; j < size; j++) {
      curvature[j][j] = Math.signum(bends[j]);
      for (int k = 0;
          k < j && roots[j] * roots[k] > 0 && Double.isFinite(bends[j] + bends[k]);
          k++) {
        double both = bend(from, moved(along(j, steps[j]), along(k, steps[k]), 1), level);
        double mixed = (both - bends[j] - bends[k]) / 2 / roots[j] / roots[k];
        curvature[j][k] = Double.isFinite(mixed) ? mixed : 0;
        curvature[k][j] = curvature[j][k];
      }
    }
    if (!Arrays.stream(bends).allMatch(bend -> Double.isFinite(bend) && bend != 0)) {
      return;
    }
    sought.budget.cells(10.0 * size * size * size);
    EigenDecomposition_F64<DMatrixRMaj> axes = DecompositionFactory_DDRM.eig(size, true, true);
    if (!axes.decompose(new DMatrixRMaj(curvature))) {
      return;
    }
    double unit = Arrays.stream(roots).min().orElse(0);
    for (int k :
        Searches.order(size, Comparator.comparingDouble(j -> -axes.getEigenvalue(j).real))) {
      double[] axis = axes.getEigenVector(k).data;
      Arrays.setAll(axis, j -> axis[j] * steps[j] * unit / roots[j]);
      searchLine(axis);
      flat = Math.abs(axes.getEigenvalue(k).real) < FLAT ? axis : flat;
    }
  }

  private double bend(double[] from, double[] step, double level) {
    return (plain(moved(from, step, 1)) - level) + (plain(moved(from, step, -1)) - level);
  }

  /** What the last digits of the unknowns do to the value. */
  private void measureNoise() {
    noise = Math.ulp(value);
    for (int j = 0; j < size; j++) {
      for (int digits = 1; digits < 8; digits += 3) {
        double change = rise(j, digits * Math.ulp(x[j]));
        noise = Double.isFinite(change) ? Math.max(noise, change) : noise;
      }
    }
  }

  /** The change on the side where it is less, since the other may be a cliff. */
  private double rise(int j, double move) {
    return Math.min(
        Math.abs(plain(moved(x, along(j, move), 1)) - value),
        Math.abs(plain(moved(x, along(j, move), -1)) - value));
  }

  private static void brent(UnivariateFunction function, double from, double to, double start) {
    try {
      new BrentOptimizer(1e-12, Math.max(1e-13 * (to - from), Double.MIN_NORMAL))
          .optimize(
              new MaxEval(TRIALS_PER_UNKNOWN),
              new UnivariateObjectiveFunction(function),
              GoalType.MINIMIZE,
              new SearchInterval(from, to, start));
    } catch (MathRuntimeException e) {
      // The interval is one point, or it is out of trials. Its best one is kept.
    }
  }

  private double at(double... point) {
    double there = plain(point);
    if (there < value) {
      value = there;
      x = within(point);
    }
    return there;
  }

  /** Infinite where it is undefined. It leaves the point where it is. */
  private double plain(double... point) {
    if (sought.budget.left() < reserve) {
      throw new Spent();
    }
    double there = sought.at(within(point))[0];
    return Double.isNaN(there) ? Double.POSITIVE_INFINITY : there;
  }

  private double[] within(double[] point) {
    return Arrays.stream(point).map(u -> Math.max(low, Math.min(high, u))).toArray();
  }

  private double probe(int j) {
    return x[j] == 0 ? PROBE_OF_ZERO : PROBE * Math.abs(x[j]);
  }

  private double[] along(int j, double length) {
    double[] step = new double[size];
    step[j] = length;
    return step;
  }

  private static double[] moved(double[] from, double[] step, double times) {
    return IntStream.range(0, from.length).mapToDouble(j -> from[j] + times * step[j]).toArray();
  }

  private static double distance(double[] a, double[] b) {
    return Arrays.stream(moved(a, b, -1)).reduce(0, Math::hypot);
  }
}
