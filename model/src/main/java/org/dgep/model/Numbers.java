package org.dgep.model;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for messages. */
public final class Numbers {
  private Numbers() {}

  /** Six significant digits, without trailing zeros. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
