package org.dgep.scenario.table;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgep.scenario.sheet.Cell;
import org.dgep.scenario.sheet.NumberText;

/** Years as tables give them: 2010, 2,010, 2010.0, 2010年, or a date within the year. */
final class Years {
  private static final String TIME = "(?:[T ]\\d\\d?:\\d\\d[-+:.\\dZ APM]*)?";

  /** Day and month may come in either order, as only the year is taken. */
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(\\d{4})[-/.][01]?\\d[-/.][0-3]?\\d|[0-3]?\\d[-/.] ?[0-3]?\\d[-/.] ?(\\d{4}))"
              + TIME);

  private static final Pattern WITH_WORD = Pattern.compile("(\\d{4}) ?(?:年度?|년|[грr]\\.?|год)");

  private Years() {}

  static OptionalInt of(Cell cell) {
    if (cell instanceof Cell.Moment moment) {
      return moment.year();
    }
    if (cell instanceof Cell.Unusable) {
      return OptionalInt.empty();
    }
    for (char decimalMark : new char[] {'.', ','}) {
      double year = NumberText.parse(cell.text(), decimalMark);
      if (year == Math.rint(year) && year >= 1000 && year <= 30_000) {
        return OptionalInt.of((int) year);
      }
    }
    Matcher date = DATE.matcher(cell.text());
    if (date.matches()) {
      return OptionalInt.of(Integer.parseInt(date.group(date.group(1) == null ? 2 : 1)));
    }
    Matcher worded = WITH_WORD.matcher(NumberText.narrow(cell.text()));
    return worded.matches()
        ? OptionalInt.of(Integer.parseInt(worded.group(1)))
        : OptionalInt.empty();
  }

  static boolean isDate(Cell cell) {
    return cell instanceof Cell.Moment || DATE.matcher(cell.text()).matches();
  }

  /** Whether a reader would take it for a year without being told. */
  static boolean looksLikeOne(Cell cell) {
    int year = of(cell).orElse(0);
    return year >= 1900 && year <= 2600;
  }
}
