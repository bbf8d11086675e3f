package org.dgep.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dgep.catalog.Catalog;
import org.dgep.catalog.HorizonCheck;
import org.dgep.catalog.Registry;
import org.dgep.catalog.RunFolder;
import org.dgep.model.InputException;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Set scenarios side by side, in one table, one Arrow file and one report.")
final class CompareCommand extends BaseCommand {
  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Bundled names, .toml or .mod files.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder (default out/compare).")
  @Nullable Path out;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      split = ",",
      description = "Run each scenario on each of these data files or bundled countries.")
  List<String> data = new ArrayList<>();

  @Mixin ScenarioFlags changes = new ScenarioFlags();
  @Mixin SolverFlags solver = new SolverFlags();

  @Override
  void execute() throws IOException {
    SolverOptions options = solver.showingProgress(1, err());
    Catalog catalog = new Catalog(options);
    Path path = outputFolder(out, "compare");
    List<Scenario> scenarios =
        inputs.stream().map(changes::load).flatMap(each -> byData(each).stream()).toList();
    List<String> layouts =
        scenarios.stream().map(each -> Registry.BUILT_IN.family(each).layout()).distinct().toList();
    if (layouts.size() > 1) {
      throw new InputException(
          "compare needs inputs of one kind, and these are " + String.join(" and ", layouts));
    }
    ResultFolder folder =
        new ResultFolder(
            path,
            scenarios.stream().flatMap(each -> catalog.inputFiles(each).stream()).toList(),
            this::warn);
    Map<String, Results> solved = new LinkedHashMap<>();
    Set<String> sources = new LinkedHashSet<>();
    List<String> warnings = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      String name =
          solved.containsKey(scenario.name())
              ? scenario.name() + " (" + (solved.size() + 1) + ")"
              : scenario.name();
      Results results =
          new RunFolder(folder, options).recordingFailure(scenario, () -> solve(catalog, scenario));
      for (String warning : results.warnings()) {
        warnings.add(name + ": " + warning);
        warn(name + ": " + warning);
      }
      solved.put(name, results);
      sources.addAll(catalog.simulator(scenario).provenance(scenario));
    }
    Report report = report(solved).with(new Report.Notes("Data", List.copyOf(sources)));
    Table comparison =
        solved.entrySet().stream()
            .map(each -> labelled(each.getKey(), each.getValue()))
            .reduce(Table::followedBy)
            .orElseThrow();
    folder.replace(
        ResultFolder.Kind.COMPARISON,
        files -> {
          files.table("comparison", comparison);
          files.text(
              ResultFolder.REPORT, report.with(new Report.Notes("Warnings", warnings)).toHtml());
        });
    out()
        .print(
            report
                .with(new Report.Notes("", List.of("Results and report.html are in " + path)))
                .toText());
  }

  /** One scenario for each data file, whether --data lists them or the key 'data' does. */
  private List<Scenario> byData(Scenario scenario) {
    List<String> files =
        data.isEmpty() && scenario.values().get("data") instanceof List
            ? scenario.settings().texts("data")
            : data;
    if (files.isEmpty()) {
      return List.of(scenario);
    }
    return files.stream()
        .map(
            file -> {
              String name = file.replaceFirst(".*[/\\\\]", "").replaceFirst("\\.\\w+$", "");
              Scenario one =
                  data.isEmpty() ? scenario.replacing("data", file) : scenario.with("data", file);
              return one.named(inputs.size() == 1 ? name : scenario.name() + ", " + name);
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
    return new Report("Comparison of " + solved.size() + " scenarios", sections);
  }
}
