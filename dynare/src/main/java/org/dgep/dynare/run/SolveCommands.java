package org.dgep.dynare.run;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.planner.FiniteHorizon;
import org.dgep.model.Expr;
import org.dgep.model.Folding;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Planner;
import org.dgep.model.mod.Statement;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.diagnose.Uniqueness;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/** Sets up and solves perfect-foresight problems, with or without surprises. */
public final class SolveCommands {
  private static final int MAX_SOLVES = 1000;

  private final RunState state;
  private final ValueCommands values;

  public SolveCommands(RunState state, ValueCommands values) {
    this.state = state;
    this.values = values;
  }

  public void setUp(SourcePosition position, boolean withSurprises) {
    if (!withSurprises && !surprisePeriods().isEmpty()) {
      throw new InputException(
          position,
          "learnt_in needs perfect_foresight_with_expectation_errors_setup and perfect_foresight_with_expectation_errors_solver");
    }
    String datafile = state.options.remove("datafile");
    if (datafile != null && withSurprises) {
      throw new InputException(
          position,
          "datafile is not supported with expectation errors. Give the news in shocks blocks with learnt_in.");
    }
    if (datafile != null) {
      new SeriesFiles(state).initval(Map.of("datafile", datafile), position);
    }
    if (state.setup != null && state.solves.isEmpty()) {
      Stream.of(state.setup.endogenousEdit, state.setup.exogenousEdit)
          .filter(Objects::nonNull)
          .forEach(
              edit ->
                  state.warnings.add(
                      edit.fileAndLine()
                          + ": this line has no effect, because "
                          + position.fileAndLine()
                          + " lays the paths out anew. Put it between perfect_foresight_setup and perfect_foresight_solver."));
    }
    values.applyClosedForm(position);
    if (withSurprises || state.isOn("endval_steady")) {
      state.keepInitialValues();
      values.findTerminalState();
    }
    state.setup = new Setup(state, periods(position), position);
  }

  /** Under endval_steady each solve ends in the steady state of its own last exogenous values. */
  public void findSteadyEnd(Statement.Command command) {
    if (state.setup == null) {
      return;
    }
    if (state.setup.hasSteadyEnd && !state.isOn("endval_steady")) {
      throw new InputException(
          command.position(),
          "endval_steady was switched off after the set-up. Call perfect_foresight_setup again.");
    }
    if (movesEnd(command)) {
      state.keepInitialValues();
      state.values.putAll(state.setup.terminalExogenous());
      values.findTerminalState();
    }
  }

  private boolean movesEnd(Statement.Command command) {
    return state.isOn("endval_steady") && !isBareNewton(command);
  }

  /** Dynare's sim1 is below the level at which the solver's options act. */
  private static boolean isBareNewton(Statement.Command command) {
    return command.name().equals("sim1");
  }

  /** The model that a solve uses. Complementarity acts only if an option asks for it. */
  public CompiledModel model(Statement.Command command) {
    if (isBareNewton(command)) {
      if (state.loaded.hasBounds) {
        state.warnings.add(
            command.position().fileAndLine()
                + ": sim1 ignores complementarity conditions. Their equations were solved as they are written.");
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
              + ", but they act only with the solver's option lmmcp. Their equations were solved as they are written.");
    }
    CompiledModel model = state.loaded.dynamic(withBounds);
    if (!state.isOn("linear_approximation")) {
      DeclaredLinear.requireTrue(state);
      return model;
    }
    if (!(state.loaded.steady(false).diagnose(state.values).maxResidual() < 1e-5)) {
      throw new InputException(
          "linear_approximation needs the terminal values to be a steady state. Call steady before the solve.");
    }
    return new CompiledModel(LinearApproximation.of(model.model(), state.values));
  }

  public Paths problem(CompiledModel model, Statement.Command command) {
    SourcePosition position = command.position();
    if (state.setup == null) {
      throw new InputException(position, "the solver needs perfect_foresight_setup first");
    }
    Paths problem = state.setup.problem(model::newPaths, periods(position), position);
    if (movesEnd(command)) {
      setTerminalState(problem);
    }
    warnOfShocksLeftBehind(problem);
    return problem;
  }

  /** A shock that ends with the file's own horizon was probably meant to last as long as any. */
  private void warnOfShocksLeftBehind(Paths problem) {
    if (!state.overrides.containsKey(RunState.HORIZON)) {
      return;
    }
    int own = (int) state.number("periods", 0);
    for (Symbol symbol :
        own >= 1 && own < problem.periods() ? state.model.exogenous() : List.<Symbol>of()) {
      if (problem.get(symbol.name(), own) != problem.get(symbol.name(), own + 1)) {
        state.warnings.add(
            "The shock to "
                + symbol.name()
                + " ends with the file's own horizon of "
                + own
                + " periods. Setting periods to "
                + problem.periods()
                + " does not extend it.");
      }
    }
  }

  public void solve(Statement.Command command, boolean withSurprises) {
    if (state.solves.size() == MAX_SOLVES) {
      throw new InputException(
          command.position(),
          "a file is limited to " + MAX_SOLVES + " solves. For more, use 'dgep study'.");
    }
    if (!state.controls.isEmpty() && (state.loaded.hasGoal || state.loaded.ramsey.isPresent())) {
      throw new InputException(
          command.position(), "controlled paths cannot be combined with a planner");
    }
    state.matlab.budget.renew();
    if (command.name().equals(Planner.COMMAND)) {
      Solve found = new PlannerCommands(state).optimise(goal(command), givenValues(command));
      Objects.requireNonNull(state.setup).keep(found.paths());
      state.solves.add(found);
      return;
    }
    CompiledModel model = model(command);
    Solve found =
        withSurprises
            ? solveWithSurprises(model, command)
            : solveOnce(model, problem(model, command));
    Objects.requireNonNull(state.setup).keep(found.paths());
    state.solves.add(found);
    new Review(state, model, found.paths()).warnOfSolution();
  }

