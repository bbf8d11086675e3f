package org.dgep.figures;

import static org.dgep.figures.DgepReportTest.COUNTRY;
import static org.dgep.figures.DgepReportTest.DGEP;
import static org.dgep.figures.Runs.level;
import static org.dgep.figures.Runs.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dgep.results.Table;
import org.dgep.scenario.Output;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The levels and the welfare of DGEP and the country model, and their derivatives. */
class DgepOutputsTest {
  private static final double SURVIVAL = 0.98;
  private static final List<String> OUTPUTS =
      List.of(
          "welfare_pct",
          "gdp@2030",
          "capital@2030",
          "capital@2024:pct",
          "employment@2030:pct",
          "year@2030");

  /** Households' lifetime utility, with every year's consumption times a factor. */
  private static double utility(Table path, Table tastes, double sigma, double factor) {
    DoubleUnaryOperator felicity =
        x -> sigma == 1 ? Math.log(x) : Math.pow(x, 1 - 1 / sigma) / (1 - 1 / sigma);
    double sum = 0;
    double discount = 1;
    for (int t = 0; t < path.rows(); t++) {
      double consumption = factor * path.column("consumption").numbers()[t];
      double skill = tastes.column("labour_efficiency").numbers()[t];
      sum +=
          discount
              * (felicity.applyAsDouble(consumption)
                  + tastes.column("leisure_taste").numbers()[t]
                      * felicity.applyAsDouble(skill * path.column("leisure").numbers()[t]));
      discount *= SURVIVAL * tastes.column("discount_factor").numbers()[t];
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1})
  void welfareIsTheChangeInConsumptionThatIsWorthAsMuchAsThePolicy(double sigma) {
    Results results =
        run(
            COUNTRY
                + "carbon.tax = 150\n"
                + ("parameters = { survival = " + SURVIVAL + ", sigma = " + sigma + " }"));
    Table usual = results.tables().get("baseline");
    double before = utility(usual, usual, sigma, 1);
    double after = utility(results.tables().get("paths"), usual, sigma, 1);
    double equivalent = utility(usual, usual, sigma, 1 + level(results, "welfare_pct") / 100);
    assertEquals(1, (equivalent - before) / (after - before), 1e-8);
  }

  @Test
  void levelsGrowWithTheTrendAndStocksOpenTheYear() {
    Results results = run(DGEP + "carbon.tax = 50");
    double[] debt = Runs.path(results, "public_debt");
    double[] usual = Runs.baseline(results, "public_debt");
    assertEquals(usual[0], debt[0], 1e-9);
    for (int t = 0; t + 1 < debt.length; t++) {
      assertEquals(debt[t + 1] - debt[t], level(results, "deficit@" + (2008 + t)), 1e-7);
      assertEquals(1.01763, usual[t + 1] / usual[t], 1e-9);
    }
    assertTrue(results.label("gdp@2020").unit().contains("2008"));
    assertEquals("Mt", results.label("co2@2020").unit());
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1, carbon.tax, 200",
    "false, 0.8, parameters.growth, 0.017",
    "false, 1, parameters.sigma, 1",
    "false, 0.8, parameters.sigma, 0.8",
    "false, 0.8, parameters.survival, 0.98",
    "true, 0.7, parameters.sigma, 0.7",
    "true, 0.7, parameters.theta_labour, 0.55"
  })
  void derivativesAgreeWithDifferences(boolean isCountry, double sigma, String key, double value) {
    Scenario scenario =
        Runs.scenario("test", (isCountry ? COUNTRY : DGEP) + "carbon.tax = 200")
            .with("parameters.sigma", sigma)
            .with(key, value);
    Responsive.Point point =
        ((Responsive) Runs.CATALOG.simulator(scenario)).respond(scenario, List.of(key)).point();
    double step = 1e-5 * value;
    Results above = run(scenario.with(key, value + step));
    Results below = run(scenario.with(key, value - step));
    for (String name : OUTPUTS) {
      Output output = Output.single(name);
      double difference = (output.value(above::read) - output.value(below::read)) / (2 * step);
      assertEquals(
          difference,
          output.slope(point.values(), point.slopes().apply(0)),
          1e-5 * Math.abs(difference) + 1e-6 / value,
          name);
    }
  }

  @Test
  void noSingleUseOfTheRevenueBeatsTheBestMix() {
    String search =
        DGEP
            + """
            public.spending = 'fixed'
            carbon.tax = 30
            optimise.maximise = 'welfare_pct'
            optimise.choose.'carbon.recycling' = { among = ['vat', 'pit', 'itc'] }
            """;
    Runs.assertRefused(() -> run(search + "optimise.limits.'gpd@2020' = { min = 0 }"), "gdp");
    Results best = run(search);
    for (String use : List.of("vat", "pit", "itc")) {
      Results plain =
          run(
              DGEP
                  + "public.spending = 'fixed'\ncarbon.tax = 30\ncarbon.recycling."
                  + use
                  + " = 1");
      assertTrue(level(plain, "welfare_pct") <= level(best, "welfare_pct") + 1e-8, use);
    }
  }

  @Test
  void theLineOfADecompositionRunsFromTheBaselineToTheResults() {
    Scenario scenario = Runs.scenario("test", DGEP + "carbon.tax = 50");
    Responsive.Line line = ((Responsive) Runs.CATALOG.simulator(scenario)).line(scenario);
    Responsive.Point start = line.at().apply(0);
    Responsive.Point end = line.at().apply(1);
    for (String name : OUTPUTS) {
      String term = Output.single(name).terms().get(0);
      Results.Reading reading = line.results().read(term);
      assertEquals(reading.baseline(), start.values().apply(term).level(), 1e-6, term);
      assertEquals(reading.level(), end.values().apply(term).level(), 1e-6, term);
      assertEquals(reading.baseline(), end.values().apply(term).baseline(), 1e-6, term);
    }
  }
}
