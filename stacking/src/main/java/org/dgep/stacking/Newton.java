package org.dgep.stacking;

import java.util.Arrays;

/** Damped Newton's method, which keeps old factors as a preconditioner while that is cheaper. */
final class Newton implements RootFinder {
  private static final int MAX_ITERATIONS = 60;

  /** Iterations without a clear fall in the residual that count as a stall. */
  private static final int PATIENCE = 7;

  private static final double SHORTEST_STEP = 1e-4;

  /**
   * Stops this far below the tolerance if it can, since ill-conditioning magnifies what is left.
   */
  private static final double MARGIN = 0.1;

  private static final double AIM = 0.01;

  private final Preconditioner factors;
  private Gmres gmres = new Gmres(0);
  private double[] f = {};
  private double[] step = {};
  private double[] trial = {};
  private boolean hasFactors;
  private int freshSteps;

  Newton(Preconditioner factors) {
    this.factors = factors;
  }

  @Override
  public int improve(SquareSystem system, double[] x, double tolerance) {
    start(system.size());
    system.project(x);
    system.evaluate(x, f);
    double best = Double.POSITIVE_INFINITY;
    int lastProgress = 0;
    for (int iteration = 0; ; iteration++) {
      system.reweigh(f);
      double error = system.error();
      double merit = Vectors.weightedNorm(f, system.weights());
      if (error <= (iteration == 0 ? tolerance : MARGIN * tolerance) || !Double.isFinite(merit)) {
        return iteration;
      }
      if (error <= tolerance) {
        polish(system, x, merit);
        return iteration + 1;
      }
      if (merit < 0.8 * best) {
        best = merit;
        lastProgress = iteration;
      }
      double accuracy = accuracy(error, tolerance);
      if (iteration == MAX_ITERATIONS
          || iteration - lastProgress == PATIENCE
          || !findStep(system, merit, accuracy)
          || !searchLine(system, x, merit)) {
        return iteration;
      }
    }
  }

  @Override
  public void close() {
    factors.close();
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
      gmres = new Gmres(size);
    }
    hasFactors = false;
    factors.relax();
  }

  /** Solves {@code J step = f}, to a relative accuracy if it can; false if J is singular. */
  private boolean findStep(SquareSystem system, double merit, double accuracy) {
    StackedMatrix jacobian = system.jacobian();
    double target = accuracy * merit;
    if (hasFactors) {
      // Approximate factors need several steps even when fresh, and more as the target tightens.
      int affordable =
          (int) Math.min(Gmres.MAX_STEPS, factors.solvesPerFactorisation() + 2 * freshSteps);
      if (affordable >= 8
          && gmres.solve(jacobian, factors, system.weights(), f, step, target, affordable)
              <= Math.sqrt(accuracy) * merit) {
        return true;
      }
    }
    do {
      hasFactors = factors.factor(jacobian);
      if (hasFactors
          && gmres.solve(jacobian, factors, system.weights(), f, step, target, Gmres.MAX_STEPS)
              <= Math.max(accuracy, 0.01) * merit) {
        freshSteps = gmres.steps;
        return true;
      }
    } while (factors.escalate());
    return false;
  }

  /** Halves the step until the residuals are defined and the point is better. */
  private boolean searchLine(SquareSystem system, double[] x, double merit) {
    for (double length = 1; length > SHORTEST_STEP; length /= 2) {
      double reached = tryStep(system, x, length);
      if (reached <= (1 - 1e-4 * length) * merit
          || (Double.isFinite(reached) && length > 0.2 && isNearerRoot(x, length))) {
        System.arraycopy(trial, 0, x, 0, x.length);
        return true;
      }
    }
    return false;
  }

  /** Deuflhard's test, which no scaling of the equations can fool: is the next step shorter? */
  private boolean isNearerRoot(double[] x, double length) {
    double[] next = f.clone();
    factors.solve(next);
    double[] weights = new double[x.length];
    Arrays.setAll(weights, i -> 1 / Math.max(1, Math.abs(x[i])));
    return Vectors.weightedNorm(next, weights)
        <= (1 - length / 2) * Vectors.weightedNorm(step, weights);
  }

  /** One more step with the factors at hand, kept only if it helps. */
  private void polish(SquareSystem system, double[] x, double merit) {
    double error = system.error();
    gmres.solve(system.jacobian(), factors, system.weights(), f, step, AIM * merit, 5);
    tryStep(system, x, 1);
    system.reweigh(f);
    if (system.error() < error) {
      System.arraycopy(trial, 0, x, 0, x.length);
    }
  }

  private double tryStep(SquareSystem system, double[] x, double length) {
    System.arraycopy(x, 0, trial, 0, x.length);
    Vectors.addMultiple(trial, -length, step, 0);
    system.project(trial);
    system.evaluate(trial, f);
    return Vectors.weightedNorm(f, system.weights());
  }
}
