package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.dgep.stacking.util.CountBuckets;
import org.dgep.stacking.util.IntList;
import org.dgep.stacking.util.Interrupts;

/**
 * Finds a pivot order for a front: at each step the entry that causes least fill, among those that
 * are large within their row. Entries that happen to be zero keep their place, so that the order
 * can be replayed on other values. See "The pivot order" in docs/elimination.md.
 */
final class Markowitz {
  private static final double THRESHOLD = 0.1;

  private static final int CANDIDATES = 4;
  private static final long LEAST_BUDGET = 3_000_000_000L;
  private static final long BUDGET_PER_ENTRY = 3000;

  /** In a front this large, a row with this share of all columns is bound for the dense tail. */
  private static final int LARGE = 3000;

  private static final double LONG_SHARE = 0.06;

  final IntList pivotRows = new IntList();
  final IntList pivotColumns = new IntList();

  /** For each row, the steps at which a pivot row was taken from it. */
  final IntList[] steps;

  private final int m;
  private final double noise;
  private final Row[] rows;
  private final IntList[] rowsOfColumn;
  private final int[] columnCount;
  private final CountBuckets rowBuckets;
  private final CountBuckets columnBuckets;

  /** 1 + the place of each column in the row at hand, else 0. */
  private final int[] place;

  private final int[] seenBy;
  private final long mostWork;
  private long work;
  private boolean hasRowsSetAside;
  private int visit;

  private long bestCost;
  private int bestRow;
  private int bestColumn;
  private double bestRatio;

  private static final class Row {
    int[] columns = new int[4];
    double[] values = new double[4];
    double[] multipliers = new double[4];
    int length;
    double size;
    boolean isPivot;

    /** For a row that will be no sparse pivot, a bit for each column in place of the values. */
    long[] pattern = {};

    boolean isSetAside() {
      return pattern.length > 0;
    }

    void append(int column, double value) {
      if (length == columns.length) {
        columns = Arrays.copyOf(columns, 2 * length);
        values = Arrays.copyOf(values, 2 * length);
      }
      columns[length] = column;
      values[length++] = value;
    }

    double remove(int column) {
      int k = 0;
      while (columns[k] != column) {
        k++;
      }
      double value = values[k];
      columns[k] = columns[--length];
      values[k] = values[length];
      return value;
    }
  }

  /** A row that cancels to the share {@code noise} of its size depends on the others. */
  Markowitz(Front front, double[] entries, double noise) {
    this.noise = noise;
    m = front.m;
    mostWork = Math.max(LEAST_BUDGET, BUDGET_PER_ENTRY * entries.length);
    rows = new Row[front.height()];
    Arrays.setAll(rows, i -> new Row());
    steps = IntList.array(rows.length);
    rowsOfColumn = IntList.array(front.width());
    columnCount = new int[front.width()];
    place = new int[front.width()];
    seenBy = new int[front.width()];
    rowBuckets = new CountBuckets(m, front.width());
    columnBuckets = new CountBuckets(m, front.height());
    IntList[] entriesOfRow = IntList.array(rows.length);
    for (int e = 0; e < entries.length; e++) {
      entriesOfRow[front.rows[e]].add(e);
    }
    for (int i = 0; i < rows.length; i++) {
      load(i, entriesOfRow[i], front.columns, entries);
    }
    for (int i = m - 1; i >= 0; i--) {
      rowBuckets.put(i, rows[i].length);
      columnBuckets.put(i, columnCount[i]);
    }
  }

  /**
   * Pivots until the rest is better left to dense elimination, if that is allowed.
   *
   * @return false if the matrix is singular, or the search is exhausted
   */
  boolean eliminate(boolean allowDenseTail) {
    while (pivotRows.size() < m) {
      if (isExhausted()) {
        return false;
      }
      if (!search()) {
        return hasRowsSetAside;
      }
      long left = (long) m - pivotRows.size();
      // A dense operation costs about a tenth of an indexed one, once rows are long.
      if (allowDenseTail
          && left >= 24
          && bestCost * 10 > (left + rows.length - m) * (left + place.length - m)) {
        return true;
      }
      Interrupts.check();
      pivot(bestRow, bestColumn, allowDenseTail);
    }
    return true;
  }

