package org.dgep.cli;

import static org.dgep.cli.Ran.dgep;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dgep.catalog.Build;
import org.dgep.catalog.Catalog;
import org.dgep.cge.world.WorldSimulator;
import org.dgep.core.DgepSimulator;
import org.dgep.model.InputException;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.read.ArrowReader;
import org.dgep.results.write.OutputFolder;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;
import org.dgep.study.StudyRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study reuses a batch only if solving it again would give the same rows. */
class StoredBatchesTest {
  private static final String MODEL =
      "var y; parameters a b;\na = 1;\n%s\nmodel; y = a*b; end;\nsimul(periods=3);\n";
  private static final String INCLUDING = "@#include \"b.inc\"";
  private static final String LOADING = "load_params_and_steady_state('b.txt');";

  /** The folders that the first release names for the two studies. */
  private static final String FIRST_INCLUDING = "v1-24316bfc528f916f";

  private static final String FIRST_LOADING = "v1-ac76360c59c26797";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path study(String source) throws IOException {
    write("m.mod", MODEL.formatted(source));
    write("b.inc", "b = 10;\n");
    write("b.txt", "b 10\n");
    return write("s.toml", "scenario = 'm.mod'\noutputs = ['y@1']\nvary.a = [1, 2]\n");
  }

  private double[] results(String column) throws IOException {
    return ArrowReader.read(folder.resolve("runs.arrow")).column(column).numbers();
  }

  private void storeFirstFormat(Path out, String name, int run, double y) throws IOException {
    try (OutputFolder batches = new OutputFolder(out.resolve("batches").resolve(name))) {
      batches.arrow(
          "00000" + run,
          List.of(
              new Table(
                  List.of(
                      Column.counting("run", "Run", run, 1),
                      Column.texts("status", "Status", List.of("solved")),
                      Column.reals("a", "a", "", new double[] {run}),
                      Column.reals("y@1", "y@1", "", new double[] {y}),
                      Column.reals("y@1:pct", "y@1:pct", "", new double[] {Double.NaN}),
                      Column.texts("reason", "Why the run failed", List.of(""))))));
      batches.commit();
    }
  }

  @Test
  void aFileThatTheModelLoadsOrIncludesCounts() throws IOException {
    for (String source : List.of(INCLUDING, LOADING)) {
      Object[] command = {"study", study(source), "--out", folder};
      dgep(command).succeeded();
      assertTrue(dgep(command).succeeded().err().contains("Resuming: 2 of 2"));
      write("b.inc", "b = 30;\n");
      write("b.txt", "b 30\n");
      dgep("study", command[1], "--out", folder, "--merge").failed(2, "2 of 2 batches are missing");
      dgep(command).succeeded();
      assertArrayEquals(new double[] {30, 60}, results("y@1"), 1e-9);
    }
  }

  @Test
  void aFileThatAVariedModelIncludesCountsEvenWhileItIsBroken() throws IOException {
    dgep("init", folder).succeeded();
    Path study =
        write(
            "s.toml",
            "outputs = ['wind@2020']\nvary.model = ['dgep', '%s']"
                .formatted(folder.resolve("model/dgep.mod")));
    String text = Files.readString(folder.resolve("model/production.mod"));
    write("model/production.mod", text + "\nvar ;;(");
    dgep("study", study, "--out", folder).succeeded();
    assertTrue(Double.isNaN(results("wind@2020")[1]));
    write("model/production.mod", text);
    dgep("study", study, "--out", folder).succeeded();
    assertEquals(results("wind@2020")[0], results("wind@2020")[1]);
    write("model/production.mod", text.replace("/wind_capital0", "^2/wind_capital0^2"));
    dgep("study", study, "--out", folder).succeeded();
    assertTrue(Math.abs(results("wind@2020")[0] - results("wind@2020")[1]) > 0.01);
  }

  @Test
  void aFileChangedWhileItRunsStopsItAndSpoilsNoBatch() throws IOException {
    Path tax = write("tax.csv", "year,value\n2010,10\n");
    write("tax.toml", "carbon.tax = 'tax.csv'");
    Path study =
        write(
            "s.toml",
            "scenario = 'tax.toml'\noutputs = ['carbon_tax@2020']\nvary.'shocks.vat' = [0.2, 0.21]");
    StudyRunner runner =
        new StudyRunner(
            new Catalog(SolverOptions.DEFAULT).study(Scenario.read(study)), folder, warning -> {});
    FileTime saved = Files.getLastModifiedTime(tax);
    Runnable edit =
        () ->
            assertDoesNotThrow(
                () -> Files.setLastModifiedTime(write("tax.csv", "year,value\n2010,20\n"), saved));
    String message =
        assertThrows(InputException.class, () -> runner.run(List.of(0, 1), 1, edit)).getMessage();
    assertTrue(message.contains("tax.csv changed while"), message);
    write("tax.csv", "year,value\n2010,10\n");
    assertTrue(
        dgep("study", study, "--out", folder).succeeded().err().contains("Resuming: 1 of 2"));
    assertArrayEquals(new double[] {10, 10}, results("carbon_tax@2020"), 1e-9);
  }

  @Test
  void theFirstReleasesShardsMergeWithAWarning() throws IOException {
    Path study = study(INCLUDING);
    // The last digits show that these rows are taken, and not those of the check.
    storeFirstFormat(folder, FIRST_INCLUDING, 1, 10 + 1e-11);
    storeFirstFormat(folder.resolve("other"), FIRST_INCLUDING, 2, 20 + 1e-11);
    Ran ran = dgep("study", study, "--out", folder, "--merge", folder.resolve("other")).succeeded();
    assertTrue(ran.err().contains("2 batches are from an earlier release"), ran.err());
    assertArrayEquals(new double[] {10 + 1e-11, 20 + 1e-11}, results("y@1"));
  }

