package org.dgep.stacking.nonlinear;

import java.util.Arrays;
import org.dgep.stacking.linear.PeriodElimination;
import org.dgep.stacking.matrix.SparseRows;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Vectors;

/**
 * Damped least squares, for small systems on which Newton's method fails: a poor guess, or a
 * singular Jacobian, as when a unit root leaves the steady state free. It stays near the guess.
 */
public final class LevenbergMarquardt {
  private static final int MAX_ITERATIONS = 300;

  private LevenbergMarquardt() {}

  /** Moves {@code x} downhill, and returns the number of iterations. */
  public static int improve(SquareSystem system, double[] x, double tolerance) {
    int n = system.size();
    double[] f = new double[n];
    double damping = 1e-3;
    PeriodElimination lu = null;
    system.project(x);
    int slow = 0;
    boolean hasMoved = true;
    double move = 0;
    double lastMove = 0;
    int iteration = 0;
    for (; iteration < MAX_ITERATIONS && damping < 1e8 && slow < 10; iteration++) {
      system.evaluate(x, f);
      system.reweigh(f);
      if (hasMoved) {
        system.report(f, iteration == 0 ? 0 : 1);
      }
      // The verifier has no step of its own at a singular root, so go on while this closes in.
      if (!(system.error()
          > (hasMoved && move < 0.3 * lastMove ? Math.ulp(1.0) : 0.01 * tolerance))) {
        break;
      }
      double[] weights = system.weights();
      double[] sizes = system.sizes();
      double merit = Vectors.weightedNorm(f, weights);
      StackedMatrix augmented = augment(system.jacobian().toRows(), weights, sizes, damping);
      lu = lu == null ? new PeriodElimination(augmented.pattern, 1) : lu;
      double reached = Double.NaN;
      double[] trial = x.clone();
      if (lu.factor(augmented, 0)) {
        double[] solution = new double[2 * n];
        Arrays.setAll(solution, i -> i < n ? f[i] * weights[i] : 0);
        lu.solve(solution);
        Arrays.setAll(trial, j -> x[j] - solution[n + j] * sizes[j]);
        lastMove = move;
        move = Math.sqrt(Vectors.dot(solution, solution, n, 2 * n));
        system.project(trial);
        system.evaluate(trial, f);
        reached = Vectors.weightedNorm(f, weights);
      }
      hasMoved = reached < merit;
      if (hasMoved) {
        System.arraycopy(trial, 0, x, 0, n);
        damping = Math.max(1e-9, damping / 3);
        slow = reached > 0.999 * merit ? slow + 1 : 0;
      } else {
        damping *= 4;
      }
    }
    return iteration;
  }

  /** [d J; J' -d], which gives the damped step without squaring J's condition number. */
  private static StackedMatrix augment(
      SparseRows j, double[] weights, double[] sizes, double damping) {
    int n = j.size();
    int[] start = new int[2 * n + 1];
    for (int column : j.columns) {
      start[n + column + 1]++;
    }
    for (int i = 0; i < 2 * n; i++) {
      start[i + 1] += start[i] + 1 + (i < n ? j.rowStart[i + 1] - j.rowStart[i] : 0);
    }
    int[] next = start.clone();
    int[] columns = new int[start[2 * n]];
    double[] values = new double[columns.length];
    for (int i = 0; i < 2 * n; i++) {
      columns[next[i]] = i;
      values[next[i]++] = i < n ? damping : -damping;
      for (int k = i < n ? j.rowStart[i] : 0; i < n && k < j.rowStart[i + 1]; k++) {
        int mirror = n + j.columns[k];
        double value = j.values[k] * weights[i] * sizes[j.columns[k]];
        columns[next[i]] = mirror;
        values[next[i]++] = value;
        columns[next[mirror]] = i;
        values[next[mirror]++] = value;
      }
    }
    return StackedMatrix.of(new SparseRows(start, columns, values));
  }
}