  /** Whether it has done all the work that it may. A whole horizon can fill in for minutes. */
  boolean isExhausted() {
    return work > mostWork;
  }

  /** The columns left in a row; for a pivot row, those of U beside the diagonal. */
  int[] remainingColumns(int row) {
    return rows[row].isSetAside()
        ? BitSet.valueOf(rows[row].pattern).stream().toArray()
        : Arrays.copyOf(rows[row].columns, rows[row].length);
  }

  /**
   * After a singular elimination, weights with which the rows add up to zero. They mix at most so
   * many independent sums, in proportions that do not cancel.
   */
  double[] dependence(int sums) {
    double[] weights = new double[m];
    int[] vanished = IntStream.range(0, m).filter(i -> !rows[i].isPivot).limit(sums).toArray();
    for (int k = 0; k < vanished.length; k++) {
      weights[vanished[k]] = 1 + k * Math.PI % 1;
      undo(vanished[k], weights);
    }
    for (int step = pivotRows.size() - 1; step >= 0; step--) {
      undo(pivotRows.get(step), weights);
    }
    return weights;
  }

  private void undo(int row, double[] weights) {
    for (int k = 0; k < steps[row].size(); k++) {
      weights[pivotRows.get(steps[row].get(k))] -= weights[row] * rows[row].multipliers[k];
    }
  }

  private void load(int i, IntList own, int[] columns, double[] entries) {
    Row row = rows[i];
    for (int k = 0; k < own.size(); k++) {
      int column = columns[own.get(k)];
      if (place[column] == 0) {
        fillIn(i, column, 0);
        place[column] = row.length;
      }
      row.values[place[column] - 1] += entries[own.get(k)];
      row.size = Math.max(row.size, Math.abs(entries[own.get(k)]));
    }
    clearPlaces(row);
  }

  private boolean search() {
    bestCost = Long.MAX_VALUE;
    int found = 0;
    for (int count = 1; count <= Math.max(rows.length, place.length); count++) {
      for (int j = columnBuckets.first(count);
          j >= 0 && !isGoodEnough(found, count);
          j = columnBuckets.after(j)) {
        boolean usable = false;
        for (int k = 0; k < rowsOfColumn[j].size(); k++) {
          int i = rowsOfColumn[j].get(k);
          if (i < m && !rows[i].isPivot && !rows[i].isSetAside()) {
            usable |= (rows[i].length - 1L) * (count - 1) > bestCost || consider(i, j);
          }
        }
        if (usable) {
          found++;
        } else {
          columnBuckets.remove(j); // Until its entries change.
        }
      }
      for (int i = rowBuckets.first(count);
          i >= 0 && !isGoodEnough(found - CANDIDATES, count);
          i = rowBuckets.after(i)) {
        if (consider(i, -1)) {
          found++;
        } else {
          rowBuckets.remove(i);
        }
      }
      if (isGoodEnough(found, count + 1)) {
        return true;
      }
    }
    return bestCost < Long.MAX_VALUE;
  }

  private boolean isGoodEnough(int found, int count) {
    return bestCost <= (count - 1L) * (count - 1)
        || (found >= CANDIDATES && bestCost < Long.MAX_VALUE);
  }

  /** Weighs a row's entry in one column, or in all of them if that is -1. */
  private boolean consider(int i, int onlyColumn) {
    Row row = rows[i];
    double largest = largestPivotable(row);
    if (!(largest > noise * row.size)) {
      return false;
    }
    boolean usable = false;
    for (int k = 0; k < row.length; k++) {
      int j = row.columns[k];
      if (j < m
          && (onlyColumn < 0 || j == onlyColumn)
          && Math.abs(row.values[k]) >= THRESHOLD * largest) {
        usable = true;
        long cost = (row.length - 1L) * (columnCount[j] - 1);
        double ratio = Math.abs(row.values[k]) / largest;
        if (cost < bestCost || (cost == bestCost && ratio > 2 * bestRatio)) {
          bestCost = cost;
          bestRatio = ratio;
          bestRow = i;
          bestColumn = j;
        }
      }
    }
    return usable;
  }

