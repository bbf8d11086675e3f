package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Vectors;

/**
 * A period's unknowns as {@code x = y - X s + Z z}, by one LU of its usual block. Here y solves the
 * period alone, s are the last period's stocks, and z is what is added to the open rows: those that
 * have leads, or that depart from the usual ones somewhere.
 */
final class Condensed {
  private static final int COLUMNS_AT_ONCE = 384;

  final UsualRows usual;
  final PeriodElimination lu;

  /** The unknowns that have lags. */
  final int[] stocks;

  /** The entries of the pattern that are lags, and those that are leads. */
  final int[] lags;

  final int[] leads;

  /** Each unknown's place among the stocks, and each row's among the open ones; else -1. */
  final int[] stockOf;

  final int[] openOf;
  int[] open = {};

  /** X and Z, by unknown. */
  double[][] byStocks = {};

  double[][] byOpen;

  private final BlockPattern pattern;

  private Condensed(UsualRows usual, PeriodElimination lu) {
    this.usual = usual;
    this.lu = lu;
    pattern = usual.pattern;
    lags = Vectors.indices(pattern.entries(), k -> pattern.shift(k) < 0);
    leads = Vectors.indices(pattern.entries(), k -> pattern.shift(k) > 0);
    stocks = Arrays.stream(lags).map(pattern::unknown).distinct().toArray();
    stockOf = new int[pattern.size];
    openOf = new int[pattern.size];
    Arrays.fill(stockOf, -1);
    Arrays.fill(openOf, -1);
    IntStream.range(0, stocks.length).forEach(s -> stockOf[stocks[s]] = s);
    byOpen = new double[pattern.size][0];
  }

  /** Empty if the usual block is singular. */
  static Optional<Condensed> of(UsualRows usual) {
    StackedMatrix block = usual.current();
    PeriodElimination lu = new PeriodElimination(block.pattern, 1);
    if (!lu.factor(block, 0)) {
      return Optional.empty();
    }
    Condensed condensed = new Condensed(usual, lu);
    condensed.byStocks = new double[block.size()][condensed.stocks.length];
    for (int k : condensed.lags) {
      condensed.byStocks[usual.pattern.rows[k]][condensed.stockOf[usual.pattern.unknown(k)]] =
          usual.values[k];
    }
    condensed.solveFrom(condensed.byStocks, 0);
    return Optional.of(condensed);
  }

  /** Opens these rows and those with leads; false if all were open already. */
  boolean widen(IntStream rows) {
    int[] more =
        IntStream.concat(Arrays.stream(leads).map(k -> pattern.rows[k]), rows)
            .filter(i -> openOf[i] < 0)
            .distinct()
            .toArray();
    int before = open.length;
    if (more.length > 0) {
      open = IntStream.concat(Arrays.stream(open), Arrays.stream(more)).toArray();
      Arrays.setAll(byOpen, i -> Arrays.copyOf(byOpen[i], open.length));
      for (int z = before; z < open.length; z++) {
        openOf[open[z]] = z;
        byOpen[open[z]][z] = 1;
      }
      solveFrom(byOpen, before);
    }
    return more.length > 0;
  }

  /** Replaces the right sides of some periods with each one's solution without lags and leads. */
  void solveAlone(double[] values, int from, int to) {
    int n = pattern.size;
    double[][] sides = new double[n][to - from];
    for (int i = 0; i < n; i++) {
      for (int t = from; t < to; t++) {
        sides[i][t - from] = values[t * n + i];
      }
    }
    double[][] solved = lu.solve(sides);
    for (int j = 0; j < n; j++) {
      for (int t = from; t < to; t++) {
        values[t * n + j] = solved[j][t - from];
      }
    }
  }

  /** The rows of X or Z that belong to the stocks. They are shared, and not copied. */
  double[][] ofStocks(double[][] matrix) {
    return Arrays.stream(stocks).mapToObj(j -> matrix[j]).toArray(double[][]::new);
  }

  /** The leads of each open row, applied to X or Z. */
  double[][] ofLeads(double[][] matrix) {
    double[][] product = new double[open.length][matrix[0].length];
    for (int k : leads) {
      Vectors.addMultiple(
          product[openOf[pattern.rows[k]]], usual.values[k], matrix[pattern.unknown(k)], 0);
    }
    return product;
  }

  private void solveFrom(double[][] sides, int first) {
    for (int from = first; from < sides[0].length; from += COLUMNS_AT_ONCE) {
      int start = from;
      int end = Math.min(sides[0].length, from + COLUMNS_AT_ONCE);
      double[][] solved =
          lu.solve(
              Arrays.stream(sides)
                  .map(row -> Arrays.copyOfRange(row, start, end))
                  .toArray(double[][]::new));
      for (int j = 0; j < sides.length; j++) {
        System.arraycopy(solved[j], 0, sides[j], start, end - start);
      }
    }
  }
}
