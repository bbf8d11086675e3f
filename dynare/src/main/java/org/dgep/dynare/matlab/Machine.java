package org.dgep.dynare.matlab;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dgep.dynare.matlab.data.Folder;
import org.dgep.dynare.matlab.library.Call;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.syntax.CodeReader;
import org.dgep.dynare.matlab.syntax.Node;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Operators;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.stacking.util.Interrupts;

/**
 * Runs MATLAB statements. One that cannot be run makes what it assigns unknown, and the rest goes
 * on; so it stops a file only if the answer depends on it. Not thread-safe.
 */
public final class Machine implements Call.Site {
  private static final int MAX_DEPTH = 256;
  private static final int FOREIGN_STEPS = 2000;

  enum Flow {
    NEXT,
    BREAK,
    CONTINUE,
    RETURN
  }

  /**
   * A skipped statement has a return, break or continue, so the code after it may or may not run.
   */
  private static final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Unknown cause;

    Undecided(Unknown cause) {
      super(null, null, false, false);
      this.cause = cause;
    }
  }

  public final Budget budget = new Budget();
  public final Folder folder;
  final Host host;
  final Frame base;
  final Calls calls;
  private final IdentityHashMap<Code, Boolean> onlyShows = new IdentityHashMap<>();
  private CodeLine line = CodeLine.of("", SourcePosition.NONE);
  private int depth;
  private int loops;
  private int tries;
  private int doubts;

  public Machine(Host host, Path start) {
    this.host = host;
    folder = new Folder(start, budget, host::noteFile);
    base = new Frame(host);
    calls = new Calls(this);
  }

  /** Makes the functions among these statements callable. */
  public void define(List<Code> script) {
    calls.define(script, base.functions);
  }

  /** Runs statements in the base workspace; false if they end with {@code return}. */
  public boolean run(List<Code> script) {
    return entered(line, () -> whole(script, base)) != Flow.RETURN;
  }

  /**
   * The values of an expression in the base workspace, with some more variables in front of its
   * own.
   */
  public List<Value> evaluate(CodeLine code, Function<String, Optional<Value>> more, int wanted) {
    return entered(
        code,
        () -> {
          Node node = CodeReader.expression(code.text());
          Frame frame = new Frame(base, base.functions);
          node.forEachName(
              name -> more.apply(name).ifPresent(value -> frame.set(name, value, code)));
          frame.share(base, Predicate.not(Set.copyOf(frame.names())::contains));
          return new ExpressionRunner(this, frame).atLeast(node, wanted);
        });
  }

  /** Calls the first function of a file. */
  public List<Value> call(Path file, List<Value> arguments, int wanted) {
    return entered(line, () -> calls.ofFile(file).call(arguments, wanted, base));
  }

  /** Runs a script in a workspace of its own, and returns its variables. */
  public Map<String, Value> variablesOf(Path script) {
    Frame frame = new Frame(base, new HashMap<>());
    entered(line, () -> calls.ofFile(script).call(List.of(), 0, frame));
    return frame.names().stream()
        .collect(Collectors.toMap(name -> name, name -> Objects.requireNonNull(frame.get(name))));
  }

  public void set(String name, Value value) {
    base.set(name, value, line);
  }

  /** The statement that is being run. */
  public CodeLine line() {
    return line;
  }

  /** What a function that is not evaluated returns. */
  @Override
  public Unknown unknown(String reason) {
    return new Unknown(line.position(), line.text(), reason);
  }

  Unknown unknown(NotUnderstood cause) {
    return cause.at(line.position(), line.text());
  }

  @Override
  public void warn(String text) {
    host.warn(line, text);
  }

  /** What {@code error} does. */
  RuntimeException stop(String message) {
    return tries > 0
        ? NotUnderstood.error(message)
        : new InputException(line.position(), "the file stops here: " + message);
  }

  /** A script or a function's body, which a {@code return} leaves. */
  Flow whole(List<Code> body, Frame frame) {
    return deeper(
        () -> {
          for (int k = 0; k < body.size(); k++) {
            try {
              if (run(body.get(k), frame) != Flow.NEXT) {
                return Flow.RETURN;
              }
            } catch (Undecided e) {
              body.subList(k, body.size()).forEach(rest -> poison(rest, e.cause, frame));
              break;
            }
          }
          return Flow.NEXT;
        });
  }

  <T> T deeper(Supplier<T> action) {
    CodeLine outer = line;
    try {
      if (++depth > MAX_DEPTH) {
        throw new Budget.Exceeded("MATLAB calls nest beyond the limit of " + MAX_DEPTH + " levels");
      }
      T result = action.get();
      line = outer;
      return result;
    } finally {
      depth--;
    }
  }

  /** As inside {@code try}: an error does not stop the file, and is thrown to the caller. */
  @Override
  public Value trial(Supplier<Value> action) {
    CodeLine outer = line;
    tries++;
    try {
      return action.get();
    } finally {
      tries--;
      line = outer;
    }
  }

  /**
   * Runs the body, and the handler if that fails as it would in MATLAB. The head names the error.
   */
  Flow attempt(List<Code> body, List<Code> handler, Optional<Code> head, Frame frame) {
    int before = doubts;
    tries++;
    try {
      Flow flow = all(body, frame);
      if (doubts > before) {
        // Whether a statement that was not run would have failed is not known.
        Unknown cause = unknown("a statement in 'try' cannot be run");
        handler.forEach(code -> skip(code, cause, frame));
      }
      return flow;
    } catch (NotUnderstood e) {
      Unknown error = unknown("the details of an error are not available");
      head.ifPresent(code -> frame.set(code.targets().get(0).name(), error, line));
    } finally {
      tries--;
    }

    return all(handler, frame);
  }

  Flow all(List<Code> body, Frame frame) {
    for (Code code : body) {
      Flow flow = run(code, frame);
      if (flow != Flow.NEXT) {
        return flow;
      }
    }
    return Flow.NEXT;
  }

  private <T> T entered(CodeLine at, Supplier<T> action) {
    CodeLine outer = line;
    int outerTries = tries;
    line = at;
    host.refresh();
    tries = 0;
    try {
      return action.get();
    } catch (Budget.Exceeded e) {
      throw new InputException(line.position(), String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      throw new InputException(
          line.position(), "MATLAB calls or values nest beyond the limit of the stack");
    } finally {
      line = outer;
      tries = outerTries;
    }
  }

  private Flow run(Code code, Frame frame) {
    line = code.line();
    budget.steps(1);
    Interrupts.check();
    try {
      return execute(code, frame);
    } catch (NotUnderstood e) {
      if (e.isError && tries > 0) {
        throw e;
      }
      line = code.line();
      skip(code, unknown(e), frame);
      return Flow.NEXT;
    }
  }

  private Flow execute(Code code, Frame frame) {
    if (code instanceof Code.Plain plain) {
      if (plain.targets().isEmpty()
          && onlyShows.computeIfAbsent(code, unused -> Effects.onlyShows(plain, this, frame))) {
        host.printed(line);
      } else {
        new ExpressionRunner(this, frame).execute(plain);
      }
    } else if (code instanceof Code.Block block) {
      return block(block, frame);
    } else if (code instanceof Code.Keyword keyword) {
      if (!keyword.word().matches("global|persistent")) {
        return Flow.valueOf(keyword.word().toUpperCase(Locale.ROOT));
      }
      for (String name : keyword.names()) {
        frame.link(name, keyword.word().equals("global") ? name : code.line().position() + name);
      }
    } else if (code instanceof Code.Foreign) {
      budget.steps(depth > 1 || loops > 0 ? FOREIGN_STEPS : 0);
      host.run(line.foreign().orElseThrow());
    } else if (code instanceof Code.Broken broken) {
      throw new InputException(line.position(), broken.message());
    } else if (code instanceof Code.Unreadable unreadable) {
      throw new NotUnderstood(unreadable.reason());
    }
    return Flow.NEXT;
  }

  private Flow block(Code.Block block, Frame frame) {
    List<Code.Clause> clauses = block.clauses();
    Code.Clause first = clauses.get(0);
    switch (first.word()) {
      case "if", "switch" -> {
        Value subject = first.word().equals("if") ? null : head(first, frame).known();
        for (Code.Clause clause : clauses.subList(subject == null ? 0 : 1, clauses.size())) {
          if (clause.head().isEmpty()
              || (subject == null ? holds(clause, frame) : matches(subject, head(clause, frame)))) {
            return all(clause.body(), frame);
          }
        }
        return Flow.NEXT;
      }
      case "try" -> {
        Optional<Code.Clause> handler = clauses.stream().skip(1).findFirst();
        List<Code> handling = handler.map(Code.Clause::body).orElse(List.of());
        return attempt(first.body(), handling, handler.flatMap(Code.Clause::head), frame);
      }
      default -> {
        loops++;
        try {
          return loop(first, frame);
        } catch (Undecided e) {
          skip(block, e.cause, frame);
          return Flow.NEXT;
        } finally {
          loops--;
        }
      }
    }
  }

  private Flow loop(Code.Clause loop, Frame frame) {
    Grid values = loop.word().equals("while") ? null : head(loop, frame).grid();
    for (int k = 0;
        values == null ? holds(loop, frame) : k < values.columns && values.rows > 0;
        k++) {
      line = loop.line();
      budget.steps(1);
      if (values != null) {
        frame.set(plain(loop).targets().get(0).name(), budget.charge(values.columnAt(k)), line);
      }
      Flow flow = all(loop.body(), frame);
      if (flow == Flow.BREAK || flow == Flow.RETURN) {
        return flow == Flow.BREAK ? Flow.NEXT : flow;
      }
    }
    return Flow.NEXT;
  }

  private boolean holds(Code.Clause clause, Frame frame) {
    return new ExpressionRunner(this, frame).condition(plain(clause).value());
  }

  private Value head(Code.Clause clause, Frame frame) {
    return new ExpressionRunner(this, frame).one(plain(clause).value());
  }

  private Code.Plain plain(Code.Clause clause) {
    line = clause.line();
    if (clause.head().orElseThrow() instanceof Code.Unreadable head) {
      throw new NotUnderstood(head.reason());
    }
    return (Code.Plain) clause.head().orElseThrow();
  }

  private boolean matches(Value subject, Value label) {
    return label instanceof CellArray any
        ? any.items.stream().anyMatch(item -> matches(subject, item))
        : subject.isText() == label.isText() && Operators.areEqual(subject, label, budget);
  }

  private void skip(Code code, Unknown cause, Frame frame) {
    Effects effects = poison(code, cause, frame);
    if (effects.returns || effects.leavesLoop) {
      throw new Undecided(cause);
    }
  }

  private Effects poison(Code code, Unknown cause, Frame frame) {
    Effects effects = new Effects(code, this, frame);
    doubts++;
    host.skipped(code, cause, effects.risk);
    effects.targets.forEach(target -> new ExpressionRunner(this, frame).markUnknown(target, cause));
    Frame global = new Frame(frame, Map.of());
    for (Node.Access target : effects.globalTargets) {
      global.link(target.name(), target.name());
      new ExpressionRunner(this, global).markUnknown(target, cause);
    }
    if (effects.saves) {
      calls.files.spoil(cause);
    }
    return effects;
  }
}
