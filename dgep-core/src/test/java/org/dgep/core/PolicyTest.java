package org.dgep.core;

import static org.dgep.core.Runs.SIMULATOR;
import static org.dgep.core.Runs.assertHouseholdBudget;
import static org.dgep.core.Runs.baseline;
import static org.dgep.core.Runs.change;
import static org.dgep.core.Runs.path;
import static org.dgep.core.Runs.run;
import static org.dgep.core.Runs.scenario;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.dgep.core.policy.Policy;
import org.dgep.core.text.Bundled;
import org.dgep.model.InputException;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class PolicyTest {
  static final List<String> USES =
      Policy.USES.stream().filter(use -> !use.equals("targeted")).toList();
  static final List<String> INSTRUMENTS = Policy.INSTRUMENTS;
  private static final String LUMP_SUM = "carbon.recycling.lump_sum = 1\n";

  private static Results consolidation(String instrument) {
    return run("debt = { target = 60, year = 2040, instrument = '" + instrument + "' }");
  }

  /** The expected values come from two independent solutions. */
  @ParameterizedTest
  @CsvSource({
    "co2-tax,-13.048,-0.836,-1.334,-0.588,-0.299,-2.915,-5.158",
    "co2-tax-budget,-12.832,-0.627,-1.001,-0.995,0.010,-2.227,-3.803",
    "co2-tax-payroll,-12.578,-0.323,-0.693,-0.414,0.422,-1.958,-3.754",
    "co2-tax-credit,-12.094,0.298,0.735,0.064,-0.098,2.713,3.701",
    "co2-tax-infrastructure,-12.483,-0.144,0.328,-0.114,-0.220,2.722,4.897",
    "consolidation,0.024,-0.101,-0.007,-1.233,0.040,-10.834,-30.075"
  })
  void referenceResults(
      String name,
      double co2,
      double gdp,
      double laterGdp,
      double consumption,
      double employment,
      double debt,
      double laterDebt) {
    Results results = SIMULATOR.run(Bundled.FILES.find("scenarios", name).orElseThrow());
    double[] changes =
        Stream.of(
                "co2@2020",
                "gdp@2020",
                "gdp@2050",
                "consumption@2020",
                "employment@2020",
                "public_debt@2020",
                "public_debt@2050")
            .mapToDouble(output -> change(results, output))
            .toArray();
    assertArrayEquals(
        new double[] {co2, gdp, laterGdp, consumption, employment, debt, laterDebt},
        changes,
        0.002);
    assertHouseholdBudget(results);
  }

  @Test
  void welfareAndTheCorporateTaxPuzzle() {
    assertEquals(-0.245, run(LUMP_SUM + "carbon.tax = 17").read("welfare_pct").level(), 0.0005);
    assertEquals(-3.7, change(run("carbon.tax = 17\ncarbon.recycling.cit = 1"), "gdp@2050"), 0.05);
    assertEquals(
        -0.4,
        change(
            run("carbon.tax = 17\ncarbon.recycling.cit = 1\npublic.spending = 'fixed'"),
            "gdp@2050"),
        0.05);
  }

  @Test
  void welfareSolvesItsDefinitionAtAnotherElasticity() {
    Results results = run("carbon.tax = 17\nparameters.sigma = 0.5");
    Map<String, Double> calibrated = new HashMap<>();
    ((Report.Grid) SIMULATOR.calibrate(scenario("parameters.sigma = 0.5")).sections().get(0))
        .rows()
        .forEach(row -> calibrated.put(row.get(0), Double.valueOf(row.get(3))));
    double scale = 1 + results.read("welfare_pct").level() / 100;
    double gap = 0;
    double size = 0;
    for (int t = 0; t < 500; t++) {
      double weight = Math.pow(0.987 * calibrated.get("discount_factor"), t);
      double leisure = calibrated.get("leisure_taste") / baseline(results, "human_capital")[t];
      gap +=
          weight
              * (1 / path(results, "consumption")[t]
                  + leisure / path(results, "leisure")[t]
                  - 1 / (scale * baseline(results, "consumption")[t])
                  - leisure / baseline(results, "leisure")[t]);
      size += weight / baseline(results, "consumption")[t];
    }
    // The printed parameters have four decimals.
    assertEquals(0, gap / size, 2e-5);
  }

  @Test
  void horizonsOf500And1500YearsAgree() {
    Results shorter = run(LUMP_SUM + "carbon.tax = 17");
    Results longer = run(LUMP_SUM + "carbon.tax = 17\nhorizon = 1500");
    for (String name : List.of("co2", "gdp", "consumption", "employment", "public_debt")) {
      IntStream.rangeClosed(2008, 2050)
          .forEach(
              year ->
                  assertEquals(
                      change(longer, name + "@" + year),
                      change(shorter, name + "@" + year),
                      0.001));
    }
  }

  @ParameterizedTest
  @FieldSource("INSTRUMENTS")
  void debtIsOnTargetFromTheTargetYear(String instrument) {
    Results results = consolidation(instrument);
    Arrays.stream(path(results, "debt_ratio"), 2040 - 2008, 500)
        .forEach(ratio -> assertEquals(60, ratio, 1e-7));
    Arrays.stream(path(results, "adjustment"), 0, 2040 - 2008)
        .forEach(each -> assertEquals(path(results, "adjustment")[0], each, 1e-10));
    assertHouseholdBudget(results);
  }

  @ParameterizedTest
  @CsvSource({"pit,employer_ssc", "pit,employee_ssc", "lump_sum,transfers"})
  void equivalentInstrumentsGiveTheSameRealPath(String one, String other) {
    Results first = consolidation(one);
    Results second = consolidation(other);
    List.of("gdp", "consumption", "employment", "co2")
        .forEach(name -> Runs.assertClose(path(first, name), path(second, name), 500, 1e-8, name));
  }

  @ParameterizedTest
  @FieldSource("USES")
  void recyclingIsRevenueNeutralInEveryYear(String use) {
    Results results =
        run("carbon.tax = { 2010 = 5, 2030 = 25 }\ncarbon.recycling." + use + " = 0.6");
    for (int t = 0; t < 500; t++) {
      int year = t;
      ToDoubleFunction<String> now = name -> path(results, name)[year];
      double cut =
          baseline(results, use.equals("lump_sum") ? "lump_sum_tax" : use)[0]
              - now.applyAsDouble(use.equals("lump_sum") ? "lump_sum_tax" : use);
      double spent =
          switch (use) {
            case "lump_sum" ->
                baseline(results, "lump_sum_tax")[0] / 166.228 * now.applyAsDouble("flow_trend")
                    - now.applyAsDouble("lump_sum_tax");
            case "vat" -> cut * now.applyAsDouble("consumption");
            case "pit" ->
                cut * (1 - now.applyAsDouble("employee_ssc")) * now.applyAsDouble("wage_bill");
            case "cit" -> cut * now.applyAsDouble("profit_base");
            case "itc" -> -cut * now.applyAsDouble("investment");
            case "public_investment", "education" ->
                (now.applyAsDouble(use) - now.applyAsDouble("chosen_" + use))
                    * (1 + now.applyAsDouble("vat_" + use));
            default -> cut * now.applyAsDouble("wage_bill");
          };
      assertEquals(
          0.6 * now.applyAsDouble("carbon_tax") * now.applyAsDouble("co2") / 1000,
          spent,
          1e-9 * now.applyAsDouble("gdp"));
    }
  }

  @Test
  void aCapIsComplementaryToItsTax() {
    Results results = run("carbon.cap = { 2010 = 66, 2030 = 60 }");
    double[] tax = path(results, "carbon_tax");
    for (int t = 2; t <= 22; t++) {
      double slack = 66 - 0.3 * (t - 2) - path(results, "co2")[t];
      assertTrue(slack > -1e-8 && tax[t] >= 0 && (tax[t] == 0 || slack < 1e-8));
    }
    assertEquals(0, tax[0] + tax[1] + tax[2]);
    assertTrue(tax[22] > 10);
    assertEquals(tax[22], tax[499], 1e-8);
  }

  @Test
  void aTargetRecoversTheTaxThatMeetsIt() {
    double emissions = run(LUMP_SUM + "carbon.tax = 17").read("co2@2020").level();
    Arrays.stream(
            path(
                run(LUMP_SUM + "carbon.target = { year = 2020, emissions = " + emissions + " }"),
                "carbon_tax"))
        .forEach(tax -> assertEquals(17, tax, 1e-7));
  }

  @Test
  void investmentStopsAtZero() {
    double[] investment =
        path(
            run("shocks.wind_itc = { 2010 = -0.9, 2014 = -0.9, 2015 = 0.005 }"), "wind_investment");
    assertEquals(0, Arrays.stream(investment).min().orElseThrow());
    assertTrue(investment[2020 - 2008] > 0);
  }

  @Test
  void aSurpriseLeavesEarlierYearsUntouchedAndAnAnnouncementDoesNot() {
    Results before = run("carbon.tax = 17");
    Results surprised =
        run(
            "carbon.tax = 17\n[[surprise]]\nyear = 2015\ncarbon.cap = { 2016 = 55, 2025 = 50 }\ndebt.instrument = 'vat'\n[[surprise]]\nyear = 2020\nshocks.oil_price = 9");
    before
        .tables()
        .get("paths")
        .names()
        .forEach(
            name -> Runs.assertClose(path(before, name), path(surprised, name), 7, 1e-9, name));
    assertEquals(before.read("capital@2015").level(), surprised.read("capital@2015").level(), 1e-8);
    assertEquals(50, surprised.read("co2@2025").level(), 1e-8);
    assertHouseholdBudget(surprised);
    assertTrue(Math.abs(change(run("carbon.tax = { 2015 = 40 }"), "consumption@2008")) > 0.1);
  }

  @Test
  void aSurpriseThatChangesNothingChangesNothing() {
    String policy =
        "carbon.tax = 17\nparameters.sigma = 0.8\nshocks.interest_rate = { 2010 = 0.03, 2030 = 0.028 }\n";
    Runs.assertClose(
        path(run(policy), "gdp"),
        path(run(policy + "[[surprise]]\nyear = 2015"), "gdp"),
        500,
        1e-9,
        "gdp");
  }

  @Test
  void theWageCurveAndTheRiskPremiumHold() {
    Results results =
        run(
            "parameters = { wage_curve = 10, risk_premium = 0.005 }\ncarbon.tax = 30\ndebt.target = 75");
    ToDoubleFunction<Function<String, double[]>> netWage =
        table ->
            (1 - table.apply("pit")[20])
                * (1 - table.apply("employee_ssc")[20])
                * table.apply("wage")[20]
                / (1 + table.apply("vat")[20]);
    double wageChange =
        Math.log(
            netWage.applyAsDouble(name -> path(results, name))
                / netWage.applyAsDouble(name -> baseline(results, name)));
    assertEquals(-10 * wageChange, Math.log(path(results, "unemployment")[20] / 0.05979), 1e-8);
    assertEquals(0.02711 + 0.005 * (0.75 - 0.858), path(results, "market_rate")[200], 1e-10);
  }

  @Test
  @Tag("slow")
  void threeHundredEurosSolvesAndFiveHundredSaysHowFarItGot() {
    assertHouseholdBudget(run(LUMP_SUM + "carbon.tax = 300"));
    String message =
        assertThrows(NoSolutionException.class, () -> run(LUMP_SUM + "carbon.tax = 500"))
            .getMessage();
    assertTrue(
        message.matches(
            "(?s)No solution: the solver reached 7\\d% of the shock \\(carbon.tax = 3\\d\\d\\S* of 500\\).*year \\d{4}  \".*\"  \\w+.mod:\\d+.*"),
        message);
  }

  @Property(seed = "10", tries = 120, shrinking = ShrinkingMode.OFF)
  @net.jqwik.api.Tag("slow")
  void plausiblePolicyMixesSolve(@ForAll long seed) {
    Random random = new Random(seed);
    boolean isFixed = random.nextInt(4) == 0;
    List<String> uses = new ArrayList<>(USES);
    Collections.shuffle(uses, random);
    String carbon =
        List.of(
                "tax = { 2010 = " + random.nextInt(30) + ", 2030 = " + random.nextInt(60) + " }",
                "cap = { 2012 = "
                    + (58 + random.nextInt(10))
                    + ", 2025 = "
                    + (60 + random.nextInt(20))
                    + " }",
                "target = { year = 2020, emissions = " + (56 + random.nextInt(14)) + " }")
            .get(random.nextInt(3));
    String instrument = INSTRUMENTS.get(random.nextInt(isFixed ? 1 : 0, 8));
    // Under a wage curve a labour tax may raise too little to hold debt: see the next test.
    int wageCurve =
        random.nextInt(2) * (instrument.equals("pit") || instrument.endsWith("ssc") ? 0 : 10);
    String toml =
        String.join(
            "\n",
            "carbon." + carbon,
            "carbon.recycling = { "
                + uses.get(0)
                + " = "
                + random.nextDouble(0.5)
                + ", "
                + uses.get(1)
                + " = "
                + random.nextDouble(0.5)
                + " }",
            "debt = { target = "
                + (60 + random.nextInt(40))
                + ", year = "
                + (2030 + random.nextInt(80))
                + ", instrument = '"
                + instrument
                + "' }",
            "public.spending = '" + (isFixed ? "fixed" : "optimal") + "'",
            "shocks = { oil_price = { 2015 = "
                + random.nextDouble(5, 9)
                + " }, vat = { 2012 = "
                + random.nextDouble(0.16, 0.2)
                + " } }",
            "parameters = { sigma_va = "
                + random.nextDouble(0.2, 0.9)
                + ", sigma = "
                + random.nextDouble(0.8, 1.2)
                + ", wage_curve = "
                + wageCurve
                + " }",
            random.nextInt(4) == 0
                ? "[[surprise]]\nyear = 2018\ncarbon.tax = " + random.nextInt(50)
                : "");
    try {
      assertHouseholdBudget(run(toml));
    } catch (NoSolutionException e) {
      throw new AssertionError(toml + "\n" + e.getMessage(), e);
    }
  }

  @Test
  @Tag("slow")
  void anUnstableClosureIsNamedAsTheCause() {
    String unstable = "parameters.wage_curve = 10\ndebt.instrument = 'pit'\n";
    assertTrue(
        assertThrows(NoSolutionException.class, () -> run(unstable + "debt.target = 70"))
            .getMessage()
            .contains("long-run path is unstable"));
    assertTrue(run(unstable).warnings().get(0).contains("long-run path is unstable"));
    for (String instrument : INSTRUMENTS) {
      for (String spending :
          instrument.equals("spending") ? List.of("optimal") : List.of("optimal", "fixed")) {
        assertEquals(
            List.of(),
            run("model = 'dgep'\ndebt.instrument = '"
                    + instrument
                    + "'\npublic.spending = '"
                    + spending
                    + "'")
                .warnings());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "carbon.recycling = { vat = 0.7, pit = 0.6 }|carbon.recycling has shares that add up to 1.3",
        "carbon = { tax = 1, cap = { 2010 = 50 } }|carbon.tax and carbon.cap contradict",
        "carbon.cap = 50|carbon.cap must be given by years",
        "public.spending = 'fixed'~debt.instrument = 'spending'|debt.instrument cannot be 'spending'",
        "horizon = 1000000000|horizon must be a whole number from 2 to 20000",
        "horizon = 50|before debt.year",
        "shocks.interest_rate = 0.015|Present values would be infinite",
        "parameters.risk_premium = 0.02~debt.target = 60|Present values would be infinite",
        "shocks.vat = 23|shocks.vat must be a fraction",
        "shocks.transfers = 0.15|shocks.transfers is in % of GDP",
        "parameters.sigma_v = 1|Did you mean 'sigma_va'?",
        "[[surprise]]~year = 2015~horizon = 100|unknown key 'surprise.1.horizon'"
      })
  void contradictionsAreRefusedByName(String toml, String expected) {
    String message =
        assertThrows(InputException.class, () -> run(toml.replace('~', '\n'))).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void theBalancedPathAfterAPolicyIsWhereALongPathEnds() {
    Scenario scenario = scenario("carbon.tax = 50\nhorizon = 4000");
    double[] gdp = path(SIMULATOR.run(scenario), "gdp");
    Report report = SIMULATOR.steady(scenario);
    assertEquals(
        100 * (gdp[2001] / gdp[2000] - 1),
        Double.parseDouble(((Report.Grid) report.sections().get(0)).rows().get(0).get(3)),
        1e-4);
    assertEquals(
        2,
        report
            .toText()
            .lines()
            .filter(line -> line.contains("as many as a unique stable path needs"))
            .count());
  }
}
