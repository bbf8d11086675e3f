package org.dgep.stacking.matrix;

import java.util.Arrays;
import java.util.BitSet;
import org.dgep.stacking.util.Vectors;

/** Row and column scales, the same in all periods, that bring each one's largest entry near 1. */
public final class Equilibration {
  public final double[] rows;
  public final double[] columns;

  /** The product of the two, for each entry of the pattern. */
  public final double[] entries;

  /** The entries that are not zero in every period. */
  public final BitSet used = new BitSet();

  public final boolean isFinite;

  public Equilibration(StackedMatrix matrix) {
    BlockPattern pattern = matrix.pattern;
    double[] mean = new double[pattern.entries()];
    matrix.meanSizes(mean);
    isFinite = Double.isFinite(Vectors.max(mean));

    rows = new double[pattern.size];
    columns = new double[pattern.size];
    for (int i = 0; i < pattern.size; i++) {
      double largest = 0;
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        largest = Math.max(largest, mean[k] * matrix.magnitudes[pattern.unknown(k)]);
      }
      rows[i] = inverse(largest);
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        columns[pattern.unknown(k)] = Math.max(columns[pattern.unknown(k)], mean[k] * rows[i]);
      }
    }
    Arrays.setAll(columns, j -> inverse(columns[j]));
    entries = new double[mean.length];
    for (int i = 0; i < pattern.size; i++) {
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        entries[k] = rows[i] * columns[pattern.unknown(k)];
        used.set(k, mean[k] != 0);
      }
    }
  }

  /** A power of two, so that scaling rounds nothing. */
  private static double inverse(double size) {
    return size > 1e-300 ? Math.scalb(1.0, -Math.getExponent(size * Math.sqrt(2))) : 1;
  }
}
