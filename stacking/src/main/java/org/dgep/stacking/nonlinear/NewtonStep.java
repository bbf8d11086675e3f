package org.dgep.stacking.nonlinear;

import java.util.Arrays;
import java.util.Optional;
import org.dgep.stacking.linear.Dependence;
import org.dgep.stacking.linear.Gmres;
import org.dgep.stacking.linear.Preconditioner;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Vectors;

/** Solves for Newton's step, and keeps old factors as a preconditioner while that is cheaper. */
public final class NewtonStep implements AutoCloseable {
  /** Factors from a point with at most this residual still describe the root beside it. */
  private static final double BESIDE_ROOT = 1e-3;

  /** A rough solution leaves no row with more than this share of the right side's largest. */
  private static final double ROUGH = 0.2;

  private static final double ACCURATE = 1e-10;
  private static final int FAILED = -1;

  private final Preconditioner factors;
  private Gmres gmres = new Gmres(0);
  private boolean hasFactors;
  private boolean areExactAtRoot;
  private boolean wereExactForStep;
  private boolean areFromBesideRoot;
  private boolean isUnchecked;
  private boolean mayGoUnchecked;
  private int freshSteps;

  /** The steps of GMRES that the last {@link #solveEachRow} needed. */
  private int refinements;

  public NewtonStep(Preconditioner factors) {
    this.factors = factors;
  }

  /** The factors at hand belong to another problem. */
  public void forget() {
    hasFactors = false;
    areExactAtRoot = false;
    isUnchecked = false;
    mayGoUnchecked = true;
    factors.relax();
  }

  /** Solves {@code J step = f}, to a relative accuracy if it can; false if J is singular. */
  boolean find(SquareSystem system, double[] f, double[] step, double accuracy) {
    gmres(f.length);
    wereExactForStep = false;
    StackedMatrix jacobian = system.jacobian();
    double merit = Vectors.weightedNorm(f, system.weights());
    double target = accuracy * merit;
    if (hasFactors && !factors.updatesCheaply()) {
      // Approximate factors need several steps even when fresh, and more as the target tightens.
      int affordable =
          (int) Math.min(Gmres.MAX_STEPS, factors.solvesPerFactorisation() + 2 * freshSteps);
      if (affordable >= 8
          && gmres.solve(jacobian, factors::solve, system.weights(), f, step, target, affordable)
              <= Math.sqrt(accuracy) * merit) {
        areExactAtRoot = false;
        return true;
      }
    }
    do {
      hasFactors = factors.factor(jacobian);
      if (hasFactors && solveFresh(jacobian, system.weights(), f, step, accuracy, merit)) {
        wereExactForStep = factors.isExact();
        areFromBesideRoot = system.error() <= BESIDE_ROOT || system.isLinear();
        areExactAtRoot = wereExactForStep && areFromBesideRoot;
        return true;
      }
    } while (factors.escalate());
    hasFactors = false;
    areExactAtRoot = false;
    return false;
  }

  /** Exact factors are checked by GMRES until they have once been accurate without it. */
  private boolean solveFresh(
      StackedMatrix jacobian,
      double[] weights,
      double[] f,
      double[] step,
      double accuracy,
      double merit) {
    if (isUnchecked && factors.isExact()) {
      System.arraycopy(f, 0, step, 0, f.length);
      factors.solve(step);
      return true;
    }
    double left =
        gmres.solve(jacobian, factors::solve, weights, f, step, accuracy * merit, Gmres.MAX_STEPS);
    freshSteps = gmres.steps;
    isUnchecked =
        mayGoUnchecked && factors.isExact() && freshSteps == 1 && left <= ACCURATE * merit;
    return left <= Math.max(accuracy, 0.01) * merit;
  }

  /** Checks every step from now on, and says whether the last went unchecked. */
  boolean resumeChecks() {
    boolean wasUnchecked = isUnchecked;
    isUnchecked = false;
    mayGoUnchecked = false;
    return wasUnchecked;
  }

  /** The last step left next to nothing, so the Jacobian has hardly changed along it. */
  void trust() {
    areExactAtRoot |= wereExactForStep;
  }

