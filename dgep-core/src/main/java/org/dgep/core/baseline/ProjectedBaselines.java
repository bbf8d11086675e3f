package org.dgep.core.baseline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Given;
import org.dgep.core.policy.Policy;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.Kind;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Values;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Numbers;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement;
import org.dgep.scenario.Settings;
import org.dgep.scenario.TimePath;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.sensitivity.Tangents;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/** The country model's baselines, each solved once to fit its projections. */
final class ProjectedBaselines implements Baselines {
  /** Enough for a comparison of all bundled countries, at a third of a megabyte each. */
  private static final int KEPT = 16;

  /** A result that must be positive, and the inputs that it follows from. */
  private record Demand(String variable, String inputs) {}

  private static final List<Demand> POSITIVE =
      List.of(
          new Demand(
              "consumption",
              "100 less trade_balance_share, capital_formation_share, public_consumption_share and consumption_vat"),
          new Demand("value_added", "GDP less consumption_vat and the worth of clean_power"),
          new Demand(
              "investment",
              "capital_formation_share less public_investment_share and the investment that clean_power needs"),
          new Demand("capital", "investment over growth plus delta_capital"),
          new Demand("public_capital", "public investment over growth plus delta_public"),
          new Demand("wind_investment", "clean_power, interest_rate, growth and delta_wind"),
          new Demand("wage_bill", "theta_labour of value added, less employer_ssc_revenue"),
          new Demand(
              "profit_base",
              "what theta_labour leaves of value added, less the allowance on capital_formation_share"));

  /** The economy model's own. */
  private static final List<Demand> POSITIVE_IF_DECLARED =
      List.of(
          new Demand("base_vat", "consumption_vat less oil_duty times oil_use"),
          new Demand(
              "exports",
              "trade_balance_share, plus the fuel bill and the part of private demand that import_share makes imports"));

  private static final String SAVERS = "planned_consumption";

  private static final String WEALTH =
      "primary_balance, transfers_share, public_debt_share, foreign_debt_share, trade_balance_share, debt_interest_rate, interest_rate, survival and growth";

  private record Key(Map<String, Double> values, Map<String, TimePath> projections, int horizon) {}

  /** Solved by the first who asks, while others wait. */
  private static final class Slot {
    @Nullable Baseline baseline;
  }

  private final ModelText text;
  private final CountryInputs inputs;
  private final Map<Key, Slot> solved = new LinkedHashMap<>(KEPT, 1, true);
  private @Nullable CompiledModel model;

  ProjectedBaselines(ModelText text) {
    this.text = text;
    inputs = new CountryInputs(text);
  }

  @Override
  public Given read(Settings scenario) {
    return inputs.read(scenario);
  }

  @Override
  public Baseline solve(Given given, int horizon, SolverOptions options) {
    Slot slot = slot(new Key(given.values(), given.projections(), horizon));
    synchronized (slot) {
      if (slot.baseline == null) {
        slot.baseline = fit(given, horizon, options.auxiliary());
      }
      return slot.baseline;
    }
  }

  @Override
  public Map<String, Symbol> movable(Given given) {
    Map<String, Symbol> movable = new LinkedHashMap<>();
    given.values().keySet().forEach(key -> movable.put("parameters." + key, inputs.symbol(key)));
    given
        .projections()
        .forEach(
            (key, path) -> {
              if (path.isConstant()) {
                movable.put("parameters." + key, inputs.symbol(key));
              }
              movable.put("baseline." + key, inputs.symbol(key));
            });
    movable.values().removeIf(symbol -> Kind.of(symbol) == Kind.YEAR);
    return movable;
  }

  @Override
  public Function<String, Baseline> slopes(Given given, Baseline baseline, int horizon) {
    Paths solution = model().newPaths(horizon);
    baseline.fill(solution);
    solution.set(Closures.LAST_YEAR, t -> t == horizon ? 1 : 0);
    Tangents tangents = new Tangents(model(), solution);
    return input -> {
      Map<String, Double> known = givenParameters(given);
      Map<String, Double> changes = new HashMap<>(Map.of(inputs.symbol(input).name(), 1.0));
      if (input.equals(CountryInputs.GROWTH)) {
        changes.put(input, 1.0);
      }
      text.followDefaults(given.defaulted(), known, changes);
      Map<String, Double> shifts = inputs.shifts(changes);
      for (Statement.Assignment assignment : text.baseYear) {
        changes.put(assignment.name(), ModelText.slope(assignment, known, changes));
        known.put(assignment.name(), ModelText.evaluate(assignment, known));
      }
      baseline.point().all().keySet().forEach(name -> changes.putIfAbsent(name, 0.0));
      Paths change = solution.zero();
      change.fill(changes);
      new Projections(given, baseline.point()).writeChangeTo(change, text, shifts);
      return baseline(new Values(changes), tangents.of(change));
    };
  }

  private synchronized Slot slot(Key key) {
    Slot slot = solved.computeIfAbsent(key, unused -> new Slot());
    if (solved.size() > KEPT) {
      solved.remove(solved.keySet().iterator().next());
    }
    return slot;
  }

