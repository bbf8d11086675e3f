package org.dgep.dynare.matlab.data;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dgep.scenario.sheet.Cell;
import org.dgep.scenario.sheet.DelimitedText;
import org.dgep.scenario.sheet.Sheet;

/** Splits the text that MATLAB's readers are given into cells. */
final class Splitting {
  /** As a delimiter: the one that the text seems to have. */
  static final String DETECTED = "";

  /** As a delimiter: any run of spaces and tabs. */
  static final String BLANKS = " \t";

  /** A semicolon or a tab comes before a comma, which may then be a decimal mark. */
  private static final List<String> USUAL = List.of(";", "\t", ",", "|", BLANKS);

  private static final int SAMPLED_LINES = 200;

  private Splitting() {}

  static boolean isComment(String line) {
    return line.stripLeading().matches("(?s)%.*|# .*");
  }

  /** Each character of {@code delimiters} separates cells. */
  static Sheet split(String name, List<String> lines, String delimiters) {
    char mark = delimiters.equals(BLANKS) ? '\t' : delimiters.charAt(0);
    Pattern gap = gap(delimiters);
    return DelimitedText.split(
        name,
        lines.stream()
            .map(line -> isComment(line) ? "" : line)
            .map(
                line ->
                    delimiters.length() == 1
                        ? line
                        : String.join(
                            String.valueOf(mark),
                            gap.split(delimiters.equals(BLANKS) ? line.strip() : line, -1)))
            .collect(Collectors.joining("\n")),
        mark);
  }

  /** The one that sets off a number in most lines, since titles may hold any of them. */
  static String detect(List<String> lines) {
    List<String> sample =
        lines.stream()
            .filter(line -> !line.isBlank() && !isComment(line))
            .limit(SAMPLED_LINES)
            .map(line -> line.replaceAll("\"(?![-+.\\d]++\")[^\"]*+\"", "_").replace("\"", ""))
            .toList();
    String best =
        USUAL.stream()
            .reduce((a, b) -> linesWithNumber(sample, b) > linesWithNumber(sample, a) ? b : a)
            .orElseThrow();
    return linesWithNumber(sample, best) > 0
        ? best
        : USUAL.stream()
            .filter(mark -> sample.stream().anyMatch(line -> line.contains(mark)))
            .findFirst()
            .orElse(BLANKS);
  }

  private static long linesWithNumber(List<String> sample, String delimiters) {
    Pattern gap = gap(delimiters);
    return sample.stream()
        .map(line -> gap.split(delimiters.equals(BLANKS) ? line.strip() : line, -1))
        .filter(
            cells ->
                cells.length > 1 && Arrays.stream(cells).map(Cell::of).anyMatch(Cell::isNumber))
        .count();
  }

  private static Pattern gap(String delimiters) {
    return Pattern.compile(
        delimiters.equals(BLANKS)
            ? "[ \t]++"
            : delimiters
                .chars()
                .mapToObj(mark -> Pattern.quote(Character.toString(mark)))
                .collect(Collectors.joining("|")));
  }
}
