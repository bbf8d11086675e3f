package org.dgep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.dgep.catalog.Catalog;
import org.dgep.catalog.Registry;
import org.dgep.model.InputException;
import org.dgep.results.write.OutputFolder;
import org.dgep.scenario.Bundle;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Copy the scenarios, studies, data and model text into a folder, to edit.")
final class InitCommand extends BaseCommand {
  @Parameters(paramLabel = "DIR")
  Path folder = Path.of("");

  @Override
  void execute() throws IOException {
    Map<String, String> files = new LinkedHashMap<>();
    for (Bundle bundle : Registry.BUILT_IN.bundles()) {
      bundle.files().forEach(file -> files.put(file, linked(bundle, file)));
    }
    files.keySet().stream()
        .map(folder::resolve)
        .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .ifPresent(
            file -> {
              throw new InputException(
                  file + " exists already, so nothing was copied. Choose another folder.");
            });
    // Staged, so that no half-written scenario can pass for a whole one.
    try (OutputFolder copy = new OutputFolder(folder.toAbsolutePath())) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.createDirectories(folder.resolve(file.getKey()).getParent());
        copy.text(file.getKey(), file.getValue());
      }
      copy.commit();
    }
    out()
        .println(
            "Copied "
                + files.size()
                + " files. Edit them, then: dgep run "
                + folder.resolve("scenarios/net-zero.toml"));
  }

  private static String linked(Bundle bundle, String file) {
    String text = bundle.text(file);
    if (file.startsWith(Catalog.SCENARIOS)) {
      return bundle.linked().apply(text);
    }
    return file.startsWith(Catalog.STUDIES)
        ? text.replaceFirst("scenario = \"(.*)\"", "scenario = \"../scenarios/$1.toml\"")
        : text;
  }
}
