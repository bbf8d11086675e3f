package org.dgep.stacking.linear;

import org.dgep.stacking.util.Parallel;
import org.dgep.stacking.util.Vectors;

/** Products of dense matrices, each held as an array of rows. */
final class Dense {
  /** A block of the right factor, of these many rows and columns, stays in the cache. */
  private static final int DEPTH = 32;

  private static final int WIDTH = 768;

  /** The indices from {@code first} up to but not including {@code end}. */
  record Span(int first, int end) {}

  private Dense() {}

  /** {@code c -= a b}. */
  static void subtractProduct(double[][] c, double[][] a, double[][] b) {
    subtractProduct(c, a, b, new Span(0, c.length), new Span(0, b.length), 0);
  }

  /** {@code y += factor a x}. */
  static void addProduct(double[] y, double factor, double[][] a, double[] x) {
    Parallel.forRanges(
        a.length,
        (long) a.length * x.length,
        (from, to) -> {
          int i = from;
          for (; i + 4 <= to; i += 4) {
            addFourRows(y, i, factor, a, x, 0, x.length);
          }
          for (; i < to; i++) {
            y[i] += factor * Vectors.dot(a[i], x, 0, x.length);
          }
        });
  }

  /** The same for some rows of c, some terms of the sum, and the columns from {@code start}. */
  static void subtractProduct(
      double[][] c, double[][] a, double[][] b, Span rows, Span terms, int start) {
    int height = rows.end - rows.first;
    int width = height == 0 ? 0 : c[rows.first].length;
    Parallel.forRanges(
        height,
        (long) height * (width - start) * (terms.end - terms.first) / 4,
        (from, to) -> {
          for (int left = start; left < width; left += WIDTH) {
            for (int k = terms.first; k < terms.end; k += DEPTH) {
              for (int i = rows.first + from; i < rows.first + to; i++) {
                subtractRows(
                    c[i],
                    left,
                    Math.min(width, left + WIDTH),
                    a[i],
                    b,
                    k,
                    Math.min(terms.end, k + DEPTH));
              }
            }
          }
        });
  }

  /** Takes the rows from {@code first} up to {@code last}, each times its weight, from a range. */
  static void subtractRows(
      double[] row, int start, int end, double[] weights, double[][] rows, int first, int last) {
    int k = first;
    for (; k + 4 <= last; k += 4) {
      if (weights[k] != 0 || weights[k + 1] != 0 || weights[k + 2] != 0 || weights[k + 3] != 0) {
        subtractFour(
            row,
            start,
            end,
            weights[k],
            rows[k],
            weights[k + 1],
            rows[k + 1],
            weights[k + 2],
            rows[k + 2],
            weights[k + 3],
            rows[k + 3]);
      }
    }
    for (; k < last; k++) {
      subtractOne(row, start, end, weights[k], rows[k]);
    }
  }

  /** Four rows at once share each load of x, and none waits for its last addition. */
  static void addFourRows(
      double[] y, int first, double factor, double[][] rows, double[] x, int from, int to) {
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
    double sumA = 0;
    double sumB = 0;
    double sumC = 0;
    double sumD = 0;
    for (int j = from; j < to; j++) {
      sumA += a[j] * x[j];
      sumB += b[j] * x[j];
      sumC += c[j] * x[j];
      sumD += d[j] * x[j];
    }
    y[first] += factor * sumA;
    y[first + 1] += factor * sumB;
    y[first + 2] += factor * sumC;
    y[first + 3] += factor * sumD;
  }

  private static void subtractOne(double[] row, int start, int end, double a, double[] u) {
    for (int j = start; j < end; j++) {
      row[j] -= a * u[j];
    }
  }

  static void subtractFour(
      double[] row,
      int start,
      int end,
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] w,
      double d,
      double[] z) {
    for (int j = start; j < end; j++) {
      row[j] -= (a * u[j] + b * v[j]) + (c * w[j] + d * z[j]);
    }
  }
}
