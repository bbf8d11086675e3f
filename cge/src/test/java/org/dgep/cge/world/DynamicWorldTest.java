package org.dgep.cge.world;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgep.cge.Wiod;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.SolverOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DynamicWorldTest {
  private static final Simulator WORLDS = new DynamicSimulator(SolverOptions.DEFAULT);
  private static final String MODEL = "model = 'multi-region-dynamic'\n";
  private static final String INVENTED =
      "goods = { energy = ['mining', 'refining', 'power'], fossil = ['mining'], electricity = 'power' }\npolicy.coalition = ['North', 'West']\n";
  private static final String SHORT = MODEL + INVENTED + "horizon = 30\n";
  private static final String CAP = "policy.reduction = { 2015 = 0.1, 2020 = 0.3 }\n";

  private static Scenario scenario(String toml) {
    return Scenario.parse("s", "s.toml", Path.of("."), toml);
  }

  private static Results run(String toml) {
    return WORLDS.run(scenario(toml));
  }

  private static double level(Results results, String output) {
    return results.read(output).level();
  }

  @ParameterizedTest
  @CsvSource({
    "borrowing = false, -0.18975, 0.06101, 47.011, 226.204, 17.427, 16.505, 16.215, 177953, 0, 0",
    "borrowing = true, -0.19666, 0.04877, 47.931, 224.499, 15.842, 15.101, 15.874, 180277, 1057010, 0",
    "policy.banking = true, -0.18446, 0.06375, 72.619, 193.503, 17.398, 16.439, 16.229, 177487, 0, 1113.58"
  })
  void wiodMatchesASeparateImplementation(ArgumentsAccessor row) {
    Results results =
        run(
            MODEL
                + Wiod.fourBySix()
                + "policy.reduction = { 2020 = 0.1, 2040 = 0.3 }\npolicy.border_adjustment = ['HEAVY']\npolicy.border_from = 2026\n"
                + row.getString(0));
    List<String> outputs =
        List.of(
            "welfare_pct@EU",
            "welfare_pct@CHN",
            "carbon_price@EU@2020",
            "carbon_price@EU@2040",
            "leakage_pct@2025",
            "leakage_pct@2026",
            "cumulative_leakage_pct@2050",
            "investment@EU@c17@2019",
            "foreign_debt@EU@2030",
            "permit_bank@EU@2030");
    double[] tolerances = {2e-5, 2e-5, 0.002, 0.002, 0.002, 0.002, 0.002, 2, 10, 0.02};
    for (int k = 0; k < tolerances.length; k++) {
      assertEquals(
          row.getDouble(k + 1), level(results, outputs.get(k)), tolerances[k], outputs.get(k));
    }
    assertEquals(182_754, results.read("investment@EU@c17@2019").baseline(), 2);
  }

  @Test
  void withFixedInvestmentEachYearIsTheStaticModel() {
    String policy = "policy.reduction = 0.2\npolicy.border_adjustment = ['heavy']\n";
    Results dynamic = run(SHORT + policy + "parameters.investment_elasticity = 0");
    Results fixed =
        new WorldSimulator(SolverOptions.DEFAULT)
            .run(scenario("model = 'multi-region'\n" + INVENTED + policy));
    assertEquals(level(fixed, "welfare_pct@North"), level(dynamic, "welfare_pct@North"), 1e-8);
    for (int year : new int[] {2009, 2023}) {
      assertEquals(
          level(fixed, "carbon_price@West"), level(dynamic, "carbon_price@West@" + year), 1e-6);
      assertEquals(level(fixed, "leakage_pct"), level(dynamic, "leakage_pct@" + year), 1e-6);
      assertEquals(
          level(fixed, "output@North@heavy")
              * Math.pow(1.02, year - 2009)
              / level(dynamic, "output@North@heavy@" + year),
          1,
          1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "borrowing = true\npolicy.banking = true\n",
        "policy.trading = false\nparameters = { sigma_time = 1, investment_elasticity = 1 }\n"
      })
  void theNumeraireChangesNoResult(String more) {
    double[] byIndex = run(SHORT + CAP + more).tables().get("results").column("value").numbers();
    double[] byWage =
        run(SHORT + CAP + more + "numeraire = 'West'")
            .tables()
            .get("results")
            .column("value")
            .numbers();
    for (int i = 0; i < byIndex.length; i++) {
      assertEquals(
          byIndex[i],
          byWage[i],
          Double.isNaN(byIndex[i]) ? 0 : 1e-5 * Math.max(1, Math.abs(byIndex[i])));
    }
  }

  @Test
  void aTaxAtTheCapsPricesGivesTheCapsEmissions() {
    String alone = "report_until = 2038\npolicy.coalition = ['North']\n";
    String start = SHORT.replace("policy.coalition = ['North', 'West']\n", alone);
    Results capped = run(start + CAP);
    String prices =
        IntStream.rangeClosed(2009, 2038)
            .mapToObj(year -> year + " = " + level(capped, "carbon_price@North@" + year))
            .collect(Collectors.joining(", "));
    Results taxed = run(start + "policy.carbon_tax = { " + prices + " }");
    assertEquals(
        0.7, level(taxed, "co2@North@2022") / taxed.read("co2@North@2022").baseline(), 1e-8);
    assertEquals(level(capped, "welfare_pct@North"), level(taxed, "welfare_pct@North"), 1e-7);
    assertEquals(0, level(capped, "carbon_price@North@2014"));
    assertTrue(Double.isNaN(level(capped, "leakage_pct@2014")));
  }

  @Test
  void aTradeDeficitBeyondTheBaselinesAddsToForeignDebt() {
    Results results = run(SHORT + CAP + "borrowing = true\nreport_until = 2030");
    for (int year = 2009; year < 2030; year++) {
      String now = "@North@" + year;
      Results.Reading deficit = results.read("trade_deficit" + now);
      double owed =
          level(results, "foreign_debt@North@" + (year + 1))
              / (1 + level(results, "interest_rate" + now));
      double borrowed = owed - level(results, "foreign_debt" + now);
      assertTrue(Math.abs(borrowed) > 1, now);
      assertEquals(borrowed, deficit.level() - deficit.baseline(), 1e-6 * Math.abs(borrowed), now);
    }
  }

  @Test
  void noPolicyIsTheBaselineAndAListGivesCases() {
    assertEquals(0, run(SHORT + "policy.carbon_tax = 0").effort().iterations());
    Results cases = run(SHORT + "policy.carbon_tax = [10, { 2015 = 30 }]");
    assertEquals(10, level(cases, "carbon_price@North@2012@carbon_tax=10"), 1e-12);
    assertEquals(0, level(cases, "carbon_price@North@2012"));
    assertTrue(cases.warnings().toString().contains("within 40 years"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "policy.banking = true|needs policy.reduction",
        "policy.border_from = 2020|needs policy.border_adjustment",
        "parameters.growth = 0.06|must be above growth",
        "parameters.interest_rate = 5|a fraction",
        "policy.reduction = { 2020 = 20 }|policy.reduction must be",
        "policy.carbon_tax = { 2100 = 20 }|2100",
        "report_until = 2039|report_until"
      })
  void badKeysAreNamed(String key, String cause) {
    String message =
        assertThrows(
                InputException.class,
                () ->
                    run(
                        SHORT
                            + (key.matches("policy.(reduction|carbon_tax).*")
                                ? ""
                                : "policy.carbon_tax = 9\n")
                            + key))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aSizeThatCannotFitNamesOneThatDoes() {
    String message =
        assertThrows(InputException.class, () -> new MemoryNeed(41, 35, 100).require(1_000_000_000))
            .getMessage();
    Matcher advice =
        Pattern.compile("aggregation to (\\d+) regions x (\\d+) sectors").matcher(message);
    assertTrue(message.startsWith("41 regions x 35 sectors") && advice.find(), message);
    assertTrue(
        new MemoryNeed(Integer.parseInt(advice.group(1)), Integer.parseInt(advice.group(2)), 100)
                .bytes()
            <= 1e9);
  }
}
