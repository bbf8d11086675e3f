package org.dgep.scenario;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgep.model.InputException;

/**
 * A key of a path that moves in some years only, such as {@code carbon.tax@2020..2025}.
 *
 * @param isDated false if it names no years, and so has all
 */
public record DatedKey(String name, int first, int last, boolean isDated) {
  private static final Pattern FORM =
      Pattern.compile("([^@]+)(?:@(\\d{1,8})(?:\\.\\.(\\d{1,8}))?)?");

  /** The years must lie from {@code earliest} to {@code latest}. */
  public static DatedKey parse(String text, int earliest, int latest) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "The key '"
              + text
              + "' must be written NAME, NAME@"
              + earliest
              + " or NAME@"
              + earliest
              + ".."
              + latest);
    }
    if (parts.group(2) == null) {
      return new DatedKey(text, earliest, Integer.MAX_VALUE, false);
    }
    int first = Integer.parseInt(parts.group(2));
    int last = parts.group(3) == null ? first : Integer.parseInt(parts.group(3));
    if (first < earliest || last > latest || last < first) {
      throw new InputException(
          "The dates of the key '"
              + text
              + "' must ascend, from "
              + earliest
              + " to at most "
              + latest);
    }
    return new DatedKey(parts.group(1), first, last, true);
  }

  public boolean has(int year) {
    return year >= first && year <= last;
  }

  /** Such as " in 2020 to 2025"; empty if it is not dated. */
  public String when() {
    return !isDated ? "" : " in " + first + (last > first ? " to " + last : "");
  }
}
