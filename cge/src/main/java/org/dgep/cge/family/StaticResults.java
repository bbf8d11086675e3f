package org.dgep.cge.family;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dgep.cge.family.StaticModel.Solved;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.text.Spelling;
import org.dgep.results.Table;
import org.dgep.results.report.Report;
import org.dgep.scenario.Output;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;

/** The solved cases of a static model, after its benchmark. */
record StaticResults(
    Scenario scenario,
    StaticModel model,
    List<Solved> solved,
    Effort effort,
    double walrasGap,
    List<String> warnings)
    implements Results {
  /** Each variable's label and unit. */
  private static final Map<String, String> LABELS =
      Map.ofEntries(
          Map.entry("welfare_pct", "Welfare|% change"),
          Map.entry("subsidy_rate", "Subsidy|share of the producer price"),
          Map.entry("renewable_share", "Renewables|share of generation"),
          Map.entry("supply", "Electricity supply|million EUR"),
          Map.entry("supply_pct", "Electricity supply|% change"),
          Map.entry("electricity_price", "Electricity price|1 in the benchmark"),
          Map.entry("co2", "CO2 emissions|Mt"),
          Map.entry("co2_power", "CO2 from power stations|Mt"),
          Map.entry("carbon_price", "Carbon price|per tonne"),
          Map.entry("generation", "Generation|million EUR"),
          Map.entry("generation_share", "Generation|share of all"),
          Map.entry("leakage_pct", "Leakage|% of the cut"),
          Map.entry("world_co2", "World CO2 emissions|Mt"),
          Map.entry("output", "Output|millions"));

  @Override
  public String title() {
    return StaticSimulator.title(scenario);
  }

  @Override
  public Map<String, Table> tables() {
    List<ResultRow> rows = new ArrayList<>();
    for (Solved each : solved.subList(1, solved.size())) {
      each.values()
          .forEach(
              (measure, value) ->
                  rows.add(
                      new ResultRow(
                          each.policy().name(), measure, value, benchmark(measure), Double.NaN)));
    }
    rows.removeIf(row -> model.isOnlyReported(row.measure().variable()));
    return ResultRow.tables(rows, "Sector or technology", "Value in the benchmark");
  }

  @Override
  public Map<String, Object> resolved() {
    Map<String, Object> resolved = new LinkedHashMap<>(scenario.values());
    resolved.put("parameters", model.parameters());
    return resolved;
  }

  @Override
  public List<Report.Section> headline() {
    return List.of(model.headline(solved));
  }

  @Override
  public Report report() {
    List<Report.Section> sections =
        new ArrayList<>(
            List.of(
                headline().get(0),
                new Report.Notes("Why", model.reading(solved)),
                new Report.Notes("Assumptions", model.assumptions())));
    sections.addAll(model.charts(solved));
    sections.add(
        new Report.Notes(
            "Solver checks",
            List.of(
                "The benchmark is an equilibrium as it stands, in zero iterations.",
                effort.describe(),
                String.format(
                    Locale.ROOT,
                    "The numeraire's market is not imposed, and clears to %.1e (Walras' law).",
                    walrasGap))));
    sections.add(model.adjustments());
    return new Report(title(), sections).opening(model.lead(solved));
  }

  @Override
  public Map<String, String> indicators() {
    Map<String, String> indicators = new LinkedHashMap<>(Map.of("Case", last().policy().label()));
    for (Map.Entry<Measure, Double> each : last().values().entrySet()) {
      if (each.getKey().sector().isEmpty()) {
        indicators.put(
            Output.single(each.getKey().output()).label(this), Numbers.brief(each.getValue()));
      }
    }
    return indicators;
  }

  @Override
  public List<Report.Chart> comparisonCharts() {
    List<Measure> welfare =
        last().values().keySet().stream()
            .filter(each -> each.variable().equals("welfare_pct"))
            .toList();
    return List.of(
        Report.Chart.bars(
            "Welfare",
            "% change",
            welfare.stream().map(Measure::region).toList(),
            List.of(
                new Report.Series(
                    "Welfare", welfare.stream().map(last().values()::get).toList()))));
  }

  /**
   * Reads {@code variable@label@label}, where the labels name a region, a sector, or a case other
   * than the last.
   */
  @Override
  public Reading read(String output) {
    List<String> labels = new ArrayList<>(List.of(output.split("@", -1)));

    String variable = labels.remove(0);
    Solved chosen =
        solved.stream()
            .filter(each -> labels.contains(each.policy().name()))
            .findFirst()
            .orElse(last());
    labels.remove(chosen.policy().name());
    labels.add(0, variable);
    for (Map.Entry<Measure, Double> each : chosen.values().entrySet()) {
      if (each.getKey().output().equals(String.join("@", labels))) {
        return new Reading(each.getValue(), benchmark(each.getKey()));
      }
    }
    List<String> known = chosen.values().keySet().stream().map(Measure::output).toList();
    throw new InputException(
        "The output '" + output + "' names no result." + Spelling.suggest(output, known));
  }

  @Override
  public Label label(String output) {
    List<String> parts = new ArrayList<>(List.of(output.split("@", -1)));
    String[] words = LABELS.getOrDefault(parts.get(0), parts.get(0) + "|").split("\\|", -1);
    parts.replaceAll(
        part ->
            solved.stream()
                .map(Solved::policy)
                .filter(policy -> policy.name().equals(part))
                .map(StaticModel.Case::label)
                .findFirst()
                .orElse(part));
    parts.set(0, words[0]);
    return new Label(String.join(", ", parts), "", words[1]);
  }

  private Solved last() {
    return solved.get(solved.size() - 1);
  }

  private double benchmark(Measure measure) {
    return solved.get(0).values().getOrDefault(measure, Double.NaN);
  }
}
