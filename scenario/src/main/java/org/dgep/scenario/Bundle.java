package org.dgep.scenario;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.dgep.model.text.TextFiles;
import org.dgep.scenario.table.InputTable;

/**
 * The files that a model ships, in the folder {@code bundle} beside a class, laid out as {@code
 * dgep init} copies them. The file {@code index.txt} there lists them.
 *
 * @param linked rewrites a scenario's text to use the copied model and data
 */
public record Bundle(Class<?> owner, UnaryOperator<String> linked) {
  public List<String> files() {
    return text("index.txt").lines().toList();
  }

  public String text(String file) {
    return TextFiles.resource(owner, "bundle/" + file).orElseThrow();
  }

  public InputTable table(String file, List<String> columns) {
    return InputTable.read(file, text(file).getBytes(StandardCharsets.UTF_8), columns);
  }

  /** The names of the files in one of its folders. */
  public List<String> names(String folder) {
    return files().stream()
        .filter(file -> file.startsWith(folder + "/"))
        .map(file -> file.substring(folder.length() + 1, file.lastIndexOf('.')))
        .toList();
  }

  /** A scenario's title, or a model file's first line. */
  public String title(String folder, String name) {
    Scenario scenario = find(folder, name).orElseThrow();
    return scenario.modFile().isEmpty()
        ? scenario.settings().text("title", "")
        : text(folder + "/" + name + ".mod")
            .lines()
            .findFirst()
            .orElse("")
            .replaceFirst("^// *", "");
  }

  public Optional<Scenario> find(String folder, String name) {
    if (files().contains(folder + "/" + name + ".mod")) {
      // A bundled file's path has no extension, which tells it from a user's.
      return Optional.of(
          new Scenario(
              name, name, Path.of(""), Map.of(), Set.of(), Optional.of(Path.of(name)), Map.of()));
    }
    return names(folder).contains(name)
        ? Optional.of(Scenario.parse(name, name, Path.of(""), text(folder + "/" + name + ".toml")))
        : Optional.empty();
  }
}
