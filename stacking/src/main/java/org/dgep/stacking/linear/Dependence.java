package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.dgep.stacking.matrix.Equilibration;
import org.dgep.stacking.matrix.SparseRows;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Vectors;

/** Rows of a singular stacked matrix that add up to zero, and the unknowns that it leaves free. */
public final class Dependence {
  /** Equations may be dependent only where they hold, and they hold only to the tolerance. */
  private static final double NOISE = 1e-10;

  private static final double NEGLIGIBLE = 1e-7;

  /** Above this many unknowns, only the periods around the suspect one are eliminated. */
  private static final int MAX_WHOLE_SIZE = 50_000;

  /** In order, and numbered over the whole horizon. */
  public final int[] rows;

  private final StackedMatrix part;
  private final int offset;

  private Dependence(StackedMatrix part, int offset, int[] rowsOfPart) {
    this.part = part;
    this.offset = offset;
    rows = Arrays.stream(rowsOfPart).map(row -> row + offset).toArray();
  }

  /**
   * Empty if the matrix is regular, or has entries that are not numbers.
   *
   * @param isExact for each entry of the pattern, whether it is the same at every point, and so is
   *     no rounding noise
   */
  public static Optional<Dependence> of(StackedMatrix matrix, IntPredicate isExact) {
    OptionalInt suspect = suspectPeriod(matrix, false);
    if (suspect.isEmpty()
        || (matrix.periods > 1 && suspectPeriod(balanced(matrix, isExact), true).isEmpty())) {
      return Optional.empty();
    }
    boolean isWhole = matrix.size() <= MAX_WHOLE_SIZE;
    int first = isWhole ? 0 : Math.max(0, suspect.getAsInt() - 2);
    int end = isWhole ? matrix.periods : Math.min(matrix.periods, suspect.getAsInt() + 3);
    StackedMatrix part = matrix.slice(first, end).flatten();
    return dependentRows(part).map(rows -> new Dependence(part, first * matrix.pattern.size, rows));
  }

  /** The unknowns that can move together and disturb no equation, numbered like the rows. */
  public int[] freeUnknowns() {
    SparseRows scaled = part.toRows();
    double[] scales = new Equilibration(part).entries;
    Vectors.multiply(scaled.values, scales);
    return Arrays.stream(dependentRows(StackedMatrix.of(scaled.transpose())).orElse(new int[0]))
        .map(column -> column + offset)
        .toArray();
  }

  /** Balancing could make any entry a pivot, so those that may be noise are dropped first. */
  private static StackedMatrix balanced(StackedMatrix matrix, IntPredicate isExact) {
    StackedMatrix copy = matrix.slice(0, matrix.periods);
    double[] scales = new Equilibration(copy).entries;
    double[] means = new double[scales.length];
    copy.meanSizes(means);
    for (int k :
        Vectors.indices(
            scales.length, k -> means[k] * scales[k] < NEGLIGIBLE && !isExact.test(k))) {
      for (int cell = k; cell < copy.values.length; cell += scales.length) {
        copy.values[cell] = 0;
      }
    }
    copy.balance();
    return copy;
  }

  /** A quick test that every singular matrix fails: can it solve an arbitrary right-hand side? */
  private static OptionalInt suspectPeriod(StackedMatrix matrix, boolean perturbs) {
    Equilibration scaling = new Equilibration(matrix);
    if (!scaling.isFinite || !ChosenFactors.fitsByPeriod(matrix)) {
      return OptionalInt.empty();
    }
    int n = matrix.pattern.size;
    SplittableRandom random = new SplittableRandom(1);
    double[] weights = new double[matrix.size()];
    double[] b = new double[matrix.size()];
    for (int i = 0; i < b.length; i++) {
      weights[i] = scaling.rows[i % n];
      b[i] = random.nextDouble(-1, 1) / weights[i];
    }
    PeriodElimination lu = new PeriodElimination(matrix.pattern, matrix.periods);
    if (perturbs) {
      lu.allowPerturbation();
    }
    double[] x = b.clone();
    // Approximate factors pass over what is singular, so GMRES has to confirm them.
    BooleanSupplier isConfirmed =
        () ->
            new Gmres(b.length).solve(matrix, lu::solve, weights, b, x, 1e-4, Gmres.MAX_STEPS)
                <= 1e-4;
    boolean isSolved =
        lu.factor(matrix, StackedLu.LOOSEST_DRIFT) && lu.isShared() && isConfirmed.getAsBoolean();
    if (!isSolved) {
      if (!(lu.isShared() ? lu.factor(matrix, 0) : lu.singularPeriod() < 0)) {
        return OptionalInt.of(lu.singularPeriod());
      }
      System.arraycopy(b, 0, x, 0, b.length);
      lu.solve(x);
      if (!lu.isExact() && !isConfirmed.getAsBoolean()) {
        return OptionalInt.of(0);
      }
    }
    int worst = 0;
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.abs(x[i]) / scaling.columns[i % n];
      worst = Double.compare(x[i], x[worst]) > 0 ? i : worst;
    }
    return x[worst] < 0.1 / NOISE ? OptionalInt.empty() : OptionalInt.of(worst / n);
  }

  /** For a matrix of one period. */
  private static Optional<int[]> dependentRows(StackedMatrix matrix) {
    Front front = new Front(matrix.pattern, false);
    double[] entries = new double[front.rows.length];
    front.assemble(matrix.values, front.spread(new Equilibration(matrix).entries), 0, entries);
    Markowitz elimination = new Markowitz(front, entries, NOISE);
    if (elimination.eliminate(false) || elimination.isExhausted()) {
      return Optional.empty();
    }
    double[] weights = Arrays.stream(elimination.dependence()).map(Math::abs).toArray();
    double largest = Vectors.max(weights);
    return Optional.of(Vectors.indices(weights.length, i -> weights[i] > NEGLIGIBLE * largest));
  }
}
