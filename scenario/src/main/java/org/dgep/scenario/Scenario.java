package org.dgep.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.dgep.model.InputException;
import org.dgep.model.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * What to solve, as the user wrote it. Each model reads and checks its own keys.
 *
 * @param name names the output folder
 * @param source what messages call it
 * @param folder where its relative paths start
 * @param overridden the keys set from outside, whose relative paths start at the working folder
 * @param modFile the Dynare file to run, if that is the input
 * @param macros that file's {@code -D} definitions
 */
public record Scenario(
    String name,
    String source,
    Path folder,
    Map<String, Object> values,
    Set<String> overridden,
    Optional<Path> modFile,
    Map<String, String> macros) {

  /** A scenario file, or a Dynare file. */
  public static Scenario read(Path file) {
    String source = String.valueOf(file.getFileName());
    String name = source.replaceFirst("(?<=.)\\.[^.]*$", "");
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    if (source.toLowerCase(Locale.ROOT).matches(".*\\.(mod|dyn)")) {
      return new Scenario(name, source, folder, Map.of(), Set.of(), Optional.of(file), Map.of());
    }
    return parse(name, source, folder, TextFiles.read(file));
  }

  public static Scenario parse(String name, String source, Path folder, String toml) {
    return new Scenario(
        name, source, folder, Toml.parse(source, toml), Set.of(), Optional.empty(), Map.of());
  }

  /**
   * The same scenario with one dotted key set. A number in the key picks from a list, from 1. A
   * part that has dots of its own goes in quotes, unless the scenario has it already.
   */
  public Scenario with(String key, Object value) {
    List<String> parts = parts(key);
    if (parts.contains("") || parts.size() > 20) {
      throw new InputException("'" + key + "' is not a scenario key");
    }
    Set<String> keys = new HashSet<>(overridden);
    keys.add(key);
    return new Scenario(name, source, folder, replace(values, parts, value), keys, modFile, macros);
  }

  /** The same with a top-level key changed, whose relative path starts where the old one's did. */
  public Scenario replacing(String key, Object value) {
    return new Scenario(
        name, source, folder, replace(values, List.of(key), value), overridden, modFile, macros);
  }

  /** The same without a dotted key. */
  public Scenario without(String key) {
    return at(key).isEmpty()
        ? this
        : new Scenario(
            name, source, folder, replace(values, parts(key), null), overridden, modFile, macros);
  }

  /** The value of a dotted key. */
  public Optional<Object> at(String key) {
    Object value = values;
    for (List<String> rest = parts(key); !rest.isEmpty(); ) {
      int used = value instanceof Map<?, ?> table ? partsOfName(table, rest) : 1;
      String first = String.join(".", rest.subList(0, used));
      value =
          value instanceof Map<?, ?> table
              ? table.get(first)
              : value instanceof List<?> list && isItem(first, list)
                  ? list.get(Integer.parseInt(first) - 1)
                  : null;
      rest = rest.subList(used, rest.size());
    }
    return Optional.ofNullable(value);
  }

  public Scenario named(String newName) {
    return new Scenario(newName, source, folder, values, overridden, modFile, macros);
  }

  public Scenario withMacros(Map<String, String> definitions) {
    if (modFile.isEmpty() && !definitions.isEmpty()) {
      throw new InputException(
          "-D defines macro variables of a .mod file. For a scenario, use --set KEY=VALUE.");
    }
    return new Scenario(name, source, folder, values, overridden, modFile, definitions);
  }

  /** The file that it was read from, unless it is bundled. */
  public Optional<Path> ownFile() {
    return Optional.of(folder.resolve(source)).filter(Files::isRegularFile);
  }

  /** The files that its values name, and the files in the folders that they name. */
  public List<Path> namedFiles() {
    return settings().namedFiles();
  }

  public Settings settings() {
    return new Settings(this, "", values);
  }

  /** No value removes the key. */
  private static Map<String, Object> replace(
      @Nullable Object table, List<String> key, @Nullable Object value) {
    Map<String, Object> copy = Settings.copyOf(table instanceof Map<?, ?> map ? map : Map.of());
    int used = partsOfName(copy, key);
    copy.compute(
        String.join(".", key.subList(0, used)),
        (first, old) -> replaced(old, key.subList(used, key.size()), value));
    return copy;
  }

  /** How many of a key's parts make its name in this table, since a name may have dots. */
  private static int partsOfName(Map<?, ?> table, List<String> key) {
    int used = key.size();
    while (used > 1 && !table.containsKey(String.join(".", key.subList(0, used)))) {
      used--;
    }
    return used;
  }

  private static boolean isItem(String part, List<?> list) {
    return part.matches("[1-9]\\d{0,3}") && Integer.parseInt(part) <= list.size();
  }

  /** Splits at each dot that is outside quotes, and is not in a range of years. */
  private static List<String> parts(String key) {
    List<String> parts = new ArrayList<>();
    StringBuilder part = new StringBuilder();
    boolean isQuoted = false;
    for (int i = 0; i < key.length(); i++) {
      boolean isRange =
          part.indexOf("@") >= 0 && (key.startsWith("..", i) || key.startsWith("..", i - 1));
      if (key.charAt(i) == '"') {
        isQuoted = !isQuoted;
      } else if (key.charAt(i) == '.' && !isQuoted && !isRange) {
        parts.add(part.toString());
        part.setLength(0);
      } else {
        part.append(key.charAt(i));
      }
    }
    parts.add(part.toString());
    return parts;
  }

  private static @Nullable Object replaced(
      @Nullable Object old, List<String> key, @Nullable Object value) {
    if (key.isEmpty()) {
      return value;
    }
    if (old instanceof List<?> list && isItem(key.get(0), list)) {
      int index = Integer.parseInt(key.get(0)) - 1;
      List<Object> copy = new ArrayList<>(list);
      copy.set(index, replaced(copy.get(index), key.subList(1, key.size()), value));
      return copy;
    }
    return replace(old, key, value);
  }
}
