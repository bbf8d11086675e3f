package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.Matching;
import org.dgep.stacking.util.IntList;

/**
 * The rows and columns of a front's corner that can be other than zero. Shock processes do not
 * depend on the future, and no stock depends on a value that is only reported, such as welfare.
 */
final class LiveCorner {
  final int[] rows;
  final int[] columns;

  private LiveCorner(int[] rows, int[] columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** From the front's own entries, of which the first {@code m} rows and columns are pivoted on. */
  static LiveCorner of(int m, int[] nextRow, int[] nextColumn, IntList rows, IntList columns) {
    LiveCorner whole =
        new LiveCorner(
            IntStream.range(0, nextRow.length).toArray(),
            IntStream.range(0, nextColumn.length).toArray());
    if (nextRow.length == 0) {
      return whole;
    }
    IntList[] inner = IntList.array(m);
    for (int e = 0; e < rows.size(); e++) {
      if (rows.get(e) < m && columns.get(e) < m) {
        inner[rows.get(e)].add(columns.get(e));
      }
    }
    Matching matching =
        new Matching(Arrays.stream(inner).map(IntList::toArray).toArray(int[][]::new), m);
    if (!matching.isPerfect()) {
      return whole;
    }

    // The nodes are the rows, each standing for its matched column too, then the border's columns.
    int height = m + nextRow.length;
    IntList[] needs = IntList.array(height + nextColumn.length);
    IntList[] users = IntList.array(needs.length);
    for (int e = 0; e < rows.size(); e++) {
      int column = columns.get(e);
      int node = column < m ? matching.rowOf[column] : height + column - m;
      needs[rows.get(e)].add(node);
      users[node].add(rows.get(e));
    }
    // What is live is carried, and so has entries in the next front.
    for (int k = 0; k < nextRow.length; k++) {
      users[m + k].add(nextRow[k]);
    }
    for (int k = 0; k < nextColumn.length; k++) {
      needs[height + k].add(matching.rowOf[nextColumn[k]]);
    }
    boolean[] isAffected = reach(users, Arrays.stream(whole.columns).map(k -> height + k));
    int[] liveRows = Arrays.stream(whole.rows).filter(k -> isAffected[m + k]).toArray();
    boolean[] isNeeded = reach(needs, Arrays.stream(liveRows).map(k -> m + k));
    return new LiveCorner(
        liveRows, Arrays.stream(whole.columns).filter(k -> isNeeded[height + k]).toArray());
  }

  private static boolean[] reach(IntList[] edges, IntStream starts) {
    boolean[] reached = new boolean[edges.length];
    IntList open = new IntList();
    starts.forEach(open::add);
    while (open.size() > 0) {
      int node = open.removeLast();
      for (int k = 0; !reached[node] && k < edges[node].size(); k++) {
        open.add(edges[node].get(k));
      }
      reached[node] = true;
    }
    return reached;
  }
}
