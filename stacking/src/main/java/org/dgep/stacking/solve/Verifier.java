package org.dgep.stacking.solve;

import static org.dgep.model.Verdict.Rule.ERROR_BOUND;
import static org.dgep.model.Verdict.Rule.FLAT;
import static org.dgep.model.Verdict.Rule.RESIDUAL;
import static org.dgep.model.Verdict.Rule.ROUNDING;
import static org.dgep.model.Verdict.Rule.SINGULAR;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dgep.model.Verdict;
import org.dgep.stacking.util.Vectors;

/**
 * The only judge of what counts as solved, for every model and every method. It moves no value, and
 * no rule depends on units. docs/verification.md gives the rules with examples.
 *
 * <p>With residuals f, and rounding r in the equations' terms, the unknowns are wrong by about
 * {@code J⁻¹f + J⁻¹r}. The first part is the <em>step</em>, and the second the <em>noise</em>,
 * which no solver could remove. Both are compared with each unknown's own size.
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

  static Verdict judge(Candidate point, double tolerance) {
    Optional<double[]> noise = point.noise();
    Verdict residuals = residuals(point, noise, tolerance);
    if (!residuals.passes()) {
      return residuals;
    }
    double allowed = MAGNIFIED * tolerance;
    return residuals.and(
        noise.isPresent() ? errors(point, noise.get(), allowed) : singular(point, allowed));
  }

  /** Each residual is within the tolerance of its equation's size, or is its unknowns' noise. */
  private static Verdict residuals(Candidate point, Optional<double[]> noise, double tolerance) {
    double[] sizes = point.equationSizes;
    int worst = Vectors.largestRatio(point.residuals, sizes);
    if (Math.abs(point.residuals[worst]) > tolerance * sizes[worst] && noise.isPresent()) {
      sizes = point.effectsOf(noise.get());
      Vectors.scale(sizes, ROUNDINGS / tolerance);
      Vectors.raiseTo(sizes, point.equationSizes);
      worst = Vectors.largestRatio(point.residuals, sizes);
    }
    double largest = Math.abs(point.residuals[worst]) / sizes[worst];
    return new Verdict(RESIDUAL, largest, tolerance, point.equationAt(worst), largest);
  }

  /** Each unknown's step and noise are small together, or else its step is no more than noise. */
  private static Verdict errors(Candidate point, double[] noise, double allowed) {
    Shares steps = point.stepShares();
    Shares noises = point.shares(noise);
    double[] errors = steps.largest.clone();
    Vectors.addMultiple(errors, 1, noises.largest, 0);
    int worst = Vectors.indexOfMax(errors);
    if (errors[worst] <= allowed) {
      return point.verdict(ERROR_BOUND, errors[worst], allowed, steps.cells[worst]);
    }
    OptionalInt moving =
        worstOf(errors, allowed, j -> !(steps.largest[j] <= ROUNDINGS * noises.largest[j]));
    if (moving.isPresent()) {
      int j = moving.getAsInt();
      return point.verdict(ERROR_BOUND, errors[j], allowed, steps.cells[j]);
    }
    OptionalInt flat = flattest(point, noise, errors, allowed);
    if (flat.isPresent()) {
      int j = flat.getAsInt();
      return point.verdict(FLAT, errors[j], allowed, noises.cells[j]);
    }
    return point.verdict(
        ROUNDING, steps.largest[worst], ROUNDINGS * noises.largest[worst], noises.cells[worst]);
  }

  /**
   * The worst unknown that Newton's steps do not bring back from a push. On a plateau they leave it
   * where it is. At a multiple root they throw it further off, which will do if its error is
   * slight.
   */
  private static OptionalInt flattest(
      Candidate point, double[] noise, double[] errors, double allowed) {
    double[] away = noise.clone();
    Vectors.scale(away, PUSH);
    double[] pushed = point.shares(away).largest;
    boolean[] isRoot = new boolean[errors.length];
    OptionalInt flat = worstOf(errors, allowed, j -> true);
    for (int k = 0; k < RETURN_STEPS && flat.isPresent(); k++) {
      away = point.leftAfterStepBack(away);
      double[] left = point.shares(away).largest;
      for (int j = 0; j < left.length; j++) {
        boolean isThrown = k == 0 && left[j] > pushed[j] / RETURNED;
        isRoot[j] |= left[j] <= RETURNED * pushed[j] || (isThrown && errors[j] <= SLIGHT * allowed);
      }
      flat = worstOf(errors, allowed, j -> !isRoot[j]);
    }
    return flat;
  }

  private static OptionalInt worstOf(double[] errors, double allowed, IntPredicate isSuspect) {
    return IntStream.range(0, errors.length)
        .filter(j -> !(errors[j] <= allowed) && isSuspect.test(j))
        .reduce((a, b) -> errors[b] > errors[a] ? b : a);
  }

  /**
   * A singular Jacobian gives no step. Each equation must then be within a short move of a root of
   * its own, and none may hold only because it has flattened out.
   */
  private static Verdict singular(Candidate point, double allowed) {
    double[] reach = point.effectsOf(point.unknownSizes());
    Vectors.addMultiple(reach, ROUNDINGS * Math.ulp(1.0) / allowed, point.equationSizes, 0);
    int worst = Vectors.largestRatio(point.residuals, reach);
    double move = point.residuals[worst] == 0 ? 0 : Math.abs(point.residuals[worst]) / reach[worst];
    int flat = move <= allowed ? point.onPlateau() : -1;
    return flat >= 0
        ? point.verdict(FLAT, Double.POSITIVE_INFINITY, allowed, flat)
        : new Verdict(SINGULAR, move, allowed, point.equationAt(worst), 0);
  }
}
