package org.dgep.figures;

import static org.dgep.figures.Runs.baseline;
import static org.dgep.figures.Runs.change;
import static org.dgep.figures.Runs.last;
import static org.dgep.figures.Runs.level;
import static org.dgep.figures.Runs.minus;
import static org.dgep.figures.Runs.path;
import static org.dgep.figures.Runs.run;
import static org.dgep.figures.Runs.zip;
import static org.dgep.figures.Shown.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgep.results.Column;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the reports of DGEP and the country model show follows from their paths. */
class DgepReportTest {
  static final String DGEP = "horizon = 30\nreport_until = 2031\ndebt.year = 2035\n";
  static final String COUNTRY =
      "model = 'country'\nhorizon = 30\nreport_until = 2045\ndebt.year = 2050\n";
  private static final String RISING_TAX = "carbon.tax = { 2026 = 20, 2045 = 120 }\n";

  private static double[] changeOverGdp(Results results, String name) {
    return overGdp(minus(path(results, name), baseline(results, name)), baseline(results, "gdp"));
  }

  private static double[] overGdp(double[] values, double[] gdp) {
    return zip(values, gdp, (value, whole) -> 100 * value / whole);
  }

  private static Column column(Results results, String name) {
    return results.tables().get("paths").column(name);
  }

  private static void assertWhatBothModelsShow(Results results, List<Integer> years) {
    Shown report = new Shown(results.report());
    Shown compared = new Shown(results.comparisonCharts());
    int first = results.reportedTimes().get(0);
    for (String name : List.of("co2", "gdp", "consumption", "investment", "employment")) {
      assertEquals(years, report.yearsOfRow(first, change(results, name)));
    }
    for (String name : List.of("co2", "carbon_tax", "debt_ratio")) {
      assertEquals(years, new Shown(results.headline()).yearsOfRow(first, path(results, name)));
    }
    assertTrue(
        report
            .all(Report.Grid.class)
            .anyMatch(grid -> Shown.states(grid.heading(), level(results, "welfare_pct"))));
    report.sentence(
        last(path(results, "co2")),
        last(change(results, "co2")),
        last(path(results, "carbon_tax")));
    report.sentence(last(change(results, "gdp")), last(change(results, "employment")));
    report.sentence(last(path(results, "debt_ratio")), last(baseline(results, "debt_ratio")));

    List<String> fuels = List.of("oil", "coal", "gas", "wind");
    Report.Chart mix =
        report.chart(fuels.stream().map(fuel -> change(results, fuel)).toArray(double[][]::new));
    assertEquals(
        fuels.stream().map(fuel -> column(results, fuel).label()).toList(), Shown.names(mix));
    assertArrayEquals(Shown.numbers(results.reportedTimes()), Shown.numbers(mix.x()));
    report.chart(
        change(results, "gdp"), change(results, "consumption"), change(results, "investment"));
    report.chart(change(results, "employment"));
    report.chart(
        changeOverGdp(results, "tax_revenue"),
        changeOverGdp(results, "carbon_revenue"),
        changeOverGdp(results, "deficit"));
    report.chart(path(results, "carbon_tax"));

    for (String name : List.of("co2", "gdp", "employment", "consumption")) {
      compared.chart(change(results, name));
    }
    for (String name : List.of("carbon_tax", "debt_ratio")) {
      assertEquals(column(results, name).unit(), compared.chart(path(results, name)).unit());
    }
    Map<String, String> indicators = results.indicators();
    Shown.indicator(indicators, level(results, "welfare_pct"));
    for (int year : List.of(years.get(1), years.get(years.size() - 1))) {
      for (String name : List.of("co2", "gdp", "employment", "public_debt")) {
        assertMentions(Shown.indicator(indicators, change(results, name)[year - first]), "" + year);
      }
    }
  }

