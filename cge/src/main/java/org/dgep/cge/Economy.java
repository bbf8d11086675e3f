package org.dgep.cge;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dgep.model.Bounds;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;

/**
 * Collects goods, activities, households and side constraints, and derives their equilibrium
 * conditions in Mathiesen's form: no activity makes a profit, no market is short, and each
 * household spends its income. Not thread-safe.
 */
public final class Economy {
  static final String MARKET = "Market: ";

  private final List<Symbol> variables = new ArrayList<>();
  private final List<Symbol> parameters = new ArrayList<>();
  private final Map<String, Double> benchmark = new LinkedHashMap<>();

  /** Variables whose starting values follow from the others, in an order in which they can. */
  private final Map<String, Expr> definitions = new LinkedHashMap<>();

  private final List<Equation> equations = new ArrayList<>();
  private final List<Good> goods = new ArrayList<>();
  private final List<Household> households = new ArrayList<>();
  private final IdentityHashMap<Nest, Expr> quantities = new IdentityHashMap<>();

  /** A good whose benchmark price is 1. */
  public Good good(String name) {
    return good(name, 1);
  }

  public Good good(String name, double benchmarkPrice) {
    Good good = new Good(name, declare(variables, "p_" + name, "Price of " + name, benchmarkPrice));
    goods.add(good);
    return good;
  }

  public Household household(String name) {
    Household household =
        new Household(this, name, declare(variables, "income_" + name, "Income of " + name, 0));
    households.add(household);
    return household;
  }

  /** A number that a solve may change. */
  public Expr parameter(String name, double benchmarkValue) {
    return declare(parameters, name, name, benchmarkValue);
  }

  /** An activity that runs at level 1 in the benchmark. Returns its level. */
  public Expr activity(String name, Nest outputs, Nest inputs) {
    return activity(name, 1, outputs, inputs);
  }

  /** An activity with another benchmark level: 0 for one that does not pay yet. */
  public Expr activity(String name, double benchmarkLevel, Nest outputs, Nest inputs) {
    if (outputs.isEmpty() || inputs.isEmpty()) {
      throw new InputException("The activity '" + name + "' needs both inputs and outputs");
    }
    Expr.Ref level = declare(variables, "y_" + name, "Level of " + name, benchmarkLevel);
    Pricing cost = new Pricing(this, name, inputs, true);
    Pricing revenue = new Pricing(this, name, outputs, false);
    cost.trade(level);
    revenue.trade(level);
    Expr size = Expr.of(Math.max(Math.max(cost.value(), revenue.value()), Double.MIN_NORMAL));
    equations.add(
        Equation.of("Zero profit: " + name, cost.cost().over(size), revenue.cost().over(size))
            .withBounds(Bounds.nonNegative(level.name())));
    return level;
  }

  /**
   * An unknown, such as a subsidy or a permit price, that is zero in the benchmark and never
   * negative.
   */
  public Expr auxiliary(String name) {
    return declare(variables, name, name, 0);
  }

  /** Requires {@code left >= right}, with the auxiliary zero unless the two are equal. */
  public void constrain(String name, Expr auxiliary, Expr left, Expr right) {
    equations.add(Equation.of(name, left, right).withBounds(Bounds.nonNegative(nameOf(auxiliary))));
  }

  /**
   * How much is bought or sold of a part of a tree that has been declared, for constraints and
   * reports.
   */
  public Expr quantity(Nest part) {
    Expr quantity = part.isEmpty() ? Expr.of(0) : quantities.get(part);
    if (quantity == null) {
      throw new InputException("This nest is not part of any activity or demand yet");
    }
    return quantity;
  }

  /**
   * Derives the equations, with this good's price fixed at 1. Its market is left out, and checked
   * after each solve.
   */
  public Equilibrium build(Good numeraire) {
    return build(numeraire, numeraire.price());
  }

  /** The same with any price index fixed at 1. Leave out a large market, to check it precisely. */
  public Equilibrium build(Good droppedMarket, Expr numeraire) {
    List<Equation> all = new ArrayList<>(equations);
    Map<String, Expr> defined = new LinkedHashMap<>(definitions);
    for (Good good : goods) {
      Equation market = market(good);
      all.add(
          good.equals(droppedMarket)
              ? Equation.of("Numeraire", numeraire, Expr.of(1))
              : market.withBounds(Bounds.nonNegative(good.price.name())));
    }
    for (Household household : households) {
      Objects.requireNonNull(household.utility());
      all.add(
          Equation.of("Income: " + household.name, household.income, Expr.sum(household.receipts)));
      defined.put(household.income.name(), Expr.sum(household.receipts));
    }
    Map<String, Double> start = new LinkedHashMap<>(benchmark);
    // Taxes on a household's own purchases depend on its income, so begin from what it spends.
    households.forEach(
        household ->
            start.put(
                household.income.name(),
                1
                    / household
                        .utility()
                        .evaluate(leaf -> leaf.equals(household.income) ? 1 : atBenchmark(leaf))));
    return new Equilibrium(
        new Model(variables, List.of(), parameters, all), market(droppedMarket), start, defined);
  }

  private static Equation market(Good good) {
    if (good.supplies.isEmpty() || good.demands.isEmpty()) {
      throw new InputException(
          "The good '"
              + good.name
              + "' has no "
              + (good.supplies.isEmpty()
                  ? "source: nothing produces it, and nobody owns it"
                  : "use: nothing and nobody demands it"));
    }
    Expr size = Expr.of(good.volume > 0 ? good.volume / 2 : 1);
    return Equation.of(
        MARKET + good.name, Expr.sum(good.supplies).over(size), Expr.sum(good.demands).over(size));
  }

  /** A variable that stands for an expression. */
  Expr define(String name, String label, Expr value) {
    Expr.Ref variable = declare(variables, name, label, atBenchmark(value));
    definitions.put(variable.name(), value);
    equations.add(Equation.of(label, variable, value));
    return variable;
  }

  void record(Nest nest, Expr quantity) {
    quantities.merge(nest, quantity, Expr::plus);
  }

  double atBenchmark(Expr expr) {
    return expr.evaluate(leaf -> valueOf(leaf, benchmark));
  }

  static double valueOf(Expr reference, Map<String, Double> values) {
    Double value = values.get(nameOf(reference));
    if (value == null) {
      throw new InputException("'" + nameOf(reference) + "' is not part of this economy");
    }
    return value;
  }

  static String nameOf(Expr reference) {
    if (reference instanceof Expr.Ref ref) {
      return ref.name();
    }
    throw new InputException(
        "A parameter, a price, a level or an auxiliary is needed here, not an expression");
  }

  /**
   * Names become identifiers of the model language, so that the equations can be printed and run.
   */
  private Expr.Ref declare(List<Symbol> symbols, String wanted, String label, double value) {
    String stem = wanted.replaceAll("\\W+", "_");
    String name = stem;
    for (int k = 2; benchmark.containsKey(name); k++) {
      name = stem + "_" + k;
    }
    benchmark.put(name, value);
    symbols.add(new Symbol(name, label, "", SourcePosition.NONE));
    return new Expr.Ref(name, 0, SourcePosition.NONE);
  }
}
