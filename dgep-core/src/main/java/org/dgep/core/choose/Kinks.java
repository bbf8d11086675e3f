package org.dgep.core.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgep.core.policy.Experiment;
import org.dgep.core.run.Simulation;
import org.dgep.stacking.choose.ChoiceProblem;
import org.dgep.stacking.util.Vectors;

/**
 * Where the country model has a kink: in each year, abatement stops rising once the tax reaches the
 * backstop price. A search keeps each year on one side of it, where all is smooth.
 */
final class Kinks {
  /** How far a side ends short of its kink, as a share of the price. */
  static final double MARGIN = 1e-11;

  private static final double NUDGE = 1e-7;

  private final Levers levers;
  private final List<ChoiceProblem.Rule> below = new ArrayList<>();
  private final List<ChoiceProblem.Rule> above = new ArrayList<>();

  Kinks(Simulation simulation, Levers levers) {
    this.levers = levers;
    Experiment experiment = simulation.experiment;
    experiment
        .rules()
        .kinkPrice()
        .ifPresent(price -> levers.tax().ifPresent(tax -> find(experiment, tax, price)));
  }

  boolean isEmpty() {
    return below.isEmpty();
  }

  /** The levers' own rules, and then those that keep each year on the side where it is. */
  List<ChoiceProblem.Rule> rulesAround(double[] x) {
    List<ChoiceProblem.Rule> rules = new ArrayList<>(levers.rules());
    for (int i = 0; i < below.size(); i++) {
      rules.add(above.get(i).excess(x) < below.get(i).excess(x) ? above.get(i) : below.get(i));
    }
    return rules;
  }

  /** The points just across the kinks that hold a search, one for each choice that can cross. */
  List<double[]> across(double[] x) {
    List<ChoiceProblem.Rule> here = rulesAround(x);
    List<double[]> points = new ArrayList<>();
    for (int j = 0; j < 2 * x.length; j++) {
      double[] nudged = x.clone();
      nudged[j / 2] = Math.max(0, Math.min(1, x[j / 2] + (j % 2 == 0 ? NUDGE : -NUDGE)));
      if (!rulesAround(nudged).stream()
          .skip(here.size() - below.size())
          .toList()
          .equals(here.subList(here.size() - below.size(), here.size()))) {
        points.add(nudged);
      }
    }
    return points;
  }

  private void find(Experiment experiment, TaxPath tax, String kinkPrice) {
    Set<List<Double>> seen = new HashSet<>();
    for (int year = experiment.start(); year <= experiment.lastYear(); year++) {
      int when = year;
      double price = experiment.finalPolicy().valueIn(year, kinkPrice, experiment.baseline());
      double[] weights =
          IntStream.range(0, tax.names().size()).mapToDouble(k -> tax.weight(k, when)).toArray();
      if (price <= tax.max()
          && Vectors.norm(weights) > 0
          && seen.add(
              DoubleStream.concat(Arrays.stream(weights), DoubleStream.of(price))
                  .boxed()
                  .toList())) {
        double[] negated = Arrays.stream(weights).map(weight -> -weight).toArray();
        below.add(levers.scaled(tax, new ChoiceProblem.Rule(weights, price * (1 - MARGIN), false)));
        above.add(
            levers.scaled(tax, new ChoiceProblem.Rule(negated, -price * (1 + MARGIN), false)));
      }
    }
  }
}
