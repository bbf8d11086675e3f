package org.dgep.core.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.Bundled;
import org.dgep.core.text.Kind;
import org.dgep.core.text.ModelText;
import org.dgep.model.Equation;
import org.dgep.model.Symbol;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;

/**
 * The calibrated stocks and parameters, beside the published ones where the data is the paper's.
 */
public final class CalibrationReport {
  private CalibrationReport() {}

  /** Of a balanced baseline, which is the paper's unless the scenario names its data. */
  public static Report balanced(Experiment experiment) {
    boolean isPublished = !experiment.settings().has("data");
    Report report = values(experiment, symbol -> false, isPublished);
    return isPublished
        ? report.with(
            new Report.Notes("", List.of("Published: Pereira and Pereira (2012), Tables 2 and 4.")))
        : report;
  }

  /** Of a baseline that fits projections. */
  public static Report projected(Experiment experiment) {
    ModelText text = experiment.text();
    Predicate<Symbol> isShownToo =
        symbol ->
            (text.isStock(symbol) || symbol.name().equals("output"))
                && text.reported().contains(symbol);
    Report report = values(experiment, isShownToo, false).with(backedOut(experiment));
    for (Report.Section section : AssumedInputs.sections(experiment.given())) {
      report = report.with(section);
    }
    return report;
  }

  private static Report values(
      Experiment experiment, Predicate<Symbol> isShownToo, boolean isPublished) {
    ModelText text = experiment.text();
    Map<String, String> published = new HashMap<>();
    Bundled.FILES
        .table("published.csv", List.of("name", "value"))
        .rows()
        .forEach(row -> published.put(row.text("name"), row.text("value")));
    Baseline baseline = experiment.baseline();
    List<List<String>> rows = new ArrayList<>();
    for (Symbol symbol : text.all.symbols()) {
      String name = symbol.name();
      boolean isImplied =
          text.all.parameters().contains(symbol)
              && !symbol.label().isEmpty()
              && !experiment.inputs().containsKey(name)
              && !symbol.tags().containsKey("projection");
      if (published.containsKey(name)
          || name.startsWith("q_")
          || Policy.INSTRUMENTS.contains(name)
          || isShownToo.test(symbol)
          || isImplied) {
        boolean isMoney = Kind.of(symbol) == Kind.MONEY;
        double value =
            (text.isStock(symbol) ? baseline.get(name) : baseline.at(name, experiment.baseYear()))
                * (isMoney ? 100 / baseline.get("base_gdp") : 1);
        rows.add(
            List.of(
                name,
                symbol.label(),
                isMoney ? "% of GDP" : symbol.unit(),
                Figures.fixed(value, 4),
                published.getOrDefault(name, "")));
      }
    }
    int width = isPublished ? 5 : 4;
    Report.Grid grid =
        new Report.Grid(
            "",
            List.of("Name", "", "Unit", "Calibrated", "Published").subList(0, width),
            rows.stream().map(row -> row.subList(0, width)).toList());
    return new Report("Calibration to " + experiment.baseYear(), List.of(grid));
  }

  /** The paths that make the baseline fit its projections. */
  private static Report.Grid backedOut(Experiment experiment) {
    ModelText text = experiment.text();
    int first = experiment.baseYear();
    List<Integer> years =
        IntStream.rangeClosed(first, Math.min(first + 56, experiment.lastYear()))
            .filter(year -> year == first || year % 10 == 0)
            .boxed()
            .toList();
    List<List<String>> rows = new ArrayList<>();
    for (Equation equation : text.baselineEquations()) {
      Symbol symbol = text.symbol(equation.tag(ModelText.FREES));
      if (text.reported().contains(symbol) || text.shockable().contains(symbol)) {
        rows.add(
            Stream.concat(
                    Stream.of(Policy.shockKey(symbol), symbol.label(), symbol.unit()),
                    years.stream()
                        .map(
                            year ->
                                Figures.fixed(
                                    experiment.baseline().at(symbol.name(), year)
                                        * experiment.trend(symbol, year),
                                    4)))
                .toList());
      }
    }
    return new Report.Grid(
        "Backed out to fit the projections",
        Stream.concat(Stream.of("Name", "", "Unit"), years.stream().map(String::valueOf)).toList(),
        rows);
  }
}
