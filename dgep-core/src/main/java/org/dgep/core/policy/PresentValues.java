package org.dgep.core.policy;

import org.dgep.model.InputException;
import org.dgep.model.Numbers;

/** Wealth is finite only if the long-run interest rate exceeds growth. */
public final class PresentValues {
  private PresentValues() {}

  /** {@code cause} names the inputs behind the rate. */
  public static void requireFinite(double rate, double tax, double growth, String cause) {
    if (!(growth < (1 - tax) * rate)) {
      throw new InputException(
          "With this "
              + cause
              + " the long-run interest rate is "
              + Numbers.brief(100 * rate)
              + (tax == 0 ? "" : "%, or " + Numbers.brief(100 * (1 - tax) * rate))
              + (tax == 0 ? "%" : "% after tax")
              + ", which is not above growth ("
              + Numbers.brief(100 * growth)
              + "%). Present values would be infinite.");
    }
  }
}
