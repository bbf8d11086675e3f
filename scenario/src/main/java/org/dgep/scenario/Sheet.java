package org.dgep.scenario;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dgep.model.InputException;
import org.dgep.model.TextFiles;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/**
 * One way of seeing a file as rows of cells: a worksheet, or text split at one delimiter.
 *
 * @param pointIsLikely whether "1.234" means a little over one, unless other cells say otherwise
 */
record Sheet(String name, boolean isWorksheet, boolean pointIsLikely, List<Line> lines) {
  /** A row. Each cell is its trimmed text, or a {@link Typed} number from a workbook. */
  record Line(int number, List<Object> cells) {}

  /** A workbook's number, which needs no guessing. */
  record Typed(BigDecimal value, boolean isShownAsPercent) {
    @Override
    public String toString() {
      return value.stripTrailingZeros().toPlainString();
    }
  }

  private static final int HEAD = 20_000;

  /** The sheets that have a row which passes as a header. */
  static List<Sheet> read(String name, byte[] content, Predicate<Line> isHeader) {
    try {
      if (startsWith(content, 0x1F, 0x8B)) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(content))) {
          return readUnpacked(name, TextFiles.bytes(in, name), isHeader);
        }
      }
      return readUnpacked(name, content, isHeader);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(name + " cannot be read as a table: " + e.getMessage());
    }
  }

  private static List<Sheet> readUnpacked(String name, byte[] content, Predicate<Line> isHeader)
      throws IOException {
    if (startsWith(content, 0xD0, 0xCF)) {
      throw new InputException(
          name + " is an old Excel file, or has a password. Save it as .xlsx or .csv.");
    }
    if (startsWith(content, 'P', 'K', 3)) {
      return worksheets(name, content).stream()
          .filter(sheet -> sheet.lines.stream().anyMatch(isHeader))
          .toList();
    }
    String text = TextFiles.decode(content).replace("\u001A", "");
    for (char delimiter : ",;\t|".toCharArray()) {
      if (text.substring(0, Math.min(HEAD, text.length()))
          .lines()
          .anyMatch(line -> splitsIntoHeader(line, delimiter, isHeader))) {
        return List.of(new Sheet(name, false, delimiter == ',', split(text, delimiter)));
      }
    }
    return List.of();
  }

  private static boolean splitsIntoHeader(String line, char delimiter, Predicate<Line> isHeader) {
    List<Object> cells =
        Arrays.stream(line.replace('"', ' ').split("[" + delimiter + "]"))
            .<Object>map(Sheet::trim)
            .toList();
    return isHeader.test(new Line(0, cells));
  }

  private static List<Line> split(String text, char delimiter) throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    List<Line> lines = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        Object[] cells = new Object[record.size()];
        Arrays.setAll(cells, j -> trim(record.get(j)));
        lines.add(new Line((int) record.getRecordNumber(), Arrays.asList(cells)));
      }
    }
    return lines;
  }

  private static List<Sheet> worksheets(String name, byte[] content) throws IOException {
    List<Sheet> sheets = new ArrayList<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(content), new ReadingOptions(true, true))) {
      for (org.dhatim.fastexcel.reader.Sheet sheet : book.getSheets().toList()) {
        List<Line> lines =
            sheet.read().stream()
                .map(row -> new Line(row.getRowNum(), row.stream().map(Sheet::value).toList()))
                .toList();
        sheets.add(new Sheet(name + ", sheet '" + sheet.getName() + "'", true, false, lines));
      }
    }
    return sheets;
  }

  private static Object value(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getType() != CellType.ERROR && cell.getValue() instanceof BigDecimal number) {
      // A quoted or escaped sign is only decoration.
      String format = String.valueOf(cell.getDataFormatString()).replaceAll("\"[^\"]*\"|\\\\.", "");
      Integer builtIn = cell.getDataFormatId();
      return new Typed(
          number, format.contains("%") || (builtIn != null && (builtIn == 9 || builtIn == 10)));
    }
    return trim(cell.getText());
  }

  private static String trim(String text) {
    return text.replace('\u00A0', ' ').replace('\u202F', ' ').replace("\u200B", "").strip();
  }

  private static boolean startsWith(byte[] content, int... magic) {
    return content.length >= magic.length
        && IntStream.range(0, magic.length).allMatch(i -> content[i] == (byte) magic[i]);
  }
}
