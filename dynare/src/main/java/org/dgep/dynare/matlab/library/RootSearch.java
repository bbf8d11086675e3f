package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.dgep.stacking.linear.StackedLu;
import org.dgep.stacking.nonlinear.Newton;
import org.dgep.stacking.util.Vectors;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/** Tries one method after another from the guess, until a point passes the {@link RootCheck}. */
final class RootSearch {
  private static final double TOLERANCE = 1e-15;
  private static final int MOST_PASSES = 6;
  private static final int MOST_TRIALS = 300;

  /** An unknown that shrinks to this share in one pass may be on its way to zero. */
  private static final double VANISHING = 1e-6;

  private static final int MOST_POLISHED = 10;
  private static final int MOST_PINNED = 4;

  private final Sought sought;
  private final boolean isPinned;
  private double[] best;

  /** A pinned search is part of the test for a plateau, and makes no such test itself. */
  RootSearch(Sought sought, boolean isPinned) {
    this.sought = sought;
    this.isPinned = isPinned;
    best = sought.start();
  }

  boolean findsRoot() {
    return reaches(UnaryOperator.identity())
        || reaches(this::leastSquares)
        || reachesChangeOfSign()
        || (best.length <= MOST_POLISHED && accepts(polished(best)));
  }

  /** The root, or else the point with the least residuals. */
  double[] best() {
    return best;
  }

  /** Each pass takes its units from where the last one ended. */
  private boolean reaches(UnaryOperator<double[]> approach) {
    double[] x = sought.start();
    for (int pass = 0; pass < MOST_PASSES && Vectors.isFinite(sought.at(x)); pass++) {
      double[] from = x;
      double[] to = newton(approach.apply(from));
      double[] rounded = to.clone();
      Arrays.setAll(
          rounded,
          j -> Math.abs(to[j]) < VANISHING * Math.abs(from[j] == 0 ? 1 : from[j]) ? 0 : to[j]);
      if (accepts(to) || (!Arrays.equals(rounded, to) && accepts(newton(rounded)))) {
        return true;
      }
      if (!(miss(to) < miss(from) / 2)) {
        break;
      }
      x = to;
    }
    return false;
  }

  private double[] newton(double[] from) {
    double[] x = from.clone();
    try (Newton newton = new Newton(new StackedLu())) {
      BlackBox system = new BlackBox(sought, x);
      newton.improve(system, x, TOLERANCE);
      if (system.isBelowItsUnits(x)) {
        newton.improve(new BlackBox(sought, x), x, TOLERANCE);
      }
    }
    return x;
  }

  /** Its trust region copes with a poor guess and with a singular Jacobian. */
  private double[] leastSquares(double[] from) {
    BlackBox system = new BlackBox(sought, from);
    double[][] reached = {from};
    double[] weights = system.weightsAt(from);
    try {
      return new LevenbergMarquardtOptimizer()
          .optimize(
              new LeastSquaresBuilder()
                  .model(
                      x -> times(sought.at(x), weights),
                      x -> {
                        reached[0] = x;
                        double[][] rows = system.slopesAt(x);
                        Arrays.setAll(
                            rows, i -> Arrays.stream(rows[i]).map(d -> d * weights[i]).toArray());
                        return rows;
                      })
                  .target(new double[from.length])
                  .start(from)
                  .lazyEvaluation(true)
                  .maxEvaluations(MOST_TRIALS)
                  .maxIterations(MOST_TRIALS)
                  .build())
          .getPoint()
          .toArray();
    } catch (MathRuntimeException e) {
      return reached[0];
    }
  }

  private boolean reachesChangeOfSign() {
    if (best.length > 1) {
      return false;
    }
    SignChange.Found found = new SignChange(sought).around();
    best = found.isRoot() ? new double[] {found.x()} : best;
    return found.isRoot();
  }

  private boolean accepts(double[] x) {
    boolean holds = RootCheck.holds(sought, x) && (isPinned || x.length == 1 || !isOnPlateau(x));
    best = holds || miss(x) < miss(best) ? x : best;
    return holds;
  }

  /** Rounding or a kink can stop Newton's method just short of a root that is only touched. */
  private double[] polished(double[] from) {
    double[] x = from;
    double least = miss(x);
    for (double share = 1e-7; share > 1e-16; share *= 0.7) {
      for (int k = 0; k < 2 * x.length; k++) {
        double[] trial = x.clone();
        trial[k / 2] *= k % 2 == 0 ? 1 - share : 1 + share;
        double there = miss(trial);
        x = there < least ? trial : x;
        least = there < least ? there : least;
      }
    }
    return x;
  }

  /**
   * Whether the equations meet only in a limit, as y = 1 - exp(-x) and y = 1 do. They then also
   * hold with an unknown further out, and not with it nearer the guess. An unknown that no equation
   * fixes can move both ways.
   */
  private boolean isOnPlateau(double[] x) {
    return new BlackBox(sought, x)
        .freeUnknownsAt(x)
        .limit(MOST_PINNED)
        .anyMatch(
            j -> {
              double guess = sought.start()[j];
              double back = Math.abs(guess - x[j]) > Math.abs(x[j]) / 2 ? guess : x[j] / 1000;
              return hasRootWith(x, j, 2 * x[j] - back) && !hasRootWith(x, j, back);
            });
  }

  private boolean hasRootWith(double[] x, int unknown, double value) {
    RootSearch search = new RootSearch(sought.pinned(x, unknown, value), true);
    return search.reaches(search::leastSquares);
  }

  private double miss(double[] x) {
    return Arrays.stream(sought.at(x)).reduce(0, Math::hypot);
  }

  private static double[] times(double[] values, double[] weights) {
    Arrays.setAll(values, i -> values[i] * weights[i]);
    return values;
  }
}
