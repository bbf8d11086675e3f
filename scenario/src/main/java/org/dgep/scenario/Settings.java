package org.dgep.scenario;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.text.Spelling;

/** One table of a scenario or a study, with readers whose errors name the key. */
public final class Settings {
  private final Scenario scenario;
  private final String prefix;
  private final Map<String, Object> values;

  Settings(Scenario scenario, String prefix, Map<String, Object> values) {
    this.scenario = scenario;
    this.prefix = prefix;
    this.values = values;
  }

  /** Refuses any other key, and suggests the nearest of these. */
  public Settings allow(Collection<String> known) {
    for (String key : values.keySet()) {
      if (!known.contains(key)) {
        throw new InputException(
            scenario.source()
                + ": unknown key '"
                + prefix
                + key
                + "'."
                + Spelling.suggest(key, known));
      }
    }
    return this;
  }

  public Settings allow(String... known) {
    return allow(List.of(known));
  }

  public Set<String> keys() {
    return values.keySet();
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  public Object get(String key) {
    Object value = values.get(key);
    if (value == null) {
      throw error(key, "is missing");
    }
    return value;
  }

  /** The key's full dotted name. */
  public String name(String key) {
    return prefix + key;
  }

  public InputException error(String key, String complaint) {
    return new InputException(scenario.source() + ": " + name(key) + " " + complaint);
  }

  public double number(String key) {
    return toNumber(key, get(key));
  }

  public double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  /** One number, or a list of them. */
  public List<Double> numbers(String key) {
    return list(key).stream().map(item -> toNumber(key, item)).toList();
  }

  public int integer(String key, int min, int max) {
    double value = number(key);
    if (value != Math.rint(value) || value < min || value > max) {
      throw error(
          key,
          "must be a whole number from " + min + " to " + max + ", not " + Numbers.brief(value));
    }
    return (int) value;
  }

  public int integer(String key, int min, int max, int fallback) {
    return has(key) ? integer(key, min, max) : fallback;
  }

  public String text(String key, String fallback) {
    return has(key) ? toText(key, get(key)) : fallback;
  }

  /** One string, or a list of them; none if the key is absent. */
  public List<String> texts(String key) {
    return has(key) ? list(key).stream().map(item -> toText(key, item)).toList() : List.of();
  }

  public String choice(String key, List<String> choices, String fallback) {
    String value = text(key, fallback);
    if (!choices.contains(value)) {
      throw error(key, "cannot be '" + value + "'." + Spelling.suggest(value, choices));
    }
    return value;
  }

  public boolean flag(String key, boolean fallback) {
    if (values.getOrDefault(key, fallback) instanceof Boolean flag) {
      return flag;
    }
    throw error(key, "must be true or false");
  }

  /** A table within this one, which is empty if the key is absent. */
  public Settings table(String key) {
    return toTable(key, values.getOrDefault(key, Map.of()));
  }

  /** The tables of {@code [[key]]}. */
  public List<Settings> tables(String key) {
    List<?> items = has(key) ? list(key) : List.of();
    return IntStream.range(0, items.size())
        .mapToObj(i -> toTable(key + "." + (i + 1), items.get(i)))
        .toList();
  }

  /** This table once for each item of a key's list, with that item in the list's place. */
  public List<Settings> each(String key) {
    return list(key).stream()
        .map(item -> new Settings(scenario, prefix, Map.<String, Object>of(key, item)))
        .toList();
  }

  public Path file(String key) {
    boolean isOverridden =
        scenario.overridden().stream().anyMatch(set -> (name(key) + ".").startsWith(set + "."));
    try {
      Path path = Path.of(toText(key, get(key)));
      return isOverridden ? path : scenario.folder().resolve(path);
    } catch (InvalidPathException e) {
      throw error(key, "is not a usable file name");
    }
  }

  List<Path> namedFiles() {
    List<Path> files = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          if (value instanceof Map
              || (value instanceof List<?> list && list.stream().allMatch(Map.class::isInstance))) {
            (value instanceof Map ? List.of(table(key)) : tables(key))
                .forEach(table -> files.addAll(table.namedFiles()));
          } else if (value instanceof String text && isFileName(text) && !key.equals("title")) {
            File[] inside = key.equals("data") ? file(key).toFile().listFiles() : null;
            (inside == null ? Stream.of(file(key)) : Arrays.stream(inside).map(File::toPath))
                .filter(Files::isRegularFile)
                .sorted()
                .forEach(files::add);
          }
        });
    return files;
  }

  private static boolean isFileName(String text) {
    try {
      return !Path.of(text).toString().isEmpty();
    } catch (InvalidPathException e) {
      return false;
    }
  }

  static Map<String, Object> copyOf(Map<?, ?> map) {
    Map<String, Object> copy = new LinkedHashMap<>();
    map.forEach((key, value) -> copy.put(key.toString(), value));
    return copy;
  }

  private List<?> list(String key) {
    return get(key) instanceof List<?> list ? list : List.of(get(key));
  }

  private Settings toTable(String key, Object value) {
    if (value instanceof Map<?, ?> map) {
      return new Settings(scenario, name(key) + ".", copyOf(map));
    }
    throw error(key, "must be a table, not '" + value + "'");
  }

  private double toNumber(String key, Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw error(key, "must be a finite number, not '" + value + "'");
  }

  private String toText(String key, Object value) {
    if (value instanceof String text) {
      return text;
    }
    throw error(key, "must be a string in quotes, not " + value);
  }
}
