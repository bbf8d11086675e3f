package org.dgep.dynare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Command;
import org.dgep.stacking.SolverOptions;

/** Runs a file's statements, one command at a time. */
final class Interpreter {
  private static final String SURPRISE = "perfect_foresight_with_expectation_errors_";
  private static final Set<String> SOLVERS =
      Set.of("simul", "perfect_foresight_solver", SURPRISE + "solver");

  /** They print, plot, save or declare what only other commands use. */
  private static final Set<String> WITHOUT_EFFECT =
      Set.of(
          "resid",
          "model_info",
          "model_diagnostics",
          "rplot",
          "dsample",
          "dynatype",
          "dynasave",
          "set_time",
          "collect_latex_files",
          "save_params_and_steady_state",
          "varobs",
          "model_local_variable",
          "unit_root_vars");

  private static final List<String> UNSUPPORTED_OPTIONS =
      List.of(
          "datafile",
          "constant_simulation_length",
          "homotopy_linearization_fallback",
          "homotopy_marginal_linearization_fallback",
          "homotopy_max_completion_share",
          "first_simulation_period",
          "last_simulation_period");

  final RunState state;
  final ValueCommands values;
  final SolveCommands solver;
  private final List<Statement> statements;

  Interpreter(LoadedFile loaded, Map<String, Double> overrides, SolverOptions options) {
    state = new RunState(loaded, overrides, options);
    values = new ValueCommands(state);
    solver = new SolveCommands(state, values);
    statements = loaded.file.statements();
    // Faults in the equations come before any that their values would cause.
    loaded.dynamic(true);
  }

  /** Runs the file through its last solve. */
  void run() {
    int last =
        IntStream.range(0, statements.size())
            .filter(i -> isSolver(statements.get(i)))
            .max()
            .orElse(-1);
    if (last < 0) {
      statements.stream().filter(Interpreter::isUnsupported).findFirst().ifPresent(this::execute);
    }
    new Script(statements, state, this::execute).runThrough(last);
    if (state.solves.isEmpty()) {
      throw new InputException(
          state.loaded.path
              + " solves nothing: it needs perfect_foresight_setup and perfect_foresight_solver, or simul. For its steady state, use 'dgep steady'.");
    }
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
  Optional<Command> prepare() {
    List<Command> reached = new ArrayList<>();
    boolean solves = statements.stream().anyMatch(Interpreter::isSolver);
    int last =
        IntStream.range(0, statements.size())
            .filter(i -> !(statements.get(i) instanceof Statement.Matlab))
            .max()
            .orElse(-1);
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
        .runThrough(last);
    return reached.stream().findFirst();
  }

  private boolean execute(Statement statement) {
    if (statement instanceof Statement.Assignment assignment) {
      values.assign(assignment);
    } else if (statement instanceof Statement.Values block) {
      values.values(block);
    } else if (statement instanceof Statement.Shocks block) {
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
      case "check" -> state.options.put("check", "");
      case "periods" -> state.options.put("periods", command.arguments().replace("=", ""));
      case "load_params_and_steady_state" -> values.load(command);
      case "perfect_foresight_setup", SURPRISE + "setup" ->
          solver.setUp(takeOptions(command).position(), command.name().startsWith(SURPRISE));
      default -> state.skipped.add(command.position());
    }
  }

  private Command beforeSolve(Command command) {
    takeOptions(command);
    if (command.name().equals("simul")) {
      solver.setUp(command.position(), false);
    } else if (state.setup != null && !state.shocks.stream().allMatch(state.setup::includes)) {
      state.warnings.add(
          command.position().fileAndLine()
              + ": a shocks block after perfect_foresight_setup has no effect on this solve. Move it before the set-up.");
    }
    return command;
  }

  private Command takeOptions(Command command) {
    for (String option : UNSUPPORTED_OPTIONS) {
      if (command.options().containsKey(option)) {
        throw new InputException(command.position(), "the option " + option + " is not supported");
      }
    }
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
                "steady|check|periods|load_params.*|perfect_foresight.*|write_latex.*|print_bytecode.*|estimated_params.*");
  }
}
