package org.dgep.core.policy;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.scenario.Settings;
import org.dgep.scenario.TimePath;

/** How a policy prices carbon: by a tax, a cap or a target. */
public sealed interface Carbon {
  List<String> KEYS = List.of("tax", "cap", "target");

  /** No price. */
  record None() implements Carbon {}

  /** In EUR/t. */
  record Tax(TimePath path) implements Carbon {}

  /** In Mt, from its first year to its last. */
  record Cap(TimePath path) implements Carbon {
    int first() {
      return path.points().firstKey();
    }

    public int last() {
      return path.points().lastKey();
    }
  }

  /** The constant tax that gives these emissions in this year. */
  record Target(int year, double emissions) implements Carbon {}

  /** The rule that a table gives for the years from {@code firstYear}, if it gives one. */
  static Optional<Carbon> read(
      Settings carbon,
      int firstYear,
      ModelText text,
      PathReader paths,
      Baseline baseline,
      Rules rules) {
    List<String> given = KEYS.stream().filter(carbon::has).toList();
    if (given.size() > 1) {
      throw carbon.error(
          given.get(0),
          "and "
              + carbon.name(given.get(1))
              + " contradict each other: give one of tax, cap and target");
    }
    return given.stream()
        .findFirst()
        .map(
            key ->
                switch (key) {
                  case "tax" -> new Tax(paths.read(carbon, key, text.symbol("carbon_tax")));
                  case "cap" -> cap(carbon, firstYear, text, paths, baseline, rules);
                  default ->
                      target(
                          carbon.table(key).allow("year", "emissions"),
                          firstYear,
                          paths.lastYear(),
                          rules);
                });
  }

  private static Cap cap(
      Settings carbon,
      int firstYear,
      ModelText text,
      PathReader paths,
      Baseline baseline,
      Rules rules) {
    int lastYear = paths.lastYear();
    TimePath path =
        paths.read(
            carbon,
            "cap",
            text.symbol("co2"),
            (years, year) ->
                years.get(year).equals("baseline")
                    ? emissions(baseline, Integer.parseInt(year))
                    : years.number(year));
    Cap cap = new Cap(path);
    if (cap.path().isConstant()) {
      throw carbon.error(
          "cap",
          "must be given by years, such as { 2010 = 58, 2020 = 55 }: it holds from its first year"
              + " to its last");
    }
    if (cap.last() < firstYear || cap.last() > lastYear) {
      throw carbon.error(
          "cap", "must end within the years solved, " + firstYear + " to " + lastYear);
    }
    requirePossible(carbon, "cap", Collections.min(path.points().values()), rules);
    return cap;
  }

  private static Target target(Settings target, int firstYear, int lastYear, Rules rules) {
    requirePossible(target, "emissions", target.number("emissions"), rules);
    return new Target(target.integer("year", firstYear, lastYear), target.number("emissions"));
  }

  private static double emissions(Baseline baseline, int year) {
    return baseline.at("co2", year) * baseline.trend(Math.max(0, year - baseline.baseYear()));
  }

  private static void requirePossible(Settings table, String key, double emissions, Rules rules) {
    Optional<String> objection = rules.objectionTo(emissions);
    if (objection.isPresent()) {
      throw table.error(key, objection.get());
    }
  }
}
