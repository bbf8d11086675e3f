package org.dgep.stacking.linear;

import java.util.Arrays;
import org.dgep.stacking.kernel.Kernel;
import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The factors of one front, computed by replaying a plan. Nothing here allocates after
 * construction.
 */
final class FrontFactors {
  /**
   * The rest of a row counts as at least this, so that a pivot that has cancelled away shows too.
   */
  static final double LEAST_ROW = 1e-9;

  /** The scratch space of one elimination, which all its factors share. */
  static final class Workspace {
    /** Zero between calls. */
    final double[] row;

    final double[] dense;
    final double[] corner;
    private final double[][] banks = new double[3][];
    private final int[] offsets = new int[3];
    private double[] scratch = {};

    Workspace(Front front) {
      row = new double[front.width()];
      dense = new double[Math.max(front.height(), front.width())];
      corner = new double[1 + front.nextRow.length * front.nextColumn.length];
    }

    private void run(Kernel kernel, int needed, double[] in, double[] lu, double[] out) {
      if (scratch.length < needed) {
        scratch = new double[needed];
      }
      banks[PlanKernels.IN] = in;
      banks[PlanKernels.LU] = lu;
      banks[PlanKernels.OUT] = out;
      kernel.run(banks, offsets, scratch);
    }
  }

  final PivotPlan plan;
  private final Front front;
  private final Workspace workspace;
  private final double[] lu;
  private final int upper;
  private final int inverses;

  /** Null if the plan has no dense tail; the corner then goes to the workspace. */
  private final @Nullable DenseLu dense;

  private @Nullable PlanKernels kernels;

  FrontFactors(PivotPlan plan, Workspace workspace) {
    this.plan = plan;
    this.workspace = workspace;
    front = plan.front;
    lu = new double[plan.sparseStorage()];
    upper = plan.lowerColumn.length;
    inverses = upper + plan.upperColumn.length;
    dense =
        plan.tail() == 0
            ? null
            : new DenseLu(plan.tail(), plan.denseHeight, front.width() - plan.sparse);
  }

  /**
   * Eliminates row by row.
   *
   * @param limit how many times its pivot the rest of a row may be
   * @param perturbs whether to make a singular dense tail regular
   * @return false if a row is over the limit, or the dense tail is singular
   */
  boolean factor(double[] entries, double limit, boolean perturbs) {
    kernels = plan.kernels();
    if (kernels != null) {
      workspace.run(kernels.factor(), kernels.scratch(), entries, lu, workspace.corner);
      return workspace.corner[0] <= limit;
    }
    double[] work = workspace.row;
    for (int i = 0; i < front.height(); i++) {
      eliminate(i, entries, work);
      if (i >= plan.sparse) {
        gatherDense(i - plan.sparse, work);
      } else if (!(gatherSparse(i, work) <= limit)) {
        return false;
      }
    }
    return dense == null || dense.factor(perturbs);
  }

  boolean isPerturbed() {
    return dense != null && dense.isPerturbed();
  }

  /** Prepares for use in many periods. */
  void share() {
    if (dense != null) {
      dense.transpose();
    }
  }

  /** Straight after factorising, writes the corner that the next period's front takes over. */
  void carry(double[] entries) {
    int[] columns = front.live.columns;
    int next = front.firstCarried;
    for (int live : front.live.rows) {
      int row = plan.denseRow[plan.tail() + live];
      if (row < 0) {
        Arrays.fill(entries, next, next + columns.length, 0);
      } else {
        double[] source = dense == null ? workspace.corner : dense.rows[row];
        int first = dense == null ? 1 + live * front.nextColumn.length : plan.tail();
        for (int k = 0; k < columns.length; k++) {
          entries[next + k] = source[first + columns[k]];
        }
      }
      next += columns.length;
    }
  }

