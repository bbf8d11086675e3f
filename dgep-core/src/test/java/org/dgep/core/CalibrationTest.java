package org.dgep.core;

import static org.dgep.core.Runs.SIMULATOR;
import static org.dgep.core.Runs.assertHouseholdBudget;
import static org.dgep.core.Runs.change;
import static org.dgep.core.Runs.path;
import static org.dgep.core.Runs.run;
import static org.dgep.core.Runs.scenario;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.dgep.core.text.Bundled;
import org.dgep.model.InputException;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
  @TempDir Path folder;

  /** The expected values come from two independent solutions, to their last digit. */
  @ParameterizedTest
  @CsvSource({
    "value_added,85.3937",
    "capital,273.530",
    "human_capital,218.975",
    "public_capital,98.219",
    "q_capital,1.2878",
    "cash_flow,17.604",
    "firm_value,1693.69",
    "human_wealth,2800.68",
    "remittances_set,8.8555",
    "lump_sum_tax,7.1319",
    "mu,1.4727",
    "mu_human,13.993",
    "allowance,0.7349",
    "cit,0.1164"
  })
  void stocksAndParametersFollowFromTheData(String name, String expected) {
    Report.Grid grid = (Report.Grid) SIMULATOR.calibrate(scenario("")).sections().get(0);
    double calibrated =
        Double.parseDouble(
            grid.rows().stream()
                .filter(row -> row.get(0).equals(name))
                .findFirst()
                .orElseThrow()
                .get(3));
    assertEquals(
        Double.parseDouble(expected),
        calibrated,
        0.51 * Math.pow(10, expected.indexOf('.') + 1 - expected.length()));
  }

  @Test
  void theBaselineReproducesThePapersEnergyTable() {
    Results results = run("");
    Map<String, double[]> published =
        Map.of(
            "oil",
            new double[] {553, 659, 785, 934, 1113},
            "coal",
            new double[] {142, 169, 201, 240, 286},
            "gas",
            new double[] {133, 158, 188, 224, 267},
            "wind",
            new double[] {22, 27, 32, 38, 45},
            "co2",
            new double[] {60.4, 71.9, 85.6, 102.0, 121.5});
    published.forEach(
        (name, values) -> {
          for (int k = 0; k < values.length; k++) {
            assertEquals(
                values[k],
                results.read(name + "@" + (2010 + 10 * k)).baseline(),
                name.equals("co2") ? 0.05 : 0.5,
                name);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "sigma = 0.5",
        "sigma_va = 1\nsigma_energy = 1",
        "growth = 0.016\ninterest_rate = 0.026\nsurvival = 0.98",
        "wage_curve = 10\nrisk_premium = 0.01"
      })
  void withoutPolicyTheEconomyStaysOnItsRecalibratedBaseline(String parameters) {
    Results results = run("[parameters]\n" + parameters);
    assertEquals(0, results.effort().iterations());
    assertEquals(166.228, path(results, "gdp")[0], 1e-9);
    assertEquals(85.8, path(results, "debt_ratio")[499], 1e-9);
    assertHouseholdBudget(results);
  }

  @Test
  void cobbDouglasIsTheLimitOfCes() {
    ToDoubleFunction<Double> emissions =
        sigma ->
            change(
                run(
                    "carbon.tax = 30\nparameters.sigma_va = "
                        + sigma
                        + "\nparameters.sigma_energy = "
                        + sigma),
                "co2@2020");
    assertEquals(
        (emissions.applyAsDouble(0.999) + emissions.applyAsDouble(1.001)) / 2,
        emissions.applyAsDouble(1.0),
        1e-4);
  }

  @ParameterizedTest
  @CsvSource({"1e6,1e6", "1e6,1", "1e-6,1", "1,1e6"})
  void anEconomyOfAnotherSizeHasTheSamePercentChanges(double size, double people) {
    Results usual = run(sized(1, 1));
    Results other = run(sized(size, people));
    for (String name : "gdp co2 employment public_debt wind_investment".split(" ", -1)) {
      assertEquals(change(usual, name + "@2030"), change(other, name + "@2030"), 1e-6, name);
    }
    assertEquals(usual.read("welfare_pct").level(), other.read("welfare_pct").level(), 1e-6);
    assertEquals(usual.warnings(), other.warnings());
  }

  private static String sized(double size, double people) {
    StringBuilder toml =
        new StringBuilder("carbon.tax = 25\ncarbon.recycling.itc = 0.5\n[parameters]\nsigma = 0.8");
    Map.of(
            "base_gdp", 166.228 * size,
            "oil_use", 534.1338 * size,
            "coal_use", 137.1295 * size,
            "gas_use", 128.0968 * size,
            "wind_use", 21.6 * size,
            "population", 10.608 * people,
            "labour_force", 5.614 * people)
        .forEach((name, value) -> toml.append("\n" + name + " = " + value));
    return toml.toString();
  }

  private Scenario withData(UnaryOperator<String> edit) throws IOException {
    Files.writeString(
        folder.resolve("data.csv"), edit.apply(Bundled.FILES.text("data/portugal.csv")));
    return Scenario.parse("s", "s.toml", folder, "data = 'data.csv'\ncarbon.tax = 17");
  }

  @Test
  void anotherCountryAndYear() throws IOException {
    Results results =
        SIMULATOR.run(
            withData(
                text ->
                    text.replace("base_year,2008", "base_year,2019")
                        .replace("166.228", "1245")
                        .replace("10.608", "47")
                        .replace("5.614", "23")
                        .replace("534.1338", "2400")
                        .replace("85.8", "98.2%")
                        .replace("0.01763", "1.5%")));
    assertEquals(1245 * 1.015, results.read("gdp@2020").baseline(), 1e-8);
    assertEquals(98.2, results.read("debt_ratio@2119").level(), 1e-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "20.312|45|Private capital (capital) would be|investment_share",
        "1.381|9|(delta_wind) would be -|wind_capital_share",
        "5.614|12|labour_force must be below|population",
        "0.02711|0.02|not above growth|interest_rate",
        "0.01763,fraction|1.763,% of GDP|cell C4|'fraction'",
        "population,|populaton,|Did you mean|'population'",
        "wind_use,|# wind_use,|lacks rows for|wind_use"
      })
  void impossibleDataIsRefusedByName(String from, String to, String cause, String input)
      throws IOException {
    Scenario scenario = withData(text -> text.replace(from, to));
    String message = assertThrows(InputException.class, () -> SIMULATOR.run(scenario)).getMessage();
    assertTrue(message.contains(cause) && message.contains(input), message);
  }
}
