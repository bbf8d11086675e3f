package org.dgep.study.response;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds where a line crosses a kink, from the distances to all kinks at the points solved so far.
 * The integrands cannot tell: their nodes may all lie on one side.
 */
final class Crossings {
  /** A crossing is found once a solved point is this near to it, as a share of the line. */
  private static final double NEAR = 1e-10;

  /** Where a kink seems to be crossed, and the solved point that is nearest to it. */
  record Guess(double share, double nearest) {
    double gap() {
      return Math.abs(share - nearest);
    }

    /** Whether the solved point is on the kink. If not, the guess is the place to solve at next. */
    boolean isFound() {
      return gap() <= NEAR;
    }
  }

  private record Sample(double share, double distance) {}

  private final NavigableMap<Double, double[]> samples = new TreeMap<>();

  void add(double share, double[] distances) {
    samples.put(share, distances);
  }

  /** Of the crossings strictly between two solved points, the one nearest to being found. */
  Optional<Guess> between(double from, double to) {
    NavigableMap<Double, double[]> within = samples.subMap(from, true, to, true);
    List<Guess> guesses = new ArrayList<>();
    for (int kink = 0; kink < within.firstEntry().getValue().length; kink++) {
      List<Sample> own = new ArrayList<>(within.size());
      for (Map.Entry<Double, double[]> sample : within.entrySet()) {
        if (Double.isFinite(sample.getValue()[kink])) {
          own.add(new Sample(sample.getKey(), sample.getValue()[kink]));
        }
      }
      for (int i = 1; i < own.size(); i++) {
        crossing(own, i).ifPresent(share -> guesses.add(guess(share)));
        dip(own, i).ifPresent(share -> guesses.add(guess(share)));
      }
    }
    return guesses.stream()
        .filter(guess -> guess.share() > from + 2 * NEAR && guess.share() < to - 2 * NEAR)
        .min(Comparator.comparingDouble(Guess::gap));
  }

  private Guess guess(double share) {
    Double below = samples.floorKey(share);
    Double above = samples.ceilingKey(share);
    return new Guess(
        share,
        below == null || (above != null && above - share < share - below)
            ? Objects.requireNonNull(above)
            : below);
  }

  /**
   * The zero between a sample and the one before. A distance has a kink of its own there, so
   * secants through two samples of one side are better than one across it.
   */
  private static OptionalDouble crossing(List<Sample> own, int i) {
    Sample left = own.get(i - 1);
    Sample right = own.get(i);
    if (right.distance() == 0 && left.distance() != 0 && i + 1 < own.size()) {
      return OptionalDouble.of(right.share());
    }
    if (Math.signum(left.distance()) * Math.signum(right.distance()) >= 0) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        IntStream.of(i - 2, i)
            .filter(k -> k >= 0 && k + 1 < own.size())
            .filter(k -> own.get(k).distance() * Math.signum(own.get(k + 1).distance()) > 0)
            .mapToObj(
                k -> new Guess(secant(own.get(k), own.get(k + 1)), (k == i ? right : left).share()))
            .filter(guess -> guess.share() >= left.share() && guess.share() <= right.share())
            .min(Comparator.comparingDouble(Guess::gap))
            .map(Guess::share)
            .orElse((left.share() + right.share()) / 2));
  }

  /** Where the parabola through three samples of one sign turns, if it has the other sign there. */
  private static OptionalDouble dip(List<Sample> own, int i) {
    if (i + 1 == own.size()) {
      return OptionalDouble.empty();
    }
    Sample a = own.get(i - 1);
    Sample b = own.get(i);
    Sample c = own.get(i + 1);
    double slope = slope(a, b);
    double bend = (slope(b, c) - slope) / (c.share() - a.share());
    double turn = (a.share() + b.share() - slope / bend) / 2;
    double least = a.distance() + (turn - a.share()) * (slope + bend * (turn - b.share()));
    double sign = Math.signum(b.distance());
    return turn > a.share()
            && turn < c.share()
            && sign * a.distance() > 0
            && sign * c.distance() > 0
            && sign * least < 0
        ? OptionalDouble.of(turn)
        : OptionalDouble.empty();
  }

  private static double secant(Sample a, Sample b) {
    return a.share() - a.distance() / slope(a, b);
  }

  private static double slope(Sample a, Sample b) {
    return (b.distance() - a.distance()) / (b.share() - a.share());
  }
}
