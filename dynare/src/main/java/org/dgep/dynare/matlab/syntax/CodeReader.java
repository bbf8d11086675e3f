package org.dgep.dynare.matlab.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.model.mod.MatlabLines;

/** Groups statements into blocks and functions. */
public final class CodeReader {
  private static final int MAX_DEPTH = 50;
  private static final Pattern WORD = Pattern.compile("\\w*+");

  /** As in {@code hold on}, where the words after the first are text. */
  private static final Pattern COMMAND =
      Pattern.compile("(?s)[A-Za-z]\\w*+\\s++([\\w'\"]|[-./~*]++[\\w./]).*");

  private static final Pattern ARGUMENT = Pattern.compile("'([^']*+)'|\"([^\"]*+)\"|\\S++");

  private static final Pattern NAME = Pattern.compile("(?<![\\w.])[A-Za-z]\\w*+");
  private static final Pattern TEXT = Pattern.compile("(?<![\\w)\\]}.'])'[^']*+'|\"[^\"]*+\"");

  /** Each block's first word, and those that divide it. */
  private static final Map<String, Set<String>> BLOCKS =
      Map.of(
          "if",
          Set.of("elseif", "else"),
          "for",
          Set.of(),
          "parfor",
          Set.of(),
          "while",
          Set.of(),
          "switch",
          Set.of("case", "otherwise"),
          "try",
          Set.of("catch"));

  private static final Set<String> DIVIDERS =
      Set.of("elseif", "else", "case", "otherwise", "catch");
  private static final Set<String> CLOSERS =
      Set.of(
          "end",
          "endif",
          "endfor",
          "endparfor",
          "endwhile",
          "endswitch",
          "end_try_catch",
          "endfunction");

  private final Deque<CodeLine> lines = new ArrayDeque<>();

  /** The heads of blocks that have been read, by their lines. */
  private final IdentityHashMap<CodeLine, Code> heads = new IdentityHashMap<>();

  private final boolean functionsEnd;
  private int depth;

  private CodeReader(List<CodeLine> written) {
    written.forEach(this::split);
    functionsEnd =
        lines.stream().filter(line -> CLOSERS.contains(word(line))).count()
            > lines.stream().filter(line -> BLOCKS.containsKey(word(line))).count();
  }

  public static List<Code> read(List<CodeLine> lines) {
    CodeReader reader = new CodeReader(lines);
    List<Code> all = new ArrayList<>();
    while (!reader.lines.isEmpty()) {
      all.add(reader.next());
    }
    return all;
  }

  /** The statements of a text. The name is for messages. */
  public static List<Code> read(String name, String text) {
    return read(
        MatlabLines.of(name, text).stream()
            .map(line -> CodeLine.of(line.text(), line.position()))
            .toList());
  }

  public static Node expression(String text) {
    ExpressionReader in = new ExpressionReader(text);
    return whole(in, in.expression());
  }

  /** A statement may follow the head of a block with nothing between them. */
  private void split(CodeLine written) {
    CodeLine line = written;
    for (int count = 0;
        count <= MAX_DEPTH && (BLOCKS.containsKey(word(line)) || DIVIDERS.contains(word(line)));
        count++) {
      String word = word(line);
      String rest = line.text().substring(word.length()).strip();
      if (word.equals("catch") && rest.matches("\\w+")) {
        heads.put(
            line,
            new Code.Plain(
                line, List.of(new Node.Access(rest, List.of())), new Node.Constant(Matrix.EMPTY)));
        rest = "";
      } else if (!Set.of("else", "try", "otherwise", "catch").contains(word)) {
        rest = readHead(line, word, rest);
      }
      lines.add(line);
      if (rest.isEmpty()) {
        return;
      }
      line = CodeLine.of(rest, line.position());
    }
    lines.add(line);
  }

  private String readHead(CodeLine line, String word, String text) {
    try {
      ExpressionReader in = new ExpressionReader(text);
      boolean isWrapped = word.endsWith("for") && in.accept("(");
      List<Node.Access> counter =
          word.endsWith("for") ? List.of(new Node.Access(in.name(), List.of())) : List.of();
      counter.forEach(name -> in.expect("="));
      Node value = in.expression();
      if (isWrapped) {
        in.expect(")");
      }
      if (!in.rest().isEmpty() && !Character.isLetter(in.rest().charAt(0))) {
        throw in.unexpected("an operator");
      }
      heads.put(line, new Code.Plain(line, counter, value));
      return in.rest();
    } catch (NotUnderstood e) {
      heads.put(line, unreadable(line, String.valueOf(e.getMessage())));
      return "";
    }
  }

  private Code next() {
    CodeLine line = lines.remove();
    String word = word(line);
    if (line.foreign().isPresent()) {
      return new Code.Foreign(line);
    }
    if (CLOSERS.contains(word) || DIVIDERS.contains(word)) {
      return new Code.Broken(
          line,
          "'" + word + "' closes nothing. Is the line that opens its block misspelt?",
          List.of());
    }
    if (BLOCKS.containsKey(word) || word.equals("function")) {
      return depth == MAX_DEPTH
          ? new Code.Broken(
              line, "blocks nest beyond the limit of " + MAX_DEPTH + " levels", List.of())
          : word.equals("function") ? definition(line) : block(line, word);
    }
    if (Set.of("break", "continue", "return", "global", "persistent").contains(word)
        && !line.text().contains("=")) {
      return new Code.Keyword(
          line, word, Arrays.stream(line.text().split("\\s+", -1)).skip(1).toList());
    }
    try {
      return plain(line, word);
    } catch (NotUnderstood e) {
      return unreadable(
          line,
          line.text().startsWith("!")
              ? "a file cannot start a program"
              : String.valueOf(e.getMessage()));
    }
  }

