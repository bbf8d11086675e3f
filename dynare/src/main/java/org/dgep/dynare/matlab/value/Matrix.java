package org.dgep.dynare.matlab.value;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Numbers, truth values or characters. Only the variable that alone holds it may change one. */
public final class Matrix extends Grid {
  public static final Matrix EMPTY = new Matrix(0, 0, Kind.NUMBER);

  /**
   * A string is text in double quotes: characters, which compare and join as in MATLAB's strings.
   */
  public enum Kind {
    NUMBER,
    LOGICAL,
    CHARACTER,
    STRING,
    INT8(-0x1p7, 0x1p7),
    INT16(-0x1p15, 0x1p15),
    INT32(-0x1p31, 0x1p31),
    INT64(-0x1p63, 0x1p63),
    UINT8(0, 0x1p8),
    UINT16(0, 0x1p16),
    UINT32(0, 0x1p32),
    UINT64(0, 0x1p64);

    private final double least;
    private final double most;

    Kind() {
      this(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    Kind(double least, double beyond) {
      this.least = least;
      most = beyond - 1;
    }

    /** The class of integers with this name, and else plain numbers. */
    public static Kind ofClass(String name) {
      return name.matches("u?int(8|16|32|64)") ? valueOf(name.toUpperCase(Locale.ROOT)) : NUMBER;
    }

    public boolean isInteger() {
      return Double.isFinite(most);
    }

    /** What a cell of this kind holds when it is given a number. */
    double holding(double value) {
      if (!isInteger()) {
        return this != LOGICAL ? value : truth(value) ? 1 : 0;
      }
      return Double.isNaN(value) ? 0 : Math.max(least, Math.min(most, round(value))) + 0.0;
    }
  }

  /** Gives the cell at a row and a column. */
  public interface Cells {
    double at(int row, int column);
  }

  public final Kind kind;
  public final double[] values;

  Matrix(double rows, double columns, Kind kind) {
    super(rows, columns);
    this.kind = kind;
    values = new double[size()];
  }

  public static Matrix of(double rows, double columns, Cells cells) {
    Matrix matrix = new Matrix(rows, columns, Kind.NUMBER);
    for (int j = 0, k = 0; j < matrix.columns; j++) {
      for (int i = 0; i < matrix.rows; i++) {
        matrix.values[k++] = cells.at(i, j);
      }
    }
    return matrix;
  }

  public static Matrix of(double value) {
    Matrix matrix = new Matrix(1, 1, Kind.NUMBER);
    matrix.values[0] = value;
    return matrix;
  }

  public static Matrix of(boolean value) {
    Matrix matrix = new Matrix(1, 1, Kind.LOGICAL);
    matrix.values[0] = value ? 1 : 0;
    return matrix;
  }

  public static Matrix of(String text) {
    Matrix matrix = new Matrix(text.isEmpty() ? 0 : 1, text.length(), Kind.CHARACTER);
    Arrays.setAll(matrix.values, text::charAt);
    return matrix;
  }

  /** A row for each text, padded with blanks. */
  public static Matrix ofRows(List<String> texts) {
    int width = texts.stream().mapToInt(String::length).max().orElse(0);
    return of(
            texts.size(), width, (i, j) -> j < texts.get(i).length() ? texts.get(i).charAt(j) : ' ')
        .as(Kind.CHARACTER);
  }

  public static Matrix column(double... values) {
    return of(values.length, 1, (i, j) -> values[i]);
  }

  public static Matrix row(double... values) {
    return of(1, values.length, (i, j) -> values[j]);
  }

  public static Matrix range(double from, double step, double to) {
    double steps = (to - from) / step;
    if (Double.isNaN(from + step + to) && !Double.isInfinite(to)) {
      return of(Double.NaN);
    }
    double count =
        step == 0 || !(steps > -1)
            ? 0
            : Math.floor(
                    steps + 4 * Math.ulp(Math.max(Math.abs(from), Math.abs(to)) / Math.abs(step)))
                + 1;
    return of(
        1,
        count,
        (i, j) -> step > 0 ? Math.min(to, from + j * step) : Math.max(to, from + j * step));
  }

  public Matrix as(Kind other) {
    Matrix copy = new Matrix(rows, columns, other);
    System.arraycopy(values, 0, copy.values, 0, values.length);
    return copy;
  }

  /** Rounded and limited to the class of the first of these that holds integers, if any does. */
  public Matrix inClassOf(Value... operands) {
    for (Value operand : operands) {
      if (kind == Kind.NUMBER && operand instanceof Matrix other && other.kind.isInteger()) {
        return map(other.kind::holding).as(other.kind);
      }
    }
    return this;
  }

  /** Halves go away from zero. */
  public static double round(double x) {
    return Math.abs(x - Math.rint(x)) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x);
  }

