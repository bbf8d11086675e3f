package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.List;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Parallel;

/**
 * Scales for each row and unknown in each period that bring a matrix near its usual rows. Far from
 * a steady state that does what solving in logs would, and needs no unknown to be positive.
 */
final class FittedScales {
  private static final int ROUNDS = 3;

  /** A scale beyond this factor means that the row has changed in kind, and not in size. */
  private static final double MOST = 100;

  final double[] rows;
  final double[] columns;
  private final UsualRows usual;
  private final BlockPattern pattern;
  private final int periods;

  FittedScales(UsualRows usual, int periods) {
    this.usual = usual;
    this.periods = periods;
    pattern = usual.pattern;
    rows = new double[periods * pattern.size];
    columns = new double[rows.length];
    Arrays.fill(rows, 1);
    Arrays.fill(columns, 1);
  }

  /** Matches the sums of rows and of columns in turn, from the last fit. */
  void fit(StackedMatrix matrix, List<List<UsualRows.Departure>> departures) {
    Parallel.forRanges(
        periods,
        matrix.values.length,
        (from, to) -> {
          for (int t = from; t < to; t++) {
            for (int round = 0; round < ROUNDS; round++) {
              fitPeriod(matrix, t, departures.get(t));
            }
          }
        });
  }

  /** By the period's own block, so that periods do not wait for each other. */
  private void fitPeriod(StackedMatrix matrix, int t, List<UsualRows.Departure> departures) {
    int n = pattern.size;
    boolean[] departs = new boolean[n];
    departures.forEach(departure -> departs[departure.row()] = true);
    double[] wanted = new double[n];
    double[] found = new double[n];
    for (int i = 0; i < n; i++) {
      if (departs[i]) {
        rows[t * n + i] = 1;
        continue;
      }
      double rowWanted = 0;
      double rowFound = 0;
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        int j = pattern.columns[k];
        if (j >= 0 && j < n) {
          rowWanted += Math.abs(usual.values[k]);
          rowFound += size(matrix, t, k) * columns[t * n + j];
        }
      }
      double scale = ratio(rowWanted, rowFound);
      rows[t * n + i] = scale;
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        int j = pattern.columns[k];
        if (j >= 0 && j < n) {
          wanted[j] += Math.abs(usual.values[k]);
          found[j] += size(matrix, t, k) * scale;
        }
      }
    }
    for (int j = 0; j < n; j++) {
      columns[t * n + j] = ratio(wanted[j], found[j]);
    }
  }

  private double size(StackedMatrix matrix, int t, int k) {
    return Math.abs(matrix.values[t * usual.values.length + k] * usual.scales.entries[k]);
  }

  private static double ratio(double wanted, double found) {
    return wanted > 0 && found > 0 ? Math.max(1 / MOST, Math.min(MOST, wanted / found)) : 1;
  }
}
