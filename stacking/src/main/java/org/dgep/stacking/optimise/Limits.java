package org.dgep.stacking.optimise;

import static org.dgep.stacking.optimise.OptimalityConditions.binds;
import static org.dgep.stacking.optimise.OptimalityConditions.lower;
import static org.dgep.stacking.optimise.OptimalityConditions.multiplier;
import static org.dgep.stacking.optimise.OptimalityConditions.upper;
import static org.dgep.stacking.optimise.OptimalityConditions.variableOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Constraint;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.Op;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.sensitivity.Kinks;
import org.dgep.stacking.system.Paths;

/** Turns a problem's constraints, for one horizon and one set of values, into paths of bounds. */
final class Limits {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final OptimalityConditions conditions;
  private final double tolerance;
  private final int horizon;

  /** The conditions' problem: given values, bounds, and the guess within them. */
  final Paths paths;

  /** The bound that sets each variable's least and greatest value in each period; else -1. */
  private final int[][] lowest;

  private final int[][] highest;

  /**
   * The looser of two bounds on one side of a variable, and how far the later is above the other.
   */
  private record Rival(int bound, int variable, int period, double level, double lead) {}

  private final List<Rival> rivals = new ArrayList<>();

  Limits(OptimalityConditions conditions, Paths given, double tolerance) {
    this.conditions = conditions;
    this.tolerance = tolerance;
    horizon = given.periods();
    paths = conditions.compiled.newPaths(horizon);
    paths.take(given);
    paths.set(OptimalityConditions.WEIGHT, t -> t >= 1 && t <= horizon ? 1 : 0);
    for (int j = 0; j < conditions.variables + conditions.restrictions.size(); j++) {
      paths.fill(lower(name(j)), -INFINITY);
      paths.fill(upper(name(j)), INFINITY);
    }
    lowest = new int[conditions.variables][horizon + 1];
    highest = new int[conditions.variables][horizon + 1];
    Stream.of(lowest, highest).flatMap(Arrays::stream).forEach(owners -> Arrays.fill(owners, -1));
    // One that fixes its variable takes the place of the others, so it comes last.
    IntStream.range(0, conditions.bounds.size())
        .boxed()
        .sorted(Comparator.comparing(k -> conditions.bounds.get(k).relation() == Op.EQ))
        .forEach(this::bound);
    IntStream.range(0, conditions.variables).forEach(this::project);
    IntStream.range(conditions.problem.model().equations().size(), conditions.restrictions.size())
        .forEach(this::restrict);
  }

  /** Marks, in a solution, the bound that holds each variable. */
  void markBinding(Paths solution) {
    for (int j = 0; j < conditions.variables; j++) {
      for (int t = 1; t <= horizon; t++) {
        int bound = holder(solution, j, t);
        if (bound >= 0) {
          solution.set(binds(bound), t - variableOf(conditions.bounds.get(bound)).shift(), 1);
        }
      }
    }
  }

  /** Adds the moves of the bounds to a change in the given values. */
  void moveBounds(Paths change) {
    for (int j = 0; j < conditions.variables; j++) {
      for (int t = 1; t <= horizon; t++) {
        change.set(lower(name(j)), t, move(lowest[j][t], t, change));
        change.set(upper(name(j)), t, move(highest[j][t], t, change));
      }
    }
    for (Rival rival : rivals) {
      boolean isLower = conditions.bounds.get(rival.bound()).relation() == Op.GE;
      String side = isLower ? lower(name(rival.variable())) : upper(name(rival.variable()));
      int t = rival.period();
      boolean isFixed = lowest[rival.variable()][t] == highest[rival.variable()][t];
      if (!isFixed && isSame(rival.level(), paths.get(side, t))) {
        double own = move(rival.bound(), t, change);
        change.set(side, t, (isLower ? Op.MAX : Op.MIN).apply(own, change.get(side, t)));
      }
    }
  }

  /** Whether the bounds may move otherwise with a change than with its opposite. */
  boolean hasKinks() {
    return !conditions.gapsInBounds.isEmpty()
        || rivals.stream().anyMatch(rival -> rival.lead() == 0);
  }

  /** Numbers that change sign where a level has a kink, or one bound takes over from another. */
  DoubleStream distances() {
    return DoubleStream.concat(
        conditions.gapsInBounds.stream().map(paths::evaluate).flatMapToDouble(Arrays::stream),
        rivals.stream().mapToDouble(Rival::lead));
  }

  private static boolean isSame(double a, double b) {
    return Math.abs(a - b) <= 1e-13 * Math.abs(a);
  }

  private double move(int bound, int period, Paths change) {
    if (bound < 0 || conditions.bounds.get(bound).sides().right() instanceof Expr.Constant) {
      return 0;
    }
    int written = period - variableOf(conditions.bounds.get(bound)).shift();
    return Kinks.along(
        conditions.bounds.get(bound).sides().right(),
        leaf -> paths.reader(leaf).applyAsDouble(written),
        leaf -> change.reader(leaf).applyAsDouble(written));
  }

