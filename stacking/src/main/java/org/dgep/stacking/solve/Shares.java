package org.dgep.stacking.solve;

/** For each variable, the largest share of its size that a change takes in any period. */
final class Shares {
  final double[] largest;

  /** Where that is, numbered over the whole horizon. */
  final int[] cells;

  /** Both arrays have a period's {@code n} unknowns after those of the period before. */
  Shares(double[] change, double[] sizes, int n) {
    largest = new double[n];
    cells = new int[n];
    for (int j = 0; j < n; j++) {
      cells[j] = j;
    }
    for (int first = 0; first < change.length; first += n) {
      for (int j = 0; j < n; j++) {
        double length = Math.abs(change[first + j]);
        if (length > largest[j] * sizes[first + j] || Double.isNaN(length)) {
          largest[j] = length / sizes[first + j];
          cells[j] = first + j;
        }
      }
    }
  }
}
