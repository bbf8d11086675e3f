package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Operators;
import org.dgep.dynare.matlab.value.Value;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** Functions along the columns or rows of a matrix, and of the whole. */
final class Reductions {
  static final String NAMES =
      "1: nnz trace det inv std var 2: sum prod cumsum cumprod mean median any all norm dot 3: max min diff sort filter";

  private Reductions() {}

  static Value call(Call c) {
    Matrix a = c.name.equals("sort") && c.get(0) instanceof CellArray ? Matrix.EMPTY : c.matrix(0);
    return switch (c.name) {
      case "sum" -> reduce(c, 1, Reductions::sum);
      case "prod" -> reduce(c, 1, x -> Arrays.stream(x).reduce(1, (p, q) -> p * q));
      case "mean" -> reduce(c, 1, x -> sum(x) / x.length);
      case "median" -> {
        if (a.kind != Matrix.Kind.NUMBER) {
          throw c.unsupported();
        }
        yield reduce(c, 1, Reductions::median);
      }
      case "var" -> reduce(c, 1, Reductions::variance);
      case "std" -> reduce(c, 1, x -> Math.sqrt(variance(x)));
      case "any" ->
          reduce(c, 1, x -> Arrays.stream(x).anyMatch(Matrix::truth) ? 1 : 0)
              .as(Matrix.Kind.LOGICAL);
      case "all" ->
          reduce(c, 1, x -> Arrays.stream(x).allMatch(value -> value != 0) ? 1 : 0)
              .as(Matrix.Kind.LOGICAL);
      case "cumsum" -> along(a, isDown(c, 1), x -> running(x, Double::sum));
      case "cumprod" -> along(a, isDown(c, 1), x -> running(x, (p, q) -> p * q));
      case "max", "min" -> extreme(c, c.name.equals("max") ? 1 : -1);
      case "diff" -> differences(c);
      case "sort" -> c.get(0) instanceof CellArray ? Searches.sortTexts(c) : sort(c);
      case "nnz" -> Matrix.of(Arrays.stream(a.values).filter(x -> x != 0).toArray().length);
      case "dot" ->
          Matrix.of(
              sum(
                  Matrix.column(vector(c, 0))
                      .zip(Matrix.column(vector(c, 1)), (x, y) -> x * y)
                      .values));
      case "norm" -> Matrix.of(norm(c));
      case "filter" -> filter(c);
      default -> ofSquare(c, a);
    };
  }

  private static Value ofSquare(Call c, Matrix a) {
    if (a.rows != a.columns || a.size() == 0) {
      throw c.unsupported();
    }
    c.budget.cells((double) a.size() * a.rows);
    return c.name.equals("inv")
        ? Operators.solve(a, Operators.identity(a.rows, a.rows), c.budget)
        : Matrix.of(
            c.name.equals("det")
                ? CommonOps_DDRM.det(Operators.dense(a))
                : CommonOps_DDRM.trace(Operators.dense(a)));
  }

  /** Whether it works down the columns, as the argument at this place says or else the shape. */
  private static boolean isDown(Call c, int place) {
    double dimension = c.number(place, c.matrix(0).rows == 1 ? 2 : 1);
    if (dimension != 1 && dimension != 2) {
      throw c.unsupported();
    }
    return dimension == 1;
  }

  private static Matrix reduce(Call c, int place, ToDoubleFunction<double[]> function) {
    Matrix a = c.matrix(0);
    boolean isWhole =
        c.count() > place
            ? c.get(place).isText() && c.option(place, "all").equals("all")
            : a.rows == 0 && a.columns == 0;
    return isWhole
        ? Matrix.of(function.applyAsDouble(a.values))
        : along(a, isDown(c, place), x -> new double[] {function.applyAsDouble(x)});
  }

  private static Matrix along(Matrix a, boolean isDown, UnaryOperator<double[]> function) {
    Matrix m = isDown ? a : a.transpose();
    double[][] lines = new double[m.columns][];
    Arrays.setAll(
        lines, j -> function.apply(Arrays.copyOfRange(m.values, j * m.rows, (j + 1) * m.rows)));
    Matrix result =
        Matrix.of(
            m.columns > 0 ? lines[0].length : function.apply(new double[m.rows]).length,
            m.columns,
            (i, j) -> lines[j][i]);
    return isDown ? result : result.transpose();
  }

  /** In order and without compensation, as MATLAB's. */
  private static double sum(double[] x) {
    return Arrays.stream(x).reduce(0, Double::sum);
  }

  private static double[] running(double[] x, DoubleBinaryOperator step) {
    for (int k = 1; k < x.length; k++) {
      x[k] = step.applyAsDouble(x[k - 1], x[k]);
    }
    return x;
  }

  private static double median(double[] x) {
    double[] sorted = Arrays.stream(x).sorted().toArray();
    return x.length == 0 || Double.isNaN(sorted[x.length - 1])
        ? Double.NaN
        : (sorted[(x.length - 1) / 2] + sorted[x.length / 2]) / 2;
  }

