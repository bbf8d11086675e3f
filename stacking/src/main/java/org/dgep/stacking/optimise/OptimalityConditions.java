package org.dgep.stacking.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Bounds;
import org.dgep.model.Constraint;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.Symbol;
import org.dgep.stacking.sensitivity.Kinks;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;

/**
 * A control problem's first-order conditions, as one square model. Its unknowns are the variables,
 * a multiplier for each equation and constraint, and the period's objective; row i belongs to
 * unknown i. Bounds are exogenous paths. A constraint is switched off by bounding its multiplier to
 * zero. Thread-safe.
 */
final class OptimalityConditions {
  /** The names that are made here have a space, so that no declared one is the same. */
  static final String OBJECTIVE = "the objective";

  /** 1 in the periods that count. */
  static final String WEIGHT = "weight of the objective";

  final ControlProblem problem;
  final CompiledModel compiled;

  /** The number of the problem's own variables. */
  final int variables;

  /** Those with a multiplier: the equations, and then the constraints that are no bounds. */
  final List<Constraint> restrictions = new ArrayList<>();

  final List<Constraint> bounds = new ArrayList<>();

  /** The Lagrangian's derivative by each variable, in the objective's own sign. */
  final List<Expr> gradient;

  /** The gaps of the kinks in the bounds' levels, which the square model does not see. */
  final List<Expr> gapsInBounds;

  final Poles poles;

  private final Set<String> unknowns;
  private final Set<String> parameters;

  /** The shifts at which each restriction has unknowns. */
  private final List<int[]> shifts = new ArrayList<>();

  OptimalityConditions(ControlProblem problem) {
    this.problem = problem;
    Model model = problem.model();
    variables = model.endogenous().size();
    unknowns = model.endogenous().stream().map(Symbol::name).collect(Collectors.toSet());
    parameters = model.parameters().stream().map(Symbol::name).collect(Collectors.toSet());
    model
        .equations()
        .forEach(equation -> restrictions.add(new Constraint(equation, Op.EQ, List.of())));
    problem
        .constraints()
        .forEach(constraint -> (isBound(constraint) ? bounds : restrictions).add(constraint));
    gapsInBounds = new Kinks(bounds.stream().map(bound -> bound.sides().right()).toList()).gaps();
    List<Lagrangian.Term> terms =
        new ArrayList<>(List.of(new Lagrangian.Term(Expr.ref(WEIGHT), problem.objective())));
    for (int i = 0; i < restrictions.size(); i++) {
      terms.add(new Lagrangian.Term(Expr.ref(multiplier(i)), slack(i)));
      shifts.add(unknownsIn(slack(i)).mapToInt(Expr.Ref::shift).distinct().toArray());
    }
    requireEachVariableUsed(terms);
    poles = new Poles(terms.stream().map(Lagrangian.Term::function).toList(), unknowns);
    gradient = Lagrangian.gradient(model, terms, problem.discount());
    compiled = new CompiledModel(square(), false);
  }

  static String multiplier(int restriction) {
    return "multiplier " + (restriction + 1);
  }

  static String lower(String unknown) {
    return "lower bound of " + unknown;
  }

  static String upper(String unknown) {
    return "upper bound of " + unknown;
  }

  /** The exogenous path that is 1 where a bound is the one that holds its variable. */
  static String binds(int bound) {
    return "bound " + bound + " binds";
  }

  static Expr.Ref variableOf(Constraint bound) {
    return (Expr.Ref) bound.sides().left();
  }

  /** Right less left, so that a multiplier is the gain from a unit added on the right. */
  Expr slack(int restriction) {
    return restrictions
        .get(restriction)
        .sides()
        .right()
        .minus(restrictions.get(restriction).sides().left());
  }

  boolean hasUnknownIn(int restriction, int period, int horizon) {
    return Arrays.stream(shifts.get(restriction))
        .anyMatch(shift -> period + shift >= 1 && period + shift <= horizon);
  }

  /** The equations, as constraints, and then the problem's own. */
  List<Constraint> constraints() {
    return Stream.concat(
            restrictions.stream().limit(problem.model().equations().size()),
            problem.constraints().stream())
        .toList();
  }

  /** The weight of each period's objective, at these values of the parameters. */
  double[] discounts(Paths paths) {
    double discount = problem.discount().evaluate(paths::constant);
    return IntStream.range(0, paths.periods()).mapToDouble(t -> Math.pow(discount, t)).toArray();
  }

  /** The discounted sum. */
  double objective(Paths paths) {
    return Vectors.dot(paths.evaluate(problem.objective()), discounts(paths), 0, paths.periods());
  }

