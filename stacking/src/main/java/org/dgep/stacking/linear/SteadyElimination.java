package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.Equilibration;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Parallel;
import org.dgep.stacking.util.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Approximate factors of a stacked matrix whose periods are nearly alike, as they are beside a
 * steady state. One LU removes all but the open rows from every period, and a backward sweep
 * carries one dense matrix. See "Many stocks" in docs/elimination.md.
 */
final class SteadyElimination {
  /** Periods share their factors while what they expect differs by less than this. */
  private static final double DRIFT = 0.01;

  /**
   * So many periods are solved alone at once: enough for the vector units, and few enough for the
   * cache.
   */
  private static final int BLOCK = 96;

  /** From this horizon on, a copy of each shared matrix pays. */
  private static final int LONG = 500;

  /** One period's rule {@code z = W s + w}, for as many periods as it suits. */
  private static final class Rule {
    final List<UsualRows.Departure> departures;

    /** P: how the open rows' leads respond to this period's stocks; and the last period's P. */
    final double[][] ahead;

    double[][] behind = {};
    final DenseLu lu;
    final double[][] slopes;
    boolean isSettled;
    Multiplier timesAhead = Multiplier.NONE;
    Multiplier timesSlopes = Multiplier.NONE;

    Rule(List<UsualRows.Departure> departures, double[][] ahead, int stocks) {
      this.departures = departures;
      this.ahead = ahead;
      lu = new DenseLu(ahead.length, ahead.length, ahead.length);
      slopes = new double[ahead.length][stocks];
    }

    boolean has(List<UsualRows.Departure> others) {
      return others.size() == departures.size()
          && IntStream.range(0, others.size())
              .allMatch(k -> others.get(k).isLike(departures.get(k)));
    }
  }

  private final Condensed period;
  private final BlockPattern pattern;
  private final int periods;
  private final FittedScales fitted;

  /** Each period solved alone. */
  private final double[] y;

  private final @Nullable Rule[] rules;
  private final double[][] stocksByStocks;
  private List<List<UsualRows.Departure>> departures = List.of();
  private double[][] stocksByOpen = {};
  private double[][] leadsByOpen = {};
  private double[][] leadsByStocks = {};
  private final Multiplier timesStocksByStocks;
  private Multiplier timesStocksByOpen = Multiplier.NONE;
  private Multiplier timesLeadsByOpen = Multiplier.NONE;

  SteadyElimination(Condensed period, int periods) {
    this.period = period;
    this.periods = periods;
    pattern = period.usual.pattern;
    rules = new Rule[periods];
    y = new double[periods * pattern.size];
    fitted = new FittedScales(period.usual, periods);
    stocksByStocks = period.ofStocks(period.byStocks);
    timesStocksByStocks = new Multiplier(stocksByStocks, periods >= LONG);
  }

  /** The work of deriving one rule, in the units of {@link PeriodElimination#frontCost}. */
  static double ruleCost(BlockPattern pattern) {
    int[] all = IntStream.range(0, pattern.entries()).toArray();
    double stocks =
        (double)
            Arrays.stream(all)
                .filter(k -> pattern.shift(k) < 0)
                .map(pattern::unknown)
                .distinct()
                .count();
    double open =
        (double)
            Arrays.stream(all)
                .filter(k -> pattern.shift(k) > 0)
                .map(k -> pattern.rows[k])
                .distinct()
                .count();
    return open * stocks * (stocks + 2 * open) / 5;
  }

  /** Follows the rows that depart in this matrix, and keeps the rules that still suit. */
  boolean factor(StackedMatrix matrix) {
    departures =
        IntStream.range(0, periods)
            .parallel()
            .mapToObj(t -> period.usual.departures(matrix, t))
            .toList();
    if (period.widen(
        departures.stream().flatMap(List::stream).mapToInt(UsualRows.Departure::row))) {
      // Rules stay valid: a newly opened row has no leads, and takes nothing where it is as usual.
      stocksByOpen = period.ofStocks(period.byOpen);
      leadsByOpen = period.ofLeads(period.byOpen);
      leadsByStocks = period.ofLeads(period.byStocks);
      timesStocksByOpen = new Multiplier(stocksByOpen, periods >= LONG);
      timesLeadsByOpen = new Multiplier(leadsByOpen, periods >= LONG);
    }
    fitted.fit(matrix, departures);
    Rule next = null;
    for (int t = periods - 1; t >= 0; t--) {
      Rule old = rules[t];
      List<UsualRows.Departure> own = departures.get(t);
      if (next == null || !next.isSettled || !next.has(own)) {
        boolean isKept =
            old != null && old.has(own) && (next == null || isNear(old.ahead, next.behind));
        next = isKept ? old : derive(own, next == null ? new double[0][] : next.behind);
      }
      if (next == null) {
        return false;
      }
      rules[t] = next;
    }
    return true;
  }

  /** Replaces a right side with the approximate solution. */
  void solve(double[] b) {
    int n = pattern.size;
    Equilibration scales = period.usual.scales;
    double[][] w = new double[periods][period.open.length];
    inBlocks(
        (from, to) -> {
          for (int t = from; t < to; t++) {
            for (int i = 0; i < n; i++) {
              y[t * n + i] = b[t * n + i] * scales.rows[i] * fitted.rows[t * n + i];
            }
          }
          period.solveAlone(y, from, to);
          for (int t = from; t < Math.min(to, periods - 1); t++) {
            Objects.requireNonNull(rules[t]).timesAhead.addProduct(w[t], 1, stocks(t));
          }
        });
    backward(w, b);
    forward(w, b);
    inBlocks(
        (from, to) -> {
          period.solveAlone(b, from, to);
          for (int t = from; t < to; t++) {
            for (int j = 0; j < n; j++) {
              b[t * n + j] =
                  (y[t * n + j] + b[t * n + j]) * scales.columns[j] * fitted.columns[t * n + j];
            }
          }
        });
  }

