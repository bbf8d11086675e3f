package org.dgep.stacking;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds rows of a singular matrix that add up to zero. */
final class Dependence {
  /** Equations may be dependent only where they hold, and they hold only to the tolerance. */
  private static final double NOISE = 1e-10;

  private static final double NEGLIGIBLE = 1e-7;

  private Dependence() {}

  /** A quick test that every singular matrix passes: does an arbitrary right-hand side blow up? */
  static boolean isSuspect(StackedMatrix matrix) {
    PeriodElimination lu = new PeriodElimination(matrix.pattern, matrix.periods);
    if (!lu.factor(matrix, StackedLu.LOOSEST_DRIFT)) {
      return true;
    }
    Equilibration scaling = new Equilibration(matrix);
    int n = matrix.pattern.size;
    SplittableRandom random = new SplittableRandom(1);
    double[] x = new double[matrix.size()];
    Arrays.setAll(x, i -> random.nextDouble(-1, 1) / scaling.rows[i % n]);
    lu.solve(x);
    Arrays.setAll(x, i -> Math.abs(x[i]) / scaling.columns[i % n]);
    return !(Vectors.max(x) < 0.1 / NOISE);
  }

  /** The rows, in order, for a matrix of one period; empty if it is regular. */
  static Optional<int[]> find(StackedMatrix matrix) {
    Equilibration scaling = new Equilibration(matrix);
    if (!scaling.isFinite) {
      return Optional.empty();
    }
    Front front = new Front(matrix.pattern, false);
    double[] entries = new double[front.rows.length];
    front.assemble(matrix.values, front.spread(scaling.entries), 0, entries);
    Markowitz elimination = new Markowitz(front, entries, NOISE);
    if (elimination.eliminate(false)) {
      return Optional.empty();
    }
    double[] weights = Arrays.stream(elimination.dependence()).map(Math::abs).toArray();
    double largest = Vectors.max(weights);
    return Optional.of(
        IntStream.range(0, weights.length)
            .filter(i -> weights[i] > NEGLIGIBLE * largest)
            .toArray());
  }
}
