package org.dgep.stacking;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where one period's equations have derivatives, by rows. With n unknowns in a period, a column is
 * {@code shift * n + unknown}, for shifts -1, 0 and 1. Columns ascend within a row.
 */
final class BlockPattern {
  final int size;
  final int[] rowStart;
  final int[] columns;

  /** The row of each entry. */
  final int[] rows;

  final PlanCache cache = new PlanCache();
  private final int[] unknowns;
  private volatile @Nullable Columns byUnknown;

  /** The entries of each unknown, at any shift, and their rows. */
  static final class Columns {
    final int[] start;
    final int[] entries;
    final int[] rows;

    private Columns(BlockPattern pattern) {
      start = new int[pattern.size + 1];
      entries = new int[pattern.entries()];
      rows = new int[entries.length];
      for (int unknown : pattern.unknowns) {
        start[unknown + 1]++;
      }
      for (int j = 0; j < pattern.size; j++) {
        start[j + 1] += start[j];
      }
      int[] next = start.clone();
      for (int i = 0; i < pattern.size; i++) {
        for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
          rows[next[pattern.unknown(k)]] = i;
          entries[next[pattern.unknown(k)]++] = k;
        }
      }
    }
  }

  BlockPattern(int[] rowStart, int[] columns) {
    this.size = rowStart.length - 1;
    this.rowStart = rowStart;
    this.columns = columns;
    rows = new int[columns.length];
    for (int i = 0; i < size; i++) {
      Arrays.fill(rows, rowStart[i], rowStart[i + 1], i);
    }
    unknowns = new int[columns.length];
    for (int k = 0; k < columns.length; k++) {
      unknowns[k] = Math.floorMod(columns[k], size);
    }
  }

  int entries() {
    return columns.length;
  }

  int shift(int entry) {
    return Math.floorDiv(columns[entry], size);
  }

  int unknown(int entry) {
    return unknowns[entry];
  }

  int find(int row, int column) {
    return Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
  }

  Columns byUnknown() {
    Columns found = byUnknown;
    if (found == null) {
      found = new Columns(this);
      byUnknown = found;
    }
    return found;
  }
}
