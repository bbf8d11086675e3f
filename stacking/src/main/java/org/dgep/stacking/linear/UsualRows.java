package org.dgep.stacking.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.Equilibration;
import org.dgep.stacking.matrix.SparseRows;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Vectors;

/**
 * The rows that a stacked matrix has in most periods, scaled. A row departs from them where a bound
 * holds or an equation is switched, which shows in the entries that come or go.
 */
final class UsualRows {
  /** An entry below this share of what it was has gone. */
  private static final double GONE = 0.05;

  /** A row departs when entries with this share of its weight have come or gone. */
  private static final double DEPARTED = 0.25;

  /** A row that is not the usual one: its entries over the largest of them, and that largest. */
  @SuppressWarnings("ArrayRecordComponent")
  record Departure(int row, double[] entries, double size) {
    boolean isLike(Departure other) {
      return row == other.row
          && IntStream.range(0, entries.length)
              .allMatch(k -> Math.abs(entries[k] - other.entries[k]) <= GONE);
    }
  }

  final BlockPattern pattern;
  final Equilibration scales;
  final double[] values;

  /** How far the matrix's other rows were from these, on average, as a share of their size. */
  final double drift;

  /** Each row is taken from where it has most entries, and nearest to the middle. */
  UsualRows(StackedMatrix matrix) {
    pattern = matrix.pattern;
    scales = new Equilibration(matrix);
    values = new double[pattern.entries()];
    int[] most = new int[pattern.size];
    int middle = matrix.periods / 2;
    for (int away = 0; away < matrix.periods - 2; away++) {
      int t = middle + (away % 2 == 0 ? away / 2 : -(away + 1) / 2);
      for (int i = 0; i < pattern.size && t > 0 && t < matrix.periods - 1; i++) {
        takeIfFuller(matrix.values, t * values.length, i, most);
      }
    }
    double sum = 0;
    for (int t : new int[] {1, matrix.periods / 4, middle, matrix.periods - 2}) {
      for (int k = 0; k < values.length; k++) {
        double value = matrix.values[t * values.length + k] * scales.entries[k];
        sum += value == 0 ? 0 : Math.abs(value - values[k]);
      }
    }
    drift = sum / 4 / Arrays.stream(values).map(Math::abs).sum();
  }

  List<Departure> departures(StackedMatrix matrix, int t) {
    List<Departure> found = new ArrayList<>();
    int first = t == 0 ? 0 : -pattern.size;
    int end = t == matrix.periods - 1 ? pattern.size : 2 * pattern.size;
    for (int i = 0; i < pattern.size; i++) {
      double weight = 0;
      double changed = 0;
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        double usual =
            pattern.columns[k] >= first && pattern.columns[k] < end ? Math.abs(values[k]) : 0;
        double now = Math.abs(matrix.values[t * values.length + k] * scales.entries[k]);
        weight += usual > now ? usual : now;
        changed += now < GONE * usual ? usual : usual == 0 ? now : 0;
      }
      if (changed > DEPARTED * weight) {
        found.add(departure(matrix, t, i));
      }
    }
    return found;
  }

  /** The block of a period's own unknowns. */
  StackedMatrix current() {
    int[] own = Vectors.indices(values.length, k -> pattern.shift(k) == 0);
    int[] rowStart = new int[pattern.size + 1];
    Arrays.stream(own).forEach(k -> rowStart[pattern.rows[k] + 1]++);
    Arrays.parallelPrefix(rowStart, Integer::sum);
    return StackedMatrix.of(
        new SparseRows(
            rowStart,
            Arrays.stream(own).map(pattern::unknown).toArray(),
            Arrays.stream(own).mapToDouble(k -> values[k]).toArray()));
  }

  private void takeIfFuller(double[] all, int base, int i, int[] most) {
    int count = 0;
    for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
      count += all[base + k] == 0 ? 0 : 1;
    }
    for (int k = pattern.rowStart[i]; count > most[i] && k < pattern.rowStart[i + 1]; k++) {
      values[k] = all[base + k] * scales.entries[k];
    }
    most[i] = Math.max(most[i], count);
  }

  private Departure departure(StackedMatrix matrix, int t, int i) {
    double[] entries =
        IntStream.range(pattern.rowStart[i], pattern.rowStart[i + 1])
            .mapToDouble(k -> matrix.values[t * values.length + k] * scales.entries[k])
            .toArray();
    double size = Arrays.stream(entries).map(Math::abs).max().orElseThrow();
    Vectors.scale(entries, 1 / size);
    return new Departure(i, entries, size);
  }
}
