package org.dgep.stacking;

import java.util.Arrays;

/**
 * A compiled model over a horizon: the residuals and the Jacobian of all periods, as one system.
 */
final class StackedSystem {
  final CompiledModel model;
  final int periods;

  /** Unknowns in a period. */
  final int n;

  /** Left minus right, at the last point evaluated. */
  final double[] residuals;

  /** Each equation's largest term there, and at least 1. */
  final double[] scales;

  private final Layout layout;
  private final double[][] banks = new double[Cells.BANKS][];
  private final StackedMatrix jacobian;

  StackedSystem(CompiledModel model, int periods) {
    this.model = model;
    this.periods = periods;
    layout = model.layout;
    n = layout.size();
    residuals = new double[n * periods];
    scales = new double[n * periods];
    jacobian = new StackedMatrix(model.pattern, periods);
    banks[Cells.UNKNOWNS] = new double[n * (periods + 2)];
    banks[Cells.EXOGENOUS] =
        new double[exogenousCount() * (periods + layout.maxLag + layout.maxLead)];
    banks[Cells.SAVED] = new double[model.savedCount * periods];
    banks[Cells.RESIDUALS] = residuals;
    banks[Cells.SCALES] = scales;
    banks[Cells.JACOBIAN] = jacobian.values;
  }

  int size() {
    return residuals.length;
  }

  /** Takes over a problem's given values, and returns its guess as a vector. */
  double[] load(Paths paths) {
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
    banks[Cells.HOISTED] = model.cells.hoist(paths);
    return Arrays.copyOfRange(state, n, n + size());
  }

  /** Writes a vector of unknowns into the solved periods. */
  void store(double[] x, Paths paths) {
    for (int j = 0; j < layout.declared.endogenous().size(); j++) {
      double[] series = paths.series[j];
      for (int t = 0; t < periods; t++) {
        series[layout.maxLag + t] = x[t * n + j];
      }
    }
  }

  double lower(CompiledModel.Pair pair) {
    return banks[Cells.HOISTED][pair.lowerCell()];
  }

  double upper(CompiledModel.Pair pair) {
    return banks[Cells.HOISTED][pair.upperCell()];
  }

  /** An unknown's value at the last point evaluated; periods count from 0 here. */
  double unknown(int t, int j) {
    return banks[Cells.UNKNOWNS][(t + 1) * n + j];
  }

  void evaluate(double[] x) {
    System.arraycopy(x, 0, banks[Cells.UNKNOWNS], n, x.length);
    runAll(model.residualKernel, model.residualProgram.size());
  }

  /** The Jacobian at the last point evaluated. The matrix is reused by the next call. */
  StackedMatrix jacobian() {
    runAll(model.jacobianKernel, model.jacobianProgram.size());
    jacobian.zeroOutsideHorizon();
    for (int j = 0; j < n; j++) {
      jacobian.magnitudes[j] = Math.max(1, Math.abs(unknown(periods / 2, j)));
    }
    return jacobian;
  }

  /**
   * How far one equation is from holding at the last point evaluated, relative to its largest term.
   * For a complementarity condition that is the distance to the nearest way of satisfying it.
   */
  double violation(int t, CompiledModel.Pair pair, double residual) {
    double x = unknown(t, pair.unknown());
    double relative = residual / scales[t * n + pair.row()];
    return Math.abs(Math.max(x - upper(pair), Math.min(x - lower(pair), relative)));
  }

  /** Every equation's violation at the last point evaluated; not a number where it is undefined. */
  double[] violations() {
    double[] violations = new double[size()];
    for (int i = 0; i < violations.length; i++) {
      violations[i] = Math.abs(residuals[i]) / scales[i];
    }
    for (CompiledModel.Pair pair : model.pairs) {
      for (int t = 0; t < periods; t++) {
        violations[t * n + pair.row()] = violation(t, pair, residuals[t * n + pair.row()]);
      }
    }
    return violations;
  }

  private int exogenousCount() {
    return layout.declared.exogenous().size();
  }

  private static void scatter(double[] series, int first, double[] bank, int index, int stride) {
    for (int i = index, t = first; i < bank.length; i += stride, t++) {
      bank[i] = series[Math.max(0, Math.min(series.length - 1, t))];
    }
  }

  private void runAll(Kernel kernel, int steps) {
    Parallel.forRanges(
        periods,
        (long) periods * steps,
        (from, to) -> {
          double[] scratch = new double[steps];
          int[] offsets = new int[Cells.BANKS];
          for (int t = from; t < to; t++) {
            offsets[Cells.UNKNOWNS] = (t + 1) * n;
            offsets[Cells.EXOGENOUS] = (t + layout.maxLag) * exogenousCount();
            offsets[Cells.SAVED] = t * model.savedCount;
            offsets[Cells.RESIDUALS] = t * n;
            offsets[Cells.SCALES] = t * n;
            offsets[Cells.JACOBIAN] = t * model.pattern.entries();
            kernel.run(banks, offsets, scratch);
          }
        });
  }
}