  /** The factors have turned out not to describe this point. */
  void distrust() {
    areExactAtRoot = false;
    wereExactForStep = false;
  }

  /** True if the factors at hand show that the Jacobian is regular. */
  public boolean showRegular(StackedMatrix jacobian) {
    return hasFactors && Dependence.isRuledOut(jacobian, factors::solve);
  }

  /** A few steps of GMRES with the factors of the last {@link #find}. */
  void improve(SquareSystem system, double[] f, double[] step, double target) {
    gmres.solve(system.jacobian(), factors::solve, system.weights(), f, step, target, 5);
  }

  /** The step by the factors of the last {@link #find}, in place, however rough they are. */
  void roughly(double[] f) {
    factors.solve(f);
  }

  /** The step near a root at the cost of one substitution, if the factors at hand can give it. */
  boolean estimate(double[] f, double[] step) {
    if (areExactAtRoot) {
      System.arraycopy(f, 0, step, 0, f.length);
      factors.solve(step);
    }
    return areExactAtRoot;
  }

  /** Drops the factors at hand, unless they were made beside a root. */
  public void forgetDistantFactors() {
    hasFactors &= areFromBesideRoot;
  }

  /**
   * Solves roughly, but leaves no weighted row further off than the target, so that old factors
   * cannot hide one whose slopes have changed. Empty if the matrix is singular or undefined.
   */
  public Optional<double[]> solveEachRow(
      StackedMatrix matrix, double[] weights, double[] b, double target) {
    double[] x = new double[b.length];
    int affordable = hasFactors ? (int) factors.solvesPerFactorisation() + 2 * freshSteps : 0;
    refinements = hasFactors ? refine(matrix, weights, b, x, target, affordable) : FAILED;
    for (boolean isFirst = true; refinements == FAILED; isFirst = false) {
      areExactAtRoot = false;
      wereExactForStep = false;
      areFromBesideRoot = true;
      hasFactors = isFirst || factors.escalate();
      if (!hasFactors) {
        return Optional.empty();
      }
      if (factors.factor(matrix)) {
        // Exact factors leave only rounding, which is large beside a nearly singular matrix.
        int taken = refine(matrix, weights, b, x, target, factors.isExact() ? 0 : Gmres.MAX_STEPS);
        refinements = factors.isExact() ? 0 : taken;
      }
    }
    return Optional.of(x).filter(Vectors::isFinite);
  }

  /** The same for another right side, with the factors that the last call has tested. */
  public double[] solveAgain(StackedMatrix matrix, double[] weights, double[] b) {
    double[] x = b.clone();
    if (refinements == FAILED) {
      Arrays.fill(x, Double.NaN);
    } else if (refinements == 0) {
      factors.solve(x);
    } else {
      refine(matrix, weights, b, x, ROUGH * Vectors.weightedMax(b, weights), Gmres.MAX_STEPS);
    }
    return x;
  }

  /** Returns how many steps of GMRES followed the first substitution, if they sufficed. */
  private int refine(
      StackedMatrix matrix, double[] weights, double[] b, double[] x, double target, int maxSteps) {
    System.arraycopy(b, 0, x, 0, b.length);
    factors.solve(x);
    double[] excess = new double[b.length];
    for (int taken = 0; ; taken += Math.max(1, gmres.steps)) {
      matrix.multiply(x, excess);
      Vectors.addMultiple(excess, -1, b, 0);
      double worst = Vectors.weightedMax(excess, weights);
      int allowed = Math.min(Gmres.MAX_STEPS, maxSteps) - taken;
      if (!(worst > target) || allowed <= 0) {
        return worst <= target ? taken : FAILED;
      }
      double[] correction = new double[b.length];
      double goal = Vectors.weightedNorm(excess, weights) * 0.8 * target / worst;
      gmres(b.length).solve(matrix, factors::solve, weights, excess, correction, goal, allowed);
      Vectors.addMultiple(x, -1, correction, 0);
    }
  }

  private Gmres gmres(int size) {
    gmres = gmres.size == size ? gmres : new Gmres(size);
    return gmres;
  }

  @Override
  public void close() {
    factors.close();
  }
}
