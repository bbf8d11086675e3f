package org.dgep.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgep.scenario.Settings;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TriangularDistribution;
import org.hipparchus.distribution.continuous.UniformRealDistribution;

/** A scenario key that a study varies: over a list of values, or else over a distribution. */
record Factor(
    String key, List<Object> levels, Optional<RealDistribution> distribution, String description) {
  private static final List<String> DISTRIBUTIONS =
      List.of("uniform", "normal", "lognormal", "triangular");

  /** The factors of a table. A dotted key may be quoted or not. */
  static List<Factor> read(Settings vary, String prefix) {
    List<Factor> factors = new ArrayList<>();
    for (String key : vary.keys()) {
      if (vary.get(key) instanceof List<?> levels && !levels.isEmpty()) {
        factors.add(
            new Factor(prefix + key, List.copyOf(levels), Optional.empty(), "one of " + levels));
      } else if (!(vary.get(key) instanceof Map<?, ?> table) || table.isEmpty()) {
        throw vary.error(
            key, "must be a list of values, or a distribution such as { uniform = [0.2, 0.8] }");
      } else if (key.contains(".") || table.keySet().stream().anyMatch(DISTRIBUTIONS::contains)) {
        factors.add(distributed(prefix + key, vary.table(key).allow(DISTRIBUTIONS)));
      } else {
        factors.addAll(read(vary.table(key), prefix + key + "."));
      }
    }
    return factors;
  }

  private static Factor distributed(String key, Settings table) {
    String name = table.keys().iterator().next();
    List<Double> p = table.numbers(name);
    boolean isRange = name.equals("uniform") || name.equals("triangular");
    boolean isValid =
        table.keys().size() == 1
            && p.size() == (name.equals("triangular") ? 3 : 2)
            && (isRange
                ? p.get(0) < p.get(p.size() - 1) && p.equals(p.stream().sorted().toList())
                : p.get(1) > 0);
    if (!isValid) {
      throw table.error(
          name,
          "must be one of uniform = [low, high], triangular = [low, mode, high], normal = [mean, sd] and lognormal = [mean of the log, sd of the log]");
    }
    RealDistribution distribution =
        switch (name) {
          case "uniform" -> new UniformRealDistribution(p.get(0), p.get(1));
          case "normal" -> new NormalDistribution(p.get(0), p.get(1));
          case "lognormal" -> new LogNormalDistribution(p.get(0), p.get(1), 1e-14);
          default -> new TriangularDistribution(p.get(0), p.get(1), p.get(2));
        };
    return new Factor(key, List.of(), Optional.of(distribution), name + " " + p);
  }

  /**
   * The value below which this share of the factor's probability lies. A list's values are equally
   * likely.
   */
  Object quantile(double share) {
    return distribution
        .<Object>map(known -> known.inverseCumulativeProbability(share))
        .orElseGet(() -> levels.get((int) (share * levels.size())));
  }

  boolean isNumeric() {
    return levels.stream().allMatch(Number.class::isInstance);
  }

  double lower() {
    return distribution.map(RealDistribution::getSupportLowerBound).orElse(Double.NaN);
  }

  double upper() {
    return distribution.map(RealDistribution::getSupportUpperBound).orElse(Double.NaN);
  }
}
