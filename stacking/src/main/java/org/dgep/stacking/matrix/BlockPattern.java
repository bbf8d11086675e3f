package org.dgep.stacking.matrix;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where one period's equations have derivatives, by rows. With n unknowns in a period, a column is
 * {@code shift * n + unknown}, for shifts -1, 0 and 1. Columns ascend within a row.
 */
public final class BlockPattern {
  public final int size;
  public final int[] rowStart;
  public final int[] columns;

  /** The row of each entry. */
  public final int[] rows;

  private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();
  private final int[] unknowns;
  private volatile @Nullable Columns byUnknown;

  /** The entries of each unknown, at any shift, and their rows. */
  public static final class Columns {
    public final int[] start;
    public final int[] entries;
    public final int[] rows;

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

  public BlockPattern(int[] rowStart, int[] columns) {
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

  public int entries() {
    return columns.length;
  }

  public int shift(int entry) {
    return Math.floorDiv(columns[entry], size);
  }

  public int unknown(int entry) {
    return unknowns[entry];
  }

  public int find(int row, int column) {
    return Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
  }

  public Columns byUnknown() {
    Columns found = byUnknown;
    if (found == null) {
      found = new Columns(this);
      byUnknown = found;
    }
    return found;
  }

  /** What a solver derives from this pattern once, and shares between all its solves. */
  public <T> T derived(Class<T> type, Supplier<T> derive) {
    return type.cast(derived.computeIfAbsent(type, unused -> derive.get()));
  }
}
