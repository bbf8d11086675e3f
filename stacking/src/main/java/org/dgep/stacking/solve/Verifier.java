package org.dgep.stacking.solve;

import java.util.Optional;
import java.util.function.Supplier;
import org.dgep.model.Numbers;
import org.dgep.stacking.diagnose.Noise;
import org.dgep.stacking.linear.Dependence;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.nonlinear.Deformation;
import org.dgep.stacking.nonlinear.NewtonStep;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.nonlinear.Trace;
import org.dgep.stacking.system.InferredSizes;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.system.Violations;
import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The only judge of what counts as solved, for every model and every method. It evaluates the
 * original equations on the paths as they will be returned, and asks two things, neither of which
 * depends on the units of any variable or equation:
 *
 * <ol>
 *   <li>Each residual is within the tolerance, relative to its equation's largest term. A bounded
 *       unknown lies within its bounds, and exactly on one where its equation is slack.
 *   <li>One more Newton step would hardly move any unknown, relative to its size. Small residuals
 *       alone are not enough: {@code 1 + exp(x) = 1} has them far from any root.
 * </ol>
 *
 * A point that nearly passes gets that step, and is judged again.
 */
final class Verifier {
  /** A verified answer, and its largest relative residual. */
  record Answer(Paths paths, double maxResidual) {}

  /** The step may be this many times the tolerance, since every model magnifies its residuals. */
  private static final double STEP_ALLOWANCE = 1000;

  /** Steps that have stopped shrinking are rounding noise, if they are no longer than this. */
  private static final double NOISY_STEP = 1e-5;

  /** A relative residual that no step could improve on. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  /** A point with a larger working residual is not worth any steps. */
  private static final double NEAR = 1e-6;

  /** Enough to halve the way to a double root, down to rounding. */
  private static final int MAX_STEPS = 40;

  private final Sizes sizes;
  private final StackedSystem system;
  private final NewtonStep newton;
  private final double tolerance;
  private final boolean toLastDigit;
  private final double[] f;
  private final double[] step;
  private final Reformulation equations;
  private final Noise noise;
  private int steps;
  private boolean wasNear;
  private int movedMost;
  private @Nullable Supplier<String> doubt;

  /**
   * With {@code toLastDigit}, steps go on while they still change a digit. That is for answers from
   * which later periods follow, and may magnify what is left.
   */
  Verifier(Sizes sizes, NewtonStep newton, double tolerance, boolean toLastDigit, Trace trace) {
    this.toLastDigit = toLastDigit;
    this.sizes = sizes;
    this.newton = newton;
    this.tolerance = tolerance;
    system = sizes.system;
    f = new double[system.size()];
    step = new double[system.size()];
    equations = new Reformulation(sizes, Deformation.NONE, trace.of("verification"));
    noise = new Noise(sizes, tolerance);
  }

  /** The verified answer at or right beside a point, if there is one. */
  Optional<Answer> verify(Paths problem, double[] point) {
    double[] x = point.clone();
    double goal = toLastDigit ? ROUNDING : STEP_ALLOWANCE * tolerance;
    double lastMove = Double.POSITIVE_INFINITY;
    Optional<Answer> passed = Optional.empty();
    for (steps = 0; ; steps++) {
      Optional<Answer> answer = satisfying(problem, x);
      if (steps > 0) {
        equations.report(f, 1);
      } else {
        wasNear = answer.isPresent() || equations.error() <= Math.max(NEAR, tolerance);
      }
      if (!wasNear || !Double.isFinite(equations.error())) {
        return passed;
      }
      if (answer.isPresent()
          && (isWithin(toLastDigit ? 0 : ROUNDING)
              || (newton.estimate(f, step) && move() <= goal))) {
        return answer;
      }
      if (answer.isPresent()
          && !toLastDigit
          && newton.sketch(equations, f, step)
          && move() <= goal / 2) {
        return answer;
      }
      double move = newton.find(equations, f, step, 1e-3) ? move() : Double.NaN;
      if (answer.isPresent() && move <= goal) {
        return answer;
      }
      if (answer.isPresent() && !(move <= NOISY_STEP) && isOneOfMany(Double.isNaN(move))) {
        return answer;
      }
      passed = answer.isPresent() && move <= STEP_ALLOWANCE * tolerance ? answer : passed;
      if (!(move < 0.9 * lastMove) || steps == MAX_STEPS) {
        doubt = answer.isPresent() && !Double.isNaN(move) ? describeMove() : doubt;
        return answer.isPresent() && (isWithin(ROUNDING) || isNoise()) ? answer : passed;
      }
      lastMove = move;
      system.copyUnknowns(x);
      Vectors.addMultiple(x, -1, step, 0);
    }
  }

  /** The number of steps that the last call took. */
  int steps() {
    return steps;
  }

  /** Whether the last point was nearly a solution by the working sizes. */
  boolean wasNear() {
    return wasNear;
  }

