package org.dgep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.study.response.Decomposition;
import org.dgep.study.response.Sensitivities;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The commands that solve one input. */
final class RunCommands {
  private static final int MAX_REPEAT = 100_000;

  private RunCommands() {}

  @Command(description = "Solve a scenario or a Dynare file, and write its results and report.")
  static final class Run extends SolveCommand {
    @Option(
        names = "--repeat",
        paramLabel = "N",
        description = "Solve N times from the same cold guess, for timing.")
    int repeat = 1;

    @Option(
        names = "--check-horizon",
        description = "Also solve with twice the horizon, and report the largest change.")
    boolean checkHorizon;

    /**
     * The commonest command lines, without the parser, whose start is a sixth of a small run. Empty
     * for any other.
     */
    static Optional<Run> plain(String... arguments) {
      if (arguments.length < 2 || !arguments[0].equals("run") || arguments[1].startsWith("-")) {
        return Optional.empty();
      }
      Run run = new Run();
      run.input = arguments[1];
      for (int k = 2; k < arguments.length; k++) {
        String flag = arguments[k];
        boolean hasValue = k + 1 < arguments.length && !arguments[k + 1].startsWith("-");
        if (flag.equals("--out")
            && hasValue
            && run.out == null
            && arguments[k + 1].matches("[\\w./-]+")) {
          run.out = Path.of(arguments[++k]);
        } else if (flag.equals("--set") && hasValue) {
          run.changes.assignments.add(arguments[++k]);
        } else if (flag.matches("-D\\w+=\\w+")) {
          run.changes.macros.put(
              flag.substring(2, flag.indexOf('=')), flag.substring(flag.indexOf('=') + 1));
        } else {
          return Optional.empty();
        }
      }
      return Optional.of(run);
    }

    @Override
    Results solve(Simulator simulator, Scenario scenario) {
      return simulator.run(scenario);
    }

    @Override
    int repeat() {
      if (repeat < 1 || repeat > MAX_REPEAT) {
        throw new InputException("--repeat must be from 1 to " + MAX_REPEAT);
      }
      return repeat;
    }

    @Override
    boolean checksHorizon() {
      return checkHorizon;
    }
  }

  @Command(
      description = "Solve, and give the exact derivatives of outputs by parameters and paths.")
  static final class Sensitivity extends SolveCommand {
    @Option(
        names = "--of",
        paramLabel = "OUTPUT",
        required = true,
        description = "An output, such as gdp@2050:pct.")
    List<String> outputs = new ArrayList<>();

    @Option(
        names = "--by",
        paramLabel = "KEY",
        description =
            "A key, such as parameters.sigma or carbon.tax@2020..2025 (default: every parameter).")
    List<String> keys = new ArrayList<>();

    @Override
    Results solve(Simulator simulator, Scenario scenario) {
      return Sensitivities.of(simulator, scenario, outputs, keys);
    }
  }

  @Command(description = "Solve, and split the change in outputs among the parts of the policy.")
  static final class Decompose extends SolveCommand {
    @Option(
        names = "--of",
        paramLabel = "OUTPUT",
        required = true,
        description = "An output, such as gdp@2050:pct.")
    List<String> outputs = new ArrayList<>();

    @Override
    Results solve(Simulator simulator, Scenario scenario) {
      return Decomposition.of(simulator, scenario, outputs);
    }
  }
}
