package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Handle;
import org.dgep.dynare.matlab.value.Joining;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Operators;
import org.dgep.dynare.matlab.value.Subscripts;
import org.dgep.dynare.matlab.value.Value;

/** Functions that make, measure and rearrange arrays. */
final class Shapes {
  static final String NAMES =
      """
      1: numel length ndims isempty isscalar isvector isrow iscolumn ismatrix rows columns height width transpose
      fliplr flipud flip squeeze
      2: size zeros ones eye NaN nan Inf inf true false cell diag kron circshift
      3: repmat reshape linspace sub2ind
      any: horzcat vertcat cat
      """;

  private Shapes() {}

  static Value call(Call c) {
    return switch (c.name) {
      case "zeros" -> filled(c, 0);
      case "ones" -> filled(c, 1);
      case "NaN", "nan" -> filled(c, Double.NaN);
      case "Inf", "inf" -> filled(c, Double.POSITIVE_INFINITY);
      case "true", "false" -> filled(c, c.name.equals("true") ? 1 : 0).as(Matrix.Kind.LOGICAL);
      case "eye" -> Operators.identity(shape(c, 0)[0], shape(c, 0)[1]);
      case "cell" -> CellArray.of(shape(c, 0)[0], shape(c, 0)[1], k -> Matrix.EMPTY);
      case "linspace" -> linspace(c.number(0), c.number(1), Math.floor(c.number(2, 100)));

      case "horzcat", "vertcat" -> Joining.join(c.arguments, c.name.equals("vertcat"));
      case "cat" -> Joining.join(c.from(1), oneOrTwo(c, 0) == 1);
      case "sub2ind" ->
          c.matrix(1)
              .zip(
                  c.matrix(2),
                  (i, j) ->
                      (j - 1) * Subscripts.read(c.grid(0), List.of(Matrix.of(1))).number() + i);
      case "transpose",
          "squeeze",
          "fliplr",
          "flipud",
          "flip",
          "circshift",
          "repmat",
          "reshape",
          "diag",
          "kron" ->
          rearranged(c, c.grid(0));
      default -> measure(c);
    };
  }

  private static Value measure(Call c) {
    Value given = c.count() == 0 ? c.get(0) : c.arguments.get(0);
    Grid a = given instanceof Handle ? Matrix.of(0) : given.shape();
    int rows = Subscripts.last(a, 0, 2);
    int columns = Subscripts.last(a, 1, 2);
    return switch (c.name) {
      case "numel" -> Matrix.of(rows * columns);
      case "length" -> Matrix.of(rows * columns == 0 ? 0 : Math.max(rows, columns));
      case "ndims" -> Matrix.of(2);
      case "isempty" -> Matrix.of(rows * columns == 0);
      case "isscalar" -> Matrix.of(rows * columns == 1);
      case "isvector" -> Matrix.of(rows == 1 || columns == 1);
      case "isrow" -> Matrix.of(rows == 1);
      case "iscolumn" -> Matrix.of(columns == 1);
      case "ismatrix" -> Matrix.of(true);
      case "rows", "height" -> Matrix.of(rows);
      case "columns", "width" -> Matrix.of(columns);
      default ->
          c.count() > 1
              ? c.matrix(1).map(k -> k == 1 ? rows : k == 2 ? columns : 1)
              : c.wanted > 1
                  ? c.results(Matrix.of(rows), Matrix.of(columns), Matrix.of(1))
                  : Matrix.row(rows, columns);
    };
  }

  private static Value rearranged(Call c, Grid a) {
    int m = a.rows;
    int n = a.columns;
    return switch (c.name.equals("flip") ? (m == 1 ? "fliplr" : "flipud") : c.name) {
      case "transpose" -> a.transpose();
      case "fliplr" -> a.pick(m, n, k -> (n - 1 - k / m) * m + k % m);
      case "flipud" -> a.pick(m, n, k -> k / m * m + m - 1 - k % m);
      case "circshift" ->
          a.pick(
              m,
              n,
              k ->
                  m == 1
                      ? Math.floorMod(k - (long) c.number(1), n)
                      : k / m * m + Math.floorMod(k % m - (long) c.number(1), m));
      case "repmat" -> repeated(a, shape(c, 1));
      case "reshape" -> reshaped(c, a);
      case "diag" -> diagonal(c, c.matrix(0));
      case "kron" -> kronecker(c.matrix(0), c.matrix(1));
      default -> a;
    };
  }

  private static int oneOrTwo(Call c, int k) {
    if (c.number(k) != 1 && c.number(k) != 2) {
      throw c.unsupported();
    }
    return (int) c.number(k);
  }

  /** Rows and columns, from no argument, one size, a pair, or two sizes. */
  private static double[] shape(Call c, int first) {
    double[] given =
        c.from(first).stream()
            .flatMapToDouble(
                value ->
                    value.isText()
                        ? DoubleStream.of(0, 0, 0)
                        : Arrays.stream(value.matrix().values))
            .limit(3)
            .toArray();
    if (given.length > 2 || c.from(first).stream().anyMatch(size -> size.grid().size() == 0)) {
      throw c.unsupported();
    }
    return given.length == 0
        ? new double[] {1, 1}
        : new double[] {Math.max(0, given[0]), Math.max(0, given[given.length - 1])};
  }

  private static Matrix filled(Call c, double value) {
    double[] shape = shape(c, 0);
    return Matrix.of(shape[0], shape[1], (i, j) -> value);
  }

  private static Matrix linspace(double from, double to, double count) {
    return Matrix.of(
        1, count, (i, j) -> j == count - 1 ? to : from + j * (to - from) / (count - 1));
  }

  private static Grid repeated(Grid a, double[] times) {
    Grid.cells(a.rows * times[0], a.columns * times[1]);
    int rows = (int) (a.rows * times[0]);
    return a.pick(
        rows, (int) (a.columns * times[1]), k -> k / rows % a.columns * a.rows + k % rows % a.rows);
  }

  private static Grid reshaped(Call c, Grid a) {
    int free = c.count() < 3 ? -1 : c.grid(1).size() == 0 ? 0 : c.grid(2).size() == 0 ? 1 : -1;
    double[] shape = free < 0 ? shape(c, 1) : new double[] {c.number(2 - free), c.number(2 - free)};
    if (free >= 0) {
      shape[free] = a.size() / shape[free];
    }
    if (Grid.cells(shape[0], shape[1]) != a.size()) {
      throw NotUnderstood.error("reshape cannot change the number of cells");
    }
    return a.pick((int) shape[0], (int) shape[1], k -> k);
  }

  private static Grid diagonal(Call c, Matrix a) {
    if (c.number(1, 0) != 0) {
      throw c.unsupported();
    }
    Grid.cells(a.isVector() ? a.size() : 1, a.isVector() ? a.size() : 1);
    return a.isVector()
        ? a.pick(a.size(), a.size(), k -> k % (a.size() + 1) == 0 ? k / a.size() : -1)
        : a.pick(Math.min(a.rows, a.columns), a.size() == 0 ? 0 : 1, k -> k * (a.rows + 1));
  }

  private static Matrix kronecker(Matrix a, Matrix b) {
    return Matrix.of(
        (double) a.rows * b.rows,
        (double) a.columns * b.columns,
        (i, j) -> a.get(i / b.rows, j / b.columns) * b.get(i % b.rows, j % b.columns));
  }
}
