package org.dgep.scenario.sheet;

import java.util.List;

/**
 * Tells a cell that really has several lines from rows that two stray quotation marks, such as
 * ditto marks, have joined into one. Both are valid CSV; in the second, the lines look like rows.
 *
 * @param record the row as CSV reads it
 * @param width its number of cells, empty ones included
 */
record StrayQuotes(Line record, int width, char delimiter) {
  static String[] splitIgnoringQuotes(String line, char delimiter) {
    // String.split compiles no pattern for one character, escaped or not.
    return line.replace('"', ' ')
        .split((Character.isLetterOrDigit(delimiter) ? "" : "\\") + delimiter, -1);
  }

  /** Which of the record's lines after the first looks like a row of its own; 0 if none. */
  int swallowedRow(List<String> lines) {
    boolean hasNumbers =
        !record.isComment() && record.columns().anyMatch(j -> record.cell(j).isNumber());
    // Otherwise the first line is only the start of a row that a later line completes.
    Likeness first = likeness(lines.get(0));
    boolean startsWithRow = first.same > first.other || (first.isWide && first.other == 0);
    for (int i = 1; i < lines.size(); i++) {
      String line = lines.get(i);
      if (hasNumbers ? startsWithRow && isLikeRecord(line) : hasQuotedNumber(line)) {
        return i;
      }
    }
    return 0;
  }

  /** Of the columns where the record has numbers, in how many a line has a number or other text. */
  private record Likeness(int same, int other, boolean isWide) {}

  private Likeness likeness(String line) {
    String[] texts = splitIgnoringQuotes(line, delimiter);
    int same = 0;
    int other = 0;
    for (int j = 0; j < texts.length; j++) {
      Cell cell = Cell.of(texts[j]);
      if (record.cell(j).isNumber() && !cell.isEmpty()) {
        same += cell.isNumber() ? 1 : 0;
        other += cell.isNumber() ? 0 : 1;
      }
    }
    return new Likeness(same, other, texts.length >= width);
  }

  private boolean isLikeRecord(String line) {
    Likeness likeness = likeness(line);
    return likeness.same >= 2
        || (likeness.isWide && likeness.same > likeness.other)
        || ((likeness.isWide || likeness.same > 0) && seemsToOpenCell(line));
  }

  /** A real closing mark follows the cell's text, and not a delimiter. */
  private boolean seemsToOpenCell(String line) {
    String marks = line.replace("\"\"", "''").replace(" ", "");
    int closing = marks.indexOf('"');
    return closing > 0 && marks.charAt(closing - 1) == delimiter;
  }

  /** For a header, a title or a comment, which has no numbers to compare with. */
  private boolean hasQuotedNumber(String line) {
    int closing = line.indexOf('"');
    String[] texts =
        splitIgnoringQuotes(closing < 0 ? line : line.substring(0, closing), delimiter);
    int whole = closing < 0 ? texts.length : texts.length - 1;
    for (int j = 0; texts.length > 1 && j < whole; j++) {
      if (Cell.of(texts[j]).isNumber()) {
        return true;
      }
    }
    return false;
  }
}
