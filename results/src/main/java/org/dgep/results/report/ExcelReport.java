package org.dgep.results.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.results.Changes;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/**
 * Lays a report and its tables out as one workbook. Text is stored as text, and never as a formula.
 */
public final class ExcelReport {
  private static final int MAX_ROWS = 1_048_576;
  private static final int MAX_COLUMNS = 16_384;
  private static final int MAX_TEXT = 32_767;
  private static final int HEADER_ROWS = 3;
  private static final Pattern NUMBER = Pattern.compile("([-+]?)\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  /** Headings whose rows are names, even where one looks like a number. */
  private static final Set<String> NAMES = Set.of("Region", "Case", "Sector");

  private ExcelReport() {}

  public static void write(Report report, Map<String, Table> tables, OutputStream out)
      throws IOException {
    Map<String, Table> sheets = new LinkedHashMap<>(tables);
    Changes.of(tables).ifPresent(changes -> sheets.put("changes", changes));
    for (Map.Entry<String, Table> table : sheets.entrySet()) {
      if (table.getValue().rows() + HEADER_ROWS > MAX_ROWS
          || table.getValue().columns().size() > MAX_COLUMNS) {
        throw new IOException(
            "the table "
                + table.getKey()
                + " exceeds Excel's limit of 1,048,576 rows and 16,384 columns. Leave out --xlsx.");
      }
    }
    Workbook book = new Workbook(out, "dgep", "1.0");
    assumptions(report, book.newWorksheet("Assumptions"));
    headline(report, book.newWorksheet("Headline"));
    for (Map.Entry<String, Table> table : sheets.entrySet()) {
      String name = table.getKey();
      table(
          table.getValue(),
          book.newWorksheet(Character.toUpperCase(name.charAt(0)) + name.substring(1)));
    }
    book.finish();
  }

  private static void assumptions(Report report, Worksheet sheet) throws IOException {
    sheet.width(0, 120);
    bold(sheet, 0, 0, report.title());
    int row = 1;
    List<Report.Section> all =
        Stream.concat(
                Stream.of(new Report.Notes("Result", List.of(report.lead()))),
                report.sections().stream())
            .toList();
    for (Report.Section section : all) {
      if (section instanceof Report.Notes notes && !String.join("", notes.lines()).isEmpty()) {
        bold(sheet, ++row, 0, notes.heading());
        for (String line : notes.lines()) {
          text(sheet, ++row, 0, line);
          sheet.style(row, 0).wrapText(true).set();
        }
        row++;
      }
    }
    sheet.finish();
  }

  private static void headline(Report report, Worksheet sheet) throws IOException {
    sheet.width(0, 50);
    IntStream.range(1, 16).forEach(column -> sheet.width(column, 16));
    int row = 0;
    for (Report.Section section : report.sections()) {
      if (section instanceof Report.Grid grid && !grid.rows().isEmpty()) {
        bold(sheet, row++, 0, grid.heading());
        for (int j = 0; j < grid.header().size(); j++) {
          bold(sheet, row, j, grid.header().get(j));
          for (int i = 0; i < grid.rows().size(); i++) {
            figure(
                sheet,
                row + 1 + i,
                j,
                grid.rows().get(i).get(j),
                j > 0 && !NAMES.contains(grid.header().get(j)));
          }
        }
        row += grid.rows().size() + 2;
      }
    }
    sheet.finish();
  }

  /** Three rows head each column: its name as in the CSV file, its label and its unit. */
  private static void table(Table table, Worksheet sheet) throws IOException {
    sheet.freezePane(1, HEADER_ROWS);
    List<Column> columns = table.columns();
    for (int j = 0; j < columns.size(); j++) {
      sheet.width(j, 18);
      text(sheet, 0, j, columns.get(j).name());
      text(sheet, 1, j, columns.get(j).label());
      sheet.style(1, j).bold().wrapText(true).set();
      text(sheet, 2, j, columns.get(j).unit());
    }
    for (int i = 0; i < table.rows(); i++) {
      for (int j = 0; j < columns.size(); j++) {
        Column column = columns.get(j);
        if (column.type() == Column.Type.TEXT) {
          text(sheet, HEADER_ROWS + i, j, column.texts().get(i));
        } else if (Double.isFinite(column.numbers()[i])) {
          sheet.value(
              HEADER_ROWS + i,
              j,
              column.type() == Column.Type.INTEGER
                  ? (Number) (long) column.numbers()[i]
                  : (Number) column.numbers()[i]);
        }
      }
      if (i % 1000 == 999) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  private static void figure(
      Worksheet sheet, int row, int column, String cell, boolean mayBeNumber) {
    Matcher number = NUMBER.matcher(cell);
    if (!mayBeNumber || !number.matches() || !Double.isFinite(Double.parseDouble(cell))) {
      text(sheet, row, column, cell);
      return;
    }
    sheet.value(row, column, Double.parseDouble(cell));
    if (number.group(2) != null && number.group(3) == null) {
      sheet.style(row, column).format("0" + number.group(2).replaceAll("\\d", "0")).set();
    }
  }

  private static void bold(Worksheet sheet, int row, int column, String text) {
    text(sheet, row, column, text);
    sheet.style(row, column).bold().set();
  }

  /** Excel reads _x0041_ as a character's code, unless its underscore is itself coded. */
  private static void text(Worksheet sheet, int row, int column, String text) {
    if (!text.isEmpty()) {
      String kept = text.substring(0, Math.min(MAX_TEXT, text.length()));
      sheet.value(
          row,
          column,
          kept.contains("_x") ? kept.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_") : kept);
    }
  }
}
