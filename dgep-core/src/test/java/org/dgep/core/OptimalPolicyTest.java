package org.dgep.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.core.text.Bundled;
import org.dgep.model.InputException;
import org.dgep.scenario.Output;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Toml;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimalPolicyTest {
  private static Scenario bundled(String name) {
    return Bundled.FILES.find("scenarios", name).orElseThrow();
  }

  private static double[] column(Results results, String name) {
    return results.tables().get("optimum").column(name).numbers();
  }

  private static void assertOptimum(
      Results results, double welfare, double marginal, double tolerance, double... choices) {
    double[] values = column(results, "value");
    assertEquals(welfare, values[0], 1e-5);
    assertArrayEquals(choices, Arrays.copyOfRange(values, 1, values.length - 1), tolerance);
    assertEquals(
        marginal, column(results, "marginal")[values.length - 1], 0.002 * Math.abs(marginal));
    Runs.assertMentions(results.details().toString(), "second_order=strict");
  }

  @Test
  void theCarbonBudgetHasTheReferenceOptimum() {
    Results results = Runs.SIMULATOR.run(bundled("carbon-budget"));
    assertOptimum(results, -0.132823, 0.00032533, 0.01, 29.201, 28.409, 33.325, 41.437, 52.663);
    assertArrayEquals(
        Runs.path(results, "gdp"), Runs.path(Runs.run(results.texts().get("optimal.toml")), "gdp"));
    assertOptimum(
        Runs.SIMULATOR.run(
            bundled("carbon-budget").with("optimise.choose.carbon.tax.max_step", 0.5)),
        -0.133113,
        0.00032815,
        0.01,
        28.489,
        30.936,
        35.936,
        40.936,
        45.936);
  }

  @Test
  void theSharesHaveTheReferenceOptima() {
    assertOptimum(
        Runs.SIMULATOR.run(bundled("best-recycling")),
        0.027153,
        -0.058196,
        2e-4,
        0,
        0.53955,
        0.46045);
    assertOptimum(
        Runs.SIMULATOR.run(bundled("best-debt-mix")), -0.090189, 2.6112, 2e-4, 0, 0.32325, 0.67675);
  }

  /**
   * The second limit is so tight that the tax passes the backstop price, where the model has kinks.
   */
  @ParameterizedTest
  @CsvSource({"-35, 400, 20", "-97, 900, 25"})
  void noPlainRunOnAGridBeatsACountrysOptimum(double cut, double max, double spacing) {
    String plain = "model = 'country'\nhorizon = 110\ncarbon.recycling.lump_sum = 1\n";
    Results best =
        Runs.run(
            plain
                + "[optimise]\nmaximise = 'welfare_pct'\nchoose.'carbon.tax' = { years = [2026, 2050], max = "
                + max
                + " }\nlimits.'co2@2026..2050:sum:pct' = { max = "
                + cut
                + " }");
    double[] found = column(best, "value");
    assertEquals(cut, found[3], 1e-6);
    int feasible = 0;
    for (int i = -2; i <= 2; i++) {
      for (int j = -2; j <= 2; j++) {
        Results other =
            Runs.run(
                plain
                    + "carbon.tax = { 2026 = "
                    + (found[1] + i * spacing / 2)
                    + ", 2050 = "
                    + (found[2] + j * spacing)
                    + ", 2051 = 0 }");
        if (Output.single("co2@2026..2050:sum:pct").value(other::read) <= cut + 1e-7) {
          feasible++;
          assertTrue(other.read("welfare_pct").level() <= found[0] + 1e-7, i + ", " + j);
        }
      }
    }
    assertTrue(feasible >= 10);
  }

  @Test
  void aLimitOfZeroEmissionsTakesTheBackstopPrice() {
    Results results =
        Runs.run(
            """
            model = 'country'
            horizon = 110
            [optimise]
            maximise = 'welfare_pct'
            choose.carbon.tax = { years = [2026, 2040, 2050], max = 800 }
            limits.'co2@2050' = { max = 0 }""");
    assertEquals(500, results.read("carbon_tax@2050").level(), 1e-6);
    assertEquals(0, results.read("co2@2050").level(), 1e-8);
  }

  @Test
  void theScenariosOwnTaxAppliesOutsideTheChosenYears() {
    Results results =
        Runs.run(
            """
            horizon = 110
            carbon.tax = { 2010 = 10, 2060 = 60 }
            [optimise]
            minimise = 'co2@2020..2030:sum'
            choose.'carbon.tax' = { years = [2020, 2030], max = 80 }""");
    double[] tax = Runs.path(results, "carbon_tax");
    assertArrayEquals(
        new double[] {0, 10, 19, 80, 80, 31, 60},
        IntStream.of(1, 2, 11, 12, 22, 23, 70).mapToDouble(t -> tax[t]).toArray(),
        1e-9);
  }

  @Test
  void limitsThatCannotBeMetAndFlatOptimaAreNamed() {
    Runs.assertMentions(
        assertThrows(
                NoSolutionException.class,
                () ->
                    Runs.SIMULATOR.run(
                        bundled("carbon-budget").with("optimise.choose.\"carbon.tax\".max", 25)))
            .getMessage(),
        "co2@2010..2050:sum is at best 2975.9 (max 2800), with carbon.tax at its max in every year");
    Results flat =
        Runs.SIMULATOR.run(
            bundled("best-debt-mix")
                .with("horizon", 110)
                .with("optimise.choose.debt.instrument.among", List.of("lump_sum", "transfers")));
    Runs.assertMentions(
        flat.warnings().toString(),
        "not unique: debt.instrument.lump_sum, debt.instrument.transfers");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "public.spending | optimal | would look free",
        "carbon.cap | { 2010 = 58, 2020 = 55 } | cannot go with carbon.cap",
        "surprise | [{ year = 2020, carbon.tax = 5 }] | cannot go with a surprise",
        "optimise.choose | { 'shocks.vat' = { max = 0.3 } } | shift taxes to later generations",
        "optimise.choose.carbon.tax | { years = [2010] } | needs an upper bound",
        "optimise.choose.carbon.tax.years | [2020, 2010] | whole years that ascend",
        "optimise.choose | { 'carbon.recycling' = { among = ['vat', 'pit'], max = 0.4 } } | must leave room",
        "optimise.limits | { 'c02@2020' = { max = 3 } } | Did you mean 'co2'?",
        "optimise.limits.co2@2010..2050:sum.min | 3000 | min not above max",
        "optimise.maximise | gdp@2010..2020 | one number is needed",
        "optimise.minimise | co2@2020 | either maximise or minimise"
      })
  void aBadGoalIsRefusedWithItsReason(String key, String value, String reason) {
    Scenario scenario = bundled("carbon-budget").with(key, Toml.value(value));
    Runs.assertMentions(
        assertThrows(InputException.class, () -> Runs.SIMULATOR.check(scenario)).getMessage(),
        reason);
  }
}
