package org.dgep.catalog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.dgep.model.InputException;
import org.dgep.results.write.OutputFolder;
import org.dgep.scenario.Bundle;

/** An editable copy of all that is bundled. */
public final class Templates {
  private Templates() {}

  /** Overwrites nothing. Returns the number of files. */
  public static int copyTo(Path folder) throws IOException {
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
    return files.size();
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
