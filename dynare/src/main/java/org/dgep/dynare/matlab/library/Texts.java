package org.dgep.dynare.matlab.library;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Subscripts;
import org.dgep.dynare.matlab.value.Value;

/** Functions that change, split and join text. */
final class Texts {
  static final String NAMES =
      """
      0: newline filesep
      1: strtrim deblank upper lower cellstr string blanks isspace isvarname fileparts
      2: strsplit split strjoin join strtok erase
      3: strrep replace regexprep regexp
      any: strcat char strvcat fullfile
      """;

  private Texts() {}

  static Value call(Call c) {
    return switch (c.name) {
      case "newline" -> Matrix.of("\n");
      case "filesep" -> Matrix.of("/");
      case "blanks" -> Matrix.of(1, c.number(0), (i, j) -> ' ').as(Matrix.Kind.CHARACTER);
      case "strtrim" -> each(c.get(0), String::strip);
      case "deblank" -> each(c.get(0), String::stripTrailing);
      case "upper" -> each(c.get(0), text -> text.toUpperCase(Locale.ROOT));
      case "lower" -> each(c.get(0), text -> text.toLowerCase(Locale.ROOT));
      case "isspace" -> c.matrix(0).test(x -> c.get(0).isText() && Character.isWhitespace((int) x));
      case "isvarname" -> Matrix.of(c.get(0).isText() && c.text(0).matches("[A-Za-z]\\w*"));
      case "cellstr" ->
          c.get(0) instanceof CellArray cells
              ? CellArray.of(cells.rows, cells.columns, k -> Matrix.of(cells.items.get(k).text()))
              : CellArray.ofTexts(c.get(0).texts().stream().map(String::stripTrailing).toList());
      case "string" ->
          c.get(0) instanceof CellArray cells
              ? Subscripts.read(cells.asStrings(), List.of())
              : Matrix.of(Formats.plain(c.get(0), c)).as(Matrix.Kind.STRING);
      case "strrep", "replace", "erase" ->
          each(
              c.get(0),
              text ->
                  replace(
                      text, c.matrix(1).text(), c.name.equals("erase") ? "" : c.matrix(2).text()));
      case "strsplit" -> CellArray.ofTexts(split(c, true)).transpose();
      case "split" -> CellArray.ofTexts(split(c, false));
      case "strjoin", "join" ->
          joined(c.get(0).cells().texts(), c.count() > 1 ? Formats.unescape(c.text(1)) : " ");
      case "fullfile" ->
          joined(
              CellArray.row(c.arguments).texts().stream().filter(part -> !part.isEmpty()).toList(),
              "/");
      case "fileparts" -> fileParts(c);
      case "strtok" -> token(c);
      case "strcat" -> concatenate(c);
      case "regexprep" -> each(c.get(0), text -> substitute(c, text));
      case "regexp" -> match(c);
      default -> characters(c);
    };
  }

  private static Value each(Value value, UnaryOperator<String> change) {
    if (value instanceof CellArray cells) {
      cells.texts();
      return cells.map(item -> each(item.matrix(), change));
    }
    if (!value.isText() && value.grid().size() == 0) {
      return value;
    }
    List<String> rows = value.texts().stream().map(change).toList();
    return (rows.size() == 1 ? Matrix.of(rows.get(0)) : Matrix.ofRows(rows))
        .as(value.isText() ? value.matrix().kind : Matrix.Kind.CHARACTER);
  }

  private static String replace(String text, String old, String replacement) {
    Grid.cells(
        1,
        text.length()
            / Math.max(1.0, old.length())
            * (text.contains(old) ? replacement.length() : 0));
    return old.isEmpty() ? text : text.replace(old, replacement);
  }

  private static Matrix joined(List<String> parts, String between) {
    Grid.cells(parts.size(), between.length());
    return Matrix.of(String.join(between, parts));
  }

  private static List<String> split(Call c, boolean collapses) {
    List<String> marks = c.count() > 1 ? c.get(1).texts() : List.of(" ");
    if (marks.isEmpty() || marks.contains("")) {
      throw c.unsupported();
    }
    String any =
        marks.stream()
            .map(mark -> Pattern.quote(Formats.unescape(mark)))
            .collect(Collectors.joining("|"));
    return List.of(
        Pattern.compile("(?:" + any + (collapses ? ")++" : ")"))
            .split(new Counted(c.matrix(0).text(), c.budget), -1));
  }

