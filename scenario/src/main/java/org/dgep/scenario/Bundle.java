package org.dgep.scenario;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.dgep.model.text.TextFiles;
import org.dgep.model.token.Source;
import org.dgep.scenario.table.InputTable;

/**
 * The files that a model ships: some folders of {@code models}, laid over one another as {@code
 * dgep init} copies them. Each folder lists its files in {@code index.txt}.
 *
 * @param linked rewrites a scenario's text to use the copied model and data
 */
public record Bundle(List<String> models, UnaryOperator<String> linked) {
  public List<String> files() {
    return models.stream()
        .flatMap(model -> read(model, "index.txt").orElseThrow().lines())
        .sorted()
        .toList();
  }

  public String text(String file) {
    return read(file).orElseThrow();
  }

  /** A file of equations, which may include the others of its folder. */
  public Optional<Source> source(String folder, String name) {
    return read(folder + "/" + name)
        .map(text -> new Source(name, Optional.empty(), text, other -> source(folder, other)));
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

  private Optional<String> read(String file) {
    return models.stream().flatMap(model -> read(model, file).stream()).findFirst();
  }

  private static Optional<String> read(String model, String file) {
    return TextFiles.resource(Bundle.class, "/org/dgep/models/" + model + "/" + file);
  }
}
