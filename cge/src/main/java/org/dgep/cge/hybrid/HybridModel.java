package org.dgep.cge.hybrid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dgep.calibration.Balancer.Adjustment;
import org.dgep.cge.Allocation;
import org.dgep.cge.Equilibrium;
import org.dgep.cge.family.Measure;
import org.dgep.cge.family.StaticModel;
import org.dgep.model.Expr;
import org.dgep.model.Numbers;
import org.dgep.model.text.Spelling;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.results.report.Report.Series;
import org.dgep.scenario.KeyWords;
import org.dgep.scenario.Settings;

/** A scenario of the hybrid model: its policy, results and charts. */
final class HybridModel implements StaticModel {
  /** A result that has one number for each case, and how reports show it. */
  private record Shown(String variable, String label, String unit, double factor, int decimals) {
    double of(Solved one) {
      return factor * one.get(variable);
    }
  }

  private static final List<Shown> SHOWN =
      List.of(
          new Shown("renewable_share", "Renewable share", "% of generation", 100, 1),
          new Shown("supply_pct", "Electricity supply", "% change", 1, 1),
          new Shown("subsidy_rate", "Subsidy", "% of the producer price", 100, 1),
          new Shown("welfare_pct", "Welfare", "% equivalent variation", 1, 3),
          new Shown("co2", "CO2 emissions", "Mt", 1, 2),
          new Shown("co2_power", "CO2 from power stations", "Mt", 1, 2),
          new Shown("carbon_price", "Carbon price", "EUR/t", 1, 2));

  private final Settings policy;
  private final boolean hasOwnData;
  private final HybridData data;
  private final HybridEconomy economy;
  private final Map<String, Double> phaseOut = new LinkedHashMap<>();
  private final List<Case> cases;
  private final Allocation benchmark;

  HybridModel(Settings scenario) {
    scenario.allow("title", "model", "data", "balancing", "parameters", "policy");
    policy =
        scenario.table("policy").allow("renewable_share", "carbon_tax", "carbon_cap", "phase_out");
    if (policy.has("carbon_tax") && policy.has("carbon_cap")) {
      throw policy.error("carbon_tax", "and policy.carbon_cap contradict each other: give one");
    }
    StaticModel.require(
        policy,
        "renewable_share",
        share -> share >= 0 && share <= 1,
        "a fraction from 0 to 1, or the quota is infeasible");
    StaticModel.require(policy, "carbon_tax", tax -> tax >= 0, "zero or more");
    StaticModel.require(policy, "carbon_cap", cap -> cap > 0, "positive, in Mt");
    readPhaseOut();
    hasOwnData = scenario.has("data");
    data = new HybridData(scenario);
    economy = new HybridEconomy(data, policy.has("carbon_cap"));
    benchmark = economy.equilibrium.benchmark();
    Map<String, Expr> keys = new LinkedHashMap<>();
    keys.put("renewable_share", economy.renewableShare);
    keys.put("carbon_tax", economy.carbonTax);
    keys.put("carbon_cap", economy.carbonCap);
    Map<Expr, Double> closures = new HashMap<>();
    phaseOut.forEach(
        (technology, share) ->
            closures.put(Objects.requireNonNull(economy.closed.get(technology)), share));
    cases = StaticModel.cases(policy, keys, closures);
  }

  private void readPhaseOut() {
    if (policy.has("phase_out") && policy.get("phase_out") instanceof Map) {
      Settings shares = policy.table("phase_out").allow(HybridData.EXISTING);
      for (String technology : shares.keys()) {
        StaticModel.require(
            shares, technology, share -> share >= 0 && share <= 1, "a fraction from 0 to 1");
        phaseOut.put(technology, shares.number(technology));
      }
      return;
    }
    for (String technology : policy.texts("phase_out")) {
      if (!HybridData.EXISTING.contains(technology)) {
        throw policy.error(
            "phase_out",
            "names '"
                + technology
                + "', which is not an existing technology."
                + Spelling.suggest(technology, HybridData.EXISTING));
      }
      phaseOut.put(technology, 1.0);
    }
  }

  @Override
  public Equilibrium equilibrium() {
    return economy.equilibrium;
  }