  /** These numbers as characters. MATLAB and Octave agree only on those of ASCII. */
  public Matrix asCharacters() {
    if (!isText() && Arrays.stream(values).anyMatch(code -> code != ((int) code & 0x7F))) {
      throw new NotUnderstood("a number stands among text, and is no character's code");
    }
    return as(Kind.CHARACTER);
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
    boolean all = size() > 0;
    for (double value : values) {
      all &= truth(value);
    }
    return all;
  }

  public static boolean truth(double value) {
    if (Double.isNaN(value)) {
      throw new NotUnderstood("NaN is neither true nor false");
    }
    return value != 0;
  }

  public Matrix map(DoubleUnaryOperator function) {
    Matrix result = new Matrix(rows, columns, Kind.NUMBER);
    for (int k = 0; k < values.length; k++) {
      result.values[k] = function.applyAsDouble(values[k]);
    }
    return result;
  }

  public Matrix test(DoublePredicate test) {
    return map(value -> test.test(value) ? 1 : 0).as(Kind.LOGICAL);
  }

  /** Cell by cell, repeating a single row or column. */
  public Matrix zip(Matrix other, DoubleBinaryOperator function) {
    if (other.size() == 1) {
      return map(value -> function.applyAsDouble(value, other.values[0]));
    }
    return of(
        common(rows, other.rows),
        common(columns, other.columns),
        (i, j) ->
            function.applyAsDouble(
                get(i % rows, j % columns), other.get(i % other.rows, j % other.columns)));
  }

  @Override
  public Matrix pick(int height, int width, IntUnaryOperator place) {
    Matrix picked = new Matrix(height, width, kind);
    for (int k = 0; k < picked.values.length; k++) {
      int from = place.applyAsInt(k);
      picked.values[k] = from < 0 ? 0 : values[from];
    }
    return picked;
  }

  @Override
  public Matrix transpose() {
    return (Matrix) super.transpose();
  }

  @Override
  public Matrix matrix() {
    return this;
  }

  @Override
  public boolean isText() {
    return kind == Kind.CHARACTER || kind == Kind.STRING;
  }

  @Override
  public String text() {
    if (size() > 0 && (!isText() || rows > 1)) {
      throw mismatch("one row of text");
    }
    return size() == 0 ? "" : rowText(0);
  }

  @Override
  public List<String> texts() {
    return rows <= 1 || !isText()
        ? List.of(text())
        : IntStream.range(0, rows).mapToObj(this::rowText).toList();
  }

  @Override
  public String className() {
    return isText()
        ? "char"
        : kind == Kind.NUMBER ? "double" : kind.name().toLowerCase(Locale.ROOT);
  }

  private String rowText(int row) {
    char[] text = new char[columns];
    for (int j = 0; j < columns; j++) {
      text[j] = (char) get(row, j);
    }
    return new String(text);
  }

  private static int common(int a, int b) {
    if (a != b && a != 1 && b != 1) {
      throw NotUnderstood.error("the operands differ in size");
    }
    return a == 1 ? b : a;
  }
}
