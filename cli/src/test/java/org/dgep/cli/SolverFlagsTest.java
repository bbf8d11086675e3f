package org.dgep.cli;

import static org.dgep.cli.Ran.dgep;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolverFlagsTest {
  @TempDir Path folder;

  private double recorded(String key) throws IOException {
    Matcher number =
        Pattern.compile('"' + key + "\\W+([-+.\\deE]+)")
            .matcher(Files.readString(folder.resolve("run.json")));
    assertTrue(number.find(), key);
    return Double.parseDouble(number.group(1));
  }

  @Test
  void aLooserToleranceStopsSoonerAndIsRecorded() throws IOException {
    dgep("run", "co2-tax", "--out", folder, "--tolerance", "1e-3").succeeded();
    double iterations = recorded("iterations");
    assertEquals(1e-3, recorded("tolerance"));
    assertTrue(recorded("max_residual") <= 1e-3 && recorded("max_residual") > 1e-13);

    dgep("run", "co2-tax", "--out", folder, "--tolerance", "1e-13").succeeded();
    assertTrue(recorded("max_residual") <= 1e-13);
    assertTrue(recorded("iterations") > iterations);
  }

  @Test
  void aToleranceThatMeansNothingIsRefused() {
    for (String tolerance : new String[] {"0", "1", "NaN"}) {
      Ran ran = dgep("run", "co2-tax", "--out", folder, "--tolerance", tolerance);
      assertEquals(2, ran.status());
      assertTrue(ran.err().contains("from 1e-15 to 0.01"), ran.err());
    }
  }

  @Test
  void theTraceNamesTheWorstEquationOfEachIteration() throws IOException {
    assertFalse(dgep("run", "co2-tax", "--out", folder).succeeded().err().contains("residual"));
    String trace = dgep("run", "co2-tax", "--out", folder, "--trace").succeeded().err();
    assertTrue(
        trace.lines().filter(line -> line.matches(".*residual .* year 2\\d{3} +\".+\".*")).count()
            >= recorded("iterations"),
        trace);
  }
}
