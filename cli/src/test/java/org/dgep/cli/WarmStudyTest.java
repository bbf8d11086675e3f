package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmStudyTest {
  @TempDir Path folder;

  private List<String> rows(String out, int threads) throws IOException {
    Ran.dgep("study", folder.resolve("s.toml"), "--out", folder.resolve(out), "--threads", threads)
        .succeeded();
    return Files.readAllLines(folder.resolve(out).resolve("runs.csv"));
  }

  @Test
  void rowsAreThoseOfPlainRunsWhateverTheThreads() throws IOException {
    Files.writeString(
        folder.resolve("m.mod"),
"""
var c k; parameters alpha k0; alpha = 0.3; k0 = 0.05;
model; 1/c = 0.96*alpha*k^(alpha - 1)/c(+1); c + k = k(-1)^alpha; end;
steady_state_model; k = (0.96*alpha)^(1/(1 - alpha)); c = k^alpha - k; end;
steady; histval; k(0) = k0; end; simul(periods=60);
""");
    Files.writeString(
        folder.resolve("s.toml"),
"""
scenario = "m.mod"
method = "monte-carlo"
samples = 400
outputs = ["k@1"]
vary = { alpha = { uniform = [0.2, 0.4] }, k0 = { uniform = [0.02, 0.1] } }
""");
    List<String> rows = rows("one", 1);
    assertEquals(rows, rows("three", 3));
    assertEquals(401, rows.size());
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      double alpha = Double.parseDouble(cells[2]);
      assertEquals(
          0.96 * alpha * Math.pow(Double.parseDouble(cells[3]), alpha),
          Double.parseDouble(cells[4]),
          1e-10,
          row);
    }
  }
}
