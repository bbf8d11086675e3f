package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.dgep.dynare.matlab.value.NotUnderstood;

/** The curves through ascending points. Hipparchus has neither of MATLAB's two cubics. */
final class Curve {
  private final double[] x;
  private final double[] y;
  private final int last;

  Curve(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    last = x.length - 1;
  }

  DoubleUnaryOperator by(String method) {
    return switch (method) {
      case "linear" -> u -> y[piece(u)] + (u - x[piece(u)]) * slope(piece(u));
      case "nearest" -> u -> y[piece(u) + (u >= (x[piece(u)] + x[piece(u) + 1]) / 2 ? 1 : 0)];
      case "previous" -> u -> y[u >= x[last] ? last : piece(u)];
      case "next" -> u -> y[piece(u) + (u > x[piece(u)] ? 1 : 0)];
      case "pchip", "spline" -> {
        if (!Arrays.stream(y).allMatch(Double::isFinite)) {
          throw new NotUnderstood("interpolation by '" + method + "' needs finite values");
        }
        yield last == 1 ? by("linear") : cubic(method.equals("pchip") ? monotone() : notAKnot());
      }
      default -> throw new NotUnderstood("interp1 has no method '" + method + "' in dgep");
    };
  }

  private int piece(double u) {
    int found = Arrays.binarySearch(x, u);
    return Math.max(0, Math.min(last - 1, found >= 0 ? found : -found - 2));
  }

  private double width(int k) {
    return x[k + 1] - x[k];
  }

  private double slope(int k) {
    return (y[k + 1] - y[k]) / width(k);
  }

  /** Hermite's, with these slopes at the points. */
  private DoubleUnaryOperator cubic(double[] d) {
    return u -> {
      int k = piece(u);
      double t = (u - x[k]) / width(k);
      double square = 3 * slope(k) - 2 * d[k] - d[k + 1];
      double cube = d[k] + d[k + 1] - 2 * slope(k);
      return u == x[last] ? y[last] : y[k] + (u - x[k]) * (d[k] + t * (square + t * cube));
    };
  }

  /** Fritsch and Butland's slopes, which overshoot nowhere. */
  private double[] monotone() {
    double[] d = new double[last + 1];
    for (int k = 1; k < last; k++) {
      double before = 2 * width(k) + width(k - 1);
      double after = width(k) + 2 * width(k - 1);
      d[k] =
          Math.signum(slope(k - 1)) * Math.signum(slope(k)) > 0
              ? (before + after) / (before / slope(k - 1) + after / slope(k))
              : 0;
    }
    d[0] = monotoneEnd(0, 1);
    d[last] = monotoneEnd(last - 1, last - 2);
    return d;
  }

  private double monotoneEnd(int outer, int inner) {
    double share = parabolaEnd(outer, inner) / slope(outer);
    return slope(outer) == 0 ? 0 : slope(outer) * Math.max(0, Math.min(3, share));
  }

  /** The slope at an end, of the parabola through the three points nearest to it. */
  private double parabolaEnd(int outer, int inner) {
    return slope(outer)
        + (slope(outer) - slope(inner)) * width(outer) / (width(outer) + width(inner));
  }

  /** The spline's slopes: one cubic spans the first two pieces, and one the last two. */
  private double[] notAKnot() {
    if (last == 2) {
      double first = parabolaEnd(0, 1);
      return new double[] {first, 2 * slope(0) - first, parabolaEnd(1, 0)};
    }
    double[] above = new double[last + 1];
    double[] d = new double[last + 1];
    above[0] = (width(0) + width(1)) / width(1);
    d[0] = splineEnd(0, 1) / width(1);
    for (int k = 1; k < last; k++) {
      double pivot = 2 * (width(k - 1) + width(k)) - width(k) * above[k - 1];
      double right = 3 * (width(k) * slope(k - 1) + width(k - 1) * slope(k));
      above[k] = width(k - 1) / pivot;
      d[k] = (right - width(k) * d[k - 1]) / pivot;
    }
    double below = width(last - 1) + width(last - 2);
    d[last] =
        (splineEnd(last - 1, last - 2) - below * d[last - 1])
            / (width(last - 2) - below * above[last - 1]);
    for (int k = last - 1; k >= 0; k--) {
      d[k] -= above[k] * d[k + 1];
    }
    return d;
  }

  private double splineEnd(int outer, int inner) {
    double a = width(outer);
    double b = width(inner);
    return ((3 * a + 2 * b) * b * slope(outer) + a * a * slope(inner)) / (a + b);
  }
}
