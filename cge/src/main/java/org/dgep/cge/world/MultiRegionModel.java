package org.dgep.cge.world;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.dgep.cge.Allocation;
import org.dgep.cge.Equilibrium;
import org.dgep.cge.family.Measure;
import org.dgep.cge.family.StaticModel;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.results.report.Report.Series;
import org.dgep.scenario.Settings;

/** A scenario of the multi-region model: its data, policy, results and charts. */
final class MultiRegionModel implements StaticModel {

  private final Settings scenario;
  private final WorldInputs inputs;
  private final WorldPolicy policy;
  private final Benchmark data;
  private final StaticWorld economy;
  private final List<Case> cases;

  MultiRegionModel(Settings scenario, WorldTables tables) {
    this.scenario = scenario;
    inputs = new WorldInputs(scenario, tables, false, Map.of());
    StaticModel.require(
        scenario.table("policy"), "reduction", share -> share < 1, WorldPolicy.FRACTION);
    StaticModel.require(scenario.table("policy"), "carbon_tax", tax -> tax >= 0, "zero or more");
    policy = inputs.policy;
    data = inputs.data;
    economy = new StaticWorld(inputs);
    cases =
        StaticModel.cases(
            scenario.table("policy"),
            Map.of("reduction", economy.reduction, "carbon_tax", economy.carbonTax),
            Map.of());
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
    Map<Measure, Double> values = new LinkedHashMap<>();
    double cut = 0;
    double leaked = 0;
    double total = 0;
    for (WorldEconomy.Region region : economy.world.regions) {
      double emissions = at.value(region.emissions());
      double change = emissions - data.table.emissions(region.r);
      cut -= policy.coalition().contains(region.r) ? change : 0;
      leaked += policy.coalition().contains(region.r) ? 0 : change;
      total += emissions;
      double utility = at.value(region.household.utility());
      double price = at.value(economy.carbonPrice(region).over(economy.unit()));
      values.put(new Measure("welfare_pct", region.name, ""), 100 * (utility - 1));
      values.put(new Measure("co2", region.name, ""), emissions);
      values.put(new Measure("carbon_price", region.name, ""), price);
    }
    // Without a cut there is nothing to leak from.
    values.put(
        new Measure("leakage_pct", "", ""), cut > 1e-9 * total ? 100 * leaked / cut : Double.NaN);
    values.put(new Measure("world_co2", "", ""), total);
    for (WorldEconomy.Region region : economy.world.regions) {
      region.outputs.forEach(
          (sector, output) ->
              values.put(
                  new Measure("output", region.name, data.table.sectors.name(sector)),
                  at.value(output)));
    }
    return values;
  }

  @Override
  public List<String> assumptions() {
    Settings given = scenario.table("policy");
    List<String> lines = new ArrayList<>();
    String coalition = String.join(", ", given.texts("coalition"));
    if (policy.hasCap()) {
      lines.add(
          "The coalition ("
              + coalition
              + ") cuts CO2 by this share, "
              + (policy.trading() ? "with" : "without")
              + " permit trade among its members: "
              + StaticModel.listed(given, "reduction")
              + ".");
    } else if (given.has("carbon_tax")) {
      lines.add(
          "The coalition ("
              + coalition
              + ") taxes CO2, per tonne: "
              + StaticModel.listed(given, "carbon_tax")
              + ".");
    }
    lines.addAll(inputs.assumptions());
    lines.add("The model is static. Welfare is real consumption, and leaves out climate damage.");
    return lines;
  }

  @Override
  public Report.Section adjustments() {
    return inputs.repairs();
  }

  @Override
  public List<String> warnings() {
    return inputs.warnings();
  }

  @Override
  public Map<String, Double> parameters() {
    return inputs.parameters;
  }

