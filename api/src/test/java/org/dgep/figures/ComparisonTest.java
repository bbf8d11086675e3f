package org.dgep.figures;

import static org.dgep.figures.DgepReportTest.DGEP;
import static org.dgep.figures.Runs.change;
import static org.dgep.figures.Runs.last;
import static org.dgep.figures.Runs.scenario;
import static org.dgep.figures.Shown.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.dgep.catalog.Comparison;
import org.dgep.catalog.Registry;
import org.dgep.results.Table;
import org.dgep.results.folder.ResultFolder;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A comparison shows what its scenarios give when each is run alone. */
class ComparisonTest {
  private static Comparison compare(List<Scenario> scenarios) {
    Comparison comparison = new Comparison(scenarios);
    scenarios.forEach(scenario -> comparison.add(Runs.CATALOG, scenario));
    return comparison;
  }

  @Test
  void eachScenarioStandsBesideItsOwnBaseline() {
    List<Scenario> scenarios =
        List.of(
            scenario("mild", DGEP + "carbon.tax = 10"),
            scenario("harsh", DGEP + "carbon.tax = 90\nparameters.growth = 0.015"),
            scenario("mild", DGEP + "carbon.tax = 30"));
    Comparison comparison = compare(scenarios);
    List<Results> alone = scenarios.stream().map(Runs::run).toList();
    Table table = comparison.table();
    List<String> names = table.column("scenario").texts().stream().distinct().toList();
    assertEquals(List.of("mild", "harsh", "mild (3)"), names);
    for (int k = 0; k < alone.size(); k++) {
      for (String kind : List.of("paths", "baseline")) {
        assertArrayEquals(
            alone.get(k).tables().get(kind).column("gdp").numbers(),
            Arrays.copyOfRange(
                table.column(kind.equals("paths") ? "gdp" : "gdp:baseline").numbers(),
                30 * k,
                30 * (k + 1)));
      }
    }
    Shown report = new Shown(comparison.report());
    for (String name : List.of("co2", "gdp", "employment")) {
      double[][] changes = alone.stream().map(each -> change(each, name)).toArray(double[][]::new);
      assertEquals(names, Shown.names(report.chart(changes)));
      report.row(Arrays.stream(changes).mapToDouble(Runs::last).toArray());
      String range = report.sentence(2031, last(changes[1]), last(changes[0]));
      assertTrue(range.indexOf("harsh") < range.indexOf("mild"), range);
    }
    String warning = alone.get(1).warnings().get(0);
    assertTrue(
        new Shown(comparison.page())
            .sentences()
            .anyMatch(line -> line.contains("harsh") && line.contains(warning)));
  }

  @Test
  void theOpeningPrefersFiguresThatDiffer() {
    Scenario traded = scenario("traded", StaticFiguresTest.WORLD + "policy.reduction = 0.2");
    Scenario tax = scenario("tax", "model = 'hybrid'\npolicy.carbon_tax = 20");
    Scenario higher = scenario("higher", "model = 'hybrid'\npolicy.carbon_tax = 25");
    String opening = compare(List.of(tax, higher)).report().lead();
    assertFalse(opening.contains(Runs.run(tax).label("subsidy_rate").what()), opening);
    assertMentions(opening, "tax", "higher");
    new Shown(compare(List.of(traded)).report())
        .sentence(Runs.level(Runs.run(traded), "co2@North"));
  }

  @Test
  void itsTableReportAndWorkbookAreWritten(@TempDir Path folder) throws IOException {
    Comparison comparison = compare(List.of(scenario("tax", DGEP + "carbon.tax = 10")));
    comparison.write(
        new ResultFolder(folder, List.of(), warning -> {}), Registry.BUILT_IN.formats());
    List<String> lines = Files.readAllLines(folder.resolve("comparison.csv"));
    assertEquals(1 + 30, lines.size());
    assertTrue(lines.get(30).startsWith("tax,2037,"));
    assertTrue(Files.exists(folder.resolve("report.html")));
    assertTrue(Files.exists(folder.resolve("results.xlsx")));
  }

  @Test
  void modelsWhoseResultsShareNoTableAreRefused() {
    Runs.assertRefused(() -> compare(List.of()), "at least one");
    Runs.assertRefused(
        () -> compare(List.of(scenario("a", DGEP), scenario("b", "model = 'hybrid'"))), "static");
  }
}
