package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.StackedMatrix;

/** An order of a stacked matrix's rows and columns, period by period, for another library's LU. */
public final class StackedOrder {
  /** The row and the column of each pivot. */
  public final int[] rows;

  public final int[] columns;

  private StackedOrder(PivotPlan plan, int periods) {
    int n = plan.front.n;
    // The other library has no links, so pivots that involve one come last.
    IntPredicate isOwn = k -> k < plan.sparse && plan.rowOrder[k] < n && plan.columnOrder[k] < n;
    int[] pivots =
        IntStream.concat(
                IntStream.range(0, plan.front.m).filter(isOwn),
                IntStream.range(0, plan.front.m).filter(isOwn.negate()))
            .toArray();
    rows =
        repeat(
            Arrays.stream(pivots).map(k -> plan.rowOrder[k]).filter(i -> i < n).toArray(), periods);
    columns =
        repeat(
            Arrays.stream(pivots).map(k -> plan.columnOrder[k]).filter(j -> j < n).toArray(),
            periods);
  }

  /** The engine's own pivot order for the middle periods; empty if it finds none. */
  public static Optional<StackedOrder> of(StackedMatrix matrix) {
    int middle = (matrix.periods - 1) / 2;
    return PeriodElimination.trialPlan(matrix.slice(middle, middle + 2))
        .map(plan -> new StackedOrder(plan, matrix.periods));
  }

  private static int[] repeat(int[] order, int periods) {
    int[] all = new int[order.length * periods];
    Arrays.setAll(all, k -> k - k % order.length + order[k % order.length]);
    return all;
  }
}
