package org.dgep.dynare.matlab.value;

import java.util.function.IntUnaryOperator;

/** An array of two dimensions, stored by columns. */
public abstract sealed class Grid implements Value permits Matrix, CellArray, Struct {
  private static final int MAX_CELLS = 20_000_000;

  public final int rows;
  public final int columns;

  Grid(double rows, double columns) {
    cells(rows, columns);
    this.rows = (int) Math.max(0, rows);
    this.columns = (int) Math.max(0, columns);
  }

  /** The number of cells in this shape, which must be within the limit. */
  public static int cells(double rows, double columns) {
    if (rows != Math.rint(rows) || columns != Math.rint(columns)) {
      throw new NotUnderstood("a size must be a whole number");
    }
    if (Math.max(1, rows) * Math.max(1, columns) > MAX_CELLS) {
      throw new Budget.Exceeded("an array exceeds the limit of 20,000,000 cells");
    }
    return (int) (Math.max(0, rows) * Math.max(0, columns));
  }

  /**
   * A new array, each of whose cells is the one at a place in this; a negative place is a blank.
   */
  public abstract Grid pick(int rows, int columns, IntUnaryOperator place);

  public final int size() {
    return rows * columns;
  }

  public final boolean isVector() {
    return rows == 1 || columns == 1;
  }

  @Override
  public final Grid grid() {
    return this;
  }

  public Grid transpose() {
    return pick(columns, rows, k -> k % columns * rows + k / columns);
  }

  /** The cells at these places, as a row if this is one, and else as a column. */
  public final Grid along(int[] places) {
    return pick(rows == 1 ? 1 : places.length, rows == 1 ? places.length : 1, k -> places[k]);
  }

  /** An array of this shape with the place of each cell, counted from 1. */
  public final Matrix numbered() {
    return Matrix.of(rows, columns, (i, j) -> j * rows + i + 1);
  }

  public final Grid at(int place) {
    return pick(1, 1, k -> place);
  }

  public final Grid columnAt(int column) {
    return pick(rows, 1, k -> column * rows + k);
  }
}
