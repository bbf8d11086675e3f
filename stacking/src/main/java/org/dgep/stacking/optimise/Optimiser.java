package org.dgep.stacking.optimise;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Constraint;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Numbers;
import org.dgep.model.Symbol;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.secondorder.SecondOrder;
import org.dgep.stacking.secondorder.Verdict;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.StackedSystem;

/**
 * Solves one control problem for any values and horizon. A method comes near; Newton's method on
 * the binding set finishes; and the first- and second-order conditions decide. Thread-safe.
 */
public final class Optimiser {
  private final OptimalityConditions conditions;
  private final SecondOrder secondOrder;

  /** The equations with the instruments as given paths, if there are instruments. */
  private final Optional<CompiledModel> driven;

  public Optimiser(ControlProblem problem) {
    conditions = new OptimalityConditions(problem);
    secondOrder =
        new SecondOrder(
            problem.model().endogenous(),
            conditions.gradient,
            IntStream.range(0, conditions.restrictions.size())
                .mapToObj(conditions::slack)
                .toList());
    driven =
        problem.instruments().isEmpty() || problem.model().equations().isEmpty()
            ? Optional.empty()
            : Optional.of(driven(problem));
  }

  /** The equations, as constraints, and then the problem's own. */
  public List<Constraint> constraints() {
    return Stream.concat(
            conditions.restrictions.stream().limit(conditions.problem.model().equations().size()),
            conditions.problem.constraints().stream())
        .toList();
  }

  /**
   * For one of {@link #constraints}: the gain from a unit added to its right side, in current
   * value.
   */
  public Expr marginal(Constraint constraint) {
    return conditions.marginal(constraint);
  }

  /**
   * Finds and verifies an optimum, as many times as the options say.
   *
   * @param given parameters, exogenous paths, boundary values and the guess
   * @throws NoSolutionException if there is none, saying why
   */
  public Optimum solve(Paths given, SolverOptions options) {
    double[] seconds = new double[options.repeat()];
    Optimum last = null;
    for (int k = 0; k < seconds.length; k++) {
      last = solveOnce(given, options);
      seconds[k] = last.solution.seconds();
    }
    return Objects.requireNonNull(last).taking(Solver.laterMedian(seconds));
  }

  /** Refuses bounds that conflict, and a starting point at which anything is undefined. */
  public void requireSound(Paths given, SolverOptions options) {
    Paths start = start(new Limits(conditions, given, options.tolerance()).paths);
    if (Double.isNaN(new Diagnosis(conditions.compiled, start).maxResidual())) {
      new Diagnosis(conditions.compiled, start)
          .undefinedValue()
          .ifPresent(
              fault -> {
                throw new NoSolutionException(fault);
              });
    }
  }

  private Optimum solveOnce(Paths given, SolverOptions options) {
    long began = System.nanoTime();
    Limits limits = new Limits(conditions, given, options.tolerance());
    double discount = conditions.problem.discount().evaluate(limits.paths::constant);
    double[] discounts =
        IntStream.range(0, given.periods()).mapToDouble(t -> Math.pow(discount, t)).toArray();
    if (!(discount > 0 && Math.abs(Math.log10(discounts[discounts.length - 1])) < 280)) {
      throw new InputException(
          "The discount factor must be positive, and its power over the horizon within the range of"
              + " numbers; it is "
              + Numbers.brief(discount));
    }
    Paths start = start(limits.paths);
    Approach approach;
    boolean isGeneral;
    try (RootFinder method = options.method().get()) {
      isGeneral = method instanceof Nlp.Minimiser;
      approach =
          method instanceof Nlp.Minimiser general
              ? new StackedNlp(conditions, secondOrder, start, discounts)
                  .solveBy(general, options.trace())
              : new InteriorPoint(conditions, start, discounts, options.trace()).run();
    }
    // A general solver does not say what grows, and the engine's own method does.
    Supplier<Approach> ownSearch =
        isGeneral
            ? () -> new InteriorPoint(conditions, start, discounts, null).run()
            : () -> approach;
    Solution found =
        finish(approach, isGeneral ? options.auxiliary() : options.once())
            .orElseThrow(() -> failure(ownSearch.get(), start, discounts, options.tolerance()));
    Paths paths = found.paths();
    limits.markBinding(paths);
    Verdict verdict = secondOrder(paths, discount);
    if (verdict.shape() == Verdict.Shape.SADDLE) {
      throw new NoSolutionException(
          "No optimum. "
              + verdict.describe().orElseThrow()
              + " Start from other guesses, or add constraints if the objective has no limit that"
              + " way.");
    }
    if (verdict.shape() == Verdict.Shape.FLAT) {
      // Far enough out, rounding makes an objective without a limit look flat.
      Approach own = ownSearch.get();
      if (own.unbounded().isPresent()) {
        throw failure(own, start, discounts, options.tolerance());
      }
    }
    Solution solution =
        new Solution(
            paths,
            conditions.variables * given.periods(),
            approach.iterations() + found.iterations(),
            found.verdict(),
            (System.nanoTime() - began) * 1e-9);
    return new Optimum(conditions, limits, discounts, solution, verdict);
  }

