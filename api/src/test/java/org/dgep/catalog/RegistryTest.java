package org.dgep.catalog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgep.cge.family.StaticModel;
import org.dgep.cge.family.StaticSimulator;
import org.dgep.core.DgepSimulator;
import org.dgep.model.InputException;
import org.dgep.results.folder.ResultFolder;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.SquareSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The three recipes of docs/architecture.md, each with one registration and nothing else. */
class RegistryTest {
  private static final Registry BUILT_IN = Registry.BUILT_IN;

  @TempDir Path folder;

  private static <T> List<T> plus(List<T> items, T more) {
    return Stream.concat(items.stream(), Stream.of(more)).toList();
  }

  /** A family that only tells which file it reads. */
  private static final class Bakery extends StaticSimulator {
    Bakery(SolverOptions options) {
      super(options);
    }

    @Override
    public List<Path> inputFiles(Scenario scenario) {
      return List.of(Path.of("flour.csv"));
    }

    @Override
    protected StaticModel build(Scenario scenario) {
      throw scenario.settings().error("model", "reached the bakery");
    }
  }

  @Test
  void aFamilyIsFoundByItsNameAndListedInErrors() {
    Registry registry =
        new Registry(
            plus(BUILT_IN.families(), ModelFamily.of("bakery", "static scenarios", Bakery::new)),
            BUILT_IN.solvers(),
            BUILT_IN.formats());
    Catalog catalog = new Catalog(registry, SolverOptions.DEFAULT);
    Scenario scenario = Scenario.parse("s", "s", folder, "model = 'bakery'");
    assertEquals(List.of(Path.of("flour.csv")), catalog.inputFiles(scenario));
    String message =
        assertThrows(InputException.class, () -> catalog.simulator(scenario.with("model", "mill")))
            .getMessage();
    assertTrue(message.contains("\"bakery\""), message);
  }

  @Test
  void aSolverIsUsedAndStillVerified() {
    RootFinder idle =
        new RootFinder() {
          @Override
          public int improve(SquareSystem system, double[] x, double tolerance) {
            return 1;
          }

          @Override
          public void close() {}
        };
    Registry registry =
        new Registry(
            BUILT_IN.families(),
            plus(BUILT_IN.solvers(), new Registry.NamedSolver("idle", () -> () -> idle)),
            BUILT_IN.formats());
    Scenario scenario = Catalog.scenario("co2-tax", folder);
    DgepSimulator simulator =
        (DgepSimulator)
            new Catalog(registry, registry.solver("idle", 1e-10, 1)).simulator(scenario);
    assertThrows(NoSolutionException.class, () -> simulator.withoutRemedies().run(scenario));
  }

  @Test
  void aFormatsFileIsWrittenAndGoesWithItsRun() throws IOException {
    OutputFormat title =
        new OutputFormat(
            "title",
            "title.txt",
            "",
            (report, tables, out) -> out.write(report.title().getBytes(StandardCharsets.UTF_8)));
    Scenario scenario = Catalog.scenario("baseline", folder);
    Results results = new Catalog(SolverOptions.DEFAULT).simulator(scenario).run(scenario);
    ResultFolder out = new ResultFolder(folder, List.of(), warning -> {});
    new RunFolder(out, SolverOptions.DEFAULT, List.of(title))
        .writeSuccess(results, Optional.empty());
    assertEquals(results.title(), Files.readString(folder.resolve("title.txt")));
    new RunFolder(out, SolverOptions.DEFAULT, List.of()).writeSuccess(results, Optional.empty());
    assertFalse(Files.exists(folder.resolve("title.txt")));
  }
}
