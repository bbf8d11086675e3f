package org.dgep.scenario.table;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.model.text.TextFiles;
import org.dgep.scenario.sheet.Cell;
import org.dgep.scenario.sheet.CellFormat;
import org.dgep.scenario.sheet.Line;
import org.dgep.scenario.sheet.NumberText;
import org.dgep.scenario.sheet.Sheet;
import org.dgep.scenario.sheet.TableFile;

/**
 * A user's table, from CSV or XLSX, gzipped or not. It is read as people really save it, and where
 * it could mean two things the error names the cell.
 */
public final class InputTable {
  private static final Pattern WORD_GAP = Pattern.compile("[ -]+");

  private final Sheet sheet;
  private final Line top;
  private final List<String> header;
  private final Map<String, Integer> places = new HashMap<>();
  private final List<Line> body = new ArrayList<>();

  InputTable(Sheet sheet, Line top, List<String> header, List<Line> rest) {
    this.sheet = sheet;
    this.top = top;
    this.header = header;

    for (int j = 0; j < header.size(); j++) {
      if (!header.get(j).isEmpty() && places.put(header.get(j), j) != null) {
        throw sheet.error(top, j, "names two columns");
      }
    }
    for (Line line : rest) {
      if (!line.repeats(top)) {
        requireWithinHeader(line);
        body.add(line);
      }
    }
  }

  /** Reads the table whose header has these columns, in any order and letter case. */
  public static InputTable read(Path file, List<String> columns) {
    return read(file.toString(), TextFiles.bytes(file), columns);
  }

  public static InputTable read(String name, byte[] content, List<String> columns) {
    TableFile file = TableFile.open(name, content);
    return below(
        file.sheetWith(headerWith(columns))
            .orElseThrow(
                () -> file.lacks("header row with the columns " + String.join(", ", columns))),
        columns);
  }

  /** A column's or a row's name in the form that it is compared in. */
  public static String normalise(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return WORD_GAP.matcher(plain).replaceAll("_");
  }

  /** The columns' normalised names. */
  List<String> header() {
    return header;
  }

  /** The rows. The numbers in the named columns together decide the decimal mark. */
  public List<Row> rows(String... numberColumns) {
    char mark = decimalMark(Arrays.stream(numberColumns).mapToInt(header::indexOf).toArray());
    return body.stream().map(line -> new Row(line, mark)).toList();
  }

  /** One row below the header. */
  public final class Row {
    private final Line line;
    private final char mark;

    private Row(Line line, char mark) {
      this.line = line;
      this.mark = mark;
    }

    /** The cell's text; empty if the cell is, or if the table has no such column. */
    public String optional(String column) {
      return cell(column).text();
    }

    /** Whether the cell has content. One that shows another's content is an error. */
    public boolean has(String column) {
      if (!cell(column).isEmpty()) {
        return true;
      }
      Optional<String> owner = sheet.mergedInto(line, header.indexOf(column));
      if (owner.isPresent()) {
        throw error(column, "is merged with cell " + owner.get() + ". Give each its own value.");
      }
      return false;
    }

    /** A name or a code. */
    public String text(String column) {
      Cell cell = undated(column, "a name. Format the cell as text");
      if (sheet.origin() instanceof Sheet.Delimited file
          && !file.codePages().isEmpty()
          && cell.text().chars().anyMatch(c -> c > 0x7F)) {
        throw error(
            column,
            "may be misread: the file is not UTF-8, and could be "
                + String.join(" or ", file.codePages())
                + ". Save it as UTF-8 or .xlsx.");
      }
      return cell.text();
    }

    public double number(String column, Percent percent) {
      Cell cell = undated(column, "a number. Format the cell as a number");
      double value =
          cell instanceof Cell.Numeric number
              ? stored(column, number, percent)
              : parse(column, cell.text());
      if (!isPercentage(column)) {
        return value;
      }
      // A workbook stores 20% as a fraction, and text gives it in points.
      return switch (percent) {
        case FRACTION -> cell instanceof Cell.Numeric ? value : movePoint(value, -2);
        case POINTS -> cell instanceof Cell.Numeric ? movePoint(value, 2) : value;
        case NEVER -> throw error(column, "is a percentage, but this quantity is not");
      };
    }

    /** A year, which spreadsheets also write as 2,010, 2010.0 or a date. */
    public int year(String column) {
      Cell cell = needed(column);
      String kind = cell instanceof Cell.Moment moment ? moment.kind() + ", " : "";
      return Years.of(cell).orElseThrow(() -> error(column, "is " + kind + "not a year"));
    }

    public InputException error(String column, String complaint) {
      return sheet.error(line, header.indexOf(column), complaint);
    }

    /** Whether the number is itself a percentage, by its sign or by a true percent format. */
    boolean isPercentage(String column) {
      Cell cell = cell(column);
      return cell instanceof Cell.Numeric number
          ? number.shownAs() == CellFormat.Kind.PERCENT
          : NumberText.hasPercentSign(cell.text());
    }

    /** The row whose cell is seen in this one's place, as one unit may be merged over several. */
    Row shown(String column) {
      return cell(column).isEmpty()
          ? new Row(sheet.shown(line, header.indexOf(column)), mark)
          : this;
    }

