package org.dgep.dynare.matlab;

import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.dgep.dynare.matlab.data.Folder;
import org.dgep.dynare.matlab.library.Call;
import org.dgep.dynare.matlab.library.Formats;
import org.dgep.dynare.matlab.library.Names;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.syntax.CodeReader;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.MatlabLines;

/** MATLAB's functions that evaluate text, look at a workspace, or stop. */
final class ScopeFunctions {
  private static final int MOST_REMEMBERED = 20_000;
  private static final Set<String> NAMES =
      Names.setOf(
          "eval evalc evalin assignin str2num str2func exist who clear clearvars nargin nargout narginchk error assert rethrow");

  private final Machine machine;
  private final Map<CodeLine, List<Code>> parsed = new HashMap<>();

  ScopeFunctions(Machine machine) {
    this.machine = machine;
  }

  static boolean has(String name) {
    return NAMES.contains(name);
  }

  Value call(Call c, Frame frame) {
    switch (c.name) {
      case "eval" -> {
        return eval(c, 0, frame);
      }
      case "evalin" -> {
        return eval(c, 1, workspace(c, frame));
      }
      case "evalc" -> {
        run(parse(c.text(0)), frame);
        return machine.unknown("printed text is not available");
      }
      case "str2num" -> {
        return new ExpressionRunner(machine, new Frame(frame, frame.functions))
            .one(CodeReader.expression("[" + c.text(0) + "]"));
      }
      case "str2func" -> {
        return c.text(0).startsWith("@")
            ? new ExpressionRunner(machine, new Frame(frame, frame.functions))
                .one(CodeReader.expression(c.text(0)))
            : machine.calls.handle(c.text(0), frame);
      }
      case "exist" -> {
        return Matrix.of(exist(c, frame));
      }
      case "who" -> {
        return c.count() == 0
            ? CellArray.ofTexts(frame.names())
            : machine.unknown("this form of who is not supported");
      }
      case "nargin", "nargout" -> {
        if (c.count() > 0) {
          throw c.unsupported();
        }
        return Matrix.of(c.name.equals("nargin") ? frame.inputs : frame.outputs);
      }
      case "assignin" ->
          workspace(c, frame)
              .set(c.text(1), c.count() == 3 ? c.arguments.get(2) : c.get(3), machine.line());
      case "clear", "clearvars" -> clear(c, frame);
      case "error", "rethrow" -> throw machine.stop(message(c));
      case "assert" -> {
        if (c.count() > 1 && !c.get(1).isText()) {
          throw c.unsupported();
        }
        if (!c.matrix(0).isTrue()) {
          throw machine.stop(machine.line().text());
        }
      }
      default -> {}
    }
    return Matrix.EMPTY;
  }

  /** Names as {@code clear}, {@code save} and {@code load} take them, with stars. */
  static Predicate<String> patterns(List<String> words, Call c) {
    if (words.stream().anyMatch(word -> !word.matches("\\w*+(\\*\\w*+){0,3}"))) {
      throw c.unsupported();
    }
    return words.isEmpty()
        ? name -> true
        : Pattern.compile(String.join("|", words).replace("*", ".*")).asMatchPredicate();
  }

  private String message(Call c) {
    try {
      return Formats.print(c.text(0), c.from(1), c.budget).strip();
    } catch (NotUnderstood e) {
      return machine.line().text();
    }
  }

  private Frame workspace(Call c, Frame frame) {
    return c.option(0, "base", "caller").equals("base") || frame.caller == null
        ? machine.base
        : frame.caller;
  }

  private Value eval(Call c, int first, Frame frame) {
    List<Code> code = parse(c.text(first));
    if (c.wanted > 0) {
      if (code.size() != 1
          || !(code.get(0) instanceof Code.Plain plain)
          || !plain.targets().isEmpty()
          || c.count() > first + 1) {
        throw code.size() == 1 && code.get(0) instanceof Code.Unreadable text
            ? new NotUnderstood(text.reason())
            : c.unsupported();
      }
      return c.results(
          machine.deeper(
              () -> new ExpressionRunner(machine, frame).atLeast(plain.value(), c.wanted)));
    }
    if (c.count() > first + 1) {
      machine.deeper(
          () -> machine.attempt(code, parse(c.text(first + 1)), Optional.empty(), frame));
    } else {
      run(code, frame);
    }
    return Matrix.EMPTY;
  }

  private void run(List<Code> code, Frame frame) {
    if (machine.deeper(() -> machine.all(code, frame)) != Machine.Flow.NEXT) {
      throw new NotUnderstood("evaluated text cannot leave a loop or a function");
    }
  }

  /** Its statements have the place of the line that evaluates it. */
  private List<Code> parse(String text) {
    SourcePosition position = machine.line().position();
    if (parsed.size() > MOST_REMEMBERED) {
      parsed.clear();
    }
    machine.budget.cells(text.length());
    return parsed.computeIfAbsent(
        CodeLine.of(text, position),
        unused -> {
          machine.budget.steps(20 + 2.0 * text.length());
          return CodeReader.read(
              MatlabLines.of("", text).stream()
                  .map(line -> CodeLine.of(line.text(), position))
                  .toList());
        });
  }

  private int exist(Call c, Frame frame) {
    String name = c.text(0);
    String kind = c.option(1, "", "var", "file", "dir", "builtin");
    if (kind.matches("|var") && frame.has(name)) {
      Objects.requireNonNull(frame.peek(name)).known();
      return 1;
    }
    if (kind.equals("var")) {
      return 0;
    }
    if (kind.matches("|builtin")
        && (name.equals("OCTAVE_VERSION") || machine.calls.isBuiltIn(name))) {
      return 5;
    }
    Folder folder = machine.folder;
    boolean isFile =
        kind.matches("|file")
            && (folder.has(name)
                || folder.find(name + ".m").isPresent()
                || machine.calls.isBuiltIn(name));
    return isFile ? 2 : !kind.equals("builtin") && Files.isDirectory(folder.resolve(name)) ? 7 : 0;
  }

  private static void clear(Call c, Frame frame) {
    List<String> words =
        CellArray.row(c.arguments).texts().stream()
            .filter(word -> !word.matches("-?(all|global|variables)"))
            .toList();
    int except = words.contains("-except") ? words.indexOf("-except") : words.size();
    Predicate<String> kept =
        except == words.size()
            ? name -> false
            : patterns(words.subList(except + 1, words.size()), c);
    frame.clear(patterns(words.subList(0, except), c).and(kept.negate()));
  }
}
