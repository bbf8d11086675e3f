package org.dgep.stacking.linear;

import org.dgep.stacking.util.Parallel;
import org.dgep.stacking.util.Vectors;

/**
 * A dense matrix that multiplies vectors. One that does so very often is copied by columns, since
 * sums along rows do not vectorise.
 */
final class Multiplier {
  static final Multiplier NONE = new Multiplier(new double[0][], false);

  private final double[][] rows;
  private final double[][] columns;

  /** The rows must not change afterwards. */
  Multiplier(double[][] rows, boolean isUsedOften) {
    this.rows = rows;
    columns = new double[isUsedOften && rows.length > 0 ? rows[0].length : 0][rows.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        columns[j][i] = rows[i][j];
      }
    }
  }

  /** {@code y += factor a x}. */
  void addProduct(double[] y, double factor, double[] x) {
    if (columns.length == 0) {
      Dense.addProduct(y, factor, rows, x);
      return;
    }
    double[] weights = x.clone();
    Vectors.scale(weights, -factor);
    Parallel.forRanges(
        rows.length,
        (long) rows.length * x.length / 4,
        (from, to) -> Dense.subtractRows(y, from, to, weights, columns, 0, x.length));
  }
}
