package org.dgep.dynare.matlab;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntBinaryOperator;
import org.dgep.model.Numbers;
import org.dgep.model.Op;

/** A MATLAB number, vector or matrix, stored by columns. Never changed once built. */
public final class Matrix {
  public static final Matrix EMPTY = new Matrix(0, 0);
  private static final int MAX_CELLS = 20_000_000;

  /** Gives the cell at a row and a column. */
  public interface Cells {
    double at(int row, int column);
  }

  public final int rows;
  public final int columns;
  public final double[] values;

  private Matrix(double rows, double columns) {
    if (!(rows >= 0 && columns >= 0 && Math.max(1, rows) * Math.max(1, columns) <= MAX_CELLS)) {
      throw new NotUnderstood("a matrix is limited to 20,000,000 cells");
    }
    this.rows = (int) rows;
    this.columns = (int) columns;
    values = new double[this.rows * this.columns];
  }

  public static Matrix of(double rows, double columns, Cells cells) {
    Matrix matrix = new Matrix(rows, columns);
    Arrays.setAll(matrix.values, k -> cells.at(k % matrix.rows, k / matrix.rows));
    return matrix;
  }

  public static Matrix of(double value) {
    return of(1, 1, (i, j) -> value);
  }

  public static Matrix column(double[] values) {
    return of(values.length, 1, (i, j) -> values[i]);
  }

  static Matrix range(double from, double step, double to) {
    return of(
        1,
        step == 0 ? 0 : Math.max(0, Math.floor((to - from) / step + 1e-10) + 1),
        (i, j) -> from + j * step);
  }

  /** Side by side, or one below another. */
  static Matrix join(List<Matrix> all, boolean below) {
    List<Matrix> parts =
        all.stream()
            .filter(part -> part.size() > 0)
            .map(part -> below ? part.transpose() : part)
            .toList();
    if (parts.stream().anyMatch(part -> part.rows != parts.get(0).rows)) {
      throw new NotUnderstood("the parts of a matrix do not fit together");
    }
    Matrix joined =
        new Matrix(
            parts.isEmpty() ? 0 : parts.get(0).rows,
            parts.stream().mapToDouble(part -> part.columns).sum());
    int offset = 0;
    for (Matrix part : parts) {
      System.arraycopy(part.values, 0, joined.values, offset, part.size());
      offset += part.size();
    }
    return below ? joined.transpose() : joined;
  }

  public int size() {
    return values.length;
  }

  boolean isVector() {
    return rows == 1 || columns == 1;
  }

  public double get(int row, int column) {
    return values[column * rows + row];
  }

  public double scalar() {
    if (size() != 1) {
      throw new NotUnderstood("one number is needed, not " + size());
    }
    return values[0];
  }

  public boolean isTrue() {
    return size() > 0 && Arrays.stream(values).allMatch(value -> value != 0);
  }

  public Matrix transpose() {
    return of(columns, rows, (i, j) -> get(j, i));
  }

  Matrix map(DoubleUnaryOperator function) {
    return of(rows, columns, (i, j) -> function.applyAsDouble(get(i, j)));
  }

  /** Cell by cell, repeating a single row or column as MATLAB does. */
  Matrix zip(Matrix other, DoubleBinaryOperator function) {
    return of(
        common(rows, other.rows),
        common(columns, other.columns),
        (i, j) ->
            function.applyAsDouble(
                get(i % rows, j % columns), other.get(i % other.rows, j % other.columns)));
  }

  /** An operator without a dot, which works cell by cell only where MATLAB's does. */
  public Matrix apply(Op op, Matrix other) {
    boolean isAlgebra =
        (op == Op.MUL && size() > 1 && other.size() > 1)
            || (op == Op.DIV && other.size() > 1)
            || (op == Op.POW && size() * other.size() != 1);
    if (isAlgebra) {
      throw new NotUnderstood("matrix algebra is not evaluated");
    }
    return zip(other, op::apply);
  }

  Matrix select(List<Matrix> indices) {
    Matrix first = indices.get(0);
    IntBinaryOperator place = places(indices);
    if (indices.size() == 2) {
      return of(first.size(), indices.get(1).size(), (i, j) -> values[place.applyAsInt(i, j)]);
    }
    boolean keepsDirection = isVector() && size() > 1 && first.isVector();
    int height = !keepsDirection ? first.rows : rows == 1 ? 1 : first.size();
    return of(
        height,
        height == 0 ? 0 : (double) first.size() / height,
        (i, j) -> values[place.applyAsInt(j * height + i, 0)]);
  }

  /** A copy with some cells replaced. A vector grows if it has to. */
  public Matrix with(List<Matrix> indices, Matrix source) {
    double furthest = Arrays.stream(indices.get(0).values).max().orElse(0);
    boolean grows = indices.size() == 1 && furthest > size() && (isVector() || size() == 0);
    Matrix copy =
        !grows
            ? new Matrix(rows, columns)
            : rows > 1 ? new Matrix(furthest, 1) : new Matrix(1, furthest);
    System.arraycopy(values, 0, copy.values, 0, size());
    int height = indices.get(0).size();
    long count = (long) height * (indices.size() == 2 ? indices.get(1).size() : 1);
    if (count > MAX_CELLS
        || (source.size() != 1
            && (source.size() != count || !(source.isVector() || source.rows == height)))) {
      throw new NotUnderstood("the two sides of the assignment differ in size");
    }
    IntBinaryOperator place = copy.places(indices);
    for (int k = 0; k < count; k++) {
      copy.values[place.applyAsInt(k % height, k / height)] = source.values[k % source.size()];
    }
    return copy;
  }

  private IntBinaryOperator places(List<Matrix> indices) {
    if (indices.size() > 2) {
      throw new NotUnderstood("there are more than two indices");
    }
    if (indices.size() == 1) {
      return (i, j) -> index(indices.get(0).values[i], size());
    }
    return (i, j) ->
        index(indices.get(1).values[j], columns) * rows + index(indices.get(0).values[i], rows);
  }

  private static int index(double value, int limit) {
    if (value != Math.rint(value) || value < 1 || value > limit) {
      throw new NotUnderstood("index " + Numbers.brief(value) + " is outside 1 to " + limit);
    }
    return (int) value - 1;
  }

  private static int common(int a, int b) {
    if (a != b && a != 1 && b != 1) {
      throw new NotUnderstood("the operands differ in size");
    }
    return a == 1 ? b : a;
  }
}