  private static Value fileParts(Call c) {
    String path = c.text(0);
    int slash = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
    int dot = path.lastIndexOf('.') > slash ? path.lastIndexOf('.') : path.length();
    return c.results(
        Matrix.of(path.substring(0, slash == 0 ? 1 : Math.max(0, slash))),
        Matrix.of(path.substring(slash + 1, dot)),
        Matrix.of(path.substring(dot)));
  }

  private static Value token(Call c) {
    String text = c.matrix(0).text();
    Set<Integer> marks =
        (c.count() > 1 ? c.text(1) : " \t\n").chars().boxed().collect(Collectors.toSet());
    int start = (int) text.chars().takeWhile(marks::contains).count();
    int end = start + (int) text.chars().skip(start).takeWhile(x -> !marks.contains(x)).count();
    return c.results(Matrix.of(text.substring(start, end)), Matrix.of(text.substring(end)));
  }

  /** Plain characters lose their trailing blanks, and cells and strings do not. */
  private static Value concatenate(Call c) {
    Optional<CellArray> largest =
        c.arguments.stream()
            .filter(CellArray.class::isInstance)
            .map(Value::cells)
            .max(Comparator.comparingInt(Grid::size));
    boolean trims =
        c.arguments.stream()
            .allMatch(value -> value instanceof Matrix m && m.kind != Matrix.Kind.STRING);
    IntFunction<Matrix> item =
        k ->
            c.budget.charge(
                Matrix.of(
                    c.arguments.stream()
                        .map(
                            value ->
                                value instanceof CellArray cells
                                    ? cells.size() == 1
                                        ? cells
                                        : Subscripts.read(cells, List.of(Matrix.of(k + 1)))
                                    : value)
                        .map(value -> trims ? value.text().stripTrailing() : value.text())
                        .collect(Collectors.joining())));
    return largest
        .<Value>map(cells -> CellArray.of(cells.rows, cells.columns, item))
        .orElseGet(() -> item.apply(0));
  }

  private static Value characters(Call c) {
    if (c.count() == 1 && c.get(0) instanceof Matrix codes) {
      return codes.asCharacters();
    }
    return Matrix.ofRows(
        c.arguments.stream()
            .flatMap(value -> value.texts().stream())
            .filter(row -> c.name.equals("char") || !row.isEmpty())
            .toList());
  }

  private static String substitute(Call c, String text) {
    String replacement = Formats.unescape(c.matrix(2).text());
    StringBuilder out = new StringBuilder();
    Matcher found = matcher(c, text);
    try {
      while (found.find() && Grid.cells(1, out.length()) >= 0) {
        found.appendReplacement(out, found.group().isEmpty() ? "" : replacement);
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw c.unsupported();
    }
    return found.appendTail(out).toString();
  }

  private static Value match(Call c) {
    String text = c.matrix(0).text();
    List<MatchResult> found =
        matcher(c, text).results().filter(each -> each.end() > each.start()).toList();
    return switch (c.option(2, "start", "once", "match", "split")) {
      case "match" ->
          CellArray.ofTexts(found.stream().map(MatchResult::group).toList()).transpose();
      case "split" ->
          CellArray.of(
              1,
              found.size() + 1,
              k ->
                  Matrix.of(
                      text.substring(
                          k == 0 ? 0 : found.get(k - 1).end(),
                          k == found.size() ? text.length() : found.get(k).start())));
      case "once" -> found.isEmpty() ? Matrix.EMPTY : Matrix.of(found.get(0).start() + 1);
      default -> Matrix.row(found.stream().mapToDouble(each -> each.start() + 1).toArray());
    };
  }

  private static Matcher matcher(Call c, String text) {
    String pattern = c.matrix(1).text();
    try {
      if (pattern.contains("[:") || pattern.length() > 1000) {
        throw c.unsupported();
      }
      return Pattern.compile(
              pattern.replace("\\<", "\\b(?=\\w)").replace("\\>", "\\b(?<=\\w)"), Pattern.DOTALL)
          .matcher(new Counted(text, c.budget));
    } catch (IllegalArgumentException e) {
      throw c.unsupported();
    }
  }

  /** Text that counts each look at it, since a pattern can take for ever. */
  private record Counted(String text, Budget budget) implements CharSequence {
    @Override
    public char charAt(int index) {
      budget.cells(2);
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
