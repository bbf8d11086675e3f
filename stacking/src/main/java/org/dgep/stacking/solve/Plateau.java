package org.dgep.stacking.solve;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.dgep.stacking.linear.Dependence;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.system.OwnSizes;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.StackedSystem;

/**
 * Tells a plateau from a true range of solutions, where both leave no slope. Far enough out, {@code
 * tanh(x) = 1} holds for every larger x, and not for smaller ones. An equation without a kink can
 * do that only by rounding.
 */
final class Plateau {
  /** A share of an equation's largest term that counts as no effect. */
  private static final double FAINT = 1e-9;

  /** Trial values are the variable's own times 2 to a square, up to the whole range of numbers. */
  private static final int FURTHEST = 32;

  private Plateau() {}

  /** An unknown on a plateau of a dependent equation, numbered over the horizon; or -1. */
  static int find(Errors errors) {
    Paths paths = errors.point.paths;
    StackedSystem system = errors.point.system;
    StackedMatrix jacobian = errors.jacobian;
    BlockPattern pattern = jacobian.pattern;
    StackedSystem period = new StackedSystem(system.model, 1);
    BitSet tried = new BitSet();
    for (int row :
        errors
            .dependence()
            .map(Dependence::allRows)
            .orElse(IntStream.range(0, system.size()).toArray())) {
      int t = row / system.n;
      int i = row % system.n;
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        int cell = t * system.n + pattern.columns[k];
        double value = system.unknown(t + pattern.shift(k), pattern.unknown(k));
        double effect = Math.abs(jacobian.values[t * pattern.entries() + k] * value);
        boolean isFaint =
            !(effect > FAINT * errors.point.equationSizes[row]) && !system.model.isConstant(k);
        if (isFaint && cell >= 0 && cell < system.size() && !tried.get(k)) {
          tried.set(k);
          String name = system.model.layout.nameOf(pattern.unknown(k));
          if (!system.model.equation(i).hasKink()
              && holdsBeyond(period, paths.period(t + 1), i, name, value, 1)
                  != holdsBeyond(period, paths.period(t + 1), i, name, value, -1)) {
            return cell;
          }
        }
      }
    }
    return -1;
  }

  /** Whether an equation holds however far the variable goes to one side, where it is defined. */
  private static boolean holdsBeyond(
      StackedSystem period, Paths trial, int row, String name, double value, int side) {
    for (int power = -FURTHEST; power <= FURTHEST; power++) {
      double size = Math.scalb(value == 0 ? 1 : Math.abs(value), power * Math.abs(power));
      for (double other : new double[] {size, -size}) {
        if (side * (other - value) > 0) {
          trial.set(name, t -> other);
          period.evaluate(period.load(trial));
          double miss = Math.abs(period.residuals[row]);
          if (Double.isInfinite(miss) || miss > FAINT * period.terms[row] + OwnSizes.TINY) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
