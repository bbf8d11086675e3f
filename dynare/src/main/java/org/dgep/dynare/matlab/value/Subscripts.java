package org.dgep.dynare.matlab.value;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.model.Numbers;

/** Reads, replaces and deletes the cells that subscripts in parentheses name. */
public final class Subscripts {
  public static final Matrix ALL = Matrix.of(":");

  private Subscripts() {}

  public static Grid read(Grid source, List<Value> given) {
    List<Value> subscripts = upToTwo(given);
    if (source instanceof Struct table && table.kind == Struct.Kind.TABLE) {
      return Tables.part(table, subscripts);
    }
    if (subscripts.isEmpty()) {
      return source.pick(source.rows, source.columns, k -> k);
    }
    if (subscripts.size() == 2) {
      int[] rows = within(subscripts.get(0), source.rows);
      int[] columns = within(subscripts.get(1), source.columns);
      return source.pick(
          rows.length,
          columns.length,
          k -> columns[k / rows.length] * source.rows + rows[k % rows.length]);
    }
    int[] places = within(subscripts.get(0), source.size());
    Matrix index = subscripts.get(0).matrix();
    if (isAll(index)) {
      return source.pick(places.length, 1, k -> k);
    }
    boolean isMask = index.kind == Matrix.Kind.LOGICAL;
    if (isMask && index.size() == 1 && places.length == 0) {
      return source.pick(0, 0, k -> k);
    }
    if (source.isVector() && source.size() != 1 && (index.isVector() || isMask)) {
      return source.along(places);
    }
    int rows = !isMask ? index.rows : index.rows == 1 ? 1 : places.length;
    return source.pick(
        rows, !isMask ? index.columns : index.rows == 1 ? places.length : 1, k -> places[k]);
  }

  /**
   * The array with cells replaced, grown if it has to. If it {@code isOwn}, it may itself change.
   */
  public static Grid write(Grid old, List<Value> given, Value value, boolean isOwn) {
    List<Value> subscripts = upToTwo(given);
    Grid source =
        old instanceof CellArray && !(value instanceof CellArray)
            ? CellArray.row(List.of(value))
            : value.grid();
    Grid base =
        old.size() == 0 && old instanceof Matrix && !(source instanceof Matrix)
            ? source.pick(old.rows, old.columns, k -> -1)
            : old;
    boolean isBlank = base.rows == 0 && base.columns == 0;
    if (subscripts.isEmpty() || (Joining.isString(source) && source.size() > 1)) {
      throw new NotUnderstood("this form of assignment is not supported");
    }
    if (subscripts.size() == 1) {
      int[] places = places(subscripts.get(0), base.size());
      int size = Math.max(base.size(), end(places));
      if (size > base.size() && !(base.isVector() || base.size() == 0)) {
        throw NotUnderstood.error("a matrix cannot grow by one index");
      }
      boolean isColumn = base.columns == 1 && base.rows > 1;
      boolean grows = size > base.size();
      return replaced(
          base,
          !grows ? base.rows : isColumn ? size : 1,
          !grows ? base.columns : isColumn ? 1 : size,
          places,
          source,
          isOwn);
    }
    Value first = subscripts.get(0);
    Value second = subscripts.get(1);
    boolean isLine =
        isAll(first) != isAll(second)
            && source.isVector()
            && (isAll(first) ? second : first).matrix().size() == 1;
    int[] rows = places(first, !isBlank ? base.rows : isLine ? source.size() : source.rows);
    int[] columns =
        places(second, !isBlank ? base.columns : isLine ? source.size() : source.columns);
    if (source.size() != 1
        && source.rows != rows.length
        && !(source.isVector() && (rows.length == 1 || columns.length == 1))
        && source.size() > 0) {
      throw NotUnderstood.error("the two sides of the assignment differ in size");
    }
    int height = Math.max(base.rows, end(rows));
    int width = Math.max(base.columns, end(columns));
    if (rows.length * (long) columns.length == 0 && (height > base.rows || width > base.columns)) {
      throw new NotUnderstood("an array cannot grow by an empty assignment");
    }
    Grid.cells(height, width);
    int[] places = new int[Grid.cells(rows.length, columns.length)];
    Arrays.setAll(places, k -> columns[k / rows.length] * height + rows[k % rows.length]);
    return replaced(base, height, width, places, source, isOwn);
  }

