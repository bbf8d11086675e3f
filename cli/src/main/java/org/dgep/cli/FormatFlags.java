package org.dgep.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dgep.catalog.OutputFormat;
import org.dgep.catalog.Registry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A flag for each registered output format. */
@Command
final class FormatFlags {
  private final Map<OutputFormat, OptionSpec> flags = new LinkedHashMap<>();

  @Spec(Spec.Target.MIXEE)
  void addTo(CommandSpec command) {
    for (OutputFormat format : Registry.BUILT_IN.formats()) {
      OptionSpec flag =
          OptionSpec.builder("--" + format.name())
              .description(format.description())
              .type(boolean.class)
              .build();
      flags.put(format, flag);
      command.addOption(flag);
    }
  }

  List<OutputFormat> chosen() {
    return flags.entrySet().stream()
        .filter(flag -> Boolean.TRUE.equals(flag.getValue().getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
