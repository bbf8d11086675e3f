package org.dgep.stacking.nonlinear;

import java.util.Arrays;
import org.dgep.stacking.linear.Preconditioner;
import org.dgep.stacking.util.Vectors;

/** Damped Newton's method. */
public final class Newton implements RootFinder {
  private static final int MAX_ITERATIONS = 60;

  /** Iterations that halve the residuals count against this limit only: exp(x) = 1e-30 takes 70. */
  private static final int MAX_WITH_PROGRESS = 200;

  /** Iterations without a clear fall in the residual that count as a stall. */
  private static final int PATIENCE = 7;

  private static final double SHORTEST_STEP = 1e-4;

  /**
   * Stops this far below the tolerance if it can, since ill-conditioning magnifies what is left.
   */
  private static final double MARGIN = 0.1;

  private static final double AIM = 0.01;
  private static final double NEARLY_LINEAR = 1e-4;

  public final NewtonStep steps;
  private double[] f = {};
  private double[] step = {};
  private double[] trial = {};

  /** The last step's share of a full one, and the share of the residuals that it left. */
  private double length;

  private double remaining;

  public Newton(Preconditioner factors) {
    steps = new NewtonStep(factors);
  }

  @Override
  public int improve(SquareSystem system, double[] x, double tolerance) {
    start(system.size());
    system.project(x);
    system.evaluate(x, f);
    double best = Double.POSITIVE_INFINITY;
    int lastProgress = 0;
    int slow = 0;
    for (int iteration = 0; ; iteration++) {
      system.reweigh(f);
      system.report(f, iteration == 0 ? 0 : length);
      double error = system.error();
      double merit = Vectors.weightedNorm(f, system.weights());
      if (error <= (iteration == 0 ? tolerance : MARGIN * tolerance) || !Double.isFinite(merit)) {
        return iteration;
      }
      if (error <= tolerance) {
        polish(system, x, merit);
        return iteration + 1;
      }
      // The weights follow the point, so a residual that is all of its equation never seems to
      // fall.
      boolean hasHalved = iteration > 0 && length == 1 && remaining < 0.5;
      if (merit < 0.8 * best || hasHalved) {
        best = Math.min(best, merit);
        lastProgress = iteration;
      }
      slow += hasHalved ? 0 : 1;
      if (slow > MAX_ITERATIONS
          || iteration == MAX_WITH_PROGRESS
          || iteration - lastProgress == PATIENCE
          || !(stepWithOldFactors(system, x, merit)
              || stepWithNewFactors(system, x, merit, accuracy(error, tolerance)))) {
        return iteration;
      }
    }
  }

  @Override
  public void close() {
    steps.close();
  }

  /**
   * How exactly to solve for the step: loosely far from the root, and to the end once that is in
   * reach.
   */
  private static double accuracy(double error, double tolerance) {
    double finishing = AIM * tolerance / error;
    return error * error < tolerance / 10
        ? finishing
        : Math.max(finishing, Math.min(0.01, 0.1 * Math.sqrt(error)));
  }

  private void start(int size) {
    if (f.length != size) {
      f = new double[size];
      step = new double[size];
      trial = new double[size];
    }
    steps.forget();
  }

  /** Beside the root this needs no Jacobian. Its own success shows that the factors still hold. */
  private boolean stepWithOldFactors(SquareSystem system, double[] x, double merit) {
    if (!steps.estimate(f, step)) {
      return false;
    }
    length = 1;
    remaining = tryStep(system, x, length) / merit;
    learnFromStep();
    if (remaining < 0.5) {
      System.arraycopy(trial, 0, x, 0, x.length);
    } else {
      system.evaluate(x, f);
    }
    return remaining < 0.5;
  }

  private boolean stepWithNewFactors(
      SquareSystem system, double[] x, double merit, double accuracy) {
    if (steps.find(system, f, step, accuracy) && searchLine(system, x, merit)) {
      return true;
    }
    if (!steps.resumeChecks()) {
      return false;
    }
    system.evaluate(x, f);
    return stepWithNewFactors(system, x, merit, accuracy);
  }

  /** Halves the step until the residuals are defined and the point is better. */
  private boolean searchLine(SquareSystem system, double[] x, double merit) {
    for (length = 1; length > SHORTEST_STEP; length /= 2) {
      remaining = tryStep(system, x, length) / merit;
      if (remaining <= 1 - 1e-4 * length
          || (Double.isFinite(remaining) && length > 0.2 && isNearerRoot(system))) {
        System.arraycopy(trial, 0, x, 0, x.length);
        learnFromStep();
        return true;
      }
    }
    return false;
  }

  /**
   * What a step leaves shows how far the Jacobian has moved from the factors, as at a double root.
   */
  private void learnFromStep() {
    if (remaining < NEARLY_LINEAR) {
      steps.trust();
    } else if (!(remaining <= AIM)) {
      steps.distrust();
    }
  }

  /** Deuflhard's test, which no scaling of the equations can fool: is the next step shorter? */
  private boolean isNearerRoot(SquareSystem system) {
    double[] next = f.clone();
    steps.roughly(next);
    double[] weights = system.sizes();
    Arrays.setAll(weights, i -> 1 / weights[i]);
    return Vectors.weightedNorm(next, weights)
        <= (1 - length / 2) * Vectors.weightedNorm(step, weights);
  }

  /** One more step with the factors at hand, kept only if it helps. */
  private void polish(SquareSystem system, double[] x, double merit) {
    double error = system.error();
    if (!steps.estimate(f, step)) {
      steps.improve(system, f, step, AIM * merit);
    }
    remaining = tryStep(system, x, 1) / merit;
    learnFromStep();
    system.reweigh(f);
    system.report(f, 1);
    if (system.error() < error) {
      System.arraycopy(trial, 0, x, 0, x.length);
    }
  }

  private double tryStep(SquareSystem system, double[] x, double share) {
    System.arraycopy(x, 0, trial, 0, x.length);
    Vectors.addMultiple(trial, -share, step, 0);
    system.project(trial);
    system.evaluate(trial, f);
    return Vectors.weightedNorm(f, system.weights());
  }
}