  @Override
  public List<Case> cases() {
    return cases;
  }

  @Override
  public Map<Measure, Double> measure(Allocation at) {
    double supply = at.value(economy.supply);
    Map<Measure, Double> values = new LinkedHashMap<>();
    BiConsumer<String, Double> add =
        (variable, value) -> values.put(new Measure(variable, "", ""), value);
    add.accept(
        "welfare_pct",
        Figures.percentChange(
            at.value(economy.household.utility()), benchmark.value(economy.household.utility())));
    add.accept("subsidy_rate", at.value(economy.subsidy));
    add.accept("renewable_share", at.value(economy.renewables) / supply);
    add.accept("supply", supply);
    add.accept("supply_pct", Figures.percentChange(supply, benchmark.value(economy.supply)));
    add.accept("electricity_price", at.value(economy.power.price()));
    add.accept("co2", at.value(economy.emissions));
    add.accept("carbon_price", at.value(economy.carbonPrice));
    economy.generation.forEach(
        (technology, output) ->
            values.put(new Measure("generation", "", technology), at.value(output)));
    economy.generation.forEach(
        (technology, output) ->
            values.put(new Measure("generation_share", "", technology), at.value(output) / supply));
    add.accept("co2_power", at.value(economy.powerEmissions));
    return values;
  }

  @Override
  public List<String> assumptions() {
    List<String> lines = new ArrayList<>();
    Map.of(
            "renewable_share",
            "Renewables, hydro included, must supply this share of electricity, through a subsidy to new technologies that the household pays: ",
            "carbon_tax",
            "CO2 is taxed, in EUR/t, and the household gets the revenue: ",
            "carbon_cap",
            "CO2 is capped, in Mt, and the household owns the permits: ")
        .entrySet()
        .stream()
        .filter(key -> policy.has(key.getKey()))
        .map(key -> key.getValue() + StaticModel.listed(policy, key.getKey()) + ".")
        .sorted()
        .forEach(lines::add);
    phaseOut.forEach(
        (technology, share) ->
            lines.add(Numbers.brief(100 * share) + "% of " + technology + " capacity is closed."));
    lines.add(
        "The model is static, and the bundled accounts are Portugal's in 2005. Existing plants cannot grow. Foreign exchange is the numeraire.");
    lines.add(
        "The costs of wind, biomass and solar, and the amount of leisure, are assumptions and not data. Welfare leaves out climate damage.");
    return lines;
  }

  @Override
  public Report.Section adjustments() {
    return data.report();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(data.conversions.stream(), repairs().stream()).toList();
  }

  /** The bundled accounts' adjustments are part of the documented model, and no news. */
  private List<String> repairs() {
    if (!hasOwnData
        || !(data.report() instanceof Report.Grid changed)
        || changed.rows().isEmpty()) {
      return List.of();
    }
    String balancing =
        data.adjustments.stream()
            .filter(cell -> cell.change() != 0)
            .max(Comparator.comparingDouble((Adjustment cell) -> Math.abs(cell.change())))
            .map(
                cell ->
                    " Balancing moved row "
                        + cell.given().row()
                        + ", column "
                        + cell.given().column()
                        + " the most, by "
                        + Numbers.brief(cell.change())
                        + ".")
            .orElse("");
    return List.of(
        "The data was repaired: "
            + changed.rows().size()
            + " cells of the accounts were reclassified or balanced."
            + balancing
            + " 'dgep calibrate' lists them.");
  }

  @Override
  public Map<String, Double> parameters() {
    return data.parameters;
  }

  @Override
  public List<String> lead(List<Solved> solved) {
    Solved last = solved.get(solved.size() - 1);
    return List.of(
        (solved.size() > 2 ? "In the last case, renewables" : "Renewables")
            + " supply "
            + Figures.fixed(100 * last.get("renewable_share"), 1)
            + "% of electricity, against "
            + Figures.fixed(100 * solved.get(0).get("renewable_share"), 1)
            + "% in the benchmark.",
        "CO2 emissions go from "
            + Figures.fixed(solved.get(0).get("co2"), 1)
            + " to "
            + Figures.fixed(last.get("co2"), 1)
            + " Mt, and electricity supply is "
            + Figures.against(last.get("supply_pct"), 1, "the benchmark")
            + ".",
        "Welfare changes by " + Figures.signed(last.get("welfare_pct"), 2) + "%.");
  }

