package org.dgep.dynare.host;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.file.Options;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.SeriesFiles;
import org.dgep.dynare.run.Setup;
import org.dgep.dynare.run.SolveCommands;
import org.dgep.dynare.run.SteadyStates;
import org.dgep.dynare.run.ValueCommands;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Planner;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Command;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.jspecify.annotations.Nullable;

/** Runs a file's statements, one command at a time. */
public final class Interpreter {
  private static final String SURPRISE = SolveCommands.WITH_SURPRISES;
  private static final Set<String> SOLVERS =
      Set.of("simul", "perfect_foresight_solver", SURPRISE + "solver", "sim1", Planner.COMMAND);

  /** The other commands that a file may have. Those that {@link #command} omits have no effect. */
  private static final String SUPPORTED =
      "steady|check|resid|initval_file|histval_file|unit_root_vars|periods|(load|save)_params.*"
          + "|perfect_foresight.*|model_info|model_diagnostics|rplot|dsample|dynatype|dynasave"
          + "|set_time|collect_latex_files|varobs|model_local_variable|shock_groups|optim_weights"
          + "|osr_params|observation_trends|write_latex.*|print_bytecode.*|estimated_params.*";

  public final RunState state;
  public final SteadyStates steady;
  public final SolveCommands solver;
  private final ValueCommands values;
  private final List<Code> code;
  private final DynareHost host;

  /** The last statement that is known to solve or write to the result; -1 if there is none. */
  private int last;

  private boolean hasRunPastResult;

  /** Whether to stop at the first solve. */
  private boolean onlyPrepares;

  /**
   * The last line that is run, if it is a command. No code follows, so it need publish no paths.
   */
  private @Nullable Object lastCommand;

  /** Ends a run at the first solve, or at a command that is not supported. */
  private static final class Reached extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Command command;

