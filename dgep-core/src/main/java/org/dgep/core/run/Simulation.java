package org.dgep.core.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.dgep.core.policy.Carbon;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Stage;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Role;
import org.dgep.model.Equation;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.Symbol;
import org.dgep.model.Verdict;
import org.dgep.scenario.Results;
import org.dgep.scenario.TimePath;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/**
 * Solves an experiment: its first policy from the baseline, and each surprise from where it finds
 * the economy.
 */
public final class Simulation {
  /**
   * Rounding in the equations that imply the budget adds up, so allow it some multiple of theirs.
   */
  private static final double BUDGET_SLACK = 100;

  public final ModelText text;
  public final Experiment experiment;
  public final CompiledModel model;
  public final Conditions conditions;
  public final Closures.Shape shape;
  private final Baseline baseline;

  public Simulation(Experiment experiment, CompiledModel model, Conditions conditions) {
    text = experiment.text();
    this.experiment = experiment;
    this.model = model;
    this.conditions = conditions;
    shape = Closures.Shape.of(experiment.policies());
    baseline = experiment.baseline();
  }

  /** The economy without policy, which is also the first guess. */
  public Paths baselinePaths() {
    Paths paths = model.newPaths(experiment.horizon());
    baseline.fill(paths);
    int yearZero = experiment.baseYear() - 1;
    paths.namePeriods(t -> "year " + (yearZero + t));
    return paths;
  }

  /** The part of paths over the whole horizon that the first policy is solved for. */
  public Paths fromStart(Paths whole) {
    return whole.from(experiment.start() - experiment.baseYear() + 1);
  }

  /** The problem that a policy poses from its first year, with the paths so far as its guess. */
  public Paths problem(Policy policy, Paths soFar) {
    Paths paths = anchor(policy, soFar);
    int yearZero = policy.year() - 1;
    if (policy.hasDebtTarget()) {
      paths.fill("debt_target", policy.debtTarget());
    }
    if (policy.isDebtFree()) {
      paths.fill(Closures.DRIFT, 0);
    }
    policy.measures().ifPresent(path -> paths.set(Closures.PACKAGE, t -> path.at(yearZero + t, 0)));
    policy.shocks().forEach((symbol, path) -> shock(paths, symbol, path, yearZero));
    Carbon carbon = policy.carbon();
    paths.set(
        shape.statedTax(),
        t ->
            t < 1
                ? paths.get(shape.statedTax(), t)
                : carbon instanceof Carbon.Tax tax ? tax.path().at(yearZero + t, 0) : 0);
    if (carbon instanceof Carbon.Cap cap) {
      paths.set(
          "emission_limit_set",
          t ->
              cap.path().at(Math.min(yearZero + t, cap.last()), 0)
                  / trend(Math.min(yearZero + t, cap.last())));
    } else if (carbon instanceof Carbon.Target target) {
      paths.fill("emission_limit_set", target.emissions() / trend(target.year()));
    }
    return paths;
  }

  public Attempt solve(SolverOptions options) {
    return solve(options, (stage, plan) -> List.of());
  }

  /** The same, but it also ends at a stage whose plan meets objections. */
  public Attempt solve(SolverOptions options, BiFunction<Stage, Paths, List<Breach>> objections) {
    Paths whole = baselinePaths();
    Results.Effort effort = new Results.Effort(0, 0, Verdict.NONE, 0);
    double budgetGap = 0;
    List<Paths> plans = new ArrayList<>();
    for (Stage stage : experiment.stages()) {
      Policy policy = stage.policy();
      Paths anchor = anchor(policy, whole);
      Paths problem = problem(policy, whole);
      Solution solution;
      try {
        solution =
            unchanged(problem, anchor, options)
                .orElseGet(() -> Solver.solve(model, problem, Start.anchoredAt(anchor), options));
      } catch (NoSolutionException e) {
        requireSoundBaseline();
        return new Attempt.Unsolved(stage, anchor, e);
      }
      budgetGap =
          Math.max(
              budgetGap,
              requireHouseholdBudget(solution.paths(), policy.year(), options.tolerance()));
      List<Breach> breaches = conditions.refusals(stage, solution.paths());
      if (!breaches.isEmpty()) {
        requireSoundBaseline();
      } else {
        breaches = objections.apply(stage, solution.paths());
      }
      if (!breaches.isEmpty()) {
        return new Attempt.Refused(stage, anchor, breaches);
      }
      plans.add(solution.paths());
      whole.replaceEnd(solution.paths());
      effort =
          effort.plus(
              new Results.Effort(
                  solution.unknowns(),
                  solution.iterations(),
                  solution.verdict(),
                  solution.seconds()));
    }
    return new Attempt.Solved(whole, plans, effort, budgetGap);
  }

