package org.dgep.stacking.util;

import java.util.function.IntPredicate;

/** The few vector operations that the solver's loops need. */
public final class Vectors {
  private Vectors() {}

  /** Four sums at once, because the JIT does not reorder one. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a, 0, a.length));
  }

  public static double weightedNorm(double[] a, double[] weights) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < a.length; i += 2) {
      even += square(a[i - 1] * weights[i - 1]);
      odd += square(a[i] * weights[i]);
    }
    int last = a.length - 1;
    return Math.sqrt(even + odd + (last % 2 == 0 ? square(a[last] * weights[last]) : 0));
  }

  public static boolean isFinite(double[] a) {
    for (double item : a) {
      if (!Double.isFinite(item)) {
        return false;
      }
    }
    return true;
  }

  /** The numbers from 0 to below {@code count} that are chosen. */
  public static int[] indices(int count, IntPredicate isChosen) {
    IntList chosen = new IntList();
    for (int i = 0; i < count; i++) {
      if (isChosen.test(i)) {
        chosen.add(i);
      }
    }
    return chosen.toArray();
  }

  /** The largest item, or not a number if there is one of those. */
  public static double max(double[] a) {
    double largest = 0;
    for (double item : a) {
      if (!(item <= largest)) {
        if (Double.isNaN(item)) {
          return item;
        }
        largest = item;
      }
    }
    return largest;
  }

  public static int indexOfMax(double[] a) {
    int index = 0;
    for (int i = 1; i < a.length; i++) {
      index = Double.compare(a[i], a[index]) > 0 ? i : index;
    }
    return index;
  }

  /** Where the first item of the largest size is. What is not a number counts as largest. */
  public static int indexOfMaxAbs(double[] a) {
    int index = 0;
    for (int i = 1; i < a.length; i++) {
      index = Double.compare(Math.abs(a[i]), Math.abs(a[index])) > 0 ? i : index;
    }
    return index;
  }

  /** The largest size of an item; zero if there is none. */
  public static double maxAbs(double[] a) {
    return a.length == 0 ? 0 : Math.abs(a[indexOfMaxAbs(a)]);
  }

  /** Where an item that is not zero is largest beside its size, or their ratio is not a number. */
  public static int largestRatio(double[] a, double[] sizes) {
    int index = 0;
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      if (!(Math.abs(a[i]) <= largest * sizes[i]) && a[i] != 0) {
        largest = Math.abs(a[i]) / sizes[i];
        index = i;
        if (Double.isNaN(largest)) {
          break;
        }
      }
    }
    return index;
  }

  /** The largest product of an item's size and its weight, or not a number. */
  public static double weightedMax(double[] a, double[] weights) {
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      double item = Math.abs(a[i]) * weights[i];
      if (!(item <= largest)) {
        if (Double.isNaN(item)) {
          return item;
        }
        largest = item;
      }
    }
    return largest;
  }

  /** {@code y += factor * x}, from an index on. */
  public static void addMultiple(double[] y, double factor, double[] x, int from) {
    for (int i = from; i < y.length; i++) {
      y[i] += factor * x[i];
    }
  }

  public static void scale(double[] y, double factor) {
    for (int i = 0; i < y.length; i++) {
      y[i] *= factor;
    }
  }

  public static void multiply(double[] y, double[] factors) {
    for (int i = 0; i < y.length; i++) {
      y[i] *= factors[i];
    }
  }

  private static double square(double x) {
    return x * x;
  }
}
