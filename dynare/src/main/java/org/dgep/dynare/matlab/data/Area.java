package org.dgep.dynare.matlab.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.library.Call;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.text.TextFiles;
import org.dgep.scenario.sheet.Cell;
import org.dgep.scenario.sheet.Line;
import org.dgep.scenario.sheet.NumberText;
import org.dgep.scenario.sheet.Sheet;
import org.dgep.scenario.sheet.TableFile;

/** A rectangle of a worksheet or a text file, as MATLAB's readers see it. */
public final class Area {
  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{0,3})(\\d{0,7})(?::([A-Z]{0,3})(\\d{0,7}))?");

  private static final String SPECIAL = "NA|(?i)[-+]?(nan|inf)";

  public static final Predicate<Cell> FILLED = cell -> !cell.isEmpty();

  private final Sheet sheet;
  private final Map<Integer, Line> lines;

  /** A text file's lines as they were typed, by row. A worksheet has none. */
  private final List<String> typed;

  /** Its first row and column in the sheet, counted from 0. */
  final int top;

  final int left;
  public final int rows;
  public final int columns;

  private Area(
      Sheet sheet,
      Map<Integer, Line> lines,
      List<String> typed,
      int top,
      int left,
      int rows,
      int columns) {
    this.sheet = sheet;
    this.lines = lines;
    this.typed = typed;
    this.top = top;
    this.left = left;
    this.rows = Math.max(0, rows);
    this.columns = Math.max(0, columns);
    Grid.cells(rows, columns);
  }

  /** All of a text, or of a workbook's first sheet. */
  public static Area of(Path file, Budget budget) {
    return of(file, Matrix.of(1), Splitting.DETECTED, budget);
  }

  /** All of a sheet, which is chosen by its name or its number from 1. */
  static Area of(Path file, Value chosen, String delimiters, Budget budget) {
    String name = String.valueOf(file.getFileName());
    byte[] content = TextFiles.bytes(file);
    budget.steps(content.length / 10.0);
    try {
      TableFile table = TableFile.open(name, content);
      return table instanceof TableFile.Plain plain
          ? ofText(name, plain.content().text().replace("\u001A", "").lines().toList(), delimiters)
          : of(choose((TableFile.Book) table, chosen), List.of());
    } catch (InputException e) {
      throw new NotUnderstood(String.valueOf(e.getMessage()));
    }
  }

  private static Area ofText(String name, List<String> typed, String delimiters) {
    try {
      return of(
          Splitting.split(name, typed, delimiters.isEmpty() ? Splitting.detect(typed) : delimiters),
          typed);
    } catch (InputException e) {
      throw new NotUnderstood(String.valueOf(e.getMessage()));
    }
  }

  private static Area of(Sheet sheet, List<String> typed) {
    Map<Integer, Line> lines = new HashMap<>();
    sheet.lines().forEach(line -> lines.put(line.number() - 1, line));
    return new Area(
        sheet,
        lines,
        typed,
        0,
        0,
        sheet.lines().stream().mapToInt(Line::number).max().orElse(0),
        sheet.lines().stream().mapToInt(Line::width).max().orElse(0));
  }

  /** The whole text once more, without the comments that {@code load} allows after numbers. */
  Area withoutComments() {
    return isWorksheet()
        ? this
        : ofText(
            sheet.name(),
            typed.stream().map(line -> line.replaceFirst("%.*|#(?![A-Z]).*", "")).toList(),
            Splitting.DETECTED);
  }

  /** The whole text split at any blanks, if its tabs only align even rows of numbers. */
  Area aligned() {
    if (!(sheet.origin() instanceof Sheet.Delimited text && text.delimiter() == '\t')) {
      return this;
    }
    Area other = ofText(sheet.name(), typed, Splitting.BLANKS);
    List<Line> numeric =
        other.sheet.lines().stream()
            .filter(line -> line.columns().anyMatch(j -> line.cell(j).isNumber()))
            .toList();
    return numeric.stream()
            .allMatch(
                line ->
                    line.size() == numeric.get(0).size()
                        && line.columns().allMatch(j -> line.cell(j).isNumber()))
        ? other
        : this;
  }

  /** With each comment as a row of one word, since {@code dlmread} knows no comments. */
  Area withCommentsAsRows() {
    Map<Integer, Line> all = new HashMap<>(lines);
    IntStream.range(0, Math.min(rows, typed.size()))
        .filter(i -> Splitting.isComment(typed.get(i)))
        .forEach(i -> all.putIfAbsent(i, Line.of(i + 1, typed.get(i))));
    return new Area(sheet, all, typed, top, left, rows, columns);
  }

  /** A row as it was typed. */
  String typed(int row) {
    return top + row < typed.size() ? typed.get(top + row) : "";
  }

  /** As in B2:D9 or B:D. One cell is that alone, or else the corner of all that follows. */
  Area range(String address, boolean isCorner) {
    Matcher range =
        RANGE.matcher(address.toUpperCase(Locale.ROOT).replace("$", "").replace("..", ":"));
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
    return new Area(sheet, lines, typed, top + row, left + column, height, width);
  }

  Area below(int count) {
    return part(count, 0, rows - count, columns);
  }

  /** MATLAB passes over empty lines, though not over rows of empty cells. */
  Area withoutBlankLines() {
    Map<Integer, Line> kept = new HashMap<>();
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      Line line = lines.get(top + i);
      if (line != null) {
        kept.put(texts.size(), line);
      }
      if (line != null
          || isWorksheet()
          || !(typed(i).matches(" *") || Splitting.isComment(typed(i)))) {
        texts.add(typed(i));
      }
    }
    return new Area(sheet, kept, texts, 0, left, texts.size(), columns);
  }

  /** From the row that names the columns: the first of the fullest, above any number. */
  Area withoutTitles() {
    IntUnaryOperator filled = i -> part(i, 0, 1, columns).columnsWith(FILLED).length;
    int headers = rows - belowHeader().rows;
    return below(
        IntStream.range(0, headers == rows ? 0 : headers)
            .reduce((a, b) -> filled.applyAsInt(b) > filled.applyAsInt(a) ? b : a)
            .orElse(0));
  }

  /** Without the outer rows and columns that have no such cell. */
  public Area trimmed(Predicate<Cell> counts) {
    int[] down = rowsWith(counts);
    int[] across = columnsWith(counts);
    return down.length == 0
        ? part(0, 0, 0, 0)
        : part(
            down[0],
            across[0],
            down[down.length - 1] + 1 - down[0],
            across[across.length - 1] + 1 - across[0]);
  }

  public int[] rowsWith(Predicate<Cell> test) {
    return IntStream.range(0, rows)
        .filter(i -> IntStream.range(0, columns).anyMatch(j -> test.test(cell(i, j))))
        .toArray();
  }

  private int[] columnsWith(Predicate<Cell> test) {
    return IntStream.range(0, columns)
        .filter(j -> IntStream.range(0, rows).anyMatch(i -> test.test(cell(i, j))))
        .toArray();
  }

  /** Without the first rows, as long as they hold no number. */
  Area belowHeader() {
    return below(Arrays.stream(rowsWith(Cell::isNumber)).findFirst().orElse(rows));
  }

  /** Without the first columns, as long as they hold no number, and the last that are empty. */
  Area fromFirstNumbers() {
    int labels = Arrays.stream(columnsWith(Cell::isNumber)).findFirst().orElse(columns);
    Area filled = trimmed(FILLED);
    return part(0, labels, rows, filled.left + filled.columns - left - labels);
  }

  public Cell cell(int row, int column) {
    Line line = lines.get(top + row);
    return line == null ? Cell.of("") : line.cell(left + column);
  }

  boolean isWorksheet() {
    return !(sheet.origin() instanceof Sheet.Delimited);
  }

  /** What MATLAB could read in two ways, or as a date, is refused with its cell. */
  double number(int row, int column, double otherwise) {
    Cell cell = cell(row, column);
    if (cell instanceof Cell.Numeric number) {
      return number.value();
    }
    String text = cell.text();
    if (text.matches(SPECIAL)) {
      return text.matches("(?i).*nan?")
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
      throw new NotUnderstood(fault(row, column, complaint));
    }
    return isPlain ? NumberText.parse(text, '.') : otherwise;
  }

  /** Gaps are not a number, and any other text is refused with its cell. */
  public Matrix onlyNumbers() {
    return Matrix.of(
        rows,
        columns,
        (i, j) -> {
          if (isWord(i, j)) {
            throw new NotUnderstood(fault(i, j, "is not a number"));
          }
          return number(i, j, Double.NaN);
        });
  }

  /** As MATLAB's newer readers give them: a gap, or a column of words, is not a number. */
  Value numbersOrGaps(Call.Site site) {
    BitSet isNumeric = new BitSet();
    Arrays.stream(columnsWith(Cell::isNumber)).forEach(isNumeric::set);
    return withWords(Double.NaN, site, (i, j) -> isNumeric.get(j) && isWord(i, j) ? j : -1);
  }

  /** As {@code dlmread} gives them. In a row of nothing but words, the gaps count as words too. */
  Value numbersOr(double gap, Call.Site site) {
    int[] titles = new int[rows];
    Arrays.setAll(titles, this::firstOfOnlyWords);
    return withWords(gap, site, (i, j) -> isWord(i, j) ? j : titles[i]);
  }

  /** The column of a row's first word, if it has nothing else; or else -1. */
  private int firstOfOnlyWords(int row) {
    int[] filled = part(row, 0, 1, columns).columnsWith(FILLED);
    return filled.length > 0 && Arrays.stream(filled).allMatch(j -> isWord(row, j))
        ? filled[0]
        : -1;
  }

  /** {@code blamed} gives the column of the word that stands for a cell, or -1. */
  private Value withWords(double gap, Call.Site site, IntBinaryOperator blamed) {
    Matrix marks =
        Matrix.of(
            rows,
            columns,
            (i, j) -> {
              int column = blamed.applyAsInt(i, j);
              return column < 0 ? 0 : 1 + i + rows * column;
            });
    IntFunction<Unknown> refusal =
        mark -> site.unknown(fault((mark - 1) % rows, (mark - 1) / rows, "is not a number"));
    return new Words(numbers(gap), marks, refusal).value();
  }

  private boolean isWord(int row, int column) {
    Cell cell = cell(row, column);
    return cell instanceof Cell.Text
        && !cell.isEmpty()
        && !cell.isNumber()
        && !cell.text().matches(SPECIAL);
  }

  private String fault(int row, int column, String complaint) {
    Line line = Objects.requireNonNull(lines.get(top + row));
    return String.valueOf(sheet.error(line, left + column, complaint).getMessage());
  }

  CellArray cells(BiFunction<Integer, Integer, Value> item) {
    return CellArray.of(rows, columns, k -> item.apply(k % rows, k / rows));
  }

  Matrix numbers(double otherwise) {
    return Matrix.of(rows, columns, (i, j) -> number(i, j, otherwise));
  }

  private static Sheet choose(TableFile.Book book, Value chosen) {
    String wanted = chosen.isText() ? "'" + chosen.text() + "'" : Numbers.brief(chosen.number());
    for (int k = 0; k < book.sheets().size(); k++) {
      Sheet sheet = book.sheets().get(k);
      if (chosen.isText()
          ? sheet.name().equalsIgnoreCase(book.name() + ", sheet " + wanted)
          : chosen.number() == k + 1) {
        return sheet;
      }
    }
    throw NotUnderstood.error(book.name() + " has no sheet " + wanted);
  }

  private static int count(String letters) {
    return letters.chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1);
  }
}
