package org.dgep.stacking.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dgep.stacking.linear.Dependence;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.nonlinear.NewtonStep;
import org.dgep.stacking.system.OwnSizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * How far a candidate's unknowns may be wrong. With residuals f, and rounding r in the equations'
 * terms, that is about {@code J⁻¹f + J⁻¹r}. The first part is the <em>step</em>, and the second the
 * <em>noise</em>, which no solver could remove. The signs of r are unknown, so they are drawn.
 */
final class Errors {
  /**
   * A variable that is zero throughout has this share of the value at which it would first dominate
   * an equation. An error that passes is then lost in the rounding of every equation.
   */
  private static final double ZERO = 1e-10;

  /** A Jacobian that magnifies residuals by more than this may be singular. */
  private static final double SUSPECT = 1e8;

  private static final double EPSILON = Math.ulp(1.0);

  final Candidate point;
  final StackedMatrix jacobian;
  final double[] unknownSizes;

  /**
   * At least step and noise together, from one solve, in which r is the worst residual. Empty if
   * the Jacobian is singular or undefined.
   */
  final Optional<Shares> bound;

  private final StackedSystem system;
  private final NewtonStep newton;
  private final double level;
  private final Optional<double[]> disturbed;
  private double @Nullable [] step;

  Errors(Candidate point, NewtonStep newton) {
    this.point = point;
    this.newton = newton;
    system = point.system;
    jacobian = point.equations.jacobian();
    unknownSizes = point.sizes.own.ofUnknowns(ZERO);
    level = Math.max(EPSILON, point.equations.error());
    // An equation without terms has no rounding, by which old factors could be found out.
    if (point.sizes.own.hasVanishedEquation()) {
      newton.forgetDistantFactors();
    }
    disturbed = newton.solveEachRow(jacobian, point.sizes.weights, disturbance(), 0.4 * level);
    bound = disturbed.map(this::shares).filter(all -> !isSuspect(all) || dependence().isEmpty());
  }

  /** Newton's step, which is to be subtracted. Not a number if there is none. */
  double[] step() {
    if (step == null) {
      step = newton.solveAgain(jacobian, point.sizes.weights, point.reformulated);
    }
    return step;
  }

  /** With a singular Jacobian it is a rougher estimate, for the unknowns that are nearly zero. */
  double[] noise() {
    if (bound.isEmpty()) {
      return point.sizes.inferredNoise();
    }
    double[] noise = disturbed.orElseThrow().clone();
    Vectors.addMultiple(noise, -1, step(), 0);
    Vectors.scale(noise, EPSILON / level);
    return noise;
  }

  Shares shares(double[] change) {
    return new Shares(change, unknownSizes, system.n);
  }

  Optional<Dependence> dependence() {
    return Dependence.of(jacobian, system.model::isConstant);
  }

  /**
   * What remains of a move away from the point, after one step back with the point's Jacobian. Each
   * equation counts on the side where it bends less, so that a kink or the edge of a function's
   * domain is not taken for flatness.
   */
  double[] leftAfterStepBack(double[] move) {
    double[] predicted = new double[move.length];
    jacobian.multiply(move, predicted);
    double[] bend = bend(1, move, predicted);
    if (Vectors.norm(bend) != 0) {
      double[] behind = bend(-1, move, predicted);
      Arrays.setAll(bend, i -> lesser(bend[i], behind[i]));
    }
    return Vectors.norm(bend) == 0 ? bend : newton.solveAgain(jacobian, point.sizes.weights, bend);
  }

  private static double lesser(double a, double b) {
    return Double.isNaN(a) || Math.abs(b) < Math.abs(a) ? b : a;
  }

  /** How far the residuals on one side depart from the Jacobian's prediction, beyond rounding. */
  private double[] bend(int side, double[] move, double[] predicted) {
    double[] bend = point.unknowns.clone();
    Vectors.addMultiple(bend, side, move, 0);
    system.evaluate(bend);
    for (int row = 0; row < bend.length; row++) {
      double departure = side * (system.residuals[row] - point.reformulated[row]) - predicted[row];
      double rounding = 16 * EPSILON * Math.max(point.equationSizes[row], system.terms[row]);
      bend[row] = Math.abs(departure) < rounding ? 0 : departure;
    }
    point.equations.zeroAtBounds(bend);
    return bend;
  }

  private double[] disturbance() {
    // With a seed of its own, the next point can pass if these signs happen to cancel.
    SplittableRandom random = new SplittableRandom(Double.hashCode(Vectors.norm(point.unknowns)));
    double[] rows = new double[system.size()];
    for (int row = 0; row < rows.length; row++) {
      double size = point.equationSizes[row] > OwnSizes.TINY ? level * point.equationSizes[row] : 0;
      long bits = random.nextLong();
      double f = point.reformulated[row];
      // A residual that could cancel its row sets the sign.
      double sign = 4 * Math.abs(f) > size ? f : (int) bits;
      rows[row] = Math.copySign((1 + (bits >>> 33) * 0x1p-31) * size, sign);
    }
    point.equations.zeroAtBounds(rows);
    Vectors.addMultiple(rows, 1, point.reformulated, 0);
    return rows;
  }

  private boolean isSuspect(Shares errors) {
    return IntStream.range(0, system.n)
        .anyMatch(
            j ->
                errors.largest[j] * point.sizes.own.largest[j]
                    > SUSPECT * level * point.sizes.typical[j]);
  }
}
