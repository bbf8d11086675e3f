package org.dgep.core.advice;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.dgep.core.policy.Stage;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Toml;

/**
 * A change to a scenario.
 *
 * @param settings dotted keys, with their values as they are typed after {@code --set}
 * @param meaning what it does, in a sentence
 */
record Remedy(Map<String, String> settings, String meaning) {
  /** Reads the values as the command line does, so that what is tried is what is printed. */
  Scenario applyTo(Scenario scenario) {
    Scenario changed = scenario;
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      changed = changed.with(setting.getKey(), Toml.value(setting.getValue()));
    }
    return changed;
  }

  /** With the remedy for a later stage, which failed once this one had solved. */
  Remedy followedBy(Stage later, Remedy next) {
    return and(
        new Remedy(
            next.settings, "Then " + later.describe() + " needs a change too. " + next.meaning));
  }

  Remedy and(Remedy next) {
    Map<String, String> both = new LinkedHashMap<>(settings);
    both.putAll(next.settings);
    return new Remedy(both, meaning + " " + next.meaning);
  }

  String describe() {
    return settings.entrySet().stream()
            .map(setting -> setting.getKey() + "=" + setting.getValue())
            .map(word -> " --set " + (word.contains("{") ? "'" + word + "'" : word))
            .collect(Collectors.joining("", " ", "\n      "))
        + meaning;
  }
}
