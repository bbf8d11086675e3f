package org.dgep.stacking.solve;

import java.util.Locale;
import java.util.Optional;
import org.dgep.model.Verdict;
import org.dgep.stacking.diagnose.Noise;
import org.dgep.stacking.nonlinear.Deformation;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The end of a search. It puts a point to the {@link Verifier}, and takes full Newton steps for as
 * long as the point fails and the steps shrink.
 */
final class Refinement {
  /** Paths that the verifier has passed. */
  record Answer(Paths paths, Verdict verdict) {}

  /** A point with a larger working residual is not worth a verdict. */
  private static final double NEAR = 1e-6;

  /** Enough to halve the way to a double root, down to rounding. */
  private static final int MAX_STEPS = 40;

  /** So many steps in a row may be no shorter than an earlier one. */
  private static final int PATIENCE = 3;

  private final Search.Tools tools;
  private final Sizes sizes;
  private final Paths problem;
  private final Reformulation equations;
  private final Noise noise;
  private int steps;
  private boolean wasNear;
  private @Nullable Verdict nearest;

  Refinement(Search.Tools tools, Paths problem) {
    this.tools = tools;
    this.problem = problem;
    sizes = tools.sizes();
    equations = new Reformulation(sizes, Deformation.NONE, tools.trace().of("verification"));
    noise = new Noise(sizes, tools.tolerance());
  }

  /**
   * The verified answer at or right beside a point, if there is one.
   *
   * @param aim steps go on while they move an unknown by more than this share, even if it passes
   */
  Optional<Answer> from(double[] start, double aim) {
    double[] x = start.clone();
    Optional<Answer> passed = Optional.empty();
    double shortest = Double.POSITIVE_INFINITY;
    for (int idle = 0; ; steps++) {
      equations.project(x);
      double[] snapped = x.clone();
      boolean isSnapped = sizes.isStarted() && noise.snapToBounds(snapped);
      Candidate point = candidate(paths(snapped));
      Optional<Judged> onBounds = isSnapped ? passing(point) : Optional.empty();
      point = isSnapped && onBounds.isEmpty() ? candidate(paths(x)) : point;
      if (steps > 0) {
        equations.report(point.residuals, 1);
      } else {
        wasNear = equations.error() <= Math.max(NEAR, tools.tolerance());
      }
      if (!wasNear || !Double.isFinite(equations.error())) {
        return passed;
      }
      Judged judged = onBounds.isPresent() ? onBounds.get() : judge(point);
      if (judged.verdict.passes()) {
        passed = Optional.of(new Answer(judged.errors.point.paths, judged.verdict));
      }
      if (judged.verdict.passes() && !mayImprove(judged.verdict, aim)) {
        return passed;
      }
      double move = Vectors.max(judged.errors.shares(judged.errors.step()).largest);
      idle = move < 0.9 * shortest ? 0 : idle + 1;
      shortest = Math.min(shortest, move);
      boolean isDone = passed.isPresent() ? move <= aim || idle > 0 : idle > PATIENCE;
      if (isDone || Double.isNaN(move) || steps == MAX_STEPS) {
        return passed;
      }
      x = judged.errors.point.unknowns.clone();
      Vectors.addMultiple(x, -1, judged.errors.step(), 0);
    }
  }

  int steps() {
    return steps;
  }

  /** Whether the first point was nearly a solution by the working sizes. */
  boolean wasNear() {
    return wasNear;
  }

  /** Why points with small residuals were refused, if there were any. */
  Optional<String> doubt() {
    return Optional.ofNullable(nearest).map(Refinement::explain);
  }

  /** Steps within the noise are worth a try only where the last digits are wanted. */
  private boolean mayImprove(Verdict verdict, double aim) {
    return verdict.rule() == Verdict.Rule.ROUNDING
        ? aim <= tools.tolerance()
        : verdict.rule() == Verdict.Rule.ERROR_BOUND && verdict.value() > aim;
  }

  private record Judged(Errors errors, Verdict verdict) {}

  /** A value of 1e-19 can never pass for 0, so where that fails, exact zeroes are tried first. */
  private Judged judge(Candidate point) {
    return holds(point)
        ? verify(point)
        : passing(candidate(noise.remove(point.paths, tools.tolerance(), false)))
            .orElseGet(() -> verify(candidate(point.paths)));
  }

  private Optional<Judged> passing(Candidate proposal) {
    return Optional.of(proposal)
        .filter(this::holds)
        .map(this::verify)
        .filter(judged -> judged.verdict.passes());
  }

  private boolean holds(Candidate point) {
    return point
        .ofResiduals(Verdict.Rule.RESIDUAL, point.equationSizes, tools.tolerance())
        .passes();
  }

  private Judged verify(Candidate point) {
    Errors errors = new Errors(point, tools.steps());
    Verdict verdict = Verifier.judge(errors, tools.tolerance());
    tools.trace().refusal(verdict);
    boolean isDoubt =
        verdict.rule() == Verdict.Rule.ERROR_BOUND || verdict.rule() == Verdict.Rule.FLAT;
    if (isDoubt && !verdict.passes() && (nearest == null || isNearer(verdict, nearest))) {
      nearest = verdict;
    }
    return new Judged(errors, verdict);
  }

  private static boolean isNearer(Verdict verdict, Verdict other) {
    return verdict.rule() == other.rule()
        ? verdict.value() < other.value()
        : verdict.rule() == Verdict.Rule.FLAT;
  }

  private static String explain(Verdict verdict) {
    String share =
        verdict.value() < 1
            ? String.format(Locale.ROOT, "%.0e of its size or more", verdict.value())
            : "more than its size";
    return verdict.rule() == Verdict.Rule.FLAT
        ? "The equations hold only by rounding, which leaves "
            + verdict.place()
            + " uncertain by "
            + share
            + ". They are flat there, as at a multiple root or on a plateau with no root."
        : "Residuals can be made small, but not at a root: at "
            + verdict.place()
            + ", each further step still moves it by "
            + share
            + ".";
  }

  private Candidate candidate(Paths paths) {
    return new Candidate(paths, sizes, equations);
  }

  private Paths paths(double[] x) {
    Paths paths = problem.copy();
    sizes.system.store(x, paths);
    return paths;
  }
}