  private Code block(CodeLine first, String word) {
    List<Code.Clause> clauses = new ArrayList<>();
    for (CodeLine line = first; ; ) {
      clauses.add(
          new Code.Clause(
              line,
              word(line),
              Optional.ofNullable(heads.get(line)),
              body(next -> CLOSERS.contains(next) || DIVIDERS.contains(next))));
      line = lines.poll();
      if (line == null
          || !(CLOSERS.contains(word(line))
              || BLOCKS.getOrDefault(word, Set.of()).contains(word(line)))) {
        return new Code.Broken(first, "this block has no 'end'", clauses);
      }
      if (CLOSERS.contains(word(line))) {
        return new Code.Block(first, clauses);
      }
    }
  }

  private Code definition(CodeLine line) {
    List<Code> body = body(next -> functionsEnd ? CLOSERS.contains(next) : next.equals("function"));
    if (functionsEnd) {
      lines.poll();
    }
    try {
      ExpressionReader in = new ExpressionReader(line.text().substring("function".length()));
      List<String> outputs = in.accept("[") ? in.names("]") : List.of(in.name());
      boolean hasOutputs = in.accept("=") || outputs.size() != 1;
      String name = hasOutputs ? in.name() : outputs.get(0);
      List<String> inputs = in.accept("(") ? in.names(")") : List.of();
      return whole(
          in, new Code.Definition(line, name, inputs, hasOutputs ? outputs : List.of(), body));
    } catch (NotUnderstood e) {
      return new Code.Broken(
          line,
          String.valueOf(e.getMessage()),
          List.of(new Code.Clause(line, "function", Optional.empty(), body)));
    }
  }

  private List<Code> body(Predicate<String> ends) {
    depth++;
    List<Code> body = new ArrayList<>();
    while (!lines.isEmpty() && !ends.test(word(lines.element()))) {
      body.add(next());
    }
    depth--;
    return body;
  }

  private static Code plain(CodeLine line, String word) {
    if (COMMAND.matcher(line.text()).matches()) {
      List<Node> words =
          ARGUMENT
              .matcher(line.text().substring(word.length()))
              .results()
              .<Node>map(
                  found ->
                      new Node.Constant(
                          Matrix.of(
                              found.group(found.start(1) >= 0 ? 1 : found.start(2) >= 0 ? 2 : 0))))
              .toList();
      return new Code.Plain(
          line, List.of(), new Node.Access(word, List.of(new Node.Step('(', words))));
    }
    ExpressionReader in = new ExpressionReader(line.text());
    Node left = in.expression();
    for (String sign : List.of("+", "-", "*", "/")) {
      if (in.accept(sign + "=")) {
        return whole(
            in,
            new Code.Plain(
                line, targets(left), new Node.Operation(sign, List.of(left, in.expression()))));
      }
    }
    return whole(
        in,
        in.accept("=")
            ? new Code.Plain(line, targets(left), in.expression())
            : new Code.Plain(line, List.of(), left));
  }

  /** Each name in it may be a call, with the line's texts for arguments. */
  private static Code unreadable(CodeLine line, String reason) {
    String bare = TEXT.matcher(line.text()).replaceAll("0");
    List<Node> texts =
        TEXT.matcher(line.text())
            .results()
            .map(MatchResult::group)
            .<Node>map(text -> new Node.Constant(Matrix.of(text.substring(1, text.length() - 1))))
            .toList();
    int sign =
        bare.contains("++") || bare.contains("--")
            ? bare.length()
            : Math.max(0, bare.replaceAll("[=<>~!]=", "  ").lastIndexOf('='));
    List<Node.Access> targets;
    try {
      targets = targets(expression(bare.substring(0, sign).replace(".(0)", ".(computed)")));
    } catch (NotUnderstood e) {
      targets = names(bare.substring(0, sign), List.of());
    }
    return new Code.Unreadable(
        line, reason, targets, List.copyOf(names(bare, List.of(new Node.Step('(', texts)))));
  }

  private static List<Node.Access> names(String text, List<Node.Step> steps) {
    return NAME.matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(name -> !name.matches("if|elseif|while|for|parfor|switch|case|end"))
        .map(name -> new Node.Access(name, steps))
        .toList();
  }

  private static List<Node.Access> targets(Node left) {
    List<Node> all =
        left instanceof Node.Brackets list && !list.isCells() && list.rows().size() == 1
            ? list.parts()
            : List.of(left);
    if (!all.stream().allMatch(Node.Access.class::isInstance)) {
      throw new NotUnderstood("the left side cannot be assigned to");
    }
    return all.stream().map(Node.Access.class::cast).toList();
  }

  private static <T> T whole(ExpressionReader in, T result) {
    if (!in.rest().isEmpty()) {
      throw in.unexpected("an operator");
    }
    return result;
  }

  private static String word(CodeLine line) {
    Matcher word = WORD.matcher(line.text());
    return line.foreign().isEmpty() && word.lookingAt() ? word.group() : "";
  }
}
