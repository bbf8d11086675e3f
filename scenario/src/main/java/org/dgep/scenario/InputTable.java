package org.dgep.scenario;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.dgep.model.InputException;
import org.dgep.model.TextFiles;
import org.dgep.scenario.Sheet.Line;
import org.dgep.scenario.Sheet.Typed;

/**
 * A user's table, from CSV or XLSX, gzipped or not. It is read as people really save it, and where
 * it could mean two things the error names the cell.
 */
public final class InputTable {
  private final Sheet sheet;
  private final List<String> header;
  private final List<Line> body = new ArrayList<>();

  private InputTable(Sheet sheet, Predicate<Line> isHeader) {
    this.sheet = sheet;
    Line top =
        sheet.lines().stream()
            .filter(isHeader)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        sheet.name() + ": a quotation mark above the header is never closed"));
    header = names(top);
    for (int j = 0; j < header.size(); j++) {
      if (!header.get(j).isEmpty() && header.indexOf(header.get(j)) < j) {
        throw error(top, j, "names two columns");
      }
    }
    for (Line line : sheet.lines()) {
      if (line.number() > top.number()
          && !isBlankOrComment(line)
          && !line.cells().equals(top.cells())) {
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
    Predicate<Line> isHeader = line -> line.cells().size() > 1 && names(line).containsAll(columns);
    List<Sheet> sheets = Sheet.read(name, content, isHeader);
    if (sheets.isEmpty()) {
      throw new InputException(
          name
              + ": found no header row with the columns "
              + String.join(", ", columns)
              + (columns.size() == 1 ? " and a value" : ""));
    }
    if (sheets.size() > 1) {
      throw new InputException(
          sheets.get(0).name()
              + " and "
              + sheets.get(1).name()
              + " both have the table. Keep one.");
    }
    return new InputTable(sheets.get(0), isHeader);
  }

  /** A column's or a row's name in the form that it is compared in. */
  public static String normalise(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ -]+", "_");
  }

  /** The columns' normalised names. */
  public List<String> header() {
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

    /** The cell's text; empty if the table has no such column. */
    public String optional(String column) {
      return cell(line, header.indexOf(column)).toString();
    }

    public String text(String column) {
      String text = optional(column);
      if (text.isEmpty()) {
        throw error(column, "is empty, but a " + column + " is needed");
      }
      return text;
    }

    public double number(String column, Percent percent) {
      String text = text(column);
      Object cell = cell(line, header.indexOf(column));
      boolean isPercent =
          cell instanceof Typed typed ? typed.isShownAsPercent() : text.contains("%");
      if (isPercent && percent == Percent.NEVER) {
        throw error(column, "is a percentage, but this quantity is not");
      }
      // Moving the point in decimal gives the very number that the plain form would.
      if (cell instanceof Typed typed) {
        return typed
            .value()
            .movePointRight(isPercent && percent == Percent.POINTS ? 2 : 0)
            .doubleValue();
      }
      double value = parse(column, text);
      return isPercent && percent == Percent.FRACTION
          ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
          : value;
    }

    /** A year, which spreadsheets also write as 2,010 or 2010.0. */
    public int year(String column) {
      for (char decimalMark : new char[] {'.', ','}) {
        double year = NumberText.parse(text(column), decimalMark);
        if (year == Math.rint(year) && year >= 1000 && year <= 30_000) {
          return (int) year;
        }
      }
      throw error(column, "is not a year");
    }

    public InputException error(String column, String complaint) {
      return InputTable.this.error(line, header.indexOf(column), complaint);
    }

    private double parse(String column, String text) {
      double value = NumberText.parse(text, mark);
      if (!Double.isFinite(value)) {
        throw error(column, "is not a number");
      }
      boolean isOpen =
          mark == NumberText.UNKNOWN
              && (text.contains(",") || (text.contains(".") && !sheet.pointIsLikely()));
      if (isOpen) {
        throw error(
            column,
            "is ambiguous: its mark could be a decimal mark or a thousands separator, and no other cell tells. Add a digit after it, or remove it.");
      }
      return value;
    }
  }

  private char decimalMark(int[] columns) {
    char mark = NumberText.UNKNOWN;
    String witness = "";
    for (Line line : body) {
      for (int j : columns) {
        char revealed =
            cell(line, j) instanceof String text
                ? NumberText.revealedMark(text)
                : NumberText.UNKNOWN;
        if (revealed != NumberText.UNKNOWN && mark == NumberText.UNKNOWN) {
          mark = revealed;
          witness = address(line, j) + " ('" + cell(line, j) + "')";
        } else if (revealed != NumberText.UNKNOWN && revealed != mark) {
          throw error(
              line, j, "has another decimal mark than cell " + witness + ". Use one throughout.");
        }
      }
    }
    return mark;
  }

  /** An unquoted decimal comma splits a number in two, which must not pass as its first half. */
  private void requireWithinHeader(Line line) {
    // A first column without a name holds row numbers, as R and pandas write them.
    for (int j = 1; !sheet.isWorksheet() && j < line.cells().size(); j++) {
      if ((j >= header.size() || header.get(j).isEmpty()) && !cell(line, j).equals("")) {
        throw error(
            line,
            j,
            "is under no column name. If it is the rest of a number with a decimal comma, put the number in quotes or separate cells with semicolons.");
      }
    }
  }

  private InputException error(Line line, int column, String complaint) {
    String content = cell(line, column).toString();
    return new InputException(
        sheet.name()
            + ", cell "
            + address(line, column)
            + (content.isEmpty() ? " " : ": '" + content + "' ")
            + complaint);
  }

  private static boolean isBlankOrComment(Line line) {
    for (Object cell : line.cells()) {
      if (!cell.equals("")) {
        return cell.toString().startsWith("# ");
      }
    }
    return true;
  }

  private static List<String> names(Line line) {
    return line.cells().stream().map(cell -> normalise(cell.toString())).toList();
  }

  private static Object cell(Line line, int column) {
    return column >= 0 && column < line.cells().size() ? line.cells().get(column) : "";
  }

  private static String address(Line line, int column) {
    StringBuilder letters = new StringBuilder();
    for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
      letters.insert(0, (char) ('A' + rest % 26));
    }
    return letters.toString() + line.number();
  }
}
