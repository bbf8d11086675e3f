package org.dgep.core.run;

import org.dgep.core.text.Values;
import org.dgep.stacking.system.Paths;

/**
 * The permanent change in baseline consumption that is worth as much to households as a scenario.
 */
public final class Welfare {
  private Welfare() {}

  /**
   * In percent. It counts consumption and leisure, and neither public consumption nor the climate.
   */
  public static double percent(Paths paths, Values baseline) {
    double power = 1 - 1 / baseline.get("sigma");
    double leisureWeight =
        baseline.get("leisure_taste")
            * Math.pow(
                baseline.get("leisure")
                    * baseline.get("human_capital")
                    / baseline.get("consumption"),
                power);
    // Everything is relative to the growing baseline, whose growth joins the discount factor.
    double discount =
        baseline.get("survival")
            * baseline.get("discount_factor")
            * Math.pow(baseline.trend(1), power);
    double[] consumption = paths.get("consumption", 1, paths.periods());
    double[] leisure = paths.get("leisure", 1, paths.periods());
    double gain = 0;
    double weights = 0;
    double weight = 1;
    for (int t = 0; t < consumption.length; t++) {
      gain +=
          weight
              * (utility(consumption[t] / baseline.get("consumption"), power)
                  + leisureWeight * utility(leisure[t] / baseline.get("leisure"), power));
      weights += weight;
      weight *= discount;
    }
    double mean = gain / weights;
    return 100 * Math.expm1(power == 0 ? mean : Math.log1p(power * mean) / power);
  }

  private static double utility(double ratio, double power) {
    return power == 0 ? Math.log(ratio) : Math.expm1(power * Math.log(ratio)) / power;
  }
}