  private int holder(Paths solution, int j, int t) {
    if (lowest[j][t] < 0 && highest[j][t] < 0) {
      return -1;
    }
    double value = solution.get(name(j), t);
    boolean isLow = value <= solution.get(lower(name(j)), t);
    boolean isHigh = value >= solution.get(upper(name(j)), t);
    if (isLow && isHigh && lowest[j][t] != highest[j][t]) {
      double slope =
          conditions.gradient.get(j).evaluate(leaf -> solution.reader(leaf).applyAsDouble(t));
      isLow = conditions.problem.sign() * slope > 0;
    }
    return isLow ? lowest[j][t] : isHigh ? highest[j][t] : -1;
  }

  private void bound(int k) {
    Constraint bound = conditions.bounds.get(k);
    Expr.Ref variable = variableOf(bound);
    int j = conditions.compiled.layout.unknown(variable.name());
    double[] levels = paths.evaluate(bound.sides().right());
    for (int t = 1; t <= horizon; t++) {
      int at = t + variable.shift();
      if (!bound.holdsIn(t, horizon)) {
        continue;
      }
      if (at < 1 || at > horizon || Double.isNaN(levels[t - 1])) {
        check(bound, t);
        continue;
      }
      boolean fixes = bound.relation() == Op.EQ;
      if (fixes
          && lowest[j][at] >= 0
          && conditions.bounds.get(lowest[j][at]).relation() == Op.EQ
          && levels[t - 1] != paths.get(lower(name(j)), at)) {
        throw conflict(lowest[j][at], k, at);
      }
      boolean isLower = bound.relation() == Op.GE;
      int earlier = (isLower ? lowest : highest)[j][at];
      if (!fixes && earlier >= 0) {
        double level = paths.get(isLower ? lower(name(j)) : upper(name(j)), at);
        boolean isTighter = isLower ? levels[t - 1] > level : levels[t - 1] < level;
        double lead = isSame(level, levels[t - 1]) ? 0 : levels[t - 1] - level;
        rivals.add(
            new Rival(isTighter ? earlier : k, j, at, isTighter ? level : levels[t - 1], lead));
      }
      if (fixes || (bound.relation() == Op.GE && levels[t - 1] > paths.get(lower(name(j)), at))) {
        paths.set(lower(name(j)), at, levels[t - 1]);
        lowest[j][at] = k;
      }
      if (fixes || (bound.relation() == Op.LE && levels[t - 1] < paths.get(upper(name(j)), at))) {
        paths.set(upper(name(j)), at, levels[t - 1]);
        highest[j][at] = k;
      }
    }
  }

  private void project(int j) {
    String name = name(j);
    double[] least = paths.get(lower(name), 1, horizon);
    double[] most = paths.get(upper(name), 1, horizon);
    for (int t = 1; t <= horizon; t++) {
      if (least[t - 1] > most[t - 1]) {
        throw conflict(lowest[j][t], highest[j][t], t);
      }
      paths.set(name, t, Math.max(least[t - 1], Math.min(most[t - 1], paths.get(name, t))));
    }
  }

  private void restrict(int i) {
    Constraint constraint = conditions.restrictions.get(i);
    // Raising the right side of "<=" loosens it, which cannot lower a maximum.
    boolean isPositive = (constraint.relation() == Op.LE) == conditions.problem.maximises();
    for (int t = 1; t <= horizon; t++) {
      boolean isOn = constraint.holdsIn(t, horizon) && conditions.hasUnknownIn(i, t, horizon);
      if (!isOn && constraint.holdsIn(t, horizon)) {
        check(constraint, t);
      }
      boolean isFree = constraint.relation() == Op.EQ;
      paths.set(lower(multiplier(i)), t, isOn && (isFree || !isPositive) ? -INFINITY : 0);
      paths.set(upper(multiplier(i)), t, isOn && (isFree || isPositive) ? INFINITY : 0);
    }
  }

  /** A constraint that has no unknown in this period. */
  private void check(Constraint constraint, int t) {
    double left = constraint.sides().left().evaluate(leaf -> paths.reader(leaf).applyAsDouble(t));
    double right = constraint.sides().right().evaluate(leaf -> paths.reader(leaf).applyAsDouble(t));
    if (Double.isNaN(left) || Double.isNaN(right)) {
      throw new InputException(
          constraint.sides().describe() + " is not a number in " + paths.periodName(t));
    }
    if (constraint.relation().apply(left, right) == 0
        && !(Math.abs(left - right) <= tolerance * Math.min(Math.abs(left), Math.abs(right)))) {
      throw new NoSolutionException(
          Infeasibility.HEADLINE
              + constraint.sides().describe()
              + " is "
              + Numbers.brief(left)
              + " ("
              + Infeasibility.limit(constraint, right)
              + ") in "
              + paths.periodName(t)
              + ", where it rests on given values alone.");
    }
  }

  private NoSolutionException conflict(int first, int second, int period) {
    return new NoSolutionException(
        Infeasibility.HEADLINE
            + conditions.bounds.get(first).sides().describe()
            + " and "
            + conditions.bounds.get(second).sides().describe()
            + " leave "
            + variableOf(conditions.bounds.get(first)).name()
            + " no value in "
            + paths.periodName(period)
            + ".");
  }

  private String name(int unknown) {
    return conditions.compiled.layout.nameOf(unknown);
  }
}
