package org.dgep.stacking.matrix;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgep.stacking.util.IntList;

/** A maximum matching of rows to columns, and the Dulmage-Mendelsohn parts that follow from it. */
public final class Matching {
  /** Each row's column, or -1. */
  public final int[] columnOf;

  /** Each column's row, or -1. */
  public final int[] rowOf;

  private final int[][] rows;

  public Matching(int[][] columnsOfRows, int columnCount) {
    rows = columnsOfRows;
    columnOf = new int[rows.length];
    rowOf = new int[columnCount];
    Arrays.fill(columnOf, -1);
    Arrays.fill(rowOf, -1);
    int[] visitedBy = new int[columnCount];
    int[] reachedFrom = new int[columnCount];
    for (int row = 0; row < rows.length; row++) {
      augment(row, visitedBy, reachedFrom);
    }
  }

  public boolean isPerfect() {
    return columnOf.length == rowOf.length && Arrays.stream(columnOf).allMatch(c -> c >= 0);
  }

  /** The rows that some maximum matching leaves out: they compete for too few columns. */
  public boolean[] surplusRows() {
    return alternate(rows, columnOf, rowOf);
  }

  /** The columns that some maximum matching leaves out: too few rows determine them. */
  public boolean[] surplusColumns() {
    return alternate(transpose(rows, rowOf.length), rowOf, columnOf);
  }

  public static int[][] transpose(int[][] rows, int columnCount) {
    IntList[] columns = IntList.array(columnCount);
    for (int i = 0; i < rows.length; i++) {
      for (int j : rows[i]) {
        columns[j].add(i);
      }
    }
    return Arrays.stream(columns).map(IntList::toArray).toArray(int[][]::new);
  }

  private void augment(int start, int[] visitedBy, int[] reachedFrom) {
    IntList queue = new IntList();
    queue.add(start);
    for (int next = 0; next < queue.size(); next++) {
      for (int column : rows[queue.get(next)]) {
        if (visitedBy[column] == start + 1) {
          continue;
        }
        visitedBy[column] = start + 1;
        reachedFrom[column] = queue.get(next);
        if (rowOf[column] < 0) {
          flip(column, reachedFrom);
          return;
        }
        queue.add(rowOf[column]);
      }
    }
  }

  private void flip(int freeColumn, int[] reachedFrom) {
    int column = freeColumn;
    while (column >= 0) {
      int row = reachedFrom[column];
      int released = columnOf[row];
      columnOf[row] = column;
      rowOf[column] = row;
      column = released;
    }
  }

  private static boolean[] alternate(int[][] edges, int[] partner, int[] partnerOfOther) {
    boolean[] reached = new boolean[edges.length];
    IntList pending = new IntList();
    IntStream.range(0, edges.length).filter(i -> partner[i] < 0).forEach(pending::add);
    while (pending.size() > 0) {
      int i = pending.removeLast();
      if (!reached[i]) {
        reached[i] = true;
        for (int j : edges[i]) {
          pending.add(partnerOfOther[j]);
        }
      }
    }
    return reached;
  }
}
