package org.dgep.core.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgep.core.response.Moves;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.choose.ChoiceProblem;
import org.dgep.stacking.system.Paths;

/** The levers' numbers as one vector, in which each runs from 0 to 1. */
record Levers(List<Lever> all) {
  List<String> names() {
    return all.stream().flatMap(lever -> lever.names().stream()).toList();
  }

  double[] start() {
    return all.stream()
        .flatMapToDouble(
            lever ->
                Arrays.stream(lever.start()).map(value -> (value - lever.min()) / range(lever)))
        .toArray();
  }

  /** One lever's numbers, in its own unit. */
  double[] values(Lever lever, double[] x) {
    return Arrays.stream(x, first(lever), first(lever) + lever.names().size())
        .map(share -> share == 1 ? lever.max() : lever.min() + share * range(lever))
        .toArray();
  }

  Scenario applied(Scenario scenario, double[] x) {
    Scenario applied = scenario;
    for (Lever lever : all) {
      applied = lever.applied(applied, values(lever, x));
    }
    return applied;
  }

  /** The change in the problem over each number's whole range. */
  List<Paths> moves(Moves moves) {
    List<Paths> whole = new ArrayList<>();
    for (Lever lever : all) {
      for (int k = 0; k < lever.names().size(); k++) {
        Paths unit = lever.move(moves, k);
        Paths move = unit.zero();
        move.addMultiple(range(lever), unit);
        whole.add(move);
      }
    }
    return whole;
  }

  List<ChoiceProblem.Rule> rules() {
    return all.stream()
        .flatMap(lever -> lever.rules().stream().map(rule -> scaled(lever, rule)))
        .toList();
  }

  /** A rule on one lever's numbers, as one on the vector. */
  ChoiceProblem.Rule scaled(Lever lever, ChoiceProblem.Rule rule) {
    double[] slopes = new double[names().size()];
    System.arraycopy(rule.slopes(), 0, slopes, first(lever), rule.slopes().length);
    double bound = (rule.bound() - lever.min() * Arrays.stream(slopes).sum()) / range(lever);
    return new ChoiceProblem.Rule(slopes, bound, rule.isEquality());
  }

  Optional<TaxPath> tax() {
    return all.stream().filter(TaxPath.class::isInstance).map(TaxPath.class::cast).findFirst();
  }

  /** The uses of revenue that are chosen among. */
  List<String> uses() {
    return all.stream()
        .flatMap(
            lever ->
                lever instanceof Shares shares && shares.key().equals(Shares.USES)
                    ? shares.among().stream()
                    : Stream.empty())
        .toList();
  }

  private int first(Lever lever) {
    return all.stream().limit(all.indexOf(lever)).mapToInt(each -> each.names().size()).sum();
  }

  private static double range(Lever lever) {
    return lever.max() - lever.min();
  }
}
