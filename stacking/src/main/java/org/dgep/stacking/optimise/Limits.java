package org.dgep.stacking.optimise;

import static org.dgep.stacking.optimise.OptimalityConditions.binds;
import static org.dgep.stacking.optimise.OptimalityConditions.lower;
import static org.dgep.stacking.optimise.OptimalityConditions.multiplier;
import static org.dgep.stacking.optimise.OptimalityConditions.upper;
import static org.dgep.stacking.optimise.OptimalityConditions.variableOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgep.model.Constraint;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.Op;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.sensitivity.Kinks;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;

/** Turns a problem's constraints, for one horizon and one set of values, into paths of bounds. */
final class Limits {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final OptimalityConditions conditions;
  private final double tolerance;
  private final int horizon;

  /** The conditions' problem: given values, bounds, and the guess within them. */
  final Paths paths;

  /** The floor or the ceiling of a variable in a period. */
  private record Side(int variable, int period, boolean isLower) {}

  private record Level(int bound, double value) {}

  /** The bounds on each side that has any, in the order in which they were written. */
  private final Map<Side, List<Level>> levels = new LinkedHashMap<>();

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
    // One that fixes its variable takes the place of the others, so it comes last.
    IntStream.range(0, conditions.bounds.size())
        .boxed()
        .sorted(Comparator.comparing(k -> conditions.bounds.get(k).relation() == Op.EQ))
        .forEach(this::bound);
    levels.keySet().forEach(this::impose);
    IntStream.range(conditions.problem.model().equations().size(), conditions.restrictions.size())
        .forEach(this::restrict);
  }

  /** Marks, in a solution, the bound that holds each variable. */
  void markBinding(Paths solution) {
    for (Side side : levels.keySet()) {
      if (holds(solution, side)) {
        int bound = tightest(side).bound();
        solution.set(
            binds(bound), side.period() - variableOf(conditions.bounds.get(bound)).shift(), 1);
      }
    }
  }

  /** Adds the moves of the bounds to a change in the given values. Of tied ones, the tighter. */
  void moveBounds(Paths change) {
    levels.forEach(
        (side, all) ->
            all.stream()
                .filter(level -> lead(level, tightest(side)) == 0)
                .mapToDouble(level -> move(level.bound(), side.period(), change))
                .reduce(side.isLower() ? Math::max : Math::min)
                .ifPresent(move -> change.set(path(side), side.period(), move)));
  }

  /** Whether the bounds may move otherwise with a change than with its opposite. */
  boolean hasKinks() {
    return !conditions.gapsInBounds.isEmpty() || leads().anyMatch(lead -> lead == 0);
  }

  /** Numbers that change sign where a level has a kink, or one bound takes over from another. */
  DoubleStream distances() {
    return DoubleStream.concat(
        conditions.gapsInBounds.stream().map(paths::evaluate).flatMapToDouble(Arrays::stream),
        leads());
  }

  /** How far each bound is above each earlier one on the same side. */
  private DoubleStream leads() {
    DoubleStream.Builder leads = DoubleStream.builder();
    for (List<Level> all : levels.values()) {
      for (int k = 1; k < all.size(); k++) {
        for (Level earlier : all.subList(0, k)) {
          leads.add(lead(all.get(k), earlier));
        }
      }
    }
    return leads.build();
  }

  /** Zero if the two differ by rounding alone. */
  private static double lead(Level level, Level other) {
    double lead = level.value() - other.value();
    return Math.abs(lead) <= 1e-13 * Math.abs(other.value()) ? 0 : lead;
  }

  private double move(int bound, int period, Paths change) {
    if (conditions.bounds.get(bound).sides().right() instanceof Expr.Constant) {
      return 0;
    }
    int written = period - variableOf(conditions.bounds.get(bound)).shift();
    return Kinks.along(
        conditions.bounds.get(bound).sides().right(),
        leaf -> paths.reader(leaf).applyAsDouble(written),
        leaf -> change.reader(leaf).applyAsDouble(written));
  }

  /** Between two bounds that meet, the one that the objective presses on holds the variable. */
  private boolean holds(Paths solution, Side side) {
    String name = name(side.variable());
    int t = side.period();
    boolean isLow = solution.get(name, t) <= solution.get(lower(name), t);
    boolean isHigh = solution.get(name, t) >= solution.get(upper(name), t);
    if (isLow && isHigh && conditions.bounds.get(tightest(side).bound()).relation() != Op.EQ) {
      double slope =
          conditions
              .gradient
              .get(side.variable())
              .evaluate(leaf -> solution.reader(leaf).applyAsDouble(t));
      return side.isLower() == (conditions.problem.sign() * slope > 0);
    }
    return side.isLower() ? isLow : isHigh;
  }

  private void bound(int k) {
    Constraint bound = conditions.bounds.get(k);
    Expr.Ref variable = variableOf(bound);
    int j = conditions.compiled.layout.unknown(variable.name());
    double[] values = paths.evaluate(bound.sides().right());
    for (int t : Vectors.indices(horizon, t -> bound.holdsIn(t + 1, horizon))) {
      int at = t + 1 + variable.shift();
      Level level = new Level(k, values[t]);
      if (at < 1 || at > horizon || Double.isNaN(level.value())) {
        check(bound, t + 1);
      } else if (bound.relation() == Op.EQ) {
        fix(new Side(j, at, true), level);
        fix(new Side(j, at, false), level);
      } else if (level.value() != (bound.relation() == Op.GE ? -INFINITY : INFINITY)) {
        levels
            .computeIfAbsent(new Side(j, at, bound.relation() == Op.GE), side -> new ArrayList<>())
            .add(level);
      }
    }
  }

  private void fix(Side side, Level level) {
    for (Level other : levels.getOrDefault(side, List.of())) {
      if (conditions.bounds.get(other.bound()).relation() == Op.EQ
          && other.value() != level.value()) {
        throw conflict(other.bound(), level.bound(), side.period());
      }
    }
    levels.put(side, List.of(level));
  }

  /** Sets the side's level, and moves the guess within it. */
  private void impose(Side side) {
    String name = name(side.variable());
    int t = side.period();
    paths.set(path(side), t, tightest(side).value());
    double least = paths.get(lower(name), t);
    double most = paths.get(upper(name), t);
    if (least > most) {
      throw conflict(
          tightest(new Side(side.variable(), t, true)).bound(),
          tightest(new Side(side.variable(), t, false)).bound(),
          t);
    }
    paths.set(name, t, Math.max(least, Math.min(most, paths.get(name, t))));
  }

  /** Of equal ones, the first. */
  private Level tightest(Side side) {
    Comparator<Level> order = Comparator.comparingDouble(Level::value);
    return Collections.min(
        Objects.requireNonNull(levels.get(side)), side.isLower() ? order.reversed() : order);
  }

  private String path(Side side) {
    return side.isLower() ? lower(name(side.variable())) : upper(name(side.variable()));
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