  /** A problem without a shock is not solved: that would show rounding as the policy's effect. */
  private Optional<Solution> unchanged(Paths problem, Paths anchor, SolverOptions options) {
    int unknowns = model.model().endogenous().size() * problem.periods();
    return Optional.of(problem)
        .filter(paths -> Arrays.deepEquals(paths.series, anchor.series))
        .map(paths -> new Diagnosis(model, paths).maxResidual())
        .map(residual -> Verdict.ofResiduals(residual, options.tolerance()))
        .filter(Verdict::passes)
        .map(verdict -> new Solution(problem, unknowns, 0, verdict, 0));
  }

  /** Whether a solution of the first policy's equations is an equilibrium. */
  public boolean isEquilibrium(Paths paths, double tolerance) {
    requireHouseholdBudget(paths, experiment.start(), tolerance);
    return conditions.refusals(new Stage(experiment, 0), paths).isEmpty();
  }

  /** Projections can describe an economy that no policy could leave in equilibrium. */
  private void requireSoundBaseline() {
    List<Breach> breaches =
        experiment.given().projections().isEmpty()
            ? List.of()
            : conditions.refusals(new Stage(experiment, 0), fromStart(baselinePaths()));
    if (!breaches.isEmpty()) {
      throw new InputException(
          "The baseline itself is no equilibrium, whatever the policy:"
              + Breach.listed(breaches)
              + "\nLook at the projections of "
              + experiment.given().source()
              + ", above all debt_interest_rate, primary_balance and ageing_cost. 'dgep calibrate'"
              + " shows the lump-sum tax that they need.");
    }
  }

  /** The rest of the paths so far under the new closure, but without the new shocks. */
  public Paths anchor(Policy policy, Paths soFar) {
    Paths paths = soFar.from(policy.year() - experiment.baseYear() + 1);
    Closures.setSwitches(paths, policy, shape, baseline);
    experiment.rules().setSwitches(paths, policy, shape, baseline);
    if (shape.solvesForTax()) {
      paths.set("emission_limit_set", t -> paths.get("co2", t));
    }
    return paths;
  }

  /** The path is in levels, and is the baseline's until it begins. */
  private void shock(Paths paths, Symbol symbol, TimePath path, int yearZero) {
    for (int t = 1; t <= paths.lastPeriod(); t++) {
      int year = yearZero + t;
      double trend = experiment.trend(symbol, year);
      paths.set(symbol.name(), t, path.at(year, baseline.at(symbol.name(), year) * trend) / trend);
    }
  }

  private double trend(int year) {
    return baseline.trend(year - experiment.baseYear());
  }

  private double requireHouseholdBudget(Paths paths, int firstYear, double tolerance) {
    Equation budget = text.equation(Role.HOUSEHOLD_BUDGET);
    double[] left = paths.evaluate(budget.left());
    double[] right = paths.evaluate(budget.right());
    double largest = 0;
    for (int t = 0; t < left.length; t++) {
      double gap =
          Math.abs(left[t] - right[t])
              / Math.max(Math.abs(left[t]), Math.abs(paths.get("gdp", t + 1)));
      if (!(gap <= BUDGET_SLACK * Math.max(tolerance, SolverOptions.DEFAULT.tolerance()))) {
        throw new NoSolutionException(
            "The equations were solved, but "
                + budget.describe()
                + ", which they must imply, fails in "
                + (firstYear + t)
                + " by "
                + Numbers.brief(left[t] - right[t])
                + " bn EUR.\n"
                + "Some money has no payer or no receiver. If you edited the model, enter each new"
                + " flow in both budgets that it touches.");
      }
      largest = Math.max(largest, gap);
    }
    return largest;
  }
}
