package org.dgep.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BiFunction;
import org.dgep.catalog.Catalog;
import org.dgep.results.folder.ResultFolder;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that look at one input and write no results. */
final class InspectCommands {
  private InspectCommands() {}

  private abstract static class Inspect extends BaseCommand {
    @Mixin ScenarioFlags changes = new ScenarioFlags();
    @Mixin SolverFlags solver = new SolverFlags();

    <T> T ask(String input, BiFunction<Simulator, Scenario, T> question) {
      Scenario scenario = changes.load(input);
      return question.apply(new Catalog(solver.options(1, err())).simulator(scenario), scenario);
    }
  }

  @Command(description = "Show the calibrated parameters and stocks, beside the published ones.")
  static final class Calibrate extends Inspect {
    @Parameters(paramLabel = "INPUT", arity = "0..1")
    String input = "baseline";

    @Override
    void execute() {
      out().print(ask(input, Simulator::calibrate).toText());
    }
  }

  @Command(description = "Show the steady state or balanced growth path, with its stability roots.")
  static final class Steady extends Inspect {
    @Parameters(paramLabel = "INPUT")
    String input = "";

    @Override
    void execute() {
      out().print(ask(input, Simulator::steady).toText());
    }
  }

  @Command(description = "Diagnose a model or a scenario without solving it.")
  static final class Check extends Inspect {
    @Parameters(paramLabel = "INPUT")
    String input = "";

    @Override
    void execute() {
      out().print(ask(input, Simulator::check).toText());
    }
  }

  @Command(description = "Write the closed, calibrated model as one .mod file.")
  static final class Export extends Inspect {
    @Parameters(paramLabel = "INPUT")
    String input = "";

    @Option(
        names = "--to",
        paramLabel = "FILE.mod",
        description = "The file to write (default: standard output).")
    @Nullable Path to;

    @Override
    void execute() throws IOException {
      Scenario scenario = changes.load(input);
      Catalog catalog = new Catalog(solver.options(1, err()));
      String text = catalog.simulator(scenario).export(scenario);
      if (to == null) {
        out().print(text);
        if (out().checkError()) {
          throw new IOException("standard output did not take the whole text");
        }
        return;
      }
      String name = String.valueOf(to.getFileName());
      if (!name.matches("[A-Za-z]\\w*\\.mod")) {
        warn(
            "Dynare runs only files whose names are letters, digits and underscores, ending in .mod.");
      }
      Path folder = Objects.requireNonNullElse(to.getParent(), Path.of("."));
      new ResultFolder(folder, catalog.inputFiles(scenario), this::warn).add(name, text);
      out().println("Wrote " + to);
    }
  }
}
