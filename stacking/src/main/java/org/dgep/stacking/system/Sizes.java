package org.dgep.stacking.system;

import static org.dgep.stacking.system.InferredSizes.UNKNOWN;

import org.dgep.stacking.matrix.BlockPattern;

/**
 * The working sizes of a system's equations and unknowns, which steer a search and scale its
 * matrices. A search may start where variables are zero, so they add to the point's {@link
 * OwnSizes} what the guess told, and infer what it did not.
 */
public final class Sizes {
  /** An unknown that falls to this share of its guess is probably on its way to zero. */
  private static final double COLLAPSED = 1e-8;

  public final StackedSystem system;
  public final OwnSizes own;

  /** The inverse of the working size of each equation in each period. */
  public final double[] weights;

  /** The working size of each of a period's unknowns. */
  public final double[] typical;

  private final BlockPattern pattern;
  private final int n;
  private final double[] guessed;
  private final double[] inferred;
  private final double[] floors;
  private long measured;
  private boolean isStarted;
  private boolean lacksSizes;

  public Sizes(StackedSystem system) {
    this.system = system;
    own = new OwnSizes(system);
    pattern = system.model.pattern;
    n = system.n;
    weights = new double[system.size()];
    typical = new double[n];
    guessed = new double[n];
    inferred = new double[n];
    floors = new double[n];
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
    if (isStarted && measured == system.evaluations) {
      return;
    }
    own.measure();
    if (!isStarted || (lacksSizes && mayLearnSizes())) {
      infer();
    }
    for (int j = 0; j < n; j++) {
      boolean hasCollapsed = own.largest[j] <= COLLAPSED * guessed[j];
      typical[j] = Math.max(inferred[j], hasCollapsed ? guessed[j] : own.largest[j]);
    }
    double[] slopes = system.slopes();
    for (int i = 0; i < n; i++) {
      double floor = own.largestTerms[i] > OwnSizes.TINY ? own.floors[i] : 0;
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        int j = pattern.unknown(k);
        if (typical[j] > own.largest[j]) {
          floor = Math.max(floor, slopes[k] * typical[j]);
        }
      }
      floors[i] = floor > 0 ? floor : UNKNOWN;
    }
    for (int t = 0; t < system.periods; t++) {
      weigh(t * n);
    }
    measured = system.evaluations;
  }

  /** The working size of an unknown in one period. */
  public double working(int t, int j) {
    return own.isLevel[j] && typical[j] == own.largest[j]
        ? Math.max(Math.abs(system.unknown(t, j)), own.smallest[j])
        : typical[j];
  }

  /** For every period, the rounding in each unknown that is too faint to have a size of its own. */
  public double[] inferredNoise() {
    double[] noise = new double[system.size()];
    for (int cell = 0; cell < noise.length; cell++) {
      noise[cell] = inferred[cell % n] == UNKNOWN ? 0 : Math.ulp(1.0) * inferred[cell % n];
    }
    return noise;
  }

  private void weigh(int first) {
    double[] terms = system.terms;
    for (int i = 0; i < n; i++) {
      double term = terms[first + i];
      weights[first + i] = 1 / (term > floors[i] ? term : floors[i]);
    }
  }

  /** Whether anything has reached an unknown that has no size yet. */
  private boolean mayLearnSizes() {
    for (int k = 0; k < pattern.entries(); k++) {
      int j = pattern.unknown(k);
      boolean mayAct = system.slopes()[k] > 0 || !system.model.isConstant(k);
      if (inferred[j] == UNKNOWN
          && (own.largest[j] > 0 || (mayAct && own.largestTerms[pattern.rows[k]] > 0))) {
        return true;
      }
    }
    return false;
  }

  private void infer() {
    double[] found = new InferredSizes(system, own.largest, own.largestTerms).find();
    lacksSizes = false;
    for (int j = 0; j < n; j++) {
      if (!isStarted || inferred[j] == UNKNOWN) {
        guessed[j] = own.largest[j];
        inferred[j] = found[j];
        lacksSizes |= inferred[j] == UNKNOWN;
      }
    }
    // The slopes may be those of a point that was only looked at.
    system.jacobian();
    isStarted = true;
  }
}