  private Paths start(Paths guess) {
    Paths start = guess.copy();
    driven.ifPresent(
        model -> {
          Paths problem = model.newPaths(guess.periods());
          problem.take(guess);
          try {
            start.take(Solver.roughly(model, problem));
          } catch (NoSolutionException e) {
            // The guess may be no path at all, and the method can start from it all the same.
            start.take(guess);
          }
        });
    return start;
  }

  private Optional<Solution> finish(Approach approach, SolverOptions options) {
    try {
      return approach.hasConverged()
          ? Optional.of(Solver.finish(conditions.compiled, approach.point(), options))
          : Optional.empty();
    } catch (NoSolutionException e) {
      // Why there is no optimum says more than how this last step failed.
      return Optional.empty();
    }
  }

  private NoSolutionException failure(
      Approach approach, Paths start, double[] discounts, double tolerance) {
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
      int t =
          IntStream.range(0, path.length)
              .reduce((a, b) -> Math.abs(path[b]) > Math.abs(path[a]) ? b : a)
              .orElseThrow();
      String when = start.periodName(t + 1);
      return new NoSolutionException(
          "No optimum: the objective is unbounded, or has no best point. It keeps improving as "
              + name
              + (path[t] > 0 ? " grows" : " falls")
              + ", which reached "
              + Numbers.brief(path[t])
              + (when.isEmpty() ? "" : " in " + when)
              + ". Add a constraint that limits it, such as one on the last period's stocks or"
              + " debts.");
    }
    return new NoSolutionException(
        Infeasibility.of(conditions, start, approach.point(), discounts)
            .orElseGet(
                () ->
                    "No optimum: the search stalled after "
                        + approach.iterations()
                        + " iterations. The worst conditions:"
                        + new Diagnosis(conditions.compiled, approach.point())
                            .largestResiduals(tolerance)
                        + "\nTry guesses nearer to the answer, or name the instruments."));
  }

  private Verdict secondOrder(Paths paths, double discount) {
    StackedSystem system = new StackedSystem(conditions.compiled, paths.periods());
    system.evaluate(system.load(paths));
    List<CompiledModel.Pair> pairs = conditions.compiled.pairs;
    SecondOrder.Cells isAtBound =
        (j, t) ->
            system.unknown(t - 1, j) <= system.lower(t - 1, pairs.get(j))
                || system.unknown(t - 1, j) >= system.upper(t - 1, pairs.get(j));
    SecondOrder.Cells isHeld =
        (j, t) -> {
          int row = (t - 1) * system.n + j;
          return system.lower(t - 1, pairs.get(j)) == system.upper(t - 1, pairs.get(j))
              || (isAtBound.has(j, t)
                  && Math.abs(system.residuals[row]) > 1e-9 * system.terms[row]);
        };
    return secondOrder.check(
        conditions.compiled,
        paths,
        discount,
        Optional.of(conditions.problem.maximises()),
        isHeld,
        (i, t) -> !isAtBound.has(conditions.variables + i, t));
  }

  private static CompiledModel driven(ControlProblem problem) {
    Model model = problem.model();
    Map<Boolean, List<Symbol>> split =
        model.endogenous().stream()
            .collect(
                Collectors.partitioningBy(symbol -> problem.instruments().contains(symbol.name())));
    try {
      return new CompiledModel(
          new Model(
              split.getOrDefault(false, List.of()),
              Stream.concat(
                      model.exogenous().stream(), split.getOrDefault(true, List.of()).stream())
                  .toList(),
              model.parameters(),
              model.equations()));
    } catch (InputException e) {
      throw new InputException(
          "With the instruments ("
              + String.join(", ", problem.instruments())
              + ") held, the equations must determine the other variables. "
              + e.getMessage());
    }
  }
}
