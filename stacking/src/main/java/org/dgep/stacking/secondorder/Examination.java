package org.dgep.stacking.secondorder;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.dgep.stacking.secondorder.Point.Kind;
import org.dgep.stacking.secondorder.SecondOrder.Finding;
import org.dgep.stacking.secondorder.Verdict.Shape;
import org.dgep.stacking.util.Vectors;

/**
 * The second-order check of one point. Curvature settles it, if the point is on no kink and the
 * objective really changes as its curvature says. All that this leaves open goes to a {@link
 * Probe}.
 */
final class Examination {
  private static final int MAX_DIRECTIONS = 2000;

  /** Beside an inflection, a curvature below this share of the largest may be all error. */
  private static final double SOFT = 1e-3;

  private final Point point;

  /** With kinks as their slopes at the point have it, and limits that just bind left out. */
  private final Frame smooth;

  Examination(Point point) {
    this.point = point;
    smooth = Frame.binding(point, point.values, point.sizes);
  }

  Finding find(Optional<Boolean> given) {
    int directions = smooth.space.directions();
    if (!isAffordable()) {
      return finding(Shape.NOT_CHECKED, given.orElse(false), directions, List.of());
    }
    Optional<Proof> proof = proof(given);
    if (proof.isPresent() && !point.has(Kind.KINK) && proof.get().holdsAlongSoftest()) {
      return finding(Shape.STRICT, proof.get().isMaximum, directions, List.of());
    }
    Optional<Boolean> sense = given.or(this::sense);
    if (sense.isPresent()) {
      return closely(sense.get());
    }
    // Without curvature the sense is unknown, so both are tried and no better point is offered.
    Finding asMinimum = closely(false);
    Finding asMaximum = asMinimum.verdict().isOptimum() ? asMinimum : closely(true);
    return asMaximum.verdict().isOptimum()
        ? asMaximum
        : new Finding(asMinimum.verdict(), Optional::empty);
  }

  /** Whether the curvature is that of a maximum; empty if there is none. */
  Optional<Boolean> sense() {
    if (!isAffordable()) {
      return Optional.empty();
    }
    return proof(Optional.empty())
        .map(proof -> proof.isMaximum)
        .or(
            () -> {
              double sum = Arrays.stream(smooth.space.modes(1).values).sum();
              return Math.abs(sum) > smooth.space.noise() ? Optional.of(sum < 0) : Optional.empty();
            });
  }

  private boolean isAffordable() {
    return smooth.space.directions() <= MAX_DIRECTIONS && smooth.space.isAffordable();
  }

  private Optional<Proof> proof(Optional<Boolean> given) {
    // A variable that grows manifold is better measured by each period's own value.
    for (double[] sizes : List.of(point.sizes, point.ownSizes)) {
      Frame frame = sizes == point.sizes ? smooth : Frame.binding(point, point.values, sizes);
      for (boolean isMaximum : given.map(List::of).orElse(List.of(false, true))) {
        Optional<Skyline> factors = frame.space.proof(isMaximum ? -1 : 1);
        if (factors.isPresent()) {
          return Optional.of(new Proof(frame, factors.get(), isMaximum));
        }
      }
    }
    return Optional.empty();
  }

