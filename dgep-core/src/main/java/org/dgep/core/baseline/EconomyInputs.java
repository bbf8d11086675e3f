package org.dgep.core.baseline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Numbers;
import org.dgep.scenario.table.InputTable;

/** The inputs that the economy model adds to a country's, and the values that they can have. */
final class EconomyInputs {
  static final String ELASTICITY = "trade_elasticity";

  private record Limit(List<String> names, DoublePredicate allows, String wording) {}

  private static final List<String> SHARED_OUT = List.of("wage", "capital", "transfer", "spending");

  private static final double ROUNDING = 1e-6;

  private static final List<Limit> LIMITS =
      List.of(
          new Limit(
              List.of(
                  "trade_speed",
                  "price_speed",
                  "consumption_speed",
                  "fuel_speed",
                  "jobs_speed",
                  "investment_speed",
                  "participation_speed",
                  "debt_speed",
                  "quick_abatement",
                  "delta_clean"),
              value -> value > 0 && value <= 1,
              "above 0 and at most 1"),
          new Limit(
              List.of("hand_to_mouth"), value -> value >= 0 && value < 1, "from 0 to below 1"),
          new Limit(List.of("wage_indexation"), value -> value >= 0 && value <= 1, "from 0 to 1"),
          new Limit(List.of(ELASTICITY), value -> value > 0.5, "above 0.5"),
          new Limit(List.of("wage_rigidity", "oil_duty"), value -> value >= 0, "zero or more"),
          new Limit(
              List.of("import_share"),
              value -> value == 0 || value >= 1,
              "0, or at least 1 (% of GDP: write 45 for 45%, not 0.45)"),
          new Limit(
              SHARED_OUT.stream().flatMap(EconomyInputs::fifths).toList(),
              value -> value >= 0 && value <= 100,
              "from 0 to 100, in percent"));

  private EconomyInputs() {}

  /**
   * Whether a row is one of them. The country model leaves those unused, so one file serves both.
   */
  static boolean has(String name) {
    return LIMITS.stream()
        .flatMap(limit -> limit.names().stream())
        .map(InputTable::normalise)
        .anyMatch(InputTable.normalise(name)::equals);
  }

  /** For a name that only one of the two models has: why the other lacks it. */
  static Optional<String> whyAbsent(String name) {
    return has(name)
        ? Optional.of("is an input of model = \"economy\" alone")
        : Optional.of(
                "is not an input of the economy model, whose wages follow wage_rigidity and wage_indexation")
            .filter(any -> List.of("wage_curve", "wage_adaptation").contains(name));
  }

  /** With an endless elasticity, the home good sells at the world's price. */
  static boolean isEndless(String name, Object value) {
    return name.equals(ELASTICITY) && value.equals(Double.POSITIVE_INFINITY);
  }

  /** The values include the defaults, and the entries are what the user gave. */
  static void require(Map<String, Double> values, Map<String, List<Entry>> entries) {
    Limit someIdle =
        new Limit(
            List.of("unemployment_rate"),
            value -> value > 0,
            "above 0 in the economy model, where wages follow it");
    for (Limit limit : Stream.concat(LIMITS.stream(), Stream.of(someIdle)).toList()) {
      for (Entry row : rows(limit.names().stream(), entries)) {
        if (!limit.allows().test(row.value())) {
          throw row.refuse("must be " + limit.wording());
        }
      }
    }
    for (String kind : SHARED_OUT) {
      double sum = fifths(kind).mapToDouble(name -> values.getOrDefault(name, 0.0)).sum();
      List<Entry> given = rows(fifths(kind), entries);
      if (!given.isEmpty() && Math.abs(sum - 100) > ROUNDING) {
        throw given
            .get(0)
            .refuse(
                "makes "
                    + kind
                    + "_share_q1 to "
                    + kind
                    + "_share_q5 add up to "
                    + Numbers.brief(sum)
                    + ", and they must add up to 100");
      }
    }
  }

  private static List<Entry> rows(Stream<String> names, Map<String, List<Entry>> entries) {
    return names.flatMap(name -> entries.getOrDefault(name, List.of()).stream()).toList();
  }

  private static Stream<String> fifths(String kind) {
    return IntStream.rangeClosed(1, 5).mapToObj(q -> kind + "_share_q" + q);
  }
}
