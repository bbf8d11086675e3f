package org.dgep.cge.family;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.dgep.cge.Allocation;
import org.dgep.cge.Equilibrium;
import org.dgep.model.Expr;
import org.dgep.model.Numbers;
import org.dgep.model.mod.ModPrinter;
import org.dgep.results.report.Report;
import org.dgep.scenario.Settings;

/** A static model, built for one scenario. */
public interface StaticModel {
  /**
   * One policy to solve: its name in the results, the value that tells it from the others, and its
   * parameters.
   */
  record Case(String name, double value, Map<Expr, Double> changes) {
    /** In words, such as "20% cut". */
    public String label() {
      String percent = Numbers.brief(100 * value) + "%";
      return switch (name.replaceFirst("=.*", "")) {
        case "renewable_share" -> percent + " quota";
        case "reduction" -> percent + " cut";
        case "carbon_tax" -> "Tax of " + Numbers.brief(value);
        case "carbon_cap" -> "Cap of " + Numbers.brief(value) + " Mt";
        default -> Character.toUpperCase(name.charAt(0)) + name.substring(1);
      };
    }
  }

  Equilibrium equilibrium();

  List<Case> cases();

  /** The same measures, in the same order, for every allocation. */
  Map<Measure, Double> measure(Allocation allocation);

  List<String> assumptions();

  /** What was changed in the data to make it a benchmark. */
  Report.Section adjustments();

  /** The same changes in brief, for whoever does not open the report. */
  List<String> warnings();

  Map<String, Double> parameters();

  /** Sentences that state the last case's result. */
  List<String> lead(List<Solved> solved);

  /** Whether a variable stays out of the table of results, whose rows users' programs count on. */
  default boolean isOnlyReported(String variable) {
    return false;
  }

  /** What explains the results, if anything has to. */
  default List<String> reading(List<Solved> solved) {
    return List.of();
  }

  Report.Grid headline(List<Solved> solved);

  /** The benchmark comes first among the solved cases. */
  List<Report.Chart> charts(List<Solved> solved);

  /** A case with its results. */
  record Solved(Case policy, Map<Measure, Double> values) {
    public double get(String variable, String region, String sector) {
      return values.getOrDefault(new Measure(variable, region, sector), Double.NaN);
    }

    public double get(String variable) {
      return get(variable, "", "");
    }
  }

  /**
   * One case for each value of the one key that is a list, with the other keys' values beside it.
   */
  static List<Case> cases(Settings policy, Map<String, Expr> keys, Map<Expr, Double> common) {
    List<String> given = keys.keySet().stream().filter(policy::has).toList();
    List<String> lists = given.stream().filter(key -> policy.numbers(key).size() != 1).toList();
    if (lists.size() > 1 || lists.stream().anyMatch(key -> policy.numbers(key).isEmpty())) {
      throw policy.error(
          lists.get(0),
          "must have values, and be the only list among " + String.join(", ", keys.keySet()));
    }
    if (given.isEmpty()) {
      return List.of(new Case("policy", 1, common));
    }
    String varied = lists.isEmpty() ? given.get(0) : lists.get(0);
    List<Case> cases = new ArrayList<>();
    for (double value : new LinkedHashSet<>(policy.numbers(varied))) {
      Map<Expr, Double> changes = new HashMap<>(common);
      given.forEach(
          key ->
              changes.put(
                  Objects.requireNonNull(keys.get(key)),
                  key.equals(varied) ? value : policy.numbers(key).get(0)));
      cases.add(new Case(varied + "=" + ModPrinter.number(value), value, changes));
    }
    return cases;
  }

  /** Refuses a value, or a value in a list, that fails the test. */
  static void require(Settings table, String key, Predicate<Double> test, String demand) {
    for (double value : table.has(key) ? table.numbers(key) : List.<Double>of()) {
      if (!test.test(value)) {
        throw table.error(key, "must be " + demand + ", not " + Numbers.brief(value));
      }
    }
  }

  static String listed(Settings table, String key) {
    return table.numbers(key).stream().map(Numbers::brief).collect(Collectors.joining(", "));
  }
}