  private Baseline fit(Given given, int horizon, SolverOptions options) {
    Values point = baseYear(given, Map.of());
    if (!(Math.abs(Math.log10(point.trend(horizon))) < 100)) {
      throw new InputException(
          "horizon is too long for this growth rate: levels would leave the range of numbers");
    }
    // The baseline's propensity to consume does not depend on sigma, but the equations let it
    // exceed 1 only at sigma = 1. So that solve can name the fault where another just fails.
    Runnable withUnitSigma =
        () ->
            requireSaving(
                given, solve(given, baseYear(given, Map.of("sigma", 1.0)), horizon, options));
    if (!(point.get("propensity") > 0 && point.get("propensity") < 1)) {
      withUnitSigma.run();
    }
    Paths paths;
    try {
      paths = solve(given, point, horizon, options);
    } catch (NoSolutionException e) {
      if (point.get("sigma") != 1) {
        withUnitSigma.run();
      }
      throw e;
    }
    requireSaving(given, paths);
    return baseline(point, paths);
  }

  private Baseline baseline(Values point, Paths paths) {
    int horizon = paths.periods();
    Map<String, double[]> series = new HashMap<>();
    Stream.concat(text.all.endogenous().stream(), text.all.exogenous().stream())
        .forEach(symbol -> series.put(symbol.name(), paths.get(symbol.name(), 0, horizon + 1)));
    series.values().forEach(path -> path[horizon + 1] = path[horizon]);
    return new Baseline(point, series);
  }

  private Map<String, Double> givenParameters(Given given) {
    Map<String, Double> known = inputs.parameters(given.values(), given.projections());
    known.putAll(Policy.switches("lump_sum", Map.of()));
    return known;
  }

  private Values baseYear(Given given, Map<String, Double> changes) {
    Map<String, Double> known = givenParameters(given);
    known.putAll(changes);
    text.baseYear.forEach(
        assignment -> known.put(assignment.name(), ModelText.evaluate(assignment, known)));
    text.all.symbols().forEach(symbol -> known.putIfAbsent(symbol.name(), 0.0));
    Values point = new Values(known);
    for (Demand demand :
        Stream.concat(
                POSITIVE.stream(),
                POSITIVE_IF_DECLARED.stream().filter(own -> text.declares(own.variable())))
            .toList()) {
      double share = 100 * point.get(demand.variable()) / point.get("gdp");
      if (!(share > 0)) {
        throw refusal(
            given,
            text.symbol(demand.variable()).label()
                + " would be "
                + Numbers.brief(share)
                + "% of GDP, and must be positive. It is "
                + demand.inputs());
      }
    }
    for (String tax : List.of("employee_ssc", "pit", "cit")) {
      if (!(point.get(tax) < 1)) {
        throw refusal(
            given,
            text.symbol(tax).label()
                + " would be "
                + Numbers.brief(point.get(tax))
                + ", and must be below 1. It follows from "
                + tax
                + "_revenue and theta_labour");
      }
    }
    return point;
  }

  private Paths solve(Given given, Values point, int horizon, SolverOptions options) {
    CompiledModel compiled = model();
    Paths anchor = compiled.newPaths(horizon);
    anchor.fill(point.all());
    anchor.namePeriods(t -> "year " + (point.baseYear() + t - 1));
    anchor.set(Closures.LAST_YEAR, t -> t == horizon ? 1 : 0);
    Paths problem = anchor.copy();
    new Projections(given, point).writeTo(problem, text);
    anchor.set("debt_is_held", t -> problem.get("debt_is_held", t));
    try {
      return Solver.solve(compiled, problem, Start.anchoredAt(anchor), options).paths();
    } catch (NoSolutionException e) {
      throw new NoSolutionException(
          "No baseline fits the projections of "
              + given.source()
              + ". The solver got "
              + (int) (100 * e.reached())
              + "% of the way to them from steady growth.\n"
              + e.diagnosis()
              + "\nLook at the projections of the years named: a fall in GDP that capital alone outweighs, or debt that explodes, cannot be fitted.");
    }
  }

  private static void requireSaving(Given given, Paths paths) {
    for (int t = 1; t <= paths.periods(); t++) {
      if (paths.has(SAVERS) && !(paths.get(SAVERS, t) > 0)) {
        throw refusal(
            given,
            "In the baseline's "
                + paths.periodName(t)
                + ", those who spend at once would consume more than all households do. Lower hand_to_mouth, or look at "
                + WEALTH);
      }
      double share = paths.get("propensity", t);
      if (!(share > 0 && share < 1)) {
        throw refusal(
            given,
            "In the baseline's "
                + paths.periodName(t)
                + ", households would consume "
                + Numbers.brief(share)
                + " of their wealth, and that must be between 0 and 1. It follows from "
                + WEALTH);
      }
    }
  }

  private static InputException refusal(Given given, String fault) {
    return new InputException(
        "The inputs of " + given.source() + " describe no economy. " + fault + ".");
  }

  /** The long-run equations and the baseline's own, with what those free as unknowns. */
  private synchronized CompiledModel model() {
    if (model == null) {
      Model core = text.core();
      CompiledModel.requireSolvable(core);
      List<Symbol> freed = new ArrayList<>();
      for (Equation equation : text.baselineEquations()) {
        freed.add(
            core.exogenous().stream()
                .filter(symbol -> symbol.name().equals(equation.tag(ModelText.FREES)))
                .findFirst()
                .orElseThrow(
                    () ->
                        new InputException(
                            equation.position(),
                            "an equation of the baseline needs frees='NAME', with the exogenous variable that it determines")));
      }
      model =
          new CompiledModel(
              Closures.withFlatEnd(
                  Expr.of(1),
                  new Model(
                      Stream.concat(core.endogenous().stream(), freed.stream()).toList(),
                      core.exogenous().stream().filter(symbol -> !freed.contains(symbol)).toList(),
                      core.parameters(),
                      Stream.concat(core.equations().stream(), text.baselineEquations().stream())
                          .map(Equation::withoutBounds)
                          .toList())));
    }
    return model;
  }
}
