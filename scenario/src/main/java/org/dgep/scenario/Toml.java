package org.dgep.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads TOML into plain maps, lists, strings, numbers and booleans. */
public final class Toml {
  private Toml() {}

  static Map<String, Object> parse(String file, String text) {
    TomlParseResult result;
    try {
      result = org.tomlj.Toml.parse(text);
    } catch (StackOverflowError e) {
      throw new InputException(file + ": its arrays or tables are nested too deeply");
    }
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      SourcePosition position =
          new SourcePosition(file, error.position().line(), error.position().column());
      throw new InputException(position, "not valid TOML. " + error.getMessage());
    }
    return table(result);
  }

  /**
   * A value as typed on a command line. A shell removes quotes, so what is not TOML is a string.
   */
  public static Object value(String text) {
    boolean isStructured = text.startsWith("{") || text.startsWith("[") || text.startsWith("\"");
    try {
      return Objects.requireNonNull(parse("--set", "v = " + text).get("v"));
    } catch (InputException e) {
      if (isStructured) {
        throw e;
      }
      return text.matches("[-+]?(\\d+\\.|\\.\\d+)") ? (Object) Double.valueOf(text) : text;
    }
  }

  /** The text that {@link #parse} reads as these values. Each top-level table has a header. */
  public static String text(Map<String, Object> values) {
    StringBuilder plain = new StringBuilder();
    StringBuilder tables = new StringBuilder();
    values.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> table) {
            tables.append("\n[").append(key(key)).append("]\n");
            table.entrySet().forEach(entry -> tables.append(pair(entry)).append('\n'));
          } else {
            plain.append(pair(Map.entry(key, value))).append('\n');
          }
        });
    return plain.append(tables).toString();
  }

  private static String pair(Map.Entry<?, ?> entry) {
    return key(entry.getKey().toString()) + " = " + written(entry.getValue());
  }

  private static String key(String key) {
    return key.matches("[\\w-]+") ? key : written(key);
  }

  private static String written(Object value) {
    if (value instanceof Map<?, ?> table) {
      return table.entrySet().stream()
          .map(Toml::pair)
          .collect(Collectors.joining(", ", "{ ", " }"));
    } else if (value instanceof List<?> list) {
      return list.stream().map(Toml::written).collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof Number || value instanceof Boolean
        ? value.toString()
        : "\"" + org.tomlj.Toml.tomlEscape(value.toString()) + "\"";
  }

  private static Map<String, Object> table(TomlTable table) {
    Map<String, Object> map = new LinkedHashMap<>();
    table.entrySet().forEach(entry -> map.put(entry.getKey(), plain(entry.getValue())));
    return map;
  }

  private static Object plain(Object value) {
    if (value instanceof TomlArray array) {
      return array.toList().stream().map(Toml::plain).toList();
    }
    return value instanceof TomlTable table ? table(table) : value;
  }
}
