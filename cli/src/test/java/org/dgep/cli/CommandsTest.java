package org.dgep.cli;

import static org.dgep.cli.Ran.dgep;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dgep.api.Dgep;
import org.dgep.api.Solved;
import org.dgep.catalog.Catalog;
import org.dgep.catalog.Registry;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.read.ArrowReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandsTest {
  @TempDir Path folder;

  private Set<String> files() {
    return Set.of(folder.toFile().list());
  }

  private Table table(String name) throws IOException {
    return ArrowReader.read(folder.resolve(name + ".arrow"));
  }

  @Test
  void runWritesItsFilesAndAFailureLeavesThemAlone() throws IOException {
    assertTrue(
        dgep("run", "co2-tax", "--out", folder, "--repeat", 2, "--check-horizon")
            .succeeded()
            .out()
            .matches("(?s).*-13\\.048.*twice the horizon \\(1000\\).*"));
    Set<String> written =
        Set.of(
            "paths.arrow",
            "paths.csv",
            "baseline.arrow",
            "baseline.csv",
            "report.html",
            "run.json");
    assertEquals(written, files());
    String run = Files.readString(folder.resolve("run.json"));
    Stream.of(
            "format_version",
            "version",
            "scenario",
            "status",
            "solver",
            "unknowns",
            "iterations",
            "max_residual",
            "solve_seconds")
        .forEach(key -> assertTrue(run.contains('"' + key + '"'), key));
    assertTrue(
        table("paths")
            .names()
            .containsAll(
                List.of(
                    ("year gdp output consumption investment wind_investment public_consumption public_investment education capital wind_capital public_capital "
                            + "human_capital public_debt foreign_debt tax_revenue carbon_revenue deficit trade_deficit debt_ratio employment co2 oil coal gas wind carbon_tax")
                        .split(" "))));

    dgep("run", "co2-tax", "--out", folder, "--set", "carbon.tax=500").failed(1, "of the shock");
    assertEquals(run, Files.readString(folder.resolve("run.json")));
    assertEquals(written.size() + 1, files().size());
    assertTrue(Files.readString(folder.resolve("failure.json")).contains("of the shock"));

    dgep("run", "renewable-quota", "--out", folder).succeeded();
    assertEquals(Set.of("results.arrow", "results.csv", "report.html", "run.json"), files());
    assertEquals(
        List.of("case", "variable", "region", "sector", "value", "benchmark", "year"),
        table("results").names());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "run co2tax|Did you mean 'co2-tax'?",
        "run absent.mod|absent.mod: no such file",
        "run co2-tax --set carbn.tax=1|Did you mean 'carbon'?",
        "run co2-tax --set carbon.tax={|not valid TOML",
        "run co2-tax --set parameters.interest_rate=0.01|not above growth",
        "run co2-tax --set horizon=-5|horizon must be",
        "run co2-tax --solver magic|newton, klu or ipopt",
        "run co2-tax -DN=3|use --set",
        "run co2-tax --frobnicate|Unknown option",
        "run renewable-quota --check-horizon|is static",
        "compare co2-tax renewable-quota|inputs of one kind",
        "study uncertainty --shard 0/2|I from 1 to N",
        "study fit-elasticity --shard 1/2|A fit chooses"
      })
  void badInputGetsStatus2AndLeavesNothing(String command, String cause) {
    dgep(Stream.concat(Arrays.stream(command.split(" ")), Stream.of("--out", folder)).toArray())
        .failed(2, cause);
    assertEquals(Set.of(), files());
  }

  @Test
  void aFaultOfDgepsOwnGetsStatus3() {
    List<Runnable> faults =
        List.of(
            () -> {
              throw new IllegalStateException("broken");
            },
            () -> {
              throw new VerifyError("broken");
            });
    for (Runnable fault : faults) {
      PrintWriter out =
          new PrintWriter(Writer.nullWriter()) {
            @Override
            public void print(String text) {
              fault.run();
            }
          };
      StringWriter err = new StringWriter();
      new Ran(Main.execute(out, new PrintWriter(err), "list"), "", err.toString())
          .failed(3, "Internal error");
    }
  }

  @Test
  void anEditedEquationTakesEffectAndAnUnbalancedOneIsCaught() throws IOException {
    dgep("init", folder).succeeded();
    dgep("init", folder).failed(2, "exists already");
    Object[] run = {"run", folder.resolve("scenarios/co2-tax.toml"), "--out", folder};
    assertTrue(dgep(run).succeeded().out().contains("-13.048"));

    Path production = folder.resolve("model/production.mod");
    String text = Files.readString(production);
    Files.writeString(
        production,
        "parameters spread; spread = 2;\n"
            + text.replace(
                "wind_use*wind_capital/wind_capital0",
                "wind_use*(wind_capital/wind_capital0)^spread"));
    dgep(run).succeeded();
    double capitalRatio =
        table("paths").column("wind_capital").numbers()[9]
            / table("baseline").column("wind_capital").numbers()[9];
    assertEquals(
        21.6 * Math.pow(1.01763, 9) * Math.pow(capitalRatio, 2),
        table("paths").column("wind").numbers()[9],
        1e-8);

    Path government = folder.resolve("model/government.mod");
    Files.writeString(
        government,
        Files.readString(government)
            .replace("+ carbon_revenue + lump_sum_tax", "+ 2*carbon_revenue + lump_sum_tax"));
    dgep(run).failed(1, "\"Household budget\"");
    Files.writeString(production, text.replace("wind = wind_use", "oil = wind_use"));
    dgep("check", run[1]).failed(2, "Undetermined (1 more needed): wind");
  }

  @Test
  void compareShowsTheDividends() throws IOException {
    String shown = dgep("compare", "co2-tax", "co2-tax-payroll", "--out", folder).succeeded().out();
    assertTrue(shown.matches("(?s).*higher employment +no +yes.*"), shown);
    assertEquals(
        List.of("co2-tax", "co2-tax-payroll"),
        table("comparison").column("scenario").texts().stream().distinct().toList());
    assertEquals(1000, table("comparison").rows());
  }

  @Test
  void anExportedStaticModelSolvesToTheSamePrices() throws IOException {
    dgep("export", "renewable-quota", "--to", folder.resolve("hybrid.mod")).succeeded();
    dgep("run", folder.resolve("hybrid.mod"), "--out", folder).succeeded();
    assertEquals(
        Dgep.load("renewable-quota").solve().value("subsidy_rate"),
        table("paths").column("subsidy").numbers()[1],
        1e-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "co2-tax|gdp@2050|parameters.sigma_va",
        "renewable-quota|subsidy_rate|parameters.sigma_kle",
        "carbon-leakage|co2@East|parameters.sigma_kl",
        "growth.mod|c@3|alpha"
      })
  void studiesWorkOnEveryModelWithAnyThreadsOrShards(String scenario, String output, String key)
      throws IOException {
    Files.copy(Path.of("../examples/growth.mod"), folder.resolve("growth.mod"));
    Path study =
        Files.writeString(
            folder.resolve("s.toml"),
            "scenario = '"
                + scenario
                + "'\nsamples = 12\noutputs = ['"
                + output
                + "']\nvary.'"
                + key
                + "' = { uniform = [0.3, 0.4] }");
    assertTrue(
        dgep("study", study, "--out", folder, "--threads", 1)
            .succeeded()
            .out()
            .contains("12 of 12 runs solved"));
    dgep("study", study, "--out", folder.resolve("a"), "--shard", "2/2", "--threads", 3)
        .succeeded();
    dgep("study", study, "--out", folder.resolve("a"), "--merge")
        .failed(2, "6 of 12 batches are missing");
    dgep("study", study, "--out", folder.resolve("b"), "--shard", "1/2").succeeded();
    dgep("study", study, "--out", folder.resolve("a"), "--merge", folder.resolve("b")).succeeded();
    assertEquals(
        Files.readString(folder.resolve("runs.csv")),
        Files.readString(folder.resolve("a/runs.csv")));
    assertEquals(12, Arrays.stream(table("runs").column(output).numbers()).distinct().count());
  }

  @Test
  void aFitRecoversTheElasticitiesBehindSimulatedTargets() throws IOException {
    Solved truth =
        Dgep.load("co2-tax")
            .set("parameters.sigma_va", 0.55)
            .set("parameters.sigma_energy", 0.3)
            .solve();
    Path study =
        Files.writeString(
            folder.resolve("s.toml"),
            "[vary]\n'parameters.sigma_va' = { uniform = [0.1, 0.9] }\n'parameters.sigma_energy' = { uniform = [0.1, 0.9] }\n"
                + "[targets]\n'co2@2020' = "
                + truth.value("co2@2020")
                + "\n'gas@2030' = "
                + truth.value("gas@2030"));
    String shown = dgep("study", study, "--out", folder).succeeded().out();
    assertTrue(
        shown.matches(
            "(?s).*sigma_va +parameter +identified +0.55 .*sigma_energy +parameter +identified +0.3 .*"),
        shown);
  }

  static Stream<String> bundledScenarios() {
    return Registry.BUILT_IN.bundles().stream()
        .flatMap(bundle -> bundle.names(Catalog.SCENARIOS).stream());
  }

  @ParameterizedTest
  @MethodSource("bundledScenarios")
  @Tag("slow")
  void everySolverSolvesEveryBundledScenarioAlike(String name) throws IOException {
    dgep("run", name, "--out", folder).succeeded();
    String main = files().contains("paths.arrow") ? "paths" : "results";
    Table expected = table(main);
    for (String solver : List.of("klu", "ipopt")) {
      Ran ran = dgep("run", name, "--out", folder, "--solver", solver);
      Ran.assumeInstalled(!ran.err().contains("apt-get install"), solver);
      ran.succeeded();
      for (Column column : table(main).columns()) {
        double[] reference = expected.column(column.name()).numbers();
        for (int i = 0; i < reference.length; i++) {
          double size = Math.abs(reference[i]) > 1 ? Math.abs(reference[i]) : 1;
          assertEquals(
              reference[i], column.numbers()[i], 1e-7 * size, solver + " " + column.name());
        }
      }
    }
  }
}
