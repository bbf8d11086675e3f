package org.dgep.stacking.optimise;

import java.util.Optional;
import org.dgep.model.Numbers;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.secondorder.SecondOrder;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;

/** One search, from a start to a point at which the first-order conditions are verified. */
final class Ascent {
  final Paths start;

  /** A warning, if only the far side of a pole has such a point. */
  final Optional<String> crossing;

  private final OptimalityConditions conditions;
  private final SecondOrder derivatives;
  private final SolverOptions options;
  private final Approach approach;
  private final Optional<Solution> found;
  private boolean isGeneral;

  /** Throws a {@link NoSolutionException} that says why, if it comes near no such point. */
  Ascent(
      OptimalityConditions conditions,
      SecondOrder derivatives,
      Paths start,
      SolverOptions options) {
    this.conditions = conditions;
    this.derivatives = derivatives;
    this.start = start;
    this.options = options;
    approach = approach(conditions.poles);
    Optional<Solution> near = finish(approach);
    // The equations may not hold anywhere on the guess's side.
    boolean mayCross =
        near.isEmpty() && approach.unbounded().isEmpty() && approach.pole().isPresent();
    found = mayCross ? finish(approach(Poles.NONE)) : near;
    if (found.isEmpty() && !approach.hasConverged()) {
      throw failure(ownApproach());
    }
    crossing = mayCross ? conditions.poles.warning(start, point()) : Optional.empty();
  }

  /** The point reached, even if unverified: one beside an inflection can lead to a better one. */
  Paths point() {
    return found.map(Solution::paths).orElse(approach.point());
  }

  Solution verified() {
    return found.orElseThrow(() -> failure(ownApproach()));
  }

  int iterations() {
    return approach.iterations() + found.map(Solution::iterations).orElse(0);
  }

  /** Refuses a flat point that the search ran away to: far out, rounding hides an endless gain. */
  void requireBounded() {
    Approach own = ownApproach();
    if (own.unbounded().isPresent()) {
      throw failure(own);
    }
  }

  private Approach approach(Poles poles) {
    try (RootFinder method = options.method().get()) {
      isGeneral = method instanceof Nlp.Minimiser;
      return method instanceof Nlp.Minimiser general
          ? new StackedNlp(conditions, derivatives, start, poles).solveBy(general, options.trace())
          : new InteriorPoint(conditions, start, poles, options.trace()).run(1);
    }
  }

  /** A general solver does not say what grows, and the engine's own method does. */
  private Approach ownApproach() {
    return isGeneral
        ? new InteriorPoint(conditions, start, conditions.poles, null).run(1)
        : approach;
  }

  private Optional<Solution> finish(Approach near) {
    if (!near.hasConverged()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Solver.solve(
              conditions.compiled,
              near.point(),
              Start.ON_KINKS,
              isGeneral ? options.auxiliary() : options.once()));
    } catch (NoSolutionException e) {
      // Why there is no optimum says more than how this last step failed.
      return Optional.empty();
    }
  }

  private NoSolutionException failure(Approach approach) {
    Optional<String> undefined =
        approach.iterations() == 0
            ? new Diagnosis(conditions.compiled, approach.point()).undefinedValue()
            : Optional.empty();
    if (undefined.isPresent()) {
      return new NoSolutionException(
          "No optimum: the search cannot start from this guess. "
              + undefined.get()
              + "\nGive other guesses under initval, or name the instruments.");
    }
    if (approach.unbounded().isPresent()) {
      String name = approach.unbounded().get();
      double[] path = approach.point().get(name, 1, start.periods());
      int t = Vectors.indexOfMaxAbs(path);
      String when = start.periodName(t + 1);
      return new NoSolutionException(
          "No optimum: the objective is unbounded, or has no best point. It keeps improving as "
              + name
              + (path[t] > 0 ? " grows" : " falls")
              + ", which reached "
              + Numbers.brief(path[t])
              + (when.isEmpty() ? "" : " in " + when)
              + ". Add a constraint that limits it, such as one on the last period's stocks or debts.");
    }
    return new NoSolutionException(
        Infeasibility.of(conditions, start, approach.point())
            .orElseGet(
                () ->
                    "No optimum: the search stalled after "
                        + approach.iterations()
                        + " iterations. The worst conditions:"
                        + new Diagnosis(conditions.compiled, approach.point())
                            .largestResiduals(options.tolerance())
                        + approach
                            .pole()
                            .map(
                                pole ->
                                    "\nIts steps ran into a pole, where "
                                        + pole
                                        + ". Add a bound that keeps it away from there.")
                            .orElse("")
                        + (derivatives.kinks.isEmpty()
                            ? ""
                            : "\nThe optimum may lie on a kink, such as that of "
                                + derivatives.kinks.get(0).describe()
                                + ". A variable with a constraint for each branch can take its place.")
                        + "\nTry guesses nearer to the answer, or name the instruments."));
  }
}
