package org.dgep.dynare.matlab.library;

import org.dgep.dynare.matlab.value.NotUnderstood;

/**
 * Finds where a function of one unknown changes its sign, and tells whether that is a root. It
 * bisects by signs alone. Hipparchus' Brent solvers multiply values, so they find no change of sign
 * in 1e-200 * (x^2 - 2) on [0, 2], and they give up where the function is undefined inside the
 * interval. Its bisection returns 0 for the root of x - 1e-200.
 */
final class SignChange {
  private static final int SLOW_WIDENINGS = 60;
  private static final int PLAIN_HALVINGS = 60;

  /** Not a number if the sign changes nowhere. */
  record Found(double x, boolean isRoot) {}

  private final Sought sought;
  private final double start;
  private final double sign;

  SignChange(Sought sought) {
    this.sought = sought;
    start = sought.start()[0];
    sign = signAt(start);
  }

  Found upTo(double end) {
    double other = signAt(end);
    if (!(sign * other <= 0)) {
      throw NotUnderstood.error(
          Double.isNaN(sign * other)
              ? "the function is not a real number at an end of the interval"
              : "the function has the same sign at both ends of the interval");
    }
    if (sign != 0 && other != 0) {
      return between(start, end);
    }
    Found first = checked(sign == 0 ? start : end);
    return first.isRoot || other != 0 ? first : checked(end);
  }

  /** Goes out from the start on both sides, each as far as the function is defined. */
  Found around() {
    if (sign == 0) {
      return checked(start);
    }
    double[] reached = {start, start};
    double width = start == 0 ? 0.02 : Math.max(Math.abs(start) / 50, Double.MIN_NORMAL);
    for (int k = 0; Double.isFinite(width + sign); k++) {
      width *= k < SLOW_WIDENINGS ? Math.sqrt(2) : k < 2 * SLOW_WIDENINGS ? 4 : 1e4;
      for (int side = 0; side < 2; side++) {
        if (Double.isNaN(reached[side])) {
          continue;
        }
        double next = start + (side == 0 ? -width : width);
        double there = signAt(next);
        if (there != sign) {
          Found found = between(reached[side], next);
          if (found.isRoot || signAt(found.x) == -sign) {
            return found;
          }
        }
        reached[side] = there == sign ? next : Double.NaN;
      }
    }
    return new Found(Double.NaN, false);
  }

  /** The point next to the last one with the start's sign, unless a zero is met on the way. */
  private Found between(double from, double to) {
    double near = from;
    double far = to;
    boolean crosses = signAt(far) == -sign;
    for (int k = 0; ; k++) {
      double middle = k < PLAIN_HALVINGS ? near / 2 + far / 2 : middleInOrder(near, far);
      if (middle == near || middle == far) {
        boolean isNearer = Math.abs(sought.at(near)[0]) < Math.abs(sought.at(far)[0]);
        Found best = checked(isNearer ? near : far);
        return best.isRoot ? best : checked(far);
      }
      double there = signAt(middle);
      if (there == 0 && (crosses || checked(middle).isRoot)) {
        return new Found(middle, true);
      }
      crosses |= there == -sign;
      near = there == sign ? middle : near;
      far = there == sign ? far : middle;
    }
  }

  /** As many numbers lie on either side, so that 64 halvings reach a root of any size. */
  private static double middleInOrder(double a, double b) {
    if (Math.signum(a) * Math.signum(b) < 0) {
      return 0;
    }
    long sum = Double.doubleToLongBits(Math.abs(a)) + Double.doubleToLongBits(Math.abs(b));
    return Math.copySign(Double.longBitsToDouble(sum >>> 1), a + b);
  }

  private Found checked(double x) {
    return new Found(x, RootCheck.holds(sought, new double[] {x}));
  }

  private double signAt(double x) {
    return Math.signum(sought.at(x)[0]);
  }
}
