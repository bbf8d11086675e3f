package org.dgep.stacking.secondorder;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sizes for variables that are zero, or only rounding: the least at which one curves the objective
 * as much as another does, or balances the others in some restriction.
 */
final class VariableSizes {
  /** A variable below this share of such a size has none of its own. */
  private static final double NEGLIGIBLE = 1e-3;

  private final SecondOrder problem;
  private final int n;

  /** The largest size of each entry of the slopes, in any period. */
  private final double[] slopes;

  /** The same for each restriction's multiplier. */
  private final double[] multipliers;

  VariableSizes(SecondOrder problem, double[][] values, double[] multipliers) {
    this.multipliers = multipliers;
    this.problem = problem;
    n = problem.names.size();
    slopes = new double[problem.columns.length];
    for (double[] period : values) {
      for (int k = 0; k < slopes.length; k++) {
        double size = Math.abs(period[k]);
        slopes[k] = size > slopes[k] && size < Double.POSITIVE_INFINITY ? size : slopes[k];
      }
    }
  }

  /** Where nothing tells a size, it is 1. */
  double[] complete(double[] own) {
    double[] sizes = own.clone();
    double[] implied = implied(own);
    Arrays.setAll(
        sizes, j -> Double.isFinite(implied[j]) && own[j] < NEGLIGIBLE * implied[j] ? 0 : own[j]);
    while (Arrays.stream(sizes).anyMatch(size -> size == 0)) {
      double[] next = implied(sizes);
      int[] lacking = IntStream.range(0, n).filter(j -> sizes[j] == 0).toArray();
      int[] told = Arrays.stream(lacking).filter(j -> Double.isFinite(next[j])).toArray();
      Arrays.stream(told).forEach(j -> sizes[j] = next[j]);
      if (told.length == 0) {
        sizes[lacking[0]] = own[lacking[0]] > 0 ? own[lacking[0]] : 1;
      }
    }
    return sizes;
  }

  /** By the others' sizes; infinite where they imply none. */
  private double[] implied(double[] sizes) {
    double[] curvatures = new double[n];
    double most = 0;
    for (int k = 0; k < problem.slopes.firstEntry(n); k++) {
      int j = problem.slopes.entries.get(k).function();
      curvatures[j] += problem.columns[k] == j ? slopes[k] : 0;
      most = Math.max(most, slopes[k] * sizes[j] * sizes[problem.columns[k]]);
    }
    double[] implied = new double[n];
    for (int j = 0; j < n; j++) {
      implied[j] = most > 0 ? Math.sqrt(most / curvatures[j]) : Double.POSITIVE_INFINITY;
    }
    for (int f = n; f < n + problem.restrictions + problem.kinks.size(); f++) {
      int from = problem.slopes.firstEntry(f);
      int to = problem.slopes.firstEntry(f + 1);
      double largest = 0;
      for (int k = from; k < to; k++) {
        largest = Math.max(largest, slopes[k] * sizes[problem.columns[k]]);
      }
      // What is worth as much to the objective, if the others have no size either.
      if (largest == 0 && f - n < multipliers.length && most > 0) {
        largest = most / multipliers[f - n];
      }
      for (int k = from; k < to && largest > 0; k++) {
        implied[problem.columns[k]] = Math.min(implied[problem.columns[k]], largest / slopes[k]);
      }
    }
    return implied;
  }
}