  /** By the eigenvalues with all that is met held, and then by trials. */
  private Finding closely(boolean isMaximum) {
    Frame held = Frame.met(point);
    long ties =
        point.limits.stream().filter(l -> l.kind() == Kind.KINK || l.kind() == Kind.TIGHT).count();
    if (!held.space.isAffordable() || ties > MAX_DIRECTIONS) {
      return finding(Shape.NOT_CHECKED, isMaximum, smooth.space.directions(), List.of());
    }
    Spectrum modes = held.space.modes(isMaximum ? -1 : 1);
    double[] curvatures = modes.values;
    List<double[]> vectors = modes.vectors;
    int directions = Math.max(vectors.size(), ties == 0 ? 0 : smooth.space.directions());
    double zero = Math.max(Verdict.ZERO * Vectors.maxAbs(curvatures), held.space.noise());
    Supplier<Probe> probing =
        () -> {
          Probe probe = new Probe(held, isMaximum);
          double least = Math.max(zero, SOFT * Vectors.maxAbs(curvatures));
          int soft = (int) Arrays.stream(curvatures).filter(each -> each <= least).count();
          if (soft < vectors.size()
              && !isQuadratic(probe.trials, held, vectors.get(soft), isMaximum)) {
            soft = vectors.size();
          }
          probe.run(localised(vectors.subList(0, soft)).stream().map(held::move).toList());
          return probe;
        };
    if (vectors.size() > 0 && curvatures[0] < -zero) {
      return new Finding(
          new Verdict(Shape.SADDLE, isMaximum, directions, point.movers(held.move(vectors.get(0)))),
          () ->
              Optional.of(probing.get())
                  .filter(probe -> !probe.gains.isEmpty())
                  .map(Probe::better));
    }
    Probe probe = probing.get();
    if (!probe.gains.isEmpty()) {
      Probe.Gain gain = probe.gains.get(0);
      int gaps = point.n + point.problem.restrictions;
      return new Finding(
          new Verdict(
              Shape.IMPROVABLE,
              isMaximum,
              directions,
              point.movers(gain.move()),
              gain.kink().map(kink -> point.problem.kinks.get(kink.function() - gaps).describe())),
          () -> Optional.of(probe.better()));
    }
    boolean isFlat = vectors.size() > 0 && curvatures[0] <= zero;
    if (probe.unknown.isPresent()) {
      return finding(Shape.NOT_TRIED, isMaximum, directions, point.movers(probe.unknown.get()));
    } else if (probe.level.isPresent() && (isFlat || ties > 0)) {
      return finding(Shape.FLAT, isMaximum, directions, point.movers(probe.level.get()));
    }
    return isFlat
        ? finding(Shape.SHALLOW, isMaximum, directions, point.movers(held.move(vectors.get(0))))
        : finding(Shape.STRICT, isMaximum, directions, List.of());
  }

  /** Another basis of the same span, in which each vector has a coordinate to itself. */
  private static List<double[]> localised(List<double[]> vectors) {
    List<double[]> basis = vectors.stream().map(double[]::clone).toList();
    for (double[] own : basis) {
      int pivot = Vectors.indexOfMaxAbs(own);
      for (double[] other : basis) {
        if (other != own) {
          Vectors.addMultiple(other, -other[pivot] / own[pivot], own, 0);
        }
      }
    }
    // Discounting would magnify the rounding in late periods.
    for (double[] own : basis) {
      double least = 1e-12 * Vectors.maxAbs(own);
      Arrays.setAll(own, i -> Math.abs(own[i]) < least ? 0 : own[i]);
    }
    return basis;
  }

  /** Whether the objective changes along these coordinates by about what the Hessian says. */
  private static boolean isQuadratic(Trials trials, Frame frame, double[] way, boolean isMaximum) {
    double[] move = Probe.unit(frame.move(way));
    return trials.curvesBy(
        move, (isMaximum ? -1 : 1) * frame.space.curvature(frame.coordinates(move)));
  }

  private static Finding finding(
      Shape shape, boolean isMaximum, int directions, List<String> movers) {
    return new Finding(new Verdict(shape, isMaximum, directions, movers), Optional::empty);
  }

  /** Factors that show the curvature to have the right sign in every direction. */
  private record Proof(Frame frame, Skyline factors, boolean isMaximum) {
    /** Tries the direction of least curvature, whose sign misleads just short of an inflection. */
    boolean holdsAlongSoftest() {
      if (frame.space.directions() == 0) {
        return true;
      }
      double[] way = new SplittableRandom(1).doubles(frame.space.size, -1, 1).toArray();
      for (int pass = 0; pass < 3; pass++) {
        factors.solve(way);
        Vectors.scale(way, 1 / Vectors.norm(way));
      }
      return isQuadratic(
          new Trials(frame, factors, normal -> TangentSpace.PENALTY, isMaximum),
          frame,
          way,
          isMaximum);
    }
  }
}
