package org.dgep.core.run;

import org.dgep.core.text.Baseline;
import org.dgep.stacking.system.Paths;

/**
 * The permanent change in baseline consumption that is worth as much to households as a scenario.
 */
public final class Welfare {
  private Welfare() {}

  /**
   * In percent. It counts consumption and leisure, and neither public consumption nor the climate.
   */
  public static double percent(Paths paths, Baseline baseline) {
    double power = 1 - 1 / baseline.get("sigma");
    String skill = baseline.isProjected() ? "labour_efficiency" : "human_capital";
    double[] consumption = paths.get("consumption", 1, paths.periods());
    double[] leisure = paths.get("leisure", 1, paths.periods());
    // Everything is relative to the growing baseline, whose growth joins the discount factor.
    double growth = Math.pow(baseline.trend(1), power);
    double gain = 0;
    double weights = 0;
    double discount = 1;
    for (int t = 0; t < consumption.length; t++) {
      int year = baseline.baseYear() + t;
      double usual = baseline.at("consumption", year);
      double usualLeisure = baseline.at("leisure", year);
      double weight = discount * Math.pow(usual / baseline.get("consumption"), power);
      double leisureWeight =
          baseline.at("leisure_taste", year)
              * Math.pow(usualLeisure * baseline.at(skill, year) / usual, power);
      gain +=
          weight
              * (utility(consumption[t] / usual, power)
                  + leisureWeight * utility(leisure[t] / usualLeisure, power));
      weights += weight;
      discount *= baseline.get("survival") * baseline.at("discount_factor", year) * growth;
    }
    double mean = gain / weights;
    return 100 * Math.expm1(power == 0 ? mean : Math.log1p(power * mean) / power);
  }

  private static double utility(double ratio, double power) {
    return power == 0 ? Math.log(ratio) : Math.expm1(power * Math.log(ratio)) / power;
  }
}