  /** Why the last point with small residuals was refused. */
  Optional<String> doubt() {
    return Optional.ofNullable(doubt).map(Supplier::get);
  }

  /** The point as paths that pass the first test, if noise is all that stands in the way. */
  private Optional<Answer> satisfying(Paths problem, double[] x) {
    equations.project(x);
    if (!system.model.pairs.isEmpty() && sizes.isStarted()) {
      double[] snapped = x.clone();
      Optional<Answer> onBounds =
          noise.snapToBounds(snapped) ? judge(paths(problem, snapped)) : Optional.empty();
      if (onBounds.isPresent()) {
        return onBounds;
      }
    }
    Paths paths = paths(problem, x);
    Optional<Answer> answer = judge(paths);
    if (answer.isPresent() || !(equations.error() <= Math.max(NEAR, tolerance))) {
      return answer;
    }
    return judge(noise.remove(paths, tolerance, false)).or(() -> judge(paths));
  }

  private Paths paths(Paths problem, double[] x) {
    Paths paths = problem.copy();
    system.store(x, paths);
    return paths;
  }

  private Optional<Answer> judge(Paths paths) {
    double[] x = system.load(paths);
    equations.evaluate(x, f);
    equations.reweigh(f);
    double maxResidual = Vectors.max(Violations.all(sizes));
    return maxResidual <= tolerance && Vectors.isFinite(x) && !isOnPlateau(x)
        ? Optional.of(new Answer(paths, maxResidual))
        : Optional.empty();
  }

  /** Far enough out, 1 + exp(x) rounds to 1, and leaves neither a residual nor a step. */
  private boolean isOnPlateau(double[] x) {
    int j = system.model.pairs.isEmpty() ? sizes.firstWithoutEffect(ROUNDING) : -1;
    if (j >= 0) {
      String value = system.model.layout.nameOf(j) + " = " + Numbers.brief(x[j]);
      doubt =
          () -> "The equations hold only by rounding: at " + value + ", it has no effect on them.";
    }
    return j >= 0;
  }

  /** Whether every residual is within this share of its own period's largest term. */
  private boolean isWithin(double allowed) {
    for (int row = 0; row < f.length; row++) {
      if (!(Math.abs(f[row]) <= allowed * system.terms[row])) {
        return false;
      }
    }
    return true;
  }

  /** The largest share of its size by which the step moves an unknown. */
  private double move() {
    double largest = 0;
    for (int t = 0; t < system.periods; t++) {
      for (int j = 0; j < system.n; j++) {
        double length = Math.abs(step[t * system.n + j]);
        double size = sizes.ofUnknown(t, j, tolerance);
        if (!(length <= largest * size)) {
          if (Double.isNaN(length)) {
            return length;
          }
          largest = length / size;
          movedMost = t * system.n + j;
        }
      }
    }
    return largest;
  }

  /**
   * An unknown that is a small difference of large terms has their noise, whatever its own size.
   */
  private boolean isNoise() {
    double[] inferred = new InferredSizes(system, sizes.largest, sizes.largestTerms).find();
    for (int cell = 0; cell < step.length; cell++) {
      int j = cell % system.n;
      double size = sizes.ofUnknown(cell / system.n, j, tolerance);
      if (!(Math.abs(step[cell])
          <= Math.max(
              NOISY_STEP * size,
              inferred[j] == InferredSizes.UNKNOWN ? 0 : 1000 * ROUNDING * inferred[j]))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Among many solutions Newton's step means nothing. Then each equation must be within a short
   * step of its own root.
   */
  private boolean isOneOfMany(boolean isSingular) {
    StackedMatrix jacobian = equations.jacobian();
    if (!isSingular && Dependence.of(jacobian, system.model::isConstant).isEmpty()) {
      return false;
    }
    BlockPattern pattern = jacobian.pattern;
    for (int row = 0; row < f.length; row++) {
      int t = row / system.n;
      double within = ROUNDING * system.terms[row];
      for (int k = pattern.rowStart[row % system.n];
          k < pattern.rowStart[row % system.n + 1];
          k++) {
        double slope = Math.abs(jacobian.values[t * pattern.entries() + k]);
        within +=
            STEP_ALLOWANCE * tolerance * slope * sizes.ofUnknown(t, pattern.unknown(k), tolerance);
      }
      if (f[row] != 0 && !(Math.abs(f[row]) <= within)) {
        return false;
      }
    }
    return true;
  }

  private Supplier<String> describeMove() {
    int t = movedMost / system.n;
    double value = system.unknown(t, movedMost % system.n);
    double change = -step[movedMost];
    String name = system.model.layout.nameOf(movedMost % system.n);
    String when = system.periodName(t);
    return () ->
        "Residuals can be made small, but not at a root: at "
            + name
            + " = "
            + Numbers.brief(value)
            + (when.isEmpty() ? "" : " in " + when)
            + ", each further step still moves it by about "
            + Numbers.brief(change)
            + ".";
  }
}
