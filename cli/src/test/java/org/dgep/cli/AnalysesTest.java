package org.dgep.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dgep.api.Dgep;
import org.dgep.api.Solved;
import org.dgep.results.Table;
import org.dgep.results.read.ArrowReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysesTest {
  @TempDir Path folder;

  @Test
  void aReformSplitsIntoTheReferenceParts() {
    Solved solved =
        Dgep.load("green-tax-reform").set("shocks.oil_price", 8).decompose(List.of("gdp@2050:pct"));
    Map.of(
            "start", 0.0,
            "carbon.tax", -2.947969,
            "carbon.recycling.employer_ssc", 0.471284,
            "carbon.recycling.itc", 2.253631,
            "shocks.oil_price", -1.030681,
            "residual", 0.0,
            "total", -1.253735)
        .forEach(
            (part, expected) ->
                assertEquals(expected, solved.contribution("gdp@2050:pct", part), 1e-5, part));
  }

  @ParameterizedTest
  @CsvSource({"emission-cap, 2030", "net-zero-payroll, 2040"})
  void aCapAndADebtTargetLeaveNoResidual(String name, int year) {
    String output = "gdp@" + year + ":pct";
    Solved solved =
        Dgep.load(name)
            .set("horizon", 110)
            .set("debt", Map.of("target", 70, "year", 2050))
            .decompose(List.of(output, "welfare_pct"));
    assertEquals(0, solved.contribution(output, "residual"), 1e-6);
    assertEquals(0, solved.contribution("welfare_pct", "residual"), 1e-6);
    assertTrue(solved.contribution(output, "carbon.tax") < -0.1);
    assertTrue(Math.abs(solved.contribution("welfare_pct", "debt.target")) > 0.01);
  }

  @Test
  void aProductSplitsEvenlyAndItsEndMovesWithIt() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("product.mod"),
            """
            var y; varexo a b; model; y = 0.5*y(+1) + a*b; end;
            initval; a = 1; b = 1; end; steady; endval; a = 3; b = 2; end; steady; simul(periods=3);""");
    Ran.dgep("decompose", file, "--of", "y@1", "--out", folder.resolve("out")).succeeded();
    assertArrayEquals(
        new double[] {2, 6, 4, 0, 12},
        ArrowReader.read(folder.resolve("out/decomposition.arrow"))
            .column("contribution")
            .numbers(),
        1e-9);
  }

  @Test
  void sensitivitiesAreWrittenBesideARunsFiles() throws IOException {
    Ran.dgep(
            "sensitivity",
            "dice",
            "--of",
            "scc@1..2",
            "--by",
            "climate_sensitivity",
            "--out",
            folder)
        .succeeded();
    Table table = ArrowReader.read(folder.resolve("sensitivities.arrow"));
    assertEquals(List.of("scc@1", "scc@2"), table.column("output").texts());
    assertEquals(12.13139, table.column("derivative").numbers()[0], 1e-5);
    assertTrue(Files.exists(folder.resolve("marginals.csv")));
    Ran.dgep("sensitivity", "renewable-quota", "--of", "co2", "--out", folder)
        .failed(2, "no exact derivatives");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dice", "best-debt-mix"})
  @Tag("slow")
  void ipoptReachesTheSameOptimum(String name) throws IOException {
    Ran ipopt = Ran.dgep("run", name, "--solver", "ipopt", "--out", folder.resolve("ipopt"));
    Ran.assumeInstalled(ipopt.status() != 2, "Ipopt");
    ipopt.succeeded();
    Ran.dgep("run", name, "--out", folder.resolve("own")).succeeded();
    assertArrayEquals(
        ArrowReader.read(folder.resolve("own/optimum.arrow")).column("value").numbers(),
        ArrowReader.read(folder.resolve("ipopt/optimum.arrow")).column("value").numbers(),
        1e-6);
  }

  @Test
  void theOptimalScenarioFindsItsFilesFromAnyFolder() throws IOException {
    Files.writeString(folder.resolve("oil.csv"), "year,value\n2010,7\n2020,9\n");
    Path file =
        Files.writeString(
            folder.resolve("best.toml"),
            """
            title = 'A "quoted" title \\ with é'
            horizon = 110
            shocks.oil_price = "oil.csv"
            [optimise]
            maximise = "gdp@2030"
            choose."carbon.tax" = { max = 90 }
            limits."co2@2030" = { max = 60 }""");
    Ran.dgep("run", file, "--out", folder.resolve("out")).succeeded();
    Solved again = Dgep.load(folder.resolve("out/optimal.toml").toString()).solve();
    assertEquals(60, again.value("co2@2030"), 1e-7);
    assertEquals(9, again.value("oil_price@2030"));
  }
}
