package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.file.Options;
import org.dgep.model.InputException;
import org.dgep.model.mod.Planner;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Command;
import org.dgep.stacking.SolverOptions;

/** Runs a file's statements, one command at a time. */
public final class Interpreter {
  private static final String SURPRISE = "perfect_foresight_with_expectation_errors_";
  private static final Set<String> SOLVERS =
      Set.of("simul", "perfect_foresight_solver", SURPRISE + "solver", "sim1", Planner.COMMAND);

  /** They are not supported, and would replace the paths with a solve of their own. */
  private static final Set<String> OTHER_SOLVERS = Set.of("extended_path", "det_cond_forecast");

  /** They print, plot, save or declare what only other commands use. */
  private static final Set<String> WITHOUT_EFFECT =
      Set.of(
          "model_info",
          "model_diagnostics",
          "rplot",
          "dsample",
          "dynatype",
          "dynasave",
          "set_time",
          "collect_latex_files",
          "varobs",
          "model_local_variable");

  public final RunState state;
  public final ValueCommands values;
  public final SolveCommands solver;
  private final ValueFiles valueFiles;
  private final List<Statement> statements;

  public Interpreter(LoadedFile loaded, Map<String, Double> overrides, SolverOptions options) {
    state = new RunState(loaded, overrides, options);
    values = new ValueCommands(state);
    valueFiles = new ValueFiles(state);
    solver = new SolveCommands(state, values);
    statements = loaded.program.statements;
    // Faults in the equations come before any that their values would cause.
    if (!loaded.hasGoal) {
      loaded.dynamic(true);
    }
  }

  /** Runs the file through the last statement that may change its result. */
  public void run() {
    int last = lastIndex(Interpreter::isSolver);
    if (last < 0) {
      statements.stream().filter(Interpreter::isUnsupported).findFirst().ifPresent(this::execute);
    }
    List<Statement> rest =
        new Script(statements, state, this::execute).runThrough(last, lastIndex(this::mayWrite));
    if (state.loaded.file.planner().isPresent()
        && state.loaded.ramsey.isEmpty()
        && !state.loaded.hasGoal) {
      state.warnings.add(
          "planner_objective has no effect without ramsey_model, maximise or minimise.");
    }
    if (state.solves.isEmpty()) {
      throw new InputException(
          state.loaded.path
              + " solves nothing: it needs perfect_foresight_setup and perfect_foresight_solver, or simul. For its steady state, use 'dgep steady'.");
    }
    rest.forEach(this::passOver);
    if (!state.skipped.isEmpty()) {
      state.warnings.add(
          "Skipped "
              + state.skipped.size()
              + " line(s) that print, plot or follow the last solve, from "
              + state.skipped.iterator().next().fileAndLine()
              + " on.");
    }
  }

  /**
   * Runs the file up to its first solve, which is set up but not solved, and returns that command.
   */
  public Optional<Command> prepare() {
    List<Command> reached = new ArrayList<>();
    boolean solves = statements.stream().anyMatch(Interpreter::isSolver);
    int last = lastIndex(statement -> !(statement instanceof Statement.Matlab));
    new Script(
            statements,
            state,
            statement -> {
              if (isSolver(statement)) {
                reached.add(beforeSolve((Command) statement));
              }
              return reached.isEmpty()
                  && (solves || !isUnsupported(statement))
                  && execute(statement);
            })
        .runThrough(last, last);
    return reached.stream().findFirst();
  }

  private int lastIndex(Predicate<Statement> chosen) {
    return IntStream.range(0, statements.size())
        .filter(i -> chosen.test(statements.get(i)))
        .max()
        .orElse(-1);
  }

  private boolean mayWrite(Statement statement) {
    return statement instanceof Statement.Matlab line
        ? state.loaded.program.hazard(line).isPresent()
        : statement instanceof Command command && OTHER_SOLVERS.contains(command.name());
  }

  /** What follows the last solve is named if its author may expect it to act. */
  private void passOver(Statement statement) {
    state.skipped.add(statement.position());
    String where = statement.position().fileAndLine() + ": ";
    if (statement instanceof Command command && isUnsupported(command)) {
      state.warnings.add(
          where
              + command.name()
              + " is not supported, and was not run. The result is the last perfect-foresight solve.");
    } else if (statement instanceof Statement.Values
        || (statement instanceof Statement.Shocks block && !block.shocks().isEmpty())
        || (statement instanceof Command command && command.name().endsWith("_setup"))) {
      state.warnings.add("no solve follows", where + "no solve follows this, so it has no effect.");
    }
  }

  private boolean execute(Statement statement) {
    if (statement instanceof Statement.Assignment assignment) {
      values.assign(assignment);
    } else if (statement instanceof Statement.Values block) {
      Options.checkValues(block.options(), block.position());
      values.values(block);
    } else if (statement instanceof Statement.Shocks block) {
      Options.checkShocks(block.options(), block.position());
      values.shocks(block);
    } else if (statement instanceof Statement.Homotopy block) {
      values.homotopy(block);
    } else {
      command((Command) statement);
    }
    return true;
  }

  private void command(Command command) {
    if (isUnsupported(command)) {
      throw new InputException(
          command.position(),
          command.name()
              + " is not supported: dgep solves deterministic models under perfect foresight");
    }
    if (isSolver(command)) {
      solver.solve(beforeSolve(command), command.name().startsWith(SURPRISE));
      return;
    }
    switch (command.name()) {
      case "steady" -> values.steady(takeOptions(command));
      case "check" -> state.options.put(takeOptions(command).name(), "");
      case "resid" -> {
        values.applyClosedFormParameters();
        state.skipped.add(command.position());
      }
      case "unit_root_vars" -> state.options.put("nocheck", "");
      case "save_params_and_steady_state" -> valueFiles.save(command);
      case "periods" -> state.options.put("periods", command.arguments().replace("=", ""));
      case "load_params_and_steady_state" -> {
        state.dependencies.lose();
        valueFiles.load(command);
        values.hasInitval = true;
      }
      case "perfect_foresight_setup", SURPRISE + "setup" ->
          solver.setUp(takeOptions(command).position(), command.name().startsWith(SURPRISE));
      default -> state.skipped.add(command.position());
    }
  }

  private Command beforeSolve(Command command) {
    takeOptions(command);
    if (command.name().equals("simul") || command.name().equals(Planner.COMMAND)) {
      solver.setUp(command.position(), false);
    } else if (state.setup != null && !state.shocks.stream().allMatch(state.setup::includes)) {
      state.warnings.add(
          command.position().fileAndLine()
              + ": a shocks block after perfect_foresight_setup has no effect on this solve. Move it before the set-up.");
    }
    solver.findSteadyEnd(command);
    return command;
  }

  private Command takeOptions(Command command) {
    Options.checkCommand(command.options(), command.position());
    state.options.putAll(command.options());
    return command;
  }

  private static boolean isSolver(Statement statement) {
    return statement instanceof Command command && SOLVERS.contains(command.name());
  }

  private static boolean isUnsupported(Statement statement) {
    return statement instanceof Command command
        && !SOLVERS.contains(command.name())
        && !WITHOUT_EFFECT.contains(command.name())
        && !command
            .name()
            .matches(
                "steady|check|resid|unit_root_vars|periods|(load|save)_params.*|perfect_foresight.*|write_latex.*|print_bytecode.*|estimated_params.*");
  }
}
