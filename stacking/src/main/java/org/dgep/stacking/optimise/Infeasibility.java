package org.dgep.stacking.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Constraint;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.Numbers;
import org.dgep.model.Op;
import org.dgep.model.Symbol;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;

/**
 * Finds out whether a constraint cannot be met. It may be exceeded at a price, which rises until
 * the excess falls no further. The objective stays, since it keeps the search where all is defined.
 */
public final class Infeasibility {
  public static final String HEADLINE = "No optimum: the limits cannot be met. ";

  private static final String EXCESS = "the excess";
  private static final int MOST_TRIED = 6;

  private static final String PRICE = "the price of the excess";

  /** Prices are in the objective's size, for a limit exceeded by its own size. */
  private static final double LOW_PRICE = 30;

  private static final double HIGHEST_PRICE = 1e9;

  /** The excess cannot vanish if ten times the price takes less than this share off it. */
  private static final double SETTLED = 0.01;

  /** Prices rise on, if they can, until they take less than this share of the limit off it. */
  private static final double EXACT = 1e-6;

  private Infeasibility() {}

  /** Such as "max 2". */
  static String limit(Constraint constraint, double level) {
    return (constraint.relation() == Op.LE
            ? "max "
            : constraint.relation() == Op.GE ? "min " : "to equal ")
        + Numbers.brief(level);
  }

  /** {@code start} is the search's first point, and {@code last} its last. */
  static Optional<String> of(OptimalityConditions conditions, Paths start, Paths last) {
    double objective = new Scales(conditions, start).objective;
    // Instruments' bounds are what the user can least change, so they are blamed last.
    return conditions.problem.constraints().stream()
        .sorted(
            Comparator.comparing(
                    (Constraint each) ->
                        each.sides().left() instanceof Expr.Ref ref
                            && conditions.problem.instruments().contains(ref.name()))
                .thenComparing(each -> -violation(each, start))
                .thenComparing(each -> -violation(each, last)))
        .limit(MOST_TRIED)
        .flatMap(constraint -> loosened(conditions.problem, constraint, start, objective).stream())
        .findFirst();
  }

  /** The largest, over the size of its sides; negative where there is room. */
  private static double violation(Constraint constraint, Paths paths) {
    double[] excess = excess(constraint, paths);
    return Arrays.stream(excess).filter(Double::isFinite).max().orElse(Double.NEGATIVE_INFINITY)
        / size(constraint, paths);
  }

  private static double[] excess(Constraint constraint, Paths paths) {
    double[] gaps = paths.evaluate(constraint.sides().left().minus(constraint.sides().right()));
    Arrays.setAll(
        gaps,
        t ->
            !constraint.holdsIn(t + 1, gaps.length)
                ? Double.NEGATIVE_INFINITY
                : constraint.relation() == Op.LE
                    ? gaps[t]
                    : constraint.relation() == Op.GE ? -gaps[t] : Math.abs(gaps[t]));
    return gaps;
  }

  private static double size(Constraint constraint, Paths paths) {
    return Stream.of(constraint.sides().right(), constraint.sides().left())
        .mapToDouble(
            side ->
                Vectors.maxAbs(
                    Arrays.stream(paths.evaluate(side)).filter(Double::isFinite).toArray()))
        .filter(size -> size > 0)
        .findFirst()
        .orElse(1);
  }

