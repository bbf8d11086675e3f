package org.dgep.cge.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.results.report.Report.Series;
import org.dgep.stacking.util.Vectors;

/** The tables, charts and opening sentences of one case. */
record WorldPresentation(DynamicScenario scenario, Measures baseline, Measures solved) {
  private static final String PERCENT = "% change from the baseline";
  private static final int MOST_LINES = 8;

  List<String> lead() {
    if (members().isEmpty()) {
      return List.of("There is no policy, so the results are the baseline's.");
    }
    int last = scenario.reportedYears() - 1;
    List<String> ranked =
        regions().stream().sorted(Comparator.comparingDouble(this::welfare)).toList();
    String best = ranked.get(ranked.size() - 1);
    double leakage = solved.get("cumulative_leakage_pct", "", "")[last];
    return List.of(
        (scenario.cases.size() > 1 ? "In the last case, the" : "The")
            + " coalition's CO2 in "
            + scenario.reportUntil
            + " is "
            + Figures.against(change("co2", members(), "")[last], 1, "the baseline")
            + ", at a carbon price of "
            + Figures.fixed(price()[last], 0)
            + " per tonne.",
        Double.isNaN(leakage)
            ? ""
            : "Over those years, leakage to other regions is "
                + Figures.fixed(leakage, 0)
                + "% of its cut.",
        "Welfare changes by between "
            + Figures.signed(welfare(ranked.get(0)), 2)
            + "% of consumption in "
            + ranked.get(0)
            + " and "
            + Figures.signed(welfare(best), 2)
            + "% in "
            + best
            + ".");
  }

  List<Report.Section> tables() {
    int[] years = headlineYears();
    int last = scenario.reportedYears() - 1;
    List<List<String>> byYear = new ArrayList<>();
    overall()
        .forEach(
            chart ->
                byYear.add(
                    row(
                        chart.title() + ", " + chart.unit(),
                        years,
                        t -> Figures.fixed(chart.series().get(0).values().get(t), 3))));
    List<List<String>> byRegion =
        regions().stream()
            .map(
                region ->
                    Stream.concat(
                            Stream.of(region, Figures.signed(welfare(region), 4)),
                            Stream.of("co2", "consumption", "total_investment")
                                .map(
                                    name ->
                                        Figures.signed(change(name, List.of(region), "")[last], 2)))
                        .toList())
            .toList();
    return List.of(
        new Report.Grid(
            "Results by year" + caseName(),
            row("", years, t -> String.valueOf(scenario.baseYear + t)),
            byYear),
        new Report.Grid(
            "Results by region, in " + scenario.reportUntil + caseName(),
            List.of(
                "Region", "Welfare over all years, %", "CO2, %", "Consumption, %", "Investment, %"),
            byRegion));
  }

