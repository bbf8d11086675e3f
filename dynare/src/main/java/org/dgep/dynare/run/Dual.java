package org.dgep.dynare.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dgep.model.mod.Statement.Mode;

/** A value with its derivatives by the parameters that were asked about, if any were. */
public final class Dual {
  private static final double[] NO_SLOPES = {};
  public static final Dual ZERO = of(0);

  private final double value;
  private final double[] slopes;

  public Dual(double value, double[] slopes) {
    this.value = value;
    this.slopes = slopes;
  }

  public static Dual of(double constant) {
    return new Dual(constant, NO_SLOPES);
  }

  /** The values, or the slopes by one parameter. */
  public static Map<String, Double> parts(Map<String, Dual> all, ToDoubleFunction<Dual> part) {
    Map<String, Double> parts = new LinkedHashMap<>();
    all.forEach((name, number) -> parts.put(name, part.applyAsDouble(number)));
    return parts;
  }

  public double value() {
    return value;
  }

  public double slope(int key) {
    return key < slopes.length ? slopes[key] : 0;
  }

  /** What results if this is assigned to, added to or multiplied with a standing value. */
  public Dual actingOn(Dual standing, Mode mode) {
    if (mode == Mode.SET) {
      return this;
    }
    double[] combined = new double[Math.max(slopes.length, standing.slopes.length)];
    Arrays.setAll(
        combined,
        key ->
            mode == Mode.ADD
                ? standing.slope(key) + slope(key)
                : standing.slope(key) * value + standing.value * slope(key));
    return new Dual(mode.apply(standing.value, value), combined);
  }
}
