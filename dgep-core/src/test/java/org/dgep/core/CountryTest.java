package org.dgep.core;

import static org.dgep.core.Runs.assertMentions;
import static org.dgep.core.Runs.baseline;
import static org.dgep.core.Runs.change;
import static org.dgep.core.Runs.path;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dgep.core.text.Bundled;
import org.dgep.model.InputException;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CountryTest {
  private static Results run(String country, String keys) {
    return Runs.run("model = 'country'\ndata = '" + country + "'\n" + keys.replace('~', '\n'));
  }

  private static double level(Results results, String output) {
    return results.read(output).level();
  }

  static List<String> countries() {
    return Bundled.countries();
  }

  /** The expected values are from a separate implementation of the same equations. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      germany  | carbon.tax = {2027 = 50}~carbon.recycling.lump_sum = 1 | -22.913 -0.282 -0.225 -0.233 -0.196 50 112.199 -0.163
      germany  | carbon.cap = {2027 = 500, 2050 = 0}~carbon.recycling.lump_sum = 1 | -9.903 -0.025 -1.672 -0.826 0.227 125.986 109.323 -1.009
      portugal | carbon.cap = {2027 = 35, 2050 = 0}~carbon.recycling.employer_ssc = 1 | -9.447 0.015 -2.211 -0.974 0.433 157.829 98.388 -1.294
      portugal | carbon.tax = {2027 = 50, 2045 = 800}~carbon.recycling = {itc = 0.5, public_investment = 0.5} | -49.436 -0.453 -1.499 -1.696 0.044 591.667 104.047 -1.881
      france   | debt = {target = 100, year = 2040, instrument = 'vat'} | -0.962 -1.310 -0.447 -4.581 -1.140 0 100 -1.741
      spain    | parameters.wage_curve = 10~carbon.tax = {2027 = 100}~debt = {year = 2035, instrument = 'pit'} | -34.884 -1.140 -0.641 -0.869 -0.998 100 161.578 -0.778
      poland   | baseline = {growth = {2030 = 0.02}, emissions = {2050 = 100}}~shocks.oil_price = {2027 = 20} | -6.753 -0.534 -0.323 -1.062 -0.131 0 159.592 -1.031
      italy    | surprise = [{year = 2027, carbon = {tax = 100, recycling = {vat = 1}}}] | -33.938 -0.329 -0.630 -0.039 0.014 100 153.350 -0.352
      """)
  void agreesWithTheReference(String country, String keys, String expected) {
    Results results = run(country, keys);
    assertArrayEquals(
        Arrays.stream(expected.split(" ")).mapToDouble(Double::parseDouble).toArray(),
        new double[] {
          change(results, "co2@2030"), change(results, "gdp@2030"), change(results, "gdp@2050"),
              change(results, "consumption@2030"),
          change(results, "employment@2030"), level(results, "carbon_tax@2040"),
              level(results, "debt_ratio@2050"), level(results, "welfare_pct")
        },
        0.002);
  }

  @ParameterizedTest
  @MethodSource("countries")
  void everyCountryReachesNetZeroAtTheBackstopPrice(String country) {
    Results results =
        Runs.SIMULATOR.run(
            Bundled.FILES.find("scenarios", "net-zero").orElseThrow().with("data", country));
    assertEquals(List.of(), results.warnings());
    for (int year : new int[] {2050, 2100, 2523}) {
      assertEquals(0, level(results, "co2@" + year), 1e-9 * level(results, "co2@2024"));
      assertEquals(500, level(results, "carbon_tax@" + year), 1e-6);
    }
    assertEquals(-2.85, change(results, "gdp@2050"), 2.1);
    assertEquals(1, level(results, "labour_efficiency@2024"), 1e-10);
    assertEquals(1, level(results, "fossil_share@2024"), 1e-10);
  }

  @Test
  void theBaselineIsTheProjectionsAndNoPolicyIsTheBaseline() {
    Results results = run("germany", "");
    assertEquals(0, results.effort().iterations());
    assertArrayEquals(baseline(results, "consumption"), path(results, "consumption"));
    assertEquals(4305.26 * (1 - 0.0003) * 1.01096, level(results, "gdp@2026"), 1e-7);
    assertEquals((366 + 277.59) / 2, level(results, "co2@2045"), 1e-7);
    assertEquals(0.966 * 43.802 * 44.3069 / 53.1785, level(results, "employment@2050"), 1e-9);
    assertEquals(
        -1.281 - (25.798 - 24.527),
        100 * level(results, "primary_balance@2040") / level(results, "gdp@2040"),
        1e-8);
    assertEquals(110.643, level(results, "debt_ratio@2090"), 0.001);
    assertEquals(744.743, level(results, "coal@2050"), 0.001);
    Results other =
        run(
            "germany",
            "parameters = {sigma = 0.6, survival = 0.98, labour_elasticity = 0.3, transfers_share = 20}");
    for (String name : List.of("gdp", "consumption", "public_debt")) {
      Runs.assertClose(baseline(results, name), baseline(other, name), 100, 1e-8, name);
    }
  }

  @Test
  void theThreeLabourTaxesConsolidateAlikeAndTheHorizonDoesNotMatter() {
    String keys = "debt = {target = 90, year = 2045, instrument = '%s'}";
    double[] gdp = path(run("italy", keys.formatted("pit") + "~parameters.wage_curve = 0"), "gdp");
    Runs.assertClose(
        gdp, path(run("italy", keys.formatted("pit") + "~horizon = 1000"), "gdp"), 27, 1e-6, "gdp");
    for (String tax : List.of("employer_ssc", "employee_ssc")) {
      Runs.assertClose(gdp, path(run("italy", keys.formatted(tax)), "gdp"), 100, 1e-8, tax);
    }
  }

  @Test
  void aFuelMayBeUnusedAndATargetZero() {
    Results results =
        run(
            "france",
            "parameters.coal_use = 0~carbon.target = {year = 2045, emissions = 0}~shocks.backstop_price = {2027 = 700, 2045 = 400}");
    assertEquals(0, Arrays.stream(path(results, "coal")).map(Math::abs).max().orElseThrow());
    assertEquals(400, level(results, "carbon_tax@2030"), 1e-6);
    assertEquals(4 / 6.5, level(results, "abatement@2030"), 1e-9);
  }

  @Test
  void spendingTakesItsAdjustmentFromPublicConsumption() {
    Results results = run("france", "debt = {target = 90, year = 2040, instrument = 'spending'}");
    Results.Reading spending = results.read("public_consumption@2030");
    assertEquals(
        level(results, "adjustment@2030") * level(results, "gdp@2030"),
        spending.baseline() - spending.level(),
        1e-7);
    assertEquals(90, level(results, "debt_ratio@2040"), 1e-8);
  }

  @Test
  void theReportLeadsWithTheBaselineAndSaysWhatIsAssumed() {
    Results results =
        run(
            "germany",
            "carbon.cap = {2030 = 'baseline', 2050 = 0}~baseline.emissions = {2050 = 300}");
    Report report = results.report();
    assertMentions(
        report.toText(),
        "The carbon price at net zero is an input",
        "pit_revenue",
        "coal_import_price");
    assertTrue(
        report.toText().indexOf("The baseline: your projections")
            < report.toText().indexOf("Results against"));
    assertFalse(report.toText().contains("Not official"));
    Report.Chart sources =
        report.sections().stream()
            .flatMap(
                section ->
                    section instanceof Report.Chart chart && chart.title().startsWith("Sources")
                        ? Stream.of(chart)
                        : Stream.empty())
            .findFirst()
            .orElseThrow();
    Results.Reading emissions = results.read("co2@2040");
    assertEquals(
        emissions.baseline() - emissions.level(),
        sources.series().stream().mapToDouble(series -> series.values().get(16)).sum(),
        1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      public.spending = 'optimal'                 | cannot be 'optimal' in the country model
      carbon.recycling.education = 1              | carbon.recycling.education is no use
      shocks.vat_investment = 0.1                 | does not have
      shocks.labour_efficiency = 2                | unknown key
      carbon.cap = {2030 = 20, 2050 = -1}         | no net removals
      parameters.interest_rate = 0.005            | Present values would be infinite
      baseline.growth = {2030 = 1.5}              | baseline.growth = 1.5 in 2030 is not plausible
      baseline.emissions = {2050 = 0}             | carbon.cap can
      baseline.emissions = {2010 = 50}            | starts with the base year
      baseline.base_gdp = 3                       | unknown key
      parameters.public_investment_share = 29     | Private investment would be
      parameters = {survival = 0.6, trade_balance_share = 30} | must be between 0 and 1
      parameters = {survival = 0.6, trade_balance_share = 30, sigma = 0.7} | must be between 0 and 1
      baseline.debt_interest_rate = 0.14 | baseline itself is no equilibrium
      """)
  void whatItCannotDoIsRefused(String keys, String phrase) {
    assertMentions(
        assertThrows(InputException.class, () -> run("portugal", keys)).getMessage(), phrase);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      base_gdp,,39.51,            | base_gdp,,39510,            | cell C3  | billions
      labour_force,,0.758,        | labour_force,,758,          | cell C15 | millions of people
      unemployment_rate,,0.076,   | unemployment_rate,,7.6,     | cell C16 | write 0.02 for 2%
      growth,2030,0.00522,        | growth,2030,0.522,          | growth in 2030 | write 0.02 for 2%
      public_debt_share,,23.606,  | public_debt_share,,0.23606, | cell C14 | write 20 for 20%
      pit_revenue,,6.18,          | pit_revenue,,0.0618,        | pit_revenue | write 20 for 20%
      coal_use,,96.31,            | coal_use,,96310,            | for coal_use | in PJ
      emissions,2024,14.63,       | emissions,2024,14630,       | for emissions in 2024 | Mt of CO2
      emissions,2040,6.84,        | emissions,2040,6840,        | emissions in 2040 | one unit
      clean_power,,3.59,          | clean_power,,3590,          | for clean_power | TWh
      oil_import_price,2024,12.19 | oil_import_price,2024,80.76 | oil_import_price in 2024 | barrel
      emissions,2024,             | emissions,2025,             | emissions in 2025 | a row for the base year
      growth,2030,                | growth,2029,                | growth in 2029 | given twice
      gas_use,                    | gas_used,                   | cell A19 | Did you mean 'gas_use'
      gas_use,                    | oil_use,,1\\ngas_use,       | cell C19 | given twice
      """)
  void aBadRowIsNamedWithWhatWouldBePlausible(
      String row, String slip, String place, String hint, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("own.csv"),
            Bundled.FILES
                .text(Bundled.COUNTRIES + "estonia-2024.csv")
                .replace(row, slip.replace("\\n", "\n")));
    assertMentions(
        assertThrows(InputException.class, () -> run(file.toString(), "")).getMessage(),
        "own.csv",
        place,
        hint);
  }
}
