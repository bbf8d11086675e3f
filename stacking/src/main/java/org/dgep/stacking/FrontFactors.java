package org.dgep.stacking;

import java.util.Arrays;

/**
 * The factors of one front, computed by replaying a plan. Nothing here allocates after
 * construction.
 */
final class FrontFactors {
  /** A pivot this much smaller than another entry of its row calls for a new plan. */
  static final double MAX_GROWTH = 1e4;

  /** So does one that has cancelled to this share of its row's entries. */
  static final double MIN_PIVOT = 1e-13;

  final PivotPlan plan;
  private final Front front;
  private final double[] lu;
  private final DenseLu dense;
  private final double[] denseVector;

  FrontFactors(PivotPlan plan) {
    this.plan = plan;
    front = plan.front;
    lu = new double[plan.sparseStorage()];
    dense = new DenseLu(plan.tail(), plan.denseHeight, front.width() - plan.sparse);
    denseVector = new double[Math.max(plan.denseHeight, front.width() - plan.sparse)];
  }

  /**
   * Eliminates row by row.
   *
   * @param work zero on entry and on return, with a cell for each column
   * @param checked whether to give up on a pivot that has become too small
   * @return false if it gave up, or the dense tail is singular
   */
  boolean factor(double[] entries, double[] work, boolean checked) {
    for (int i = 0; i < front.height(); i++) {
      double size = scatter(i, entries, work);
      eliminate(i, work);
      if (i >= plan.sparse) {
        gatherDense(i, work);
      } else if (!gatherSparse(i, work, size) && checked) {
        return false;
      }
    }
    return dense.factor();
  }

  /** Writes the corner that the next period's front takes over. */
  void carry(double[] entries) {
    int width = front.nextColumn.length;
    for (int k = 0; k < front.liveRows.length; k++) {
      int row = plan.denseRow[plan.tail() + front.liveRows[k]];
      int start = front.firstCarried + k * width;
      if (row < 0) {
        Arrays.fill(entries, start, start + width, 0);
      } else {
        System.arraycopy(dense.rows[row], plan.tail(), entries, start, width);
      }
    }
  }

  /**
   * Forward substitution.
   *
   * @param rhs by the front's rows, zero in the border
   * @param y receives the result in the plan's order; its border cells go to the next period
   */
  void forward(double[] rhs, double[] y) {
    int[] start = plan.lowerStart;
    int[] column = plan.lowerColumn;
    for (int i = 0; i < front.height(); i++) {
      double sum = rhs[plan.rowOrder[i]];
      for (int k = start[i]; k < start[i + 1]; k++) {
        sum -= lu[k] * y[column[k]];
      }
      y[i] = sum;
    }
    if (plan.tail() > 0) {
      for (int i = 0; i < plan.denseRow.length; i++) {
        if (plan.denseRow[i] >= 0) {
          denseVector[plan.denseRow[i]] = y[plan.sparse + i];
        }
      }
      dense.forward(denseVector);
      for (int i = 0; i < plan.denseRow.length; i++) {
        if (plan.denseRow[i] >= 0) {
          y[plan.sparse + i] = denseVector[plan.denseRow[i]];
        }
      }
    }
  }

  /**
   * Back substitution.
   *
   * @param y the forward result, with the next period's solution in its border cells; overwritten
   * @param x receives the solution by the front's columns
   */
  void backward(double[] y, double[] x) {
    if (plan.tail() > 0) {
      System.arraycopy(y, plan.sparse, denseVector, 0, front.width() - plan.sparse);
      dense.backward(denseVector);
      System.arraycopy(denseVector, 0, y, plan.sparse, plan.tail());
    }
    int[] start = plan.upperStart;
    int[] column = plan.upperColumn;
    int upper = plan.lowerColumn.length;
    int inverses = upper + column.length;
    for (int i = plan.sparse - 1; i >= 0; i--) {
      double sum = y[i];
      for (int k = start[i]; k < start[i + 1]; k++) {
        sum -= lu[upper + k] * y[column[k]];
      }
      y[i] = sum * lu[inverses + i];
    }
    for (int j = 0; j < front.m; j++) {
      x[plan.columnOrder[j]] = y[j];
    }
  }

  private double scatter(int i, double[] entries, double[] work) {
    double size = 0;
    for (int k = plan.entryStart[i]; k < plan.entryStart[i + 1]; k++) {
      double value = entries[plan.entryIndex[k]];
      work[plan.entryColumn[k]] += value;
      size += Math.abs(value);
    }
    return size;
  }

  private void eliminate(int i, double[] work) {
    int[] start = plan.upperStart;
    int[] column = plan.upperColumn;
    int upper = plan.lowerColumn.length;
    int inverses = upper + column.length;
    for (int k = plan.lowerStart[i]; k < plan.lowerStart[i + 1]; k++) {
      int pivot = plan.lowerColumn[k];
      double multiplier = work[pivot] * lu[inverses + pivot];
      work[pivot] = 0;
      lu[k] = multiplier;
      if (multiplier != 0) {
        for (int u = start[pivot]; u < start[pivot + 1]; u++) {
          work[column[u]] -= multiplier * lu[upper + u];
        }
      }
    }
  }

  private boolean gatherSparse(int i, double[] work, double size) {
    int upper = plan.lowerColumn.length;
    double others = 0;
    for (int k = plan.upperStart[i]; k < plan.upperStart[i + 1]; k++) {
      int column = plan.upperColumn[k];
      lu[upper + k] = work[column];
      others += column < front.m ? Math.abs(work[column]) : 0;
      work[column] = 0;
    }
    double pivot = work[i];
    work[i] = 0;
    lu[upper + plan.upperColumn.length + i] = 1 / pivot;
    return Math.abs(pivot) > others * (1 / MAX_GROWTH) + size * MIN_PIVOT;
  }

  private void gatherDense(int i, double[] work) {
    int row = plan.denseRow[i - plan.sparse];
    if (row >= 0) {
      System.arraycopy(work, plan.sparse, dense.rows[row], 0, work.length - plan.sparse);
      Arrays.fill(work, plan.sparse, work.length, 0);
    }
  }
}