  /**
   * Forward substitution.
   *
   * @param rhs by the front's rows, zero in the border
   * @param y receives the result in the plan's order; its border cells go to the next period
   */
  void forward(double[] rhs, double[] y) {
    if (kernels != null) {
      workspace.run(kernels.forward(), kernels.scratch(), rhs, lu, y);
      return;
    }
    int[] start = plan.lowerStart;
    int[] column = plan.lowerColumn;
    for (int i = 0; i < front.height(); i++) {
      double sum = rhs[plan.rowOrder[i]];
      for (int k = start[i]; k < start[i + 1]; k++) {
        sum -= lu[k] * y[column[k]];
      }
      y[i] = sum;
    }
    if (dense != null) {
      for (int k = 0; k < plan.denseHeight; k++) {
        workspace.dense[k] = y[plan.denseOrigin[k]];
      }
      dense.forward(workspace.dense);
      for (int k = 0; k < plan.denseHeight; k++) {
        y[plan.denseOrigin[k]] = workspace.dense[k];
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
    if (kernels != null) {
      workspace.run(kernels.backward(), kernels.scratch(), y, lu, x);
      return;
    }
    if (dense != null) {
      System.arraycopy(y, plan.sparse, workspace.dense, 0, front.width() - plan.sparse);
      dense.backward(workspace.dense);
      System.arraycopy(workspace.dense, 0, y, plan.sparse, plan.tail());
    }
    int[] start = plan.upperStart;
    int[] column = plan.upperColumn;
    for (int i = plan.sparse - 1; i >= 0; i--) {
      double sum = y[i];
      int k = start[i];
      // Without a tail the plan may be compiled, and must add in that order.
      if (dense != null && start[i + 1] - k >= 16) {
        k = start[i + 1] - (start[i + 1] - k) % 4;
        sum -= longSum(start[i], k, y);
      }
      for (; k < start[i + 1]; k++) {
        sum -= lu[upper + k] * y[column[k]];
      }
      y[i] = sum * lu[inverses + i];
    }
    for (int j = 0; j < front.m; j++) {
      x[plan.columnOrder[j]] = y[j];
    }
  }

  /**
   * Solves a front without a border for many right sides at once. Each array is one row of them
   * all; they are overwritten, and returned by the front's columns.
   */
  double[][] solve(double[][] sides) {
    double[][] y = new double[front.m][];
    for (int i = 0; i < y.length; i++) {
      y[i] = sides[plan.rowOrder[i]];
      subtractRows(y[i], y, plan.lowerColumn, 0, plan.lowerStart[i], plan.lowerStart[i + 1]);
    }
    if (dense != null) {
      double[][] tail = Arrays.copyOfRange(y, plan.sparse, y.length);
      dense.solve(tail);
      System.arraycopy(tail, 0, y, plan.sparse, tail.length);
    }
    for (int i = plan.sparse - 1; i >= 0; i--) {
      subtractRows(y[i], y, plan.upperColumn, upper, plan.upperStart[i], plan.upperStart[i + 1]);
      Vectors.scale(y[i], lu[inverses + i]);
    }
    double[][] x = new double[y.length][];
    for (int j = 0; j < y.length; j++) {
      x[plan.columnOrder[j]] = y[j];
    }
    return x;
  }

  private void subtractRows(
      double[] row, double[][] y, int[] column, int offset, int from, int to) {
    int k = from;
    for (; k + 4 <= to; k += 4) {
      Dense.subtractFour(
          row,
          0,
          row.length,
          lu[offset + k],
          y[column[k]],
          lu[offset + k + 1],
          y[column[k + 1]],
          lu[offset + k + 2],
          y[column[k + 2]],
          lu[offset + k + 3],
          y[column[k + 3]]);
    }
    for (; k < to; k++) {
      Vectors.addMultiple(row, -lu[offset + k], y[column[k]], 0);
    }
  }

  /** Four sums at once, so that none waits for the last addition. */
  private double longSum(int from, int to, double[] y) {
    int[] column = plan.upperColumn;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int k = from; k < to; k += 4) {
      s0 += lu[upper + k] * y[column[k]];
      s1 += lu[upper + k + 1] * y[column[k + 1]];
      s2 += lu[upper + k + 2] * y[column[k + 2]];
      s3 += lu[upper + k + 3] * y[column[k + 3]];
    }
    return (s0 + s1) + (s2 + s3);
  }

  private void eliminate(int i, double[] entries, double[] work) {
    for (int k = plan.entryStart[i]; k < plan.entryStart[i + 1]; k++) {
      work[plan.entryColumn[k]] += entries[plan.entryIndex[k]];
    }
    int[] start = plan.upperStart;
    int[] column = plan.upperColumn;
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

  /** Returns the rest of the row over its pivot. */
  private double gatherSparse(int i, double[] work) {
    double others = 0;
    for (int k = plan.upperStart[i]; k < plan.upperStart[i + 1]; k++) {
      int column = plan.upperColumn[k];
      lu[upper + k] = work[column];
      others += column < front.m ? Math.abs(work[column]) : 0;
      work[column] = 0;
    }
    double pivot = work[i];
    work[i] = 0;
    lu[inverses + i] = 1 / pivot;
    return (others + LEAST_ROW) * Math.abs(lu[inverses + i]);
  }

  private void gatherDense(int row, double[] work) {
    if (plan.denseRow[row] >= 0) {
      int length = work.length - plan.sparse;
      System.arraycopy(
          work,
          plan.sparse,
          dense == null ? workspace.corner : dense.rows[plan.denseRow[row]],
          dense == null ? 1 + row * length : 0,
          length);
      Arrays.fill(work, plan.sparse, work.length, 0);
    }
  }
}
