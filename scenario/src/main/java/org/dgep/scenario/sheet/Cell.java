package org.dgep.scenario.sheet;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** What a table's cell holds. Delimited text has only {@link Text} and {@link Unusable} cells. */
public sealed interface Cell {
  /** As messages quote it. */
  String text();

  record Text(String text) implements Cell {
    static final Text EMPTY = new Text("");
  }

  /** A workbook's number, which needs no guessing. */
  record Numeric(double value, CellFormat.Kind shownAs) implements Cell {
    @Override
    public String text() {
      return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
  }

  /**
   * A workbook's date, time or duration.
   *
   * @param kind such as "a date"
   */
  record Moment(String text, String kind, OptionalInt year) implements Cell {}

  /** Neither a number nor a name. It is an error only in a column that is read. */
  record Unusable(String text, String complaint) implements Cell {
    static final Unusable UNCALCULATED =
        new Unusable(
            "",
            "has a formula with no stored result. Open the workbook in a spreadsheet program, recalculate it and save it.");
  }

  /** Text as typed, without the differences that cannot be seen. */
  static Cell of(String typed) {
    String text =
        typed
            .replace('\u00A0', ' ')
            .replace('\u202F', ' ')
            .replace("\u200B", "")
            .replace("\0", "")
            .strip();
    if (text.isEmpty()) {
      return Text.EMPTY;
    }
    // #N/A, #DIV/0! and #NAME?, in any language.
    if (text.charAt(0) == '#'
        && Pattern.matches("#([\\p{Lu}/0¡¿]+[!?]|\\p{Lu}/\\p{Lu}|NV)", text)) {
      return error(text);
    }
    return new Text(Normalizer.normalize(text, Normalizer.Form.NFC));
  }

  static Cell error(String code) {
    return new Unusable(code, "is a spreadsheet's error value. Mend its formula.");
  }

  default boolean isEmpty() {
    return this instanceof Text && text().isEmpty();
  }

  /** Whether it is a number with either decimal mark. */
  default boolean isNumber() {
    return this instanceof Numeric || (this instanceof Text && NumberText.isNumber(text()));
  }
}
