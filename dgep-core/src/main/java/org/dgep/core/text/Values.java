package org.dgep.core.text;

import java.util.Map;
import org.dgep.model.InputException;

/** Numbers by name, of which each one asked for must exist. */
public record Values(Map<String, Double> all) {
  public double get(String name) {
    Double value = all.get(name);
    if (value == null) {
      throw new InputException(
          "The model lacks '" + name + "', a name that an edited DGEP model must keep");
    }
    return value;
  }

  public int baseYear() {
    return (int) get("base_year");
  }

  /** How much the baseline has grown, this many years after the base year. */
  public double trend(int years) {
    return Math.pow(1 + get("growth"), years);
  }

  /** How a level over the trend changes, when the level moves and growth gets {@code faster}. */
  public double detrendedSlope(double level, double move, int years, double faster) {
    return (move - level * years * faster / trend(1)) / trend(years);
  }
}
