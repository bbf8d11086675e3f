package org.dgep.stacking.linear;

import java.util.Arrays;
import org.dgep.stacking.util.Vectors;

/**
 * Partial LU of a dense block, in place, with row pivoting among the pivot rows. Each row is an
 * array of its own and the inner loops share one index, which is what the JIT can vectorise.
 */
final class DenseLu {
  private static final double SINGULAR = 1e-14;

  /** Near the root of the rounding unit, a perturbation's own error matches what it magnifies. */
  private static final double PERTURBATION = 1e-8;

  private static final double NOISE = 1e-11;
  private static final int BLOCK = 96;

  final double[][] rows;
  private final int pivots;
  private final int[] swaps;

  /** The same factors by columns, if {@link #isByColumns}. */
  private double[][] columns = {};

  private boolean isByColumns;
  private boolean isPerturbed;

  DenseLu(int pivots, int height, int width) {
    this.pivots = pivots;
    rows = new double[height][width];
    swaps = new int[pivots];
  }

  /** Leaves the Schur complement in the rows and columns beyond the pivots; false if singular. */
  boolean factor() {
    return factor(false);
  }

  /** With {@code perturbs}, a column without a pivot is changed slightly, so that it has one. */
  boolean factor(boolean perturbs) {
    isByColumns = false;
    isPerturbed = false;
    int panel = pivots > 400 ? 32 : 8;
    for (int first = 0; first < pivots; first += panel) {
      int from = first;
      int end = Math.min(pivots, first + panel);
      if (!factorPanel(from, end, perturbs)) {
        return false;
      }
      for (int i = from + 1; i < end; i++) {
        Dense.subtractRows(rows[i], end, rows[i].length, rows[i], rows, from, i);
      }
      Dense.subtractProduct(
          rows, rows, rows, new Dense.Span(end, rows.length), new Dense.Span(from, end), end);
    }
    return true;
  }

  boolean isPerturbed() {
    return isPerturbed;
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
      Dense.addFourRows(y, i, -1, rows, y, 0, known);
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
        Dense.addFourRows(x, end - 4, -1, rows, x, end, width);
      }
      for (int i = end - 1; i >= Math.max(0, end - 4); i--) {
        subtractRow(i, x, i + 1, end >= 4 ? end : width);
        x[i] /= rows[i][i];
      }
    }
  }

  /** Solves a square block for many right sides in place. Each array is one row of them all. */
  void solve(double[][] sides) {
    for (int k = 0; k < pivots; k++) {
      double[] moved = sides[k];
      sides[k] = sides[swaps[k]];
      sides[swaps[k]] = moved;
    }
    for (int first = 0; first < pivots; first += BLOCK) {
      Dense.Span block = new Dense.Span(first, Math.min(pivots, first + BLOCK));
      Dense.subtractProduct(sides, rows, sides, block, new Dense.Span(0, first), 0);
      for (int i = first + 1; i < block.end(); i++) {
        Dense.subtractRows(sides[i], 0, sides[i].length, rows[i], sides, first, i);
      }
    }
    for (int end = pivots; end > 0; end -= BLOCK) {
      Dense.Span block = new Dense.Span(Math.max(0, end - BLOCK), end);
      Dense.subtractProduct(sides, rows, sides, block, new Dense.Span(end, pivots), 0);
      for (int i = end - 1; i >= block.first(); i--) {
        Dense.subtractRows(sides[i], 0, sides[i].length, rows[i], sides, i + 1, end);
        Vectors.scale(sides[i], 1 / rows[i][i]);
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
    Dense.subtractFour(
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

  private int largestIn(int k) {
    int best = k;
    for (int i = k + 1; i < pivots; i++) {
      if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) {
        best = i;
      }
    }
    return best;
  }

  /** In every row and by irregular amounts, so that it mends whichever rows were dependent. */
  private void perturb(int k) {
    for (int i = k; i < pivots; i++) {
      rows[i][k] += PERTURBATION * Math.cos(i - k);
    }
    isPerturbed = true;
  }

  private boolean factorPanel(int first, int end, boolean perturbs) {
    for (int k = first; k < end; k++) {
      int best = largestIn(k);
      if (perturbs && Math.abs(rows[best][k]) < NOISE) {
        perturb(k);
        best = largestIn(k);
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
}
