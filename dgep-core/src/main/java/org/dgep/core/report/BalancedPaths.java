package org.dgep.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Rules;
import org.dgep.core.run.Simulation;
import org.dgep.core.text.Kind;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Role;
import org.dgep.core.text.Values;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.steadystate.BalancedGrowth;
import org.dgep.steadystate.Stability;
import org.dgep.steadystate.SteadyState;

/** The balanced growth paths before and after a policy, with their stability roots. */
public final class BalancedPaths {
  /** Growth beyond the baseline's, as a factor. */
  private static final String EXTRA_GROWTH = "extra_growth";

  private BalancedPaths() {}

  public static Report report(
      Simulation simulation, Wording wording, Paths solved, SolverOptions options) {
    ModelText text = simulation.text;
    Experiment experiment = simulation.experiment;
    Rules rules = experiment.rules();
    Policy policy = experiment.finalPolicy();
    Map<String, Double> before = experiment.baseline().longRun();
    before.put(EXTRA_GROWTH, 1.0);
    Model after = detrended(rules, policy.fixedSpending());
    Map<String, Double> end = endOfPath(simulation, solved);
    Map<String, Double> reached =
        new SteadyState(
                rules.growthStock().map(stock -> withGrowthUnknown(after, stock)).orElse(after))
            .solve(end, options);

    List<Values> both = List.of(new Values(before), new Values(reached));
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row("Growth rate", "% a year", both, v -> 100 * (v.trend(1) * v.get(EXTRA_GROWTH) - 1)));
    for (Symbol symbol : text.reported()) {
      String unit =
          !ModelText.isTrending(symbol)
              ? symbol.unit()
              : Kind.of(symbol) == Kind.MONEY ? "% of GDP" : symbol.unit() + " per 100 bn of GDP";
      rows.add(
          row(
              symbol.label(),
              unit,
              both,
              v ->
                  v.get(symbol.name())
                      * (ModelText.isTrending(symbol) ? 100 / v.get("gdp") : 1)
                      / (text.isStock(symbol) ? v.get(EXTRA_GROWTH) : 1)));
    }
    return new Report(
        experiment.title(),
        List.of(
            new Report.Grid("Balanced growth paths", List.of("", "Unit", "Before", "After"), rows),
            new Report.Notes(
                "Stability before the policy",
                Stability.describe(new CompiledModel(detrended(rules, false)), before)),
            new Report.Notes(
                "Stability after the policy",
                Stability.describe(new CompiledModel(after), reached)),
            new Report.Notes("", List.of(wording.longRunNote()))));
  }

  private static List<String> row(
      String label, String unit, List<Values> paths, ToDoubleFunction<Values> value) {
    return List.of(
        label,
        unit,
        Figures.fixed(value.applyAsDouble(paths.get(0)), 4),
        Figures.fixed(value.applyAsDouble(paths.get(1)), 4));
  }

  private static Model detrended(Rules rules, boolean fixedSpending) {
    Model model = rules.longRun(fixedSpending);
    Set<String> trending =
        model.endogenous().stream()
            .filter(ModelText::isTrending)
            .map(Symbol::name)
            .collect(Collectors.toSet());
    List<Symbol> parameters =
        Stream.concat(model.parameters().stream(), Stream.of(Symbol.named(EXTRA_GROWTH))).toList();
    return BalancedGrowth.detrend(
        new Model(model.endogenous(), model.exogenous(), parameters, model.equations()),
        trending,
        Expr.ref(EXTRA_GROWTH));
  }

  /** The last year's values, brought back to the baseline's scale. */
  private static Map<String, Double> endOfPath(Simulation simulation, Paths solved) {
    int last = solved.periods();
    Map<String, Double> values = solved.valuesAt(last);
    Rules rules = simulation.experiment.rules();
    double scale =
        rules
            .growthStock()
            .map(stock -> simulation.experiment.baseline().get(stock) / solved.get(stock, last))
            .orElse(1.0);
    simulation.text.all.endogenous().stream()
        .filter(ModelText::isTrending)
        .forEach(symbol -> values.put(symbol.name(), solved.get(symbol.name(), last) * scale));
    Policy policy = simulation.experiment.finalPolicy();
    values.putAll(policy.switches(simulation.experiment.baseline()));
    values.put(
        "debt_target",
        policy.isDebtFree()
            ? solved.get("debt_ratio", last)
            : policy.debtTarget(
                simulation.experiment.lastYear(), simulation.experiment.baseline()));
    values.put(EXTRA_GROWTH, solved.evaluate(rules.extraGrowth())[last - 1]);
    return values;
  }

  /** Takes the growth stock and the flows' trend as given, and solves for the growth rate. */
  private static Model withGrowthUnknown(Model model, String growthStock) {
    Set<String> inherited = Set.of(growthStock, "flow_trend");
    Predicate<Symbol> isUnknown =
        s ->
            s.name().equals(EXTRA_GROWTH)
                || (model.endogenous().contains(s) && !inherited.contains(s.name()));
    return new Model(
        model.symbols().stream().filter(isUnknown).toList(),
        List.of(),
        model.symbols().stream().filter(isUnknown.negate()).toList(),
        model.equations().stream().filter(e -> !Role.FLOWS_FOLLOW_GROWTH.marks(e)).toList());
  }
}
