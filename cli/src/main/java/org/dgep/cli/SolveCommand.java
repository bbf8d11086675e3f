package org.dgep.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dgep.catalog.Catalog;
import org.dgep.catalog.HorizonCheck;
import org.dgep.catalog.RunFolder;
import org.dgep.results.folder.ResultFolder;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.SolverOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that solves one input, and writes a run's files. */
abstract class SolveCommand extends BaseCommand {
  @Parameters(
      index = "0",
      paramLabel = "INPUT",
      description = "A bundled scenario's name, a .toml or a .mod file.")
  String input = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder (default out/NAME).")
  @Nullable Path out;

  @Mixin ScenarioFlags changes = new ScenarioFlags();
  @Mixin FormatFlags formats = new FormatFlags();
  @Mixin SolverFlags solver = new SolverFlags();

  abstract Results solve(Simulator simulator, Scenario scenario);

  int repeat() {
    return 1;
  }

  boolean checksHorizon() {
    return false;
  }

  @Override
  final void execute() throws IOException {
    SolverOptions options = solver.showingProgress(repeat(), err());
    Scenario scenario = changes.load(input);
    Catalog catalog = new Catalog(options);
    Simulator simulator = catalog.simulator(scenario);
    Path path = outputFolder(out, scenario.name());
    RunFolder folder =
        new RunFolder(
            new ResultFolder(path, catalog.inputFiles(scenario), this::warn),
            options,
            formats.chosen());
    Results results = folder.recordingFailure(scenario, () -> solve(simulator, scenario));
    Optional<HorizonCheck> check =
        checksHorizon()
            ? Optional.of(
                folder.recordingFailure(
                    scenario, () -> HorizonCheck.of(simulator, scenario, results)))
            : Optional.empty();
    folder.writeSuccess(results, check);
    results.warnings().forEach(this::warn);
    List<String> notes = new ArrayList<>(List.of(results.effort().describe()));
    check.map(HorizonCheck::describe).ifPresent(notes::add);
    notes.addAll(simulator.provenance(scenario));
    notes.add("Results and report.html are in " + path);
    out()
        .print(
            new Report(results.title(), results.headline())
                .with(new Report.Notes("", notes))
                .toText());
  }
}
