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

  /** One that is finite and does not fix its unknown. */
  private static final class Bound {
    final int place;

    /** 1 for a lower bound, and -1 for an upper one. */
    final int side;

    final double level;
    double dual;
    double dualStep;

    Bound(int place, int side, double level) {
      this.place = place;
      this.side = side;
      this.level = level;
    }

    double distance(double[] point) {
      return side * (point[place] - level);
    }
  }

  final double[] w;
  final boolean[] isFixed;
  double mu;

  private final StackedSystem system;
  private final Scales scales;
  private final int variables;
  private final List<Bound> bounds = new ArrayList<>();
  private final double[] guess;

  /** From the last point that the scales' system evaluated, pushed inside its bounds. */
  Barrier(OptimalityConditions conditions, Scales scales) {
    this.scales = scales;
    system = scales.system;
    variables = conditions.variables;
    w = new double[system.size()];
    system.copyUnknowns(w);
    guess = w.clone();
    isFixed = new boolean[w.length];
    for (CompiledModel.Pair pair : system.model.pairs) {
      for (int t = 0, i = pair.unknown(); t < system.periods; t++, i += system.n) {
        double lower = system.lower(t, pair);
        double upper = system.upper(t, pair);
        isFixed[i] = lower == upper;
        double push = PUSH * Math.min(upper - lower, scales.unknowns[pair.unknown()]);
        w[i] = Math.max(lower + push, Math.min(upper - push, w[i]));
        bounds.add(new Bound(i, 1, lower));
        bounds.add(new Bound(i, -1, upper));
      }
    }
    bounds.removeIf(bound -> isFixed[bound.place] || !Double.isFinite(bound.level));
  }

  /** Centres the duals, at the last point evaluated. No multiplier falls below its guess. */
  void start(double barrier) {
    mu = barrier;
    for (Bound bound : bounds) {
      int i = bound.place;
      if (isSlack(bound)) {
        bound.dual = Math.max(bound.side * system.residuals[i], PUSH * scales.rows[i % system.n]);
        w[i] = bound.side * Math.max(mu / bound.dual, bound.side * guess[i]);
      } else {
        bound.dual = mu / bound.distance(w);
      }
    }
  }

  /** The residuals less the duals, a share of the way along their step. */
  double[] residuals(double length) {
    double[] residuals = system.residuals.clone();
    for (Bound bound : bounds) {
      residuals[bound.place] -=
          bound.side * (bound.dual + (length == 0 ? 0 : length * bound.dualStep));
    }
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = isFixed[i] ? 0 : residuals[i];
    }
    return residuals;
  }

  /** The largest distance of a bound's product from the target, over the objective's size. */
  double offCentre(double target) {
    double largest = 0;
    for (Bound bound : bounds) {
      largest = Math.max(largest, Math.abs(bound.distance(w) * bound.dual - target));
    }
    return largest / scales.objective;
  }

  double[] rightSide() {
    double[] b = new double[w.length];
    Arrays.setAll(b, i -> isFixed[i] ? 0 : -system.residuals[i]);
    for (Bound bound : bounds) {
      b[bound.place] += bound.side * mu / bound.distance(w);
    }
    return b;
  }

  double[] diagonal() {
    double[] diagonal = new double[w.length];
    for (Bound bound : bounds) {
      diagonal[bound.place] += bound.dual / bound.distance(w);
    }
    return diagonal;
  }

  /** Works out the duals' steps, and returns the longest share of the step that stays inside. */
  double longest(double[] step) {
    double longest = 1;
    for (Bound bound : bounds) {
      double distance = bound.distance(w);
      double move = bound.side * step[bound.place];
      bound.dualStep = (mu - bound.dual * (distance + move)) / distance;
      longest =
          Math.min(
              longest,
              isSlack(bound) ? inside(bound.dual, bound.dualStep) : inside(distance, move));
    }
    return longest;
  }

  /** The point a share of the way along the step. Multipliers stop short of their own bounds. */
  double[] trial(double[] step, double length) {
    double[] trial = w.clone();
    Vectors.addMultiple(trial, length, step, 0);
    for (Bound bound : bounds) {
      if (isSlack(bound)) {
        int i = bound.place;
        trial[i] =
            w[i] + Math.min(length, inside(bound.distance(w), bound.side * step[i])) * step[i];
      }
    }
    return trial;
  }

  /** The discounted barrier term at a trial point. */
  double penalty(double[] trial, double length, double[] discounts) {
    double sum = 0;
    for (Bound bound : bounds) {
      sum -=
          discounts[bound.place / system.n]
              * Math.log(
                  isSlack(bound)
                      ? 1 + length * bound.dualStep / bound.dual
                      : bound.distance(trial) / bound.distance(w));
    }
    return mu * sum;
  }

  void accept(double[] trial, double length) {
    System.arraycopy(trial, 0, w, 0, w.length);
    double dualLength = 1;
    for (Bound bound : bounds) {
      dualLength =
          isSlack(bound) ? dualLength : Math.min(dualLength, inside(bound.dual, bound.dualStep));
    }
    for (Bound bound : bounds) {
      bound.dual += (isSlack(bound) ? length : dualLength) * bound.dualStep;
      double central = mu / bound.distance(w);
      bound.dual =
          isSlack(bound)
              ? bound.dual
              : Math.max(central / SAFEGUARD, Math.min(central * SAFEGUARD, bound.dual));
    }
  }

  /**
   * The point with each unknown on its bound, where it is nearer to that than its dual is to zero.
   */
  double[] onBounds() {
    double[] snapped = w.clone();
    for (Bound bound : bounds) {
      int j = bound.place % system.n;
      if (bound.distance(w) / scales.unknowns[j] < bound.dual / scales.rows[j]) {
        snapped[bound.place] = bound.level;
      }
    }
    return snapped;
  }

  private double inside(double distance, double move) {
    return move >= 0
        ? 1
        : Math.min(1, Math.max(0.99, 1 - mu / scales.objective) * distance / -move);
  }

  private boolean isSlack(Bound bound) {
    return bound.place % system.n >= variables;
  }
}
