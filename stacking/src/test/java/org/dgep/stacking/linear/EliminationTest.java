package org.dgep.stacking.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.SparseRows;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.IntList;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class EliminationTest {
  /**
   * Each row has a strong entry off the diagonal, a stored zero on it, and a few weak ones at any
   * shift.
   */
  private static StackedMatrix random(Random random, int n, int periods, int weakPerRow) {
    int[] rowStart = new int[n + 1];
    IntList columns = new IntList();
    for (int i = 0; i < n; i++) {
      TreeSet<Integer> row = new TreeSet<>(List.of(i, (i + 1) % n));
      random.ints(weakPerRow, -n, 2 * n).forEach(row::add);
      row.forEach(columns::add);
      rowStart[i + 1] = columns.size();
    }
    StackedMatrix matrix =
        new StackedMatrix(new BlockPattern(rowStart, columns.toArray()), periods);
    for (int t = 0; t < periods; t++) {
      for (int i = 0; i < n; i++) {
        for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
          double size =
              columns.get(k) == (i + 1) % n
                  ? weakPerRow
                  : columns.get(k) == i ? 0 : random.nextDouble(-0.9, 0.9);
          matrix.values[t * columns.size() + k] = size * Math.pow(10, i % 7 - 3);
        }
      }
    }
    matrix.zeroOutsideHorizon();
    return matrix;
  }

  private static double[] byDenseLu(StackedMatrix matrix, double[] b) {
    SparseRows rows = matrix.toRows();
    DMatrixRMaj dense = new DMatrixRMaj(b.length, b.length);
    for (int i = 0; i < b.length; i++) {
      for (int k = rows.rowStart[i]; k < rows.rowStart[i + 1]; k++) {
        dense.set(i, rows.columns[k], rows.values[k]);
      }
    }
    DMatrixRMaj x = new DMatrixRMaj(b.length, 1);
    assertTrue(CommonOps_DDRM.solve(dense, new DMatrixRMaj(b), x));
    return x.data;
  }

  private static void assertSolves(StackedMatrix matrix, Consumer<double[]> solve) {
    double[] b = new double[matrix.size()];
    matrix.multiply(new Random(3).doubles(b.length, -1, 1).toArray(), b);
    double[] expected = byDenseLu(matrix, b);
    solve.accept(b);
    assertArrayEquals(expected, b, 1e-7);
  }

  @Property(seed = "3", tries = 150)
  void matchesAnIndependentLuWithZeroDiagonals(@ForAll long seed) {
    Random random = new Random(seed);
    // The larger blocks get a dense tail, and the smaller ones none.
    StackedMatrix matrix =
        random(
            random,
            2 + random.nextInt(random.nextBoolean() ? 10 : 70),
            1 + random.nextInt(7),
            1 + random.nextInt(8));
    PeriodElimination lu = new PeriodElimination(matrix.pattern, matrix.periods);
    for (int replay = 0; replay < 2; replay++) {
      assertTrue(lu.factor(matrix, 0));
      assertSolves(matrix, lu::solve);
    }
  }

  @Property(seed = "8", tries = 150)
  void entriesThatWereZeroThroughoutMayComeBack(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(random.nextBoolean() ? 10 : 70);
    StackedMatrix full = random(random, n, 2 + random.nextInt(6), 1 + random.nextInt(8));
    BlockPattern pattern = full.pattern;
    StackedLu lu = new StackedLu();
    for (double kept = 0.1; kept < 1.1; kept += 0.15) {
      StackedMatrix matrix = full.slice(0, full.periods);
      for (int k = 0; k < pattern.entries(); k++) {
        boolean isIdle =
            pattern.columns[k] != (pattern.rows[k] + 1) % n && random.nextDouble() > kept;
        for (int t = 0; isIdle && t < matrix.periods; t++) {
          matrix.values[t * pattern.entries() + k] = 0;
        }
      }
      assertTrue(lu.factorExactly(matrix));
      assertSolves(matrix, lu::solve);
    }
  }

  @Test
  void aValueThatNoStockDependsOnIsNotCarried() {
    // A stock, its shadow price, a shock process, and welfare.
    BlockPattern pattern =
        new BlockPattern(
            new int[] {0, 4, 7, 9, 12}, new int[] {-4, 0, 1, 2, 0, 1, 5, -2, 2, 0, 3, 7});
    Front front = new Front(pattern, true, new BitSet());
    assertEquals(List.of(2, 2), List.of(front.nextRow.length, front.nextColumn.length));
    assertEquals(List.of(1, 1), List.of(front.live.rows.length, front.live.columns.length));
  }

  @Property(seed = "4", tries = 40)
  void aSingularPeriodBlockFallsBackToTheWholeMatrix(@ForAll long seed) {
    Random random = new Random(seed);
    // One unknown a period. The first block is zero, so its row can only determine the next
    // unknown.
    StackedMatrix matrix =
        new StackedMatrix(
            new BlockPattern(new int[] {0, 3}, new int[] {-1, 0, 1}), 3 + random.nextInt(20));
    Arrays.setAll(matrix.values, k -> k == 1 ? 0 : (k % 3 == 1 ? 3 : 0.5) + random.nextDouble());
    matrix.zeroOutsideHorizon();
    StackedLu lu = new StackedLu();
    assertFalse(lu.factor(matrix));
    while (!lu.factor(matrix)) {
      assertTrue(lu.escalate());
    }
    assertSolves(matrix, lu::solve);
  }

  @Test
  void pivotsAgainWhenTheOldOrderBreaksDown() {
    StackedMatrix matrix =
        new StackedMatrix(new BlockPattern(new int[] {0, 2, 5}, new int[] {0, 1, -2, 0, 1}), 4);
    for (int t = 0; t < 4; t++) {
      System.arraycopy(
          t % 2 == 0
              ? new double[] {1, 1e-17, 0.5, 1e-17, 1}
              : new double[] {1e-17, 1, 0.5, 1, 1e-17},
          0,
          matrix.values,
          5 * t,
          5);
    }
    matrix.zeroOutsideHorizon();
    PeriodElimination lu = new PeriodElimination(matrix.pattern, 4);
    assertTrue(lu.factor(matrix, 0));
    assertSolves(matrix, lu::solve);
  }

  @Property(seed = "5", tries = 10)
  void compilingAPlanChangesNoDigit(@ForAll long seed) {
    StackedMatrix matrix = random(new Random(seed), 12, PlanCache.USES_BEFORE_COMPILING / 3, 3);
    List<double[]> answers = new ArrayList<>();
    for (int round = 0; round < 12; round++) {
      PeriodElimination lu = new PeriodElimination(matrix.pattern, matrix.periods);
      assertTrue(lu.factor(matrix, 0));
      double[] x = new Random(1).doubles(matrix.size()).toArray();
      lu.solve(x);
      answers.add(x);
      assertTrue(
          round > 0 || PlanCache.of(matrix.pattern).compiledPlans() == 0, "compiled too early");
    }
    assertTrue(PlanCache.of(matrix.pattern).compiledPlans() > 0, "no plan was compiled");
    assertArrayEquals(answers.get(0), answers.get(11));
  }

  @Test
  void sharedFactorsAreCorrectedByGmres() {
    StackedMatrix matrix = random(new Random(6), 150, 14, 8);
    int entries = matrix.pattern.entries();
    for (int k = 0; k < matrix.values.length; k++) {
      int period = k / entries;
      matrix.values[k] =
          period == 1
              ? matrix.values[k]
              : matrix.values[entries + k % entries] * (1 + 1e-3 * period);
    }
    matrix.zeroOutsideHorizon();
    StackedLu lu = new StackedLu();
    assertTrue(lu.factor(matrix));
    double[] weights =
        IntStream.range(0, matrix.size()).mapToDouble(i -> Math.pow(10, 3 - i % 150 % 7)).toArray();
    Gmres gmres = new Gmres(matrix.size());
    assertSolves(
        matrix, b -> gmres.solve(matrix, lu::solve, weights, b.clone(), b, 1e-10, Gmres.MAX_STEPS));
    assertTrue(gmres.steps > 1, "the factors were exact, so nothing was shared");
  }

  @Test
  void aLongHorizonOfSingularBlocksIsPerturbedAndCorrected() {
    // No period has its own unknown, though the whole is regular for an even horizon.
    StackedMatrix matrix =
        new StackedMatrix(new BlockPattern(new int[] {0, 3}, new int[] {-1, 0, 1}), 4000);
    Arrays.setAll(matrix.values, k -> k % 3 == 1 ? 0 : 1);
    matrix.zeroOutsideHorizon();
    StackedLu lu = new StackedLu();
    assertFalse(lu.factor(matrix));
    assertTrue(lu.escalate() && lu.factor(matrix));
    assertFalse(lu.isExact(), "the whole matrix was factorised");
    double[] expected = new Random(1).doubles(matrix.size()).toArray();
    double[] b = new double[expected.length];
    matrix.multiply(expected, b);
    double[] weights = new double[b.length];
    Arrays.fill(weights, 1);
    new Gmres(b.length).solve(matrix, lu::solve, weights, b.clone(), b, 1e-11, Gmres.MAX_STEPS);
    assertArrayEquals(expected, b, 1e-7);
    assertTrue(Dependence.of(matrix, entry -> true).isEmpty());
    assertTrue(Dependence.of(matrix.slice(0, 3999), entry -> true).isPresent());
  }

  @Test
  void aWrongGuessOfAnUnknownsSizeMakesNoMatrixSingular() {
    // Each unknown follows from the one before, but the last two are taken to be tiny.
    StackedMatrix matrix =
        new StackedMatrix(
            new BlockPattern(new int[] {0, 2, 4, 6}, new int[] {-3, 0, 0, 1, 1, 2}), 5);
    Arrays.setAll(matrix.values, k -> k % 2 == 0 ? -0.5 : 1);
    matrix.zeroOutsideHorizon();
    System.arraycopy(new double[] {1, 1e-33, 1e-33}, 0, matrix.magnitudes, 0, 3);
    assertTrue(Dependence.of(matrix, entry -> true).isEmpty());
    // An entry that may be noise proves nothing.
    assertTrue(Dependence.of(matrix, entry -> false).isPresent());
  }
}
