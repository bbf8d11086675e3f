package org.dgep.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.core.policy.Experiment;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.results.report.Report.Series;

/** What the country model's report adds: the baseline in levels, and how emissions fall. */
public record CountryPresentation(Presentation shared) {
  /** {@code own} are a variant's further results, which follow the headline. */
  public List<Report.Section> sections(
      Experiment experiment, List<Report.Section> own, List<String> limits) {
    List<Report.Section> sections = new ArrayList<>(List.of(baselineTable()));
    for (String name : List.of("gdp", "co2", "employment", "debt_ratio")) {
      sections.add(
          shared.chart(
              shared.label(name) + " in the baseline", shared.unit(name), shared::baseline, name));
    }
    sections.add(Assumptions.of(experiment, shared.wording()));
    sections.add(shared.headline());
    sections.addAll(own);
    sections.addAll(policyCharts());
    // The first and the last are of emissions and their price, which have been shown.
    List<Chart> usual = shared.charts();
    sections.addAll(usual.subList(1, usual.size() - 1));
    sections.add(new Report.Notes("Limits of these results", limits));
    sections.addAll(AssumedInputs.sections(experiment.given()));
    return sections;
  }

  private Report.Grid baselineTable() {
    List<Integer> years =
        Stream.concat(Stream.of(shared.firstYear()), shared.headlineYears().stream())
            .distinct()
            .toList();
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
      double[] levels = shared.baseline(name);
      rows.add(
          shared.row(
              shared.label(name) + ", " + shared.unit(name),
              years,
              t -> Figures.significant(levels[t], 4)));
    }
    double[] balance = overGdp(shared::baseline, "primary_balance");
    rows.add(shared.row("Primary balance, % of GDP", years, t -> Figures.fixed(balance[t], 2)));
    double[] transfers = overGdp(shared::baseline, "transfers");
    rows.add(
        shared.row(
            "Transfers with the rise in ageing costs, % of GDP",
            years, t -> Figures.fixed(transfers[t], 2)));
    return new Report.Grid(
        "The baseline: your projections, without the policy",
        shared.row("", years, t -> String.valueOf(shared.firstYear() + t)),
        rows);
  }

  private List<Chart> policyCharts() {

    return List.of(
        beside("CO2 emissions", "co2"),
        shared.chart("Carbon price", "EUR/t", shared::path, "carbon_tax"),
        shared
            .chart("Sources of the cut in emissions", "Mt below the baseline", sourcesOfTheCut())
            .as(Report.Style.STACKED),
        shared.chart(
            "Carbon revenue and the cost of abatement",
            "% of GDP",
            name -> overGdp(shared::path, name),
            "carbon_revenue",
            "abatement_cost"),
        beside("Public debt", "debt_ratio"));
  }

  /** They add up to the fall in emissions. Each is taken after those before it. */
  private List<Series> sourcesOfTheCut() {
    double[] usual = shared.baseline("co2");
    double[] afterOutput = scaled(usual, "output");
    double[] afterSaving = scaled(usual, "energy");
    double[] gross = shared.path("gross_co2");
    return List.of(
        fall("Lower output", usual, afterOutput),
        fall("Less energy for each unit of output", afterOutput, afterSaving),
        fall("Cleaner fuels and clean power", afterSaving, gross),
        fall("Abatement", gross, shared.path("co2")));
  }

  private double[] scaled(double[] emissions, String by) {
    double[] now = shared.path(by);
    double[] before = shared.baseline(by);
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
    return shared.chart(
        title,
        shared.unit(name),
        List.of(
            Series.of("With the policy", shared.path(name)),
            Series.of("Baseline", shared.baseline(name))));
  }

  private static double[] overGdp(Function<String, double[]> levels, String name) {
    double[] values = levels.apply(name);
    double[] gdp = levels.apply("gdp");
    Arrays.setAll(values, t -> 100 * values[t] / gdp[t]);
    return values;
  }
}
