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

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.results.Table;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The dynamic world's results obey its accounts, and its report follows from them. */
class DynamicWorldFiguresTest {
  static final String GOODS =
      """
      sectors = { fuel = ['mining', 'refining'], rest = ['heavy', 'other'] }
      goods = { energy = ['fuel', 'power'], fossil = ['fuel'], electricity = 'power' }
      """;
  private static final String WORLD =
      "model = 'multi-region-dynamic'\nhorizon = 14\npolicy.coalition = ['North', 'West']\n"
          + GOODS;
  private static final String CAP = "policy.reduction = { 2013 = 0.05, 2017 = 0.3 }\n";
  private static final List<String> MEMBERS = List.of("North", "West");
  private static final List<String> OTHERS = List.of("East", "South");

  /** The outputs of a pattern, with each of some names in the place of its star. */
  private static String[] each(String pattern, List<String> names) {
    return names.stream().map(name -> pattern.replace("*", name)).toArray(String[]::new);
  }

  private static double[][] series(List<String> names, Function<String, double[]> values) {
    return names.stream().map(values).toArray(double[][]::new);
  }

  /** The regions or the sectors, in the order of the results. */
  static List<String> names(Results results, String column) {
    return results.tables().get("results").column(column).texts().stream()
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  private static List<String> bySize(Results results, List<String> regions) {
    return regions.stream()
        .sorted(Comparator.comparing(region -> -baseline(results, "consumption@" + region)[0]))
        .toList();
  }

  @Test
  void theAccountsOfDebtPermitsAndEmissionsAddUp() {
    Results results = run(WORLD + CAP + "borrowing = true\npolicy.banking = true");
    List<String> regions = names(results, "region");
    assertArrayEquals(path(results, each("co2@*", regions)), path(results, "world_co2"), 1e-7);
    for (String region : regions) {
      double[] debt = path(results, "foreign_debt@" + region);
      double[] rate = path(results, "interest_rate@" + region);
      double[] loan =
          minus(
              path(results, "trade_deficit@" + region),
              baseline(results, "trade_deficit@" + region));
      assertTrue(Math.abs(loan[0]) > 1);
      for (int t = 0; t + 1 < debt.length; t++) {
        assertEquals((debt[t] + loan[t]) * (1 + rate[t]), debt[t + 1], 1e-3, region);
      }
      assertEquals(0.05, last(baseline(results, "interest_rate@" + region)), 1e-12);
    }
    double[] usual = baseline(results, each("co2@*", MEMBERS));
    double[] cut = minus(usual, path(results, each("co2@*", MEMBERS)));
    double[] leaked =
        minus(path(results, each("co2@*", OTHERS)), baseline(results, each("co2@*", OTHERS)));
    double[] bank = path(results, each("permit_bank@*", MEMBERS));
    assertTrue(last(bank) > 1);
    for (int t = 4; t < cut.length; t++) {
      String year = "@" + (2009 + t);
      double required = usual[t] * (0.05 + 0.25 * (t - 4) / 4);
      assertEquals(bank[t - 1] + cut[t] - required, bank[t], 1e-5);
      assertEquals(100 * leaked[t] / cut[t], level(results, "leakage_pct" + year), 1e-7);
      assertEquals(
          100 * Arrays.stream(leaked, 0, t + 1).sum() / Arrays.stream(cut, 0, t + 1).sum(),
          level(results, "cumulative_leakage_pct" + year),
          1e-7);
    }
    assertEquals(Double.NaN, level(results, "leakage_pct@2012"));
    new Shown(results.report()).chart(bank);
  }

  @Test
  void aLongReportShowsEveryTwentiethYearAndTheOneBeforeThePolicy() {
    Results results =
        run(
            "model = 'multi-region-dynamic'\ntitle = 'Long'\nhorizon = 63\nreport_until = 2071\n"
                + GOODS
                + "regions.Rest = ['West', 'East', 'South']\n"
                + "policy = { coalition = ['North'], carbon_tax = { 2010 = 20 } }");
    Shown report = new Shown(results.report());
    assertEquals("Long", results.title());
    assertEquals(
        List.of(2009, 2020, 2040, 2060, 2071),
        report.yearsOfRow(2009, change(results, "co2@North")));
    List<String> sectors = names(results, "sector");
    report.chart(
        series(names(results, "region"), r -> bySector(results, "investment@" + r, sectors, 0)));
  }

  @Test
  void permitsThatAreStillHeldAtTheEndAreWarnedOf() {
    String steep = "policy.banking = true\npolicy.reduction = { 2020 = 0.05, 2022 = 0.2 }";
    assertMentions(run(WORLD + steep).warnings().toString(), "bank");
    Results early =
        run(WORLD + "policy.banking = true\npolicy.reduction = { 2010 = 0.1, 2011 = 0.12 }");
    assertTrue(level(early, "permit_bank@North@2010") > 1);
    assertFalse(early.warnings().toString().contains("bank"));
  }

  @Test
  void capitalGrowsByInvestmentLessDepreciation() {
    Results results = run(WORLD + CAP);
    double[] capital = baseline(results, "capital@North@power");
    double[] investment = baseline(results, "investment@North@power");
    for (int t = 0; t + 1 < capital.length; t++) {
      assertEquals(1, (0.95 * capital[t] + investment[t]) / capital[t + 1], 1e-12);
      assertEquals(1.02, capital[t + 1] / capital[t], 1e-12);
    }
    assertEquals(1, last(baseline(results, "tobin_q@North@power")));
    String[] bySector = {"investment@North@power", "investment@North@rest"};
    String total = "total_investment@North";
    assertArrayEquals(
        minus(path(results, bySector), baseline(results, bySector)),
        minus(path(results, total), baseline(results, total)),
        1e-6);
  }

  /** The last year repeats for ever. */
  @ParameterizedTest
  @ValueSource(doubles = {0.4, 1})
  void welfareIsTheConstantChangeInConsumptionThatIsWorthAsMuch(double sigma) {
    Results results = run(WORLD + CAP + "report_until = 2022\nparameters.sigma_time = " + sigma);
    DoubleUnaryOperator utility =
        percent ->
            sigma == 1 ? Math.log1p(percent / 100) : Math.pow(1 + percent / 100, 1 - 1 / sigma);
    for (String region : names(results, "region")) {
      double[] consumption = change(results, "consumption@" + region);
      double constant = utility.applyAsDouble(level(results, "welfare_pct@" + region));
      double gap = 0;
      for (int t = 0; t < 1000; t++) {
        double actual = utility.applyAsDouble(consumption[Math.min(t, consumption.length - 1)]);
        gap += Math.pow(1.02 / 1.05, t) * (actual - constant);
      }
      assertEquals(0, gap, 1e-11, region);
    }
  }

  @Test
  void theReportShowsTheResults() {
    Results results =
        run(WORLD + CAP + "report_until = 2021\nborrowing = true\npolicy.trading = false");
    Shown report = new Shown(results.report());
    Shown compared = new Shown(results.comparisonCharts());
    List<String> regions = names(results, "region");
    List<String> sectors = names(results, "sector");
    double north = baseline(results, "co2@North")[0];
    double west = baseline(results, "co2@West")[0];
    double[] price =
        zip(
            path(results, "carbon_price@North"),
            path(results, "carbon_price@West"),
            (a, b) -> (north * a + west * b) / (north + west));
    double[] emissions = change(results, each("co2@*", MEMBERS));
    double[] leakage = path(results, "cumulative_leakage_pct");
    for (double[] overall :
        List.of(
            price,
            emissions,
            change(results, each("total_investment@*", MEMBERS)),
            change(results, "world_co2"),
            path(results, "leakage_pct"),
            leakage)) {
      assertEquals(List.of(2010, 2012, 2020, 2021), report.yearsOfRow(2009, overall));
      assertArrayEquals(
          Shown.numbers(results.reportedTimes()), Shown.numbers(compared.chart(overall).x()));
      assertMentions(Shown.indicator(results.indicators(), last(overall)), "2021");
    }
    double[] welfare =
        Stream.of(each("welfare_pct@*", regions)).mapToDouble(w -> level(results, w)).toArray();
    for (int r = 0; r < welfare.length; r++) {
      String region = regions.get(r);
      assertEquals(
          region,
          report.row(
              welfare[r],
              last(change(results, "co2@" + region)),
              last(change(results, "consumption@" + region)),
              last(change(results, "total_investment@" + region))));
      assertMentions(Shown.indicator(results.indicators(), welfare[r]), region);
    }
    assertEquals(regions, report.chart(welfare).categories());
    compared.chart(welfare);
    report.sentence(2021, last(emissions), last(price));
    report.sentence(last(leakage));
    report.sentence(Arrays.stream(welfare).min().orElse(0), Arrays.stream(welfare).max().orElse(0));

    List<String> lines =
        Stream.concat(bySize(results, MEMBERS).stream(), bySize(results, OTHERS).stream()).toList();
    for (String name : List.of("co2@", "consumption@", "total_investment@")) {
      assertEquals(lines, Shown.names(report.chart(series(lines, r -> change(results, name + r)))));
    }
    for (String name : List.of("carbon_price@", "foreign_debt@")) {
      report.chart(series(lines, region -> path(results, name + region)));
    }
    report.chart(path(results, "leakage_pct"), leakage);
    Report.Chart output =
        report.chart(series(regions, r -> bySector(results, "output@" + r, sectors, 12)));
    assertEquals(sectors, output.categories());
    assertMentions(output.title(), "2021");
    assertMentions(
        report
            .chart(series(regions, r -> bySector(results, "investment@" + r, sectors, 3)))
            .title(),
        "2012");
    Function<String, double[]> invested = s -> change(results, each("investment@*@" + s, MEMBERS));
    List<String> movers =
        Stream.of("power", "rest")
            .sorted(Comparator.comparing(sector -> -Math.abs(invested.apply(sector)[3])))
            .toList();
    assertEquals(movers, Shown.names(report.chart(series(movers, invested))));
  }

  /** Fuel comes from a fixed resource, so nobody invests in it. */
  private static double[] bySector(Results results, String output, List<String> sectors, int t) {
    return sectors.stream()
        .map(sector -> output + "@" + sector)
        .mapToDouble(
            name -> name.matches("investment.*fuel") ? Double.NaN : change(results, name)[t])
        .toArray();
  }

  @Test
  void ofManyRegionsTheLinesShowTheLargestMembersAndTheLargestOthers(@TempDir Path folder)
      throws IOException {
    List<String> regions = IntStream.rangeClosed(1, 11).mapToObj(r -> "R" + r).toList();
    StringBuilder flows = new StringBuilder("from_region,good,to_region,user,value\n");
    StringBuilder co2 = new StringBuilder("region,user,fuel,mt\n");
    StringBuilder labour = new StringBuilder("region,sector,labour_share\n");
    for (int r = 1; r <= 11; r++) {
      String own = "R" + r;
      flows.append(
          """
          #,fuel,#,rest,%d
          #,rest,#,fuel,%d
          #,rest,#,C,%d
          #,rest,#,I,%d
          #,rest,R%d,C,500
          """
              .formatted(300 * r, 100 * r, 4000 * r, 900 * r, r % 11 + 1)
              .replace("#", own));
      co2.append(own + ",rest,fuel," + (r + 3) + "\n");
      labour.append(own + ",fuel,0.4\n" + own + ",rest,0.6\n");
    }
    Files.writeString(folder.resolve("flows.csv"), flows);
    Files.writeString(folder.resolve("co2.csv"), co2);
    Files.writeString(folder.resolve("labour.csv"), labour);
    String toml =
        """
        model = 'multi-region-dynamic'
        data = '.'
        horizon = 4
        goods = { energy = ['fuel'], fossil = ['fuel'] }
        policy = { coalition = ['R1', 'R2', 'R3', 'R4', 'R10'], carbon_tax = 20 }
        """;
    Results results = run(Scenario.parse("many", "many.toml", folder, toml));
    Shown report = new Shown(results.report());
    List<String> lines = List.of("R10", "R4", "R3", "R2", "R11", "R9", "R8", "R7");
    assertEquals(lines, Shown.names(report.chart(series(lines, r -> change(results, "co2@" + r)))));
    assertEquals(regions, names(results, "region"));
    assertEquals(
        List.of("2009", "2010"),
        report.chart(series(regions, r -> change(results, "co2@" + r))).categories());
    report.chart(new double[] {20, 20});
  }

  @Test
  void eachRowOfTheTableIsAnOutputOfItsCase() {
    Results results = run(WORLD + "report_until = 2010\npolicy.carbon_tax = [10, 30]");
    Table table = results.tables().get("results");
    for (int i = 0; i < table.rows(); i++) {
      assertEquals(
          new Results.Reading(
              table.column("value").numbers()[i], table.column("benchmark").numbers()[i]),
          results.read(output(table, i) + "@" + table.column("case").texts().get(i)));
    }
    assertEquals(List.of("carbon_tax=10", "carbon_tax=30"), names(results, "case"));
    assertEquals(10, level(results, "carbon_price@North@2010@carbon_tax=10"), 1e-9);
    assertEquals(30, level(results, "carbon_price@North@2010"), 1e-9);
    Shown headline = new Shown(results.headline());
    headline.yearsOfRow(2009, new double[] {10, 10});
    headline.yearsOfRow(2009, new double[] {30, 30});
    assertTrue(Shown.states(headline.all(Report.Grid.class).toList().get(0).heading(), 10));

    assertMentions(results.label("output@North@power@2010").what(), "North", "power");
    assertMentions(results.label("output@North@power@2010").when(), "2010");
    assertEquals("in carbon_tax=10 in 2010", results.label("co2@carbon_tax=10@North@2010").when());
    assertEquals("Mt", results.label("world_co2@2010").unit());
    assertEquals(2010, results.resolved().get("report_until"));
    assertEquals(14, results.horizon().orElseThrow().length());
    assertEquals(2, results.horizon().orElseThrow().reportedRows());
    for (String wrong : List.of("co2@North", "co2@North@2008", "co2@North@2011")) {
      Runs.assertRefused(() -> results.read(wrong), wrong, "2009", "2010");
    }
    Runs.assertRefused(() -> results.read("welfare_pct@North@2009"), "no year");
    Runs.assertRefused(() -> results.read("co2@Norht@2010"), "co2@North");
  }

  private static String output(Table table, int row) {
    double year = table.column("year").numbers()[row];
    return Stream.of("variable", "region", "sector")
            .map(column -> table.column(column).texts().get(row))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("@"))
        + (Double.isNaN(year) ? "" : "@" + (int) year);
  }

