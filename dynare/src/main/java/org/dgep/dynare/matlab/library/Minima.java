package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;

/** MATLAB's minimisers. Their options are ignored, and their flag is 1 at a checked minimum. */
final class Minima {
  static final String NAMES = "any: fminsearch fminunc fminbnd";

  private static final int MOST_UNKNOWNS = 100;

  /** Where Brent's method starts in an interval. */
  private static final double GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

  private Minima() {}

  static Value call(Call c) {
    boolean isBounded = c.name.equals("fminbnd");
    double low = isBounded ? c.number(1) : Double.NEGATIVE_INFINITY;
    double high = isBounded ? c.number(2) : Double.POSITIVE_INFINITY;
    Matrix guess = isBounded ? Matrix.of(low + GOLDEN_SECTION * (high - low)) : c.matrix(1);
    if (!(low <= high) || !Arrays.stream(guess.values).allMatch(Double::isFinite)) {
      throw new NotUnderstood(
          c.name + " needs " + (isBounded ? "finite bounds, the lower first" : "a finite guess"));
    }
    if (guess.size() == 0 || guess.size() > MOST_UNKNOWNS) {
      throw new NotUnderstood("a minimum is sought only for 1 to 100 unknowns");
    }
    Sought sought = new Sought(c, "minimum that passes dgep's check", isBounded ? 4 : 3, guess);
    sought.requireOneValue();
    Descent descent = new Descent(sought, low, high);
    boolean isMinimum = descent.reachesMinimum();
    return sought.results(descent.best(), isMinimum ? 1 : 0);
  }
}
