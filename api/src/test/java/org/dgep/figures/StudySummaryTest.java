package org.dgep.figures;

import static org.dgep.figures.Shown.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgep.results.report.Report;
import org.dgep.scenario.Scenario;
import org.dgep.study.StudyRunner;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies of a model whose outputs are formulas of its parameters. */
class StudySummaryTest {
  /** In the baseline e is 0, and then 1 and 2. There is no solution where c is negative. */
  private static final String MODEL =
      """
      var y shifted fixed; varexo e; parameters a b c;
      a = 1; b = 1; c = 1;
      model;
        y = 4 + e*a*b;
        shifted = e*(1000 + a + 2*b);
        fixed = e*sqrt(c)^2/c;
      end;
      initval; e = 0; y = 4; shifted = 0; fixed = 0; end;
      shocks; var e; periods 1 2; values 1 2; end;
      simul(periods=2);
      """;

  @TempDir Path folder;

  private Shown study(String toml) throws Exception {
    Files.writeString(folder.resolve("m.mod"), MODEL);
    Scenario file = Scenario.parse("s", "s.toml", folder, "scenario = 'm.mod'\n" + toml);
    StudyRunner runner =
        new StudyRunner(Runs.CATALOG.study(file), folder.resolve("out"), warning -> {});
    runner.run(runner.store().missing(), 1, () -> {});
    return new Shown(runner.finish(runs -> {}, List.of()).report());
  }

  private double[] column(String file, String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("out").resolve(file + ".csv"));
    int j = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream()
        .skip(1)
        .map(line -> line.split(",", -1)[j])
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  @Test
  void aGridHasARowForEachRunAndACurveForEachSettingOfTheOtherKeys() throws Exception {
    Shown report =
        study("outputs = ['y@1', 'shifted@1']\n[vary.parameters]\na = [3, 1, 2]\nb = [4, 10]");
    for (int a = 1; a <= 3; a++) {
      for (int b : new int[] {4, 10}) {
        report.row(a, b, 25 * a * b, 1000 + a + 2 * b);
      }
    }
    Report.Chart percent = report.chart(new double[] {100, 200, 300}, new double[] {250, 500, 750});
    assertEquals(List.of(1.0, 2.0, 3.0), percent.x());
    assertMentions(percent.unit(), "%");
    assertMentions(Shown.names(percent).get(1), "10");
    report.chart(new double[] {1009, 1010, 1011}, new double[] {1021, 1022, 1023});
    report.sentence(100, 750);
    report.sentence(1009, 1023);
    // The six values of y are 8, 12, 14, 16, 24 and 34.
    assertEquals(18, column("summary", "mean")[0], 1e-9);
    assertEquals(Math.sqrt(448.0 / 5), column("summary", "sd")[0], 1e-9);
    assertEquals(12.5, column("summary", "p25")[0], 1e-9);
  }