  /** Prices and welfare count against the largest of any region, and quantities their own. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "policy.carbon_tax = 20 -> policy.carbon_tax = { 2009 = 20, 2010 = 25, 2011 = 20 }",
        "policy.carbon_tax = 20 -> policy.carbon_tax = 20\nparameters.sigma_a = 4",
        "policy.carbon_tax = 0 -> policy.carbon_tax = { 2010 = 40, 2011 = 0 }"
      })
  void theLargestGapBetweenTwoRunsIsFound(String policies) {
    String[] both = policies.split(" -> ", -1);
    Results results = run(WORLD + both[0]);
    Results other = run(WORLD + both[1]);
    Table table = results.tables().get("results");
    double[] values = table.column("value").numbers();
    List<String> outputs =
        IntStream.range(0, table.rows()).mapToObj(i -> output(table, i)).toList();
    List<String> groups =
        outputs.stream()
            .map(name -> name.replaceFirst("(?<=welfare_pct|carbon_price)@.*|@\\d+$", ""))
            .toList();
    double largest = 0;
    String where = "";
    for (int i = 0; i < values.length; i++) {
      String group = groups.get(i);
      if (group.matches("welfare_pct|carbon_price|co2@.*|output@.*")) {
        double size =
            IntStream.range(0, values.length)
                .filter(k -> groups.get(k).equals(group))
                .mapToDouble(k -> Math.abs(values[k]))
                .max()
                .orElseThrow();
        double gap = Math.abs(level(other, outputs.get(i)) - values[i]) / size;
        if (size > 1e-8 && gap > largest) {
          largest = gap;
          where = outputs.get(i);
        }
      }
    }
    Results.Gap gap = results.largestGap(other).orElseThrow();
    assertEquals(largest, gap.share(), 1e-12);
    assertEquals(where, gap.variable() + gap.when().replaceAll("\\D", "").replaceAll(".+", "@$0"));
  }
}
