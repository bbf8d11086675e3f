package org.dgep.stacking.system;

import static org.dgep.stacking.system.InferredSizes.UNKNOWN;

import org.dgep.stacking.matrix.BlockPattern;

/**
 * The sizes against which a system's residuals and steps are measured. Each is in the units of its
 * own equation or unknown, so that no test made with them depends on units.
 *
 * <p>They come in two kinds. The <em>strict</em> ones judge an answer, and follow from its own
 * values, down to rounding. The <em>working</em> ones steer the search, which may start where
 * variables are zero: so they also remember the guess, and infer what it does not tell.
 */
public final class Sizes {
  /** Below this, numbers are close to underflow in any units, and count as zero. */
  static final double TINY = 1e-200;

  /** Where an equation's terms pass through zero or die out, this share of their largest counts. */
  private static final double FLOOR = 1e-3;

  /** The default tolerance of this share of an inferred size is the rounding in that size. */
  private static final double ROUNDING_FLOOR = 1e-5;

  /** An unknown that falls to this share of its guess is probably on its way to zero. */
  private static final double COLLAPSED = 1e-8;

  /** A path that jumps by more than this factor from a given value does not move in proportion. */
  private static final double JUMP = 1e6;

  public final StackedSystem system;

  /** The inverse of the working size of each equation in each period. */
  public final double[] weights;

  /** The working size of each of a period's unknowns. */
  public final double[] typical;

  /** The largest value of each of a period's unknowns, given values included. */
  public final double[] largest;

  /** The largest term of each equation, in any period. */
  public final double[] largestTerms;

  private final BlockPattern pattern;
  private final int n;
  private final double[] guessed;
  private final double[] inferred;

  /** Whether an unknown stays clear of zero, so that each period has its own size. */
  private final boolean[] isLevel;

  private final double[] smallest;
  private final double[] strictFloors;
  private final double[] workingFloors;
  private final double[] low;
  private final double[] high;
  private boolean isStarted;
  private boolean lacksSizes;

  public Sizes(StackedSystem system) {
    this.system = system;
    pattern = system.model.pattern;
    n = system.n;
    weights = new double[system.size()];
    typical = new double[n];
    largest = new double[n];
    guessed = new double[n];
    inferred = new double[n];
    isLevel = new boolean[n];
    smallest = new double[n];
    largestTerms = new double[n];
    strictFloors = new double[n];
    workingFloors = new double[n];
    low = new double[n];
    high = new double[n];
  }

  /** The next point measured is a new guess. */
  public void forget() {
    isStarted = false;
  }

  public boolean isStarted() {
    return isStarted;
  }

  /** Takes the sizes from the last point evaluated. */
  public void measure() {
    measureUnknowns();
    measureTerms();
    if (!isStarted || (lacksSizes && mayLearnSizes())) {
      infer();
    }
    for (int j = 0; j < n; j++) {
      boolean hasCollapsed = largest[j] <= COLLAPSED * guessed[j];
      typical[j] = Math.max(inferred[j], hasCollapsed ? guessed[j] : largest[j]);
    }
    double[] slopes = system.slopes();
    for (int i = 0; i < n; i++) {
      double floor = largestTerms[i] > TINY ? strictFloors[i] : 0;
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        int j = pattern.unknown(k);
        if (typical[j] > largest[j]) {
          floor = Math.max(floor, slopes[k] * typical[j]);
          double noise = inferred[j] == UNKNOWN ? 0 : ROUNDING_FLOOR * slopes[k] * inferred[j];
          strictFloors[i] = Math.max(strictFloors[i], noise);
        }
      }
      workingFloors[i] = floor > 0 ? floor : UNKNOWN;
    }
    for (int t = 0; t < system.periods; t++) {
      weigh(t * n);
    }
  }

  /** The strict size of an equation in one period. */
  public double ofEquation(int t, int i) {
    double term = system.terms[t * n + i];
    return term < strictFloors[i] ? strictFloors[i] : term;
  }

  /** The working size of an unknown in one period. */
  public double working(int t, int j) {
    return isLevel[j] && typical[j] == largest[j]
        ? Math.max(Math.abs(system.unknown(t, j)), smallest[j])
        : typical[j];
  }

  /**
   * The strict size of an unknown in one period, unless it is zero up to the share {@code noise}.
   */
  public double ofUnknown(int t, int j, double noise) {
    if (largest[j] <= noise * typical[j]) {
      return typical[j];
    }
    return isLevel[j] ? Math.abs(system.unknown(t, j)) : largest[j];
  }

  /** The size at which each unknown would dominate the equation in which it counts least. */
  public double[] leastVisible() {
    double[] slopes = system.slopes();
    double[] sizes = new double[n];
    for (int i = 0; i < n; i++) {
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        int j = pattern.unknown(k);
        sizes[j] = slopes[k] > 0 ? Math.max(sizes[j], largestTerms[i] / slopes[k]) : sizes[j];
      }
    }
    return sizes;
  }

  /** An unknown that is not zero, yet has less than this share in each of its equations; or -1. */
  public int firstWithoutEffect(double share) {
    double[] slopes = system.slopes();
    double[] effects = new double[n];
    for (int i = 0; i < n; i++) {
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        int j = pattern.unknown(k);
        effects[j] += slopes[k] * typical[j] / Math.max(TINY, largestTerms[i]);
      }
    }
    for (int j = 0; j < n; j++) {
      if (effects[j] > 0 && effects[j] < share && typical[j] == largest[j]) {
        return j;
      }
    }
    return -1;
  }

  private void measureUnknowns() {
    system.rangeOfUnknowns(low, high);
    Layout layout = system.model.layout;
    for (int j = 0; j < n; j++) {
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
    for (int i = 0; i < n; i++) {
      boolean hasOnlyLevels = low[i] > 0;
      for (int k = pattern.rowStart[i]; hasOnlyLevels && k < pattern.rowStart[i + 1]; k++) {
        hasOnlyLevels = isLevel[pattern.unknown(k)];
      }
      largestTerms[i] = high[i] > 0 && Double.isFinite(high[i]) ? high[i] : 0;
      strictFloors[i] = Math.max(TINY, hasOnlyLevels ? 0 : FLOOR * largestTerms[i]);
    }
  }

  private void weigh(int first) {
    double[] terms = system.terms;
    for (int i = 0; i < n; i++) {
      double term = terms[first + i];
      weights[first + i] = 1 / (term > workingFloors[i] ? term : workingFloors[i]);
    }
  }

  /** Whether anything has reached an unknown that has no size yet. */
  private boolean mayLearnSizes() {
    for (int k = 0; k < pattern.entries(); k++) {
      int j = pattern.unknown(k);
      boolean mayAct = system.slopes()[k] > 0 || !system.model.isConstant(k);
      if (inferred[j] == UNKNOWN
          && (largest[j] > 0 || (mayAct && largestTerms[pattern.rows[k]] > 0))) {
        return true;
      }
    }
    return false;
  }

  private void infer() {
    double[] found = new InferredSizes(system, largest, largestTerms).find();
    lacksSizes = false;
    for (int j = 0; j < n; j++) {
      if (!isStarted || inferred[j] == UNKNOWN) {
        guessed[j] = largest[j];
        inferred[j] = found[j];
        lacksSizes |= inferred[j] == UNKNOWN;
      }
    }
    // The slopes may be those of a point that was only looked at.
    system.jacobian();
    isStarted = true;
  }
}
