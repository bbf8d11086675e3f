package org.dgep.core.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.text.Bundled;
import org.dgep.core.text.Kind;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Values;
import org.dgep.model.Symbol;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;

/**
 * The calibrated stocks and parameters, beside the published ones where the data is the paper's.
 */
public final class CalibrationReport {
  private CalibrationReport() {}

  public static Report of(ModelText text, Experiment experiment) {
    boolean isPublished = !experiment.settings().has("data");
    Map<String, String> published = new HashMap<>();
    Bundled.FILES
        .table("published.csv", List.of("name", "value"))
        .rows()
        .forEach(row -> published.put(row.text("name"), row.text("value")));
    Values baseline = experiment.baseline();
    List<List<String>> rows = new ArrayList<>();
    for (Symbol symbol : text.all.symbols()) {
      String name = symbol.name();
      boolean isImplied =
          text.all.parameters().contains(symbol)
              && !symbol.label().isEmpty()
              && !experiment.inputs().containsKey(name);
      if (published.containsKey(name)
          || name.startsWith("q_")
          || Policy.INSTRUMENTS.contains(name)
          || isImplied) {
        boolean isMoney = Kind.of(symbol) == Kind.MONEY;
        double value = baseline.get(name) * (isMoney ? 100 / baseline.get("base_gdp") : 1);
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
    Report report = new Report("Calibration to " + experiment.baseYear(), List.of(grid));
    return isPublished
        ? report.with(
            new Report.Notes("", List.of("Published: Pereira and Pereira (2012), Tables 2 and 4.")))
        : report;
  }
}