  /** For one of {@link #constraints}: the gain from a unit added on the right, in current value. */
  Expr marginal(int place) {
    int own = place - problem.model().equations().size();
    int bound =
        (int) problem.constraints().stream().limit(Math.max(0, own)).filter(this::isBound).count();
    if (own < 0 || !isBound(problem.constraints().get(own))) {
      return Expr.ref(multiplier(place - bound));
    }
    Expr.Ref variable = variableOf(bounds.get(bound));
    Expr slope =
        Lagrangian.shifting(variable.shift(), parameters)
            .apply(gradient.get(compiled.layout.unknown(variable.name())));
    return Expr.ref(binds(bound))
        .apply(Op.GATE, problem.discount().pow(Expr.of(variable.shift())).times(slope));
  }

  private boolean isBound(Constraint constraint) {
    return constraint.sides().left() instanceof Expr.Ref ref
        && unknowns.contains(ref.name())
        && unknownsIn(constraint.sides().right()).findAny().isEmpty();
  }

  private Stream<Expr.Ref> unknownsIn(Expr expr) {
    return problem
        .model()
        .withEquations(List.of(Equation.of("", expr, Expr.of(0))))
        .references()
        .stream()
        .filter(ref -> unknowns.contains(ref.name()));
  }

  private void requireEachVariableUsed(List<Lagrangian.Term> terms) {
    Set<String> used =
        unknownsIn(Expr.sum(terms.stream().map(Lagrangian.Term::function).toList()))
            .map(Expr.Ref::name)
            .collect(Collectors.toSet());
    for (Symbol symbol : problem.model().endogenous()) {
      if (!used.contains(symbol.name())) {
        throw new InputException(
            symbol.position(),
            "'"
                + symbol.name()
                + "' is in no equation, and not in the objective, so nothing determines it");
      }
    }
    if (problem.model().equations().size() > variables) {
      throw new InputException(
          "There are "
              + problem.model().equations().size()
              + " equations for "
              + variables
              + " variables. To optimise, there must be no more equations than variables.");
    }
  }

  private Model square() {
    Model model = problem.model();
    List<Symbol> endogenous = new ArrayList<>(model.endogenous());
    List<Symbol> exogenous = new ArrayList<>(model.exogenous());
    List<Equation> equations = new ArrayList<>();
    for (int j = 0; j < variables; j++) {
      Symbol symbol = endogenous.get(j);
      Equation condition =
          new Equation(
              "First-order condition for " + symbol.name(),
              Expr.of(problem.sign()).times(gradient.get(j)),
              Expr.of(0),
              Optional.empty(),
              Map.of(),
              symbol.position());
      boolean mayBeFixed =
          bounds.stream()
              .anyMatch(
                  bound ->
                      bound.relation() == Op.EQ && variableOf(bound).name().equals(symbol.name()));
      equations.add(paired(condition, symbol.name(), mayBeFixed));
    }
    for (int i = 0; i < restrictions.size(); i++) {
      endogenous.add(Symbol.named(multiplier(i)));
      Equation sides = restrictions.get(i).sides();
      Equation row = problem.maximises() ? sides.withSides(sides.right(), sides.left()) : sides;
      equations.add(paired(row, multiplier(i), i >= model.equations().size()));
    }
    for (Symbol unknown : endogenous) {
      exogenous.addAll(
          List.of(Symbol.named(lower(unknown.name())), Symbol.named(upper(unknown.name()))));
    }
    endogenous.add(Symbol.named(OBJECTIVE));
    equations.add(Equation.of("The objective", Expr.ref(OBJECTIVE), problem.objective()));
    exogenous.add(Symbol.named(WEIGHT));
    IntStream.range(0, bounds.size()).forEach(k -> exogenous.add(Symbol.named(binds(k))));
    return new Model(endogenous, exogenous, model.parameters(), equations);
  }

  /**
   * A row with its unknown's bounds, which also give it the place on the diagonal where the method
   * adds curvature. Where the unknown is fixed the row is switched off, as it may be undefined.
   */
  private static Equation paired(Equation row, String unknown, boolean mayBeFixed) {
    Expr lower = Expr.ref(lower(unknown));
    Expr upper = Expr.ref(upper(unknown));
    Expr isOn = lower.apply(Op.NE, upper);
    return (mayBeFixed
            ? row.withSides(isOn.apply(Op.GATE, row.left()), isOn.apply(Op.GATE, row.right()))
            : row)
        .withBounds(new Bounds(unknown, lower, upper));
  }
}
