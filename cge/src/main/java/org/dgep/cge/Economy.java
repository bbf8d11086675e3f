package org.dgep.cge;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.dgep.model.Bounds;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.stacking.system.CompiledModel;
import org.jspecify.annotations.Nullable;

/**
 * Collects goods, activities, households and side constraints, and derives their equilibrium
 * conditions in Mathiesen's form: no activity makes a profit, no market is short, and each
 * household spends its income. Not thread-safe.
 */
public final class Economy {
  static final String MARKET = "Market: ";

  private final List<Symbol> variables = new ArrayList<>();
  private final List<Symbol> parameters = new ArrayList<>();
  private final List<Symbol> paths = new ArrayList<>();
  private final Map<String, Double> benchmark = new LinkedHashMap<>();

  /** Variables whose starting values follow from the others, in an order in which they can. */
  private final Map<String, Expr> definitions = new LinkedHashMap<>();

  private final List<Equation> equations = new ArrayList<>();
  private final List<Good> goods = new ArrayList<>();
  private final List<Household> households = new ArrayList<>();
  private final IdentityHashMap<Nest, Expr> quantities = new IdentityHashMap<>();
  private final List<String> mayUseIncomes = new ArrayList<>();
  private final Set<String> switches = new HashSet<>();
  private @Nullable Expr lastYear;
  private boolean hasTime;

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

  /** An unknown of any sign. Give it an equation by {@link #require}. */
  public Expr variable(String name, double benchmarkValue) {
    return declare(variables, name, name, benchmarkValue);
  }

  public void require(String name, Expr left, Expr right) {
    equations.add(Equation.of(name, left, right));
  }

  /** A variable that stands for a long expression, so that its users need not repeat that. */
  public Expr define(String name, Expr value) {
    Expr variable = define(name, name, value);
    mayUseIncomes.add(nameOf(variable));
    return variable;
  }

  /** A number that a solve over time may change year by year. */
  public Expr path(String name, double benchmarkValue) {
    hasTime = true;
    return declare(paths, name, name, benchmarkValue);
  }

  /**
   * An unknown as it stands at the start of the year, and at its benchmark in the first. Give it an
   * equation for its {@link #next} value.
   */
  public Expr stock(String name, double benchmarkValue) {
    return previous(variable(name, benchmarkValue));
  }

  /** Next year's value of any expression. After the last year it is the benchmark's. */
  public Expr next(Expr expr) {
    return shifted(expr, 1);
  }

  /** Last year's value of any expression. Before the first year it is the benchmark's. */
  public Expr previous(Expr expr) {
    return shifted(expr, -1);
  }

  /** One expression in the years in which a path is 1, and another where it is 0. */
  public Expr when(Expr flag, Expr on, Expr off) {
    switches.add(nameOf(flag));
    return Expr.select(flag, on, off);
  }

  /** One expression in the last year, and another before it: for terminal conditions. */
  public Expr inLastYear(Expr last, Expr before) {
    if (lastYear == null) {
      lastYear = path("last_year", 0);
    }
    return when(lastYear, last, before);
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
    if (hasTime) {
      throw new InputException("This economy has stocks, paths, leads or lags. Use buildOverTime.");
    }
    Map<String, Expr> defined = new LinkedHashMap<>(definitions);
    households.forEach(
        household -> defined.put(household.income.name(), Expr.sum(household.receipts)));
    return new Equilibrium(derive(droppedMarket, numeraire), defined);
  }

  /**
   * Derives every year's equations, with a price index fixed at 1 in each. The benchmark must be a
   * steady state, so divide what grows by its trend.
   */
  public Transition buildOverTime(Good droppedMarket, Expr numeraire) {
    return new Transition(
        derive(droppedMarket, numeraire),
        Set.copyOf(switches),
        Optional.ofNullable(lastYear).map(Economy::nameOf));
  }

  private Expr shifted(Expr expr, int years) {
    hasTime = true;
    return expr.mapLeaves(
        leaf ->
            leaf instanceof Expr.Ref ref
                    && parameters.stream().noneMatch(symbol -> symbol.name().equals(ref.name()))
                ? Expr.ref(ref.name(), ref.shift() + years)
                : leaf);
  }

  private CompiledEconomy derive(Good droppedMarket, Expr numeraire) {
    List<Equation> all = new ArrayList<>(equations);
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
    mayUseIncomes.forEach(
        name ->
            start.put(
                name,
                Objects.requireNonNull(definitions.get(name))
                    .evaluate(leaf -> valueOf(leaf, start))));
    Equation dropped = market(droppedMarket);
    return new CompiledEconomy(
        new CompiledModel(new Model(variables, paths, parameters, all)),
        dropped,
        Map.copyOf(start));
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
