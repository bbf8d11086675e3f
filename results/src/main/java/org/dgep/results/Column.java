package org.dgep.results;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A named series. Its arrays are shared, not copied. */
@SuppressWarnings("ArrayRecordComponent")
public record Column(
    String name, String label, String unit, Type type, double[] numbers, List<String> texts) {
  /** How the values are stored in Arrow: float64, int64 or UTF-8. */
  public enum Type {
    REAL,
    INTEGER,
    TEXT
  }

  /** Not-a-number stands for a missing value. */
  public static Column reals(String name, String label, String unit, double[] values) {
    return new Column(name, label, unit, Type.REAL, values, List.of());
  }

  /** Whole numbers, where not-a-number stands for a missing one. */
  public static Column wholes(String name, String label, double[] values) {
    return new Column(name, label, "", Type.INTEGER, values, List.of());
  }

  /** The whole numbers from {@code first} on. */
  public static Column counting(String name, String label, int first, int count) {
    return wholes(name, label, IntStream.range(first, first + count).asDoubleStream().toArray());
  }

  public static Column constant(String name, int rows, int value) {
    return wholes(name, name, IntStream.range(0, rows).mapToDouble(row -> value).toArray());
  }

  public static Column texts(String name, String label, List<String> values) {
    return new Column(name, label, "", Type.TEXT, new double[0], values);
  }

  /** Its label and unit. */
  public String described() {
    return unit.isEmpty() ? label : label + ", " + unit;
  }

  public int size() {
    return type == Type.TEXT ? texts.size() : numbers.length;
  }

  /** A column like this one, with nothing in any row. */
  Column blank(int size) {
    double[] missing = new double[type == Type.TEXT ? 0 : size];
    Arrays.fill(missing, Double.NaN);
    return new Column(
        name, label, unit, type, missing, Collections.nCopies(type == Type.TEXT ? size : 0, ""));
  }

  Column followedBy(Column more) {
    double[] all =
        DoubleStream.concat(Arrays.stream(numbers), Arrays.stream(more.numbers)).toArray();
    return new Column(
        name, label, unit, type, all, Stream.concat(texts.stream(), more.texts.stream()).toList());
  }
}
