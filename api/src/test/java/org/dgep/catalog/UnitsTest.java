package org.dgep.catalog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.DynareSimulator;
import org.dgep.model.InputException;
import org.dgep.model.text.TextFiles;
import org.dgep.results.Table;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every variable and equation times a constant from 1e-12 to 1e12 gives the same paths and the same
 * verdict. Each model in units.txt is headed by the verdict that it must have.
 */
class UnitsTest {
  private static final int TRIES = Integer.getInteger("units.tries", 8);

  /** The verdict is the failure's first line, or else the warnings, all without their numbers. */
  private record Outcome(String verdict, String message, Table paths) {}

  @TempDir Path folder;

  static Stream<Arguments> cases() {
    return Arrays.stream(
            TextFiles.resource(UnitsTest.class, "units.txt").orElseThrow().split("=== ", -1))
        .skip(1)
        .map(section -> section.split("\n", 2))
        .flatMap(
            parts ->
                Stream.of("newton", "klu", "ipopt")
                    .map(solver -> Arguments.of(parts[0], solver, parts[1])));
  }

  @ParameterizedTest(name = "{0}, by {1}")
  @MethodSource("cases")
  void unitsChangeNothing(String title, String solver, String text) throws IOException {
    Outcome plain = run(text, SolverOptions.DEFAULT);
    String expected = title.substring(0, title.indexOf(':'));
    assertTrue(
        expected.equals("solved") ? plain.paths() != null : plain.message().contains(expected),
        plain.message());
    Random random = new Random(title.hashCode() + solver.hashCode());
    for (int k = 0; k < (solver.equals("newton") ? TRIES : TRIES / 4); k++) {
      Rescaled rescaled = new Rescaled(text, random);
      Outcome other = run(rescaled.text, options(solver));
      assertEquals(plain.verdict(), other.verdict(), other.message() + "\n" + rescaled.text);
      if (plain.paths() != null && !expected.contains("not determined")) {
        rescaled.units.forEach(
            (name, unit) ->
                assertSame(
                    plain.paths().column(name).numbers(),
                    other.paths().column(name).numbers(),
                    unit,
                    name + " in\n" + rescaled.text));
      }
    }
  }

  /** In the models' own units every term is far above 1e-13, so less than that is rounding. */
  private static void assertSame(double[] expected, double[] actual, double unit, String what) {
    for (int t = 0; t < expected.length; t++) {
      assertEquals(
          expected[t],
          actual[t] / unit,
          1e-7 * Math.abs(expected[t]) + 1e-13,
          "period " + t + " of " + what);
    }
  }

  private static SolverOptions options(String solver) {
    try {
      return Registry.BUILT_IN.solver(solver, SolverOptions.DEFAULT.tolerance(), 1);
    } catch (InputException e) {
      if (System.getenv("DGEP_ALL_TESTS") != null) {
        throw e;
      }
      return abort(e.getMessage());
    }
  }

  private Outcome run(String text, SolverOptions options) throws IOException {
    Scenario scenario = Scenario.read(Files.writeString(folder.resolve("m.mod"), text));
    try {
      Results results = new DynareSimulator(options).run(scenario);
      return new Outcome(
          results.warnings().stream()
              .map(warning -> warning.replaceFirst("(?s)[:,.] .*", ""))
              .collect(Collectors.joining("; ")),
          results.warnings().toString(),
          results.tables().get("paths"));
    } catch (NoSolutionException e) {
      return new Outcome(
          e.getMessage().replaceFirst("(?s)(: the solver|\n).*", ""), e.getMessage(), null);
    }
  }
}
