package org.dgep.dynare.run;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dgep.dynare.planner.FiniteHorizon;
import org.dgep.model.Expr;
import org.dgep.model.Folding;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Planner;
import org.dgep.model.mod.Statement;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.diagnose.Uniqueness;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/** Sets up and solves perfect-foresight problems, with or without surprises. */
public final class SolveCommands {
  /** How the names of the two commands for expectation errors begin. */
  public static final String WITH_SURPRISES = "perfect_foresight_with_expectation_errors_";

  /** The option of a solve that leaves out what is learnt later, as MATLAB code can ask. */
  public static final String IGNORES_NEWS = "ignores news";

  private static final int MAX_SOLVES = 1000;

  private final RunState state;
  private final SteadyStates steady;

  /** Each surprise counts as one. */
  private int solves;

  /** The datafile of expectation errors, which stays in force once given. */
  private @Nullable String newsFile;

  public SolveCommands(RunState state, SteadyStates steady) {
    this.state = state;
    this.steady = steady;
  }

  public void setUp(SourcePosition position, boolean withSurprises) {
    String datafile = state.options.remove("datafile");
    if (datafile != null && withSurprises) {
      newsFile = datafile;
    } else if (datafile != null) {
      new SeriesFiles(state).initval(Map.of("datafile", datafile), position);
    }
    if (state.setup != null && state.solves.isEmpty()) {
      Stream.of(state.setup.endogenousEdit, state.setup.exogenousEdit)
          .filter(Objects::nonNull)
          .forEach(
              edit ->
                  state.warnings.add(
                      edit,
                      "this line has no effect, because "
                          + position.fileAndLine()
                          + " lays the paths out anew. Put it between perfect_foresight_setup and perfect_foresight_solver."));
    }
    state.releaseStart();
    steady.applyClosedForm(position, withSurprises || state.needsDynare6());
    News news = state.news;
    if (withSurprises && newsFile != null) {
      if (news.size() > 0 || state.beforeEndval().isPresent()) {
        state.warnings.add(
            position,
            "the datafile gives every exogenous path, so the values in shocks and endval"
                + " blocks have no effect.");
      }
      news = new SeriesFiles(state).news(newsFile, periods(position), position);
    }
    state.setup = new Setup(state, news, withSurprises, periods(position), position);
  }

  /** Under endval_steady each solve ends in the steady state of its own last exogenous values. */
  public void findSteadyEnd(Statement.Command command) {
    if (state.setup == null || !(movesEnd(command) || hasSurprises(command))) {
      return;
    }
    state.keepStart();
    Map<String, Dual> end = new HashMap<>(state.setup.terminalValues());
    if (hasSurprises(command)) {
      end.putAll(state.setup.layout.outlook().terminal());
    }
    if (movesEnd(command)) {
      steady.findTerminalState(end);
    } else {
      state.setup.layout.outlook().terminal().forEach(state::set);
    }
  }

  private boolean movesEnd(Statement.Command command) {
    return (state.isOn("endval_steady") && !isBareNewton(command))
        || (hasSurprises(command) && state.loaded.timing.longestLead() > 0);
  }

  private static boolean hasSurprises(Statement.Command command) {
    return command.name().startsWith(WITH_SURPRISES);
  }

  /** Dynare's sim1 is its Newton's method alone, on which the solver's options do not act. */
  private static boolean isBareNewton(Statement.Command command) {
    return command.name().equals("sim1");
  }

  /** The model that a solve uses. Complementarity acts only if an option asks for it. */
  public CompiledModel model(Statement.Command command) {
    if (isBareNewton(command)) {
      if (state.loaded.hasBounds) {
        state.warnings.add(
            command.position(),
            "sim1 ignores complementarity conditions. Their equations were solved as they"
                + " are written.");
      }
      return state.loaded.dynamic(false);
    }
    boolean withBounds =
        state.isOn("lmmcp")
            || (state.number("stack_solve_algo", 0) == 7
                && state.choosesComplementarity("solve_algo"));
    if (state.loaded.hasBounds && !withBounds) {
      state.warnings.add(
          (state.loaded.ramsey.isPresent()
                  ? "The file has ramsey_constraints"
                  : "The model has complementarity conditions")
              + ", but they act only with the solver's option lmmcp. Their equations were solved as"
              + " they are written.");
    }
    CompiledModel model = state.loaded.dynamic(withBounds);
    if (!state.isOn("linear_approximation")) {
      DeclaredLinear.requireTrue(state);
      return model;
    }
    if (!(state.loaded.steady(false).diagnose(state.values).maxResidual() < 1e-5)) {
      throw new InputException(
          "linear_approximation needs the terminal values to be a steady state. Call steady before"
              + " the solve.");
    }
    return new CompiledModel(LinearApproximation.of(model.model(), state));
  }

