package org.dgep.stacking.choose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dgep.stacking.secondorder.Spectrum;
import org.dgep.stacking.secondorder.Verdict;
import org.dgep.stacking.secondorder.Verdict.Shape;
import org.dgep.stacking.util.Vectors;

/**
 * The second-order check of stationary choices. Where curvature decides nothing, as at a kink or
 * along a flat direction, the objective itself is tried.
 */
final class Neighbourhood {
  /** As shares of the choices' ranges. */
  private static final double[] LENGTHS = {1e-4, 1e-3, 1e-2, 1e-1};

  /** Beside an inflection, the curvature's square is at most this many times the slope. */
  private static final double BEND = 1e3;

  private static final double NOISE = 1e-11;
  private static final int MIXES = 4;

  /** A point with its trial, and the length of the move to it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Neighbour(double[] x, ChoiceProblem.Trial trial, double length) {}

  private enum Outcome {
    BETTER,
    LEVEL,
    WORSE
  }

  final Verdict verdict;
  Optional<Neighbour> better = Optional.empty();

  private final ChoiceProblem problem;
  private final Function<double[], Optional<double[]>> nearest;
  private final Choice at;
  private final double tolerance;
  private final int n;
  private final SplittableRandom random = new SplittableRandom(1);
  private Optional<double[]> level = Optional.empty();

  /**
   * @param free the directions that keep all that binds
   * @param allowed those that keep the equalities
   * @param nearest the nearest point that meets the rules
   */
  Neighbourhood(
      ChoiceProblem problem,
      Choice at,
      Directions free,
      Directions allowed,
      Function<double[], Optional<double[]>> nearest,
      double tolerance) {
    this.problem = problem;
    this.at = at;
    this.nearest = nearest;
    this.tolerance = tolerance;
    n = at.x().length;
    Spectrum spectrum =
        free.spectrum(free.count() == 0 ? new double[0][] : at.trial().hessian(at.weights()));
    double least = free.count() == 0 ? Double.POSITIVE_INFINITY : spectrum.values[0];
    if (least < -Verdict.ZERO) {
      verdict = verdict(Shape.SADDLE, free, spectrum.vectors.get(0));
      return;
    }
    double soft = Math.max(Verdict.ZERO, Math.sqrt(BEND * at.kktResidual()));
    List<double[]> flat =
        IntStream.range(0, free.count())
            .filter(k -> spectrum.values[k] <= soft)
            .mapToObj(spectrum.vectors::get)
            .toList();
    Optional<double[]> gaining = gaining(ways(flat, allowed));
    verdict =
        gaining.isPresent()
            ? verdict(Shape.IMPROVABLE, free, gaining.get())
            : least > Verdict.ZERO
                ? new Verdict(Shape.STRICT, false, free.count(), List.of())
                : verdict(
                    level.isPresent() ? Shape.FLAT : Shape.SHALLOW,
                    free,
                    level.orElse(flat.get(0)));
  }

  private List<double[]> ways(List<double[]> flat, Directions allowed) {
    List<double[]> ways = new ArrayList<>();
    if (at.trial().isAtKink()) {
      IntStream.range(0, n).forEach(j -> ways.add(allowed.project(Step.unit(n, j, 1))));
    }
    // If a random mix of all flat directions is level, they need no trials of their own.
    if (!flat.isEmpty() && !isLevel(mix(flat))) {
      ways.addAll(flat);
      IntStream.range(0, flat.size() > 1 ? MIXES * flat.size() : 0)
          .forEach(k -> ways.add(mix(flat)));
    }
    return ways;
  }

  private boolean isLevel(double[] way) {
    return follow(way, 1) == Outcome.LEVEL && follow(way, -1) == Outcome.LEVEL;
  }

  private Optional<double[]> gaining(List<double[]> ways) {
    for (double[] way : ways) {
      if (better.isEmpty() && follow(way, 1) != Outcome.BETTER) {
        follow(way, -1);
      }
    }
    return better.map(
        neighbour ->
            IntStream.range(0, n).mapToDouble(j -> neighbour.x()[j] - at.x()[j]).toArray());
  }

  private double[] mix(List<double[]> ways) {
    double[] sum = new double[n];
    ways.forEach(way -> Vectors.addMultiple(sum, random.nextGaussian(), way, 0));
    Vectors.scale(sum, 1 / Vectors.norm(sum));
    return sum;
  }

  /** Lengthens the move until its effect stands out. One that is impossible counts as worse. */
  private Outcome follow(double[] way, int side) {
    Outcome outcome = Outcome.WORSE;
    for (double length : LENGTHS) {
      Optional<Neighbour> tried = neighbour(way, side * length);
      if (tried.isEmpty()) {
        break;
      }
      double loss = lagrangian(tried.get().trial()) - lagrangian(at.trial());
      double margin = NOISE + 0.1 * tolerance + length * n * Verdict.ZERO;
      if (loss < -margin) {
        better = tried;
        return Outcome.BETTER;
      } else if (loss > margin && length > LENGTHS[0]) {
        return Outcome.WORSE;
      }
      outcome = loss > margin ? Outcome.WORSE : Outcome.LEVEL;
    }
    level = outcome == Outcome.LEVEL && level.isEmpty() ? Optional.of(way) : level;
    return outcome;
  }

  private Optional<Neighbour> neighbour(double[] way, double length) {
    double[] moved = at.x().clone();
    Vectors.addMultiple(moved, length, way, 0);
    return nearest
        .apply(moved)
        .filter(
            x ->
                IntStream.range(0, n)
                    .anyMatch(j -> Math.abs(x[j] - at.x()[j]) > 1e-3 * Math.abs(length)))
        .flatMap(x -> problem.at(x).map(trial -> new Neighbour(x, trial, Math.abs(length))))
        .filter(
            neighbour ->
                IntStream.range(1, at.weights().length)
                    .allMatch(
                        i -> at.weights()[i] > 0 || neighbour.trial().values()[i] <= tolerance));
  }

  /** It allows for the drift off a limit that binds. */
  private double lagrangian(ChoiceProblem.Trial trial) {
    return Vectors.dot(at.weights(), trial.values(), 0, at.weights().length);
  }

  private Verdict verdict(Shape shape, Directions free, double[] way) {
    double most = Vectors.maxAbs(way);
    return new Verdict(
        shape,
        false,
        free.count(),
        IntStream.range(0, n)
            .filter(j -> Math.abs(way[j]) > 0.1 * most)
            .mapToObj(problem.names()::get)
            .toList());
  }
}
