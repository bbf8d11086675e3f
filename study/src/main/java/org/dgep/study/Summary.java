package org.dgep.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgep.model.Numbers;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.report.Report;

/** What a method concludes: the table of summary.csv, and the parts of the report that show it. */
record Summary(Table table, List<Report.Section> sections) {
  /** The columns of summary.csv in words. */
  private static final Map<String, String> HEADINGS =
      Map.ofEntries(
          Map.entry("output", "Result"),
          Map.entry("factor", "Varied"),
          Map.entry("mean", "Mean"),
          Map.entry("sd", "Standard deviation"),
          Map.entry("min", "Lowest"),
          Map.entry("p05", "5%"),
          Map.entry("p25", "25%"),
          Map.entry("p50", "Median"),
          Map.entry("p75", "75%"),
          Map.entry("p95", "95%"),
          Map.entry("max", "Highest"),
          Map.entry("first_order", "Alone"),
          Map.entry("first_order_low", "from"),
          Map.entry("first_order_high", "to"),
          Map.entry("total", "With interactions"),
          Map.entry("total_low", "from"),
          Map.entry("total_high", "to"));

  /** A table from one or more rows, whose cells are texts and numbers. */
  static Table table(List<String> header, List<List<Object>> rows) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < header.size(); j++) {
      columns.add(column(header.get(j), rows, j, rows.get(0).get(j) instanceof Number));
    }
    return new Table(columns);
  }

  static Column column(String name, List<List<Object>> rows, int place, boolean isNumeric) {
    Stream<Object> cells = rows.stream().map(row -> row.get(place));
    return isNumeric
        ? Column.reals(
            name, name, "", cells.mapToDouble(cell -> ((Number) cell).doubleValue()).toArray())
        : Column.texts(name, name, cells.map(Object::toString).toList());
  }

  static Report.Grid grid(String heading, List<String> header, List<? extends List<?>> rows) {
    return new Report.Grid(
        heading,
        header.stream().map(name -> HEADINGS.getOrDefault(name, name)).toList(),
        rows.stream()
            .map(row -> row.stream().map(Summary::cell).toList())
            .filter(row -> row.stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
            .toList());
  }

  private static String cell(Object value) {
    return value instanceof Double number
        ? (Double.isNaN(number) ? "" : Numbers.brief(number))
        : value.toString();
  }

  Table withCounts(Collected runs) {
    List<Column> columns = new ArrayList<>(table.columns());
    columns.add(Column.constant("runs", table.rows(), runs.runs()));
    columns.add(Column.constant("failed", table.rows(), runs.runs() - runs.solved()));
    return new Table(columns);
  }

  Report report(Study study, Collected runs) {
    List<String> design =
        new ArrayList<>(
            List.of(
                "Method: "
                    + study.method
                    + ", on "
                    + study.scenario.source()
                    + ". Each run is recalibrated, and a percent change is from its own baseline."));
    study.factors.forEach(factor -> design.add(factor.key() + ": " + factor.description()));
    int failed = runs.runs() - runs.solved();
    design.add(
        runs.solved()
            + " of "
            + runs.runs()
            + " runs solved"
            + (failed == 0
                ? "."
                : ". The "
                    + failed
                    + " that failed are left out of the figures, which may bias them."));
    List<Report.Section> all = new ArrayList<>(List.of(new Report.Notes("Design", design)));
    all.addAll(sections);
    all.add(new Report.Notes("First failures", runs.failures));
    all.add(new Report.Lead(List.of(runs.solved() + " of " + runs.runs() + " runs solved.")));
    return new Report(study.title(), all);
  }
}