  List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    charts.add(
        scenario.inputs.policy.trading() || !scenario.inputs.policy.hasCap()
            ? overall().get(0)
            : byRegion(
                "Carbon price", "per tonne", region -> solved.get("carbon_price", region, "")));
    charts.add(
        lines(
            "Leakage",
            "% of the coalition's cut",
            List.of(
                Series.of("In the year", solved.get("leakage_pct", "", "")),
                Series.of(
                    "Since " + scenario.baseYear, solved.get("cumulative_leakage_pct", "", "")))));
    charts.add(byRegion("CO2 emissions", PERCENT, region -> change("co2", List.of(region), "")));
    charts.add(
        byRegion("Consumption", PERCENT, region -> change("consumption", List.of(region), "")));
    charts.add(
        byRegion("Investment", PERCENT, region -> change("total_investment", List.of(region), "")));
    charts.add(
        byRegion("Foreign debt", "millions", region -> solved.get("foreign_debt", region, "")));
    charts.add(
        lines(
            "Banked permits",
            "Mt",
            List.of(Series.of("The coalition", total(solved, "permit_bank", members(), "")))));
    int before =
        Math.min(solved.policy.firstYear() - scenario.baseYear, scenario.reportedYears()) - 1;
    if (before >= 0) {
      charts.add(investmentBefore(before));
    }
    charts.add(welfareBars());
    charts.add(heat("Output in " + scenario.reportUntil, "output", scenario.reportedYears() - 1));
    if (before >= 0) {
      charts.add(
          heat(
              "Investment in " + (scenario.baseYear + before) + ", before the policy starts",
              "investment",
              before));
    }
    if (regions().size() > MOST_LINES) {
      List<String> years =
          Arrays.stream(years()).mapToObj(year -> String.valueOf((int) year)).toList();
      List<Series> all =
          regions().stream()
              .map(region -> Series.of(region, change("co2", List.of(region), "")))
              .toList();
      charts.add(
          Chart.bars("CO2 emissions in every region" + caseName(), PERCENT, years, all)
              .as(Report.Style.HEAT));
    }
    return charts;
  }

  List<Chart> comparisonCharts() {
    return Stream.concat(overall().stream(), Stream.of(welfareBars()))
        .map(chart -> chart.titled(chart.title().replace(caseName(), "")))
        .toList();
  }

  Map<String, String> indicators() {
    Map<String, String> indicators = new LinkedHashMap<>();
    int last = scenario.reportedYears() - 1;
    overall()
        .forEach(
            chart ->
                indicators.put(
                    chart.title() + " in " + scenario.reportUntil + ", " + chart.unit(),
                    Figures.fixed(chart.series().get(0).values().get(last), 3)));
    regions()
        .forEach(
            region ->
                indicators.put("Welfare in " + region + ", %", Figures.signed(welfare(region), 4)));
    return indicators;
  }

  /** One series each. */
  private List<Chart> overall() {
    return List.of(
        line("Carbon price", "per tonne", price()),
        line("The coalition's CO2", "% change", change("co2", members(), "")),
        line("The coalition's investment", "% change", change("total_investment", members(), "")),
        line("World CO2", "% change", change("world_co2", List.of(""), "")),
        line("Leakage", "% of the cut", solved.get("leakage_pct", "", "")),
        line("Cumulative leakage", "% of the cut", solved.get("cumulative_leakage_pct", "", "")));
  }

  private Chart line(String title, String unit, double[] values) {
    return lines(title, unit, List.of(Series.of(title, values))).titled(title);
  }

  /** The members' mean, weighted by their emissions in the baseline. */
  private double[] price() {
    double[] weighted = new double[scenario.reportedYears()];
    double whole = total(baseline, "co2", members(), "")[0];
    for (String member : members()) {
      Vectors.addMultiple(
          weighted,
          baseline.get("co2", member, "")[0] / whole,
          solved.get("carbon_price", member, ""),
          0);
    }
    return weighted;
  }

  private Chart investmentBefore(int before) {
    List<Series> moved =
        scenario.inputs.data.table.sectors.names().stream()
            .map(sector -> Series.of(sector, change("investment", members(), sector)))
            .filter(series -> !series.values().get(before).isNaN())
            .sorted(Comparator.comparingDouble(series -> -Math.abs(series.values().get(before))))
            .limit(MOST_LINES)
            .toList();
    return lines(
        "The coalition's investment, in the sectors that move most before "
            + solved.policy.firstYear(),
        PERCENT,
        moved);
  }

  private Chart welfareBars() {
    return Chart.bars(
        "Welfare" + caseName(),
        "% of consumption",
        regions(),
        List.of(new Series("Welfare", regions().stream().map(this::welfare).toList())));
  }

  private Chart heat(String title, String variable, int t) {
    List<String> sectors = scenario.inputs.data.table.sectors.names();
    List<Series> rows =
        regions().stream()
            .map(
                region ->
                    new Series(
                        region,
                        sectors.stream()
                            .map(sector -> change(variable, List.of(region), sector)[t])
                            .toList()))
            .toList();
    return Chart.bars(title + caseName(), PERCENT, sectors, rows).as(Report.Style.HEAT);
  }

  /** With many regions, the largest members and the largest others. */
  private Chart byRegion(String title, String unit, Function<String, double[]> values) {
    List<String> bySize =
        regions().stream()
            .sorted(
                Comparator.comparingDouble(region -> -baseline.get("consumption", region, "")[0]))
            .toList();
    List<String> shown =
        Stream.of(
                bySize.stream().filter(members()::contains).limit(MOST_LINES / 2),
                bySize.stream().filter(region -> !members().contains(region)),
                bySize.stream())
            .flatMap(some -> some)
            .distinct()
            .limit(MOST_LINES)
            .toList();
    return lines(
        title + (shown.size() < bySize.size() ? ", in the largest regions" : ""),
        unit,
        shown.stream().map(region -> Series.of(region, values.apply(region))).toList());
  }

  private Chart lines(String title, String unit, List<Series> series) {
    return Chart.over(Report.Style.LINES, title + caseName(), unit, "Year", years(), series);
  }

  /** Rounded, so that a chart of no change does not show the solver's noise. */
  private double[] change(String variable, List<String> regions, String sector) {
    double[] values = total(solved, variable, regions, sector);
    double[] usual = total(baseline, variable, regions, sector);
    Arrays.setAll(values, t -> Math.rint(1e7 * Figures.percentChange(values[t], usual[t])) / 1e7);
    return values;
  }

  private double[] total(Measures measures, String variable, List<String> regions, String sector) {
    double[] total = new double[scenario.reportedYears()];
    regions.stream()
        .map(region -> measures.get(variable, region, sector))
        .filter(Vectors::isFinite)
        .forEach(values -> Vectors.addMultiple(total, 1, values, 0));
    return total;
  }

  private int[] headlineYears() {
    int last = scenario.reportedYears() - 1;
    int step = 10 * Math.max(1, (last + 59) / 60);
    int start = solved.policy.firstYear() - scenario.baseYear;
    return IntStream.rangeClosed(0, last)
        .filter(t -> (scenario.baseYear + t) % step == 0 || t == last || t == start - 1)
        .toArray();
  }

  private static List<String> row(String label, int[] years, IntFunction<String> cell) {
    return Stream.concat(Stream.of(label), Arrays.stream(years).mapToObj(cell)).toList();
  }

  private double[] years() {
    return IntStream.rangeClosed(scenario.baseYear, scenario.reportUntil)
        .asDoubleStream()
        .toArray();
  }

  private double welfare(String region) {
    return solved.get(Measures.WELFARE, region, "")[0];
  }

  private String caseName() {
    return scenario.cases.size() > 1 ? " (" + solved.policy.path().describe("") + ")" : "";
  }

  private List<String> regions() {
    return scenario.inputs.data.table.regions.names();
  }

  private List<String> members() {
    return scenario.inputs.policy.coalition().stream().map(regions()::get).toList();
  }
}
