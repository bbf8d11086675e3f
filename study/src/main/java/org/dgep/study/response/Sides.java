package org.dgep.study.response;

import java.util.function.Function;
import org.dgep.scenario.Output;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results.Reading;

/** An output's derivative as a key rises, and as it falls; not a number where the output jumps. */
record Sides(double rise, double fall) {
  /** Two slopes that agree to this share of their terms are the same. */
  private static final double SAME = 1e-8;

  static Sides of(
      Output output, Function<String, Reading> values, Function<String, Reading> slopes) {
    double rise = output.slope(values, slopes) + 0.0;
    if (!(slopes instanceof Responsive.OneSided sided)) {
      return new Sides(rise, rise);
    }
    double fall = 0 - output.slope(values, sided.backward());
    double terms =
        output.weight(values)
            * output.terms().stream()
                .map(slopes)
                .mapToDouble(slope -> Math.abs(slope.level()))
                .sum();
    return new Sides(rise, Math.abs(rise - fall) <= SAME * terms ? rise : fall);
  }

  boolean differ() {
    return rise != fall;
  }

  /** The mean of the sides that are numbers; zero if neither is. */
  double mean() {
    return Double.isNaN(rise) ? orZero(fall) : Double.isNaN(fall) ? rise : (rise + fall) / 2;
  }

  double spread() {
    return orZero(Math.abs(rise - fall));
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
