package org.dgep.stacking.kernel;

import org.dgep.model.Op;

/**
 * Small operations that compiled kernels call and the JIT inlines. They match {@link Op} to
 * rounding.
 */
public final class Intrinsics {
  /** Up to this exponent, a power in quarters is taken by roots and products. */
  private static final double SMALL_POWER = 6;

  private Intrinsics() {}

  static double pow(double base, double exponent) {
    int quarters = (int) (4 * exponent);
    if (quarters != 4 * exponent || Math.abs(exponent) > SMALL_POWER) {
      return Math.pow(base, exponent);
    }
    int size = Math.abs(quarters);
    double result = size % 4 == 0 ? 1 : Math.sqrt(base);
    if (size % 2 == 1) {
      result = size % 4 == 1 ? Math.sqrt(result) : result * Math.sqrt(result);
    }
    for (int k = 4; k <= size; k += 4) {
      result *= base;
    }
    return quarters < 0 ? 1 / result : result;
  }

  public static double gate(double a, double b) {
    return a == 0 ? 0 : a * b;
  }

  static double eq(double a, double b) {
    return a == b ? 1 : 0;
  }

  static double ne(double a, double b) {
    return a != b ? 1 : 0;
  }

  static double other(double a, double b, Op op) {
    return op.apply(a, b);
  }
}
