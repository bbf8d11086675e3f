package org.dgep.catalog;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;

/** Several solved scenarios of one kind, side by side. */
public final class Comparison {
  public static final String TABLE = "comparison";

  public final List<String> warnings = new ArrayList<>();
  private final Map<String, Results> solved = new LinkedHashMap<>();
  private final Set<String> sources = new LinkedHashSet<>();

  /** Refuses scenarios whose results cannot share a table. */
  public Comparison(List<Scenario> scenarios) {
    List<String> layouts =
        scenarios.stream().map(each -> Registry.BUILT_IN.family(each).layout()).distinct().toList();
    if (layouts.size() != 1) {
      throw new InputException(
          layouts.isEmpty()
              ? "compare needs at least one input"
              : "compare needs inputs of one kind, and these are " + String.join(" and ", layouts));
    }
  }

  /** Solves one more, and returns its warnings under its name. */
  public List<String> add(Catalog catalog, Scenario scenario) {
    String name =
        solved.containsKey(scenario.name())
            ? scenario.name() + " (" + (solved.size() + 1) + ")"
            : scenario.name();
    Results results = solve(catalog, scenario);
    List<String> own = results.warnings().stream().map(warning -> name + ": " + warning).toList();
    warnings.addAll(own);
    solved.put(name, results);
    sources.addAll(catalog.simulator(scenario).provenance(scenario));
    return own;
  }

  public Table table() {
    return solved.entrySet().stream()
        .map(each -> labelled(each.getKey(), each.getValue()))
        .reduce(Table::followedBy)
        .orElseThrow();
  }

  public Report report() {
    return report(solved).with(new Report.Notes("Data", List.copyOf(sources)));
  }

  public Report page() {
    return report().with(new Report.Notes("Warnings", warnings));
  }

  public void write(ResultFolder folder, List<OutputFormat> formats) throws IOException {
    Table table = table();
    Report page = page();
    folder.replace(
        ResultFolder.Kind.COMPARISON,
        files -> {
          files.table(TABLE, table);
          for (OutputFormat format : formats) {
            format.stage(files, page, Map.of(TABLE, table));
          }
          files.text(ResultFolder.REPORT, page.toHtml());
        });
  }

  /** The range of the figures in the last year, or else of the first that differ. */
  private static List<String> lead(List<List<String>> rows, List<String> names) {
    List<List<String>> figures =
        rows.stream()
            .filter(
                row -> row.stream().skip(1).allMatch(cell -> cell.matches("[-+]?\\d[\\d.eE+-]*")))
            .toList();
    Map<String, List<String>> latest = new LinkedHashMap<>();
    figures.stream()
        .filter(row -> names.size() == 1 || row.stream().skip(1).distinct().count() > 1)
        .forEach(row -> latest.put(row.get(0).replaceAll("\\d{4}", ""), row));
    return Stream.concat(latest.values().stream(), figures.stream())
        .distinct()
        .limit(3)
        .map(
            row -> {
              List<Integer> order =
                  IntStream.range(0, names.size())
                      .boxed()
                      .sorted(Comparator.comparingDouble(k -> Double.parseDouble(row.get(k + 1))))
                      .toList();
              IntFunction<String> at =
                  k -> row.get(order.get(k) + 1) + " (" + names.get(order.get(k)) + ")";
              return row.get(0)
                  + ", "
                  + (row.stream().skip(1).distinct().count() == 1
                      ? "is " + row.get(1)
                      : "ranges from " + at.apply(0) + " to " + at.apply(order.size() - 1))
                  + ".";
            })
        .toList();
  }

  private static Results solve(Catalog catalog, Scenario scenario) {
    try {
      return catalog.simulator(scenario).run(scenario);
    } catch (NoSolutionException e) {
      throw new NoSolutionException(scenario.source() + ": " + e.getMessage());
    }
  }

  /**
   * The scenario's rows, with each variable's own baseline beside it, since scenarios may be
   * calibrated differently.
   */
  private static Table labelled(String name, Results results) {
    Table table = HorizonCheck.mainTable(results);
    List<Column> columns =
        new ArrayList<>(
            List.of(Column.texts("scenario", "Scenario", Collections.nCopies(table.rows(), name))));
    columns.addAll(table.columns());
    Optional.ofNullable(results.tables().get("baseline"))
        .ifPresent(
            baseline ->
                baseline.columns().stream()
                    .skip(1)
                    .forEach(
                        column ->
                            columns.add(
                                Column.reals(
                                    column.name() + ":baseline",
                                    column.label() + " in the baseline",
                                    column.unit(),
                                    column.numbers()))));
    return new Table(columns);
  }

  private static Report report(Map<String, Results> solved) {
    List<Map<String, String>> indicators =
        solved.values().stream().map(Results::indicators).toList();
    List<List<String>> rows =
        indicators.stream()
            .flatMap(each -> each.keySet().stream())
            .distinct()
            .map(
                label ->
                    Stream.concat(
                            Stream.of(label),
                            indicators.stream().map(each -> each.getOrDefault(label, "")))
                        .toList())
            .toList();
    List<Report.Section> sections =
        new ArrayList<>(
            List.of(
                new Report.Notes(
                    "Scenarios",
                    solved.entrySet().stream()
                        .map(each -> each.getKey() + ": " + each.getValue().title())
                        .toList()),
                new Report.Grid(
                    "Each against its own baseline",
                    Stream.concat(Stream.of(""), solved.keySet().stream()).toList(),
                    rows)));
    // Charts merge where they show the same thing at the same points.
    Map<Chart, List<Report.Series>> merged = new LinkedHashMap<>();
    solved.forEach(
        (name, results) ->
            results
                .comparisonCharts()
                .forEach(
                    chart ->
                        merged
                            .computeIfAbsent(chart.with(List.of()), empty -> new ArrayList<>())
                            .add(new Report.Series(name, chart.series().get(0).values()))));
    merged.forEach((chart, series) -> sections.add(chart.with(series)));
    return new Report("Comparison of " + solved.size() + " scenarios", sections)
        .opening(lead(rows, List.copyOf(solved.keySet())));
  }
}
