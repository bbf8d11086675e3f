package org.dgep.stacking.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.dgep.model.Numbers;
import org.dgep.model.Verdict;
import org.dgep.stacking.linear.Dependence;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.nonlinear.NewtonStep;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.system.OwnSizes;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.system.Violations;
import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Paths as they would be returned, and what the {@link Verifier} may ask about the equations there.
 * It works in its search's system and factors, so it holds until those move to another point.
 */
final class Candidate {
  /**
   * A variable that is zero throughout has this share of the value at which it would first dominate
   * an equation. An error that passes is then lost in the rounding of every equation.
   */
  private static final double ZERO = 1e-10;

  /** Noise above this share of a working size may come from a singular Jacobian. */
  private static final double SUSPECT = 1e-7;

  private static final double EPSILON = Math.ulp(1.0);

  final Paths paths;
  final double[] unknowns;

  /** Left minus right, but zero where a bound takes up the difference. */
  final double[] residuals;

  final double[] equationSizes;

  private final Sizes sizes;
  private final StackedSystem system;
  private final Reformulation equations;
  private final NewtonStep newton;

  /** The residuals that belong with the Jacobian: at a bound, the distance from it. */
  private final double[] f;

  private @Nullable StackedMatrix jacobian;
  private double @Nullable [] unknownSizes;
  private double @Nullable [] step;
  private @Nullable Shares stepShares;

  Candidate(Paths paths, Sizes sizes, Reformulation equations, NewtonStep newton) {
    this.paths = paths;
    this.sizes = sizes;
    this.equations = equations;
    this.newton = newton;
    system = sizes.system;
    unknowns = system.load(paths);
    f = new double[unknowns.length];
    equations.evaluate(unknowns, f);
    equations.reweigh(f);
    residuals = Violations.beyondBounds(system);
    equationSizes = sizes.own.ofEquations();
  }

  /** Whether every residual is within this share of its equation's size. */
  boolean holdsTo(double tolerance) {
    int worst = Vectors.largestRatio(residuals, equationSizes);
    return Math.abs(residuals[worst]) <= tolerance * equationSizes[worst];
  }

  /**
   * How far the unknowns move if every equation is off by the rounding of its largest term, with
   * random signs. Empty if the Jacobian is singular or undefined.
   */
  Optional<double[]> noise() {
    // A seed of its own lets the next point pass if these signs happen to cancel.
    SplittableRandom random = new SplittableRandom(Double.hashCode(Vectors.norm(unknowns)));
    double[] rounding = new double[f.length];
    for (int row = 0; row < f.length; row++) {
      double share = 2 * random.nextDouble() - 1;
      double size = equationSizes[row] > OwnSizes.TINY ? equationSizes[row] : 0;
      rounding[row] = (share + Math.copySign(1, share)) * EPSILON * size;
    }
    equations.zeroAtBounds(rounding);
    if (hasVanishedEquation()) {
      newton.forgetDistantFactors();
    }
    return newton
        .solveEachRow(jacobian(), sizes.weights, rounding)
        .filter(noise -> !isSuspect(noise) || dependence().isEmpty());
  }

  /** Newton's step, which is to be subtracted. Not a number if there is none. */
  double[] step() {
    if (step == null) {
      step = newton.solveAgain(jacobian(), sizes.weights, f);
    }
    return step;
  }

  Shares stepShares() {
    if (stepShares == null) {
      stepShares = shares(step());
    }
    return stepShares;
  }

  Shares shares(double[] change) {
    return new Shares(change, unknownSizes(), system.n);
  }

  double[] unknownSizes() {
    if (unknownSizes == null) {
      jacobian();
      unknownSizes = sizes.own.ofUnknowns(ZERO);
    }
    return unknownSizes;
  }

  /** The most that changes of these sizes, with any signs, would do to each residual. */
  double[] effectsOf(double[] change) {
    return jacobian().multiplyAbsolute(change);
  }

  /**
   * What remains of a move away from the point, after one step back with the point's Jacobian. Each
   * equation counts on the side where it bends less, so that a kink or the edge of a function's
   * domain is not taken for flatness.
   */
  double[] leftAfterStepBack(double[] move) {
    double[] predicted = new double[move.length];
    jacobian().multiply(move, predicted);
    double[] before = system.residuals.clone();
    double[] bend = bend(1, move, predicted, before);
    if (!(Vectors.norm(bend) == 0)) {
      double[] behind = bend(-1, move, predicted, before);
      Arrays.setAll(
          bend,
          i ->
              Double.isNaN(bend[i]) || Math.abs(behind[i]) < Math.abs(bend[i])
                  ? behind[i]
                  : bend[i]);
    }
    system.evaluate(unknowns);
    return Vectors.norm(bend) == 0 ? bend : newton.solveAgain(jacobian(), sizes.weights, bend);
  }

  /**
   * An unknown, numbered over the horizon, that makes the Jacobian singular by a plateau; or -1.
   */
  int onPlateau() {
    return Plateau.find(paths, system, jacobian(), dependence(), equationSizes);
  }

  String equationAt(int row) {
    return within(system.model.equation(row % system.n).name(), row);
  }

  /** A verdict on one unknown. If it fails, it gives the unknown's value. */
  Verdict verdict(Verdict.Rule rule, double value, double threshold, int cell) {
    String name = system.model.layout.nameOf(cell % system.n);
    String subject = value <= threshold ? name : name + " = " + Numbers.brief(unknowns[cell]);
    return new Verdict(rule, value, threshold, within(subject, cell), 0);
  }

  private String within(String subject, int cell) {
    String when = system.periodName(cell / system.n);
    return when.isEmpty() ? subject : subject + " in " + when;
  }

  private StackedMatrix jacobian() {
    if (jacobian == null) {
      jacobian = equations.jacobian();
    }
    return jacobian;
  }

  private Optional<Dependence> dependence() {
    return Dependence.of(jacobian(), system.model::isConstant);
  }

  private boolean isSuspect(double[] noise) {
    double[] shares = new Shares(noise, unknownSizes(), system.n).largest;
    for (int j = 0; j < system.n; j++) {
      if (shares[j] > SUSPECT && shares[j] * sizes.own.largest[j] > SUSPECT * sizes.typical[j]) {
        return true;
      }
    }
    return false;
  }

  /** Such an equation has no rounding, so the noise cannot show that old factors fail for it. */
  private boolean hasVanishedEquation() {
    BlockPattern pattern = system.model.pattern;
    for (int i = 0; i < system.n; i++) {
      for (int k = pattern.rowStart[i];
          sizes.own.largestTerms[i] <= OwnSizes.TINY && k < pattern.rowStart[i + 1];
          k++) {
        if (sizes.own.largest[pattern.unknown(k)] > 0 && !system.model.isConstant(k)) {
          return true;
        }
      }
    }
    return false;
  }

  /** How far the residuals on one side depart from the Jacobian's prediction, beyond rounding. */
  private double[] bend(int side, double[] move, double[] predicted, double[] before) {
    double[] bend = unknowns.clone();
    Vectors.addMultiple(bend, side, move, 0);
    system.evaluate(bend);
    for (int row = 0; row < bend.length; row++) {
      double departure = side * (system.residuals[row] - before[row]) - predicted[row];
      double rounding = 16 * EPSILON * Math.max(equationSizes[row], system.terms[row]);
      bend[row] = Math.abs(departure) < rounding ? 0 : departure;
    }
    equations.zeroAtBounds(bend);
    return bend;
  }
}
