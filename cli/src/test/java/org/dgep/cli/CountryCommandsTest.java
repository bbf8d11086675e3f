package org.dgep.cli;

import static org.dgep.cli.Ran.dgep;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dgep.api.Dgep;
import org.dgep.results.read.ArrowReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountryCommandsTest {
  @TempDir Path folder;

  @Test
  void onePolicyIsComparedAcrossCountries() throws IOException {
    Ran ran = dgep("compare", "net-zero", "--data", "germany,poland", "--out", folder).succeeded();
    assertTrue(
        ran.out()
            .matches(
                "(?s).*germany +poland.*GDP in 2050, % change +-1\\.6\\d+ +-4\\.8.*poland-2024.csv that are assumed.*"),
        ran.out());
    String listed =
        dgep("compare", "net-zero", "--set", "data=['germany', 'poland']", "--out", folder)
            .succeeded()
            .out();
    assertEquals(ran.out(), listed);
    assertEquals(1000, ArrowReader.read(folder.resolve("comparison.arrow")).rows());
  }

  @Test
  void theCopiesRunAndAnEditedRowCounts() throws IOException {
    assertTrue(dgep("list").succeeded().out().contains("slovakia-2024.csv"));
    dgep("init", folder).succeeded();
    String scenario = folder.resolve("scenarios/net-zero.toml").toString();
    assertEquals(
        Dgep.load("net-zero").solve().value("gdp@2040"),
        Dgep.load(scenario).solve().value("gdp@2040"));
    Path data = folder.resolve("data/countries/portugal-2024.csv");
    Files.writeString(data, Files.readString(data) + "backstop_price,,321,EUR/t,assumed,A test\n");
    assertEquals(321, Dgep.load(scenario).solve().value("carbon_tax@2050"), 1e-6);
  }

  @Test
  void aStudyVariesTheCountryAndTheBaseline() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("s.toml"),
            "scenario = 'net-zero'\noutputs = ['gdp@2025']\n[vary]\ndata = ['italy', 'spain']\n'baseline.growth' = [0.01, 0.02]");
    assertTrue(
        dgep("study", study, "--out", folder).succeeded().out().contains("that are assumed"));
    double[] gdp = ArrowReader.read(folder.resolve("runs.arrow")).column("gdp@2025").numbers();
    assertEquals(1.02 / 1.01, gdp[1] / gdp[0], 1e-3);
    assertTrue(gdp[0] > 1.3 * gdp[2]);
  }

  @ParameterizedTest
  @CsvSource({
    "calibrate,Backed out to fit",
    "steady,as many as a unique stable path needs",
    "check,The scenario is valid"
  })
  void theOtherCommandsWork(String command, String phrase) {
    assertTrue(dgep(command, "ageing-consolidation").succeeded().out().contains(phrase));
  }
}