  public Paths problem(CompiledModel model, Statement.Command command) {
    Paths problem = problem(model::newPaths, command);
    warnOfShocksLeftBehind(problem);
    return problem;
  }

  private Paths problem(IntFunction<Paths> blank, Statement.Command command) {
    SourcePosition position = command.position();
    return setup(command).problem(blank, periods(position), movesEnd(command), position);
  }

  private Setup setup(Statement.Command command) {
    if (state.setup == null) {
      throw new InputException(
          command.position(), "the solver needs perfect_foresight_setup first");
    }
    return state.setup;
  }

  /** A shock that ends with the file's own horizon was probably meant to last as long as any. */
  private void warnOfShocksLeftBehind(Paths problem) {
    int own = state.overrides.containsKey(RunState.HORIZON) ? (int) state.number("periods", 0) : 0;
    for (String name : state.loaded.exogenous) {
      if (own >= 1
          && own < problem.periods()
          && problem.get(name, own) != problem.get(name, own + 1)) {
        state.warnings.add(
            "The shock to "
                + name
                + " ends with the file's own horizon of "
                + own
                + " periods. Setting periods to "
                + problem.periods()
                + " does not extend it.");
      }
    }
  }

  public void solve(Statement.Command command) {
    Setup setup = setup(command);
    if (setup.controls.size() > 0 && (state.loaded.hasGoal || state.loaded.ramsey.isPresent())) {
      throw new InputException(
          command.position(), "controlled paths cannot be combined with a planner");
    }
    Surprises surprises = new Surprises(state, steady, setup);
    solves += 1 + countSurprises(surprises, command);
    if (solves > MAX_SOLVES) {
      throw new InputException(
          command.position(),
          "a file is limited to 1,000 solves"
              + (hasSurprises(command)
                  ? ", and each period in which something is learnt takes one. This makes "
                      + solves
                      + "."
                  : ". For more, use 'dgep study'."));
    }
    state.matlab.budget.renew();
    if (command.name().equals(Planner.COMMAND)) {
      Solve found = new PlannerCommands(state).optimise(goal(command), givenValues(command));
      setup.keep(found.paths());
      state.solves.add(found);
      return;
    }
    CompiledModel model = model(command);
    Paths problem = problem(model, command);
    Solve found =
        hasSurprises(command)
            ? surprises.solve(
                problem,
                movesEnd(command),
                // A tangent is taken at the terminal state, which news can move.
                (rest, start) ->
                    solveOnce(
                        start > 1 && state.isOn("linear_approximation") ? model(command) : model,
                        rest,
                        start))
            : solveOnce(model, problem, 1);
    setup.keep(found.paths());
    state.solves.add(found);
    new Review(state, model, found.paths()).warnOfSolution();
  }

  private int countSurprises(Surprises surprises, Statement.Command command) {
    Setup setup = surprises.setup();
    int count = surprises.periods().size();
    if (command.options().containsKey(IGNORES_NEWS) || isBareNewton(command)) {
      return 0;
    }
    if (count > 0 && !(hasSurprises(command) && setup.withSurprises)) {
      throw new InputException(
          command.position(),
          "learnt_in needs " + WITH_SURPRISES + "setup and " + WITH_SURPRISES + "solver");
    }
    if (hasSurprises(command) && setup.exogenousEdit != null) {
      state.warnings.add(
          setup.exogenousEdit,
          "this line has no effect, as in Dynare, because a solve with expectation errors"
              + " takes its exogenous paths from its set-up. Use shocks.");
    }
    surprises.requireWithin(periods(command.position()), command.position());
    return count;
  }