  public FiniteHorizon goal(Statement.Command command) {
    return state.loaded.goal(Integer.parseInt(command.arguments()));
  }

  /** The paths that were set up, for a model that need not be square. */
  public Paths givenValues(Statement.Command command) {
    return Objects.requireNonNull(state.setup)
        .problem(state.loaded::newPaths, periods(command.position()), command.position());
  }

  private Solve solveOnce(CompiledModel model, Paths problem) {
    if (state.loaded.ramsey.isPresent()) {
      return new PlannerCommands(state)
          .ramsey(state.loaded.ramsey.get(), model, problem, this::solve);
    }
    if (!state.controls.isEmpty()) {
      Solution found = state.controls.solve(model, problem, 1, this::solve);
      return withoutDerivatives(found.paths(), Solve.effort(found), "controlled paths");
    }
    Solution solution = solve(model, problem);
    return new Solve(
        solution.paths(),
        state.baseline(),
        Solve.effort(solution),
        Optional.empty(),
        Solve.tangents(model, solution.paths()),
        other -> solveOnce(model, other));
  }

  private Solve solveWithSurprises(CompiledModel model, Statement.Command command) {
    Paths problem = problem(model, command);
    Solve first = solveOnce(model, problem);
    if (surprisePeriods().isEmpty()) {
      return first;
    }
    Paths whole = first.paths();
    Results.Effort effort = first.effort();
    for (int period : surprisePeriods()) {
      if (period > whole.periods()) {
        throw new InputException(
            command.position(),
            "learnt_in=" + period + " is after the last period, " + whole.periods());
      }
      Paths rest = learn(whole.from(period), period);
      if (state.controls.isEmpty()) {
        Solve next = solveOnce(model, rest);
        whole.replaceEnd(next.paths());
        effort = effort.plus(next.effort());
      } else {
        Solution next = state.controls.solve(model, rest, period, this::solve);
        whole.replaceEnd(next.paths());
        effort = effort.plus(Solve.effort(next));
      }
    }
    return withoutDerivatives(whole, effort, "surprises (learnt_in), each with a solve of its own");
  }

  private Solve withoutDerivatives(Paths whole, Results.Effort effort, String obstacle) {
    InputException refusal =
        new InputException(
            "Derivatives need one solve of the model as it is written, and this file has "
                + obstacle
                + ".");
    return new Solve(
        whole,
        state.baseline(),
        effort,
        Optional.empty(),
        change -> {
          throw refusal;
        },
        other -> {
          throw refusal;
        });
  }

  private Solution solve(CompiledModel model, Paths problem) {
    // As in Dynare, continuation starts from an economy that rests in the terminal state.
    Paths anchor = problem.copy();
    anchor.fill(state.series == null ? state.values : problem.valuesAt(problem.periods() + 1));
    Solver.Examined found;
    try {
      found = Solver.solveAndExamine(model, problem, anchor, state.solver);
    } catch (NoSolutionException e) {
      throw e.explain("", String.join("\n", new Review(state, model, problem).ofFailure()));
    }
    Solution solution = found.solution();
    found
        .nonUniqueness()
        .get()
        .ifPresent(
            fault -> {
              if (!hasKinks(model.model()) && Uniqueness.lacksThroughout(model, solution.paths())) {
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

  /** At a kink the Jacobian can be singular though the equations are sound. */
  private static boolean hasKinks(Model model) {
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

  /** Rewrites the rest of the horizon with what is learnt in its first period. */
  private Paths learn(Paths rest, int period) {
    state.beforeEndval = state.initialValues();
    for (RunState.LearntEnd end : state.learntEnds) {
      String name = end.written().name();
      if (end.learntIn() == period) {
        if (state.model.exogenous().stream().noneMatch(symbol -> symbol.name().equals(name))) {
          throw new InputException(
              end.written().position(), "endval(learnt_in) can set only exogenous variables");
        }
        state.values.put(name, end.written().mode().apply(state.value(name), end.value()));
        rest.set(name, t -> t < 1 ? rest.get(name, t) : state.value(name));
      }
    }
    state.shocks.stream()
        .filter(shock -> shock.learntIn() == period)
        .forEach(shock -> Setup.apply(shock, rest, period - 1, state));
    values.findTerminalState();
    setTerminalState(rest);
    return rest;
  }

  private void setTerminalState(Paths paths) {
    for (Symbol symbol : state.variables()) {
      paths.setSteady(symbol.name(), state.value(symbol.name()));
      for (int t = paths.periods() + 1; t <= paths.lastPeriod(); t++) {
        paths.set(symbol.name(), t, state.value(symbol.name()));
      }
    }
  }

  private Set<Integer> surprisePeriods() {
    return Stream.of(
            state.shocks.stream().map(RunState.Shock::learntIn),
            state.learntEnds.stream().map(RunState.LearntEnd::learntIn),
            state.controls.periodsOfLearning())
        .flatMap(some -> some)
        .filter(period -> period > 1)
        .collect(Collectors.toCollection(TreeSet::new));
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
