package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.dgep.stacking.util.Vectors;

/**
 * Whether a point is a root, in any units. Each equation must reach zero as one unknown moves very
 * little, and must then move well away from zero on both sides. At a pole, a jump or a plateau it
 * does not.
 */
final class RootCheck {
  /** Moves are powers of ten times an unknown's size, or times this if it is zero. */
  private static final double SIZE_OF_ZERO = 1e-25;

  private static final int FIRST = -15;

  /** A move this short is rounding, and explains a residual even if the sign stays. */
  private static final int ROUNDING = -14;

  /** A longer move must change the sign, as it does where large terms cancel. */
  private static final int LONGEST = -6;

  private static final int LAST = 60;

  private enum Verdict {
    NO,
    WITHIN_NOISE,
    WITHIN_ROUNDING
  }

  private final Sought sought;
  private final double[] x;
  private final double[] f;
  private final int unknown;
  private final double size;

  /** The residuals below and above the point, by the move's power of ten. */
  private final Map<Integer, double[][]> probes = new HashMap<>();

  private RootCheck(Sought sought, double[] x, double[] f, int unknown) {
    this.sought = sought;
    this.x = x;
    this.f = f;
    this.unknown = unknown;
    size = x[unknown] == 0 ? SIZE_OF_ZERO : Math.abs(x[unknown]);
  }

  static boolean holds(Sought sought, double[] x) {
    double[] f = sought.at(x);
    if (!Vectors.isFinite(f) || !Vectors.isFinite(x)) {
      return false;
    }
    Verdict[] verdicts = new Verdict[f.length];
    Arrays.fill(verdicts, Verdict.NO);
    // An equation that is zero wherever it is tried says nothing, and so holds.
    double[] first = sought.at(sought.start());
    for (int i = 0; i < f.length; i++) {
      if (f[i] == 0 && first[i] == 0 && isAlwaysZero(sought, i)) {
        verdicts[i] = Verdict.WITHIN_ROUNDING;
      }
    }
    // Zeros are probed last, since their size must be sought.
    for (int k = 0; k < 2 * x.length; k++) {
      int j = k % x.length;
      RootCheck line = new RootCheck(sought, x, f, j);
      for (int i = 0; i < f.length && (x[j] == 0) == (k >= x.length); i++) {
        if (verdicts[i] != Verdict.WITHIN_ROUNDING) {
          Verdict verdict = line.of(i);
          verdicts[i] = verdict == Verdict.NO ? verdicts[i] : verdict;
        }
      }
    }
    // Each equation may have a zero close by, and yet no two the same one.
    return !Arrays.asList(verdicts).contains(Verdict.NO)
        && (x.length == 1
            || !Arrays.asList(verdicts).contains(Verdict.WITHIN_NOISE)
            || new BlackBox(sought, x).hasShortStep(x, Math.pow(10, LONGEST)));
  }

  private static boolean isAlwaysZero(Sought sought, int i) {
    double[] start = sought.start();
    double[] other = new double[start.length];
    Arrays.setAll(other, j -> (start[j] == 0 ? 1 : start[j]) / (1000 + j));
    return sought.at(other)[i] == 0;
  }

  private Verdict of(int i) {
    // A tiny unknown may be lost in larger terms. Its guess then tells how large those can be.
    double guess = Math.abs(sought.start()[unknown]);
    double largest = Math.max(size, guess == 0 ? 1 : guess);
    int lost = (int) Math.round(Math.log10(largest) - Math.log10(size));
    if (x.length > 1 && change(i, lost - 3) == 0) {
      return Verdict.NO;
    }
    int near = FIRST;
    while (change(i, near) == 0) {
      if (++near > lost + (f[i] == 0 ? LAST : LONGEST)) {
        return Verdict.NO;
      }
    }
    if (x[unknown] == 0 && f[i] != 0 && near == FIRST) {
      // Zero has no last digit, so no move of it is small unless larger terms hide it.
      return Verdict.NO;
    }
    // Within two of the least changes that it can make, a residual is rounding too.
    boolean isRounding = Math.abs(f[i]) <= 2 * change(i, near);
    while (!isRounding && change(i, near) < Math.abs(f[i])) {
      if (++near > LONGEST) {
        return Verdict.NO;
      }
    }
    isRounding |= near <= ROUNDING;
    double[][] beside = probe(near);
    boolean crosses =
        Math.signum(beside[0][i]) == -Math.signum(f[i])
            || Math.signum(beside[1][i]) == -Math.signum(f[i]);
    return !(isRounding || crosses) || !movesAway(i, near)
        ? Verdict.NO
        : isRounding ? Verdict.WITHIN_ROUNDING : Verdict.WITHIN_NOISE;
  }

  private boolean movesAway(int i, int near) {
    int last = Math.max(-2, near + (f[i] == 0 ? 6 : 4));
    for (int far = near + 2; far <= last; far += 2) {
      // The further out the growth is found, the steeper it must be, or a jump would pass.
      double growth = f[i] == 0 ? 10 : Math.pow(10, Math.max(1, far - Math.max(near, LONGEST) - 1));
      double below = Math.abs(probe(far)[0][i]) / change(i, near);
      double above = Math.abs(probe(far)[1][i]) / change(i, near);
      // One side may be undefined, or stay at zero behind a kink.
      boolean isKink = f[i] == 0 && far <= LONGEST && (below == 0 || above == 0);
      if (isKink
          ? below + above >= 10 * growth
          : Math.min(orElse(below, above), orElse(above, below)) >= growth) {
        return true;
      }
    }
    return false;
  }

  /** The larger of the changes on the sides where the equation is defined. */
  private double change(int i, int power) {
    return Math.max(
        orElse(Math.abs(probe(power)[0][i] - f[i]), 0),
        orElse(Math.abs(probe(power)[1][i] - f[i]), 0));
  }

  private static double orElse(double value, double ifUndefined) {
    return Double.isNaN(value) ? ifUndefined : value;
  }

  private double[][] probe(int power) {
    return probes.computeIfAbsent(
        power, unused -> new double[][] {moved(-1, power), moved(1, power)});
  }

  private double[] moved(int side, int power) {
    double[] point = x.clone();
    point[unknown] += side * Math.pow(10, power + Math.log10(size));
    return sought.at(point);
  }
}
