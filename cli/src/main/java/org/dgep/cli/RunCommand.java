package org.dgep.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgep.catalog.Catalog;
import org.dgep.catalog.HorizonCheck;
import org.dgep.catalog.RunFolder;
import org.dgep.model.InputException;
import org.dgep.results.folder.ResultFolder;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.SolverOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Solve a scenario or a Dynare file, and write its results and report.")
final class RunCommand extends BaseCommand {
  private static final int MAX_REPEAT = 100_000;

  @Parameters(
      paramLabel = "INPUT",
      description = "A bundled scenario's name, a .toml or a .mod file.")
  String input = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder (default out/NAME).")
  @Nullable Path out;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Solve N times from the same cold guess, for timing.")
  int repeat = 1;

  @Option(
      names = "--check-horizon",
      description = "Also solve with twice the horizon, and report the largest change.")
  boolean checkHorizon;

  @Mixin ScenarioFlags changes = new ScenarioFlags();
  @Mixin FormatFlags formats = new FormatFlags();
  @Mixin SolverFlags solver = new SolverFlags();

  @Override
  void execute() throws IOException {
    if (repeat < 1 || repeat > MAX_REPEAT) {
      throw new InputException("--repeat must be from 1 to " + MAX_REPEAT);
    }
    Scenario scenario = changes.load(input);
    SolverOptions options = solver.options(repeat, err());
    Catalog catalog = new Catalog(options);
    Simulator simulator = catalog.simulator(scenario);
    Path path = outputFolder(out, scenario.name());
    RunFolder folder =
        new RunFolder(
            new ResultFolder(path, catalog.inputFiles(scenario), this::warn),
            options,
            formats.chosen());
    Results results = folder.recordingFailure(scenario, () -> simulator.run(scenario));
    Optional<HorizonCheck> check =
        checkHorizon
            ? Optional.of(
                folder.recordingFailure(
                    scenario, () -> HorizonCheck.of(simulator, scenario, results)))
            : Optional.empty();
    List<String> checks = check.map(HorizonCheck::describe).stream().toList();
    folder.writeSuccess(results, checks, check.map(HorizonCheck::asJson).orElse(Map.of()));
    results.warnings().forEach(this::warn);
    List<String> notes = new ArrayList<>(List.of(results.effort().describe()));
    notes.addAll(checks);
    notes.addAll(simulator.provenance(scenario));
    notes.add("Results and report.html are in " + path);
    out()
        .print(
            new Report(results.title(), List.of(results.headline(), new Report.Notes("", notes)))
                .toText());
  }
}
