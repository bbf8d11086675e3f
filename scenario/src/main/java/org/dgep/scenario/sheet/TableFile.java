package org.dgep.scenario.sheet;

import static org.dgep.scenario.sheet.Cell.Unusable.UNCALCULATED;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.dgep.model.InputException;
import org.dgep.model.text.DecodedText;
import org.dgep.model.text.TextFiles;

/** A file that should hold a table. Its first bytes tell its format, whatever its name. */
public sealed interface TableFile {
  static TableFile open(String name, byte[] bytes) {
    byte[] content = startsWith(bytes, 0x1F, 0x8B) ? unzip(name, bytes) : bytes;
    if (startsWith(content, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InputException(
          name + " is an old Excel file, or has a password. Save it as .xlsx or .csv.");
    }
    return startsWith(content, 'P', 'K', 3, 4)
        ? new Book(name, Workbook.read(name, content))
        : new Plain(name, DecodedText.of(content));
  }

  /** The one sheet that has such a row. */
  Optional<Sheet> sheetWith(Predicate<Line> row);

  /** The error for a file in which no table is found, with the likely cause. */
  InputException lacks(String what);

  record Book(String name, List<Sheet> sheets) implements TableFile {
    @Override
    public Optional<Sheet> sheetWith(Predicate<Line> row) {
      List<Sheet> found =
          sheets.stream().filter(sheet -> sheet.lines().stream().anyMatch(row)).toList();
      if (found.size() > 1) {
        throw new InputException(
            found.get(0).name()
                + " and "
                + found.get(1).name()
                + " both have the table. Keep one.");
      }
      return found.stream().findFirst();
    }

    @Override
    public InputException lacks(String what) {
      String message = name + ": found no " + what;
      for (Sheet sheet : sheets) {
        for (Line line : sheet.lines()) {
          for (int j : line.columns().toArray()) {
            if (line.cell(j).equals(UNCALCULATED)) {
              return new InputException(
                  message + ". " + sheet.error(line, j, UNCALCULATED.complaint()).getMessage());
            }
          }
        }
      }
      return new InputException(message);
    }
  }

  record Plain(String name, DecodedText content) implements TableFile {
    @Override
    public Optional<Sheet> sheetWith(Predicate<Line> row) {
      return DelimitedText.read(name, content, row);
    }

    @Override
    public InputException lacks(String what) {
      String text = content.text().stripLeading();
      return new InputException(
          text.startsWith("<") || text.startsWith("%PDF")
              ? name + " is a web page, an XML file or a PDF. Save its table as .xlsx or .csv."
              : name + ": found no " + what);
    }
  }

  private static byte[] unzip(String name, byte[] bytes) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return TextFiles.bytes(in, name);
    } catch (IOException e) {
      throw new InputException(name + " is a damaged or incomplete gzip file");
    }
  }

  private static boolean startsWith(byte[] content, int... magic) {
    return content.length >= magic.length
        && IntStream.range(0, magic.length).allMatch(i -> content[i] == (byte) magic[i]);
  }
}
