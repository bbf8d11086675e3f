package org.dgep.model.macro;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.model.macro.MacroScope.Term;
import org.dgep.model.token.ExpandedText;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Source;

/** Expands {@code @#} directives and {@code @{}} substitutions. It reads files and nothing else. */
public final class MacroProcessor {
  private static final int MAX_DEPTH = 100;
  private static final int INCLUDE_COST = 3000;
  private static final int MAX_ECHOES = 100;
  private static final Set<String> CLOSERS = Set.of("elseif", "else", "endif", "endfor");

  private final MacroScope scope = new MacroScope();
  private final ExpandedText out = new ExpandedText();
  private final List<String> includePaths = new ArrayList<>();
  private final Deque<Source> open = new ArrayDeque<>();

  private int depth;

  private MacroProcessor() {}

  public static ExpandedText expand(Source source, Map<String, String> definitions) {
    MacroProcessor processor = new MacroProcessor();
    definitions.forEach(processor::predefine);
    processor.process(source);
    return processor.out;
  }

  private void predefine(String name, String value) {
    SourcePosition position = new SourcePosition("-D" + name, 1, 1);
    Term term = Lexer.whole(value, position, in -> new MacroParser(in).expression());
    // Shells remove quotes, so a bare word that means nothing else is a string.
    boolean isWord =
        value.matches("[A-Za-z_]\\w*") && !value.matches("true|false") && !scope.isDefined(value);
    at(position, () -> scope.variables.put(name, isWord ? value : scope.value(term))).run();
  }

  private void process(Source source) {
    open.push(source);
    source.file().ifPresent(out.files::add);
    FileParser parser = new FileParser(source);
    Runnable body = parser.block();
    if (!parser.closer.isEmpty()) {
      throw new InputException(parser.directivePosition, "@#" + parser.closer + " closes nothing");
    }
    body.run();
    open.pop();
  }

  private void include(String name) {
    List<String> candidates = new ArrayList<>(List.of(name));
    includePaths.forEach(folder -> candidates.add(folder + "/" + name));
    scope.spend((long) INCLUDE_COST * candidates.size());
    Source included =
        Stream.of(open.getLast(), open.getFirst())
            .flatMap(from -> candidates.stream().map(from.neighbours()))
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow(
                () -> new MacroValues.Fault("cannot find the included file '" + name + "'"));
    if (open.stream()
        .anyMatch(
            source ->
                source.file().equals(included.file()) && source.name().equals(included.name()))) {
      List<String> cycle = new ArrayList<>(List.of(included.name()));
      open.forEach(source -> cycle.add(0, source.name()));
      throw new MacroValues.Fault(
          "include cycle: "
              + String.join(" -> ", cycle)
              + ". The limit is one open copy of each file");
    }
    scope.spend(included.text().length() / 4);
    process(included);
  }

  private void echo(SourcePosition position, String text) {
    if (out.echoes.size() < MAX_ECHOES) {
      out.echoes.add(position.fileAndLine() + ": " + text);
    }
  }

  private static Runnable at(SourcePosition position, Runnable action) {
    return () -> {
      try {
        action.run();
      } catch (MacroValues.Fault fault) {
        throw new InputException(position, String.valueOf(fault.getMessage()));
      }
    };
  }

  private void descend(SourcePosition position) {
    if (++depth > MAX_DEPTH) {
      throw new InputException(
          position, "macro blocks and includes exceed the limit of " + MAX_DEPTH + " levels");
    }
  }

  /** Turns one file's lines into actions. */
  private final class FileParser {
    private final String file;
    private final String[] lines;
    private int line;

    /** The directive that ended the last block, or empty at the end of the file. */
    private String closer = "";

    private SourcePosition directivePosition = SourcePosition.NONE;
    private Lexer in = new Lexer("", offset -> SourcePosition.NONE);

    FileParser(Source source) {
      file = source.name();
      lines = source.text().split("\n", -1);
    }

    Runnable block() {
      SourcePosition start = new SourcePosition(file, Math.max(1, line), 1);
      descend(start);
      List<Runnable> actions = new ArrayList<>();
      String ended = "";
      while (line < lines.length && ended.isEmpty()) {
        String text = lines[line++];
        if (!text.stripLeading().startsWith("@#")) {
          addText(text, actions);
          continue;
        }
        String directive = openDirective(text);
        if (CLOSERS.contains(directive)) {
          ended = directive;
        } else {
          actions.add(at(directivePosition, directive(directive, directivePosition)));
        }
      }
      closer = ended;
      depth--;
      return () -> {
        descend(start);
        actions.forEach(Runnable::run);
        depth--;
      };
    }

