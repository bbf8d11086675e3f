package org.dgep.benchmarks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves the same files with the packaged program and with Dynare. */
@Tag("slow")
class DynareIT {
  private static final Path ROOT = Path.of("..").toAbsolutePath();
  private static final String WRITE_LEVELS =
      """
      f = fopen('answer.txt', 'w'); fprintf(f, '%d 1 0\\n', oo_.deterministic_simulation.status);
      for [v, k] = rmfield(levels, 'trend'), fprintf(f, '%s', k); fprintf(f, ' %.17g', v); fprintf(f, '\\n'); end; fclose(f);""";

  @TempDir Path folder;

  @BeforeEach
  void needsDynare() {
    assumeTrue(
        System.getenv("DGEP_ALL_TESTS") != null
            || Measured.run(folder, 60, List.of("which", "dynare-preprocessor", "octave-cli"))
                .succeeded(),
        "Dynare is not installed");
  }

  @Test
  void ourOwnModelsAgree() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/models"))) {
      List<Path> models =
          Stream.concat(files, Stream.of(ROOT.resolve("examples/growth.mod"))).toList();
      assertEquals(models.size(), Agreement.count(models, folder).matched());
    }
  }

  @Test
  void whatFollowsTheLastSolveAgrees() throws IOException {
    Path file = Path.of("src/test/resources/afterwards.mod").toAbsolutePath();
    DgepProcess dgep = new DgepProcess(ROOT, folder);
    assertTrue(dgep.solve(List.of(file.toString())).succeeded());
    Dynare dynare = new Dynare(file, List.of(), folder);
    Measured run =
        dynare.runUnchanged(
            "levels = struct('trend', 1, 'q', oo_.endo_simul(1, :), 'h', oo_.endo_simul(2, :));"
                + WRITE_LEVELS);
    Dynare.Answer answer = dynare.answer().orElseThrow(() -> new AssertionError(run.output()));
    assertEquals(2, answer.paths().size());
    assertEquals(0, answer.distance(dgep.paths()), 1e-7);
  }

  /**
   * Between them they use every closure: a cap, a target, fixed spending, a surprise, and
   * investment at zero.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "carbon = { tax = 17, recycling = { lump_sum = 1 } }",
        "model = 'country'\nhorizon = 120\ncarbon.cap = { 2026 = 'baseline', 2050 = 0 }",
        "model = 'economy'\nhorizon = 80\ncarbon.cap = { 2026 = 'baseline', 2050 = 0 }\ndebt = { measures = { 2027 = 1 }, instrument = 'vat' }",
        "horizon = 150\ncarbon.cap = { 2010 = 66, 2030 = 60 }\nshocks.wind_itc = { 2010 = -0.9, 2014 = -0.9, 2015 = 0.005 }",
        """
      horizon = 150
      carbon.target = { year = 2020, emissions = 62.6 }
      [[surprise]]
      year = 2012
      public.spending = 'fixed'
      debt = { target = 70, year = 2040, instrument = 'vat' }
      [[surprise]]
      year = 2015
      carbon.tax = { 2016 = 20, 2020 = 40 }
      shocks.interest_tax = 0.18
      """
      })
  void anExportedScenarioGivesTheSamePaths(String toml) throws IOException {
    Files.writeString(folder.resolve("s.toml"), toml);
    DgepProcess dgep = new DgepProcess(ROOT, folder);
    assertTrue(dgep.run(List.of("export", "s.toml", "--to", "exported.mod")).succeeded());
    assertTrue(dgep.solve(List.of("exported.mod")).succeeded());
    double[] reread = dgep.paths().column("employment").numbers();
    assertTrue(dgep.solve(List.of("s.toml")).succeeded());
    double[] direct = dgep.paths().column("employment").numbers();
    assertArrayEquals(direct, Arrays.copyOfRange(reread, 1, reread.length - 1), 1e-9);

    Dynare dynare = new Dynare(folder.resolve("exported.mod"), List.of(), folder);
    Measured run = dynare.runUnchanged(WRITE_LEVELS);
    Dynare.Answer answer = dynare.answer().orElseThrow(() -> new AssertionError(run.output()));
    assertTrue(answer.paths().size() > 50);
    assertEquals(0, answer.distance(dgep.paths()), 1e-7);
  }
}
