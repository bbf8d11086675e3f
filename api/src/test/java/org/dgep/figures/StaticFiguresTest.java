package org.dgep.figures;

import static org.dgep.figures.DynamicWorldFiguresTest.names;
import static org.dgep.figures.Runs.level;
import static org.dgep.figures.Runs.run;
import static org.dgep.figures.Shown.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.results.Table;
import org.dgep.results.report.Report;
import org.dgep.scenario.Output;
import org.dgep.scenario.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The static models' results add up, and their reports follow from them. */
class StaticFiguresTest {
  static final String WORLD =
      "model = 'multi-region'\npolicy.coalition = ['North', 'West']\n"
          + DynamicWorldFiguresTest.GOODS;
  private static final String HYBRID = "model = 'hybrid'\n";

  private static double usual(Results results, String output) {
    return results.read(output).baseline();
  }

  private static double rise(Results results, String output) {
    return level(results, output) - usual(results, output);
  }

  private static double change(Results results, String... outputs) {
    return new Output("sum", List.of(outputs), true).value(results::read);
  }

  /** A series for each case, over some categories. */
  private static double[][] bars(
      Results results, List<String> categories, ToDoubleBiFunction<String, String> value) {
    return names(results, "case").stream()
        .map(each -> categories.stream().mapToDouble(c -> value.applyAsDouble(c, "@" + each)))
        .map(values -> values.toArray())
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {WORLD, HYBRID})
  void eachRowOfTheTableIsAnOutputOfItsCase(String model) {
    Results results = run(model + "title = 'Two taxes'\npolicy.carbon_tax = [10, 30]");
    Table table = results.tables().get("results");
    for (int i = 0; i < table.rows(); i++) {
      int row = i;
      String output =
          Stream.of("variable", "region", "sector", "case")
              .map(column -> table.column(column).texts().get(row))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("@"));
      assertEquals(
          new Results.Reading(
              table.column("value").numbers()[i], table.column("benchmark").numbers()[i]),
          results.read(output));
      assertEquals(Double.NaN, table.column("year").numbers()[i]);
    }
    assertEquals(List.of("carbon_tax=10", "carbon_tax=30"), names(results, "case"));
    assertFalse(names(results, "variable").contains("co2_power"));
    String price = model.equals(HYBRID) ? "carbon_price" : "carbon_price@West";
    assertEquals(10, level(results, price + "@carbon_tax=10"), 1e-9);
    assertEquals(30, level(results, price), 1e-9);
    assertMentions(results.label(price + "@carbon_tax=10").what(), "10");
    assertEquals("Mt", results.label("co2").unit());
    assertEquals("Two taxes", results.report().title());
    assertFalse(((Map<?, ?>) results.resolved().get("parameters")).isEmpty());
    new Shown(results.report()).sentence(10, 30);
    Runs.assertRefused(() -> results.read(price.replace("price", "prise")), price);
  }

  @Test
  void theWorldsReportShowsEachCaseAndRegion() {
    Results results = run(WORLD + "policy.reduction = [0.1, 0.25]\npolicy.trading = false");
    Shown report = new Shown(results.report());
    List<String> regions = names(results, "region");
    for (String name : names(results, "case")) {
      String of = "@" + name;
      double cut = -rise(results, "co2@North" + of) - rise(results, "co2@West" + of);
      double leaked = rise(results, "co2@East" + of) + rise(results, "co2@South" + of);
      assertEquals(100 * leaked / cut, level(results, "leakage_pct" + of), 1e-9);
      assertEquals(leaked - cut, rise(results, "world_co2" + of), 1e-8);
      report.row(
          level(results, "world_co2" + of),
          change(results, "world_co2" + of),
          Double.NaN,
          100 * leaked / cut);
      for (String region : regions) {
        assertMentions(
            report.row(
                level(results, "welfare_pct@" + region + of),
                level(results, "co2@" + region + of),
                change(results, "co2@" + region + of),
                level(results, "carbon_price@" + region + of),
                Double.NaN),
            region);
      }
    }
    double[][] welfare = bars(results, regions, (r, of) -> level(results, "welfare_pct@" + r + of));
    assertEquals(regions, report.chart(welfare).categories());
    assertEquals(regions, new Shown(results.comparisonCharts()).chart(welfare[1]).categories());
    report.chart(bars(results, regions, (r, of) -> change(results, "co2@" + r + of)));
    report.chart(bars(results, regions, (r, of) -> level(results, "carbon_price@" + r + of)));
    report.chart(bars(results, List.of(""), (world, of) -> level(results, "leakage_pct" + of)));
    report.chart(
        bars(
            results,
            names(results, "sector"),
            (s, of) -> change(results, "output@North@" + s + of, "output@West@" + s + of)));
    report.sentence(
        change(results, "world_co2"),
        Math.max(level(results, "carbon_price@North"), level(results, "carbon_price@West")));
    report.sentence(level(results, "leakage_pct"));
    List<String> ranked =
        regions.stream()
            .sorted(Comparator.comparing(r -> level(results, "welfare_pct@" + r)))
            .toList();
    assertMentions(
        report.sentence(
            Arrays.stream(welfare[1]).min().orElse(0), Arrays.stream(welfare[1]).max().orElse(0)),
        ranked.get(0),
        ranked.get(3));
    for (String region : regions) {
      assertMentions(
          Shown.indicator(results.indicators(), level(results, "co2@" + region)), region);
    }
    Shown.indicator(results.indicators(), level(results, "leakage_pct"));
  }

  @Test
  void withoutACutNothingChangesOrLeaks() {
    Results results = run(WORLD + "policy.reduction = -0.1");
    assertEquals(Double.NaN, level(results, "leakage_pct"));
    assertEquals(0, level(results, "welfare_pct@North"), 1e-12);
    assertEquals(Double.NaN, level(run(WORLD + "policy.carbon_tax = 0"), "leakage_pct"));
    Runs.assertRefused(() -> run(WORLD + "policy.carbon_tax = -1"), "carbon_tax");
    Runs.assertRefused(() -> run(WORLD + "policy.reduction = 1"), "reduction");
  }

  /** The benchmark has its place on the axis, by what it has of the varied quantity. */
  @ParameterizedTest
  @CsvSource({
    "renewable_share, renewable_share, 100, 0.3, 0.4, true",
    "carbon_tax, carbon_price, 1, 20, 60, true",
    "carbon_cap, co2, 1, 45, 55, false"
  })
  void theHybridsReportShowsEachCaseAndTechnology(
      String key, String axis, double scale, double low, double high, boolean startsAtBenchmark) {
    Results results = run(HYBRID + "policy." + key + " = [" + high + ", " + low + "]");
    Shown report = new Shown(results.report());
    List<String> cases = names(results, "case");
    ToDoubleBiFunction<String, Integer> read =
        (name, k) -> k < 0 ? usual(results, name) : level(results, name + "@" + cases.get(k));
    List<Integer> alongAxis = startsAtBenchmark ? List.of(-1, 1, 0) : List.of(1, 0, -1);
    List<String> technologies = names(results, "sector");
    for (int k = -1; k < cases.size(); k++) {
      double supply = read.applyAsDouble("supply", k);
      double generated = 0;
      for (String technology : technologies) {
        double own = read.applyAsDouble("generation@" + technology, k);
        assertEquals(own / supply, read.applyAsDouble("generation_share@" + technology, k), 1e-12);
        generated += own;
      }
      assertEquals(supply, generated, 1e-6);
      assertEquals(
          Runs.percent(supply, usual(results, "supply")),
          read.applyAsDouble("supply_pct", k),
          1e-9);
    }
    for (String name :
        List.of("supply_pct", "subsidy_rate", "welfare_pct", "co2", "co2_power", "carbon_price")) {
      double factor = name.equals("subsidy_rate") ? 100 : 1;
      report.row(values(read, name, factor, List.of(-1, 0, 1)));
      report.chart(values(read, name, factor, alongAxis));
    }
    report.row(values(read, "renewable_share", 100, List.of(-1, 0, 1)));
    assertMentions(report.row(values(read, "generation_share@gas", 100, List.of(-1, 0, 1))), "gas");
    Report.Chart mix =
        report.chart(
            technologies.stream()
                .map(technology -> values(read, "generation_share@" + technology, 100, alongAxis))
                .toArray(double[][]::new));
    assertEquals(technologies, Shown.names(mix));
    assertEquals(scale == 100, mix.axis().contains("%"));
    assertTrue(
        Shown.states(report.all(Report.Grid.class).toList().get(0).header().get(2), scale * high));
    assertArrayEquals(values(read, axis, scale, alongAxis), Shown.numbers(mix.x()), 1e-6);
    report.sentence(
        100 * level(results, "renewable_share"), 100 * usual(results, "renewable_share"));
    report.sentence(usual(results, "co2"), level(results, "co2"));
    report.sentence(level(results, "welfare_pct"));
  }

  private static double[] values(
      ToDoubleBiFunction<String, Integer> read, String name, double factor, List<Integer> cases) {
    return cases.stream().mapToDouble(k -> factor * read.applyAsDouble(name, k)).toArray();
  }

  @Test
  void aSubsidysEffectOnEmissionsIsSplitBetweenPowerAndTheRest() {
    Results results =
        run(HYBRID + "policy = { renewable_share = 0.45, phase_out = { coal = 0.35 } }");
    Shown report = new Shown(results.report());
    report.sentence(level(results, "co2"), level(results, "supply_pct"));
    double power = rise(results, "co2_power");
    report.sentence(power, rise(results, "co2") - power);
    assertMentions(report.sentence(change(results, "electricity_price")), "electricity");
    assertMentions(report.sentence(35), "coal");
  }

  @Test
  void aHybridPolicyOfZeroIsTheBenchmark() {
    Results results =
        run(HYBRID + "policy = { renewable_share = 0, carbon_tax = 0, phase_out = { coal = 0 } }");
    assertEquals(0, rise(results, "co2"), 1e-9);
    assertEquals(0, level(results, "welfare_pct"), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "renewable_share = 1.2 | renewable_share",
        "renewable_share = -0.1 | renewable_share",
        "carbon_tax = -1 | carbon_tax",
        "carbon_cap = 0 | carbon_cap",
        "phase_out = { coal = 1.5 } | coal",
        "phase_out = { coal = -0.5 } | coal",
        "phase_out = 'caol' | coal"
      })
  void aHybridPolicyOutOfRangeIsRefused(String policy, String named) {
    Runs.assertRefused(() -> run(HYBRID + "policy." + policy), named);
  }
}
