package org.dgep.figures;

import static org.dgep.figures.Shown.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dgep.catalog.Catalog;
import org.dgep.results.Table;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.study.response.Decomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Along a straight line, a factor of a product contributes its move times the other's mean. */
class DecompositionTest {
  private static final String SHOCKS =
      "shocks; var u; periods 1 2 3; values 3 4 6; var v; periods 1 2 3; values 1 2 -5; end;";

  @TempDir Path folder;

  private Results decompose(String shocks, String... outputs) throws IOException {
    Path file = Files.createTempFile(folder, "model", ".mod");
    Files.writeString(
        file,
        """
        var product gap; varexo u v;
        model; product = u*v; gap = 7*(u - 2) + v - 5; end;
        initval; u = 2; v = 5; product = 10; gap = 0; end;
        %s
        simul(periods=3);
        """
            .formatted(shocks));
    Scenario scenario = Catalog.scenario(file.toString(), folder);
    return Decomposition.of(Runs.CATALOG.simulator(scenario), scenario, List.of(outputs));
  }

  @Test
  void theTableTheGridAndTheChartsHaveTheContributions() throws IOException {
    Results results = decompose(SHOCKS, "product@2", "product@3:pct", "gap@1");
    Table table = results.tables().get("decomposition");
    assertArrayEquals(
        new double[] {10, 7, -9, 0, 8, 0, 0, -400, 0, -400, 0, 7, -4, 0, 3},
        table.column("contribution").numbers(),
        1e-7);
    assertEquals(
        List.of("start", "u", "v", "residual", "total"),
        table.column("part").texts().subList(10, 15));
    assertEquals(
        List.of("product@2", "product@3:pct"), table.column("output").texts().subList(4, 6));
    Shown headline = new Shown(results.headline());
    assertEquals("v", headline.row(-9, -400, -4));
    assertEquals("total", headline.row(8, -400, 3));
    assertEquals(
        List.of("", "product@2", "product@3:pct", "gap@1"),
        headline.all(Report.Grid.class).toList().get(0).header());

    Shown report = new Shown(results.report());
    assertMentions(report.row(-9, -400, -4), "v");
    report.sentence(10, 8);
    assertMentions(report.sentence(-9), " v");
    Report.Chart levels = report.chart(new double[] {0, 3, 7, 0}, new double[] {0, -10, -9, -40});
    assertEquals(List.of(0.0, 1.0, 2.0, 3.0), levels.x());
    assertEquals(List.of("u", "v"), Shown.names(levels));
    assertMentions(
        report.chart(new double[] {0, 30, 70, 0}, new double[] {0, -100, -90, -400}).unit(), "%");
    report.chart(new double[] {0, 7, 14, 28}, new double[] {0, -4, -3, -10});
  }

  @Test
  void aSinglePartContributesTheWholeOfWelfare() {
    Scenario scenario = Runs.scenario("test", DgepReportTest.DGEP + "carbon.tax = 10");
    Results results =
        Decomposition.of(Runs.CATALOG.simulator(scenario), scenario, List.of("welfare_pct"));
    double welfare = Runs.level(results, "welfare_pct");
    assertArrayEquals(
        new double[] {0, welfare, 0, welfare},
        results.tables().get("decomposition").column("contribution").numbers(),
        1e-6);
    Report.Grid grid = new Shown(results.report()).all(Report.Grid.class).toList().get(0);
    assertMentions(grid.header().get(1), results.label("welfare_pct").what());
  }

  @Test
  void whatHasNoPartsOrNoPercentIsRefused() {
    Runs.assertRefused(() -> decompose("", "product@2"), "moves nothing");
    Runs.assertRefused(() -> decompose(SHOCKS, "gap@2:pct"), "gap@2:pct");
    Runs.assertRefused(() -> decompose(SHOCKS, "prodcut@2"), "product");
  }
}
