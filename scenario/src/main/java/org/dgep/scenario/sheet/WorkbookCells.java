package org.dgep.scenario.sheet;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives a meaning to the values that a workbook stores.
 *
 * @param awaitsCalculation whether it asks to be calculated on opening, as scripts' workbooks do
 */
record WorkbookCells(
    List<Cell> sharedStrings,
    List<CellFormat> formats,
    boolean countsFrom1904,
    boolean awaitsCalculation) {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final int LAST_DAY = 2_958_465;

  /** Whether an element is a piece of a string, other than a Japanese reading aid. */
  static boolean isText(String element, String parent) {
    return element.equals("t") && !parent.equals("rPh");
  }

  static Cell text(String stored) {
    return Cell.of(
        ESCAPE
            .matcher(stored)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16)))));
  }

  Cell cell(String type, int style, @Nullable String stored, boolean hasFormula) {
    if (hasFormula && lacksResult(type, stored)) {
      return Cell.Unusable.UNCALCULATED;
    }
    if (stored == null || stored.isBlank()) {
      return Cell.Text.EMPTY;
    }
    String value = stored.strip();
    CellFormat format =
        style >= 0 && style < formats.size() ? formats.get(style) : CellFormat.GENERAL;
    try {
      return switch (type) {
        case "", "n" -> number(Double.parseDouble(value), format);
        case "s" -> sharedString(Integer.parseInt(value));
        case "str", "inlineStr" -> text(value);
        case "d" -> isoMoment(value, format);
        case "e" -> Cell.error(value);
        case "b" ->
            new Cell.Unusable(
                value.matches("1|true") ? "TRUE" : "FALSE",
                "is a boolean (true or false), not a number or a name");
        default -> damaged(value);
      };
    } catch (NumberFormatException e) {
      return damaged(value);
    }
  }

  /** A formula may give an empty string. XlsxWriter stores 0 for whatever it did not calculate. */
  private boolean lacksResult(String type, @Nullable String stored) {
    if (stored == null) {
      return true;
    }
    return stored.isBlank()
        ? awaitsCalculation || !type.equals("str")
        : awaitsCalculation && !type.equals("s") && stored.equals("0");
  }

  private Cell sharedString(int index) {
    return index >= 0 && index < sharedStrings.size()
        ? sharedStrings.get(index)
        : new Cell.Unusable("", "has a text that is missing from the workbook. Save it again.");
  }

  private Cell number(double value, CellFormat format) {
    if (!Double.isFinite(value)) {
      return new Cell.Unusable(String.valueOf(value), "is not a number");
    }
    CellFormat.Kind kind = format.kindOf(value);
    return switch (kind) {
      case NUMBER, PERCENT, PERCENT_LABEL -> new Cell.Numeric(value, kind);
      case DATE -> date(value);
      case TIME -> new Cell.Moment(clock(value % 1), "a time", OptionalInt.empty());
      case DURATION -> new Cell.Moment(clock(value), "a duration", OptionalInt.empty());
    };
  }

  private Cell date(double days) {
    if (days < 1 || days > LAST_DAY) {
      return new Cell.Moment("", "formatted as a date", OptionalInt.empty());
    }
    // Spreadsheets count a 29 February 1900.
    LocalDate origin =
        countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 61 ? 31 : 30);
    LocalDate date = origin.plusDays(Math.round(days * 86_400) / 86_400);
    // Whoever types 2010 into a cell with a date format does not mean 2 July 1905.
    if (days < 10_000) {
      return new Cell.Moment(
          date.toString(),
          "a date",
          days >= 1000 && days == Math.rint(days)
              ? OptionalInt.of((int) days)
              : OptionalInt.empty());
    }
    return new Cell.Moment(date.toString(), "a date", OptionalInt.of(date.getYear()));
  }

  private Cell isoMoment(String value, CellFormat format) {
    CellFormat.Kind kind = format.kindOf(1);
    if (value.startsWith("P") || kind == CellFormat.Kind.DURATION) {
      return new Cell.Moment(value, "a duration", OptionalInt.empty());
    }
    if (!value.matches("\\d{4}-\\d\\d-\\d\\d.*") || kind == CellFormat.Kind.TIME) {
      return new Cell.Moment(value, "a time", OptionalInt.empty());
    }
    // Early dates are times, or numbers in a cell with a date format.
    int year = Integer.parseInt(value.substring(0, 4));
    return new Cell.Moment(
        value.substring(0, 10), "a date", year < 1930 ? OptionalInt.empty() : OptionalInt.of(year));
  }

  private static String clock(double days) {
    long minutes = Math.round(Math.abs(days) * 86_400) / 60;
    return String.format(Locale.ROOT, "%d:%02d", minutes / 60, minutes % 60);
  }

  private static Cell damaged(String value) {
    return new Cell.Unusable(value, "is not stored as its type demands. Type it again.");
  }
}
