package org.dgep.results.report;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as reports show them. A missing value is an empty string. */
public final class Figures {
  private Figures() {}

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : "";
  }

  /** With at least so many digits that count, and never in the form with an exponent. */
  public static String significant(double value, int digits) {
    int before =
        value == 0 || !Double.isFinite(value)
            ? digits
            : 1 + (int) Math.floor(Math.log10(Math.abs(value)));
    return fixed(value, Math.max(0, digits - before));
  }

  /** With a plus sign if it is positive after rounding. */
  public static String signed(double value, int decimals) {
    String text = fixed(value, decimals);
    return text.isEmpty() || new BigDecimal(text).signum() <= 0 ? text : "+" + text;
  }

  /** The change in percent; not a number if the base is zero. */
  public static double percentChange(double value, double base) {
    return base == 0 ? Double.NaN : 100 * (value - base) / Math.abs(base);
  }

  /** A percent change in words, such as "1.2% below the baseline". */
  public static String against(double percent, int decimals, String yardstick) {
    String size = fixed(Math.abs(percent), decimals);
    return size.matches("[0.]*")
        ? "as in " + yardstick
        : size + (percent < 0 ? "% below " : "% above ") + yardstick;
  }
}