  private double largestPivotable(Row row) {
    double largest = 0;
    for (int k = 0; k < row.length; k++) {
      if (row.columns[k] < m && Math.abs(row.values[k]) > largest) {
        largest = Math.abs(row.values[k]);
      }
    }
    return largest;
  }

  private void pivot(int p, int q, boolean allowDenseTail) {
    Row pivotRow = rows[p];
    double largest = largestPivotable(pivotRow);
    double pivot = pivotRow.remove(q);
    pivotRow.isPivot = true;
    rowBuckets.remove(p);
    columnBuckets.remove(q);
    for (int k = 0; k < pivotRow.length; k++) {
      place[pivotRow.columns[k]] = k + 1;
    }
    for (int k = 0; k < rowsOfColumn[q].size(); k++) {
      int i = rowsOfColumn[q].get(k);
      if (allowDenseTail
          && !rows[i].isPivot
          && !rows[i].isSetAside()
          && (i >= m || m >= LARGE)
          && rows[i].length > Math.max(Long.SIZE, LONG_SHARE * place.length)) {
        setAside(i);
      }
      if (rows[i].isSetAside()) {
        merge(i, q, pivotRow);
      } else if (!rows[i].isPivot) {
        double multiplier = rows[i].remove(q) / pivot;
        rows[i].size = Math.max(rows[i].size, Math.abs(multiplier) * largest);
        subtract(i, multiplier, pivotRow);
      }
    }
    clearPlaces(pivotRow);
    for (int k = 0; k < pivotRow.length; k++) {
      int j = pivotRow.columns[k];
      columnCount[j]--;
      if (j < m) {
        columnBuckets.put(j, columnCount[j]);
      }
    }
    pivotRows.add(p);
    pivotColumns.add(q);
  }

  private void subtract(int i, double multiplier, Row pivotRow) {
    Row row = rows[i];
    if (steps[i].size() == row.multipliers.length) {
      row.multipliers = Arrays.copyOf(row.multipliers, 2 * row.multipliers.length);
    }
    row.multipliers[steps[i].size()] = multiplier;
    steps[i].add(pivotRows.size());
    visit++;
    work += row.length + pivotRow.length;
    for (int k = 0; k < row.length; k++) {
      int j = row.columns[k];
      if (place[j] != 0) {
        row.values[k] -= multiplier * pivotRow.values[place[j] - 1];
        seenBy[j] = visit;
      }
    }
    for (int k = 0; k < pivotRow.length; k++) {
      if (seenBy[pivotRow.columns[k]] != visit) {
        fillIn(i, pivotRow.columns[k], -multiplier * pivotRow.values[k]);
      }
    }
    if (i < m) {
      rowBuckets.put(i, row.length);
    }
  }

  private void setAside(int i) {
    Row row = rows[i];
    row.pattern = new long[place.length / Long.SIZE + 1];
    for (int k = 0; k < row.length; k++) {
      row.pattern[row.columns[k] / Long.SIZE] |= 1L << row.columns[k];
    }
    if (i < m) {
      rowBuckets.remove(i);
      hasRowsSetAside = true;
    }
  }

  /** What {@link #subtract} does to the pattern. */
  private void merge(int i, int pivotColumn, Row pivotRow) {
    long[] pattern = rows[i].pattern;
    pattern[pivotColumn / Long.SIZE] &= ~(1L << pivotColumn);
    steps[i].add(pivotRows.size());
    for (int k = 0; k < pivotRow.length; k++) {
      int j = pivotRow.columns[k];
      if ((pattern[j / Long.SIZE] & (1L << j)) == 0) {
        pattern[j / Long.SIZE] |= 1L << j;
        rowsOfColumn[j].add(i);
        columnCount[j]++;
      }
    }
  }

  private void fillIn(int i, int j, double value) {
    rows[i].append(j, value);
    rowsOfColumn[j].add(i);
    columnCount[j]++;
  }

  private void clearPlaces(Row row) {
    for (int k = 0; k < row.length; k++) {
      place[row.columns[k]] = 0;
    }
  }
}
