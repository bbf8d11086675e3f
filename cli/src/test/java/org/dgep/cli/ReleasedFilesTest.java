package org.dgep.cli;

import static org.dgep.cli.Ran.dgep;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dgep.api.Dgep;
import org.dgep.api.Solved;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.read.ArrowReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored with each release: made by that release, and never edited. */
class ReleasedFilesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final Path FIRST = RELEASED.resolve("1");

  @TempDir Path folder;

  private static void assertSameTable(Path expected, Path actual) throws IOException {
    Table found = ArrowReader.read(actual);
    for (Column column : ArrowReader.read(expected).columns()) {
      Column other = found.column(column.name());
      if (column.type() == Column.Type.TEXT) {
        assertEquals(column.texts(), other.texts());
        continue;
      }
      assertEquals(column.numbers().length, other.numbers().length);
      for (int row = 0; row < column.numbers().length; row++) {
        double value = column.numbers()[row];
        assertEquals(
            value,
            other.numbers()[row],
            Double.isNaN(value) ? 0 : 1e-8 * Math.max(1, Math.abs(value)),
            column.name() + " in row " + row);
      }
    }
  }

  private Path copy(Path release, String name) throws IOException {
    try (Stream<Path> files = Files.walk(release.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(release.relativize(file).toString()));
      }
    }
    return folder.resolve(name);
  }

  @Test
  void theCopiedModelTextAndScenariosGiveTheSameNumbers() throws IOException {
    Map<String, Solved> solved = new HashMap<>();
    List<String> lines = Files.readAllLines(FIRST.resolve("values.csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      Solved result =
          solved.computeIfAbsent(
              cells[0],
              name -> Dgep.load(FIRST.resolve("init/scenarios/" + name).toString()).solve());
      assertEquals(1, result.value(cells[1]) / Double.parseDouble(cells[2]), 1e-8, line);
    }
    assertEquals(20, solved.size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "border-adjustment",
        "carbon-leakage",
        "coal-phase-out",
        "power-carbon-tax",
        "renewable-quota"
      })
  void soDoTheStaticScenarios(String name) throws IOException {
    dgep("run", FIRST.resolve("init/scenarios/" + name + ".toml"), "--out", folder).succeeded();
    assertSameTable(FIRST.resolve("static/" + name + ".arrow"), folder.resolve("results.arrow"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void aRunsOutputOpensAndIsReplacedWithAllItsKeys(String number) throws IOException {
    Path release = RELEASED.resolve(number);
    Path run = copy(release, "run");
    dgep("run", release.resolve("short.toml"), "--out", run).succeeded();
    for (String table : List.of("paths", "baseline")) {
      assertSameTable(release.resolve("run/" + table + ".arrow"), run.resolve(table + ".arrow"));
      assertTrue(
          Files.readAllLines(run.resolve(table + ".csv"))
              .get(0)
              .startsWith(Files.readAllLines(release.resolve("run/" + table + ".csv")).get(0)));
    }
    String now = Files.readString(run.resolve("run.json"));
    Pattern.compile("\"\\w+\" :")
        .matcher(Files.readString(release.resolve("run/run.json")))
        .results()
        .forEach(key -> assertTrue(now.contains(key.group()), key.group()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void shardsMergeIntoTheSameRowsAndSummary(String number) throws IOException {
    Path release = RELEASED.resolve(number);
    Path out = copy(release, "shard-1");
    Ran ran =
        dgep(
                "study",
                release.resolve("study.toml"),
                "--out",
                out,
                "--merge",
                copy(release, "shard-2"))
            .succeeded();
    assertTrue(ran.err().contains("4 batches are from an earlier release"), ran.err());
    assertSameTable(release.resolve("merged-runs.arrow"), out.resolve("runs.arrow"));
    String[] expected =
        Files.readString(release.resolve("merged-summary.csv")).strip().split("[,\n]", -1);
    String[] found = Files.readString(out.resolve("summary.csv")).strip().split("[,\n]", -1);
    assertEquals(expected.length, found.length);
    for (int k = 0; k < expected.length; k++) {
      if (!expected[k].equals(found[k])) {
        assertEquals(1, Double.parseDouble(found[k]) / Double.parseDouble(expected[k]), 1e-12);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void anUnfinishedStudyResumes(String number) throws IOException {
    Path release = RELEASED.resolve(number);
    Path out = copy(release, "shard-1");
    assertTrue(
        dgep("study", release.resolve("study.toml"), "--out", out)
            .succeeded()
            .err()
            .contains("Resuming: 2 of 4"));
    assertSameTable(release.resolve("merged-runs.arrow"), out.resolve("runs.arrow"));
  }
}
