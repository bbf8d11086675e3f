package org.dgep.stacking.choose;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.stacking.optimise.Nlp;

/** A choice problem as a general solver takes it, with dense derivatives. */
public final class ChoiceNlp implements Nlp {
  private final ChoiceProblem problem;
  private final List<ChoiceProblem.Rule> rules;
  private final double[] start;
  private final int n;
  private final int limits;
  private double[] last;
  private Optional<ChoiceProblem.Trial> trial;

  public ChoiceNlp(
      ChoiceProblem problem,
      List<ChoiceProblem.Rule> rules,
      double[] start,
      ChoiceProblem.Trial first) {
    this.problem = problem;
    this.rules = rules;
    this.start = start;
    n = start.length;
    limits = first.values().length - 1;
    last = start;
    trial = Optional.of(first);
  }

  @Override
  public int[][] jacobianPlaces() {
    return places(IntStream.range(0, (limits + rules.size()) * n).toArray());
  }

  @Override
  public int[][] hessianPlaces() {
    return places(lowerTriangle().toArray());
  }

  @Override
  public double[][] variableBounds() {
    return new double[][] {new double[n], DoubleStream.generate(() -> 1).limit(n).toArray()};
  }

  @Override
  public double[][] constraintBounds() {
    double[] lower = new double[limits + rules.size()];
    Arrays.setAll(
        lower,
        i -> i >= limits && rules.get(i - limits).isEquality() ? 0 : Double.NEGATIVE_INFINITY);
    return new double[][] {lower, new double[lower.length]};
  }

  @Override
  public double[] start() {
    return start.clone();
  }

  @Override
  public double objective(double[] x) {
    return values(x)[0];
  }

  @Override
  public double[] gradient(double[] x) {
    return gradients(x)[0];
  }

  @Override
  public double[] constraints(double[] x) {
    return DoubleStream.concat(
            Arrays.stream(values(x)).skip(1), rules.stream().mapToDouble(rule -> rule.excess(x)))
        .toArray();
  }

  @Override
  public double[] jacobian(double[] x) {
    return Stream.concat(
            Arrays.stream(gradients(x)).skip(1), rules.stream().map(ChoiceProblem.Rule::slopes))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public double[] hessian(double[] x, double factor, double[] multipliers) {
    double[] weights =
        DoubleStream.concat(DoubleStream.of(factor), Arrays.stream(multipliers, 0, limits))
            .toArray();
    double[][] hessian = at(x).map(each -> each.hessian(weights)).orElseGet(() -> undefined(n, n));
    return lowerTriangle().mapToDouble(k -> hessian[k / n][k % n]).toArray();
  }

  private double[] values(double[] x) {
    return at(x).map(ChoiceProblem.Trial::values).orElseGet(() -> undefined(1, limits + 1)[0]);
  }

  private double[][] gradients(double[] x) {
    return at(x).map(ChoiceProblem.Trial::gradients).orElseGet(() -> undefined(limits + 1, n));
  }

  private Optional<ChoiceProblem.Trial> at(double[] x) {
    if (!Arrays.equals(x, last)) {
      last = x.clone();
      trial = problem.at(last);
    }
    return trial;
  }

  private static double[][] undefined(int rows, int columns) {
    double[][] matrix = new double[rows][columns];
    Arrays.stream(matrix).forEach(row -> Arrays.fill(row, Double.NaN));
    return matrix;
  }

  private IntStream lowerTriangle() {
    return IntStream.range(0, n * n).filter(k -> k % n <= k / n);
  }

  private int[][] places(int[] cells) {
    return new int[][] {
      Arrays.stream(cells).map(k -> k / n).toArray(), Arrays.stream(cells).map(k -> k % n).toArray()
    };
  }
}
