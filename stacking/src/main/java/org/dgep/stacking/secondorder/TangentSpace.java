package org.dgep.stacking.secondorder;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.stacking.util.Vectors;

/**
 * A Hessian W and the gradients A of what binds, over the free cells of the stacked paths, each
 * measured by its size. The question is whether W curves upward wherever A d = 0.
 */
final class TangentSpace {
  /** Large enough to outweigh W off the tangent space, and small enough to round below ZERO. */
  static final double PENALTY = 1e6;

  private static final double MAX_WORK = 5e10;

  /** One sparse row. */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(int[] columns, double[] values) {
    double dot(double[] x) {
      double sum = 0;
      for (int k = 0; k < columns.length; k++) {
        sum += values[k] * x[columns[k]];
      }
      return sum;
    }

    void addTo(double[] x, double factor) {
      for (int k = 0; k < columns.length; k++) {
        x[columns[k]] += factor * values[k];
      }
    }
  }

  private final List<Row> hessian;

  /** Each of length 1. */
  private final List<Row> gradients;

  final int size;

  /** The Hessian's largest sum of sizes in a row. */
  final double norm;

  private final int[] first;

  TangentSpace(List<Row> hessian, List<Row> gradients) {
    this.hessian = hessian;
    this.gradients = gradients;
    size = hessian.size();
    first = IntStream.range(0, size).toArray();
    double largest = 0;
    for (int i = 0; i < size; i++) {
      double sum = 0;
      for (double value : hessian.get(i).values()) {
        sum += Math.abs(value);
      }
      largest = Math.max(largest, sum);
      for (int j : hessian.get(i).columns()) {
        first[i] = Math.min(first[i], j);
      }
    }
    norm = largest;
    for (Row row : gradients) {
      int least = Arrays.stream(row.columns()).min().orElse(0);
      Arrays.stream(row.columns()).forEach(j -> first[j] = Math.min(first[j], least));
    }
  }

  /** Exact unless the gradients depend on each other. */
  int directions() {
    return Math.max(0, size - gradients.size());
  }

  boolean isAffordable() {
    return Skyline.work(first) < MAX_WORK
        && Stream.concat(hessian.stream(), gradients.stream())
            .allMatch(row -> Vectors.isFinite(row.values()));
  }

  /** A quick proof, which may fail to find one: sign W + ρ A'A is positive definite, with room. */
  Optional<Skyline> proof(int sign) {
    Skyline matrix = matrix(sign, -Verdict.ZERO, i -> PENALTY);
    return matrix.factor(0, 1) == 0 ? Optional.of(matrix) : Optional.empty();
  }

  /**
   * sign W over its norm, plus a multiple of the identity, plus each gradient's weighted square.
   */
  Skyline matrix(int sign, double shift, IntToDoubleFunction weights) {
    Skyline matrix = new Skyline(first);
    double factor = norm > 0 ? sign / norm : 0;
    for (int i = 0; i < size; i++) {
      Row row = hessian.get(i);
      matrix.add(i, i, shift);
      for (int k = 0; k < row.columns().length; k++) {
        matrix.add(i, row.columns()[k], factor * row.values()[k]);
      }
    }
    for (int i = 0; i < gradients.size(); i++) {
      addSquare(matrix, gradients.get(i), weights.applyAsDouble(i));
    }
    return matrix;
  }

  /** The sum of the sizes of the terms of x'Wx. */
  double terms(double[] x) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      Row row = hessian.get(i);
      for (int k = 0; k < row.columns().length; k++) {
        sum += Math.abs(x[i] * row.values()[k] * x[row.columns()[k]]);
      }
    }
    return sum;
  }

  /** x'Wx. */
  double curvature(double[] x) {
    return IntStream.range(0, size).mapToDouble(i -> x[i] * hessian.get(i).dot(x)).sum();
  }

  /** That of sign W on the tangent space. */
  Spectrum modes(int sign) {
    return new Spectrum(
        basis(), x -> hessian.stream().mapToDouble(row -> row.dot(x)).toArray(), sign);
  }

  /** An orthonormal basis of the tangent space, from random vectors projected onto it. */
  private double[][] basis() {
    Skyline normal = products();
    double[][] basis =
        new double[size - gradients.size() + normal.factor(1e-12, Integer.MAX_VALUE)][];
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < basis.length; k++) {
      double[] x = random.doubles(size, -1, 1).toArray();
      for (int pass = 0; pass < 3; pass++) {
        double[] y = gradients.stream().mapToDouble(row -> row.dot(x)).toArray();
        normal.solve(y);
        IntStream.range(0, y.length).forEach(i -> gradients.get(i).addTo(x, -y[i]));
        for (int earlier = 0; earlier < k && pass > 0; earlier++) {
          Vectors.addMultiple(x, -Vectors.dot(x, basis[earlier], 0, size), basis[earlier], 0);
        }
      }
      Vectors.scale(x, 1 / Vectors.norm(x));
      basis[k] = x;
    }
    return basis;
  }

  /** What rounding alone leaves of an eigenvalue that is zero. */
  double noise() {
    return 1e-13
        * hessian.stream().mapToDouble(row -> Vectors.maxAbs(row.values())).max().orElse(0);
  }

  /** A A'. Each row starts at the first gradient that shares a cell with its own. */
  private Skyline products() {
    Map<Integer, Integer> firstUsers = new HashMap<>();
    int[] start = new int[gradients.size()];
    Arrays.setAll(
        start,
        i ->
            Arrays.stream(gradients.get(i).columns())
                .map(j -> firstUsers.computeIfAbsent(j, unused -> i))
                .min()
                .orElse(i));
    Skyline products = new Skyline(start);
    double[] dense = new double[size];
    for (int i = 0; i < start.length; i++) {
      gradients.get(i).addTo(dense, 1);
      for (int j = start[i]; j <= i; j++) {
        products.add(i, j, gradients.get(j).dot(dense));
      }
      gradients.get(i).addTo(dense, -1);
    }
    return products;
  }

  private static void addSquare(Skyline matrix, Row row, double factor) {
    for (int a = 0; a < row.columns().length; a++) {
      for (int b = 0; b < row.columns().length; b++) {
        matrix.add(row.columns()[a], row.columns()[b], factor * row.values()[a] * row.values()[b]);
      }
    }
  }
}
