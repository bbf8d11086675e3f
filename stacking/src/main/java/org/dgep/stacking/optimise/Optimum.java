package org.dgep.stacking.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgep.model.Expr;
import org.dgep.stacking.secondorder.Verdict;
import org.dgep.stacking.sensitivity.Differentiable;
import org.dgep.stacking.sensitivity.Kinks;
import org.dgep.stacking.sensitivity.SidedTangents;
import org.dgep.stacking.sensitivity.Tangent;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/** A verified optimum of a control problem. */
public final class Optimum implements Differentiable {
  /** The variables in periods 1 to T, with what {@link #marginal} reads. */
  public final Solution solution;

  public final Verdict verdict;

  public final List<String> warnings;

  /** The discounted sum. */
  public final double objective;

  private final OptimalityConditions conditions;
  private final Limits limits;

  private @Nullable SidedTangents tangents;

  Optimum(
      OptimalityConditions conditions,
      Limits limits,
      Solution solution,
      Verdict verdict,
      List<String> warnings) {
    this.warnings = warnings;
    this.conditions = conditions;
    this.limits = limits;

    this.solution = solution;
    this.verdict = verdict;
    objective = conditions.objective(solution.paths());
  }

  Optimum taking(double seconds) {
    return new Optimum(
        conditions,
        limits,
        new Solution(
            solution.paths(),
            solution.unknowns(),
            solution.iterations(),
            solution.verdict(),
            seconds),
        verdict,
        warnings);
  }

  /**
   * For one of {@link Optimiser#constraints}, by its place: the gain from a unit added to its right
   * side, in current value.
   */
  public Expr marginal(int place) {
    return conditions.marginal(place);
  }

  @Override
  public Tangent tangent(Paths givenChange) {
    Tangent tangent = withBounds(givenChange);
    return limits.hasKinks()
        ? new Tangent(
            tangent.forward(), Optional.of(withBounds(Tangent.negative(givenChange)).forward()))
        : tangent;
  }

  @Override
  public double[] distances() {
    return DoubleStream.concat(Arrays.stream(tangents().distances()), limits.distances()).toArray();
  }

  private SidedTangents tangents() {
    if (tangents == null) {
      tangents = new SidedTangents(conditions.compiled, solution.paths());
    }
    return tangents;
  }

  private Tangent withBounds(Paths givenChange) {
    Paths change = solution.paths().zero();
    change.take(givenChange);
    limits.moveBounds(change);
    return tangents().tangent(change);
  }

  /** The objective's change along a tangent. */
  public double objectiveSlope(Paths tangent) {
    Paths paths = solution.paths();
    double[] discounts = conditions.discounts(paths);
    Expr discount = conditions.problem.discount();
    double relative =
        Kinks.along(discount, paths::constant, tangent::constant)
            / discount.evaluate(paths::constant);
    return IntStream.range(0, discounts.length)
        .mapToDouble(
            t ->
                discounts[t]
                    * (tangent.get(OptimalityConditions.OBJECTIVE, t + 1)
                        + t * relative * paths.get(OptimalityConditions.OBJECTIVE, t + 1)))
        .sum();
  }
}
