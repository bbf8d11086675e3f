package org.dgep.dynare.matlab.value;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** An array of values of any kind. It also stands for MATLAB's arrays of strings. */
public final class CellArray extends Grid {
  public final List<Value> items;

  /** Whether it is an array of strings, one of which is a string and no array. */
  public final boolean isStrings;

  CellArray(double rows, double columns, IntFunction<? extends Value> item, boolean isStrings) {
    super(rows, columns);
    this.isStrings = isStrings;
    Value[] all = new Value[size()];
    Arrays.setAll(all, item);
    items = Collections.unmodifiableList(Arrays.asList(all));
  }

  public static CellArray of(double rows, double columns, IntFunction<? extends Value> item) {
    return new CellArray(rows, columns, item, false);
  }

  public static CellArray row(List<? extends Value> items) {
    return of(1, items.size(), items::get);
  }

  public static CellArray ofTexts(List<String> texts) {
    return of(texts.size(), 1, k -> Matrix.of(texts.get(k)));
  }

  public CellArray asStrings() {
    return new CellArray(
        rows, columns, k -> Matrix.of(items.get(k).text()).as(Matrix.Kind.STRING), true);
  }

  public CellArray map(UnaryOperator<Value> function) {
    return new CellArray(rows, columns, k -> function.apply(items.get(k)), isStrings);
  }

  public Matrix test(Predicate<Value> test) {
    return Matrix.of(rows, columns, (i, j) -> test.test(items.get(j * rows + i).known()) ? 1 : 0)
        .as(Matrix.Kind.LOGICAL);
  }

  @Override
  public Grid pick(int height, int width, IntUnaryOperator place) {
    CellArray picked =
        new CellArray(
            height,
            width,
            k -> {
              int from = place.applyAsInt(k);
              return from < 0 ? Matrix.EMPTY : items.get(from);
            },
            isStrings);
    return isStrings && picked.size() == 1 ? picked.items.get(0).grid() : picked;
  }

  @Override
  public CellArray cells() {
    return this;
  }

  /** Joined, as Octave joins strings, and as code for character matrices of names means it. */
  @Override
  public String text() {
    StringBuilder joined = new StringBuilder();
    for (Value item : rows > 1 ? List.<Value>of(Matrix.of(0)) : items) {
      Grid.cells(1, joined.append(item.matrix().text()).length());
    }
    return joined.toString();
  }

  @Override
  public List<String> texts() {
    Grid.cells(1, items.stream().mapToDouble(item -> item.matrix().size()).sum());
    return items.stream().map(Value::text).toList();
  }

  @Override
  public String className() {
    return isStrings ? "string" : "cell";
  }
}
