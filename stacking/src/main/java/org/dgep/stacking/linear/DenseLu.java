package org.dgep.stacking.linear;

import java.util.Arrays;
import org.dgep.stacking.util.Parallel;
import org.dgep.stacking.util.Vectors;

/**
 * Partial LU of a dense block, in place, with row pivoting among the pivot rows. Each row is an
 * array of its own and the inner loops share one index, which is what the JIT can vectorise.
 */
final class DenseLu {
  private static final double SINGULAR = 1e-14;

  final double[][] rows;
  private final int pivots;
  private final int[] swaps;

  /** The same factors by columns, if {@link #isByColumns}. */
  private double[][] columns = {};

  private boolean isByColumns;

  DenseLu(int pivots, int height, int width) {
    this.pivots = pivots;
    rows = new double[height][width];
    swaps = new int[pivots];
  }

  /** Leaves the Schur complement in the rows and columns beyond the pivots; false if singular. */
  boolean factor() {
    isByColumns = false;
    int panel = pivots > 400 ? 32 : 8;
    for (int first = 0; first < pivots; first += panel) {
      int from = first;
      int end = Math.min(pivots, first + panel);
      if (!factorPanel(from, end)) {
        return false;
      }
      for (int i = from + 1; i < end; i++) {
        update(rows[i], from, i, end);
      }
      int below = rows.length - end;
      Parallel.forRanges(
          below,
          (long) below * (rows[0].length - end) * panel / 4,
          (lo, hi) -> {
            for (int i = lo; i < hi; i++) {
              update(rows[end + i], from, end, end);
            }
          });
    }
    return true;
  }

  /** For factors that many periods use: sums along rows do not vectorise, and columns do. */
  void transpose() {
    if (isByColumns) {
      return;
    }
    if (columns.length == 0) {
      columns = new double[rows[0].length][];
      Arrays.setAll(columns, j -> new double[j < pivots ? rows.length : pivots]);
    }
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < (i < pivots ? columns.length : pivots); j++) {
        columns[j][i] = rows[i][j];
      }
    }
    isByColumns = true;
  }

  /** Applies the inverse of L to {@code y}, which has a cell for each row. */
  void forward(double[] y) {
    for (int k = 0; k < pivots; k++) {
      double moved = y[k];
      y[k] = y[swaps[k]];
      y[swaps[k]] = moved;
    }
    if (isByColumns) {
      forwardByColumns(y);
      return;
    }
    int i = 0;
    for (; i + 4 <= rows.length; i += 4) {
      int known = Math.min(i, pivots);
      subtractFourRows(i, y, 0, known);
      for (int k = i + 1; k < i + 4; k++) {
        subtractRow(k, y, known, Math.min(k, pivots));
      }
    }
    for (; i < rows.length; i++) {
      subtractRow(i, y, 0, Math.min(i, pivots));
    }
  }

  /** Applies the inverse of U to {@code x}, whose cells beyond the pivots are already known. */
  void backward(double[] x) {
    if (isByColumns) {
      backwardByColumns(x);
      return;
    }
    int width = rows[0].length;
    for (int end = pivots; end > 0; end -= 4) {
      if (end >= 4) {
        subtractFourRows(end - 4, x, end, width);
      }
      for (int i = end - 1; i >= Math.max(0, end - 4); i--) {
        subtractRow(i, x, i + 1, end >= 4 ? end : width);
        x[i] /= rows[i][i];
      }
    }
  }

  private void forwardByColumns(double[] y) {
    for (int first = 0; first < pivots; first += 4) {
      int end = Math.min(pivots, first + 4);
      for (int i = first + 1; i < end; i++) {
        subtractRow(i, y, first, i);
      }
      subtractColumns(y, first, end, end, rows.length);
    }
  }

  private void backwardByColumns(double[] x) {
    for (int first = pivots; first < columns.length; first += 4) {
      subtractColumns(x, first, Math.min(columns.length, first + 4), 0, pivots);
    }
    for (int end = pivots; end > 0; end -= 4) {
      int first = Math.max(0, end - 4);
      for (int i = end - 1; i >= first; i--) {
        subtractRow(i, x, i + 1, end);
        x[i] /= rows[i][i];
      }
      subtractColumns(x, first, end, 0, first);
    }
  }

  /** Takes up to four columns, each times its own cell of x, from the cells in a range. */
  private void subtractColumns(double[] x, int first, int end, int from, int to) {
    int b = Math.min(first + 1, end - 1);
    int c = Math.min(first + 2, end - 1);
    int d = Math.min(first + 3, end - 1);
    subtractFour(
        x,
        from,
        to,
        x[first],
        columns[first],
        b > first ? x[b] : 0,
        columns[b],
        c > b ? x[c] : 0,
        columns[c],
        d > c ? x[d] : 0,
        columns[d]);
  }

  private void subtractRow(int i, double[] x, int from, int to) {
    double[] row = rows[i];
    double sum = x[i];
    for (int j = from; j < to; j++) {
      sum -= row[j] * x[j];
    }
    x[i] = sum;
  }

  /** Four rows at once share each load of x, and none waits for its last addition. */
  private void subtractFourRows(int first, double[] x, int from, int to) {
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
    x[first] -= sumA;
    x[first + 1] -= sumB;
    x[first + 2] -= sumC;
    x[first + 3] -= sumD;
  }

  private boolean factorPanel(int first, int end) {
    for (int k = first; k < end; k++) {
      int best = k;
      for (int i = k + 1; i < pivots; i++) {
        if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) {
          best = i;
        }
      }
      double[] pivotRow = rows[best];
      if (!(Math.abs(pivotRow[k]) > SINGULAR)) {
        return false;
      }
      swaps[k] = best;
      rows[best] = rows[k];
      rows[k] = pivotRow;
      double inverse = 1 / pivotRow[k];
      for (int i = k + 1; i < rows.length; i++) {
        double[] row = rows[i];
        double multiplier = row[k] * inverse;
        row[k] = multiplier;
        for (int j = k + 1; j < end && multiplier != 0; j++) {
          row[j] -= multiplier * pivotRow[j];
        }
      }
    }
    return true;
  }

  /**
   * Subtracts the pivot rows from {@code first} to {@code last}, in the columns from {@code start}.
   */
  private void update(double[] row, int first, int last, int start) {
    int k = first;
    for (; k + 4 <= last; k += 4) {
      if (row[k] != 0 || row[k + 1] != 0 || row[k + 2] != 0 || row[k + 3] != 0) {
        subtractFour(
            row,
            start,
            row.length,
            row[k],
            rows[k],
            row[k + 1],
            rows[k + 1],
            row[k + 2],
            rows[k + 2],
            row[k + 3],
            rows[k + 3]);
      }
    }
    for (; k < last; k++) {
      Vectors.addMultiple(row, -row[k], rows[k], start);
    }
  }

  private static void subtractFour(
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
