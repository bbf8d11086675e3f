package org.dgep.results.write;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.dgep.results.Column;
import org.dgep.results.Table;

/**
 * UTF-8 CSV whose numbers read back exactly, and whose text no spreadsheet takes for a formula.
 *
 * <p>Commons CSV's printer leaves a semicolon unquoted, where a European spreadsheet would split
 * the cell. It also takes 1.7 times as long to write 600,000 numbers.
 */
final class CsvWriter {
  private CsvWriter() {}

  static void write(Path file, Iterable<Table> batches) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      List<String> names = batches.iterator().next().names();
      out.write(names.stream().map(CsvWriter::escape).collect(Collectors.joining(",", "", "\n")));
      for (Table batch : batches) {
        Column[] columns = batch.columns().toArray(new Column[0]);
        String[] cells = new String[columns.length];
        for (int row = 0; row < batch.rows(); row++) {
          out.write(line(columns, row, cells));
          out.write('\n');
        }
      }
    }
  }

  /** {@code cells} keeps the last row's text, so that a repeated number is formatted once. */
  private static String line(Column[] columns, int row, String[] cells) {
    for (int j = 0; j < columns.length; j++) {
      double[] numbers = columns[j].numbers();
      if (row == 0
          || row >= numbers.length
          || Double.compare(numbers[row], numbers[row - 1]) != 0) {
        cells[j] = cell(columns[j], row);
      }
    }
    return String.join(",", cells);
  }

  private static String cell(Column column, int row) {
    if (column.type() == Column.Type.TEXT) {
      return escape(column.texts().get(row));
    }
    double value = column.numbers()[row];
    if (Double.isNaN(value)) {
      return "";
    }
    // Jackson's digits are the shortest, and the same on every JDK.
    return column.type() == Column.Type.INTEGER
        ? Long.toString((long) value)
        : NumberOutput.toString(value, true);
  }

  private static String escape(String text) {
    String visible = text.stripLeading();
    boolean looksLikeFormula =
        !visible.isEmpty() && ("=+-@".indexOf(visible.charAt(0)) >= 0 || text.charAt(0) < ' ');
    String safe = looksLikeFormula ? "'" + text : text;
    boolean needsQuotes = safe.chars().anyMatch(c -> c < ' ' || c == ',' || c == ';' || c == '"');
    return needsQuotes ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