  public static Grid delete(Grid old, List<Value> given) {
    List<Value> subscripts = upToTwo(given);
    if (subscripts.size() == 1) {
      int[] kept = others(subscripts.get(0), old.size());
      return kept.length == old.size()
          ? read(old, List.of())
          : isAll(subscripts.get(0)) ? old.pick(0, 0, k -> k) : vector(old).along(kept);
    }
    if (subscripts.isEmpty() || !(isAll(subscripts.get(0)) || isAll(subscripts.get(1)))) {
      throw new NotUnderstood("only whole rows or columns can be deleted");
    }
    boolean isRows = isAll(subscripts.get(1));
    int[] kept = others(subscripts.get(isRows ? 0 : 1), isRows ? old.rows : old.columns);
    Matrix numbers = Matrix.of(1, kept.length, (i, j) -> kept[j] + 1);
    return read(old, isRows ? List.of(numbers, ALL) : List.of(ALL, numbers));
  }

  /** What {@code end} is in one of several subscripts. */
  public static int last(Grid source, int place, int count) {
    if (source instanceof Struct table && table.kind == Struct.Kind.TABLE) {
      return place == 0 ? Tables.height(table) : table.fieldCount();
    }
    return count == 1 ? source.size() : place == 0 ? source.rows : place == 1 ? source.columns : 1;
  }

  static int[] within(Value subscript, int extent) {
    int[] places = places(subscript, extent);
    if (end(places) > extent) {
      throw NotUnderstood.error("index " + end(places) + " is outside 1 to " + extent);
    }
    return places;
  }

  static boolean isAll(Value subscript) {
    return subscript instanceof Matrix text
        && text.isText()
        && text.size() == 1
        && text.values[0] == ':';
  }

  private static Grid replaced(
      Grid base, int height, int width, int[] places, Grid source, boolean isOwn) {
    if (source.size() != 1 && source.size() != places.length) {
      throw NotUnderstood.error("the two sides of the assignment differ in size");
    }
    if (base instanceof Matrix old && source instanceof Matrix cells) {
      if (old.isText() != cells.isText() && old.kind != Matrix.Kind.NUMBER) {
        throw new NotUnderstood("text and numbers cannot be mixed by an assignment");
      }
      Matrix result =
          isOwn && height == old.rows && width == old.columns
              ? old
              : new Matrix(height, width, old.kind);
      for (int j = 0; result != old && j < old.columns && old.rows > 0; j++) {
        System.arraycopy(old.values, j * old.rows, result.values, j * height, old.rows);
      }
      for (int k = 0; k < places.length; k++) {
        result.values[places[k]] = old.kind.holding(cells.values[cells.size() == 1 ? 0 : k]);
      }
      return result;
    }
    int[] from = new int[Grid.cells(height, width)];
    Arrays.setAll(
        from,
        k ->
            k % height < base.rows && k / height < base.columns
                ? k / height * base.rows + k % height
                : -1);
    for (int k = 0; k < places.length; k++) {
      from[places[k]] = base.size() + k % source.size();
    }
    return Joining.flat(List.of(base, source)).pick(height, width, k -> from[k]);
  }

  private static int[] places(Value subscript, int extent) {
    if (isAll(subscript)) {
      return IntStream.range(0, extent).toArray();
    }
    Matrix index = subscript.matrix();
    if (index.kind == Matrix.Kind.LOGICAL) {
      return IntStream.range(0, index.size()).filter(k -> index.values[k] != 0).toArray();
    }
    int[] places = new int[index.size()];
    for (int k = 0; k < places.length; k++) {
      double value = index.values[k];
      if (value != Math.rint(value) || value < 1) {
        throw NotUnderstood.error(
            "an index must be a whole number from 1, not " + Numbers.brief(value));
      }
      places[k] = (int) value - 1;
    }
    return places;
  }

  private static Grid vector(Grid grid) {
    if (!grid.isVector()) {
      throw new NotUnderstood("only whole rows or columns can be deleted from a matrix");
    }
    return grid;
  }

  private static int end(int[] places) {
    int end = 0;
    for (int place : places) {
      end = Math.max(end, place + 1);
    }
    return end;
  }

  private static int[] others(Value subscript, int extent) {
    BitSet kept = new BitSet();
    kept.set(0, extent);
    Arrays.stream(within(subscript, extent)).forEach(kept::clear);
    return kept.stream().toArray();
  }

  private static List<Value> upToTwo(List<Value> subscripts) {
    for (int k = 2; k < subscripts.size(); k++) {
      if (!isAll(subscripts.get(k)) && subscripts.get(k).number() != 1) {
        throw new NotUnderstood("arrays of more than two dimensions are not supported");
      }
    }
    return subscripts.size() > 2 ? subscripts.subList(0, 2) : subscripts;
  }
}