    Reached(Command command) {
      super(null, null, false, false);
      this.command = command;
    }
  }

  public Interpreter(LoadedFile loaded, Map<String, Double> overrides, SolverOptions options) {
    host = new DynareHost(loaded, overrides, options, this::execute);
    state = host.state;
    steady = host.steady;
    values = new ValueCommands(state, steady);
    solver = new SolveCommands(state, steady);
    code = loaded.code.statements;
    last = loaded.code.lastThatMatters();
    state.matlab.define(code);
    // Faults in the equations come before any that their values would cause.
    if (!loaded.hasGoal) {
      loaded.dynamic();
    }
  }

  /** Runs the file for as long as a statement may change its result. */
  public void run() {
    run(state.loaded.code.lastInDoubt());
  }

  /**
   * After a run: one that ends with the result, so that later lines have set nothing. Derivatives
   * and decompositions need that.
   */
  public Interpreter atResult() {
    if (!hasRunPastResult) {
      return this;
    }
    Interpreter again = new Interpreter(state.loaded, state.overrides, state.solver);
    again.state.dependencies.follow(state.dependencies.keys());
    again.last = last;
    again.run(last);
    return again;
  }

  private void run(int end) {
    if (last < 0) {
      statements(code).filter(Interpreter::isUnsupported).findFirst().ifPresent(this::execute);
    }
    lastCommand = last < 0 || end > last ? null : code.get(last).line().foreign().orElse(null);
    boolean goesOn = state.matlab.run(code.subList(0, last + 1));
    if (goesOn && end > last) {
      tryRest(end);
    }
    List<Code> rest = goesOn ? code.subList(last + 1, code.size()) : List.of();
    host.requireResultKnown();
    if (state.loaded.file.planner().isPresent()
        && state.loaded.ramsey.isEmpty()
        && !state.loaded.hasGoal) {
      state.warnings.add(
          "planner_objective has no effect without ramsey_model, maximise or minimise.");
    }
    if (state.solves.isEmpty()) {
      throw new InputException(
          state.loaded.path
              + " solves nothing: it needs perfect_foresight_setup and perfect_foresight_solver, or"
              + " simul. A script that solves must lie beside the file, or in a folder that its"
              + " addpath names. For its steady state, use 'dgep steady'.");
    }
    rest.stream().flatMap(Code::lines).forEach(line -> state.warnings.noteSkipped(line.position()));
    statements(rest).forEach(this::passOver);
    state.warnings.sumUpLines();
  }

  /**
   * Runs the file up to its first solve, which is set up but not solved, and returns that command.
   * It also stops at a stochastic command.
   */
  public Optional<Command> prepare() {
    int end = last + 1;
    if (last < 0) {
      int stochastic =
          (int)
              code.stream()
                  .takeWhile(
                      each -> statements(List.of(each)).noneMatch(Interpreter::isUnsupported))
                  .count();
      last = stochastic - 1;
      while (last >= 0 && statements(List.of(code.get(last))).findAny().isEmpty()) {
        last--;
      }
      end = stochastic < code.size() ? stochastic + 1 : last + 1;
    }
    onlyPrepares = true;
    try {
      if (state.matlab.run(code.subList(0, last + 1))) {
        tryToRun(code.subList(last + 1, end));
      }
      return Optional.empty();
    } catch (Reached e) {
      if (StochasticFiles.allowsTrends(e.command)) {
        state.options.put("nocheck", "");
      }
      return Optional.of(e.command).filter(Interpreter::isSolver);
    }
  }

  /**
   * The lines before a stochastic command may set parameters, but mostly serve only that command.
   */
  private void tryToRun(List<Code> lines) {
    try {
      state.matlab.run(lines);
    } catch (InputException e) {
      state.warnings.add(
          "The values are those from before a line that could not be run. " + e.getMessage());
    }
  }

  /**
   * Runs the statements that evaluate computed text after the result seems complete. A failure
   * among them only warns, unless its statement had set out to solve or to write to the result.
   */
  private void tryRest(int end) {
    Setup result = state.setup;
    for (int k = last + 1; k <= end; k++) {
      int changes = host.changes;
      hasRunPastResult = true;
      try {
        end = state.matlab.run(code.subList(k, k + 1)) ? end : k;
      } catch (InputException | NoSolutionException e) {
        if (host.changes > changes) {
          throw e;
        }
        state.warnings.add(
            "The code after the last solve was run only in part, and the rest is taken to leave the result alone. "
                + String.valueOf(e.getMessage()).replaceFirst("(?s):?\n.*", ""));
        break;
      }
      if (host.changes > changes) {
        last = k;
        result = state.setup;
        hasRunPastResult = false;
      }
    }
    state.setup = result;
    state.matlab.budget.renew();
  }

  private static Stream<Statement> statements(List<Code> some) {
    return some.stream()
        .flatMap(Code::lines)
        .flatMap(line -> line.foreign().stream())
        .map(Statement.class::cast);
  }

  /** What follows the last solve is named if its author may expect it to act. */
  private void passOver(Statement statement) {
    SourcePosition where = statement.position();
    if (statement instanceof Command command && isUnsupported(command)) {
      state.warnings.add(
          where,
          command.name()
              + " is not supported, and was not run. The result is the last perfect-foresight"
              + " solve.");
    } else if ((statement instanceof Statement.Values given && given.block().endsWith("val"))
        || (statement instanceof Statement.Shocks block && !block.shocks().isEmpty())
        || (statement instanceof Command command && command.name().endsWith("_setup"))) {
      state.warnings.add("no solve follows", where, "no solve follows this, so it has no effect.");
    }
  }

  private void execute(Statement statement) {
    if (statement instanceof Statement.Assignment assignment) {
      values.assign(assignment);
    } else if (statement instanceof Statement.Values block) {

      values.values(block);
    } else if (statement instanceof Statement.Shocks block) {

      values.shocks(block);
    } else if (statement instanceof Statement.Homotopy block) {
      steady.homotopy(block);
    } else if (statement instanceof Statement.Controls block) {

      values.controls(block);
    } else {
      command((Command) statement);
    }
  }

  private void command(Command command) {
    if (isUnsupported(command)) {
      if (command.name().matches("det_cond_forecast|epilogue")) {
        throw new InputException(command.position(), command.name() + " is not supported");
      }
      throw onlyPrepares
          ? new Reached(command)
          : StochasticFiles.refusal(
              command,
              state.loaded,
              statements(code)
                  .dropWhile(each -> !each.equals(command))
                  .anyMatch(Interpreter::isSolver));
    }
    if (isSolver(command) && onlyPrepares) {
      throw new Reached(beforeSolve(command));
    }
    if (isSolver(command)) {
      solver.solve(beforeSolve(command));
      if (!command.name().equals("sim1") && !command.equals(lastCommand)) {
        host.publishPaths();
      }
      return;
    }
    switch (command.name()) {
      case "steady" -> steady.steady(takeOptions(command));
      case "check" -> state.options.put(takeOptions(command).name(), "");
      case "resid" -> {
        steady.applyClosedFormParameters();
        state.warnings.noteSkipped(command.position());
      }
      case "initval_file" -> new SeriesFiles(state).initval(command.options(), command.position());
      case "histval_file" -> new SeriesFiles(state).histval(command.options(), command.position());
      case "unit_root_vars" -> state.options.put("nocheck", "");
      case "save_params_and_steady_state" -> values.save(command);
      case "periods" -> state.options.put("periods", command.arguments().replace("=", ""));
      case "load_params_and_steady_state" -> values.load(command);
      case "perfect_foresight_setup", SURPRISE + "setup" ->
          solver.setUp(takeOptions(command).position(), command.name().startsWith(SURPRISE));
      default -> state.warnings.noteSkipped(command.position());
    }
  }

  private Command beforeSolve(Command command) {
    if (!command.options().containsKey(SolveCommands.IGNORES_NEWS)) {
      takeOptions(command);
    }
    if (command.name().equals("simul") || command.name().equals(Planner.COMMAND)) {
      solver.setUp(command.position(), false);
    } else if (state.setup != null && state.setup.missesBlocks()) {
      state.warnings.add(
          command.position(),
          "a block of shocks, news or controlled paths after perfect_foresight_setup has no"
              + " effect on this solve. Move it before the set-up.");
    }
    solver.findSteadyEnd(command);
    return command;
  }

  private Command takeOptions(Command command) {
    Options.checkCommand(command.options(), command.position());
    state.options.putAll(command.options());
    return command;
  }

  static boolean isSolver(Statement statement) {
    return statement instanceof Command command && SOLVERS.contains(command.name());
  }

  private static boolean isUnsupported(Statement statement) {
    return statement instanceof Command command
        && !SOLVERS.contains(command.name())
        && !command.name().matches(SUPPORTED);
  }
}
