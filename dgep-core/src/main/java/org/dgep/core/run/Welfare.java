package org.dgep.core.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.core.text.Baseline;
import org.dgep.stacking.system.Paths;

/**
 * The permanent change in baseline consumption that is worth as much to households as a scenario,
 * in percent. It counts consumption and leisure, and neither public consumption nor the climate.
 *
 * <p>With {@code v(r) = (r^p - 1)/p} of each year's ratio r to the baseline, and m the weighted
 * mean of those, it is {@code 100 ((1 + p m)^(1/p) - 1)}, where {@code p = 1 - 1/sigma}.
 */
public final class Welfare {
  public static final String OUTPUT = "welfare_pct";

  private static final List<String> GOODS = List.of("consumption", "leisure");

  /** Below this, a quotient that is 0/0 at p = 0 is taken from its series. */
  private static final double SMALL = 1e-5;

  private final Baseline baseline;
  private final String skillName;
  private final int years;
  private final double power;

  /**
   * For each good and year: its level in the baseline, and its weight. Consumption's add up to 1.
   */
  private final double[][] usual;

  private final double[][] weights;

  public Welfare(Baseline baseline, String skillName, int years) {
    this.baseline = baseline;
    this.skillName = skillName;
    this.years = years;
    power = 1 - 1 / baseline.get("sigma");
    usual = GOODS.stream().map(good -> path(baseline, good)).toArray(double[][]::new);
    weights = new double[2][years];
    double[] patience = path(baseline, "discount_factor");
    double[] taste = path(baseline, "leisure_taste");
    double[] skill = path(baseline, skillName);
    // Everything is relative to the growing baseline, whose growth joins the discount factor.
    double yearly = baseline.get("survival") * Math.pow(baseline.trend(1), power);
    double discount = 1;
    for (int t = 0; t < years; t++) {
      weights[0][t] = discount * Math.pow(usual[0][t] / usual[0][0], power);
      weights[1][t] =
          weights[0][t] * taste[t] * Math.pow(usual[1][t] * skill[t] / usual[0][t], power);
      discount *= yearly * patience[t];
    }
    double total = Arrays.stream(weights[0]).sum();
    Arrays.stream(weights).forEach(row -> Arrays.setAll(row, t -> row[t] / total));
  }

  public double percent(Paths paths) {
    return 100 * Math.expm1(logEquivalent(mean(paths)));
  }

  /** Its derivatives by the paths, with the baseline as it is. */
  public Paths gradient(Paths paths) {
    double outer = outerSlope(mean(paths));
    Paths gradient = paths.zero();
    for (int k = 0; k < GOODS.size(); k++) {
      for (int t = 0; t < years; t++) {
        gradient.set(GOODS.get(k), t + 1, outer * marginal(paths, k, t));
      }
    }
    return gradient;
  }

  /** Its own second derivatives, on every pair of the tangents. */
  public double[][] curvature(Paths paths, List<Paths> tangents) {
    double mean = mean(paths);
    double outer = outerSlope(mean);
    Paths gradient = gradient(paths);
    double[] slopes = tangents.stream().mapToDouble(gradient::dot).toArray();
    double[][] form = new double[slopes.length][slopes.length];
    for (int a = 0; a < form.length; a++) {
      Paths bent = paths.zero();
      for (String good : GOODS) {
        for (int t = 1; t <= years; t++) {
          bent.set(
              good,
              t,
              (power - 1)
                  * gradient.get(good, t)
                  * tangents.get(a).get(good, t)
                  / paths.get(good, t));
        }
      }
      for (int b = 0; b < form.length; b++) {
        form[a][b] =
            bent.dot(tangents.get(b))
                + (1 - power) / (1 + power * mean) * slopes[a] * slopes[b] / outer;
      }
    }
    return form;
  }

  /** Its change along a tangent of the paths, while the baseline and its parameters change too. */
  public double slope(Paths paths, Paths tangent, Baseline change) {
    double powerMove = change.get("sigma") / Math.pow(baseline.get("sigma"), 2);
    double[][] usualMoves =
        GOODS.stream().map(good -> relativeMoves(change, good)).toArray(double[][]::new);
    double[] patience = relativeMoves(change, "discount_factor");
    double[] taste = relativeMoves(change, "leisure_taste");
    double[] skillMoves = relativeMoves(change, skillName);
    double[] skill = path(baseline, skillName);
    double yearly =
        change.get("survival") / baseline.get("survival")
            + powerMove * Math.log(baseline.trend(1))
            + power * change.get("growth") / baseline.trend(1);
    double mean = mean(paths);
    double move = 0;
    double discount = 0;
    for (int t = 0; t < years; t++) {
      // The changes in the logarithms of the two weights, before they are scaled to add up.
      double ofConsumption =
          discount + powerMove * Math.log(usual[0][t] / usual[0][0]) + power * usualMoves[0][t];
      double ofLeisure =
          ofConsumption
              + taste[t]
              + powerMove * Math.log(usual[1][t] * skill[t] / usual[0][t])
              + power * (usualMoves[1][t] + skillMoves[t] - usualMoves[0][t]);
      move -= mean * weights[0][t] * ofConsumption;
      for (int k = 0; k < GOODS.size(); k++) {
        double level = paths.get(GOODS.get(k), t + 1);
        double log = Math.log(level / usual[k][t]);
        move +=
            weights[k][t]
                    * ((k == 0 ? ofConsumption : ofLeisure) * utility(log)
                        + powerMove * utilityByPower(log))
                + marginal(paths, k, t)
                    * (tangent.get(GOODS.get(k), t + 1) - level * usualMoves[k][t]);
      }
      discount += yearly + patience[t];
    }
    return outerSlope(mean) * (move - powerMove * utilityByPower(logEquivalent(mean)));
  }

  private double mean(Paths paths) {
    double sum = 0;
    for (int k = 0; k < GOODS.size(); k++) {
      double[] levels = paths.get(GOODS.get(k), 1, years);
      for (int t = 0; t < years; t++) {
        sum += weights[k][t] * utility(Math.log(levels[t] / usual[k][t]));
      }
    }
    return sum;
  }

  /** The mean's derivative by one good in one year. */
  private double marginal(Paths paths, int good, int t) {
    double level = paths.get(GOODS.get(good), t + 1);
    return weights[good][t] * Math.pow(level / usual[good][t], power) / level;
  }

  private double logEquivalent(double mean) {
    return power == 0 ? mean : Math.log1p(power * mean) / power;
  }

  private double outerSlope(double mean) {
    return 100 * Math.exp(logEquivalent(mean)) / (1 + power * mean);
  }

  private double utility(double log) {
    return power == 0 ? log : Math.expm1(power * log) / power;
  }

  private double utilityByPower(double log) {
    return Math.abs(power * log) < SMALL
        ? log * log * (0.5 + power * log / 3)
        : (log * Math.exp(power * log) - utility(log)) / power;
  }

  private double[] path(Baseline of, String name) {
    return IntStream.range(0, years).mapToDouble(t -> of.inPeriod(name, t + 1)).toArray();
  }

  private double[] relativeMoves(Baseline change, String name) {
    return IntStream.range(0, years)
        .mapToDouble(t -> change.inPeriod(name, t + 1) / baseline.inPeriod(name, t + 1))
        .toArray();
  }
}
