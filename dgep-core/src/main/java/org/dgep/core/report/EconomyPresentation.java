package org.dgep.core.report;

import static org.dgep.core.report.Presentation.PERCENT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;

/** What the economy model's report adds: unemployment, prices and the five incomes. */
public record EconomyPresentation(Presentation shared) {
  private static final String[] INCOMES =
      IntStream.rangeClosed(1, 5).mapToObj(q -> "income_q" + q).toArray(String[]::new);

  public List<Report.Section> sections() {
    return List.of(
        table(),
        shared.chart("Unemployment", "points above the baseline", this::points, "unemployment"),
        shared.chart("Prices", PERCENT, shared::change, "consumer_price", "home_price"),
        shared.chart(
            "Real incomes, from the poorest fifth to the richest",
            PERCENT,
            shared::change,
            INCOMES),
        shared.chart(
            "Clean investment on top of the baseline's",
            shared.unit("clean_investment"),
            shared::path,
            "clean_investment"));
  }

  private Report.Grid table() {
    List<Integer> years = shared.headlineYears();
    List<List<String>> rows = new ArrayList<>();
    double[] unemployment = points("unemployment");
    rows.add(
        shared.row(
            "Unemployment rate, change in points", years, t -> Figures.signed(unemployment[t], 3)));
    for (String name : Stream.concat(Stream.of("consumer_price"), Stream.of(INCOMES)).toList()) {
      double[] change = shared.change(name);
      rows.add(
          shared.row(shared.label(name) + ", % change", years, t -> Figures.signed(change[t], 3)));
    }
    return new Report.Grid(
        "Jobs, prices and incomes",
        shared.row("", years, t -> String.valueOf(shared.firstYear() + t)),
        rows);
  }

  /** Rounded, so that no change shows none of the solver's noise. */
  private double[] points(String rate) {
    double[] now = shared.path(rate);
    double[] usual = shared.baseline(rate);
    return IntStream.range(0, now.length)
        .mapToDouble(t -> Math.rint(1e9 * (now[t] - usual[t])) / 1e7)
        .toArray();
  }
}
