package org.dgep.stacking.secondorder;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A symmetric matrix whose rows each start somewhere left of the diagonal, and its Cholesky factor.
 */
final class Skyline {
  private final int[] first;
  private final double[][] rows;

  /** {@code first} is the first column of each row. */
  Skyline(int[] first) {
    this.first = first;
    rows = new double[first.length][];
    Arrays.setAll(rows, i -> new double[i - first[i] + 1]);
  }

  /** The multiply-adds that factorising would take, at most. */
  static double work(int[] first) {
    return IntStream.range(0, first.length).mapToDouble(i -> Math.pow(i - first[i], 2) / 2).sum();
  }

  /** Adds to an entry on or below the diagonal, and ignores one above it. */
  void add(int row, int column, double value) {
    if (column <= row) {
      rows[row][column - first[row]] += value;
    }
  }

  /**
   * Factorises in place. A row whose pivot is not above {@code least} is left out.
   *
   * @return how many were left out, counted up to {@code limit}
   */
  int factor(double least, int limit) {
    int dropped = 0;
    for (int i = 0; i < rows.length && dropped < limit; i++) {
      double[] row = rows[i];
      for (int j = first[i]; j <= i; j++) {
        int from = Math.max(first[i], first[j]);
        double sum =
            row[j - first[i]] - dot(row, from - first[i], rows[j], from - first[j], j - from);
        // The diagonal holds the pivot's inverse, and 0 for a row that is left out.
        row[j - first[i]] =
            j < i ? sum * rows[j][j - first[j]] : sum > least ? 1 / Math.sqrt(sum) : 0;
      }
      dropped += row[i - first[i]] == 0 ? 1 : 0;
    }
    return dropped;
  }

  void solve(double[] x) {
    for (int i = 0; i < rows.length; i++) {
      x[i] = (x[i] - dot(rows[i], 0, x, first[i], i - first[i])) * rows[i][i - first[i]];
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      x[i] *= rows[i][i - first[i]];
      for (int j = first[i]; j < i; j++) {
        x[j] -= rows[i][j - first[i]] * x[i];
      }
    }
  }

  private static double dot(double[] a, int from, double[] b, int start, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += a[from + k] * b[start + k];
    }
    return sum;
  }
}
