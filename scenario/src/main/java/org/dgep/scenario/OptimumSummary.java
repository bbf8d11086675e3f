package org.dgep.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;

/** What run.json, the table {@code optimum} and a report say of a verified optimum. */
public record OptimumSummary(
    boolean isMaximum,
    double kktResidual,
    String secondOrder,
    int freeDirections,
    int iterations,
    List<Row> rows) {
  /** The objective comes first. Only a limit has a marginal; the others' is not a number. */
  public record Row(String name, String label, double value, double marginal) {}

  public double objective() {
    return rows.get(0).value();
  }

  public Table table() {
    return new Table(
        List.of(
            Column.texts("name", "Name", rows.stream().map(Row::name).toList()),
            Column.reals(
                "value", "Value", "by name", rows.stream().mapToDouble(Row::value).toArray()),
            Column.reals(
                "marginal",
                "Rise in the objective for a unit rise in the limit",
                "",
                rows.stream().mapToDouble(Row::marginal).toArray())));
  }

  public Map<String, Object> details() {
    Map<String, Object> optimum = new LinkedHashMap<>();
    optimum.put("sense", isMaximum ? "maximum" : "minimum");
    optimum.put("objective", objective());
    optimum.put("kkt_residual", kktResidual);
    optimum.put("second_order", secondOrder);
    optimum.put("free_directions", freeDirections);
    optimum.put("iterations", iterations);
    return Map.of("optimum", optimum);
  }

  public Report.Lead lead() {
    return new Report.Lead(
        List.of(
            "At the best choice, the "
                + (isMaximum ? "maximised" : "minimised")
                + " result ("
                + rows.get(0).label()
                + ") is "
                + Figures.significant(objective(), 5)
                + "."));
  }

  public Report.Grid grid() {
    boolean hasLimits = rows.stream().anyMatch(row -> !Double.isNaN(row.marginal()));
    int width = hasLimits ? 3 : 2;
    return new Report.Grid(
        isMaximum ? "The maximum" : "The minimum",
        List.of("", "Value", "Gain per unit of the limit").subList(0, width),
        rows.stream()
            .map(
                row ->
                    List.of(
                            row.label(),
                            Figures.significant(row.value(), row.equals(rows.get(0)) ? 8 : 6),
                            Figures.significant(row.marginal(), 5))
                        .subList(0, width))
            .toList());
  }

  public String describe() {
    return String.format(
        Locale.ROOT,
        "The first-order conditions hold to %.1e, after %d iterations. The second-order check, in %,d free directions, says: %s. Every optimum is local.",
        kktResidual,
        iterations,
        freeDirections,
        secondOrder);
  }
}
