package org.dgep.dynare.matlab.value;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** An array of structures, or a table, whose fields are its columns. */
public final class Struct extends Grid {
  public static final Struct NO_FIELDS = of(Map.of());

  /** A partial structure has fields that are not known, so it cannot list or deny any. */
  public enum Kind {
    PLAIN,
    TABLE,
    PARTIAL
  }

  public final Kind kind;

  /** Each field's value in every element. */
  private final Map<String, List<Value>> fields;

  Struct(int rows, int columns, Map<String, List<Value>> fields, Kind kind) {
    super(rows, columns);
    this.fields = fields;
    this.kind = kind;
  }

  public static Struct of(Map<String, ? extends Value> fields) {
    return of(fields, Kind.PLAIN);
  }

  public static Struct of(Map<String, ? extends Value> fields, Kind kind) {
    Map<String, List<Value>> all = new LinkedHashMap<>();
    fields.forEach((name, value) -> all.put(name, List.of(value)));
    return new Struct(1, 1, all, kind);
  }

  public static Struct of(
      int rows, int columns, List<String> names, BiFunction<String, Integer, Value> value) {
    Grid.cells(Grid.cells(rows, columns), names.size());
    Map<String, List<Value>> all = new LinkedHashMap<>();
    names.forEach(
        name ->
            all.put(
                name,
                IntStream.range(0, rows * columns).mapToObj(k -> value.apply(name, k)).toList()));
    return new Struct(rows, columns, all, Kind.PLAIN);
  }

  public List<String> names() {
    if (kind == Kind.PARTIAL) {
      throw new NotUnderstood("not all fields of this structure are available");
    }
    return knownNames();
  }

  public List<String> knownNames() {
    return List.copyOf(fields.keySet());
  }

  public int fieldCount() {
    return fields.size();
  }

  /** The field in each element. */
  public List<Value> all(String name) {
    List<Value> values = fields.get(name);
    if (values == null) {
      throw kind == Kind.PLAIN
          ? NotUnderstood.error("there is no field '" + name + "'")
          : new NotUnderstood("the field '" + name + "' is not available");
    }
    return values;
  }

  public Value get(String name) {
    requireOne();
    return all(name).get(0);
  }

  public Optional<Value> find(String name) {
    return fields.containsKey(name) && size() > 0
        ? Optional.of(all(name).get(0))
        : Optional.empty();
  }

  public Struct with(String name, Value value) {
    requireOne();
    Map<String, List<Value>> more = new LinkedHashMap<>(fields);
    more.put(name, List.of(value));
    return new Struct(1, 1, more, kind);
  }

  public Struct without(Collection<String> names) {
    Map<String, List<Value>> fewer = new LinkedHashMap<>(fields);
    fewer.keySet().removeAll(new HashSet<>(names));
    return new Struct(rows, columns, fewer, kind);
  }

  @Override
  public Struct pick(int height, int width, IntUnaryOperator place) {
    if (kind == Kind.TABLE) {
      throw new NotUnderstood("this use of a table is not supported");
    }
    Struct picked =
        of(
            height,
            width,
            knownNames(),
            (name, k) ->
                place.applyAsInt(k) < 0 ? Matrix.EMPTY : all(name).get(place.applyAsInt(k)));
    return new Struct(height, width, picked.fields, kind);
  }

  @Override
  public Struct struct() {
    return this;
  }

  @Override
  public String className() {
    return kind == Kind.TABLE ? "table" : "struct";
  }

  private void requireOne() {
    if (size() != 1) {
      throw new NotUnderstood("one structure is needed, not " + size());
    }
  }
}
