package org.dgep.stacking.nonlinear;

import org.dgep.stacking.linear.Dependence;
import org.dgep.stacking.linear.Gmres;
import org.dgep.stacking.linear.Preconditioner;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Vectors;

/** Solves for Newton's step, and keeps old factors as a preconditioner while that is cheaper. */
public final class NewtonStep implements AutoCloseable {
  /** Factors from a point with at most this residual still describe the root beside it. */
  private static final double BESIDE_ROOT = 1e-3;

  private static final double ROUGH = 0.03;

  private final Preconditioner factors;
  private Gmres gmres = new Gmres(0);
  private boolean hasFactors;
  private boolean areExactAtRoot;
  private boolean wereExactForStep;
  private int freshSteps;

  public NewtonStep(Preconditioner factors) {
    this.factors = factors;
  }

  /** The factors at hand belong to another problem. */
  public void forget() {
    hasFactors = false;
    areExactAtRoot = false;
    factors.relax();
  }

  /** Solves {@code J step = f}, to a relative accuracy if it can; false if J is singular. */
  public boolean find(SquareSystem system, double[] f, double[] step, double accuracy) {
    if (gmres.size != f.length) {
      gmres = new Gmres(f.length);
    }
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
      if (hasFactors
          && gmres.solve(
                  jacobian, factors::solve, system.weights(), f, step, target, Gmres.MAX_STEPS)
              <= Math.max(accuracy, 0.01) * merit) {
        freshSteps = gmres.steps;
        wereExactForStep = factors.isExact();
        areExactAtRoot = wereExactForStep && (system.error() <= BESIDE_ROOT || system.isLinear());
        return true;
      }
    } while (factors.escalate());
    hasFactors = false;
    areExactAtRoot = false;
    return false;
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
  public boolean estimate(double[] f, double[] step) {
    if (areExactAtRoot) {
      System.arraycopy(f, 0, step, 0, f.length);
      factors.solve(step);
    }
    return areExactAtRoot;
  }

  /** The step near a root, roughly, if a few substitutions with the factors at hand can give it. */
  public boolean sketch(SquareSystem system, double[] f, double[] step) {
    if (!hasFactors || areExactAtRoot) {
      return false;
    }
    double target = ROUGH * Vectors.weightedNorm(f, system.weights());
    return gmres.solve(system.jacobian(), factors::solve, system.weights(), f, step, target, 5)
        <= target;
  }

  @Override
  public void close() {
    factors.close();
  }
}
