package org.dgep.dynare.matlab.value;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Joins arrays, as brackets do. */
public final class Joining {
  private Joining() {}

  /** Side by side, or one below another. */
  public static Value join(List<Value> all, boolean below) {
    if (all.size() == 1) {
      return all.get(0);
    }
    boolean hasStrings =
        all.stream().filter(Joining::isString).count() > 1
            || all.stream().anyMatch(value -> value instanceof CellArray cells && cells.isStrings);
    boolean hasCells = hasStrings || all.stream().anyMatch(CellArray.class::isInstance);
    List<Grid> parts = new ArrayList<>();
    for (Value value : all) {
      boolean isEmpty = value instanceof Grid grid && grid.size() == 0 && !isString(value);
      if (!isEmpty) {
        parts.add(
            hasCells && !(value instanceof CellArray)
                ? CellArray.row(List.of(value.known()))
                : value.grid());
      }
    }
    if (parts.isEmpty()) {
      return hasCells
          ? CellArray.of(0, 0, k -> Matrix.EMPTY)
          : all.stream().anyMatch(Value::isText) ? Matrix.of("") : Matrix.EMPTY;
    }
    if ((!below && parts.stream().anyMatch(part -> part.rows != parts.get(0).rows))
        || (below && parts.stream().anyMatch(part -> part.columns != parts.get(0).columns))) {
      throw NotUnderstood.error("the parts of an array do not fit together");
    }
    Grid flat = flat(below ? parts.stream().map(Grid::transpose).toList() : parts);
    int length = below ? parts.get(0).columns : parts.get(0).rows;
    Grid joined = flat.pick(length, flat.size() / length, k -> k);
    joined = below ? joined.transpose() : joined;
    if (joined instanceof Matrix truths
        && truths.kind == Matrix.Kind.LOGICAL
        && all.stream().anyMatch(part -> part.className().equals("double"))) {
      return truths.as(Matrix.Kind.NUMBER);
    }
    return hasStrings ? joined.cells().asStrings() : joined;
  }

  /** All their cells as one row, of the kind that can hold them. */
  static Grid flat(List<Grid> parts) {
    int size = Grid.cells(1, parts.stream().mapToDouble(Grid::size).sum());
    Grid first = parts.get(0);
    if (first instanceof CellArray cells) {
      List<Value> items = parts.stream().flatMap(part -> part.cells().items.stream()).toList();
      return new CellArray(1, size, items::get, cells.isStrings && size > 1);
    }
    if (first instanceof Struct) {
      List<Struct> elements =
          parts.stream()
              .flatMap(part -> IntStream.range(0, part.size()).mapToObj(k -> part.at(k).struct()))
              .toList();
      List<String> names =
          parts.stream().flatMap(part -> part.struct().names().stream()).distinct().toList();
      return Struct.of(
          1, size, names, (name, k) -> elements.get(k).find(name).orElse(Matrix.EMPTY));
    }
    Matrix.Kind kind =
        parts.stream().anyMatch(Grid::isText)
            ? Matrix.Kind.CHARACTER
            : parts.stream().allMatch(part -> part.matrix().kind == Matrix.Kind.LOGICAL)
                ? Matrix.Kind.LOGICAL
                : Matrix.Kind.NUMBER;
    Matrix joined = new Matrix(1, size, kind);
    int offset = 0;
    for (Grid part : parts) {
      Matrix cells = kind == Matrix.Kind.CHARACTER ? part.matrix().asCharacters() : part.matrix();
      System.arraycopy(cells.values, 0, joined.values, offset, part.size());
      offset += part.size();
    }
    return joined.inClassOf(parts.toArray(Value[]::new));
  }

  static boolean isString(Value value) {
    return value instanceof Matrix matrix && matrix.kind == Matrix.Kind.STRING;
  }
}
