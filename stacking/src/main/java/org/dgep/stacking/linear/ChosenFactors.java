package org.dgep.stacking.linear;

import java.util.Objects;
import java.util.function.Predicate;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how to factorise. With many stocks and jumps it tries {@link SteadyElimination}, first on
 * the rows at the start and then on newer ones. Otherwise, or after that, it is a {@link
 * StackedLu}.
 */
public final class ChosenFactors implements Preconditioner {
  /** With a border this thick, elimination by periods is mostly dense work in every period. */
  private static final int THICK = 60;

  /** With one this thick, even finding out what that work costs takes too long. */
  private static final int VERY_THICK = 300;

  /** Fronts that cost less than this are never worth the extra steps of rougher factors. */
  private static final double COSTLY_FRONT = 2e6;

  private static final int FEWEST_PERIODS = 8;

  /** A matrix whose rows differ by more than this share is not near a steady state. */
  private static final double STEADY = 0.05;

  private final Predicate<StackedMatrix> preference;
  private final StackedLu byPeriod = new StackedLu();
  private @Nullable SteadyElimination steady;
  private boolean isDecided;
  private boolean isSteady;
  private boolean isFresh;
  private boolean canFallBack = true;

  public ChosenFactors() {
    this(ChosenFactors::prefersSteady);
  }

  ChosenFactors(Predicate<StackedMatrix> preference) {
    this.preference = preference;
  }

  /** Long lags and leads make a thick border too, but a sparse one. */
  private static boolean prefersSteady(StackedMatrix matrix) {
    BlockPattern pattern = matrix.pattern;
    if (Front.thickness(pattern) < THICK) {
      return false;
    }
    return !PeriodElimination.fits(matrix)
        || Front.thickness(pattern, 3) >= VERY_THICK
        || PeriodElimination.frontCost(matrix)
            > Math.max(COSTLY_FRONT, SteadyElimination.ruleCost(pattern) / 10);
  }

  @Override
  public boolean factor(StackedMatrix matrix) {
    isFresh = steady == null;
    if (!isDecided) {
      isSteady = matrix.periods >= FEWEST_PERIODS && preference.test(matrix);
      canFallBack = !isSteady || PeriodElimination.fits(matrix);
    }
    if (isSteady && steady == null) {
      UsualRows usual = new UsualRows(matrix);
      isSteady = isDecided || !canFallBack || usual.drift <= STEADY;
      steady =
          isSteady && usual.scales.isFinite
              ? Condensed.of(usual)
                  .map(period -> new SteadyElimination(period, matrix.periods))
                  .orElse(null)
              : null;
    }
    isDecided = true;
    return isSteady ? steady != null && steady.factor(matrix) : byPeriod.factor(matrix);
  }

  @Override
  public void solve(double[] vector) {
    if (isSteady) {
      Objects.requireNonNull(steady).solve(vector);
    } else {
      byPeriod.solve(vector);
    }
  }

  @Override
  public boolean isExact() {
    return !isSteady && byPeriod.isExact();
  }

  @Override
  public boolean escalate() {
    if (!isSteady) {
      return byPeriod.escalate();
    }
    boolean isWorthRenewing = !isFresh;
    if (isWorthRenewing || canFallBack) {
      steady = null;
      isSteady = isWorthRenewing;
    }
    return isWorthRenewing || canFallBack;
  }

  @Override
  public void relax() {
    byPeriod.relax();
  }

  @Override
  public boolean updatesCheaply() {
    return isSteady;
  }

  @Override
  public double solvesPerFactorisation() {
    return isSteady ? 0 : byPeriod.solvesPerFactorisation();
  }
}
