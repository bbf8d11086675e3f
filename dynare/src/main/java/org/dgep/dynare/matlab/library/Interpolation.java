package org.dgep.dynare.matlab.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;

/** {@code interp1} and its kin. Where MATLAB and Octave differ, this follows Octave and warns. */
final class Interpolation {
  static final String NAMES = "3: pchip spline 5: interp1";

  private Interpolation() {}

  static Value call(Call c) {
    if (!c.name.equals("interp1")) {
      return c.count() == 3 && c.matrix(1).isVector()
          ? interpolate(c, c.matrix(0), c.matrix(1), c.matrix(2), c.name, Optional.empty())
          : c.site.unknown("this form of " + c.name + " is not evaluated");
    }
    int arrays = c.count() > 2 && !c.get(2).isText() ? 3 : 2;
    Matrix y = c.matrix(arrays - 2);
    Matrix x = arrays == 3 ? c.matrix(0) : Matrix.range(1, 1, y.isVector() ? y.size() : y.rows);
    Matrix at = c.matrix(arrays - 1);
    String method = "linear";
    Optional<Double> fill = Optional.of(Double.NaN);
    for (int k = arrays; k < c.count(); k++) {
      if (c.grid(k).size() > 0 && !c.get(k).isText()) {
        fill = Optional.of(c.number(k));
      } else if (c.text(k).equalsIgnoreCase("extrap")) {
        fill = Optional.empty();
      } else if (!c.text(k).isEmpty()) {
        method = c.text(k).toLowerCase(Locale.ROOT).replace("cubic", "pchip");
      }
    }
    Matrix result = interpolate(c, x, y, at, method, fill);
    if (method.matches("pchip|spline")
        && c.count() == arrays + 1
        && Arrays.stream(result.values).anyMatch(Double::isNaN)) {
      c.site.warn(
          "interp1 gives NaN outside its points, as in Octave; MATLAB would extrapolate. Add 'extrap' or a value.");
    }
    return result;
  }

  /** Without a value to fill in, it extrapolates. */
  private static Matrix interpolate(
      Call c, Matrix points, Matrix values, Matrix at, String method, Optional<Double> fill) {
    int n = points.size();
    Matrix table = values.isVector() ? Matrix.column(values.values) : values;
    if (!points.isVector() || table.rows != n || n < 2) {
      throw new NotUnderstood(c.name + " needs two points or more, and a value or a row for each");
    }
    if (table.columns > 1 && !at.isVector()) {
      throw c.unsupported();
    }
    c.budget.steps((double) (n + at.size()) * table.columns);
    // Octave takes 'previous' and 'next' along descending points, which is to mirror them.
    boolean descends = IntStream.range(1, n).allMatch(k -> points.values[k] < points.values[k - 1]);
    double sign = descends ? -1 : 1;
    if (descends && method.matches("previous|next")) {
      c.site.warn(
          "interp1 takes '"
              + method
              + "' in the order of its descending points, as in Octave; MATLAB would sort them.");
    }
    int[] order = Searches.order(n, Comparator.comparingDouble(k -> sign * points.values[k]));
    double[] x = Arrays.stream(order).mapToDouble(k -> sign * points.values[k] + 0.0).toArray();
    if (!Double.isFinite(x[n - 1] - x[0])
        || IntStream.range(1, n).anyMatch(k -> x[k] == x[k - 1])) {
      throw new NotUnderstood("the points of " + c.name + " must be finite, and differ");
    }
    List<DoubleUnaryOperator> curves = new ArrayList<>();
    for (int j = 0; j < table.columns; j++) {
      int column = j;
      double[] y = Arrays.stream(order).mapToDouble(k -> table.get(k, column)).toArray();
      DoubleUnaryOperator curve = new Curve(x, y).by(method);
      curves.add(
          given -> {
            double u = sign * given + 0.0;
            return (u >= x[0] && u <= x[n - 1]) || (fill.isEmpty() && !Double.isNaN(u))
                ? curve.applyAsDouble(u)
                : fill.orElse(Double.NaN);
          });
    }
    return table.columns == 1
        ? at.map(curves.get(0))
        : Matrix.of(at.size(), table.columns, (i, j) -> curves.get(j).applyAsDouble(at.values[i]));
  }
}
