package org.dgep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dgep.catalog.Catalog;
import org.dgep.model.InputException;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Toml;
import picocli.CommandLine.Option;

/** The flags that change an input. */
final class ScenarioFlags {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Set a dotted scenario key, or a .mod parameter, to a TOML value.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "-D",
      paramLabel = "NAME=VALUE",
      mapFallbackValue = "1",
      description = "Define a macro variable of a .mod file.")
  Map<String, String> macros = new LinkedHashMap<>();

  Scenario load(String input) {
    Scenario scenario = Catalog.scenario(input, Path.of("")).withMacros(macros);
    for (String assignment : assignments) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2) {
        throw new InputException(
            "--set needs KEY=VALUE, as in carbon.tax=30, not '" + assignment + "'");
      }
      scenario = scenario.with(parts[0].strip(), Toml.value(parts[1].strip()));
    }
    return scenario;
  }
}