  @SuppressWarnings("ReferenceEquality")
  private static Optional<String> loosened(
      ControlProblem problem, Constraint constraint, Paths start, double objective) {
    double size = size(constraint, start);
    Expr room = Expr.of(size).times(Expr.ref(EXCESS));
    Equation sides = constraint.sides();
    List<Constraint> constraints =
        new ArrayList<>(
            problem.constraints().stream().filter(other -> other != constraint).toList());
    for (Op relation :
        constraint.relation() == Op.EQ ? List.of(Op.LE, Op.GE) : List.of(constraint.relation())) {
      constraints.add(
          new Constraint(
              sides.withSides(
                  sides.left(),
                  relation == Op.LE ? sides.right().plus(room) : sides.right().minus(room)),
              relation,
              constraint.periods()));
    }
    constraints.add(
        new Constraint(
            Equation.of("", Expr.ref(EXCESS), Expr.of(0)),
            Op.GE,
            List.of(new Constraint.Span(1, 1))));
    constraints.add(
        new Constraint(
            Equation.of("", Expr.ref(EXCESS), Expr.ref(EXCESS, -1)),
            Op.EQ,
            List.of(new Constraint.Span(2, 0))));
    Model model = problem.model();
    Model wider =
        new Model(
            Stream.concat(model.endogenous().stream(), Stream.of(Symbol.named(EXCESS))).toList(),
            model.exogenous(),
            Stream.concat(model.parameters().stream(), Stream.of(Symbol.named(PRICE))).toList(),
            model.equations());
    Expr aim =
        Expr.ref(PRICE)
            .times(Expr.ref(EXCESS))
            .plus(Expr.of(problem.sign() / objective).times(problem.objective()));
    OptimalityConditions easier =
        new OptimalityConditions(
            new ControlProblem(wider, aim, constraints, false, problem.discount(), List.of()));
    Paths guess = easier.compiled.newPaths(start.periods());
    guess.take(start);
    guess.fill(EXCESS, Math.max(0, violation(constraint, start)));
    return leastExcess(easier, guess).map(least -> describe(constraint, least, size));
  }

  /** A point with the least excess, and how much the last rise in the price took off that. */
  private record Least(Paths point, double lastFall) {}

  private static Optional<Least> leastExcess(OptimalityConditions easier, Paths start) {
    Paths point = start;
    Optional<Least> settled = Optional.empty();
    for (double price = 1; price <= HIGHEST_PRICE; price *= 10) {
      Approach found = search(easier, point, price, price > 1);
      if (!found.hasConverged() && price > 1) {
        found = search(easier, point, price, false);
      }
      if (!found.hasConverged()) {
        return settled;
      }
      double excess = found.point().get(EXCESS, 1);
      double fall = point.get(EXCESS, 1) - excess;
      if (!(excess > 1e-7)) {
        return Optional.empty();
      }
      point = found.point();
      settled =
          price > LOW_PRICE && fall <= SETTLED * excess
              ? Optional.of(new Least(point, fall))
              : Optional.empty();
      if (settled.isPresent() && fall <= EXACT) {
        break;
      }
    }
    return settled;
  }

  /** A warm search takes the last one's multipliers, which rise with the price. */
  private static Approach search(
      OptimalityConditions easier, Paths last, double price, boolean isWarm) {
    Paths guess = last.copy();
    for (int i = 0; i < easier.restrictions.size(); i++) {
      String name = OptimalityConditions.multiplier(i);
      for (int t = 1; t <= guess.periods(); t++) {
        guess.set(name, t, isWarm ? 10 * last.get(name, t) : 0);
      }
    }
    guess.fill(PRICE, price);
    guess.fill(EXCESS, last.get(EXCESS, 1) + (isWarm ? 0 : 0.1));
    return new InteriorPoint(easier, new Limits(easier, guess, 1).paths, easier.poles, null)
        .run(1 / price);
  }

  private static String describe(Constraint constraint, Least least, double size) {
    Paths point = least.point();
    Equation sides = constraint.sides();
    double[] excess = excess(constraint, point);
    int worst =
        IntStream.range(0, excess.length)
            .reduce((a, b) -> excess[b] > excess[a] + 1e-6 * size ? b : a)
            .orElseThrow();
    return HEADLINE
        + sides.describe()
        + " is at best "
        + settledDigits(point.evaluate(sides.left())[worst], least.lastFall(), size)
        + " ("
        + limit(constraint, point.evaluate(sides.right())[worst])
        + ") in "
        + point.periodName(worst + 1)
        + ", with the other constraints as they are. Try a looser limit, or more room for the instruments.";
  }

  static String settledDigits(double value, double lastFall, double size) {
    if (lastFall <= EXACT) {
      return Numbers.brief(value);
    }
    double unit = Math.pow(10, Math.ceil(Math.log10(lastFall * size)));
    return "about " + Numbers.brief(Math.rint(value / unit) * unit);
  }
}