  @Override
  public List<String> lead(List<Solved> solved) {
    Solved last = solved.get(solved.size() - 1);
    List<String> ranked =
        data.table.regions.names().stream()
            .sorted(Comparator.comparingDouble(region -> last.get("welfare_pct", region, "")))
            .toList();
    Function<String, String> welfare =
        region -> Figures.signed(last.get("welfare_pct", region, ""), 2) + "% in " + region;
    double price =
        ranked.stream().mapToDouble(region -> last.get("carbon_price", region, "")).max().orElse(0);
    return List.of(
        (solved.size() > 2 ? "In the last case, world" : "World")
            + " CO2 emissions are "
            + Figures.against(change(solved, last, "world_co2", ""), 1, "the benchmark")
            + (price > 0
                ? ", at a carbon price of "
                    + (policy.trading() ? "" : "up to ")
                    + Figures.fixed(price, 0)
                    + " per tonne."
                : "."),
        Double.isNaN(last.get("leakage_pct"))
            ? ""
            : "Leakage to other regions is "
                + Figures.fixed(last.get("leakage_pct"), 0)
                + "% of the coalition's cut.",
        "Welfare changes by between "
            + welfare.apply(ranked.get(0))
            + " and "
            + welfare.apply(ranked.get(ranked.size() - 1))
            + ".");
  }

  @Override
  public Report.Grid headline(List<Solved> solved) {
    List<List<String>> rows = new ArrayList<>();
    for (Solved each : solved.subList(1, solved.size())) {
      String name = each.policy().label();
      for (String region : data.table.regions.names()) {
        rows.add(
            List.of(
                name,
                region,
                Figures.signed(each.get("welfare_pct", region, ""), 4),
                Figures.fixed(each.get("co2", region, ""), 2),
                Figures.signed(change(solved, each, "co2", region), 2),
                Figures.fixed(each.get("carbon_price", region, ""), 3),
                ""));
      }
      rows.add(
          List.of(
              name,
              "World",
              "",
              Figures.fixed(each.get("world_co2"), 2),
              Figures.signed(change(solved, each, "world_co2", ""), 2),
              "",
              Figures.fixed(each.get("leakage_pct"), 3)));
    }
    return new Report.Grid(
        "Results by region",
        List.of(
            "Case",
            "Region",
            "Welfare, %",
            "CO2, Mt",
            "CO2, %",
            "Carbon price, per t",
            "Leakage, %"),
        rows);
  }

  @Override
  public List<Chart> charts(List<Solved> solved) {
    List<String> regions = data.table.regions.names();

    BiFunction<Solved, String, Double> coalitionOutput =
        (each, sector) ->
            policy.coalition().stream()
                .sorted()
                .mapToDouble(r -> each.get("output", regions.get(r), sector))
                .filter(Double::isFinite)
                .sum();
    return List.of(
        bars(
            "Welfare",
            "% change",
            regions,
            solved,
            (each, region) -> each.get("welfare_pct", region, "")),
        bars(
            "CO2 emissions",
            "% change",
            regions,
            solved,
            (each, region) -> change(solved, each, "co2", region)),
        bars(
            "Carbon price",
            "per tonne",
            regions,
            solved,
            (each, region) -> each.get("carbon_price", region, "")),
        bars(
            "Output in the coalition",
            "% change",
            data.table.sectors.names(),
            solved,
            (each, sector) ->
                Figures.percentChange(
                    coalitionOutput.apply(each, sector),
                    coalitionOutput.apply(solved.get(0), sector))),
        bars(
            "Leakage",
            "% of the coalition's cut",
            List.of("World"),
            solved,
            (each, world) -> each.get("leakage_pct")));
  }

  private static double change(List<Solved> solved, Solved each, String variable, String region) {
    return Figures.percentChange(
        each.get(variable, region, ""), solved.get(0).get(variable, region, ""));
  }

  private static Chart bars(
      String title,
      String unit,
      List<String> categories,
      List<Solved> solved,
      BiFunction<Solved, String, Double> value) {
    return Chart.bars(
        title,
        unit,
        categories,
        solved.stream()
            .skip(1)
            .map(
                each ->
                    new Series(
                        each.policy().label(),
                        categories.stream().map(category -> value.apply(each, category)).toList()))
            .toList());
  }
}
