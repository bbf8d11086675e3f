package org.dgep.stacking.solve;

import static org.dgep.model.Verdict.Rule.ERROR_BOUND;
import static org.dgep.model.Verdict.Rule.FLAT;
import static org.dgep.model.Verdict.Rule.RESIDUAL;
import static org.dgep.model.Verdict.Rule.ROUNDING;
import static org.dgep.model.Verdict.Rule.SINGULAR;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dgep.model.Verdict;
import org.dgep.stacking.util.Vectors;

/**
 * The only judge of what counts as solved, for every model and every method. It moves no value, and
 * no rule depends on units. docs/verification.md gives the rules with examples.
 */
final class Verifier {
  /** An error may be this many times the tolerance, since every model magnifies its residuals. */
  private static final double MAGNIFIED = 1000;

  /** Rounding accounts for up to this many times its estimate. */
  private static final double ROUNDINGS = 8;

  /** A point is pushed by this many times its noise, which is far beyond any step that passes. */
  private static final double PUSH = 32 * ROUNDINGS;

  /** It has so many steps to come back to this share of the push. */
  private static final int RETURN_STEPS = 4;

  private static final double RETURNED = 0.25;

  /** Rounding halves the digits of a double root, which may so miss the bound by this factor. */
  private static final double SLIGHT = 10;

  private Verifier() {}

  static Verdict judge(Errors errors, double tolerance) {
    Verdict residuals = residuals(errors, tolerance);
    if (!residuals.passes()) {
      return residuals;
    }
    double allowed = MAGNIFIED * tolerance;
    if (errors.bound.isEmpty()) {
      return residuals.and(singular(errors, allowed));
    }
    Shares bound = errors.bound.get();
    int j = Vectors.indexOfMax(bound.largest);
    Verdict rough = errors.point.ofUnknown(ERROR_BOUND, bound.largest[j], allowed, bound.cells[j]);
    return residuals.and(rough.passes() ? rough : stepAndNoise(errors, allowed));
  }

  /** Each residual is within the tolerance of its equation's size, or is its unknowns' noise. */
  private static Verdict residuals(Errors errors, double tolerance) {
    Candidate point = errors.point;
    Verdict plain = point.ofResiduals(RESIDUAL, point.equationSizes, tolerance);
    if (plain.passes()) {
      return plain;
    }
    double[] sizes = errors.jacobian.multiplyAbsolute(errors.noise());
    Arrays.setAll(sizes, i -> Math.max(point.equationSizes[i], ROUNDINGS * sizes[i] / tolerance));
    return point.ofResiduals(RESIDUAL, sizes, tolerance);
  }

  /** Each unknown's step and noise are small together, or else its step is no more than noise. */
  private static Verdict stepAndNoise(Errors errors, double allowed) {
    Candidate point = errors.point;
    Shares steps = errors.shares(errors.step());
    Shares noises = errors.shares(errors.noise());
    double[] sums = steps.largest.clone();
    Vectors.addMultiple(sums, 1, noises.largest, 0);
    int j = Vectors.indexOfMax(sums);
    OptionalInt moving =
        worstOf(sums, allowed, k -> !(steps.largest[k] <= ROUNDINGS * noises.largest[k]));
    if (sums[j] <= allowed || moving.isPresent()) {
      j = moving.orElse(j);
      return point.ofUnknown(ERROR_BOUND, sums[j], allowed, steps.cells[j]);
    }
    OptionalInt flat = flattest(errors, sums, allowed);
    j = flat.orElse(j);
    return flat.isPresent()
        ? point.ofUnknown(FLAT, sums[j], allowed, noises.cells[j])
        : point.ofUnknown(
            ROUNDING, steps.largest[j], ROUNDINGS * noises.largest[j], noises.cells[j]);
  }

  /**
   * The worst unknown that Newton's steps do not bring back from a push. On a plateau they leave it
   * where it is. At a multiple root they throw it further off, which will do if its error is
   * slight.
   */
  private static OptionalInt flattest(Errors errors, double[] sums, double allowed) {
    double[] away = errors.noise();
    Vectors.scale(away, PUSH);
    double[] pushed = errors.shares(away).largest;
    boolean[] isRoot = new boolean[sums.length];
    OptionalInt flat = worstOf(sums, allowed, j -> true);
    for (int k = 0; k < RETURN_STEPS && flat.isPresent(); k++) {
      away = errors.leftAfterStepBack(away);
      double[] left = errors.shares(away).largest;
      for (int j = 0; j < left.length; j++) {
        boolean isThrown = k == 0 && left[j] > pushed[j] / RETURNED;
        isRoot[j] |= left[j] <= RETURNED * pushed[j] || (isThrown && sums[j] <= SLIGHT * allowed);
      }
      flat = worstOf(sums, allowed, j -> !isRoot[j]);
    }
    return flat;
  }

  private static OptionalInt worstOf(double[] sums, double allowed, IntPredicate isSuspect) {
    return IntStream.range(0, sums.length)
        .filter(j -> !(sums[j] <= allowed) && isSuspect.test(j))
        .reduce((a, b) -> sums[b] > sums[a] ? b : a);
  }

  /**
   * A singular Jacobian gives no step. Each equation must then be within a short move of a root of
   * its own, and none may hold only because it has flattened out.
   */
  private static Verdict singular(Errors errors, double allowed) {
    Candidate point = errors.point;
    double[] moves = errors.unknownSizes.clone();
    Vectors.addMultiple(moves, ROUNDINGS / allowed, errors.noise(), 0);
    double[] reach = errors.jacobian.multiplyAbsolute(moves);
    Vectors.addMultiple(reach, ROUNDINGS * Math.ulp(1.0) / allowed, point.equationSizes, 0);
    Verdict near = point.ofResiduals(SINGULAR, reach, allowed);
    int flat = near.passes() ? Plateau.find(errors) : -1;
    return flat < 0 ? near : point.ofUnknown(FLAT, Double.POSITIVE_INFINITY, allowed, flat);
  }
}
