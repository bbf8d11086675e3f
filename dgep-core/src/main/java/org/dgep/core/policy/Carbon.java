package org.dgep.core.policy;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.dgep.scenario.Settings;
import org.dgep.scenario.TimePath;
import org.dgep.scenario.table.Percent;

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
  static Optional<Carbon> read(Settings carbon, int firstYear, int lastYear) {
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
                  case "tax" ->
                      new Tax(PolicyReader.readPath(carbon, key, Percent.NEVER, lastYear));
                  case "cap" -> cap(carbon, firstYear, lastYear);
                  default ->
                      target(carbon.table(key).allow("year", "emissions"), firstYear, lastYear);
                });
  }

  private static Cap cap(Settings carbon, int firstYear, int lastYear) {
    Cap cap = new Cap(PolicyReader.readPath(carbon, "cap", Percent.NEVER, lastYear));
    if (cap.path().isConstant()) {
      throw carbon.error(
          "cap",
          "must be given by years, such as { 2010 = 58, 2020 = 55 }: it holds from its first year to its last");
    }
    if (cap.last() < firstYear || cap.last() > lastYear) {
      throw carbon.error(
          "cap", "must end within the years solved, " + firstYear + " to " + lastYear);
    }
    if (Collections.min(cap.path().points().values()) <= 0) {
      throw carbon.error(
          "cap", "must be positive: fossil fuels cannot be replaced entirely in this model");
    }
    return cap;
  }

  private static Target target(Settings target, int firstYear, int lastYear) {
    if (target.number("emissions") <= 0) {
      throw target.error("emissions", "must be positive");
    }
    return new Target(target.integer("year", firstYear, lastYear), target.number("emissions"));
  }
}
