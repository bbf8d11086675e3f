package org.dgep.core.text;

import java.util.HashMap;
import java.util.Map;
import org.dgep.stacking.system.Paths;

/**
 * The economy without policy, divided by the growth trend.
 *
 * @param point the parameters, and the variables before the first year
 * @param paths the variables that move, by period from 0 to T+1; none on a balanced path
 */
public record Baseline(Values point, Map<String, double[]> paths) {
  public double get(String name) {
    return point.get(name);
  }

  public int baseYear() {
    return point.baseYear();
  }

  /** How much the trend has grown, this many years after the base year. */
  public double trend(int years) {
    return point.trend(years);
  }

  /** A value in a year, a stock's at its end. Outside the horizon, that of the nearest year. */
  public double at(String name, int year) {
    return inPeriod(name, year - baseYear() + 1);
  }

  /** The same by period, where the base year is 1. */
  public double inPeriod(String name, int period) {
    double[] path = paths.get(name);
    return path == null ? get(name) : path[Math.max(1, Math.min(path.length - 2, period))];
  }

  /** Every value once the projections have run their course. */
  public Map<String, Double> longRun() {
    Map<String, Double> values = new HashMap<>(point.all());
    paths.forEach((name, path) -> values.put(name, path[path.length - 2]));
    return values;
  }

  /** Writes it into a problem whose period 1 is the base year, as far as that has its names. */
  public void fill(Paths problem) {
    problem.fill(point.all());
    paths.forEach(
        (name, path) -> {
          if (problem.has(name)) {
            problem.set(name, t -> path[Math.max(0, Math.min(path.length - 1, t))]);
          }
        });
  }
}
