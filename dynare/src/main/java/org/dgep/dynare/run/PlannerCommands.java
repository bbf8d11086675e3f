package org.dgep.dynare.run;

import java.util.Optional;
import java.util.function.BiFunction;
import org.dgep.dynare.planner.FiniteHorizon;
import org.dgep.dynare.planner.RamseyPolicy;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.optimise.Optimum;
import org.dgep.stacking.secondorder.Climb;
import org.dgep.stacking.secondorder.SecondOrder;
import org.dgep.stacking.secondorder.Verdict;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/** The solves that have a planner: Ramsey policy, and maximise or minimise. */
record PlannerCommands(RunState state) {

  Solve optimise(FiniteHorizon goal, Paths problem) {
    Optimum optimum = goal.optimiser.solve(problem, state.solver);
    optimum.warnings.forEach(state.warnings::add);
    Paths paths = problem.copy();
    paths.take(optimum.solution.paths());
    return new Solve(
        paths,
        state.initialValues(),
        Solve.effort(optimum.solution),
        Optional.of(goal.plan(optimum)),
        optimum,
        other -> optimise(goal, other));
  }

  /** {@code solver} solves one compiled model for one problem. */
  Solve ramsey(
      RamseyPolicy policy,
      CompiledModel model,
      Paths problem,
      BiFunction<CompiledModel, Paths, Solution> solver) {
    policy.guessMultipliers(problem);
    boolean isBounded = !model.pairs.isEmpty();
    Optional<Boolean> isGain = isBounded ? Optional.of(isGain(policy, problem)) : Optional.empty();
    CompiledModel used = isGain.orElse(false) ? state.loaded.forGain() : model;
    if (isGain.orElse(false)) {
      state.warnings.add(
          "planner_objective is a gain, and was maximised within ramsey_constraints. Dynare takes it for a loss there, so it may fail or differ: give it the negative.");
    }
    Paths own = used.newPaths(problem.periods());
    own.take(problem);
    Solution first = solver.apply(used, own);
    SecondOrder.Finding finding = policy.check(used, first.paths(), own, isGain);
    Optional<Boolean> sense = Optional.of(finding.verdict().isMaximum());
    Climb<Solution> climb =
        new Climb<>(
            first,
            finding,
            found -> policy.check(used, found.paths(), own, sense),
            better -> solver.apply(used, better));
    // If no optimum is found, the paths are Dynare's.
    boolean hasMoved = !finding.verdict().isOptimum() && climb.verdict().isOptimum();
    Solution solution = hasMoved ? climb.last() : first;
    Verdict verdict = hasMoved ? climb.verdict() : finding.verdict();
    if (hasMoved) {
      state.warnings.add(
          "The guess led to a point that is no optimum, where Dynare may stop. "
              + finding.verdict().describe().orElseThrow()
              + " The results are those of the optimum that was found from there.");
    }
    verdict.describe().ifPresent(state.warnings::add);
    policy.poles.warning(own, solution.paths()).ifPresent(state.warnings::add);
    return new Solve(
        solution.paths(),
        state.initialValues(),
        Solve.effort(solution),
        Optional.of(policy.plan(solution, verdict)),
        Solve.tangents(used, solution.paths()),
        other -> ramsey(policy, model, other, solver));
  }

  /** By the second-order check without the bounds, at the guess if that problem has no solution. */
  private boolean isGain(RamseyPolicy policy, Paths problem) {
    CompiledModel free = state.loaded.dynamic(false);
    Paths point = free.newPaths(problem.periods());
    point.take(problem);
    Paths anchor = point.copy();
    anchor.fill(state.values);
    Paths judged;
    try {
      judged =
          Solver.solve(free, point, Start.anchoredAt(anchor), state.solver.auxiliary()).paths();
    } catch (NoSolutionException e) {
      judged = point;
    }
    return policy.looksLikeGain(free, judged);
  }
}
