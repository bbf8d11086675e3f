package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dgep.api.Dgep;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyRowsTest {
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

  @Test
  void eachRowHasTheRootThatItsOwnGuessLeadsTo() throws IOException {
    Files.writeString(
        folder.resolve("m.mod"),
"""
var x v; parameters guess; guess = 1;
model; (x - 2)*(x - 6) = 0; v = x + 0.9*v(+1); end;
initval; x = guess; v = 20; end; simul(periods=20);
""");
    Files.writeString(
        folder.resolve("s.toml"),
"""
scenario = "m.mod"
method = "monte-carlo"
samples = 200
outputs = ["x@1"]
vary = { guess = { uniform = [0, 4.1] } }
""");
    List<String[]> rows = rows("out", 2).stream().skip(1).map(row -> row.split(",", -1)).toList();
    assertTrue(rows.stream().anyMatch(cells -> Double.parseDouble(cells[2]) > 4));
    for (String[] cells : rows) {
      // Newton's method on a parabola stays on its own side of the vertex.
      assertEquals(Double.parseDouble(cells[2]) > 4 ? 6 : 2, Double.parseDouble(cells[3]), 1e-9);
    }
  }

  @Test
  @Tag("slow")
  void aCountrysRowsHaveTheDigitsOfARunWhateverTheShards() throws IOException {
    Path scenario = folder.resolve("tax.toml");
    Files.writeString(scenario, "model = 'country'\nhorizon = 110\ncarbon.tax = 40");
    Files.writeString(
        folder.resolve("s.toml"),
"""
scenario = "tax.toml"
method = "sobol"
samples = 16
outputs = ["gdp@2035"]
[vary]
"parameters.sigma_va" = { uniform = [0.35, 0.55] }
"carbon.tax" = { uniform = [10, 80] }
""");
    List<String> whole = rows("whole", 2);
    Path out = folder.resolve("shards");
    for (String part : List.of("--shard=2/2", "--shard=1/2", "--merge")) {
      Ran.dgep("study", folder.resolve("s.toml"), "--out", out, "--threads", 1, part).succeeded();
    }
    assertEquals(whole, Files.readAllLines(out.resolve("runs.csv")));
    List<String> keys = List.of(whole.get(0).split(",", -1));
    String[] last = whole.get(whole.size() - 1).split(",", -1);
    Dgep single = Dgep.load(scenario.toString());
    for (int k = 2; k <= 3; k++) {
      single = single.set(keys.get(k), Double.parseDouble(last[k]));
    }
    assertEquals(Double.parseDouble(last[4]), single.solve().value("gdp@2035"));
  }
}
