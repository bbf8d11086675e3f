package org.dgep.dynare.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.dgep.dynare.file.FileCode;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.matlab.Host;
import org.dgep.dynare.matlab.library.Library;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.dynare.rows.Row;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.SteadyStates;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement;
import org.dgep.stacking.SolverOptions;
import org.jspecify.annotations.Nullable;

/** Dynare as MATLAB code sees it. It also decides when a line that was not run matters. */
final class DynareHost implements Host {
  final RunState state;
  final SteadyStates steady;
  final Views views;
  private final Consumer<Statement> commands;
  private final Library functions;

  /** A call that was not run. It is refused if any command follows it. */
  private @Nullable Unknown doubt;

  /** How often code has set out to solve, or has written to the result. */
  int changes;

  DynareHost(
      LoadedFile loaded,
      Map<String, Double> overrides,
      SolverOptions options,
      Consumer<Statement> commands) {
    this.commands = commands;
    state = new RunState(loaded, overrides, options, this);
    steady = new SteadyStates(state);
    views = new Views(state);
    views.rowNames.noteCode(loaded.path, loaded.code.statements);
    functions = new DynareFunctions(state, this).library();
  }

  @Override
  public Set<String> globals() {
    return FileCode.STRUCTURES;
  }

  @Override
  public Value get(String name) {
    state.dependencies.lose();
    return views.get(name);
  }

  @Override
  public void refresh() {
    views.forget();
  }

  @Override
  public void set(String name, Value value, CodeLine line) {
    changes += new Writes(state, views).set(name, value, line) ? 1 : 0;
  }

  @Override
  public void noteRead(String name) {
    if (state.declares(name)) {
      state.dependencies.lose();
    }
  }

  @Override
  public Value assigned(String name, Value value) {

    CodeLine line = state.matlab.line();
    if (state.declares(name)
        && !state.isParameter(name)
        && state.solves.isEmpty()
        && line.text().matches("(?s)" + name + " *=.*")) {
      state.warnings.add(
          line.position(),
          "'"
              + name
              + "' is a variable of the model, so this line sets only a MATLAB variable. Use"
              + " initval to give it a value.");
    }
    if (value instanceof Matrix matrix && matrix.size() == 1) {
      state.unlessOverridden(name, matrix.values[0]);
    }
    Double given = state.isParameter(name) ? state.overrides.get(name) : null;
    return given == null ? value : Matrix.of(given);
  }

  @Override
  public Library functions() {

    return functions;
  }

  @Override
  public boolean acts(String function) {
    return DynareFunctions.ACTING.contains(function);
  }

  @Override
  public void run(Object foreign) {
    Statement statement = (Statement) foreign;
    changes += Interpreter.isSolver(statement) ? 1 : 0;
    boolean isOutput =
        statement instanceof Statement.Command command
            && command.name().matches("rplot|dyna(type|save)|write_latex.*|collect_latex_files");
    if (!isOutput) {
      requireKnown(
          doubt, "If it does not affect the solve, remove it or move it after the last one.");
      views
          .unknown
          .values()
          .forEach(cause -> requireKnown(cause, "A later command needs what it sets."));
    }
    commands.accept(statement);
    views.forget();
    if (!isOutput) {
      requireKnown(doubt, "The steady state needs it.");
    }
  }

  /** Gives each variable's path to a MATLAB variable of its name, as Dynare does after a solve. */
  void publishPaths() {

    Matrix paths = Objects.requireNonNull(state.setup).matrices().endogenous();
    List<Row> rows = state.loaded.rows().all();
    for (int i = 0; i < Math.min(rows.size(), paths.rows); i++) {
      int row = i;
      state.matlab.set(
          rows.get(i).name(), Matrix.of(paths.columns, 1, (t, unused) -> paths.get(row, t)));
    }

    state.matlab.set("Simulated_time_series", state.matlab.unknown("dseries are not supported"));
  }

  void requireResultKnown() {
    requireKnown(
        views.unknown.get("oo_.endo_simul"),
        "The result depends on it. If that is not meant, assign to another variable than oo_.");
  }

  @Override
  public List<Code> code(Path file) {
    List<Code> code = state.loaded.code.read(file);
    views.rowNames.noteCode(file, code);
    return code;
  }

  @Override
  public void noteFile(Path file) {
    state.loaded.code.noteRead(file);
  }

  @Override
  public void printed(CodeLine line) {
    state.warnings.noteSkipped(line.position());
  }

  @Override
  public void warn(CodeLine line, String text) {
    state.warnings.add("MATLAB at " + line.position().fileAndLine(), line.position(), text);
  }

  @Override
  public void skipped(Code code, Unknown cause, Risk risk) {
    Optional<String> hazard = risk == Risk.NONE ? Optional.empty() : state.loaded.code.hazard(code);
    SourcePosition position = code.line().position();
    String where =
        cause.position().equals(position)
            ? "It"
            : "The code at " + position.fileAndLine() + " depends on it, and";
    if (hazard.isPresent() && (!hazard.get().startsWith("loads") || !state.solves.isEmpty())) {
      changes++;
      throw cause.refusal(
          where + " " + hazard.get() + ". If that is not part of the answer, remove the line.");
    }
    if (risk == Risk.ANYTHING) {
      throw cause.refusal(
          where
              + " may set any variable, or run a command. If that is not part of the answer, remove"
              + " the line or move it after the last solve.");
    }
    doubt = doubt == null && risk == Risk.UNKNOWN_CALL ? cause : doubt;
    state.warnings.noteNotRun(cause.position(), cause.reason());
  }

  private static void requireKnown(@Nullable Unknown cause, String advice) {
    if (cause != null) {
      throw cause.refusal(advice);
    }
  }
}
