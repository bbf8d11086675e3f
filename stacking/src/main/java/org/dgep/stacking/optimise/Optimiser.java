package org.dgep.stacking.optimise;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Constraint;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Numbers;
import org.dgep.model.Op;
import org.dgep.model.Symbol;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.secondorder.Climb;
import org.dgep.stacking.secondorder.SecondOrder;
import org.dgep.stacking.secondorder.Verdict;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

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
            Expr.ref(OptimalityConditions.WEIGHT).apply(Op.GATE, problem.objective()),
            conditions.gradient,
            IntStream.range(0, conditions.restrictions.size()).mapToObj(conditions::slack).toList(),
            IntStream.range(0, problem.model().equations().size())
                .mapToObj(OptimalityConditions::multiplier)
                .toList());
    driven =
        problem.instruments().isEmpty() || problem.model().equations().isEmpty()
            ? Optional.empty()
            : Optional.of(driven(problem));
  }

  /** The equations, as constraints, and then the problem's own. */
  public List<Constraint> constraints() {
    return conditions.constraints();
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
    return Objects.requireNonNull(last).taking(SolverOptions.laterMedian(seconds));
  }

  /** Refuses bounds that conflict, and a starting point at which anything is undefined. */
  public void requireSound(Paths given, SolverOptions options) {
    Paths start = start(new Limits(conditions, given, options.tolerance()).paths);
    Diagnosis diagnosis = new Diagnosis(conditions.compiled, start);
    if (Double.isNaN(diagnosis.maxResidual()) && diagnosis.undefinedValue().isPresent()) {
      throw new NoSolutionException(diagnosis.undefinedValue().get());
    }
  }

  private Optimum solveOnce(Paths given, SolverOptions options) {
    try {
      return solveAsWritten(given, options);
    } catch (NoSolutionException e) {
      return solveRelaxed(given, options).orElseThrow(() -> e);
    }
  }

  private Optional<Optimum> solveRelaxed(Paths given, SolverOptions options) {
    Relaxation relaxation = new Relaxation(conditions.problem, secondOrder.free);
    if (relaxation.isEmpty()) {
      return Optional.empty();
    }
    try {
      Optimiser smooth = new Optimiser(relaxation.problem);
      Paths guess = smooth.conditions.compiled.newPaths(given.periods());
      guess.take(start(given));
      relaxation.complete(guess);
      return Optional.of(smooth.solveAsWritten(guess, options))
          .filter(optimum -> relaxation.isExactAt(optimum.solution.paths()));
    } catch (NoSolutionException | InputException e) {
      // The problem as it was written has the failure that the user can act on.
      return Optional.empty();
    }
  }

  private Optimum solveAsWritten(Paths given, SolverOptions options) {
    long began = System.nanoTime();
    Limits limits = new Limits(conditions, given, options.tolerance());
    double discount = conditions.problem.discount().evaluate(limits.paths::constant);
    if (!(discount > 0 && Math.abs(Math.log10(discount)) * (given.periods() - 1) < 280)) {
      throw new InputException(
          "The discount factor must be positive, and its power over the horizon within the range of numbers; it is "
              + Numbers.brief(discount));
    }
    Paths start = start(limits.paths);
    Ascent first = new Ascent(conditions, secondOrder, start, options);
    Climb<Ascent> climb =
        new Climb<>(
            first,
            check(first, discount),
            ascent -> check(ascent, discount),
            better -> new Ascent(conditions, secondOrder, better, options));
    Ascent last = climb.last();
    Solution found = last.verified();
    Verdict verdict = climb.verdict();
    if (!verdict.isOptimum()) {
      throw new NoSolutionException(
          "No optimum. "
              + verdict.describe().orElseThrow()
              + climb
                  .failure()
                  .map(failure -> " The search went on from there.\n" + failure.getMessage())
                  .orElse(
                      " Start from other guesses, or add constraints if the objective has no limit that way."));
    }
    if (verdict.shape() == Verdict.Shape.FLAT || verdict.shape() == Verdict.Shape.SHALLOW) {
      last.requireBounded();
    }
    Paths paths = found.paths();
    limits.markBinding(paths);
    Solution solution =
        new Solution(
            paths,
            conditions.variables * given.periods(),
            climb.all().stream().mapToInt(Ascent::iterations).sum(),
            found.verdict(),
            (System.nanoTime() - began) * 1e-9);
    return new Optimum(
        conditions,
        limits,
        solution,
        verdict,
        Stream.of(verdict.describe(), first.crossing).flatMap(Optional::stream).toList());
  }

  private SecondOrder.Finding check(Ascent ascent, double discount) {
    return secondOrder.check(
        conditions.compiled,
        ascent.point(),
        ascent.start,
        discount,
        Optional.of(conditions.problem.maximises()));
  }

  private Paths start(Paths guess) {
    Paths start = guess.copy();
    driven.ifPresent(
        model -> {
          Paths problem = model.newPaths(guess.periods());
          problem.take(guess);
          try {
            SolverOptions rough =
                new SolverOptions("start", SolverOptions.DEFAULT.method(), Solver.ROUGH, 1);
            start.take(Solver.solve(model, problem, Start.GUESS, rough).paths());
          } catch (NoSolutionException e) {
            // The method can also start from a guess that breaks the equations.
          }
        });
    return start;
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
