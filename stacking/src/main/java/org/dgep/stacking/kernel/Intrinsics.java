package org.dgep.stacking.kernel;

import org.dgep.model.Op;

/** Small operations that compiled kernels call and the JIT inlines. They match {@link Op}. */
public final class Intrinsics {
  private Intrinsics() {}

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
