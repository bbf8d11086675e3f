package org.dgep.stacking.system;

import org.dgep.stacking.matrix.BlockPattern;

/**
 * The size of each equation and unknown at the last point measured. They follow from that point's
 * values alone, and each is in its own units, so that no test made with them depends on units.
 */
public final class OwnSizes {
  /** Below this, numbers are close to underflow in any units, and count as zero. */
  public static final double TINY = 1e-200;

  /** Where an equation's terms pass through zero or die out, this share of their largest counts. */
  private static final double FLOOR = 1e-3;

  /** A path that jumps by more than this factor from a given value does not move in proportion. */
  private static final double JUMP = 1e6;

  /** The largest value of each of a period's unknowns, given values included. */
  public final double[] largest;

  /** The largest term of each equation, in any period. */
  public final double[] largestTerms;

  /** Whether an unknown stays clear of zero, so that each period has its own size. */
  public final boolean[] isLevel;

  /** The least size of each equation. */
  public final double[] floors;

  final double[] smallest;

  private final StackedSystem system;
  private final BlockPattern pattern;
  private final double[] low;
  private final double[] high;

  OwnSizes(StackedSystem system) {
    this.system = system;
    pattern = system.model.pattern;
    largest = new double[system.n];
    largestTerms = new double[system.n];
    isLevel = new boolean[system.n];
    smallest = new double[system.n];
    floors = new double[system.n];
    low = new double[system.n];
    high = new double[system.n];
  }

  void measure() {
    measureUnknowns();
    measureTerms();
  }

  /** An equation's largest term in one period. */
  public double ofEquation(int t, int i) {
    double term = system.terms[t * system.n + i];
    return term < floors[i] ? floors[i] : term;
  }

  /** The same for every equation and period; not a number where a term is infinite. */
  public double[] ofEquations() {
    double[] sizes = system.terms.clone();
    for (int first = 0; first < sizes.length; first += system.n) {
      for (int i = 0; i < system.n; i++) {
        double term = sizes[first + i];
        sizes[first + i] =
            term < floors[i] ? floors[i] : term < Double.POSITIVE_INFINITY ? term : Double.NaN;
      }
    }
    return sizes;
  }

  /**
   * Each unknown's value in each period, or its largest if it comes near zero.
   *
   * @param zero for an unknown that is zero throughout, its size as a share of the value at which
   *     it would first dominate an equation
   */
  public double[] ofUnknowns(double zero) {
    double[] whole = largest.clone();
    for (int j = 0; j < whole.length; j++) {
      whole[j] = whole[j] > 0 ? whole[j] : zero * firstDominant(j);
    }
    double[] sizes = new double[system.size()];
    system.copyUnknowns(sizes);
    for (int first = 0; first < sizes.length; first += system.n) {
      for (int j = 0; j < system.n; j++) {
        sizes[first + j] = isLevel[j] ? Math.abs(sizes[first + j]) : whole[j];
      }
    }
    return sizes;
  }

  /** Whether an equation has lost all its terms, though it bends in an unknown that is not zero. */
  public boolean hasVanishedEquation() {
    for (int k = 0; k < pattern.entries(); k++) {
      if (largestTerms[pattern.rows[k]] <= TINY
          && largest[pattern.unknown(k)] > 0
          && !system.model.isConstant(k)) {
        return true;
      }
    }
    return false;
  }

  private double firstDominant(int j) {
    BlockPattern.Columns columns = pattern.byUnknown();
    double least = 1 / TINY;
    for (int c = columns.start[j]; c < columns.start[j + 1]; c++) {
      if (largestTerms[columns.rows[c]] > TINY) {
        least =
            Math.min(least, largestTerms[columns.rows[c]] / system.slopes()[columns.entries[c]]);
      }
    }
    return least;
  }

  private void measureUnknowns() {
    system.rangeOfUnknowns(low, high);
    Layout layout = system.model.layout;
    for (int j = 0; j < system.n; j++) {
      double before = system.unknown(-1, j);
      double after = system.unknown(system.periods, j);
      double size = Math.max(-low[j], high[j]);
      size = layout.isLagged[j] && Math.abs(before) > size ? Math.abs(before) : size;
      size = layout.isLed[j] && Math.abs(after) > size ? Math.abs(after) : size;
      largest[j] = size > TINY && Double.isFinite(size) ? size : 0;
      smallest[j] = Math.min(Math.abs(low[j]), Math.abs(high[j]));
      isLevel[j] =
          (low[j] > TINY || high[j] < -TINY)
              && continues(before, system.unknown(0, j))
              && continues(after, system.unknown(system.periods - 1, j));
    }
  }

  private static boolean continues(double given, double solved) {
    return given / solved > 1 / JUMP && given / solved < JUMP;
  }

  private void measureTerms() {
    system.rangeOfTerms(low, high);
    for (int i = 0; i < system.n; i++) {
      boolean hasOnlyLevels = low[i] > 0;
      for (int k = pattern.rowStart[i]; hasOnlyLevels && k < pattern.rowStart[i + 1]; k++) {
        hasOnlyLevels = isLevel[pattern.unknown(k)];
      }
      largestTerms[i] = high[i] > 0 && Double.isFinite(high[i]) ? high[i] : 0;
      floors[i] = Math.max(TINY, hasOnlyLevels ? 0 : FLOOR * largestTerms[i]);
    }
  }
}