  private void inBlocks(Parallel.Range body) {
    int blocks = (periods + BLOCK - 1) / BLOCK;
    Parallel.forRanges(
        blocks,
        (long) periods * pattern.entries(),
        (from, to) -> {
          for (long k = from; k < to; k++) {
            body.run((int) (periods * k / blocks), (int) (periods * (k + 1) / blocks));
          }
        });
  }

  /** With {@code M = -(I + P Z)} and {@code N = -P X} on the stocks' rows, {@code W = M⁻¹ N}. */
  private @Nullable Rule derive(List<UsualRows.Departure> own, double[][] expected) {
    double[][] ahead = new double[period.open.length][];
    Arrays.setAll(ahead, z -> z < expected.length ? expected[z] : new double[period.stocks.length]);
    Rule rule = new Rule(own, ahead, period.stocks.length);
    double[][] square = rule.lu.rows;
    Dense.subtractProduct(square, ahead, stocksByOpen);
    Dense.subtractProduct(rule.slopes, ahead, stocksByStocks);
    IntStream.range(0, square.length).forEach(z -> square[z][z] -= 1);
    own.forEach(departure -> replace(departure, square, rule.slopes));
    if (!rule.lu.factor()) {
      return null;
    }
    rule.lu.solve(rule.slopes);
    rule.behind = Arrays.stream(leadsByStocks).map(double[]::clone).toArray(double[][]::new);
    Dense.subtractProduct(rule.behind, leadsByOpen, rule.slopes);
    Arrays.stream(rule.behind).forEach(row -> Vectors.scale(row, -1));
    rule.isSettled = isNear(ahead, rule.behind);
    if (rule.isSettled) {
      rule.lu.transpose();
    }
    rule.timesAhead = new Multiplier(ahead, rule.isSettled && periods >= LONG);
    rule.timesSlopes = new Multiplier(rule.slopes, rule.isSettled && periods >= LONG);
    return rule;
  }

  /** A row that departs holds as it is, without any leads. */
  private void replace(UsualRows.Departure departure, double[][] square, double[][] slopes) {
    int z = period.openOf[departure.row()];
    Arrays.fill(square[z], 0);
    Arrays.fill(slopes[z], 0);
    for (int e = 0, k = pattern.rowStart[departure.row()];
        e < departure.entries().length;
        e++, k++) {
      double value = departure.entries()[e];
      if (pattern.shift(k) < 0) {
        slopes[z][period.stockOf[pattern.unknown(k)]] -= value;
      } else if (pattern.shift(k) == 0 && value != 0) {
        Vectors.addMultiple(square[z], value, period.byOpen[pattern.unknown(k)], 0);
        Vectors.addMultiple(slopes[z], value, period.byStocks[pattern.unknown(k)], 0);
      }
    }
  }

  /** Completes each period's w. */
  private void backward(double[][] w, double[] b) {
    for (int t = periods - 1; t >= 0; t--) {
      Rule rule = Objects.requireNonNull(rules[t]);
      if (t < periods - 1) {
        timesLeadsByOpen.addProduct(w[t], 1, w[t + 1]);
        for (int k : period.leads) {
          w[t][period.openOf[pattern.rows[k]]] +=
              period.usual.values[k] * y[(t + 1) * pattern.size + pattern.unknown(k)];
        }
      }
      for (int d = 0; d < rule.departures.size(); d++) {
        int row = rule.departures.get(d).row();
        double side =
            b[t * pattern.size + row]
                * period.usual.scales.rows[row]
                / departures.get(t).get(d).size();
        for (int k = pattern.rowStart[row]; k < pattern.rowStart[row + 1]; k++) {
          side -=
              pattern.shift(k) == 0
                  ? rule.departures.get(d).entries()[k - pattern.rowStart[row]]
                      * y[t * pattern.size + pattern.unknown(k)]
                  : 0;
        }
        w[t][period.openOf[row]] = side;
      }
      rule.lu.forward(w[t]);
      rule.lu.backward(w[t]);
    }
  }

  /** Writes what the stocks and the open rows add to each period's right side. */
  private void forward(double[][] w, double[] sides) {
    Arrays.fill(sides, 0);
    double[] s = new double[period.stocks.length];
    for (int t = 0; t < periods; t++) {
      double[] z = w[t];
      Objects.requireNonNull(rules[t]).timesSlopes.addProduct(z, 1, s);
      for (int i = 0; i < z.length; i++) {
        sides[t * pattern.size + period.open[i]] = z[i];
      }
      for (int k : period.lags) {
        sides[t * pattern.size + pattern.rows[k]] -=
            period.usual.values[k] * s[period.stockOf[pattern.unknown(k)]];
      }
      double[] next = stocks(t);
      timesStocksByStocks.addProduct(next, -1, s);
      timesStocksByOpen.addProduct(next, 1, z);
      s = next;
    }
  }

  private double[] stocks(int t) {
    double[] values = new double[period.stocks.length];
    for (int s = 0; s < values.length; s++) {
      values[s] = y[t * pattern.size + period.stocks[s]];
    }
    return values;
  }

  /** Row by row, as a share of the row's own size. */
  private static boolean isNear(double[][] a, double[][] b) {
    for (int i = 0; i < Math.min(a.length, b.length); i++) {
      double size = 0.01;
      double change = 0;
      for (int j = 0; j < a[i].length; j++) {
        size += Math.abs(b[i][j]);
        change += Math.abs(a[i][j] - b[i][j]);
      }
      if (!(change <= DRIFT * size)) {
        return false;
      }
    }
    return true;
  }
}
