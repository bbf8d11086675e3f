package org.dgep.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;

/** First-order (Saltelli) and total (Jansen) Sobol indices, with 95% bootstrap intervals. */
final class SobolSummary {
  private static final int RESAMPLES = 400;
  private static final List<String> HEADER =
      List.of(
          "output",
          "factor",
          "first_order",
          "first_order_low",
          "first_order_high",
          "total",
          "total_low",
          "total_high");

  private final String column;
  private final double[] values;
  private final int width;

  /** The samples in which every run solved. */
  private final int[] complete;

  private SobolSummary(String column, double[] values, int factors) {
    this.column = column;
    this.values = values;
    width = factors + 2;
    complete =
        IntStream.range(0, values.length / width)
            .filter(
                sample ->
                    Arrays.stream(values, sample * width, (sample + 1) * width)
                        .allMatch(Double::isFinite))
            .toArray();
  }

  static Summary of(Study study, Collected runs) {
    List<List<Object>> rows = new ArrayList<>();
    List<Report.Section> charts = new ArrayList<>();
    List<String> keys = study.keys();
    List<String> shown = SampleSummary.shown(study, runs);
    for (String name : study.resultColumns()) {
      SobolSummary sample = new SobolSummary(name, runs.column(name), keys.size());
      List<List<Object>> own =
          IntStream.range(0, keys.size())
              .mapToObj(k -> sample.row(keys.get(k), k, study.seed))
              .toList();
      rows.addAll(own);
      if (shown.contains(name)) {
        own.stream()
            .filter(row -> (Double) row.get(5) > 0)
            .max(Comparator.comparingDouble(row -> (Double) row.get(5)))
            .ifPresent(
                row ->
                    charts.add(
                        new Report.Lead(
                            List.of(
                                "The result ("
                                    + name
                                    + ") varies most with "
                                    + row.get(1)
                                    + ", which has a part in "
                                    + Figures.fixed(100 * Math.min(1, (Double) row.get(5)), 0)
                                    + "% of its variance."))));
        charts.add(
            Report.Chart.bars(
                name,
                "share of the variance",
                keys,
                List.of(series("Alone", own, 2), series("With interactions", own, 5))));
      }
    }
    charts.add(
        0,
        Summary.grid(
            "Sobol indices, with 95% intervals",
            HEADER, rows.stream().map(SobolSummary::rounded).toList()));
    return new Summary(Summary.table(HEADER, rows), charts);
  }

  private static List<String> rounded(List<Object> row) {
    return row.stream()
        .map(cell -> cell instanceof Double index ? Figures.fixed(index, 3) : cell.toString())
        .toList();
  }

  private static Report.Series series(String name, List<List<Object>> rows, int column) {
    return new Report.Series(name, rows.stream().map(row -> (Double) row.get(column)).toList());
  }

  private List<Object> row(String key, int factor, long seed) {
    Random random = new Random(seed);
    double[][] resampled = new double[2][RESAMPLES];
    for (int b = 0; b < RESAMPLES; b++) {
      int[] samples = new int[complete.length];
      Arrays.setAll(samples, i -> complete[random.nextInt(complete.length)]);
      double[] indices = indices(factor, samples);
      resampled[0][b] = indices[0];
      resampled[1][b] = indices[1];
    }
    double[] estimate = indices(factor, complete);
    List<Object> row = new ArrayList<>(List.of(column, key));
    for (int kind = 0; kind < 2; kind++) {
      double[] sorted = SampleSummary.sorted(resampled[kind]);
      row.addAll(
          List.of(
              estimate[kind],
              SampleSummary.quantile(sorted, 0.025),
              SampleSummary.quantile(sorted, 0.975)));
    }
    return row;
  }

  /**
   * The first-order and the total index; not numbers if the output varies by no more than rounding.
   */
  private double[] indices(int factor, int[] samples) {
    double mean =
        Arrays.stream(samples)
            .mapToDouble(sample -> (values[sample * width] + values[sample * width + 1]) / 2)
            .average()
            .orElse(Double.NaN);
    double variance = 0;
    double first = 0;
    double total = 0;
    for (int sample : samples) {
      double a = values[sample * width] - mean;
      double b = values[sample * width + 1] - mean;
      double mixed = values[sample * width + 2 + factor] - mean;
      variance += (a * a + b * b) / 2;
      first += b * (mixed - a);
      total += (mixed - a) * (mixed - a) / 2;
    }
    return SampleSummary.exceedsRounding(column, Math.sqrt(variance / samples.length), mean)
        ? new double[] {first / variance, total / variance}
        : new double[] {Double.NaN, Double.NaN};
  }
}
