package org.dgep.scenario;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import org.dgep.model.Numbers;
import org.dgep.scenario.table.PathTable;
import org.dgep.scenario.table.Quantity;

/**
 * A value over the years: the baseline before its first year, linear between its years, and
 * constant after the last. A plain number is a path that began long ago.
 */
public record TimePath(NavigableMap<Integer, Double> points) {
  private static final int ALWAYS = Integer.MIN_VALUE;

  /**
   * Reads a number, a table of years, or the name of a file with a year column and a value column.
   * {@code notes} is told if that file's unit is converted.
   */
  public static TimePath read(
      Settings settings, String key, Quantity quantity, Consumer<String> notes) {
    return read(settings, key, quantity, notes, Settings::number);
  }

  /** The same, where {@code cell} reads a year's value from a table of years. */
  public static TimePath read(
      Settings settings,
      String key,
      Quantity quantity,
      Consumer<String> notes,
      ToDoubleBiFunction<Settings, String> cell) {
    NavigableMap<Integer, Double> points = new TreeMap<>();
    Object value = settings.get(key);
    if (value instanceof Map) {
      Settings years = settings.table(key);
      for (String year : years.keys()) {
        if (!year.matches("[1-9]\\d{3,4}")) {
          throw settings.error(key, "has the key '" + year + "', which is not a year");
        }
        points.put(Integer.parseInt(year), cell.applyAsDouble(years, year));
      }
    } else if (value instanceof String name) {
      if (!Files.exists(settings.file(key))) {
        throw settings.error(
            key,
            "must be a number, a table of years or a file's name, and there is no file '"
                + name
                + "'");
      }
      points.putAll(PathTable.read(settings.file(key), key, quantity, notes));
    } else {
      points.put(ALWAYS, settings.number(key));
    }
    if (points.isEmpty()) {
      throw settings.error(key, "has no years");
    }
    return new TimePath(points);
  }

  public static TimePath constant(double value) {
    return new TimePath(new TreeMap<>(Map.of(ALWAYS, value)));
  }

  public boolean isConstant() {
    return points.firstKey() == ALWAYS;
  }

  public double at(int year, double baseline) {
    Map.Entry<Integer, Double> before = points.floorEntry(year);
    Map.Entry<Integer, Double> after = points.higherEntry(year);
    if (before == null || after == null) {
      return before == null ? baseline : before.getValue();
    }
    double share = (year - before.getKey()) / (double) (after.getKey() - before.getKey());
    return before.getValue() + share * (after.getValue() - before.getValue());
  }

  /** As a scenario would give it: a number or a table of years. */
  public Object resolved() {
    return isConstant() ? points.firstEntry().getValue() : points;
  }

  /** In words, such as "15 in 2010, 50 in 2030". */
  public String describe(String unit) {
    String suffix = unit.isEmpty() ? "" : " " + unit;
    List<String> parts =
        points.entrySet().stream()
            .map(
                p ->
                    Numbers.brief(p.getValue())
                        + suffix
                        + (isConstant() ? "" : " in " + p.getKey()))
            .toList();
    return parts.size() <= 5
        ? String.join(", ", parts)
        : parts.get(0)
            + " to "
            + parts.get(parts.size() - 1)
            + ", through "
            + (parts.size() - 2)
            + " more points";
  }
}