  private static double variance(double[] x) {
    double mean = sum(x) / x.length;
    return x.length == 0
        ? Double.NaN
        : sum(Arrays.stream(x).map(value -> (value - mean) * (value - mean)).toArray())
            / Math.max(1, x.length - 1);
  }

  /** Not a number is passed over. */
  private static Value extreme(Call c, int sign) {
    if (c.count() == 2) {
      return c.matrix(0).zip(c.matrix(1), (x, y) -> Double.isNaN(x) || sign * y > sign * x ? y : x);
    }
    if (c.matrix(0).size() == 0) {
      return c.results(Matrix.EMPTY, Matrix.EMPTY);
    }
    ToIntFunction<double[]> best =
        x ->
            IntStream.range(0, x.length)
                .reduce(
                    0,
                    (i, j) ->
                        (Double.isNaN(x[i]) && !Double.isNaN(x[j])) || sign * x[j] > sign * x[i]
                            ? j
                            : i);
    Matrix values = reduce(c, 2, x -> x[best.applyAsInt(x)]);
    return c.results(
        c.matrix(0).kind == Matrix.Kind.LOGICAL ? values.as(Matrix.Kind.LOGICAL) : values,
        reduce(c, 2, x -> best.applyAsInt(x) + 1));
  }

  private static Matrix differences(Call c) {
    if (c.number(1, 1) != 1) {
      throw c.unsupported();
    }
    return c.matrix(0).size() <= 1
        ? Matrix.EMPTY
        : along(
            c.matrix(0),
            isDown(c, 2),
            x -> IntStream.range(1, x.length).mapToDouble(k -> x[k] - x[k - 1]).toArray());
  }

  private static Value sort(Call c) {
    int last = c.count() - 1;
    boolean hasOrder = last > 0 && c.get(last).isText();
    boolean isDescending = hasOrder && c.option(last, "ascend", "descend").equals("descend");
    boolean isDown = isDown(c, hasOrder && last == 1 ? 2 : 1);
    c.budget.steps(2.0 * c.matrix(0).size());
    Function<double[], IntStream> order =
        x ->
            IntStream.range(0, x.length)
                .boxed()
                .sorted((i, j) -> (isDescending ? -1 : 1) * Double.compare(x[i] + 0.0, x[j] + 0.0))
                .mapToInt(k -> k);
    return c.results(
        along(c.matrix(0), isDown, x -> order.apply(x).mapToDouble(k -> x[k]).toArray())
            .as(c.matrix(0).kind),
        along(c.matrix(0), isDown, x -> order.apply(x).mapToDouble(k -> k + 1).toArray()));
  }

  private static double norm(Call c) {
    Matrix a = c.matrix(0);
    String name = c.count() > 1 && c.get(1).isText() ? c.option(1, "fro", "inf", "Inf") : "";
    double p = name.isEmpty() ? c.number(1, 2) : name.equals("fro") ? 2 : Double.POSITIVE_INFINITY;
    if (a.isVector() || a.size() == 0 || name.equals("fro")) {
      DoubleStream sizes = Arrays.stream(a.values).map(Math::abs);
      if (!(p > 0)) {
        throw c.unsupported();
      }
      return Double.isInfinite(p)
          ? sizes.max().orElse(0)
          : Math.pow(sizes.map(x -> Math.pow(x, p)).sum(), 1 / p);
    }
    if ((p != 1 && p != 2 && p != Double.POSITIVE_INFINITY)
        || !Arrays.stream(a.values).allMatch(Double::isFinite)) {
      throw c.unsupported();
    }
    c.budget.cells(10.0 * a.size() * a.columns);
    return p == 2
        ? NormOps_DDRM.inducedP2(Operators.dense(a))
        : p == 1
            ? NormOps_DDRM.inducedP1(Operators.dense(a))
            : NormOps_DDRM.inducedPInf(Operators.dense(a));
  }

  private static Matrix filter(Call c) {
    double[] b = vector(c, 0);
    double[] a = vector(c, 1);
    c.budget.cells((double) c.matrix(2).size() * (a.length + b.length));
    return along(
        c.matrix(2),
        c.matrix(2).rows != 1,
        x -> {
          double[] y = new double[x.length];
          for (int t = 0; t < x.length; t++) {
            for (int k = 0; k <= Math.min(t, Math.max(a.length, b.length)); k++) {
              y[t] +=
                  ((k < b.length ? b[k] * x[t - k] : 0)
                          - (k > 0 && k < a.length ? a[k] * y[t - k] : 0))
                      / a[0];
            }
          }
          return y;
        });
  }

  private static double[] vector(Call c, int k) {
    if (!c.matrix(k).isVector() || c.matrix(k).size() == 0) {
      throw c.unsupported();
    }
    return c.matrix(k).values;
  }
}
