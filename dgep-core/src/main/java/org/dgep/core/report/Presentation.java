package org.dgep.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.results.Column;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.results.report.Report.Series;
import org.dgep.scenario.Trajectories;

/** The tables and charts of a solved scenario, over the reported years. */
public record Presentation(
    Trajectories levels, int firstYear, int lastYear, double welfare, Wording wording) {
  static final String PERCENT = "% change from the baseline";
  private static final String OVER_GDP = "change from the baseline, in % of its GDP";
  private static final List<String> KEY_VARIABLES =
      List.of(
          "co2", "gdp", "consumption", "investment", "employment", "public_debt", "foreign_debt");

  List<String> lead() {
    int last = lastYear - firstYear;
    double[] tax = path("carbon_tax");
    String emissions =
        Figures.significant(Math.max(0, Math.rint(1e6 * path("co2")[last]) / 1e6), 3)
            .replaceFirst("^0\\.0+$", "0");
    return List.of(
        "In "
            + lastYear
            + " CO2 emissions are "
            + emissions
            + " Mt, "
            + Figures.against(finalChange("co2"), 1, "the baseline")
            + (tax[last] == 0
                ? "."
                : ", at a carbon price of " + Figures.fixed(tax[last], 0) + " EUR/t."),
        "GDP is then "
            + Figures.against(finalChange("gdp"), 2, "the baseline")
            + ", and employment "
            + Figures.against(finalChange("employment"), 2, "it")
                .replace("as in it", "is unchanged")
            + ".",
        "Public debt is "
            + Figures.fixed(path("debt_ratio")[last], 1)
            + "% of GDP, against "
            + Figures.fixed(baseline("debt_ratio")[last], 1)
            + "% in the baseline.");
  }

  public Report.Grid headline() {
    List<Integer> years = headlineYears();
    List<List<String>> rows = new ArrayList<>();
    for (String name : KEY_VARIABLES) {
      boolean isOverGdp = wording.shownOverGdp().contains(name);
      double[] change = isOverGdp ? changeOverGdp(name) : change(name);
      rows.add(
          row(
              label(name) + (isOverGdp ? ", change in % of GDP" : ", % change"),
              years,
              t -> Figures.signed(change[t], 3)));
    }
    for (String name : List.of("co2", "carbon_tax", "debt_ratio")) {
      Column column = levels.paths().column(name);
      // A small economy's emissions keep three digits.
      int decimals =
          name.equals("co2") && column.numbers()[0] > 0
              ? Math.max(2, 2 - (int) Math.floor(Math.log10(column.numbers()[0])))
              : 2;
      rows.add(
          row(
              column.label() + ", " + column.unit(),
              years,
              t -> Figures.fixed(column.numbers()[t], decimals)));
    }
    String heading =
        "Results against the baseline. Welfare: " + Figures.signed(welfare, 3) + "% of consumption";
    return new Report.Grid(heading, row("", years, t -> String.valueOf(firstYear + t)), rows);
  }

  public List<Chart> charts() {
    return List.of(
        chart("Emissions", PERCENT, this::change, "co2"),
        chart("Energy mix", PERCENT, this::change, "oil", "coal", "gas", "wind"),
        chart("GDP and its uses", PERCENT, this::change, "gdp", "consumption", "investment"),
        chart("Employment", PERCENT, this::change, "employment"),
        chart(
            "The budget",
            OVER_GDP,
            this::changeOverGdp,
            "tax_revenue",
            "carbon_revenue",
            "deficit"),
        wording.shownOverGdp().contains("public_debt")
            ? chart(
                "Public and foreign debt",
                OVER_GDP,
                this::changeOverGdp,
                "public_debt",
                "foreign_debt")
            : chart(
                "Public and foreign debt", PERCENT, this::change, "public_debt", "foreign_debt"),
        chart(
            "Public spending",
            PERCENT,
            this::change,
            "public_consumption",
            "public_investment",
            "education"),
        chart("Carbon tax", "EUR/t", this::path, "carbon_tax"));
  }

  List<Chart> comparisonCharts() {
    Stream<Chart> levelsToo =
        Stream.of("carbon_tax", "debt_ratio")
            .map(name -> chart(label(name), unit(name), this::path, name));
    return Stream.concat(
            Stream.of("co2", "gdp", "employment", "consumption", "public_debt", "foreign_debt")
                .filter(name -> !wording.shownOverGdp().contains(name))
                .map(name -> chart(label(name), PERCENT, this::change, name)),
            levelsToo)
        .toList();
  }

  Map<String, String> indicators() {
    List<Integer> years = headlineYears();
    Set<Integer> shown = new TreeSet<>(List.of(years.get(Math.min(1, years.size() - 1)), lastYear));
    Map<String, String> indicators = new LinkedHashMap<>();
    for (String name : List.of("co2", "gdp", "employment", "public_debt")) {
      for (int year : shown) {
        indicators.put(
            label(name) + " in " + year + ", % change",
            Figures.signed(change(name)[year - firstYear], 3));
      }
    }
    for (String name : wording.comparedInLevels()) {
      for (int year : shown) {
        indicators.put(
            label(name) + " in " + year + ", " + unit(name),
            Figures.fixed(path(name)[year - firstYear], 1));
      }
    }
    indicators.put("Welfare, % of consumption", Figures.signed(welfare, 3));
    indicators.put("First dividend: lower emissions in " + lastYear, dividend(-finalChange("co2")));
    indicators.put("Second dividend: higher GDP", dividend(finalChange("gdp")));
    indicators.put("Second dividend: higher employment", dividend(finalChange("employment")));
    indicators.put("Third dividend: lower debt ratio", dividend(-finalChange("debt_ratio")));
    return indicators;
  }

  private static String dividend(double gain) {
    return gain >= 0.0005 ? "yes" : "no";
  }

  private double finalChange(String name) {
    return change(name)[lastYear - firstYear];
  }

  /** Round years, few enough for one line, and the last reported one. */
  List<Integer> headlineYears() {
    int step = 10 * Math.max(1, (lastYear - firstYear + 69) / 70);
    return IntStream.rangeClosed(firstYear, lastYear)
        .filter(year -> year % step == 0 || year == lastYear)
        .boxed()
        .toList();
  }

  List<String> row(String label, List<Integer> years, IntFunction<String> cell) {
    return Stream.concat(Stream.of(label), years.stream().map(year -> cell.apply(year - firstYear)))
        .toList();
  }

  Chart chart(String title, String unit, Function<String, double[]> values, String... names) {
    List<Series> series =
        Arrays.stream(names)
            .filter(name -> levels.paths().find(name).isPresent())
            .map(name -> Series.of(label(name), values.apply(name)))
            .toList();
    return chart(title, unit, series);
  }

  Chart chart(String title, String unit, List<Series> series) {
    return Chart.over(Report.Style.LINES, title, unit, "Year", path("year"), series);
  }

  String unit(String name) {
    return levels.paths().column(name).unit();
  }

  String label(String name) {
    return name.equals("gdp") ? "GDP" : levels.paths().column(name).label();
  }

  double[] change(String name) {
    return over(name, name);
  }

  private double[] changeOverGdp(String name) {
    return over(name, "gdp");
  }

  /** Rounded, so that a chart of no change does not show the solver's noise. */
  private double[] over(String name, String yardstick) {
    double[] values = path(name);
    double[] baseline = baseline(name);
    double[] base = baseline(yardstick);
    Arrays.setAll(
        values, t -> Math.rint(1e9 * (values[t] - baseline[t]) / Math.abs(base[t])) / 1e7);
    return values;
  }

  /** A variable under the policy, in the reported years. */
  double[] path(String name) {
    return Arrays.copyOf(levels.paths().column(name).numbers(), lastYear - firstYear + 1);
  }

  double[] baseline(String name) {
    return Arrays.copyOf(levels.baseline().column(name).numbers(), lastYear - firstYear + 1);
  }
}
