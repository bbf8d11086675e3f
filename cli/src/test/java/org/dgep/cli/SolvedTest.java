package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.dgep.api.Dgep;
import org.dgep.api.Solved;
import org.dgep.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolvedTest {
  @TempDir Path folder;

  private String decay() throws IOException {
    return Files.writeString(
            folder.resolve("decay.mod"),
            """
            var x; varexo e; parameters rho; rho = 0.5;
            model; x = rho*x(-1) + e; end;
            shocks; var e; periods 1; values 8; end;
            simul(periods=3);
            """)
        .toString();
  }

  @Test
  void aSeriesIsACopyOfItsColumn() throws IOException {
    Solved solved = Dgep.load(decay()).set("rho", 0.25).solve();
    assertArrayEquals(new double[] {0, 1, 2, 3, 4}, solved.series("period"));
    solved.series("x")[1] = -1;
    assertArrayEquals(new double[] {0, 8, 2, 0.5, 0}, solved.series("x"), 1e-12);
    assertArrayEquals(new double[5], solved.baseline("x"));
  }

  @Test
  void aSeriesThatIsNotThereIsExplained() {
    Solved dynamic = Dgep.load("baseline").solve();
    assertTrue(
        assertThrows(InputException.class, () -> dynamic.series("consumtion"))
            .getMessage()
            .contains("Did you mean 'consumption'?"));
    Solved quota = Dgep.load("renewable-quota").solve();
    assertTrue(
        assertThrows(InputException.class, () -> quota.series("co2"))
            .getMessage()
            .contains("static model has no series"));
  }

  @Test
  void writeGivesTheCommandsFiles() throws IOException {
    Path written = folder.resolve("new/api");
    Path ran = folder.resolve("command");
    Dgep.load(decay()).set("rho", 0.25).solve().write(written);
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    assertEquals(
        0,
        Main.execute(
            nowhere, nowhere, "run", decay(), "--set", "rho=0.25", "--out", ran.toString()));
    assertEquals(Set.of(ran.toFile().list()), Set.of(written.toFile().list()));
    for (String name : List.of("paths.arrow", "paths.csv", "baseline.arrow", "baseline.csv")) {
      assertEquals(-1, Files.mismatch(ran.resolve(name), written.resolve(name)), name);
    }
    assertEquals(untimed(ran), untimed(written));
  }

  private static List<String> untimed(Path out) throws IOException {
    return Files.readAllLines(out.resolve("run.json")).stream()
        .filter(line -> !line.contains("solve_seconds"))
        .toList();
  }

  @Test
  void writeKeepsWhatTheSolveRead() throws IOException {
    String text = "year,value\n2011,12\n";
    Path input = Files.writeString(folder.resolve("paths.csv"), text);
    Solved solved = Dgep.load("co2-tax").set("carbon.tax", input.toString()).solve();
    assertTrue(
        assertThrows(IOException.class, () -> solved.write(folder))
            .getMessage()
            .contains("is an input"));
    assertEquals(text, Files.readString(input));
    assertEquals(Set.of("paths.csv"), Set.of(folder.toFile().list()));
  }
}
