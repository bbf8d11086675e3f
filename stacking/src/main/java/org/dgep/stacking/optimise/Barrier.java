package org.dgep.stacking.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.util.Vectors;

/**
 * The state of a primal-dual interior-point method on the stacked conditions {@code F(w) ⟂ l ≤ w ≤
 * u}.
 *
 * <p>With a dual z for each finite bound, {@code F - zl + zu = 0} and {@code (w - l) zl = (u - w)
 * zu = μ}. Eliminating the duals leaves {@code (J + D) dw = -F + μ/(w - l) - μ/(u - w)}, where the
 * diagonal D is {@code zl/(w - l) + zu/(u - w)}. So a step is one solve with the conditions' own
 * pattern. The dual of a multiplier's bound is its constraint's slack. All is in current value, so
 * that each period's barrier is discounted like its objective.
 */
final class Barrier {
  private static final double PUSH = 0.01;

  /** Duals stay within this factor of the barrier's own. */
  private static final double SAFEGUARD = 1e10;

  final double[] w;
  double mu;

  private final StackedSystem system;
  private final Scales scales;
  private final int variables;

  /**
   * The bounds that are finite and not fixed: their place in w, +1 if lower, their level and dual.
   */
  private final int[] places;

  private final double[] sides;
  private final double[] levels;
  private final double[] duals;
  private final double[] dualSteps;
  private final boolean[] isFixed;
  private final double[] guess;

  Barrier(OptimalityConditions conditions, StackedSystem system, Scales scales, double[] w) {
    this.system = system;
    this.scales = scales;
    this.w = w;
    variables = conditions.variables;
    guess = w.clone();
    isFixed = new boolean[w.length];
    List<double[]> found = new ArrayList<>();
    for (CompiledModel.Pair pair : system.model.pairs) {
      for (int t = 0, i = pair.unknown(); t < system.periods; t++, i += system.n) {
        double lower = system.lower(t, pair);
        double upper = system.upper(t, pair);
        isFixed[i] = lower == upper;
        double push = PUSH * Math.min(upper - lower, scales.unknowns[pair.unknown()]);
        w[i] = Math.max(lower + push, Math.min(upper - push, w[i]));
        if (!isFixed[i] && Double.isFinite(lower)) {
          found.add(new double[] {i, 1, lower});
        }
        if (!isFixed[i] && Double.isFinite(upper)) {
          found.add(new double[] {i, -1, upper});
        }
      }
    }
    places = found.stream().mapToInt(bound -> (int) bound[0]).toArray();
    sides = found.stream().mapToDouble(bound -> bound[1]).toArray();
    levels = found.stream().mapToDouble(bound -> bound[2]).toArray();
    duals = new double[places.length];
    dualSteps = new double[places.length];
  }

  /** Centres the duals, at the last point evaluated. No multiplier falls below its guess. */
  void start(double barrier) {
    mu = barrier;
    for (int k = 0; k < places.length; k++) {
      int i = places[k];
      if (isSlack(k)) {
        duals[k] = Math.max(sides[k] * system.residuals[i], PUSH * scales.rows[i % system.n]);
        w[i] = sides[k] * Math.max(mu / duals[k], sides[k] * guess[i]);
      } else {
        duals[k] = mu / distance(k, w);
      }
    }
  }

  boolean isFixed(int place) {
    return isFixed[place];
  }

  /** The residuals less the duals, a share of the way along their step. */
  double[] residuals(double length) {
    double[] residuals = system.residuals.clone();
    for (int k = 0; k < places.length; k++) {
      residuals[places[k]] -= sides[k] * (duals[k] + (length == 0 ? 0 : length * dualSteps[k]));
    }
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = isFixed[i] ? 0 : residuals[i];
    }
    return residuals;
  }

  /** The largest distance of a bound's product from the target, over the objective's size. */
  double offCentre(double target) {
    double largest = 0;
    for (int k = 0; k < places.length; k++) {
      largest = Math.max(largest, Math.abs(distance(k, w) * duals[k] - target));
    }
    return largest / scales.objective;
  }

  double[] rightSide() {
    double[] b = new double[w.length];
    Arrays.setAll(b, i -> isFixed[i] ? 0 : -system.residuals[i]);
    for (int k = 0; k < places.length; k++) {
      b[places[k]] += sides[k] * mu / distance(k, w);
    }
    return b;
  }

  double[] diagonal() {
    double[] diagonal = new double[w.length];
    for (int k = 0; k < places.length; k++) {
      diagonal[places[k]] += duals[k] / distance(k, w);
    }
    return diagonal;
  }

  /** Works out the duals' steps, and returns the longest share of the step that stays inside. */
  double longest(double[] step) {
    double longest = 1;
    for (int k = 0; k < places.length; k++) {
      double distance = distance(k, w);
      double move = sides[k] * step[places[k]];
      dualSteps[k] = (mu - duals[k] * (distance + move)) / distance;
      longest =
          Math.min(longest, isSlack(k) ? inside(duals[k], dualSteps[k]) : inside(distance, move));
    }
    return longest;
  }

  /** The point a share of the way along the step. Multipliers stop short of their own bounds. */
  double[] trial(double[] step, double length) {
    double[] trial = w.clone();
    Vectors.addMultiple(trial, length, step, 0);
    for (int k = 0; k < places.length; k++) {
      if (isSlack(k)) {
        int i = places[k];
        trial[i] = w[i] + Math.min(length, inside(distance(k, w), sides[k] * step[i])) * step[i];
      }
    }
    return trial;
  }

  /** The discounted barrier term at a trial point. */
  double penalty(double[] trial, double length, double[] discounts) {
    double sum = 0;
    for (int k = 0; k < places.length; k++) {
      sum -=
          discounts[places[k] / system.n]
              * Math.log(
                  isSlack(k)
                      ? 1 + length * dualSteps[k] / duals[k]
                      : distance(k, trial) / distance(k, w));
    }
    return mu * sum;
  }

  void accept(double[] trial, double length) {
    System.arraycopy(trial, 0, w, 0, w.length);
    double dualLength = 1;
    for (int k = 0; k < places.length; k++) {
      dualLength = isSlack(k) ? dualLength : Math.min(dualLength, inside(duals[k], dualSteps[k]));
    }
    for (int k = 0; k < places.length; k++) {
      duals[k] += (isSlack(k) ? length : dualLength) * dualSteps[k];
      double central = mu / distance(k, w);
      duals[k] =
          isSlack(k)
              ? duals[k]
              : Math.max(central / SAFEGUARD, Math.min(central * SAFEGUARD, duals[k]));
    }
  }

  /**
   * The point with each unknown on its bound, where it is nearer to that than its dual is to zero.
   */
  double[] onBounds() {
    double[] snapped = w.clone();
    for (int k = 0; k < places.length; k++) {
      int j = places[k] % system.n;
      if (distance(k, w) / scales.unknowns[j] < duals[k] / scales.rows[j]) {
        snapped[places[k]] = levels[k];
      }
    }
    return snapped;
  }

  private double inside(double distance, double move) {
    return move >= 0
        ? 1
        : Math.min(1, Math.max(0.99, 1 - mu / scales.objective) * distance / -move);
  }

  private double distance(int k, double[] point) {
    return sides[k] * (point[places[k]] - levels[k]);
  }

  private boolean isSlack(int k) {
    return places[k] % system.n >= variables;
  }
}
