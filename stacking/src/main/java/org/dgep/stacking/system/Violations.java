package org.dgep.stacking.system;

import org.dgep.stacking.system.CompiledModel.Pair;

/** How far the last point measured is from each equation and bound, relative to their sizes. */
public final class Violations {
  private Violations() {}

  /** Every equation's relative violation at the last point measured; not a number if undefined. */
  public static double[] all(Sizes sizes) {
    StackedSystem system = sizes.system;
    double[] violations = new double[system.size()];
    for (int t = 0; t < system.periods; t++) {
      for (int i = 0; i < system.n; i++) {
        violations[t * system.n + i] = Math.abs(relative(sizes, t, i));
      }
    }
    for (Pair pair : system.model.pairs) {
      for (int t = 0; t < system.periods; t++) {
        violations[t * system.n + pair.row()] = of(sizes, t, pair);
      }
    }
    return violations;
  }

  /**
   * The residuals at the last point evaluated, but zero where a bound takes up the difference, and
   * not a number outside the bounds.
   */
  public static double[] beyondBounds(StackedSystem system) {
    double[] residuals = system.residuals.clone();
    for (Pair pair : system.model.pairs) {
      for (int t = 0, row = pair.row(); t < system.periods; t++, row += system.n) {
        double x = system.unknown(t, pair.unknown());
        if (!(x >= system.lower(t, pair) && x <= system.upper(t, pair))) {
          residuals[row] = Double.NaN;
        } else if ((residuals[row] > 0 && x == system.lower(t, pair))
            || (residuals[row] < 0 && x == system.upper(t, pair))) {
          residuals[row] = 0;
        }
      }
    }
    return residuals;
  }

  public static double of(Sizes sizes, int t, Pair pair) {
    StackedSystem system = sizes.system;
    double x = system.unknown(t, pair.unknown());
    double residual = relative(sizes, t, pair.row());
    double outside = Math.max(system.lower(t, pair) - x, x - system.upper(t, pair));
    return Math.max(
        outside / sizes.typical[pair.unknown()],
        Math.max(
            x <= system.lower(t, pair) ? 0 : residual, x >= system.upper(t, pair) ? 0 : -residual));
  }

  private static double relative(Sizes sizes, int t, int i) {
    double size = sizes.own.ofEquation(t, i);
    return size < Double.POSITIVE_INFINITY
        ? sizes.system.residuals[t * sizes.system.n + i] / size
        : Double.NaN;
  }
}
