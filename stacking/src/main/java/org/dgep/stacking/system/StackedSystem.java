package org.dgep.stacking.system;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.dgep.model.Equation;
import org.dgep.stacking.kernel.Program;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.util.Interrupts;
import org.dgep.stacking.util.Vectors;

/**
 * A compiled model over a horizon: the residuals and the Jacobian of all periods, as one system.
 */
public final class StackedSystem {
  public final CompiledModel model;
  public final int periods;

  /** Unknowns in a period. */
  public final int n;

  /** Left minus right, at the last point evaluated. */
  public final double[] residuals;

  /** Each equation's largest term there. */
  public final double[] terms;

  /** How often they have been computed. */
  long evaluations;

  private final Layout layout;
  private final double[][] banks = new double[Cells.BANKS][];
  private final StackedMatrix jacobian;
  private final double[] slopes;
  private final Runnable findResiduals;
  private final Runnable findJacobian;
  private boolean areResidualsCurrent;
  private boolean isJacobianCurrent;
  private double[] parameters = {};
  private double[] steady = {};
  private IntFunction<String> periodNames = period -> "";

  public StackedSystem(CompiledModel model, int periods) {
    this.model = model;
    this.periods = periods;
    layout = model.layout;
    n = layout.size();
    residuals = new double[n * periods];
    terms = new double[n * periods];
    jacobian = new StackedMatrix(model.pattern, periods);
    slopes = new double[model.pattern.entries()];
    banks[Cells.UNKNOWNS] = new double[n * (periods + 2)];
    banks[Cells.EXOGENOUS] =
        new double[exogenousCount() * (periods + layout.maxLag + layout.maxLead)];
    banks[Cells.SAVED] = new double[model.savedCount * periods];
    banks[Cells.RESIDUALS] = residuals;
    banks[Cells.TERMS] = terms;
    banks[Cells.JACOBIAN] = jacobian.values;
    int[] starts = new int[Cells.BANKS];
    starts[Cells.UNKNOWNS] = n;
    starts[Cells.EXOGENOUS] = layout.maxLag * exogenousCount();
    int[] strides = new int[Cells.BANKS];
    strides[Cells.UNKNOWNS] = n;
    strides[Cells.EXOGENOUS] = exogenousCount();
    strides[Cells.SAVED] = model.savedCount;
    strides[Cells.RESIDUALS] = n;
    strides[Cells.TERMS] = n;
    strides[Cells.JACOBIAN] = model.pattern.entries();
    findResiduals = model.ofResiduals.over(periods, banks, starts, strides);
    findJacobian = model.ofJacobian.over(periods, banks, starts, strides);
  }

  public int size() {
    return residuals.length;
  }

  /** Takes over a problem's given values, and returns its guess as a vector. */
  public double[] load(Paths paths) {
    double[] state = banks[Cells.UNKNOWNS];
    for (int j = 0; j < n; j++) {
      Layout.Unknown unknown = layout.unknowns.get(j);
      double[] series = paths.series[unknown.variable()];
      scatter(series, layout.maxLag - 1 + unknown.shift(), state, j, n);
    }
    int first = layout.declared.endogenous().size();
    for (int k = 0; k < exogenousCount(); k++) {
      scatter(paths.series[first + k], 0, banks[Cells.EXOGENOUS], k, exogenousCount());
    }
    if (!Arrays.equals(parameters, paths.parameters) || !Arrays.equals(steady, paths.steady)) {
      areResidualsCurrent = false;
      parameters = paths.parameters.clone();
      steady = paths.steady.clone();
      banks[Cells.HOISTED] = model.cells.hoist(paths);
    }
    periodNames = paths::periodName;
    return Arrays.copyOfRange(state, n, n + size());
  }

  /** Writes a vector of unknowns into the solved periods. */
  public void store(double[] x, Paths paths) {
    for (int j = 0; j < layout.declared.endogenous().size(); j++) {
      double[] series = paths.series[j];
      for (int t = 0; t < periods; t++) {
        series[layout.maxLag + t] = x[t * n + j];
      }
    }
  }

  public double lower(int t, CompiledModel.Pair pair) {
    return given(t, pair.lower());
  }

  public double upper(int t, CompiledModel.Pair pair) {
    return given(t, pair.upper());
  }

  private double given(int t, Program.Cell cell) {
    return banks[cell.bank()][
        cell.index() + (cell.bank() == Cells.HOISTED ? 0 : (t + layout.maxLag) * exogenousCount())];
  }

  /** An unknown's value at the last point evaluated; periods count from 0 here, and -1 is given. */
  public double unknown(int t, int j) {
    return banks[Cells.UNKNOWNS][(t + 1) * n + j];
  }

  public void evaluate(double[] x) {
    Interrupts.check();
    if (!areResidualsCurrent
        || !Arrays.equals(x, 0, x.length, banks[Cells.UNKNOWNS], n, n + x.length)) {
      System.arraycopy(x, 0, banks[Cells.UNKNOWNS], n, x.length);
      evaluateAt(banks[Cells.UNKNOWNS]);
    }
  }

