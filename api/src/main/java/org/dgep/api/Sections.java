package org.dgep.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.dgep.scenario.Scenario;

/** Merges a table of keys into a scenario or a study, as if each were set by its dotted name. */
final class Sections {
  /** Shares are one value, since their sum binds them. So is a path, which its years tell. */
  private static final Pattern SHARES =
      Pattern.compile(
          "(surprise\\.\\d+\\.)?(carbon\\.recycling|debt\\.instrument)|policy\\.phase_out");

  /** By table, the keys of which it can have only one. */
  private static final Map<String, Set<String>> RIVALS =
      Map.of(
          "(surprise\\.\\d+\\.)?carbon", Set.of("tax", "cap", "target"),
          "policy", Set.of("reduction", "carbon_tax", "carbon_cap"),
          "optimise", Set.of("maximise", "minimise", "maximize", "minimize"),
          "vary\\..+", Set.of("uniform", "normal", "lognormal", "triangular"));

  private Sections() {}

  static Scenario merge(Scenario scenario, String key, Object value) {
    if (!(value instanceof Map<?, ?> table) || isOneValue(key, table)) {
      return scenario.with(key, value);
    }
    Map<?, ?> old = scenario.at(key).orElse(Map.of()) instanceof Map<?, ?> map ? map : Map.of();
    Scenario merged = scenario;
    for (Map.Entry<?, ?> entry : old.entrySet()) {
      if (isDisplaced(key, entry, table)) {
        merged = merged.without(key + ".\"" + entry.getKey() + "\"");
      }
    }
    for (Map.Entry<?, ?> entry : table.entrySet()) {
      String name = entry.getKey().toString();
      // A name with dots stays one name, unless the scenario nests it.
      boolean isPlain = !name.contains(".") || old.containsKey(name.replaceFirst("\\..*", ""));
      merged = merge(merged, key + "." + (isPlain ? name : '"' + name + '"'), entry.getValue());
    }
    return merged;
  }

  /** Whether a table replaces the old one whole. An empty one does, and so removes it. */
  private static boolean isOneValue(String key, Map<?, ?> table) {
    return table.isEmpty()
        || SHARES.matcher(key).matches()
        || table.keySet().stream().anyMatch(name -> name.toString().matches("\\d{4,5}"));
  }

  /** Whether a new key takes an old one's place: a tax a cap's, or a group another's members. */
  private static boolean isDisplaced(String key, Map.Entry<?, ?> old, Map<?, ?> table) {
    if (table.containsKey(old.getKey())) {
      return false;
    }
    if (key.equals("regions") || key.equals("sectors")) {
      return table.values().stream()
          .anyMatch(group -> !Collections.disjoint(members(group), members(old.getValue())));
    }
    return RIVALS.entrySet().stream()
        .filter(rivals -> key.matches(rivals.getKey()))
        .map(Map.Entry::getValue)
        .anyMatch(
            rivals ->
                rivals.contains(old.getKey().toString())
                    && !Collections.disjoint(rivals, table.keySet()));
  }

  private static List<?> members(Object group) {
    return group instanceof List<?> list ? list : List.of(group);
  }
}
