package org.dgep.stacking.matrix;

import java.util.Arrays;

/** A square matrix in compressed rows. The arrays are shared, not copied. */
public final class SparseRows {
  public final int[] rowStart;
  public final int[] columns;
  public final double[] values;

  public SparseRows(int[] rowStart, int[] columns, double[] values) {
    this.rowStart = rowStart;
    this.columns = columns;
    this.values = values;
  }

  public int size() {
    return rowStart.length - 1;
  }

  public SparseRows transpose() {
    int[] start = new int[rowStart.length];
    for (int column : columns) {
      start[column + 1]++;
    }
    Arrays.parallelPrefix(start, Integer::sum);
    SparseRows result =
        new SparseRows(start.clone(), new int[columns.length], new double[values.length]);
    for (int i = 0; i < size(); i++) {
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        result.columns[start[columns[k]]] = i;
        result.values[start[columns[k]]++] = values[k];
      }
    }
    return result;
  }
}
