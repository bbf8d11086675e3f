package org.dgep.cli;

import static org.dgep.cli.Ran.dgep;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dgep.api.Dgep;
import org.dgep.api.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No command writes over a file that it reads. */
class InputsAreSafeTest {
  private static final String PATH = "year,value\n2012,8\n2025,21\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private void assertRefused(Path input, Object... command) throws IOException {
    String before = Files.readString(input);
    dgep(command).failed(2, input.getFileName() + " is an input of this command");
    assertEquals(before, Files.readString(input));
    assertFalse(Files.exists(folder.resolve("report.html")));
  }

  @Test
  void runAndCompareKeepTheirPaths() throws IOException {
    Path path = write("baseline.csv", PATH);
    assertRefused(path, "run", "co2-tax", "--set", "carbon.tax=" + path, "--out", folder);
    Path scenario = write("s.toml", "[[surprise]]\nyear = 2012\ncarbon.tax = 'comparison.csv'");
    assertRefused(write("comparison.csv", PATH), "compare", "baseline", scenario, "--out", folder);
  }

  @Test
  void aStudyKeepsTheFileOfAVariedKeyAndSolvesNothingFirst() throws IOException {
    Path path = write("summary.csv", PATH);
    Path study = write("s.toml", "outputs = ['co2@2020']\nvary.'carbon.tax' = [5, '" + path + "']");
    assertRefused(path, "study", study, "--out", folder);
    assertFalse(Files.exists(folder.resolve("batches")));
  }

  @Test
  void aStudysResultsAreNotCopiedOverItsInput() throws IOException, InterruptedException {
    Path path = write("summary.csv", PATH);
    write("s.toml", "outputs = ['co2@2020']\nvary.'carbon.tax' = ['" + path + "']");
    Outcome study = Dgep.loadStudy("s.toml", folder).study(folder.resolve("out"), 1, List.of());
    String message = assertThrows(IOException.class, () -> study.write(folder)).getMessage();
    assertTrue(message.contains("summary.csv is an input"), message);
    assertEquals(PATH, Files.readString(path));
  }

  @Test
  void exportKeepsTheScenarioItsDataAndEveryIncludedFile() throws IOException {
    dgep("init", folder).succeeded();
    Path scenario = folder.resolve("scenarios/baseline.toml");
    for (String name : List.of("scenarios/baseline.toml", "data/portugal.csv", "model/firms.mod")) {
      assertRefused(folder.resolve(name), "export", scenario, "--to", folder.resolve(name));
    }
  }

  @Test
  void aFailureIsReportedThoughItCannotBeRecorded() throws IOException {
    String text = "var x; model; x^2 + 1 = 0; end; initval; x = 1; end; simul(periods=2);";
    Path included = write("failure.json", text);
    Path model = write("m.mod", "@#include \"failure.json\"\n");
    dgep("run", model, "--out", folder).failed(1, "cannot record the failure");
    assertEquals(text, Files.readString(included));
  }

  @Test
  void resultsMayLieInADataFolder() throws IOException {
    dgep("init", folder).succeeded();
    Path data = folder.resolve("data/invented-world");
    Object[] run = {"run", folder.resolve("scenarios/carbon-leakage.toml"), "--out", data};
    dgep(run).succeeded();
    dgep(run).succeeded();
    assertTrue(Files.exists(data.resolve("results.csv")));
  }

  @Test
  void initDoesNotWriteThroughADanglingLink() throws IOException {
    Files.createDirectory(folder.resolve("data"));
    Files.createSymbolicLink(folder.resolve("data/portugal.csv"), folder.resolve("unmounted.csv"));
    dgep("init", folder).failed(2, "exists already");
    assertEquals(List.of("data"), List.of(folder.toFile().list()));
  }
}