  public FiniteHorizon goal(Statement.Command command) {
    return state.loaded.goal(Integer.parseInt(command.arguments()));
  }

  /** The paths that were set up, for a model that need not be square. */
  public Paths givenValues(Statement.Command command) {
    return problem(state.loaded::newPaths, command);
  }

  /** The problem starts in this period. */
  private Solve solveOnce(CompiledModel model, Paths problem, int start) {
    if (state.loaded.ramsey.isPresent()) {
      return new PlannerCommands(state)
          .ramsey(state.loaded.ramsey.get(), model, problem, this::solve);
    }
    ControlledPaths controls = Objects.requireNonNull(state.setup).controls;
    if (controls.size() > 0) {
      Solution found = controls.solve(model, problem, start, this::solve);
      return Solve.withoutDerivatives(
          found.paths(), state.baseline(), Solve.effort(found), "controlled paths");
    }
    Solution solution = solve(model, problem);
    return new Solve(
        solution.paths(),
        state.baseline(),
        Solve.effort(solution),
        Optional.empty(),
        Solve.tangents(model, solution.paths()),
        other -> solveOnce(model, other, start));
  }

  private Solution solve(CompiledModel model, Paths problem) {
    // As in Dynare, continuation starts from an economy that rests in the terminal state.
    Paths anchor = problem.copy();
    anchor.fill(state.series == null ? state.values : problem.valuesAt(problem.periods() + 1));
    Solution solution;
    try {
      solution =
          Solver.solve(model, problem, Start.anchoredAt(anchor), state.solver.showingUniqueness());
    } catch (NoSolutionException e) {
      Paths near =
          approach(model, problem)
              .orElseThrow(
                  () ->
                      e.explain(
                          "", String.join("\n", new Review(state, model, problem).ofFailure())));
      solution = Solver.solve(model, near, Start.GUESS, state.solver.showingUniqueness());
    }
    Paths solved = solution.paths();
    solution
        .nonUniqueness(model)
        .ifPresent(
            fault -> {
              if (!hasMinMaxOrBound(model.model()) && Uniqueness.lacksThroughout(model, solved)) {
                throw new NoSolutionException(
                    "No unique solution: the equations hold, but on many paths.\n"
                        + fault.describe());
              }
              state.warnings.add(
                  "not unique",
                  "The solution may not be unique. " + fault.describe(),
                  state.solves.size() + 1);
            });
    return solution;
  }

  /** A last resort where the terminal state was computed for a permanent shock. */
  private Optional<Paths> approach(CompiledModel model, Paths problem) {
    Map<String, Double> start = state.initialValues();
    if (!state.endsInComputedState
        || state.loaded.timing.led().isEmpty()
        || state.loaded.exogenous.stream()
            .allMatch(name -> Objects.equals(start.get(name), state.values.get(name)))) {
      return Optional.empty();
    }
    return new MovingEnd(
            state.loaded.endogenous,
            guess -> state.loaded.steady(false).solve(guess, state.solver),
            (part, near) ->
                Solver.solve(model, part, Start.anchoredAt(near), state.solver.auxiliary()).paths())
        .approach(start, problem);
  }

  /** At min, max or a bound the Jacobian can be singular though the equations are sound. */
  private static boolean hasMinMaxOrBound(Model model) {
    Folding<Boolean> kinks =
        new Folding<>(
            (node, operands) ->
                operands.contains(true)
                    || (node instanceof Expr.Binary binary
                        && (binary.op() == Op.MIN || binary.op() == Op.MAX)));
    return model.equations().stream()
        .anyMatch(
            equation ->
                equation.bounds().isPresent()
                    || kinks.apply(equation.left())
                    || kinks.apply(equation.right()));
  }

  private int periods(SourcePosition position) {
    double periods = state.horizon();
    if (periods != Math.rint(periods) || periods < 1 || periods > 10_000_000) {
      throw new InputException(
          position, "periods must be given, as a whole number from 1 to the limit of 10,000,000");
    }
    return (int) periods;
  }
}