  @Test
  void butAreSolvedAgainIfOneRunNowDiffers() throws IOException {
    Path study = study(INCLUDING);
    storeFirstFormat(folder, FIRST_INCLUDING, 1, 10 + 1e-11);
    storeFirstFormat(folder, FIRST_INCLUDING, 2, 20.001);
    Ran ran = dgep("study", study, "--out", folder, "--merge").succeeded();
    assertTrue(ran.err().contains("run 2 now gives another y@1"), ran.err());
    assertArrayEquals(new double[] {10, 20}, results("y@1"), 1e-13);
  }

  @Test
  void orIfAFileThatTheyReadHasChanged() throws IOException {
    Path study = study(LOADING);
    storeFirstFormat(folder, FIRST_LOADING, 1, 30);
    Ran ran = dgep("study", study, "--out", folder).succeeded();
    assertTrue(ran.err().contains("run 1 now gives another y@1"), ran.err());
    assertFalse(ran.err().contains("Resuming"));
    assertArrayEquals(new double[] {10, 20}, results("y@1"), 1e-13);
  }

  @Test
  void onceAdoptedTheyBelongToThoseInputs() throws IOException {
    Path study = study(LOADING);
    storeFirstFormat(folder, "v2-0123456789abcdef", 1, 10 + 1e-11);
    Ran ran = dgep("study", study, "--out", folder).succeeded();
    assertTrue(ran.err().contains("cannot be told from these batches"), ran.err());
    assertArrayEquals(new double[] {10 + 1e-11, 20}, results("y@1"), 1e-13);
    // Too small a change for a sample to notice.
    write("b.txt", "b 10.00000001\n");
    assertFalse(dgep("study", study, "--out", folder).succeeded().err().contains("earlier"));
    assertArrayEquals(new double[] {10.00000001, 20.00000002}, results("y@1"), 1e-13);
  }

  @Test
  void anotherBuildsBatchesCountOnlyForTheSameInputs() throws IOException {
    Path study = study(INCLUDING);
    Path other = folder.resolve("other");
    dgep("study", study, "--out", other, "--shard", "1/1").succeeded();
    String name = new Catalog(SolverOptions.DEFAULT).study(Scenario.read(study)).fingerprint();
    Path batches = other.resolve("batches");
    Files.move(batches.resolve(name), batches.resolve(name.replaceFirst("\\w+$", "0")));
    Object[] merge = {"study", study, "--out", folder, "--merge", other};
    write("b.inc", "b = 10.00000001;\n");
    dgep(merge).failed(2, "has no batches of this study");
    write("b.inc", "b = 10;\n");
    assertTrue(dgep(merge).succeeded().err().contains("2 batches are from an earlier release"));
  }

  @Test
  void batchesWithOtherValuesOrOutputsAreOfAnotherStudy() throws IOException {
    Path study = study(INCLUDING);
    Path other = folder.resolve("other");
    storeFirstFormat(other, FIRST_INCLUDING, 1, 10);
    storeFirstFormat(other, FIRST_INCLUDING, 2, 20);
    for (String rest : List.of("['y@1']\nvary.a = [1, 3]", "['y@2']\nvary.a = [1, 2]")) {
      write("s.toml", "scenario = 'm.mod'\noutputs = " + rest);
      dgep("study", study, "--out", folder, "--merge", other)
          .failed(2, "has no batches of this study");
    }
  }

  @Test
  void aRunsWarningIsPassedOnOnceEvenByAMerge() throws IOException {
    Path study =
        write("s.toml", "outputs = ['co2@2020']\n[vary]\n'carbon.tax' = [5, 6]\nhorizon = [120]");
    dgep("study", study, "--out", folder, "--shard", "1/1").succeeded();
    String err = dgep("study", study, "--out", folder, "--merge").succeeded().err();
    assertEquals(
        1,
        err.lines().filter(line -> line.contains("First in run 1: A horizon of 120")).count(),
        err);
    assertFalse(err.contains("First in run 2: A horizon"), err);
    assertTrue(Files.readString(folder.resolve("report.html")).contains("A horizon of 120"));
  }

  private String identityOfJar(String equation, long built) throws IOException {
    Path jar = folder.resolve(equation.hashCode() + "-" + built + ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      ZipEntry entry = new ZipEntry("org/dgep/firms.mod");
      entry.setTime(built);
      zip.putNextEntry(entry);
      zip.write(equation.getBytes(StandardCharsets.UTF_8));
    }
    return Build.identity(List.of(jar));
  }

  @Test
  void theProgramIsKnownByItsContentsAndNotByItsDate() throws IOException {
    assertEquals(identityOfJar("y = 1;", 1L << 40), identityOfJar("y = 1;", 1L << 41));
    assertNotEquals(identityOfJar("y = 1;", 1L << 40), identityOfJar("y = 2;", 1L << 40));
    String own = Build.identity(DgepSimulator.class);
    for (String part :
        List.of("model/firms.mod=", "portugal.csv=", "version.txt=", "Newton.class=")) {
      assertTrue(own.contains(part), part);
    }
    assertTrue(Build.identity(WorldSimulator.class).contains("WorldEconomy.class="));
  }
}