  @Test
  void dgepShowsDebtsAsPercentChanges() {
    Results results = run(DGEP + "carbon.tax = { 2010 = 20, 2031 = 60 }");
    assertWhatBothModelsShow(results, List.of(2010, 2020, 2030, 2031));
    Shown report = new Shown(results.report());
    for (String debt : List.of("public_debt", "foreign_debt")) {
      report.yearsOfRow(2008, change(results, debt));
      new Shown(results.comparisonCharts()).chart(change(results, debt));
    }
    report.chart(change(results, "public_debt"), change(results, "foreign_debt"));
    report.chart(change(results, "co2"));
    report.chart(
        change(results, "public_consumption"),
        change(results, "public_investment"),
        change(results, "education"));
  }

  @Test
  void aCountryShowsDebtsOverGdpAndItsBaselineInLevels() {
    Results results = run(COUNTRY + RISING_TAX);
    assertWhatBothModelsShow(results, List.of(2030, 2040, 2045));
    Shown report = new Shown(results.report());
    report.yearsOfRow(2024, changeOverGdp(results, "public_debt"));
    report.yearsOfRow(2024, changeOverGdp(results, "foreign_debt"));
    report.chart(changeOverGdp(results, "public_debt"), changeOverGdp(results, "foreign_debt"));
    report.chart(change(results, "public_consumption"), change(results, "public_investment"));
    for (String name : List.of("gdp", "consumption", "employment", "co2", "gas_price")) {
      assertEquals(
          List.of(2024, 2030, 2040, 2045), report.yearsOfRow(2024, baseline(results, name)));
    }
    for (String name : List.of("primary_balance", "transfers")) {
      report.yearsOfRow(2024, overGdp(baseline(results, name), baseline(results, "gdp")));
    }
    for (String name : List.of("gdp", "co2", "employment", "debt_ratio")) {
      assertEquals(column(results, name).unit(), report.chart(baseline(results, name)).unit());
    }
    report.chart(path(results, "co2"), baseline(results, "co2"));
    report.chart(path(results, "debt_ratio"), baseline(results, "debt_ratio"));
    report.chart(
        overGdp(path(results, "carbon_revenue"), path(results, "gdp")),
        overGdp(path(results, "abatement_cost"), path(results, "gdp")));
    for (String name : List.of("carbon_tax", "debt_ratio")) {
      assertMentions(Shown.indicator(results.indicators(), level(results, name + "@2040")), "2040");
    }
  }

  @Test
  void theSourcesOfTheCutAddUpToIt() {
    Results results = run(COUNTRY + RISING_TAX);
    double[] usual = baseline(results, "co2");
    double[] byOutput = zip(usual, change(results, "output"), (co2, rise) -> -co2 * rise / 100);
    double[] byEnergy = zip(usual, change(results, "energy"), (co2, rise) -> -co2 * rise / 100);
    double[] abated = minus(path(results, "gross_co2"), path(results, "co2"));
    double[] rest = minus(minus(minus(usual, path(results, "co2")), byEnergy), abated);
    Report.Chart sources =
        new Shown(results.report()).chart(byOutput, minus(byEnergy, byOutput), rest, abated);
    assertEquals(Report.Style.STACKED, sources.style());
  }

  @Test
  void aSmallEconomysEmissionsKeepThreeDigits() {
    Results results =
        run(
            DGEP
                + "parameters = { oil_emission_factor = 0.07, coal_emission_factor = 0.09, gas_emission_factor = 0.05 }");
    double co2 = level(results, "co2@2031");
    assertTrue(co2 > 0.01 && co2 < 0.1);
    assertTrue(
        new Shown(results.headline())
            .all(Report.Grid.class)
            .flatMap(grid -> grid.rows().stream())
            .map(row -> row.get(row.size() - 1))
            .anyMatch(cell -> cell.matches("0\\.0\\d{3}") && Shown.isPrinted(cell, co2)));
  }