    private String openDirective(String first) {
      int number = line;
      StringBuilder text = new StringBuilder();
      String part = first.stripTrailing();
      while (part.endsWith("\\\\") && line < lines.length) {
        text.append(part, 0, part.length() - 2).append('\n');
        part = lines[line++].stripTrailing();
      }
      in = lexer(text.append(part).toString(), number, first.indexOf("@#") + 2);

      directivePosition = new SourcePosition(file, number, first.indexOf("@#") + 1);
      return in.name().text().toLowerCase(Locale.ROOT);
    }

    private Lexer lexer(String text, int number, int start) {
      Lexer lexer = new Lexer(text, offset -> new SourcePosition(file, number, offset + 1));
      lexer.moveTo(start);
      return lexer;
    }

    private Runnable directive(String name, SourcePosition position) {
      return switch (name) {
        case "define" -> define();
        case "if" -> conditional(whole(), position);
        case "ifdef", "ifndef" -> {
          String variable = in.name().text();
          yield conditional(s -> s.isDefined(variable) == name.equals("ifdef"), position);
        }
        case "for" -> loop(position);
        case "include" -> withText(MacroProcessor.this::include);
        case "includepath" -> withText(includePaths::add);
        case "echo" -> withText(text -> echo(position, text));
        case "error" ->
            withText(
                text -> {
                  throw new MacroValues.Fault(text);
                });
        case "echomacrovars", "line" -> () -> {};
        default -> throw new InputException(position, "unknown macro directive @#" + name);
      };
    }

    private Runnable withText(Consumer<String> action) {
      Term term = whole();
      return () -> action.accept(MacroValues.print(scope.built(scope.value(term))));
    }

    private Runnable define() {
      String name = in.name().text();
      if (in.accept("(")) {
        List<String> parameters = new MacroParser(in).names();
        in.expect("=");
        MacroScope.Definition function = new MacroScope.Definition(parameters, whole());
        return () -> scope.functions.put(name, function);
      }
      if (in.atEnd()) {
        return () -> scope.variables.put(name, 1.0);
      }
      in.expect("=");
      Term value = whole();
      return () -> scope.variables.put(name, scope.value(value));
    }

    private Runnable conditional(Term first, SourcePosition position) {
      List<Term> conditions = new ArrayList<>(List.of(first));
      List<Runnable> branches = new ArrayList<>(List.of(block()));
      boolean hasElse = false;
      while (!hasElse && closer.startsWith("else")) {
        hasElse = closer.equals("else");
        conditions.add(hasElse ? s -> true : whole());
        in.expectEnd();
        branches.add(block());
      }
      requireCloser("endif", position);
      return () -> {
        for (int k = 0; k < branches.size(); k++) {
          if (MacroValues.truth(scope.value(conditions.get(k)))) {
            branches.get(k).run();
            return;
          }
        }
      };
    }

    private Runnable loop(SourcePosition position) {
      MacroParser.Loop loop = new MacroParser(in).loop();
      in.expectEnd();
      Runnable body = block();
      requireCloser("endfor", position);
      return () -> loop.run(scope, item -> body.run());
    }

    private void requireCloser(String expected, SourcePosition opened) {
      if (!closer.equals(expected)) {
        throw new InputException(opened, "this block has no @#" + expected);
      }
    }

    private Term whole() {
      Term term = new MacroParser(in).expression();
      in.expectEnd();
      return term;
    }

    private void addText(String text, List<Runnable> actions) {
      int number = line;
      int from = 0;
      for (int mark = text.indexOf("@{"); mark >= 0; mark = text.indexOf("@{", from)) {
        addLiteral(text.substring(from, mark), new SourcePosition(file, number, from + 1), actions);
        Lexer inner = lexer(text, number, mark + 2);
        Term term = new MacroParser(inner).expression();
        inner.expect("}");
        from = inner.offset();
        SourcePosition position = new SourcePosition(file, number, mark + 1);
        actions.add(
            at(
                position,
                () -> out.append(MacroValues.print(scope.built(scope.value(term))), position)));
      }
      addLiteral(text.substring(from) + "\n", new SourcePosition(file, number, from + 1), actions);
    }

    private void addLiteral(String text, SourcePosition position, List<Runnable> actions) {
      actions.add(() -> out.append(text, position));
    }
  }
}
