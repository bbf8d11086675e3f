package org.dgep.stacking.linear;

import java.util.BitSet;
import java.util.Objects;
import org.dgep.stacking.matrix.Equilibration;
import org.dgep.stacking.matrix.StackedMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The engine's own factorisation: by periods where it can, and of the whole matrix where it must.
 */
public final class StackedLu implements Preconditioner {
  static final double LOOSEST_DRIFT = 0.03;

  /** How far fronts that share factors may differ, from the cheapest setting to exact factors. */
  private static final double[] DRIFTS = {LOOSEST_DRIFT, 0.003, 0};

  /** Ordering the whole matrix is slow, so a hopeless problem gets only so many tries. */
  private static final int MAX_WHOLE_FAILURES = 3;

  /** Up to this size the whole matrix is the quickest remedy for a singular block. */
  private static final int SMALL = 3000;

  private static final int MAX_WHOLE_SIZE = 300_000;

  /** Each front needs its own search for pivots, so the last one has every entry. */
  private static final int MAX_FRONTS = 4;

  private @Nullable PeriodElimination byPeriod;
  private @Nullable PeriodElimination whole;
  private @Nullable PeriodElimination current;
  private final BitSet everUsed = new BitSet();
  private BitSet idle = new BitSet();
  private int fronts;
  private int level;
  private int wholeFailures;
  private boolean allowsWhole;
  private boolean isLarge;
  private boolean mends;
  private boolean wasSingular;

  @Override
  public boolean factor(StackedMatrix matrix) {
    isLarge = matrix.periods > 1 && matrix.size() > SMALL;
    allowsWhole =
        matrix.periods > 1 && matrix.size() <= MAX_WHOLE_SIZE && wholeFailures < MAX_WHOLE_FAILURES;
    if (level < DRIFTS.length) {
      if (mends) {
        matrix.balance();
      }
      Equilibration scaling = new Equilibration(matrix);
      if (byPeriod == null || idle.intersects(scaling.used)) {
        everUsed.or(scaling.used);
        fronts++;
        idle = idleEntries(matrix);
        byPeriod = new PeriodElimination(matrix.pattern, matrix.periods, idle);
      }
      if (mends) {
        byPeriod.allowPerturbation();
      }
      current = byPeriod;
      wasSingular = !byPeriod.factor(matrix, scaling, DRIFTS[level]);
      return !wasSingular;
    }
    StackedMatrix flat = matrix.flatten();
    if (whole == null) {
      whole = new PeriodElimination(flat.pattern, 1);
    }
    current = whole;
    return whole.factor(flat, 0);
  }

  /** Factorises with no sharing, and the whole matrix if need be; false if it is singular. */
  public boolean factorExactly(StackedMatrix matrix) {
    level = DRIFTS.length - 1;
    if (factor(matrix) && isExact()) {
      return true;
    }
    level = DRIFTS.length;
    return allowsWhole && factor(matrix);
  }

  @Override
  public void solve(double[] vector) {
    Objects.requireNonNull(current).solve(vector);
  }

  @Override
  public boolean isExact() {
    return Objects.requireNonNull(current).isExact();
  }

  @Override
  public boolean escalate() {
    if (level == DRIFTS.length) {
      wholeFailures++;
      return false;
    }
    boolean isShared = Objects.requireNonNull(current).isShared();
    if (isLarge && !mends && (wasSingular || !isShared)) {
      mends = true;
      return true;
    }
    if (isShared) {
      level++;
      return true;
    }
    if (allowsWhole) {
      level = DRIFTS.length;
    }
    return allowsWhole;
  }

  @Override
  public void relax() {
    level = 0;
  }

  @Override
  public double solvesPerFactorisation() {
    return Objects.requireNonNull(current).solvesPerFactorisation();
  }

  /**
   * The entries that were zero throughout in every matrix so far, as those of a switched-off term
   * are.
   */
  private BitSet idleEntries(StackedMatrix matrix) {
    BitSet still = new BitSet();
    if (matrix.periods > 1 && fronts < MAX_FRONTS) {
      still.set(0, matrix.pattern.entries());
      still.andNot(everUsed);
    }
    return still;
  }
}
