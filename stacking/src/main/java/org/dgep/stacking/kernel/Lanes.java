package org.dgep.stacking.kernel;

import org.dgep.model.Op;

/**
 * The operations of a {@link LaneProgram}. Each loop is a method of its own, which the JIT compiles
 * early and vectorises. The result may be one of the operands.
 */
public final class Lanes {
  private Lanes() {}

  public static void apply(Op op, double[] out, double[] a, double[] b, int count) {
    switch (op) {
      case ADD -> add(out, a, b, count);
      case SUB -> subtract(out, a, b, count);
      case MUL -> multiply(out, a, b, count);
      case DIV -> divide(out, a, b, count);
      case NEG -> times(out, a, -1, count);
      case ABS -> abs(out, a, count);
      case MAX -> max(out, a, b, count);
      case GATE -> gate(out, a, b, count);
      case EQ -> equal(out, a, b, count);
      case NE -> unequal(out, a, b, count);
      default -> costly(op, out, a, b, count);
    }
  }

  /** With a right operand that is the same in all lanes; false if that is no quicker. */
  static boolean withNumber(Op op, double[] out, double[] a, double b, int count) {
    switch (op) {
      case ADD -> plus(out, a, b, count);
      case SUB -> plus(out, a, -b, count);
      case MUL -> times(out, a, b, count);
      default -> {
        return false;
      }
    }
    return true;
  }

  static void gather(double[] out, double[] bank, int first, int stride, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = bank[first + i * stride];
    }
  }

  static void scatter(double[] values, double[] bank, int first, int stride, int count) {
    for (int i = 0; i < count; i++) {
      bank[first + i * stride] = values[i];
    }
  }

  /** Paths are often flat, so a lane that repeats its neighbour's operands takes its result. */
  private static void costly(Op op, double[] out, double[] a, double[] b, int count) {
    double lastA = Double.NaN;
    double lastB = Double.NaN;
    double result = 0;
    for (int i = 0; i < count; i++) {
      // The sign of a zero can matter.
      if (a[i] != lastA || b[i] != lastB || lastA == 0) {
        lastA = a[i];
        lastB = b[i];
        result =
            op == Op.POW
                ? Intrinsics.pow(lastA, lastB)
                : op == Op.EXP ? Math.exp(lastA) : op.apply(lastA, lastB);
      }
      out[i] = result;
    }
  }

  private static void add(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] + b[i];
    }
  }

  private static void subtract(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] - b[i];
    }
  }

  private static void multiply(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] / b[i];
    }
  }

  private static void plus(double[] out, double[] a, double b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] + b;
    }
  }

  private static void times(double[] out, double[] a, double b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b;
    }
  }

  private static void abs(double[] out, double[] a, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.abs(a[i]);
    }
  }

  private static void max(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  private static void gate(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] == 0 ? 0 : a[i] * b[i];
    }
  }

  private static void equal(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] == b[i] ? 1 : 0;
    }
  }

  private static void unequal(double[] out, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] != b[i] ? 1 : 0;
    }
  }
}
