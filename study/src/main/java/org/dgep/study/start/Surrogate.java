package org.dgep.study.start;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgep.stacking.solve.Guide;
import org.dgep.stacking.util.Vectors;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.CombinatoricsUtils;

/** A polynomial in a study's factors, fitted by least squares to the moves of some of its runs. */
final class Surrogate {
  private static final int HIGHEST_DEGREE = 6;
  private static final int MOST_TERMS = 45;

  /** An unknown that changes by more than this factor may be near to crossing zero. */
  private static final double LARGEST_RATIO = 20;

  /** With fewer runs for each term, the fit swings between them. */
  private static final double RUNS_PER_TERM = 1.7;

  /** One run's solves, at its factors' values. */
  @SuppressWarnings("ArrayRecordComponent")
  record Sample(double[] point, List<Guide.Seen> solves) {
    boolean isLike(Sample other) {
      return solves.size() == other.solves.size()
          && IntStream.range(0, solves.size())
              .allMatch(k -> solves.get(k).isLike(other.solves.get(k)));
    }
  }

  private final List<DoubleSummaryStatistics> ranges;
  private final int degree;

  /** For each solve of a run, the move that goes with each term. */
  private final List<List<Guide.Move>> coefficients;

  private Surrogate(List<Sample> samples, int degree) {
    this.degree = degree;
    ranges =
        IntStream.range(0, samples.get(0).point.length)
            .mapToObj(
                k -> samples.stream().mapToDouble(sample -> sample.point[k]).summaryStatistics())
            .toList();
    double[][] terms = samples.stream().map(sample -> terms(sample.point)).toArray(double[][]::new);
    // A grid's few levels leave some terms dependent, which this inverse allows.
    double[][] weights =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(terms))
            .getSolver()
            .getInverse()
            .getData();
    coefficients =
        IntStream.range(0, samples.get(0).solves.size())
            .mapToObj(
                solve -> {
                  List<Guide.Move> moves =
                      moves(samples.stream().map(sample -> sample.solves.get(solve)).toList());
                  return Arrays.stream(weights).map(row -> blend(moves, row)).toList();
                })
            .toList();
  }

  /** How many runs to fit to, if at most so many can be spared; 0 if that allows no good fit. */
  static int samplesWanted(int factors, int most) {
    int degree = degree(factors, most);
    return degree < 2 ? 0 : (int) Math.ceil(RUNS_PER_TERM * termCount(factors, degree));
  }

  /** Empty if too few runs had the same solves. */
  static Optional<Surrogate> of(List<Sample> all) {
    List<Sample> samples = all.stream().filter(sample -> sample.isLike(all.get(0))).toList();
    // A few failed runs should not cost a degree.
    int degree =
        samples.isEmpty() ? 0 : degree(samples.get(0).point.length, samples.size() * 9 / 8);
    return degree < 2 ? Optional.empty() : Optional.of(new Surrogate(samples, degree));
  }

  List<Guide.Move> at(double[] point) {
    double[] terms = terms(point);
    return coefficients.stream().map(moves -> blend(moves, terms)).toList();
  }

  /** In logarithms wherever all keep their sign, since economies follow powers more than lines. */
  private static List<Guide.Move> moves(List<Guide.Seen> solves) {
    boolean[] isLogarithmic = new boolean[solves.get(0).guess().length];
    Arrays.fill(isLogarithmic, true);
    for (Guide.Seen seen : solves) {
      for (int k = 0; k < isLogarithmic.length; k++) {
        double ratio = seen.solved()[k] / seen.guess()[k];
        isLogarithmic[k] &= ratio > 1 / LARGEST_RATIO && ratio < LARGEST_RATIO;
      }
    }
    // A variable that crosses zero somewhere is no power anywhere.
    int periods = isLogarithmic.length / solves.get(0).model().model().endogenous().size();
    for (int first = 0; first < isLogarithmic.length; first += periods) {
      Arrays.fill(
          isLogarithmic,
          first,
          first + periods,
          IntStream.range(first, first + periods).allMatch(k -> isLogarithmic[k]));
    }
    return solves.stream()
        .map(
            seen -> {
              double[] change = new double[isLogarithmic.length];
              Arrays.setAll(
                  change,
                  k ->
                      isLogarithmic[k]
                          ? Math.log(seen.solved()[k] / seen.guess()[k])
                          : seen.solved()[k] - seen.guess()[k]);
              return new Guide.Move(seen.model(), change, isLogarithmic, seen.iterations());
            })
        .toList();
  }

  private static int degree(int factors, int samples) {
    int degree = HIGHEST_DEGREE;
    while (degree > 0
        && termCount(factors, degree) > Math.min(MOST_TERMS, samples / RUNS_PER_TERM)) {
      degree--;
    }
    return degree;
  }

  private static double termCount(int factors, int degree) {
    return CombinatoricsUtils.binomialCoefficientDouble(factors + degree, degree);
  }

  private double[] terms(double[] point) {
    return products(point, 0, degree).toArray();
  }

  /** The products of powers of the factors from one on, up to a degree in all. */
  private DoubleStream products(double[] point, int first, int most) {
    if (first == point.length) {
      return DoubleStream.of(1);
    }
    DoubleSummaryStatistics range = ranges.get(first);
    double width = range.getMax() - range.getMin();
    double x = width > 0 ? 2 * (point[first] - range.getMin()) / width - 1 : 0;
    return IntStream.rangeClosed(0, most)
        .boxed()
        .flatMapToDouble(
            power ->
                products(point, first + 1, most - power).map(rest -> rest * Math.pow(x, power)));
  }

  private static Guide.Move blend(List<Guide.Move> moves, double[] weights) {
    double[] sum = new double[moves.get(0).change().length];
    int iterations = 0;
    for (int k = 0; k < weights.length; k++) {
      Vectors.addMultiple(sum, weights[k], moves.get(k).change(), 0);
      iterations = Math.max(iterations, moves.get(k).iterations());
    }
    return new Guide.Move(moves.get(0).model(), sum, moves.get(0).isLogarithmic(), iterations);
  }
}