  /** The last point evaluated. */
  public void copyUnknowns(double[] x) {
    System.arraycopy(banks[Cells.UNKNOWNS], n, x, 0, x.length);
  }

  /** The Jacobian at the last point evaluated. The matrix is reused by the next call. */
  public StackedMatrix jacobian() {
    if (!isJacobianCurrent) {
      findJacobian.run();
      jacobian.zeroOutsideHorizon();
      jacobian.meanSizes(slopes);
      for (int k = 0; k < slopes.length; k++) {
        slopes[k] = Double.isFinite(slopes[k]) ? slopes[k] : 0;
      }
      isJacobianCurrent = true;
    }
    return jacobian;
  }

  /** The Jacobian, for a caller that will change its values. */
  public StackedMatrix takeJacobian() {
    jacobian();
    isJacobianCurrent = false;
    return jacobian;
  }

  /** The mean size of each entry of the latest Jacobian; zero where that is not a number. */
  public double[] slopes() {
    return slopes;
  }

  /** The same, with the slopes by the values before and after the horizon. */
  public double[] slopesWithGiven() {
    findJacobian.run();
    isJacobianCurrent = false;
    double[] all = new double[slopes.length];
    jacobian.meanSizes(all);
    Arrays.setAll(all, k -> Double.isFinite(all[k]) ? all[k] : 0);
    return all;
  }

  /** The least and the greatest value of each unknown over the horizon. */
  void rangeOfUnknowns(double[] low, double[] high) {
    range(banks[Cells.UNKNOWNS], n, low, high);
  }

  /** The same for each equation's largest term. */
  void rangeOfTerms(double[] low, double[] high) {
    range(terms, 0, low, high);
  }

  /** Looks at the last point as it would be if some unknowns were zero, their given values too. */
  <T> T withZeroes(boolean[] isZero, Supplier<T> look) {
    double[] state = banks[Cells.UNKNOWNS];
    double[] without = state.clone();
    for (int j : Vectors.indices(n, j -> isZero[j])) {
      for (int cell = j; cell < without.length; cell += n) {
        without[cell] = 0;
      }
    }
    List<double[]> results = List.of(residuals, terms, banks[Cells.SAVED]);
    List<double[]> kept = results.stream().map(double[]::clone).toList();
    boolean wasCurrent = isJacobianCurrent;
    evaluateAt(without);
    T seen = look.get();
    banks[Cells.UNKNOWNS] = state;
    for (int k = 0; k < kept.size(); k++) {
      System.arraycopy(kept.get(k), 0, results.get(k), 0, kept.get(k).length);
    }
    // Unless the look computed a Jacobian of its own.
    isJacobianCurrent = wasCurrent && !isJacobianCurrent;
    return seen;
  }

  /** Each equation's largest term in any period; not a number if it is undefined in one. */
  public double[] largestTerms() {
    double[] largest = new double[n];
    for (int first = 0; first < terms.length; first += n) {
      for (int i = 0; i < n; i++) {
        largest[i] = Math.max(largest[i], terms[first + i]);
      }
    }
    return largest;
  }

  private void evaluateAt(double[] state) {
    banks[Cells.UNKNOWNS] = state;
    findResiduals.run();
    evaluations++;
    areResidualsCurrent = true;
    isJacobianCurrent = false;
  }

  /** How messages call a period, counted from 0. */
  public String periodName(int t) {
    return periodNames.apply(t + 1);
  }

  /** A row's period, equation and source line, for messages. */
  public String place(int row) {
    Equation equation = model.equation(row % n);
    String when = periodName(row / n);
    return (when + "  \"" + equation.name() + "\"  " + equation.position().fileAndLine()).strip();
  }

  /** Passes over what is not a number. */
  private void range(double[] values, int first, double[] low, double[] high) {
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    for (int t = 0; t < periods; t++) {
      widen(values, first + t * n, low, high);
    }
  }

  private static void widen(double[] values, int first, double[] low, double[] high) {
    for (int j = 0; j < low.length; j++) {
      double value = values[first + j];
      if (value < low[j]) {
        low[j] = value;
      }
      if (value > high[j]) {
        high[j] = value;
      }
    }
  }

  private int exogenousCount() {
    return layout.declared.exogenous().size();
  }

  private void scatter(double[] series, int first, double[] bank, int index, int stride) {
    long changed = 0;
    for (int i = index, t = first; i < bank.length; i += stride, t++) {
      double value = series[Math.max(0, Math.min(series.length - 1, t))];
      changed |= Double.doubleToRawLongBits(bank[i]) ^ Double.doubleToRawLongBits(value);
      bank[i] = value;
    }
    areResidualsCurrent &= changed == 0;
  }
}
