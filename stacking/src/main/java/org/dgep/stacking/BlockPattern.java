package org.dgep.stacking;

import java.util.Arrays;

/**
 * Where one period's equations have derivatives, by rows. With n unknowns in a period, a column is
 * {@code shift * n + unknown}, for shifts -1, 0 and 1. Columns ascend within a row.
 */
final class BlockPattern {
  final int size;
  final int[] rowStart;
  final int[] columns;
  final PlanCache cache = new PlanCache();

  BlockPattern(int[] rowStart, int[] columns) {
    this.size = rowStart.length - 1;
    this.rowStart = rowStart;
    this.columns = columns;
  }

  int entries() {
    return columns.length;
  }

  int shift(int entry) {
    return Math.floorDiv(columns[entry], size);
  }

  int unknown(int entry) {
    return Math.floorMod(columns[entry], size);
  }

  int find(int row, int column) {
    return Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
  }
}
