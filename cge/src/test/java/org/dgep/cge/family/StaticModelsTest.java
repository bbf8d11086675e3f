package org.dgep.cge.family;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgep.cge.Wiod;
import org.dgep.cge.hybrid.HybridSimulator;
import org.dgep.cge.world.WorldSimulator;
import org.dgep.model.InputException;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaticModelsTest {
  private static final Simulator HYBRIDS = new HybridSimulator(SolverOptions.DEFAULT);
  private static final Simulator WORLDS = new WorldSimulator(SolverOptions.DEFAULT);
  private static final String HYBRID = "model = 'hybrid'\n";
  private static final String WORLD =
      "model = 'multi-region'\ngoods = { energy = ['mining', 'refining', 'power'], fossil = ['mining'], electricity = 'power' }\npolicy.coalition = ['North', 'West']\n";

  @TempDir Path folder;

  private Results run(String toml) {
    return (toml.contains(HYBRID) ? HYBRIDS : WORLDS)
        .run(Scenario.parse("s", "s.toml", folder, toml));
  }

  private static double level(Results results, String output) {
    return results.read(output).level();
  }

  private static void assertSameAllocation(Results expected, Results actual) {
    double[] first = expected.tables().get("results").column("value").numbers();
    double[] second = actual.tables().get("results").column("value").numbers();
    for (int i = 0; i < first.length; i++) {
      assertEquals(
          first[i], second[i], Double.isNaN(first[i]) ? 0 : 1e-7 * Math.max(1, Math.abs(first[i])));
    }
  }

  private static void assertIndependentSolution(Results results) {
    assertEquals(-0.143, level(results, "welfare_pct"), 0.0005);
    assertEquals(0.232, level(results, "generation_share@wind"), 0.0005);
    assertEquals(0.102, level(results, "generation_share@oil"), 0.0005);
    assertEquals(0, level(results, "generation@solar") + level(results, "generation@biomass"));
  }

  @Test
  void theQuotaMatchesAnIndependentSolution() throws IOException {
    Results results = run(HYBRID + "policy.renewable_share = 0.39");
    assertIndependentSolution(results);
    assertEquals(0.39, level(results, "renewable_share"), 1e-10);
    // Oil-fired power sets the price, and its costs are 1 short of its output. Supply and subsidy
    // depend on where that 1 goes; they agree to the last digit if it is capital's.
    Files.writeString(
        folder.resolve("d.csv"),
        HybridSimulator.BUNDLE
            .text("data/hybrid-portugal.csv")
            .replace("capital,oil_power,-232", "capital,oil_power,-233"));
    Results closedByCapital = run(HYBRID + "data = 'd.csv'\npolicy.renewable_share = 0.39");
    assertIndependentSolution(closedByCapital);
    assertEquals(21.9, level(closedByCapital, "supply_pct"), 0.05);
    assertEquals(0.536, level(closedByCapital, "subsidy_rate"), 0.0005);
  }

  @Test
  void benchmarksSolveInZeroIterationsAndSlackLimitsCostNothing() {
    assertEquals(0, run(HYBRID + "balancing = 'cross-entropy'").effort().iterations());
    assertEquals(0, run(WORLD + "policy.reduction = 0").effort().iterations());
    Results slack = run(HYBRID + "policy = { renewable_share = 0.1, carbon_cap = 70 }");
    assertEquals(0, level(slack, "carbon_price") + level(slack, "subsidy_rate"));
    assertEquals(0, level(run(WORLD + "policy.reduction = -0.1"), "carbon_price@North"));
  }

  @Test
  void aCapAndATaxAtItsPriceGiveTheSameAllocation() {
    Results hybrid = run(HYBRID + "policy.carbon_cap = 55");
    assertEquals(55, level(hybrid, "co2"), 1e-8);
    assertSameAllocation(
        hybrid, run(HYBRID + "policy.carbon_tax = " + level(hybrid, "carbon_price")));
    String alone = WORLD.replace(", 'West'", "");
    Results world = run(alone + "policy.reduction = 0.2");
    assertSameAllocation(
        world, run(alone + "policy.carbon_tax = " + level(world, "carbon_price@North")));
  }

  @Test
  void technologiesSwitchOnAndOff() {
    Results results =
        run(
            HYBRID
                + "parameters.wind_limit = 500\npolicy = { phase_out = 'coal', renewable_share = 0.6 }");
    assertEquals(0, level(results, "generation@coal"));
    assertEquals(500, level(results, "generation@wind"), 1e-6);
    assertTrue(level(results, "generation@biomass") > 0);
  }

  @Test
  void realResultsDoNotDependOnTheNumeraire() {
    String policy = WORLD + "policy.reduction = 0.2\npolicy.border_adjustment = ['heavy']\n";
    assertSameAllocation(run(policy), run(policy + "numeraire = 'South'"));
  }

  @Test
  void permitTradeEqualisesPrices() {
    Results apart = run(WORLD + "policy.reduction = 0.2\npolicy.trading = false");
    Results together = run(WORLD + "policy.reduction = 0.2");
    assertEquals(0.8 * apart.read("co2@West").baseline(), level(apart, "co2@West"), 1e-6);
    assertEquals(
        level(apart, "co2@North") + level(apart, "co2@West"),
        level(together, "co2@North") + level(together, "co2@West"),
        1e-6);
    assertEquals(level(together, "carbon_price@North"), level(together, "carbon_price@West"));
    assertTrue(
        level(apart, "carbon_price@West") < level(together, "carbon_price@West")
            && level(together, "carbon_price@North") < level(apart, "carbon_price@North"));
  }

  private void copyWorld(Map<String, String> extraRows) throws IOException {
    for (String name : List.of("flows", "co2", "labour")) {
      Files.writeString(
          folder.resolve(name + ".csv"),
          WorldSimulator.BUNDLE.text("data/invented-world/" + name + ".csv")
              + extraRows.getOrDefault(name, ""));
    }
  }

  @Test
  void flawedDataIsMendedAndReported() throws IOException {
    copyWorld(
        Map.of(
            "flows",
            "North,power,South,I,-5\nNorth,toys,North,C,10\nNorth,other,North,toys,30\n",
            "co2",
            "West,G,mining,2\n",
            "labour",
            "North,toys,1.4\n"));
    Results results = run(WORLD + "data = '.'\npolicy.reduction = 0.1");
    String report = results.report().toText();
    String warnings = results.warnings().toString();
    Stream.of(
            "1 negative flows",
            "North toys added no value",
            "3 sectors without output",
            "1 labour shares outside",
            "have no purchase were dropped (2 Mt")
        .forEach(
            repair -> assertTrue(report.contains(repair) && warnings.contains(repair), warnings));
    assertEquals(List.of(), run(WORLD + "policy.reduction = 0.1").warnings());
  }

  @Test
  void theBalancingOfAUsersAccountsIsWarnedOf() throws IOException {
    Files.writeString(
        folder.resolve("d.csv"),
        HybridSimulator.BUNDLE
            .text("data/hybrid-portugal.csv")
            .replace("capital,oil_power,-232", "capital,oil_power,-230"));
    StaticResults results = (StaticResults) run(HYBRID + "data = 'd.csv'");
    List<List<String>> cells = ((Report.Grid) results.model().adjustments()).rows();
    List<String> most =
        Collections.max(
            cells, Comparator.comparingDouble(c -> Math.abs(Double.parseDouble(c.get(4)))));
    String warnings = results.warnings().toString();
    assertTrue(warnings.contains("repaired: " + cells.size() + " cells"), warnings);
    assertTrue(warnings.contains("row " + most.get(0) + ", column " + most.get(1)), warnings);
    assertEquals(List.of(), run(HYBRID).warnings());
  }

  @Test
  void aGoodThatNobodySellsIsNamed() throws IOException {
    copyWorld(Map.of("co2", "West,G,peat,2\n"));
    assertTrue(
        assertThrows(InputException.class, () -> run(WORLD + "data = '.'\npolicy.reduction = 0.1"))
            .getMessage()
            .contains("'peat' has no source"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "policy.reduction = 0.2~regions.Bloc = ['East', 'Suoth']|unknown region 'Suoth'",
        "policy.reduction = 0.2~policy.border_adjustment = ['steel']|unknown sector 'steel'",
        "policy.reduction = 0.2~regions.Bloc = ['North', 'East']|'North', which is merged into 'Bloc'",
        "policy.reduction = 20|must be a fraction below 1",
        "policy.reduction = 0.2~policy.carbon_tax = 5|contradict"
      })
  void badKeysAreNamed(String toml, String expected) {
    String message =
        assertThrows(InputException.class, () -> run(WORLD + toml.replace('~', '\n'))).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void anInfeasibleQuotaIsNamed() {
    String message =
        assertThrows(
                NoSolutionException.class,
                () ->
                    run(
                        HYBRID
                            + "parameters = { wind_limit = 100, biomass_limit = 50, solar_limit = 0 }\npolicy.renewable_share = 0.9"))
            .getMessage();
    assertTrue(message.contains("renewable_share=0.9 may be infeasible"), message);
  }

  @Test
  void wiodReferenceResultAndBorderAdjustment() {
    String scenario = "model = 'multi-region'\npolicy.reduction = 0.2\n" + Wiod.fourBySix();
    Results results = run(scenario);
    assertEquals(3730.58, results.read("co2@EU").baseline(), 0.005);
    assertEquals(119.208, level(results, "carbon_price@EU"), 0.0005);
    assertEquals(17.520, level(results, "leakage_pct"), 0.0005);
    assertEquals(-0.1054, level(results, "welfare_pct@EU"), 0.00005);
    assertEquals(0.1787, level(results, "welfare_pct@CHN"), 0.00005);
    assertTrue(level(run(scenario + "policy.border_adjustment = ['HEAVY']"), "leakage_pct") < 17);
  }

  @Test
  void theAccountsMayBeInOtherUnitsAndInOneOtherCurrency() throws IOException {
    String table = HybridSimulator.BUNDLE.text("data/hybrid-portugal.csv");
    String policy = HYBRID + "policy.carbon_tax = 30\n";
    Files.writeString(
        folder.resolve("d.csv"),
        table.replace(",million EUR,", "000,thousand USD,").replace(",TJ,", "e-3,PJ,"));
    Results other = run(policy + "data = 'd.csv'");
    assertSameAllocation(run(policy), other);
    assertTrue(
        other.warnings().toString().contains("label EUR is in USD"), other.warnings().toString());

    Files.writeString(
        folder.resolve("d.csv"), table.replace("-178,million EUR", "-178,million USD"));
    String message =
        assertThrows(InputException.class, () -> run(policy + "data = 'd.csv'")).getMessage();
    assertTrue(message.contains("cell D3: 'million USD' is in USD"), message);
  }

  @Test
  void soMayTheWorldsTables() throws IOException {
    Map<String, String> units = Map.of("flows", "e-3,bn USD", "co2", "e3,kt", "labour", "e2,%");
    for (Map.Entry<String, String> unit : units.entrySet()) {
      String table = WorldSimulator.BUNDLE.text("data/invented-world/" + unit.getKey() + ".csv");
      Files.writeString(
          folder.resolve(unit.getKey() + ".csv"),
          table
              .replaceAll("(?m)(?<=\\d)$", unit.getValue())
              .replaceAll("(?m)(value|mt|share)$", "$1,unit"));
    }
    String policy = WORLD + "policy.carbon_tax = 30\n";
    Results other = run(policy + "data = '.'");
    assertSameAllocation(run(policy), other);
    assertEquals(
        3, other.warnings().stream().filter(text -> text.contains("was converted")).count());
  }
}
