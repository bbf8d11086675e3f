package org.dgep.dynare.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dgep.dynare.file.Options;
import org.dgep.dynare.file.Program;
import org.dgep.dynare.file.Structures;
import org.dgep.dynare.matlab.MatlabExpression;
import org.dgep.dynare.matlab.MatlabFunctions;
import org.dgep.dynare.matlab.MatlabText;
import org.dgep.dynare.matlab.Matrix;
import org.dgep.dynare.matlab.NotUnderstood;
import org.dgep.model.InputException;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement.Matlab;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;
import org.dgep.model.token.Token.Kind;

/** Runs a MATLAB statement, or skips it where that provably leaves the answer alone. */
final class MatlabStatements {
  private final RunState state;
  private final Workspace workspace;
  private final Program program;

  /** From then on only the result matters, and no longer what a solve would read. */
  boolean isPastLastSolve;

  MatlabStatements(RunState state) {
    this.state = state;
    workspace = state.workspace;
    program = state.loaded.program;
  }

  void run(Matlab line) {
    try {
      MatlabExpression.guarded(() -> execute(new MatlabExpression(line.text(), workspace), line));
    } catch (NotUnderstood e) {
      if (line.text().matches("(?s)error\\s*\\(.*")) {
        throw new InputException(line.position(), "the file stops here: " + line.text());
      }
      skip(line, String.valueOf(e.getMessage()));
    }
  }

  /** Passes over a statement, marking what it assigns as unknown, or refuses it. */
  void skip(Matlab line, String reason) {
    String text = line.text();
    String first = text.replaceFirst("(?s)^([\\w.]*).*", "$1");
    boolean isOutputCommand =
        MatlabFunctions.OUTPUT.contains(first) && !text.contains("(") && !text.contains("=");
    List<String> targets = new MatlabText(text).targets();
    requireSkippable(line, isOutputCommand || isHarmless(line, targets), reason);
    targets.stream()
        .filter(target -> !Options.isHarmless(target))
        .forEach(
            target ->
                workspace.markUnknown(
                    target,
                    line.position().fileAndLine()
                        + ", which is not understood ("
                        + reason.replaceFirst(" \\(.*", "")
                        + ")"));
    state.skipped.add(line.position());
  }

  /** Refuses a condition or a range that calls anything unknown. */
  void requireHarmless(Matlab line, String expression, String reason) {
    requireSkippable(line, callsOnlyKnown(expression, List.of()), reason);
  }

  void requireNoHazard(Matlab line, String reason) {
    requireSkippable(line, !(isPastLastSolve && program.isOpaque(line)), reason);
  }

  private void requireSkippable(Matlab line, boolean isHarmless, String reason) {
    if (workspace.isExhausted()
        || program.hazard(line).isPresent()
        || !(isHarmless || (isPastLastSolve && !program.isOpaque(line)))) {
      throw refusal(line, reason);
    }
  }

  InputException refusal(Matlab line, String reason) {
    Optional<String> hazard = program.hazard(line);
    String advice =
        hazard.isPresent() && (isPastLastSolve || !hazard.get().startsWith("loads"))
            ? "It " + hazard.get() + ". If that is not part of the answer, remove the line."
            : isPastLastSolve
                ? "A later line writes to the result. If this one does not affect it, remove it or move it to the end."
                : "If it does not affect the solve, remove it or move it after the last one.";
    String text = line.text().length() > 100 ? line.text().substring(0, 100) + "..." : line.text();
    return new InputException(
        line.position(),
        "this MATLAB line could change the answer, and is not supported ("
            + reason
            + "):\n  "
            + text
            + "\n"
            + advice);
  }

  private boolean execute(MatlabExpression code, Matlab line) {
    String name = code.qualifiedName();
    if (name.equals("set_param_value") && code.in.accept("(")) {
      List<Object> arguments = code.arguments();
      code.in.expectEnd();
      if (arguments.size() != 2 || !state.isParameter(arguments.get(0).toString())) {
        throw new NotUnderstood("it needs a parameter's name and a value");
      }
      state.dependencies.lose();
      state.setParameter(
          arguments.get(0).toString(), MatlabExpression.matrix(arguments.get(1)).scalar());
    } else if (name.equals("clear") || name.equals("clearvars")) {
      Arrays.stream(line.text().split("\\s+")).forEach(workspace::forget);
    } else if (!Options.isHarmless(name) || !isHarmless(line, List.of(name))) {
      assign(name, code, line);
      if (state.setup != null && name.equals("oo_.endo_simul")) {
        state.setup.endogenousEdit = line.position();
      } else if (state.setup != null && name.equals("oo_.exo_simul")) {
        state.setup.exogenousEdit = line.position();
      }
    }
    return true;
  }

  private void assign(String name, MatlabExpression code, Matlab line) {
    if (state.declares(name) && !state.isParameter(name) && state.solves.isEmpty()) {
      state.warnings.add(
          line.position().fileAndLine()
              + ": '"
              + name
              + "' is a variable of the model, so this line sets only a MATLAB variable. Use initval to give it a value.");
    }
    if (code.in.accept("=")) {
      Object value = code.rest();
      workspace.set(name, value, code.hasCompared());
      return;
    }
    code.in.expect("(");
    Matrix old = MatlabExpression.matrix(workspace.find(name).orElse(Matrix.EMPTY));
    List<Matrix> indices = code.indices(old);
    code.in.expect("=");
    workspace.set(
        name,
        workspace.charge(old.with(indices, MatlabExpression.matrix(code.rest()))),
        workspace.isLogical(name) || code.hasCompared());
  }

  private boolean isHarmless(Matlab line, List<String> targets) {
    return targets.stream()
            .allMatch(target -> !Structures.isStructure(target) || Options.isHarmless(target))
        && !(targets.isEmpty() && line.text().startsWith("load"))
        && line.text().matches("(?s)[\\[\\w].*")
        && callsOnlyKnown(line.text(), targets);
  }

  private boolean callsOnlyKnown(String text, List<String> targets) {
    try {
      Lexer in = new Lexer(text, offset -> SourcePosition.NONE, true);
      boolean isField = false;
      while (!in.atEnd()) {
        Token token = in.next();
        String name = token.text();
        boolean isKnown =
            workspace.knows(name)
                || MatlabFunctions.OUTPUT.contains(name)
                || MatlabFunctions.PURE.contains(name)
                || Op.function(name).isPresent()
                || targets.stream().anyMatch(target -> Structures.root(target).equals(name));
        if (token.kind() == Kind.NAME && !isField && !isKnown) {
          return false;
        }
        isField = token.is(".");
      }
      return true;
    } catch (InputException e) {
      return false;
    }
  }
}
