package org.dgep.cge.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgep.cge.family.Measure;
import org.dgep.cge.family.ResultRow;
import org.dgep.cge.family.StaticSimulator;
import org.dgep.model.InputException;
import org.dgep.model.text.Spelling;
import org.dgep.results.Table;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;

/** The solved cases of the dynamic model, beside their baseline. */
record DynamicResults(
    Scenario asked,
    DynamicScenario scenario,
    Measures baseline,
    List<Measures> cases,
    Effort effort,
    double walrasGap,
    List<String> warnings)
    implements Results {
  private static final List<String> HORIZON_CHECKED =
      List.of(Measures.WELFARE, "carbon_price", "co2", "output");

  private static final Map<String, List<String>> LABELS =
      Map.ofEntries(
          Map.entry(Measures.WELFARE, List.of("Welfare", "% of consumption")),
          Map.entry("co2", List.of("CO2 emissions", "Mt")),
          Map.entry("carbon_price", List.of("Carbon price", "per tonne")),
          Map.entry("consumption", List.of("Consumption", "millions")),
          Map.entry("total_investment", List.of("Total investment", "millions")),
          Map.entry("interest_rate", List.of("Interest rate", "fraction")),
          Map.entry("trade_deficit", List.of("Trade deficit", "millions")),
          Map.entry("foreign_debt", List.of("Foreign debt", "millions")),
          Map.entry("permit_bank", List.of("Banked permits", "Mt")),
          Map.entry("world_co2", List.of("World CO2 emissions", "Mt")),
          Map.entry("leakage_pct", List.of("Leakage", "% of the cut")),
          Map.entry("cumulative_leakage_pct", List.of("Cumulative leakage", "% of the cut")),
          Map.entry("output", List.of("Output", "millions")),
          Map.entry("capital", List.of("Capital", "millions")),
          Map.entry("investment", List.of("Investment", "millions")),
          Map.entry("tobin_q", List.of("Tobin's q", "ratio")));

  @Override
  public String title() {
    return StaticSimulator.title(asked);
  }

  @Override
  public Map<String, Table> tables() {
    List<ResultRow> rows = new ArrayList<>();
    for (Measures each : cases) {
      for (Measure name : each.series.keySet()) {
        double[] values = each.get(name);
        double[] usual = baseline.get(name);
        for (int t = 0; t < values.length; t++) {
          double year =
              name.variable().equals(Measures.WELFARE) ? Double.NaN : scenario.baseYear + t;
          rows.add(new ResultRow(each.policy.name(), name, values[t], usual[t], year));
        }
      }
    }
    return ResultRow.tables(rows, "Sector", "Value in the baseline");
  }

  @Override
  public Map<String, Object> resolved() {
    return scenario.resolved(asked.values());
  }

  @Override
  public List<Report.Section> headline() {
    return cases.stream().flatMap(each -> presentation(each).tables().stream()).toList();
  }

  @Override
  public Report report() {
    List<Report.Section> sections = new ArrayList<>(headline());
    sections.addAll(presentation(last()).charts());
    sections.add(new Report.Notes("Assumptions", scenario.assumptions()));
    sections.add(
        new Report.Notes(
            "Solver checks",
            List.of(
                "The baseline is an equilibrium as it stands, in zero iterations.",
                effort.describe(),
                String.format(
                    Locale.ROOT,
                    "One market is not imposed, and clears in every year to %.1e (Walras' law).",
                    walrasGap))));
    sections.add(scenario.inputs.repairs());
    return new Report(title(), sections).opening(presentation(last()).lead());
  }

  @Override
  public Map<String, String> indicators() {
    return presentation(last()).indicators();
  }

  @Override
  public List<Report.Chart> comparisonCharts() {
    return presentation(last()).comparisonCharts();
  }

  /** Reads {@code variable@region@sector@year}, with the name of a case other than the last. */
  @Override
  public Reading read(String output) {
    Measures chosen = chosen(output);
    Measure name = nameOf(output);
    double[] values = chosen.get(name);
    String year = output.replace("@" + chosen.policy.name(), "").substring(name.output().length());
    int t =
        name.variable().equals(Measures.WELFARE)
            ? (year.isEmpty() ? 0 : -1)
            : year.matches("@\\d{1,8}")
                ? Integer.parseInt(year.substring(1)) - scenario.baseYear
                : -1;
    if (t < 0 || t >= values.length) {
      throw new InputException(
          "The output '"
              + output
              + "' must be written "
              + name.output()
              + (name.variable().equals(Measures.WELFARE)
                  ? ", with no year"
                  : "@YEAR, with a year from "
                      + scenario.baseYear
                      + " to report_until, "
                      + scenario.reportUntil));
    }
    return new Reading(values[t], baseline.get(name)[t]);
  }

  @Override
  public Label label(String output) {
    Measure name = nameOf(output);
    List<String> words = LABELS.getOrDefault(name.variable(), List.of(name.variable(), ""));
    String where = (name.region() + " " + name.sector()).strip();
    String when =
        Arrays.stream(output.split("@", -1))
            .skip(1)
            .filter(part -> !part.equals(name.region()) && !part.equals(name.sector()))
            .map(part -> "in " + part)
            .collect(Collectors.joining(" "));
    return new Label(words.get(0) + (where.isEmpty() ? "" : ", " + where), when, words.get(1));
  }

  @Override
  public List<Integer> reportedTimes() {
    return IntStream.rangeClosed(scenario.baseYear, scenario.reportUntil).boxed().toList();
  }

  @Override
  public Optional<Horizon> horizon() {
    return Optional.of(
        new Horizon(
            "horizon",
            scenario.horizon,
            scenario.reportedYears(),
            Map.of("report_until", scenario.reportUntil)));
  }

  /**
   * Output and emissions count against their own largest values; welfare and prices against any
   * region's.
   */
  @Override
  public Optional<Gap> largestGap(Results other) {
    List<Gap> gaps = new ArrayList<>(List.of(new Gap(0, Measures.WELFARE, "all years")));
    for (int k = 0; k < cases.size(); k++) {
      Measures own = cases.get(k);
      Measures longer = ((DynamicResults) other).cases.get(k);
      Map<String, Double> largest = new HashMap<>();
      own.series.forEach((name, values) -> largest.merge(name.variable(), size(values), Math::max));
      own.series.forEach(
          (name, values) -> {
            boolean isShared = HORIZON_CHECKED.indexOf(name.variable()) < 2;
            double size = isShared ? largest.getOrDefault(name.variable(), 0.0) : size(values);
            double[] others = longer.get(name);
            // Welfare is a percentage, so what is below this is rounding in any units.
            boolean counts =
                HORIZON_CHECKED.contains(name.variable())
                    && size > (name.variable().equals(Measures.WELFARE) ? 1e-8 : 0);
            for (int t = 0; counts && t < values.length; t++) {
              String when =
                  name.variable().equals(Measures.WELFARE)
                      ? "all years"
                      : "year " + (scenario.baseYear + t);
              gaps.add(new Gap(Math.abs(others[t] - values[t]) / size, name.output(), when));
            }
          });
    }
    return gaps.stream().max(Comparator.comparingDouble(Gap::share));
  }

  private static double size(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  private Measures chosen(String output) {
    return cases.stream()
        .filter(each -> (output + "@").contains("@" + each.policy.name() + "@"))
        .findFirst()
        .orElse(last());
  }

  private Measure nameOf(String output) {
    String[] parts = output.replace("@" + chosen(output).policy.name(), "").split("@", -1);
    for (int used = Math.min(3, parts.length); used > 0; used--) {
      Measure name = new Measure(parts[0], used > 1 ? parts[1] : "", used > 2 ? parts[2] : "");
      if (last().series.containsKey(name)) {
        return name;
      }
    }
    throw new InputException(
        "The output '"
            + output
            + "' names no result."
            + Spelling.suggest(
                output.replaceFirst("@\\d+$", ""),
                last().series.keySet().stream().map(Measure::output).toList()));
  }

  private WorldPresentation presentation(Measures one) {
    return new WorldPresentation(scenario, baseline, one);
  }

  private Measures last() {
    return cases.get(cases.size() - 1);
  }
}
