package org.dgep.core;

import static org.dgep.core.Runs.assertClose;
import static org.dgep.core.Runs.assertMentions;
import static org.dgep.core.Runs.baseline;
import static org.dgep.core.Runs.change;
import static org.dgep.core.Runs.path;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgep.core.text.Bundled;
import org.dgep.model.InputException;
import org.dgep.results.Column;
import org.dgep.scenario.Results;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EconomyTest {
  private static final String SHORT = "horizon = 110\n";
  private static final String BLOCKS_OFF =
      """
      [parameters]
      trade_elasticity = inf
      wage_rigidity = 0
      hand_to_mouth = 0
      oil_duty = 0
      quick_abatement = 1
      trade_speed = 1
      price_speed = 1
      consumption_speed = 1
      fuel_speed = 1
      jobs_speed = 1
      investment_speed = 1
      participation_speed = 1
      debt_speed = 1
      """;

  private static Results run(String toml) {
    return Runs.run("model = 'economy'\n" + toml.replace("; ", "\n"));
  }

  /** The figures are those of a separate implementation. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          france   | surprise = [{year = 2027, shocks.public_investment = 2.5, debt = {target = 'free', year = 2050}}] | -1.306 -2.714 -1.067 -1.218 -0.725 -0.387 -0.884 0 -0.067 166.848 -1.262
          france   | surprise = [{year = 2027, debt = {target = 120, year = 2040, instrument = 'vat'}}] | -1.968 1.978 -2.691 -2.356 6.588 -8.706 -6.603 0 0.018 117.708 -1.193
          italy    | parameters.risk_premium = 0.02; surprise = [{year = 2027, debt = {target = 120, year = 2040, instrument = 'spending'}}] | -1.965 1.154 -0.972 -2.170 -1.476 -0.348 -0.730 0 -0.003 119.549 0.001
          germany  | surprise = [{year = 2027, carbon = {tax = 100, recycling.lump_sum = 1}}] | -0.136 -0.292 -21.889 -0.277 0.707 2.154 -0.920 100 5.247 113.707 -0.174
          spain    | carbon = {tax = {2027 = 50, 2045 = 800}, recycling = {targeted = 0.3, employer_ssc = 0.7}} | 0.225 -1.649 -36.315 0.624 1.178 2.197 -1.209 800 45.973 160.918 -3.255
          germany  | carbon = {cap = {2027 = 500, 2050 = 0}, recycling.lump_sum = 1} | 0.050 -0.885 -9.903 0.111 0.142 -0.396 -0.473 856.656 42.662 107.538 -1.023
          poland   | parameters.interest_rate = 0.04; surprise = [{year = 2027, shocks = {gas_price = {2027 = 25, 2030 = 10}, interest_rate = {2027 = 0.05, 2035 = 0.04}}}] | -1.491 -0.145 0.551 -1.303 -0.159 -0.481 -0.698 0 0.263 172.411 -0.592
          spain    | start = 2027; carbon = {cap = {2026 = 'baseline', 2050 = 0}, recycling.lump_sum = 1}; debt.target = 'free' | 0.464 -1.788 -13.921 0.465 0.735 2.165 0.501 807.302 36.520 184.130 -2.285
          france   | start = 2027; carbon.tax = 50; debt = {measures = {2027 = 0.5, 2030 = 2}, instrument = 'vat'} | 0.145 -0.860 -11.525 -0.186 1.652 -4.421 -3.624 50 1.852 146.429 -0.802
          portugal | parameters.import_share = 45; carbon = {cap = {2027 = 35, 2050 = 0}, recycling.pit = 1}; debt = {year = 2035, instrument = 'vat'} | 0.029 -1.355 -9.447 0.044 0.581 -0.284 0.202 825.257 4.083 104.117 -1.575
          """)
  void agreesWithTheReference(String country, String policy, String expected) {
    Results results = run("data = '" + country + "'\n" + policy);
    assertArrayEquals(
        Arrays.stream(expected.split(" ", -1)).mapToDouble(Double::parseDouble).toArray(),
        new double[] {
          change(results, "gdp@2027"),
          change(results, "gdp@2050"),
          change(results, "co2@2030"),
          change(results, "employment@2028"),
          change(results, "consumer_price@2028"),
          change(results, "income_q1@2030"),
          change(results, "income_q5@2030"),
          results.read("carbon_tax@2050").level(),
          results.read("clean_investment@2040").level(),
          results.read("debt_ratio@2050").level(),
          results.read("welfare_pct").level()
        },
        0.002);
    assertEquals(List.of(), results.warnings());
  }

  @Test
  void withNoPolicyItIsTheBaselineWhoseTotalsAreTheCountryModels() {
    Results economy = run("data = 'germany'; start = 2027; debt.target = 'free'");
    for (Column column : economy.tables().get("paths").columns()) {
      assertArrayEquals(baseline(economy, column.name()), column.numbers(), column.name());
    }
    Results country = Runs.run("model = 'country'\ndata = 'germany'");
    for (String name : List.of("gdp", "employment", "co2", "public_debt")) {
      assertClose(baseline(country, name), baseline(economy, name), 100, 1e-9, name);
    }
    assertArrayEquals(
        new double[] {2595.230, 2033.391, 45.858, 286.365, 1392.257, 0, 0},
        List.of(
                "consumption",
                "oil",
                "fuel_duty",
                "income_q1",
                "income_q5",
                "clean_share",
                "clean_investment")
            .stream()
            .mapToDouble(name -> economy.read(name + "@2050").baseline())
            .toArray(),
        0.002);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "carbon = {cap = {2027 = 35, 2050 = 0}, recycling = {employer_ssc = 0.5, itc = 0.2}}",
        "start = 2026; carbon.tax = {2027 = 50, 2045 = 800}; debt = {measures = 1, instrument = {vat = 0.5, pit = 0.5}}",
        "debt.target = 'free'; surprise = [{year = 2030, shocks.oil_price = 20, debt = {target = 80, year = 2045, instrument = 'spending'}}]"
      })
  void withItsBlocksOffItIsTheCountryModel(String policy) {
    Results economy = run(SHORT + policy + "\n" + BLOCKS_OFF);
    Results country = Runs.run("model = 'country'\n" + SHORT + policy.replace("; ", "\n"));
    for (Column column : country.tables().get("paths").columns()) {
      assertClose(column.numbers(), path(economy, column.name()), 110, 1e-9, column.name());
    }
    assertEquals(country.read("welfare_pct").level(), economy.read("welfare_pct").level(), 1e-9);
  }

  @Test
  void aLateStartIsAFirstSurprise() {
    Results late = run(SHORT + "start = 2030; carbon.tax = 80; debt.target = 'free'");
    Results news = run(SHORT + "surprise = [{year = 2030, carbon.tax = 80, debt.target = 'free'}]");
    for (Column column : news.tables().get("paths").columns()) {
      assertClose(column.numbers(), path(late, column.name()), 110, 1e-9, column.name());
    }
    assertEquals(0, change(late, "gdp@2029"));
  }

  /** On the baseline's base, the rate's rise and the kept carbon revenue add up to the package. */
  @ParameterizedTest
  @ValueSource(strings = {"economy", "country"})
  void aPackageHasItsSizeAndDebtFollowsUntilItIsHeld(String model) {
    Results results =
        Runs.run(
            SHORT
                + "model = '"
                + model
                + "'\ncarbon = {tax = 40, recycling.pit = 0.25}\n"
                + "debt = {measures = {2027 = 1, 2031 = 3}, instrument = 'vat', year = 2055}");
    for (int year : new int[] {2025, 2029, 2054, 2070}) {
      int t = year - 2024;
      double raised =
          (path(results, "vat")[t] - baseline(results, "vat")[t])
                  * baseline(results, "consumption")[t]
              + 0.75 * path(results, "carbon_revenue")[t];
      assertEquals(
          year == 2025 ? 0 : year == 2029 ? 2 : 3,
          100 * raised / baseline(results, "gdp")[t],
          1e-8);
      assertEquals(year < 2055, Math.abs(path(results, "adjustment")[t]) < 1e-12, "" + year);
    }
  }

  @Test
  void aTargetMayBeAChangeAndIncomeTaxAndContributionsMeetItAlike() {
    String target =
        SHORT + "data = 'spain'; debt = {target.change = -10, year = 2040, instrument = ";
    Results pit = run(target + "'pit'}");
    assertEquals(baseline(pit, "debt_ratio")[0] - 10, path(pit, "debt_ratio")[16], 1e-8);
    assertClose(path(pit, "gdp"), path(run(target + "'employee_ssc'}"), "gdp"), 110, 1e-8, "gdp");
  }

  @Test
  void theGroupsIncomesAddUpToAllIncomeLessTheRiseInVat() {
    Results results =
        run(SHORT + "carbon = {tax = 90, recycling = {targeted = 0.4, lump_sum = 0.3, vat = 0.3}}");
    int t = 8;
    ToDoubleFunction<String> now = name -> path(results, name)[t];
    double price =
        now.applyAsDouble("consumer_price")
            * (1 + baseline(results, "vat")[t])
            / (1 + now.applyAsDouble("vat"));
    // Real income is consumption with its VAT, plus the rise in financial wealth and net
    // investment.
    double saved =
        (path(results, "public_debt")[t + 1]
                    - now.applyAsDouble("public_debt")
                    - path(results, "foreign_debt")[t + 1]
                    + now.applyAsDouble("foreign_debt"))
                / price
            + now.applyAsDouble("investment")
            + now.applyAsDouble("wind_investment")
            + now.applyAsDouble("clean_investment")
            - 0.05 * (now.applyAsDouble("capital") + now.applyAsDouble("wind_capital"))
            - 0.07 * now.applyAsDouble("clean_capital");
    assertEquals(
        (1 + now.applyAsDouble("vat")) * now.applyAsDouble("consumption")
            + saved
            - (now.applyAsDouble("vat") - baseline(results, "vat")[t])
                * baseline(results, "consumption")[t],
        IntStream.rangeClosed(1, 5).mapToDouble(q -> now.applyAsDouble("income_q" + q)).sum(),
        1e-7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          parameters.price_speed = 0                    | price_speed      | above 0 and at most 1
          parameters.delta_clean = 7                    | delta_clean      | at most 1
          parameters.hand_to_mouth = 1                  | hand_to_mouth    | below 1
          parameters.hand_to_mouth = 0.99; parameters.trade_balance_share = 22 | hand_to_mouth | consume more
          parameters.trade_elasticity = 0.5             | trade_elasticity | above 0.5
          parameters.wage_rigidity = -1                 | wage_rigidity    | zero or more
          parameters.wage_rigidity = inf                | wage_rigidity    | number
          parameters.wage_indexation = 1.1              | wage_indexation  | 0 to 1
          parameters.import_share = -3                  | import_share     | at least 1
          parameters.import_share = 0; parameters.trade_balance_share = -9 | import_share | must be positive
          parameters.oil_duty = 500                     | oil_duty         | consumption_vat
          parameters.wage_share_q2 = 11                 | wage_share_q2    | add up to 101
          parameters.wage_curve = 10                    | wage_curve       | wage_rigidity
          parameters.unemployment_rate = 0              | unemployment_rate | above 0
          debt = {measures = 1, target = 60}            | debt.measures    | contradict
          debt.target = 'fre'                           | debt.target      | free
          debt.measures = 200                           | debt.measures    | % of GDP
          start = 2020                                  | start            | 2024
          start = 2030; surprise = [{year = 2028}]      | year             | 2031
          """)
  void whatIsImpossibleIsRefusedByName(String toml, String key, String reason) {
    assertMentions(
        assertThrows(InputException.class, () -> run(SHORT + toml)).getMessage(), key, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "country | carbon.recycling.targeted = 1 | economy",
        "country | parameters.oil_duty = 3 | economy",
        "dgep | debt.target = 'free' | country and economy"
      })
  void anotherModelSaysWhichOneHasTheKey(String model, String toml, String expected) {
    String text = "model = '" + model + "'\n" + SHORT + toml;
    assertMentions(assertThrows(InputException.class, () -> Runs.run(text)).getMessage(), expected);
  }

  static List<String> countries() {
    return Bundled.countries();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("countries")
  void everyCountrySolvesEveryBundledScenario(String country) {
    for (String name :
        List.of(
            "net-zero-2050",
            "carbon-dividend",
            "carbon-payroll",
            "carbon-targeted",
            "debt-reduction",
            "budget-package")) {
      Results results =
          Runs.SIMULATOR.run(
              Bundled.FILES.find("scenarios", name).orElseThrow().with("data", country));
      assertEquals(name.equals("net-zero-2050"), results.read("co2@2050").level() < 1e-6, name);
    }
  }
}
