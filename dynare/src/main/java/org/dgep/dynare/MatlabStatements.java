package org.dgep.dynare;

import java.util.Arrays;
import java.util.List;
import org.dgep.model.InputException;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Lexer;
import org.dgep.model.mod.Statement.Matlab;
import org.dgep.model.mod.Token;
import org.dgep.model.mod.Token.Kind;

/** Runs a MATLAB statement, or skips it where that provably leaves the answer alone. */
final class MatlabStatements {
  private final RunState state;
  private final Workspace workspace;

  MatlabStatements(RunState state) {
    this.state = state;
    workspace = state.workspace;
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
    if (workspace.isExhausted() || !(isOutputCommand || isHarmless(line, targets(text)))) {
      throw refusal(line, reason);
    }
    targets(text).stream()
        .filter(target -> !Workspace.isStructure(target))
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
    if (workspace.isExhausted() || !callsOnlyKnown(expression, List.of())) {
      throw refusal(line, reason);
    }
  }

  static InputException refusal(Matlab line, String reason) {
    String text = line.text().length() > 100 ? line.text().substring(0, 100) + "..." : line.text();
    return new InputException(
        line.position(),
        "this MATLAB line could change the answer, and is not supported ("
            + reason
            + "):\n  "
            + text
            + "\nIf it does not affect the solve, remove it or move it after the last one.");
  }

  private boolean execute(MatlabExpression code, Matlab line) {
    String name = code.qualifiedName();
    if (name.equals("set_param_value") && code.in.accept("(")) {
      List<Object> arguments = code.arguments();
      code.in.expectEnd();
      if (arguments.size() != 2 || !state.isParameter(arguments.get(0).toString())) {
        throw new NotUnderstood("it needs a parameter's name and a value");
      }
      state.setParameter(
          arguments.get(0).toString(), MatlabExpression.matrix(arguments.get(1)).scalar());
    } else if (name.equals("clear") || name.equals("clearvars")) {
      Arrays.stream(line.text().split("\\s+")).forEach(workspace::forget);
    } else if (!Workspace.isNeutralOption(name) || !isHarmless(line, List.of(name))) {
      assign(name, code, line);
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
            .allMatch(target -> !Workspace.isStructure(target) || Workspace.isNeutralOption(target))
        && !(targets.isEmpty() && line.text().startsWith("load"))
        && line.text().matches("(?s)[\\[\\w].*")
        && callsOnlyKnown(line.text(), targets);
  }

  /** The variables left of an equals sign that stands outside all brackets. */
  private static List<String> targets(String text) {
    String outside = text.replaceAll("'[^']*'|\"[^\"]*\"", "");
    for (int depth = 0; depth < 20 && outside.matches("(?s).*[({].*"); depth++) {
      outside = outside.replaceAll("\\([^()]*\\)|\\{[^{}]*\\}", "");
    }
    String[] sides = outside.split("(?<![=<>~!])=(?!=)", 2);
    String left =
        sides.length == 2 ? sides[0] : outside.matches("(?s).*(\\+\\+|--).*") ? outside : "";
    return Arrays.stream(left.split("[^\\w.]+")).filter(name -> !name.isEmpty()).toList();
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
                || targets.stream().anyMatch(target -> Workspace.root(target).equals(name));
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