  @Test
  void aSampleHasItsQuantilesHistogramAndFan() throws Exception {
    Shown report =
        study(
            "samples = 21\noutputs = ['y@1', 'fixed@1']\nvary.parameters.a = { uniform = [1, 3] }");
    // With 21 runs, every 5% is one run further.
    double[] percent =
        Arrays.stream(column("runs", "parameters.a")).map(a -> 25 * a).sorted().toArray();
    double mean = Arrays.stream(percent).sum() / 21;
    double deviation =
        Math.sqrt(Arrays.stream(percent).map(x -> (x - mean) * (x - mean)).sum() / 20);
    report.row(
        DoubleStream.concat(
                DoubleStream.of(mean, deviation),
                IntStream.of(0, 1, 5, 10, 15, 19, 20).mapToDouble(k -> percent[k]))
            .toArray());
    report.sentence(percent[10], percent[1], percent[19]);
    Report.Chart fan =
        report.chart(
            IntStream.of(1, 5, 10, 15, 19)
                .mapToObj(k -> new double[] {0, percent[k], 2 * percent[k]})
                .toArray(double[][]::new));
    assertEquals(List.of("5%", "25%", "50%", "75%", "95%"), Shown.names(fan));
    assertEquals(List.of(0.0, 1.0, 2.0), fan.x());
    assertMentions(fan.title(), "y");

    // An output that varies only by rounding has no histogram.
    List<Report.Chart> bars =
        report.all(Report.Chart.class).filter(chart -> chart.style() == Report.Style.BARS).toList();
    assertEquals(1, bars.size());
    List<String> bins = bars.get(0).categories();
    double[] counts = Shown.numbers(bars.get(0).series().get(0).values());
    assertEquals(21, Arrays.stream(counts).sum());
    double width = (percent[20] - percent[0]) / bins.size();
    for (int k = 0; k < bins.size(); k++) {
      double middle = percent[0] + width / 2 + k * width;
      assertTrue(Shown.isPrinted(bins.get(k), middle), bins.toString());
      // A run on the edge between two bins may count for either.
      double[] away = Arrays.stream(percent).map(x -> Math.abs(x - middle) / width).toArray();
      assertTrue(counts[k] >= Arrays.stream(away).filter(d -> d < 0.4999).count());
      assertTrue(counts[k] <= Arrays.stream(away).filter(d -> d < 0.5001).count());
    }
  }

  @Test
  void sobolIndicesOfASumAreItsTermsSharesOfTheVariance() throws Exception {
    Shown report =
        study(
            """
            method = 'sobol'
            samples = 64
            outputs = ['shifted@1', 'fixed@1']
            [vary.parameters]
            a = { uniform = [0, 1] }
            b = { uniform = [0, 1] }
            """);
    double[] first = Arrays.copyOf(column("summary", "first_order"), 2);
    double[] total = Arrays.copyOf(column("summary", "total"), 2);
    assertArrayEquals(new double[] {0.2, 0.8}, first, 0.05);
    assertArrayEquals(new double[] {0.2, 0.8}, total, 0.05);
    assertEquals(List.of("parameters.a", "parameters.b"), report.chart(first, total).categories());
    assertMentions(report.sentence(100 * total[1]), "parameters.b");
    assertMentions(
        report.row(
            first[0],
            column("summary", "first_order_low")[0],
            column("summary", "first_order_high")[0],
            total[0],
            column("summary", "total_low")[0],
            column("summary", "total_high")[0]),
        "parameters.a");
    // A level that does not vary, and a percent change from zero, have no indices.
    assertTrue(Arrays.stream(column("summary", "total")).skip(2).allMatch(Double::isNaN));
  }

  @Test
  void aSobolSampleWithAFailedRunIsLeftOutWhole() throws Exception {
    study(
        """
        method = 'sobol'
        samples = 16
        outputs = ['y@1']
        [vary.parameters]
        a = { uniform = [0, 1] }
        c = { uniform = [-0.07, 1] }
        """);
    assertTrue(column("summary", "failed")[0] > 0);
    // Each sample has the runs A, B, A with B's a, and A with B's c.
    double[] y = column("runs", "y@1");
    int[] solved =
        IntStream.range(0, 16)
            .map(sample -> 4 * sample)
            .filter(at -> !Double.isNaN(y[at] + y[at + 1] + y[at + 2] + y[at + 3]))
            .toArray();
    double[] both =
        IntStream.of(solved)
            .flatMap(at -> IntStream.of(at, at + 1))
            .mapToDouble(at -> y[at])
            .toArray();
    double jansen =
        IntStream.of(solved).mapToDouble(at -> Math.pow(y[at] - y[at + 2], 2) / 2).sum()
            / solved.length;
    assertEquals(jansen / StatUtils.populationVariance(both), column("summary", "total")[0], 1e-9);
    assertEquals(0, column("summary", "first_order")[1], 1e-12);
    assertEquals(0, column("summary", "total")[1], 1e-12);
  }
}
