package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dgep.stacking.util.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A pivot order for a front, with the pattern of its factors. Rows and columns are renumbered: the
 * sparse pivots, then a dense tail that is pivoted afresh each time, then the border.
 */
final class PivotPlan {
  /** A row that falls to this share of its size has no pivot. */
  private static final double CANCELLED = 1e-13;

  final Front front;

  /** The number of sparse pivots. */
  final int sparse;

  /** The front's row or column at each new number. */
  final int[] rowOrder;

  final int[] columnOrder;

  /** The front's entries by renumbered row: which entry, and its renumbered column. */
  final int[] entryStart;

  final int[] entryIndex;
  final int[] entryColumn;

  final int[] lowerStart;
  final int[] lowerColumn;
  final int[] upperStart;
  final int[] upperColumn;

  /** For each row from {@code sparse} on, its row in the dense block, or -1 if it ends empty. */
  final int[] denseRow;

  final int denseHeight;

  /** The predicted work of a factorisation and of a solve, in indexed multiply-adds. */
  final double factorCost;

  final double solveCost;

  /** The row that each row of the dense block comes from. */
  final int[] denseOrigin;

  private final PlanCache.@Nullable Usage usage;

  private PivotPlan(Front front, Markowitz order, PlanCache cache) {
    this.front = front;
    sparse = order.pivotRows.size();
    rowOrder = complete(order.pivotRows, front.height());
    columnOrder = complete(order.pivotColumns, front.width());
    int[] rowNumber = invert(rowOrder);
    int[] columnNumber = invert(columnOrder);

    IntList[] entries = IntList.array(rowOrder.length);
    for (int e = 0; e < front.rows.length; e++) {
      entries[rowNumber[front.rows[e]]].add(e);
    }
    entryStart = new int[rowOrder.length + 1];
    entryIndex = concatenate(entryStart, i -> entries[i].toArray());
    entryColumn = Arrays.stream(entryIndex).map(e -> columnNumber[front.columns[e]]).toArray();
    lowerStart = new int[rowOrder.length + 1];
    lowerColumn = concatenate(lowerStart, i -> order.steps[rowOrder[i]].toArray());
    upperStart = new int[sparse + 1];
    upperColumn = concatenate(upperStart, i -> order.remainingColumns(rowOrder[i]));
    Arrays.setAll(upperColumn, k -> columnNumber[upperColumn[k]]);

    denseRow = new int[rowOrder.length - sparse];
    int height = 0;
    for (int i = sparse; i < rowOrder.length; i++) {
      denseRow[i - sparse] =
          i < front.m || order.remainingColumns(rowOrder[i]).length > 0 ? height++ : -1;
    }
    denseHeight = height;
    denseOrigin =
        IntStream.range(sparse, rowOrder.length).filter(i -> denseRow[i - sparse] >= 0).toArray();
    factorCost = predictFactorCost();
    solveCost =
        sparseStorage() + 6.0 * front.m + tail() * (denseHeight + front.nextColumn.length) / 2.0;
    usage = cache.usage(this);
  }

  /**
   * A plan that suits these values. If they are singular it is null, unless {@code perturbs}: then
   * what has no pivot joins the dense tail.
   */
  static @Nullable PivotPlan find(
      Front front, double[] entries, PlanCache cache, boolean perturbs) {
    Markowitz order = new Markowitz(front, entries, CANCELLED);
    return order.eliminate(true) || (perturbs && !order.isExhausted())
        ? new PivotPlan(front, order, cache)
        : null;
  }

  /** Counts a use, and gives the compiled form if there is one by now. */
  @Nullable PlanKernels kernels() {
    return usage == null ? null : usage.kernels(this);
  }

  int tail() {
    return front.m - sparse;
  }

  /** Sparse factors are stored as L, then U, then the pivots' inverses. */
  int sparseStorage() {
    return lowerColumn.length + upperColumn.length + sparse;
  }

  /** Whether saving factorisations is worth the extra solves that approximate factors need. */
  boolean isCostly() {
    return factorCost > 8 * solveCost;
  }

  private double predictFactorCost() {
    double cost = entryIndex.length + 4.0 * sparseStorage();
    for (int k : lowerColumn) {
      cost += upperStart[k + 1] - upperStart[k];
    }
    double d = tail();
    double below = denseHeight - d;
    double beside = front.nextColumn.length;
    return cost + (d * d * d / 3 + (below + beside) * d * d / 2 + below * beside * d) / 5;
  }

  private static int[] complete(IntList first, int size) {
    int[] order = Arrays.copyOf(first.toArray(), size);
    boolean[] taken = new boolean[size];
    for (int k = 0; k < first.size(); k++) {
      taken[order[k]] = true;
    }
    int next = first.size();
    for (int i = 0; i < size; i++) {
      if (!taken[i]) {
        order[next++] = i;
      }
    }
    return order;
  }

  private static int[] invert(int[] order) {
    int[] inverse = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      inverse[order[k]] = k;
    }
    return inverse;
  }

  private static int[] concatenate(int[] start, IntFunction<int[]> rows) {
    IntList all = new IntList();
    for (int i = 0; i + 1 < start.length; i++) {
      for (int item : rows.apply(i)) {
        all.add(item);
      }
      start[i + 1] = all.size();
    }
    return all.toArray();
  }
}