  @ParameterizedTest
  @CsvSource({
    "2009, 2009",
    "2078, 2010 2020 2030 2040 2050 2060 2070 2078",
    "2080, 2020 2040 2060 2080"
  })
  void aHeadlineHasRoundYearsAndTheLast(int until, String years) {
    Results results = run("horizon = 73\ndebt.year = 2035\nreport_until = " + until);
    assertEquals(
        Stream.of(years.split(" ", -1)).map(Integer::valueOf).toList(),
        new Shown(results.headline()).yearsOfRow(2008, path(results, "co2")));
    Shown.indicator(results.indicators(), 0);
  }

  /** The dividends are lower emissions, higher GDP, higher employment and a lower debt ratio. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "title = 'No policy'",
        "carbon.tax = 30",
        "carbon = { tax = 30, recycling = { itc = 1 } }",
        "debt.target = 70",
        "shocks.oil_price = 4"
      })
  void aDividendIsAGainInTheLastReportedYear(String policy) {
    Results results = run(DGEP + policy);
    assertEquals(
        Stream.of(
                -last(change(results, "co2")),
                last(change(results, "gdp")),
                last(change(results, "employment")),
                -last(change(results, "debt_ratio")))
            .map(gain -> gain > 0.001 ? "yes" : "no")
            .toList(),
        results.indicators().values().stream()
            .filter(value -> value.matches("yes|no"))
            .limit(4)
            .toList());
  }

  @Test
  void balancedPathsStartAtTheBaselineAndKeepStocksAndFlowsInStep() {
    Scenario scenario = Runs.scenario("test", DGEP + "carbon.tax = 80\ndebt.target = 70");
    Results results = run(scenario);
    Report steady = Runs.CATALOG.simulator(scenario).steady(scenario);
    List<List<String>> rows = new Shown(steady).all(Report.Grid.class).toList().get(0).rows();
    double gdp = baseline(results, "gdp")[0];
    for (String name : List.of("consumption", "capital", "foreign_debt", "co2")) {
      List<String> row = rowOf(rows, column(results, name));
      assertEquals(100 * baseline(results, name)[0] / gdp, Double.parseDouble(row.get(2)), 1e-4);
      assertMentions(row.get(1), "GDP");
      assertEquals(name.equals("co2"), row.get(1).contains("Mt"));
    }
    List<String> employment = rowOf(rows, column(results, "employment"));
    assertEquals(column(results, "employment").unit(), employment.get(1));
    assertEquals(baseline(results, "employment")[0], Double.parseDouble(employment.get(2)), 1e-4);
    assertEquals(
        Runs.percent(baseline(results, "gdp")[1], gdp),
        Double.parseDouble(rows.get(0).get(2)),
        1e-4);

    double[] after =
        Stream.of("public_debt", "deficit", "carbon_revenue", "co2")
            .mapToDouble(name -> Double.parseDouble(rowOf(rows, column(results, name)).get(3)))
            .toArray();
    double growth = Double.parseDouble(rows.get(0).get(3)) / 100;
    assertArrayEquals(
        new double[] {70, 70 * growth, 80 * after[3] / 1000}, Arrays.copyOf(after, 3), 2e-4);
    assertFalse(Shown.isPrinted(rows.get(0).get(2), 100 * growth));
  }

  private static List<String> rowOf(List<List<String>> rows, Column column) {
    return rows.stream().filter(row -> row.get(0).equals(column.label())).findFirst().orElseThrow();
  }

  @Test
  void anInterestRateThatIsNotAboveGrowthIsRefusedWithBoth() {
    Runs.assertRefused(
        () -> run(DGEP + "shocks = { interest_rate = 0.025, interest_tax = 0.4 }"),
        "2.5%",
        "1.5%",
        "1.763%");
    Runs.assertRefused(
        () -> run(DGEP + "shocks = { interest_rate = 0.01763, interest_tax = 0 }"), "1.763%");
  }
}
