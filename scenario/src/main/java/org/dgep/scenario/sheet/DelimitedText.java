package org.dgep.scenario.sheet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dgep.model.InputException;
import org.dgep.model.text.DecodedText;

/** Splits CSV and its kin into cells. */
public final class DelimitedText {
  private static final int HEAD = 20_000;
  private static final Pattern LINE_END = Pattern.compile("\n");

  private static final int SHARED_CELLS = 100_000;
  private static final String QUOTE_ADVICE =
      " Remove the mark, or write it twice inside a quoted cell.";

  private DelimitedText() {}

  /** Split at the first delimiter that gives such a row near the top. */
  static Optional<Sheet> read(String name, DecodedText content, Predicate<Line> row) {
    String text = content.text().replace("\u001A", "");
    String head = text.substring(0, Math.min(HEAD, text.length()));
    for (char delimiter : ",;\t|".toCharArray()) {
      if (head.lines()
          .flatMap(line -> readings(line, delimiter))
          .anyMatch(line -> !line.isComment() && row.test(line))) {
        return Optional.of(
            new Sheet(
                name,
                new Sheet.Delimited(delimiter, content.doubt()),
                lines(name, text, delimiter)));
      }
    }
    return Optional.empty();
  }

  /** A line on its own does not tell whether its quotation marks are stray ones. */
  private static Stream<Line> readings(String line, char delimiter) {
    Line plain = Line.of(0, StrayQuotes.splitIgnoringQuotes(line, delimiter));
    String[] pieces = line.split("\"", -1);
    if (pieces.length == 1) {
      return Stream.of(plain);
    }
    for (int i = 0; i < pieces.length; i += 2) {
      pieces[i] = pieces[i].replace(delimiter, '\n');
    }
    return Stream.of(plain, Line.of(0, String.join("", pieces).split("\n", -1)));
  }

  /** Split at a known delimiter. */
  public static Sheet split(String name, String text, char delimiter) {
    return new Sheet(name, new Sheet.Delimited(delimiter, List.of()), lines(name, text, delimiter));
  }

  private static List<Line> lines(String name, String text, char delimiter) {
    if (text.indexOf('"') < 0) {
      return splitUnquoted(text, delimiter);
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    List<Line> lines = new ArrayList<>();
    long firstLine = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        Line line = Line.of((int) record.getRecordNumber(), record.values());
        long breaks = String.join("", record).chars().filter(c -> c == '\n').count();
        if (breaks > 0) {
          CharBuffer rest =
              CharBuffer.wrap(text, (int) record.getCharacterPosition(), text.length());
          List<String> typed = LINE_END.splitAsStream(rest).limit(breaks + 1).toList();
          int swallowed = new StrayQuotes(line, record.size(), delimiter).swallowedRow(typed);
          if (swallowed > 0) {
            throw new InputException(
                name
                    + ", line "
                    + firstLine
                    + ": a quotation mark opens a cell that swallows line "
                    + (firstLine + swallowed)
                    + ", which looks like a row."
                    + QUOTE_ADVICE);
          }
        }
        firstLine += breaks + 1;
        if (line.size() > 0 && !line.isComment()) {
          lines.add(line);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // The text is in memory, and this format has no other way to fail.
      throw new InputException(
          name + ", line " + firstLine + ": a quotation mark is never closed." + QUOTE_ADVICE);
    }
    return lines;
  }

  /** World tables have millions of cells, mostly the same few codes, and are read at every run. */
  private static List<Line> splitUnquoted(String text, char delimiter) {
    Map<String, Cell> seen = new HashMap<>();
    Function<String, Cell> cell =
        typed ->
            seen.size() < SHARED_CELLS ? seen.computeIfAbsent(typed, Cell::of) : Cell.of(typed);
    List<Line> lines = new ArrayList<>();
    Iterator<String> typed = text.lines().iterator();
    for (int number = 1; typed.hasNext(); number++) {
      Line line = Line.of(number, StrayQuotes.splitIgnoringQuotes(typed.next(), delimiter), cell);
      if (line.size() > 0 && !line.isComment()) {
        lines.add(line);
      }
    }
    return lines;
  }
}
