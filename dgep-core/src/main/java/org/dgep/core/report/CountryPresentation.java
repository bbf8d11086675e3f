package org.dgep.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.core.policy.Experiment;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.results.report.Report.Series;

/** What the country model's report adds: the baseline in levels, and how emissions fall. */
public record CountryPresentation(Presentation shared) {
  public List<Report.Section> sections(Experiment experiment, List<String> limits) {
    List<Report.Section> sections = new ArrayList<>(List.of(baselineTable()));
    sections.addAll(baselineCharts());
    sections.add(Assumptions.of(experiment, shared.wording()));
    sections.add(shared.headline());
    sections.addAll(policyCharts());
    // The first and the last are of emissions and their price, which have been shown.
    List<Chart> usual = shared.charts();
    sections.addAll(usual.subList(1, usual.size() - 1));
    sections.add(new Report.Notes("Limits of these results", limits));
    sections.addAll(AssumedInputs.sections(experiment.given()));
    return sections;
  }

  private Report.Grid baselineTable() {
    Table baseline = shared.levels().baseline();
    List<Integer> years =
        new ArrayList<>(
            new TreeSet<>(
                Stream.concat(Stream.of(shared.firstYear()), shared.headlineYears().stream())
                    .toList()));
    List<List<String>> rows = new ArrayList<>();
    for (String name :
        List.of(
            "gdp",
            "consumption",
            "employment",
            "co2",
            "oil_price",
            "coal_price",
            "gas_price",
            "debt_ratio")) {
      Column column = baseline.column(name);
      rows.add(
          shared.row(
              shared.label(name) + ", " + column.unit(),
              years,
              t -> Figures.significant(column.numbers()[t], 4)));
    }
    double[] balance = overGdp(baseline, "primary_balance");
    rows.add(shared.row("Primary balance, % of GDP", years, t -> Figures.fixed(balance[t], 2)));
    double[] transfers = overGdp(baseline, "transfers");
    rows.add(
        shared.row(
            "Transfers with the rise in ageing costs, % of GDP",
            years, t -> Figures.fixed(transfers[t], 2)));
    return new Report.Grid(
        "The baseline: your projections, without the policy",
        shared.row("", years, t -> String.valueOf(shared.firstYear() + t)),
        rows);
  }

  private List<Chart> baselineCharts() {
    Table baseline = shared.levels().baseline();
    return Stream.of("gdp", "co2", "employment", "debt_ratio")
        .map(
            name ->
                shared.chart(
                    shared.label(name) + " in the baseline",
                    baseline.column(name).unit(),
                    each -> shared.reported(baseline, each),
                    name))
        .toList();
  }

  private List<Chart> policyCharts() {
    Table paths = shared.levels().paths();
    return List.of(
        beside("CO2 emissions", "co2"),
        shared.chart("Carbon price", "EUR/t", name -> shared.reported(paths, name), "carbon_tax"),
        over(
            Report.Style.STACKED,
            "Sources of the cut in emissions",
            "Mt below the baseline",
            sourcesOfTheCut()),
        shared.chart(
            "Carbon revenue and the cost of abatement",
            "% of GDP",
            name -> overGdp(paths, name),
            "carbon_revenue",
            "abatement_cost"),
        beside("Public debt", "debt_ratio"));
  }

  /** They add up to the fall in emissions. Each is taken after those before it. */
  private List<Series> sourcesOfTheCut() {
    double[] usual = shared.reported(shared.levels().baseline(), "co2");
    double[] afterOutput = scaled(usual, "output");
    double[] afterSaving = scaled(usual, "energy");
    double[] gross = shared.reported(shared.levels().paths(), "gross_co2");
    return List.of(
        fall("Lower output", usual, afterOutput),
        fall("Less energy for each unit of output", afterOutput, afterSaving),
        fall("Cleaner fuels and clean power", afterSaving, gross),
        fall("Abatement", gross, shared.reported(shared.levels().paths(), "co2")));
  }

  private double[] scaled(double[] emissions, String by) {
    double[] now = shared.reported(shared.levels().paths(), by);
    double[] before = shared.reported(shared.levels().baseline(), by);
    return IntStream.range(0, now.length)
        .mapToDouble(t -> emissions[t] * now[t] / before[t])
        .toArray();
  }

  /** Rounded, so that no change shows none of the solver's noise. */
  private static Series fall(String name, double[] from, double[] to) {
    return Series.of(
        name,
        IntStream.range(0, from.length)
            .mapToDouble(t -> Math.abs(from[t] - to[t]) > 1e-9 * from[t] ? from[t] - to[t] : 0)
            .toArray());
  }

  private Chart beside(String title, String name) {
    return over(
        Report.Style.LINES,
        title,
        shared.levels().paths().column(name).unit(),
        List.of(
            Series.of("With the policy", shared.reported(shared.levels().paths(), name)),
            Series.of("Baseline", shared.reported(shared.levels().baseline(), name))));
  }

  private Chart over(Report.Style style, String title, String unit, List<Series> series) {
    return Chart.over(
        style, title, unit, "Year", shared.reported(shared.levels().paths(), "year"), series);
  }

  private double[] overGdp(Table table, String name) {
    double[] values = shared.reported(table, name);
    double[] gdp = shared.reported(table, "gdp");
    Arrays.setAll(values, t -> 100 * values[t] / gdp[t]);
    return values;
  }
}
