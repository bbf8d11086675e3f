package org.dgep.dynare.matlab.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.text.TextFiles;
import org.dgep.scenario.sheet.Cell;
import org.dgep.scenario.sheet.DelimitedText;
import org.dgep.scenario.sheet.Line;
import org.dgep.scenario.sheet.NumberText;
import org.dgep.scenario.sheet.Sheet;
import org.dgep.scenario.sheet.TableFile;

/** A rectangle of a worksheet or a text file, as MATLAB's readers see it. */
public final class Area {
  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{0,3})(\\d{0,7})(?::([A-Z]{0,3})(\\d{0,7}))?");

  private final Sheet sheet;
  private final Map<Integer, Line> lines;

  /** The lines of a text file that have nothing on them, not even a delimiter. */
  private final BitSet blank;

  private final int top;
  private final int left;
  public final int rows;
  public final int columns;

  private Area(
      Sheet sheet,
      Map<Integer, Line> lines,
      BitSet blank,
      int top,
      int left,
      int rows,
      int columns) {
    this.sheet = sheet;
    this.lines = lines;
    this.blank = blank;
    this.top = top;
    this.left = left;
    this.rows = Math.max(0, rows);
    this.columns = Math.max(0, columns);
    Grid.cells(rows, columns);
  }

  /** All of a sheet, which is chosen by its name or its number from 1. */
  public static Area of(Path file, Value chosen, Budget budget) {
    String name = String.valueOf(file.getFileName());
    byte[] content = TextFiles.bytes(file);
    budget.steps(content.length / 10.0);
    Sheet sheet;
    BitSet blank = new BitSet();
    try {
      TableFile table = TableFile.open(name, content);
      sheet = table instanceof TableFile.Book book ? choose(book, chosen) : text(table, name);
      if (table instanceof TableFile.Plain plain) {
        List<String> raw = plain.content().text().lines().toList();
        IntStream.range(0, raw.size())
            .filter(i -> raw.get(i).matches(" *|%.*"))
            .forEach(blank::set);
      }
    } catch (InputException e) {
      throw new NotUnderstood(String.valueOf(e.getMessage()));
    }
    Map<Integer, Line> lines = new HashMap<>();
    sheet.lines().forEach(line -> lines.put(line.number() - 1, line));
    return new Area(
        sheet,
        lines,
        blank,
        0,
        0,
        sheet.lines().stream().mapToInt(Line::number).max().orElse(0),
        sheet.lines().stream().mapToInt(Line::width).max().orElse(0));
  }

  /** As in B2:D9 or B:D. One cell is that alone, or else the corner of all that follows. */
  Area range(String address, boolean isCorner) {
    Matcher range = RANGE.matcher(address.toUpperCase(Locale.ROOT).replace("$", ""));
    if (!range.matches()) {
      throw new NotUnderstood("'" + address + "' is no range such as B2:D9");
    }
    int last = range.group(3) != null ? 3 : 1;
    boolean isOpen = last == 1 && (isCorner || address.isEmpty());
    int row = Math.max(0, Integer.parseInt("0" + range.group(2)) - 1);
    int column = Math.max(0, count(range.group(1)) - 1);
    return part(
        row,
        column,
        (isOpen || range.group(last + 1).isEmpty() ? rows : Integer.parseInt(range.group(last + 1)))
            - row,
        (isOpen || range.group(last).isEmpty() ? columns : count(range.group(last))) - column);
  }

  public Area part(int row, int column, int height, int width) {
    return new Area(sheet, lines, blank, top + row, left + column, height, width);
  }

  public Area below(int count) {
    return part(count, 0, rows - count, columns);
  }

  /** MATLAB passes over empty lines, though not over rows of empty cells. */
  Area withoutBlankLines() {
    Map<Integer, Line> kept = new HashMap<>();
    int count = 0;
    for (int i = top; i < top + rows; i++) {
      Line line = lines.get(i);
      if (line != null) {
        kept.put(count, line);
      }
      count += blank.get(i) ? 0 : 1;
    }
    return new Area(sheet, kept, new BitSet(), 0, left, count, columns);
  }

  /** From the row that names the columns: the first of the fullest, above any number. */
  Area withoutTitles() {
    IntUnaryOperator filled =
        i -> (int) IntStream.range(0, columns).filter(j -> !cell(i, j).isEmpty()).count();
    int headers = rows - belowHeader().rows;
    return below(
        IntStream.range(0, headers == rows ? 0 : headers)
            .reduce((a, b) -> filled.applyAsInt(b) > filled.applyAsInt(a) ? b : a)
            .orElse(0));
  }

  /** Without the outer rows and columns that have no such cell. */
  public Area trimmed(Predicate<Cell> counts) {
    int[] down =
        IntStream.range(0, rows)
            .filter(i -> IntStream.range(0, columns).anyMatch(j -> counts.test(cell(i, j))))
            .toArray();
    int[] across =
        IntStream.range(0, columns)
            .filter(j -> Arrays.stream(down).anyMatch(i -> counts.test(cell(i, j))))
            .toArray();
    return down.length == 0
        ? part(0, 0, 0, 0)
        : part(
            down[0],
            across[0],
            down[down.length - 1] + 1 - down[0],
            across[across.length - 1] + 1 - across[0]);
  }

  /** Without the first rows, as long as they hold no number. */
  Area belowHeader() {
    return below(
        (int)
            IntStream.range(0, rows)
                .takeWhile(i -> IntStream.range(0, columns).noneMatch(j -> cell(i, j).isNumber()))
                .count());
  }

  public Cell cell(int row, int column) {
    Line line = lines.get(top + row);
    return line == null ? Cell.of("") : line.cell(left + column);
  }

  boolean isWorksheet() {
    return !(sheet.origin() instanceof Sheet.Delimited);
  }

  /** What MATLAB could read in two ways, or as a date, is refused with its cell. */
  public double number(int row, int column, double otherwise) {
    Cell cell = cell(row, column);
    if (cell instanceof Cell.Numeric number) {
      return number.value();
    }
    String text = cell.text();
    if (text.matches("(?i)nan|[-+]?inf")) {
      return text.matches("(?i)nan")
          ? Double.NaN
          : text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    boolean isPlain =
        !isWorksheet() && text.matches("[-+.\\deE]+") && !Double.isNaN(NumberText.parse(text, '.'));
    if (!isPlain && (cell.isNumber() || !(cell instanceof Cell.Text))) {
      String complaint =
          cell instanceof Cell.Unusable unusable
              ? unusable.complaint()
              : cell instanceof Cell.Moment moment
                  ? "is " + moment.kind() + ", not a number"
                  : isWorksheet()
                      ? "is a number stored as text"
                      : "is not a plain number with a decimal point";
      throw fault(row, column, complaint);
    }
    return isPlain ? NumberText.parse(text, '.') : otherwise;
  }

  /** Gaps are not a number, and any other text is refused with its cell. */
  public Matrix onlyNumbers() {
    return Matrix.of(
        rows,
        columns,
        (i, j) -> {
          if (!cell(i, j).isEmpty() && number(i, j, 0) == 0 && number(i, j, 1) == 1) {
            throw fault(i, j, "is not a number");
          }
          return number(i, j, Double.NaN);
        });
  }

  private NotUnderstood fault(int row, int column, String complaint) {
    return new NotUnderstood(
        String.valueOf(
            sheet
                .error(Objects.requireNonNull(lines.get(top + row)), left + column, complaint)
                .getMessage()));
  }

  Matrix numbers(double otherwise) {
    return Matrix.of(rows, columns, (i, j) -> number(i, j, otherwise));
  }

  private static Sheet choose(TableFile.Book book, Value chosen) {
    return IntStream.range(0, book.sheets().size())
        .filter(
            k ->
                chosen.isText()
                    ? book.sheets()
                        .get(k)
                        .name()
                        .equalsIgnoreCase(book.name() + ", sheet '" + chosen.text() + "'")
                    : chosen.number() == k + 1)
        .mapToObj(book.sheets()::get)
        .findFirst()
        .orElseThrow(
            () ->
                NotUnderstood.error(
                    book.name()
                        + " has no sheet "
                        + (chosen.isText()
                            ? "'" + chosen.text() + "'"
                            : Numbers.brief(chosen.number()))));
  }

  /**
   * A semicolon or a tab comes before a comma, which may then be a decimal mark; blanks come last.
   */
  private static Sheet text(TableFile table, String name) {
    String text = ((TableFile.Plain) table).content().text().replaceAll("(?m)^%.*", "");
    String head = text.substring(0, Math.min(2000, text.length())).replaceAll("\"[^\"]*+\"", "");
    int delimiter = ";\t,".chars().filter(mark -> head.indexOf(mark) >= 0).findFirst().orElse(' ');
    return DelimitedText.split(
        name,
        delimiter == ' '
            ? text.lines()
                .map(line -> line.strip().replaceAll(" +", "\t"))
                .collect(Collectors.joining("\n"))
            : text,
        delimiter == ' ' ? '\t' : (char) delimiter);
  }

  private static int count(String letters) {
    return letters.chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1);
  }
}
