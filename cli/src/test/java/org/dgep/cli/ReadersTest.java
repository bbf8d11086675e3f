package org.dgep.cli;

import static org.dgep.cli.Ran.dgep;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens the output with the programs that users open it with. */
class ReadersTest {
  private static final String PYTHON = System.getenv().getOrDefault("DGEP_PYTHON", "python3");

  /** Points at the first chart's left edge, and then notes what the page shows. */
  private static final String PROBE =
      """
      <script>setTimeout(() => {
        const plot = document.querySelector('.u-over'), box = plot.getBoundingClientRect();
        for (const type of ['mouseenter', 'mousemove'])
          plot.dispatchEvent(new MouseEvent(type, {clientX: box.left + 1, clientY: box.top + 20, movementX: 1}));
        setTimeout(() => document.body.dataset.seen = [document.querySelectorAll('canvas').length,
          document.querySelectorAll('img').length, performance.getEntriesByType('resource').length,
          document.querySelector('.u-legend').textContent].join('|'), 100);
      }, 100)</script>""";

  @TempDir Path folder;

  private static Ran process(Object... command) {
    return Ran.process(new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList()));
  }

  @Test
  void pyarrowAndPandasFindTheCsvsValuesAndTheUnits() {
    Ran.assumeInstalled(
        process(PYTHON, "-c", "import pyarrow, pandas").status() == 0, "pyarrow or pandas");
    dgep("run", "co2-tax", "--out", folder).succeeded();
    dgep("run", "carbon-leakage", "--out", folder.resolve("static")).succeeded();
    dgep("study", "abatement-cost", "--out", folder.resolve("study")).succeeded();
    List<String> fields =
        process(
                PYTHON,
                "src/test/python/same_as_csv.py",
                folder.resolve("paths.arrow"),
                folder.resolve("baseline.arrow"),
                folder.resolve("static/results.arrow"),
                folder.resolve("study/runs.arrow"))
            .succeeded()
            .out()
            .lines()
            .toList();
    assertTrue(
        fields.containsAll(
            List.of(
                "year|int64|",
                "gdp|double|bn EUR of 2008",
                "co2|double|Mt",
                "carbon_tax|double|EUR/t")),
        fields.toString());
    assertTrue(
        process(PYTHON, "../examples/read_results.py", folder)
            .succeeded()
            .out()
            .matches("(?s).*-0.836 +-13.048.*62.52 Mt.*"));
  }

  @Test
  void chromiumDrawsTheChartsOfflineAndATitleStaysText() throws IOException {
    Ran.assumeInstalled(process("chromium", "--version").status() == 0, "Chromium");
    dgep(
            "run",
            "co2-tax",
            "--out",
            folder,
            "--set",
            "title='</title></script><img src=x> & <b>bold</b>'")
        .succeeded();
    Path page =
        Files.writeString(
            folder.resolve("probe.html"), Files.readString(folder.resolve("report.html")) + PROBE);
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=3000",
                "--window-size=1200,2400",
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    String dom = Ran.process(new ProcessBuilder(command)).succeeded().out();
    assertTrue(
        dom.contains(
            "<h1>&lt;/title&gt;&lt;/script&gt;&lt;img src=x&gt; &amp; &lt;b&gt;bold&lt;/b&gt;</h1>"));
    assertTrue(
        dom.contains("data-seen=\"8|0|0|Year2008CO2 emissions-12.3"),
        dom.lines().filter(line -> line.contains("<body")).toList().toString());
  }
}