    /** A cell whose content is lost never passes as empty. */
    private Cell cell(String column) {
      Cell cell = line.cell(places.getOrDefault(column, -1));
      if (cell instanceof Cell.Unusable unusable) {
        throw error(column, unusable.complaint());
      }
      return cell;
    }

    private Cell needed(String column) {
      Cell cell = cell(column);
      if (cell.isEmpty() && !has(column)) {
        throw error(column, "is empty, but the column '" + column + "' needs a value");
      }
      return cell;
    }

    private Cell undated(String column, String wanted) {
      Cell cell = needed(column);
      if (cell instanceof Cell.Moment moment) {
        throw error(column, "is " + moment.kind() + ", not " + wanted + ", and type it again.");
      }
      return cell;
    }

    private double stored(String column, Cell.Numeric number, Percent percent) {
      double value = number.value();

      if (number.shownAs() == CellFormat.Kind.PERCENT_LABEL
          && percent == Percent.FRACTION
          && value != 0) {
        throw error(
            column,
            "is ambiguous: its format adds a percent sign as text, so it shows a hundredth of what it holds. Give the fraction, as a plain number or a true percentage.");
      }
      return value;
    }

    private double parse(String column, String text) {
      double value = NumberText.parse(text, mark);
      if (!Double.isFinite(value)) {
        throw error(
            column, Years.isDate(Cell.of(text)) ? "is a date, not a number" : "is not a number");
      }
      if (mark == NumberText.UNKNOWN && NumberText.isAmbiguous(text, sheet.pointIsLikely())) {
        throw error(
            column,
            "is ambiguous: its mark could be a decimal mark or a thousands separator, and no other cell tells. Add a digit after it, or remove it.");
      }
      return value;
    }
  }

  /** The table under the first row that passes as a header. */
  static InputTable below(Sheet sheet, List<String> columns) {
    List<Line> lines = sheet.lines();
    int top = find(sheet, headerWith(columns));
    return new InputTable(
        sheet,
        lines.get(top),
        names(lines.get(top), columns),
        lines.subList(top + 1, lines.size()));
  }

  /** The index of a row that was seen in the file while its quotation marks were ignored. */
  static int find(Sheet sheet, Predicate<Line> row) {
    return IntStream.range(0, sheet.lines().size())
        .filter(i -> row.test(sheet.lines().get(i)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    sheet.name()
                        + ": quotation marks join the table's first row into one cell. Remove them."));
  }

  static Predicate<Line> headerWith(List<String> columns) {
    return line ->
        line.size() > 1 && columns.stream().allMatch(name -> place(line, name).isPresent());
  }

  /** A row's names, in which each of the wanted ones has lost the unit after it. */
  static List<String> names(Line line, List<String> wanted) {
    List<String> names = new ArrayList<>();
    IntStream.range(0, line.width()).forEach(j -> names.add(normalise(line.cell(j).text())));
    wanted.forEach(name -> place(line, name).ifPresent(j -> names.set(j, name)));
    return names;
  }

  /** The column of this name, or else the only one that adds a unit to it, as "value (bn EUR)". */
  static OptionalInt place(Line line, String name) {
    List<Integer> withUnit = new ArrayList<>();
    for (int j : line.columns().toArray()) {
      String text = line.cell(j).text();
      String own = normalise(text);
      if (own.equals(name)) {
        return OptionalInt.of(j);
      }
      if (own.startsWith(name)
          && text.length() > name.length()
          && !Character.isLetterOrDigit(own.charAt(name.length()))
          && !Heading.unit(text.substring(name.length())).saysNothing()) {
        withUnit.add(j);
      }
    }
    return withUnit.size() == 1 ? OptionalInt.of(withUnit.get(0)) : OptionalInt.empty();
  }

  Sheet sheet() {
    return sheet;
  }

  Line top() {
    return top;
  }

  List<Line> body() {
    return body;
  }

  /** Moving the point in decimal gives the very number that the plain form would. */
  private static double movePoint(double value, int places) {
    return BigDecimal.valueOf(value).movePointRight(places).doubleValue();
  }

  private char decimalMark(int[] columns) {
    char mark = NumberText.UNKNOWN;
    String witness = "";
    for (Line line : body) {
      for (int j : columns) {
        char revealed =
            line.cell(j) instanceof Cell.Text cell
                ? NumberText.revealedMark(cell.text())
                : NumberText.UNKNOWN;
        if (revealed != NumberText.UNKNOWN && mark == NumberText.UNKNOWN) {
          mark = revealed;
          witness = line.address(j) + " ('" + line.cell(j).text() + "')";
        } else if (revealed != NumberText.UNKNOWN && revealed != mark) {
          throw sheet.error(
              line, j, "has another decimal mark than cell " + witness + ". Use one throughout.");
        }
      }
    }
    return mark;
  }

  /** An unquoted decimal comma splits a number in two, which must not pass as its first half. */
  private void requireWithinHeader(Line line) {
    // A first column without a name holds row numbers, as R and pandas write them.
    for (int j = 1; sheet.origin() instanceof Sheet.Delimited && j < line.width(); j++) {
      if ((j >= header.size() || header.get(j).isEmpty()) && !line.cell(j).isEmpty()) {
        throw sheet.error(
            line,
            j,
            "is under no column name. If it is the rest of a number with a decimal comma, put the number in quotes or separate cells with semicolons.");
      }
    }
  }
}
