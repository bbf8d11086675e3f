package org.dgep.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dgep.catalog.Catalog;
import org.dgep.catalog.Comparison;
import org.dgep.catalog.RunFolder;
import org.dgep.results.folder.ResultFolder;
import org.dgep.results.report.Report;
import org.dgep.scenario.Scenario;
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
  @Mixin FormatFlags formats = new FormatFlags();
  @Mixin SolverFlags solver = new SolverFlags();

  @Override
  void execute() throws IOException {
    SolverOptions options = solver.showingProgress(1, err());
    Catalog catalog = new Catalog(options);
    Path path = outputFolder(out, "compare");
    List<Scenario> scenarios =
        inputs.stream().map(changes::load).flatMap(each -> byData(each).stream()).toList();
    Comparison comparison = new Comparison(scenarios);
    ResultFolder folder =
        new ResultFolder(
            path,
            scenarios.stream().flatMap(each -> catalog.inputFiles(each).stream()).toList(),
            this::warn);
    for (Scenario scenario : scenarios) {
      new RunFolder(folder, options, List.of())
          .recordingFailure(scenario, () -> comparison.add(catalog, scenario))
          .forEach(this::warn);
    }
    comparison.write(folder, formats.chosen());
    out()
        .print(
            comparison
                .report()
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
}