  @Override
  public boolean isOnlyReported(String variable) {
    return variable.equals("co2_power");
  }

  @Override
  public List<String> reading(List<Solved> solved) {
    Solved last = solved.get(solved.size() - 1);
    ToDoubleFunction<String> change = variable -> last.get(variable) - solved.get(0).get(variable);
    if (!(last.get("subsidy_rate") > 0 && last.get("supply_pct") > 0)) {
      return List.of();
    }
    return List.of(
        "A subsidy adds renewable power, and closes little else. Existing plants are already paid for, so they run until the price falls to their running costs. The price of electricity is "
            + Figures.against(100 * change.applyAsDouble("electricity_price"), 0, "the benchmark")
            + ".",
        "CO2 from power stations changes by "
            + Figures.signed(change.applyAsDouble("co2_power"), 2)
            + " Mt, and from all other uses of fuel by "
            + Figures.signed(change.applyAsDouble("co2") - change.applyAsDouble("co2_power"), 2)
            + " Mt. A carbon price or a phase-out acts on existing plants directly.");
  }

  @Override
  public Report.Grid headline(List<Solved> solved) {
    List<List<String>> rows = new ArrayList<>();
    for (Shown shown : SHOWN) {
      rows.add(
          row(
              shown.label() + ", " + shown.unit(),
              solved,
              each -> Figures.fixed(shown.of(each), shown.decimals())));
    }
    for (String technology : economy.generation.keySet()) {
      rows.add(
          row(
              "Share of " + technology + ", %",
              solved,
              each -> Figures.fixed(100 * each.get("generation_share", "", technology), 1)));
    }
    return new Report.Grid("Results", row("", solved, each -> each.policy().label()), rows);
  }

  @Override
  public List<Chart> charts(List<Solved> solved) {
    // The benchmark takes its place on the axis by what it has of the varied quantity.
    String axis =
        Map.of(
                "renewable_share",
                "renewable_share",
                "carbon_tax",
                "carbon_price",
                "carbon_cap",
                "co2")
            .getOrDefault(varied(), "");
    ToDoubleFunction<Solved> place =
        each ->
            each.equals(solved.get(0)) && !axis.isEmpty() ? each.get(axis) : each.policy().value();
    List<Solved> ordered = solved.stream().sorted(Comparator.comparingDouble(place)).toList();
    boolean isQuota = varied().equals("renewable_share");
    double[] x =
        ordered.stream().mapToDouble(place).map(value -> isQuota ? 100 * value : value).toArray();
    String axisLabel =
        isQuota
            ? "Renewable quota, %"
            : axis.isEmpty()
                ? "Without (0) and with (1) the policy"
                : KeyWords.of("policy." + varied());
    List<Series> mix =
        economy.generation.keySet().stream()
            .map(
                technology ->
                    series(
                        technology,
                        ordered,
                        each -> 100 * each.get("generation_share", "", technology)))
            .toList();
    List<Chart> charts =
        new ArrayList<>(
            List.of(
                Chart.over(
                    Report.Style.STACKED, "Generation mix", "% of generation", axisLabel, x, mix)));
    for (Shown shown : SHOWN.subList(1, SHOWN.size())) {
      Series line = series(shown.label(), ordered, shown::of);
      charts.add(
          Chart.over(Report.Style.LINES, shown.label(), shown.unit(), axisLabel, x, List.of(line)));
    }
    return charts;
  }

  private static Series series(String name, List<Solved> cases, ToDoubleFunction<Solved> value) {
    return Series.of(name, cases.stream().mapToDouble(value).toArray());
  }

  private String varied() {
    return cases.get(0).name().replaceFirst("=.*", "");
  }

  private static List<String> row(
      String label, List<Solved> solved, Function<Solved, String> cell) {
    return Stream.concat(Stream.of(label), solved.stream().map(cell)).toList();
  }
}
