package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.dgep.dynare.matlab.MatlabExpression;
import org.dgep.dynare.matlab.Matrix;
import org.dgep.dynare.matlab.NotUnderstood;
import org.dgep.model.InputException;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Matlab;

/**
 * Runs statements in order, following MATLAB's {@code if} and {@code for} where it can evaluate
 * them.
 */
final class Script {
  private static final int MAX_STEPS = 300_000;
  private static final int MAX_DEPTH = 50;
  private static final Set<String> OPENERS =
      Set.of("if", "for", "while", "switch", "try", "parfor");
  private static final Set<String> DIVIDERS =
      Set.of("else", "elseif", "case", "otherwise", "catch");
  private static final Set<String> CLOSERS =
      Set.of("end", "endif", "endfor", "endwhile", "endswitch", "end_try_catch");

  private final List<Statement> statements;
  private final RunState state;
  private final MatlabStatements matlab;
  private final Predicate<Statement> commands;
  private int steps;
  private boolean isStopped;

  /** {@code commands} runs a statement that is not MATLAB, and says whether to go on. */
  Script(List<Statement> statements, RunState state, Predicate<Statement> commands) {
    this.statements = statements;
    this.state = state;
    this.commands = commands;
    matlab = new MatlabStatements(state);
  }

  /**
   * Runs the statements through the last solve, and then through the last that may write to its
   * result, each with the rest of any block that it lies in. Returns those that are left.
   */
  List<Statement> runThrough(int lastSolve, int lastWrite) {
    int next = run(0, lastSolve + 1);
    matlab.isPastLastSolve = true;
    next = run(next, lastWrite + 1);
    return statements.subList(isStopped ? statements.size() : next, statements.size());
  }

  private int run(int from, int to) {
    int i = from;
    while (i < to && !isStopped) {
      Statement statement = statements.get(i);
      countStep(statement);
      if (OPENERS.contains(keyword(i))) {
        List<Integer> marks = marks(i);
        block(marks);
        i = marks.get(marks.size() - 1);
      } else if (CLOSERS.contains(keyword(i)) || DIVIDERS.contains(keyword(i))) {
        throw new InputException(
            statement.position(),
            "'" + keyword(i) + "' closes nothing. Is the line that opens its block misspelt?");
      } else if (statement instanceof Matlab line) {
        matlab.run(line);
      } else {
        isStopped = !commands.test(statement);
      }
      i++;
    }
    return i;
  }

  private void block(List<Integer> marks) {
    int part = 0;
    try {
      if (keyword(marks.get(0)).equals("for")) {
        loop(marks.get(0), marks.get(marks.size() - 1));
      } else if (keyword(marks.get(0)).equals("if")) {
        while (part < marks.size() - 1 && !holds(marks.get(part))) {
          part++;
        }
        if (part < marks.size() - 1) {
          run(marks.get(part) + 1, marks.get(part + 1));
        }
      } else {
        throw new NotUnderstood("'" + keyword(marks.get(0)) + "' is not evaluated");
      }
    } catch (NotUnderstood e) {
      skip(marks.get(part), marks.get(marks.size() - 1), String.valueOf(e.getMessage()));
    }
  }

  private boolean holds(int branch) {
    if (keyword(branch).equals("else") && !argument(branch).isBlank()) {
      throw new NotUnderstood("a statement follows 'else' on its line");
    }
    return keyword(branch).equals("else")
        || MatlabExpression.matrix(new MatlabExpression(argument(branch), state.workspace).rest())
            .isTrue();
  }

  private void loop(int head, int end) {
    String[] parts = loopParts(head);
    Matrix values = MatlabExpression.matrix(new MatlabExpression(parts[1], state.workspace).rest());
    for (int j = 0; j < values.columns && !isStopped; j++) {
      int column = j;
      countStep(statements.get(head));
      state.workspace.set(
          parts[0], Matrix.of(values.rows, 1, (row, unused) -> values.get(row, column)), false);
      run(head + 1, end);
    }
  }

  private String[] loopParts(int head) {
    String[] parts =
        argument(head).strip().replaceFirst("(?s)^\\((.*)\\)$", "$1").split("\\s*=\\s*", 2);
    if (parts.length != 2 || !parts[0].matches("\\w+")) {
      throw matlab.refusal((Matlab) statements.get(head), "the loop's variable cannot be found");
    }
    return parts;
  }

  /** A block that cannot be followed may be passed over only if nothing in it matters. */
  private void skip(int head, int end, String reason) {
    for (int i = head; i < end; i++) {
      if (!(statements.get(i) instanceof Matlab line)) {
        throw matlab.refusal((Matlab) statements.get(head), reason);
      }
      countStep(line);
      if (keyword(i).endsWith("for") && OPENERS.contains(keyword(i))) {
        matlab.requireNoHazard(line, reason);
        matlab.skip(new Matlab(String.join(" = ", loopParts(i)), line.position()), reason);
      } else if (keyword(i).equals("else") && !argument(i).isBlank()) {
        matlab.requireNoHazard(line, reason);
        matlab.skip(new Matlab(argument(i).strip(), line.position()), reason);
      } else if (OPENERS.contains(keyword(i)) || DIVIDERS.contains(keyword(i))) {
        if (argument(i).matches("(?s).*(?<![=<>~!])=(?!=).*")) {
          throw matlab.refusal(line, "put the statement on a line of its own");
        }
        matlab.requireHarmless(line, argument(i), reason);
      } else if (!CLOSERS.contains(keyword(i))) {
        matlab.skip(line, reason);
      }
    }
  }

  /** The statements that open, divide and close the block which starts here. */
  private List<Integer> marks(int head) {
    List<Integer> marks = new ArrayList<>(List.of(head));
    int depth = 1;
    for (int i = head + 1; i < statements.size() && depth <= MAX_DEPTH; i++) {
      depth += OPENERS.contains(keyword(i)) ? 1 : CLOSERS.contains(keyword(i)) ? -1 : 0;
      if (depth == 0 || (depth == 1 && DIVIDERS.contains(keyword(i)))) {
        marks.add(i);
      }
      if (depth == 0) {
        return marks;
      }
    }
    throw new InputException(
        statements.get(head).position(),
        "this block has no 'end', or nests beyond the limit of " + MAX_DEPTH + " levels");
  }

  private void countStep(Statement statement) {
    if (++steps > MAX_STEPS + statements.size()) {
      throw new InputException(
          statement.position(), "MATLAB loops exceed the limit of 300,000 steps");
    }
  }

  private String keyword(int i) {
    if (!(statements.get(i) instanceof Matlab line)) {
      return "";
    }
    int end = 0;
    while (end < line.text().length() && Character.isJavaIdentifierPart(line.text().charAt(end))) {
      end++;
    }
    return line.text().substring(0, end);
  }

  private String argument(int i) {
    return ((Matlab) statements.get(i)).text().substring(keyword(i).length());
  }
}
