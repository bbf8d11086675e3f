package org.dgep.core.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dgep.core.run.Attempt;
import org.dgep.core.run.Simulation;
import org.dgep.core.text.ModelText;
import org.dgep.model.Numbers;
import org.dgep.scenario.OptimumSummary;
import org.dgep.scenario.Output;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.choose.Choice;
import org.dgep.stacking.choose.ChoiceNlp;
import org.dgep.stacking.choose.Chooser;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.optimise.Nlp;
import org.dgep.stacking.secondorder.Verdict;

/** Finds and verifies the best policy of a scenario that has {@code [optimise]}. */
public final class PolicySearch {
  /** The results of a plain scenario agree with the search's to this share of their size. */
  private static final double AGREEMENT = 1e-7;

  private final Scenario scenario;
  private final Scenario plain;
  private final Function<Scenario, Simulation> prepare;
  private final Goal goal;
  private final Kinks kinks;
  private final SolverOptions options;
  private int iterations;

  /** Reads and checks the table. {@code prepare} takes scenarios without one. */
  public PolicySearch(
      Scenario scenario, Function<Scenario, Simulation> prepare, SolverOptions options) {
    this.scenario = scenario;
    this.prepare = prepare;
    this.options = options;
    plain = scenario.without(Goal.KEY);
    Simulation simulation = prepare.apply(plain);
    goal = Goal.read(scenario.settings(), simulation);
    kinks = new Kinks(simulation, goal.levers());
  }

  public static boolean isAsked(Scenario scenario) {
    return scenario.settings().has(Goal.KEY);
  }

  /** The plain scenario from which the search starts. */
  public Scenario start() {
    return goal.levers().applied(plain, goal.levers().start());
  }

  /**
   * The results at a verified optimum.
   *
   * @param solve solves a plain scenario, or says why it cannot
   * @param run gives a plain scenario's results
   */
  public Optimal find(Function<Scenario, Attempt.Solved> solve, Function<Scenario, Results> run) {
    long began = System.nanoTime();
    PolicyProblem problem;
    Choice choice;
    try (RootFinder method = options.method().get()) {
      double[] x = goal.levers().start();
      problem =
          new PolicyProblem(
              prepare.apply(start()),
              goal,
              x,
              solve.apply(start()),
              method instanceof Nlp.Minimiser ? options.auxiliary() : options.once(),
              kinks.isEmpty() ? 0 : 4 * Kinks.MARGIN);
      if (method instanceof Nlp.Minimiser general) {
        Nlp.Answer answer =
            general.minimise(
                new ChoiceNlp(problem, goal.levers().rules(), x, problem.first()), options.trace());
        iterations += answer.iterations();
        x = answer.hasConverged() ? answer.x() : x;
      }
      choice = best(problem, x);
    }
    Verdict verdict = new OptimumCheck(goal, problem).requireOptimum(choice, iterations);
    Scenario best = goal.levers().applied(plain, choice.x());
    Results results = run.apply(best);
    double objective = goal.objective().value(results::read);
    double found = choice.trial().values()[0];
    if (!(Math.abs(objective - problem.output(0, found))
        <= Math.abs(problem.output(0, Math.max(AGREEMENT, 1e3 * options.tolerance()))))) {
      throw new NoSolutionException(
          "No optimum: the best choices have more than one equilibrium. "
              + goal.objective().name()
              + " is "
              + Numbers.brief(problem.output(0, found))
              + " in one and "
              + Numbers.brief(objective)
              + " in another.");
    }
    Results.Effort effort =
        new Results.Effort(
            results.effort().unknowns(),
            problem.iterations,
            results.effort().verdict(),
            (System.nanoTime() - began) * 1e-9);
    return new Optimal(
        results, scenario, best, summary(results, problem, choice, verdict), verdict, effort);
  }

  /** Searches on one side of every kink, and then across those that hold it, while that gains. */
  private Choice best(PolicyProblem problem, double[] start) {
    Choice best =
        search(problem, start)
            .orElseThrow(
                () ->
                    new NoSolutionException(
                        "No optimum: the search cannot start, as the nearest choices that meet"
                            + " max_step have no equilibrium. Give carbon.tax a path that"
                            + " solves."));
    for (boolean hasGained = true; hasGained; ) {
      Choice before = best;
      Optional<Choice> better =
          kinks.across(best.x()).stream()
              .flatMap(x -> search(problem, x).stream())
              .filter(other -> isBetter(other, before))
              .findFirst();
      hasGained = better.isPresent();
      best = better.orElse(best);
    }
    return best;
  }

  private Optional<Choice> search(PolicyProblem problem, double[] near) {
    Chooser chooser =
        new Chooser(problem, kinks.rulesAround(near), options.tolerance(), options.trace());
    Optional<Choice> choice =
        chooser.nearest(near).flatMap(x -> problem.at(x).map(trial -> chooser.search(x, trial)));
    iterations += choice.map(Choice::iterations).orElse(0);
    return choice;
  }

  private boolean isBetter(Choice other, Choice best) {
    return best.violation() > options.tolerance()
        ? other.violation() < (1 - 1e-6) * best.violation()
        : other.violation() <= options.tolerance()
            && other.trial().values()[0] < best.trial().values()[0] - 1e-8;
  }

  private OptimumSummary summary(
      Results results, PolicyProblem problem, Choice choice, Verdict verdict) {
    Output objective = goal.objective();
    List<OptimumSummary.Row> rows = new ArrayList<>();
    rows.add(
        new OptimumSummary.Row(
            objective.name(),
            objective.label(results),
            objective.value(results::read),
            Double.NaN));
    ModelText text = prepare.apply(plain).text;
    for (Lever lever : goal.levers().all()) {
      double[] values = goal.levers().values(lever, choice.x());
      List<String> labels = lever.labels(text);
      for (int k = 0; k < values.length; k++) {
        rows.add(
            new OptimumSummary.Row(lever.names().get(k), labels.get(k), values[k], Double.NaN));
      }
    }
    List<Goal.Limit> limits = goal.limits();
    for (String name : limits.stream().map(Goal.Limit::name).distinct().toList()) {
      int[] own =
          IntStream.rangeClosed(1, limits.size())
              .filter(i -> limits.get(i - 1).name().equals(name))
              .toArray();
      Goal.Limit tightest = limits.get(OptimumCheck.tightest(choice, Arrays.stream(own)) - 1);
      rows.add(
          new OptimumSummary.Row(
              name,
              tightest.output().label(results) + " (" + tightest.describe() + ")",
              tightest.output().value(results::read),
              Arrays.stream(own).mapToDouble(i -> problem.marginal(i, choice.weights()[i])).sum()
                  + 0.0));
    }
    return new OptimumSummary(
        goal.maximises(),
        choice.kktResidual(),
        verdict.shape().word(),
        verdict.freeDirections(),
        iterations,
        rows);
  }
}
