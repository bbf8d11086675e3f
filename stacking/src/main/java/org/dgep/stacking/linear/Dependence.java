package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Consumer;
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

  /** The rows of one such sum, in order, and numbered over the whole horizon. */
  public final int[] rows;

  private final StackedMatrix part;
  private final int offset;
  private final Markowitz elimination;

  private Dependence(StackedMatrix part, int offset, Markowitz elimination) {
    this.part = part;
    this.offset = offset;
    this.elimination = elimination;
    rows = rowsOf(elimination, 1);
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
    return singular(part).map(found -> new Dependence(part, first * matrix.pattern.size, found));
  }

  /** The rows of every such sum. */
  public int[] allRows() {
    return rowsOf(elimination, part.size());
  }

  /** The unknowns that can move together and disturb no equation, numbered like the rows. */
  public int[] freeUnknowns() {
    SparseRows scaled = part.toRows();
    double[] scales = new Equilibration(part).entries;
    Vectors.multiply(scaled.values, scales);
    return singular(StackedMatrix.of(scaled.transpose()))
        .map(columns -> rowsOf(columns, 1))
        .orElse(new int[0]);
  }

  private int[] rowsOf(Markowitz singular, int sums) {
    double[] weights = Arrays.stream(singular.dependence(sums)).map(Math::abs).toArray();
    double least = NEGLIGIBLE * Vectors.max(weights);
    return Arrays.stream(Vectors.indices(weights.length, i -> weights[i] > least))
        .map(row -> row + offset)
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
    if (!scaling.isFinite || !PeriodElimination.fits(matrix)) {
      return OptionalInt.empty();
    }
    Probe probe = new Probe(matrix, scaling);
    PeriodElimination lu = new PeriodElimination(matrix.pattern, matrix.periods);
    if (perturbs) {
      lu.allowPerturbation();
    }
    boolean isSolved =
        lu.factor(matrix, StackedLu.LOOSEST_DRIFT)
            && lu.isShared()
            && probe.isSolvedWith(lu::solve);
    if (!isSolved) {
      if (!(lu.isShared() ? lu.factor(matrix, 0) : lu.singularPeriod() < 0)) {
        return OptionalInt.of(lu.singularPeriod());
      }
      if (lu.isExact()) {
        probe.solveExactly(lu::solve);
      } else if (!probe.isSolvedWith(lu::solve)) {
        return OptionalInt.of(0);
      }
    }
    return probe.suspectPeriod();
  }

  /** True if the factors of a matrix near this one suffice to show that it is regular. */
  public static boolean isRuledOut(StackedMatrix matrix, Consumer<double[]> factors) {
    Equilibration scaling = new Equilibration(matrix);
    Probe probe = new Probe(matrix, scaling);
    return scaling.isFinite && probe.isSolvedWith(factors) && probe.suspectPeriod().isEmpty();
  }

  /** An arbitrary right side, and its solution. */
  private static final class Probe {
    private final StackedMatrix matrix;
    private final Equilibration scaling;
    private final double[] weights;
    private final double[] b;
    private final double[] x;

    Probe(StackedMatrix matrix, Equilibration scaling) {
      this.matrix = matrix;
      this.scaling = scaling;
      SplittableRandom random = new SplittableRandom(1);
      weights = new double[matrix.size()];
      b = new double[matrix.size()];
      x = new double[matrix.size()];
      for (int i = 0; i < b.length; i++) {
        weights[i] = scaling.rows[i % matrix.pattern.size];
        b[i] = random.nextDouble(-1, 1) / weights[i];
      }
    }

    void solveExactly(Consumer<double[]> factors) {
      System.arraycopy(b, 0, x, 0, b.length);
      factors.accept(x);
    }

    /** Approximate factors pass over what is singular, so GMRES has to confirm them. */
    boolean isSolvedWith(Consumer<double[]> factors) {
      return new Gmres(b.length).solve(matrix, factors, weights, b, x, 1e-4, Gmres.MAX_STEPS)
          <= 1e-4;
    }

    OptionalInt suspectPeriod() {
      int n = matrix.pattern.size;
      int worst = 0;
      for (int i = 0; i < x.length; i++) {
        x[i] = Math.abs(x[i]) / scaling.columns[i % n];
        worst = Double.compare(x[i], x[worst]) > 0 ? i : worst;
      }
      return x[worst] < 0.1 / NOISE ? OptionalInt.empty() : OptionalInt.of(worst / n);
    }
  }

  /** The elimination of a matrix of one period, if it finds that singular. */
  private static Optional<Markowitz> singular(StackedMatrix matrix) {
    Front front = new Front(matrix.pattern);
    double[] entries = new double[front.rows.length];
    front.assemble(matrix.values, front.spread(new Equilibration(matrix).entries), 0, entries);
    return Optional.of(new Markowitz(front, entries, NOISE))
        .filter(found -> !found.eliminate(false) && !found.isExhausted());
  }
}
