package org.dgep.stacking.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.stacking.secondorder.Spectrum;
import org.dgep.stacking.util.Vectors;

/**
 * A local minimum of {@code g·z + z·Hz/2} under linear rules, by a primal active-set method. H may
 * be indefinite: where it is flat or curves down, the search runs on to the next rule. So the rules
 * must enclose the point.
 */
final class QuadraticProgram {
  /** Smaller slopes and curvatures are rounding, in a problem whose sizes are near 1. */
  private static final double FLAT = 1e-11;

  private static final double PARALLEL = 1e-10;

  final double[] z;

  /** One for each rule; zero where it is slack. */
  final double[] multipliers;

  private final double[][] hessian;
  private final double[] gradient;
  private final List<ChoiceProblem.Rule> rules;
  private final List<Integer> active = new ArrayList<>();

  /** Solves, from a start that meets the rules. */
  QuadraticProgram(
      double[][] hessian, double[] gradient, List<ChoiceProblem.Rule> rules, double[] start) {
    this.hessian = hessian;
    this.gradient = gradient;
    this.rules = rules;
    z = start.clone();
    multipliers = new double[rules.size()];
    IntStream.range(0, rules.size()).filter(i -> rules.get(i).isEquality()).forEach(active::add);
    for (int step = 0; step < 50 * z.length + rules.size(); step++) {
      Directions free =
          new Directions(z.length, active.stream().map(i -> rules.get(i).slopes()).toList());
      if (!isBlocked(free) && !releasesOne(free)) {
        return;
      }
    }
  }

  /** Moves to the least point on the active rules, unless another rule is met first. */
  private boolean isBlocked(Directions free) {
    double[] slope = slope();
    Spectrum spectrum = free.spectrum(hessian);
    double flat = FLAT * Math.max(1, Vectors.maxAbs(spectrum.values));
    double[] newton = new double[z.length];
    double[] endless = new double[z.length];
    for (int k = 0; k < spectrum.values.length; k++) {
      double[] way = spectrum.vectors.get(k);
      double rise = Vectors.dot(way, slope, 0, z.length);
      if (spectrum.values[k] < -flat) {
        Vectors.scale(way, rise > 0 ? -1 : 1);
        return advance(way, Double.POSITIVE_INFINITY);
      } else if (spectrum.values[k] > flat) {
        Vectors.addMultiple(newton, -rise / spectrum.values[k], way, 0);
      } else if (Math.abs(rise) > FLAT) {
        Vectors.addMultiple(endless, -rise, way, 0);
      }
    }
    return Vectors.norm(endless) > 0
        ? advance(endless, Double.POSITIVE_INFINITY)
        : advance(newton, 1);
  }

  private boolean advance(double[] way, double longest) {
    int blocker = -1;
    double length = longest;
    double least = PARALLEL * Vectors.norm(way);
    for (int i = 0; i < rules.size(); i++) {
      double[] normal = rules.get(i).slopes();
      double approach = Vectors.dot(normal, way, 0, z.length);
      double room = Math.max(0, -rules.get(i).excess(z)) / approach;
      if (approach > least * Vectors.norm(normal) && room < length && !active.contains(i)) {
        length = room;
        blocker = i;
      }
    }
    if (Double.isFinite(length)) {
      Vectors.addMultiple(z, length, way, 0);
    }
    return blocker >= 0 && active.add(blocker);
  }

  private boolean releasesOne(Directions free) {
    double[] found = free.weightsFor(slope());
    Vectors.scale(found, -1);
    Arrays.fill(multipliers, 0);
    int worst = -1;
    double lowest = -FLAT;
    for (int k = 0; k < found.length; k++) {
      ChoiceProblem.Rule rule = rules.get(active.get(k));
      multipliers[active.get(k)] = rule.isEquality() ? found[k] : Math.max(0, found[k]);
      if (!rule.isEquality() && found[k] * Vectors.norm(rule.slopes()) < lowest) {
        lowest = found[k] * Vectors.norm(rule.slopes());
        worst = k;
      }
    }
    if (worst >= 0) {
      active.remove(worst);
    }
    return worst >= 0;
  }

  private double[] slope() {
    double[] slope = gradient.clone();
    Arrays.setAll(slope, i -> slope[i] + Vectors.dot(hessian[i], z, 0, z.length));
    return slope;
  }
}
