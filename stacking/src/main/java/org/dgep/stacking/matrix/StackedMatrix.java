package org.dgep.stacking.matrix;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.stacking.util.Parallel;
import org.dgep.stacking.util.Vectors;

/**
 * A block tridiagonal matrix whose periods share one pattern. Entries that fall outside the horizon
 * are zero. With one period it is any square sparse matrix.
 */
public final class StackedMatrix {
  /** How much a lag or a lead counts beside an entry that can be a pivot in its own period. */
  private static final double OTHER_PERIODS = 0.1;

  public final BlockPattern pattern;
  public final int periods;
  public final double[] values;

  /** The usual size of each of a period's unknowns, for scaling. */
  public final double[] magnitudes;

  public StackedMatrix(BlockPattern pattern, int periods) {
    this.pattern = pattern;
    this.periods = periods;
    if ((long) periods * pattern.entries() > Integer.MAX_VALUE / 2) {
      throw new InputException(
          "The Jacobian exceeds the limit of a billion entries. Use fewer periods.");
    }
    values = new double[periods * pattern.entries()];
    magnitudes = new double[pattern.size];
    Arrays.fill(magnitudes, 1);
  }

  public int size() {
    return periods * pattern.size;
  }

  /** Compressed rows of the whole matrix. The pattern is the same at every call. */
  public SparseRows toRows() {
    int n = pattern.size;
    int[] rowStart = new int[size() + 1];
    int[] columns = new int[values.length];
    double[] kept = new double[values.length];
    int count = 0;
    for (int t = 0; t < periods; t++) {
      for (int i = 0; i < n; i++) {
        for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
          int column = t * n + pattern.columns[k];
          if (column >= 0 && column < size()) {
            columns[count] = column;
            kept[count++] = values[t * pattern.entries() + k];
          }
        }
        rowStart[t * n + i + 1] = count;
      }
    }
    return new SparseRows(rowStart, Arrays.copyOf(columns, count), Arrays.copyOf(kept, count));
  }

  /** The usual size of an unknown, by which its column is scaled. */
  public double magnitude(int column) {
    return magnitudes[column % pattern.size];
  }

  /**
   * Changes the magnitudes as little as it can, so that each unknown dominates an equation of its
   * own. Those of unknowns that nothing moves are only guessed, and can make a regular block look
   * singular.
   */
  public void balance() {
    double[] slopes = new double[pattern.entries()];
    meanSizes(slopes);
    Arrays.setAll(slopes, k -> pattern.shift(k) == 0 ? slopes[k] : OTHER_PERIODS * slopes[k]);
    if (Vectors.isFinite(slopes)) {
      double[] sizes = new Reach(pattern, slopes, magnitudes).balancedSizes();
      Arrays.setAll(
          magnitudes, j -> sizes[j] > 0 && Double.isFinite(sizes[j]) ? sizes[j] : magnitudes[j]);
    }
  }

  /** Writes the size of each entry of the pattern, as a mean over the periods. */
  public void meanSizes(double[] means) {
    Arrays.fill(means, 0);
    // The JIT vectorises a loop only if its arrays share their index.
    double[] period = new double[means.length];
    for (int t = 0; t < periods; t++) {
      System.arraycopy(values, t * means.length, period, 0, means.length);
      addSizes(means, period);
    }
    Vectors.scale(means, 1.0 / periods);
  }

  private static void addSizes(double[] sums, double[] period) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += Math.abs(period[k]);
    }
  }

  /** The periods from {@code first} up to {@code end}, counted from 0, as a matrix of their own. */
  public StackedMatrix slice(int first, int end) {
    StackedMatrix part = new StackedMatrix(pattern, end - first);
    System.arraycopy(values, first * pattern.entries(), part.values, 0, part.values.length);
    System.arraycopy(magnitudes, 0, part.magnitudes, 0, magnitudes.length);
    part.zeroOutsideHorizon();
    return part;
  }

  /** Leaves each period's own block alone. */
  public void zeroLags() {
    for (int k = 0; k < values.length; k++) {
      values[k] = pattern.columns[k % pattern.entries()] < 0 ? 0 : values[k];
    }
  }

  /** The transpose. Its unknowns, one for each row, all have the magnitude 1. */
  public StackedMatrix transpose() {
    Transposition flipped = pattern.derived(Transposition.class, () -> new Transposition(pattern));
    StackedMatrix other = new StackedMatrix(flipped.pattern, periods);
    int entries = pattern.entries();
    for (int k = 0; k < entries; k++) {
      int source = flipped.sources[k];
      int shift = pattern.shift(source);
      for (int t = Math.max(0, shift); t < Math.min(periods, periods + shift); t++) {
        other.values[t * entries + k] = values[(t - shift) * entries + source];
      }
    }
    return other;
  }

  /** The pattern of a transpose, and the entry that each of its own comes from. */
  private static final class Transposition {
    final BlockPattern pattern;
    final int[] sources;

    Transposition(BlockPattern of) {
      IntUnaryOperator column = k -> of.rows[k] - of.shift(k) * of.size;
      sources =
          IntStream.range(0, of.entries())
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingInt(of::unknown)
                      .thenComparingInt(column::applyAsInt))
              .mapToInt(k -> k)
              .toArray();
      pattern =
          new BlockPattern(of.byUnknown().start, Arrays.stream(sources).map(column).toArray());
    }
  }

  /** The same matrix as a single block. */
  public StackedMatrix flatten() {
    StackedMatrix flat = of(toRows());
    Arrays.setAll(flat.magnitudes, j -> magnitudes[j % pattern.size]);
    return flat;
  }

  public static StackedMatrix of(SparseRows rows) {
    StackedMatrix matrix = new StackedMatrix(new BlockPattern(rows.rowStart, rows.columns), 1);
    System.arraycopy(rows.values, 0, matrix.values, 0, rows.values.length);
    return matrix;
  }

  public void zeroOutsideHorizon() {
    for (int k = 0; k < pattern.entries(); k++) {
      if (pattern.columns[k] < 0) {
        values[k] = 0;
      } else if (pattern.columns[k] >= pattern.size) {
        values[(periods - 1) * pattern.entries() + k] = 0;
      }
    }
  }

  public void multiply(double[] x, double[] product) {
    Parallel.forRanges(
        periods,
        values.length,
        (from, to) -> {
          for (int t = from; t < to; t++) {
            if (t > 0 && t + 4 <= Math.min(to, periods - 1)) {
              multiplyFour(t, x, product);
              t += 3;
            } else {
              multiplyOne(t, x, product);
            }
          }
        });
  }

  /** The product of the entries' sizes with a vector's, in which zero times infinity is zero. */
  public double[] multiplyAbsolute(double[] x) {
    double[] product = new double[x.length];
    for (int k = 0; k < values.length; k++) {
      int first = k / pattern.entries() * pattern.size;
      int column = first + pattern.columns[k % pattern.entries()];
      if (values[k] != 0 && x[column] != 0) {
        product[first + pattern.rows[k % pattern.entries()]] += Math.abs(values[k] * x[column]);
      }
    }
    return product;
  }

  /** Rows are too short to pay for loops of their own, unless each serves several periods. */
  private void multiplyFour(int t, double[] x, double[] product) {
    int[] rowStart = pattern.rowStart;
    int[] columns = pattern.columns;
    int n = pattern.size;
    int entries = columns.length;
    for (int i = 0, k = 0; i < n; i++) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (; k < rowStart[i + 1]; k++) {
        int entry = t * entries + k;
        int column = t * n + columns[k];
        a += values[entry] * x[column];
        b += values[entry + entries] * x[column + n];
        c += values[entry + 2 * entries] * x[column + 2 * n];
        d += values[entry + 3 * entries] * x[column + 3 * n];
      }
      product[t * n + i] = a;
      product[(t + 1) * n + i] = b;
      product[(t + 2) * n + i] = c;
      product[(t + 3) * n + i] = d;
    }
  }

  private void multiplyOne(int t, double[] x, double[] product) {
    int[] rowStart = pattern.rowStart;
    int[] columns = pattern.columns;
    int base = t * pattern.size;
    int offset = t * columns.length;
    for (int i = 0; i < pattern.size; i++) {
      double sum = 0;
      for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
        int column = base + columns[k];
        if (column >= 0 && column < x.length) {
          sum += values[offset + k] * x[column];
        }
      }
      product[base + i] = sum;
    }
  }
}
