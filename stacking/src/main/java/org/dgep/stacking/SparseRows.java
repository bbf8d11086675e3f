package org.dgep.stacking;

/** A square matrix in compressed rows. The arrays are shared, not copied. */
public final class SparseRows {
  public final int[] rowStart;
  public final int[] columns;
  public final double[] values;

  SparseRows(int[] rowStart, int[] columns, double[] values) {
    this.rowStart = rowStart;
    this.columns = columns;
    this.values = values;
  }

  public int size() {
    return rowStart.length - 1;
  }
}
