package org.dgep.stacking;

/**
 * Partial LU of a dense block, in place, with row pivoting among the pivot rows. Each row is an
 * array of its own and the inner loops share one index, which is what the JIT can vectorise.
 */
final class DenseLu {
  private static final double SINGULAR = 1e-14;

  final double[][] rows;
  private final int pivots;
  private final int[] swaps;

  DenseLu(int pivots, int height, int width) {
    this.pivots = pivots;
    rows = new double[height][width];
    swaps = new int[pivots];
  }

  /** Leaves the Schur complement in the rows and columns beyond the pivots; false if singular. */
  boolean factor() {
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

  /** Applies the inverse of L to {@code y}, which has a cell for each row. */
  void forward(double[] y) {
    for (int k = 0; k < pivots; k++) {
      double moved = y[k];
      y[k] = y[swaps[k]];
      y[swaps[k]] = moved;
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
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] w,
      double d,
      double[] z) {
    for (int j = start; j < row.length; j++) {
      row[j] -= (a * u[j] + b * v[j]) + (c * w[j] + d * z[j]);
    }
  }
}
