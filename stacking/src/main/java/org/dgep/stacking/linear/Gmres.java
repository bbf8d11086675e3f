package org.dgep.stacking.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Vectors;

/**
 * GMRES with right preconditioning, in the norm that the row weights define. With exact factors it
 * is iterative refinement, and ends after one step unless that lost accuracy.
 */
public final class Gmres {
  public static final int MAX_STEPS = 30;

  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> directions = new ArrayList<>();
  public final int size;

  /** How many the last solve took. */
  public int steps;

  public Gmres(int size) {
    this.size = size;
  }

  /**
   * Solves {@code matrix x = b}, until the weighted residual is below the target or clearly will
   * not get there within the steps allowed.
   *
   * @return the weighted residual reached; not a number if the factors are unusable
   */
  public double solve(
      StackedMatrix matrix,
      Consumer<double[]> factors,
      double[] weights,
      double[] b,
      double[] x,
      double target,
      int maxSteps) {
    double[][] h = new double[maxSteps][];
    double[] cos = new double[maxSteps];
    double[] sin = new double[maxSteps];
    double[] g = new double[maxSteps + 1];
    double[] first = vector(basis, 0);
    for (int i = 0; i < size; i++) {
      first[i] = b[i] * weights[i];
    }
    double initial = Vectors.norm(first);
    double length = initial;
    g[0] = initial;
    int k = 0;
    while (k < maxSteps
        && length > 0
        && Math.abs(g[k]) > target
        && !isHopeless(initial, Math.abs(g[k]), target, k, maxSteps)) {
      Vectors.scale(basis.get(k), 1 / length);
      h[k] = extend(matrix, factors, weights, k);
      length = h[k][k + 1];
      for (int i = 0; i < k; i++) {
        double upper = cos[i] * h[k][i] + sin[i] * h[k][i + 1];
        h[k][i + 1] = cos[i] * h[k][i + 1] - sin[i] * h[k][i];
        h[k][i] = upper;
      }
      double diagonal = Math.hypot(h[k][k], length);
      cos[k] = h[k][k] / diagonal;
      sin[k] = length / diagonal;
      h[k][k] = diagonal;
      g[k + 1] = -sin[k] * g[k];
      g[k] *= cos[k];
      k++;
    }
    steps = k;
    Arrays.fill(x, 0);
    for (int i = k - 1; i >= 0; i--) {
      for (int j = i + 1; j < k; j++) {
        g[i] -= h[j][i] * g[j];
      }
      g[i] /= h[i][i];
      Vectors.addMultiple(x, g[i], directions.get(i), 0);
    }
    return Math.abs(g[k]);
  }

  /** Whether twice the rate of convergence so far would still miss the target. */
  private static boolean isHopeless(
      double initial, double now, double target, int steps, int maxSteps) {
    return steps >= 6
        && Math.log(now / initial) * 2 * maxSteps / steps > Math.log(target / initial);
  }

  /** Adds a direction and an unnormalised basis vector, and returns its Hessenberg column. */
  private double[] extend(
      StackedMatrix matrix, Consumer<double[]> factors, double[] weights, int k) {
    double[] z = vector(directions, k);
    double[] v = basis.get(k);
    for (int i = 0; i < size; i++) {
      z[i] = v[i] / weights[i];
    }
    factors.accept(z);
    double[] w = vector(basis, k + 1);
    matrix.multiply(z, w);
    Vectors.multiply(w, weights);
    double[] column = new double[k + 2];
    for (int i = 0; i <= k; i++) {
      column[i] = Vectors.dot(w, basis.get(i), 0, size);
      Vectors.addMultiple(w, -column[i], basis.get(i), 0);
    }
    column[k + 1] = Vectors.norm(w);
    return column;
  }

  private double[] vector(List<double[]> pool, int index) {
    if (index == pool.size()) {
      pool.add(new double[size]);
    }
    return pool.get(index);
  }
}
