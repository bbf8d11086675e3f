package org.dgep.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.results.report.Report.Series;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.stat.descriptive.rank.Percentile.EstimationType;

/**
 * Quantiles of a grid or a Monte Carlo sample, with curves for the one and fan charts for the
 * other.
 */
final class SampleSummary {
  private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};
  private static final List<String> HEADER =
      List.of("output", "mean", "sd", "min", "p05", "p25", "p50", "p75", "p95", "max");
  private static final int MAX_GRID_ROWS = 60;
  private static final int MAX_CURVES = 8;
  private static final int BINS = 12;

  /** Ends the title of a fan chart. */
  static final String OVER_TIME = " over time";

  private SampleSummary() {}

  static Summary of(Study study, Collected runs) {
    List<List<Object>> rows =
        study.resultColumns().stream()
            .map(name -> describe(name, sorted(runs.column(name))))
            .toList();
    List<Report.Section> sections = new ArrayList<>();
    boolean isGrid = study.method.equals("grid");
    if (isGrid) {
      sections.add(gridRows(study, runs));
      shown(study, runs).forEach(name -> sections.add(curves(study, name, runs.column(name))));
    } else {
      sections.add(Summary.grid("Distribution of the outputs", HEADER, rows));
      sections.addAll(fans(runs));
      shown(study, runs)
          .forEach(name -> histogram(name, sorted(runs.column(name))).ifPresent(sections::add));
    }

    sections.add(
        new Report.Lead(
            shown(study, runs).stream()
                .limit(2)
                .map(name -> range(name, sorted(runs.column(name)), isGrid))
                .toList()));
    return new Summary(Summary.table(HEADER, rows), sections);
  }

  private static String range(String name, double[] sorted, boolean isGrid) {
    DoubleFunction<String> at = level -> Figures.significant(quantile(sorted, level), 3);
    return sorted.length == 0
        ? ""
        : isGrid
            ? "The result (" + name + ") ranges from " + at.apply(0) + " to " + at.apply(1) + "."
            : "The result ("
                + name
                + ") has a median of "
                + at.apply(0.5)
                + ", and lies between "
                + at.apply(0.05)
                + " and "
                + at.apply(0.95)
                + " in nine runs of ten.";
  }

  /** Each output's change, or its level where the baseline is zero. */
  static List<String> shown(Study study, Collected runs) {
    return study.outputs.stream()
        .map(
            output ->
                sorted(runs.column(output + Study.PERCENT)).length > 0
                    ? output + Study.PERCENT
                    : output)
        .toList();
  }

  static double[] sorted(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
  }

  /** Interpolates between order statistics, as R and NumPy do by default. */
  static double quantile(double[] values, double level) {
    return level == 0
        ? StatUtils.min(values)
        : new Percentile().withEstimationType(EstimationType.R_7).evaluate(values, 100 * level);
  }

  /** Rounding is relative to a column's level, and in a percentage to at least 1. */
  static boolean exceedsRounding(String column, double spread, double level) {
    return spread > 1e-11 * Math.max(column.endsWith(Study.PERCENT) ? 1 : 0, Math.abs(level));
  }

  private static List<Object> describe(String name, double[] sorted) {
    double mean = StatUtils.mean(sorted);
    double variance = sorted.length < 2 ? Double.NaN : StatUtils.variance(sorted, mean);
    List<Object> row =
        new ArrayList<>(List.of(name, mean, Math.sqrt(variance), quantile(sorted, 0)));
    Arrays.stream(LEVELS).forEach(level -> row.add(quantile(sorted, level)));
    row.add(quantile(sorted, 1));
    return row;
  }

  private static Report.Grid gridRows(Study study, Collected runs) {
    Design design = new Design(study);
    List<String> results = shown(study, runs);
    List<List<Object>> rows =
        IntStream.range(0, Math.min(MAX_GRID_ROWS, runs.runs()))
            .mapToObj(
                run ->
                    Stream.<Object>concat(
                            design.values(run).stream(),
                            results.stream().map(name -> runs.column(name)[run]))
                        .toList())
            .toList();
    return Summary.grid(
        runs.runs() > MAX_GRID_ROWS ? "The first runs" : "Runs",
        Stream.concat(study.keys().stream(), results.stream()).toList(),
        rows);
  }

  /** A result against the first key, with a curve for each of the first settings of the others. */
  private static Chart curves(Study study, String name, double[] values) {
    Design design = new Design(study);
    Factor axis = study.factors.get(0);
    int stride = values.length / axis.levels().size();
    List<Integer> order =
        IntStream.range(0, axis.levels().size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i -> axis.isNumeric() ? ((Number) axis.levels().get(i)).doubleValue() : i))
            .toList();
    List<Series> series =
        IntStream.range(0, Math.min(MAX_CURVES, stride))
            .mapToObj(
                k ->
                    new Series(
                        stride == 1
                            ? name
                            : design.values(k).subList(1, study.factors.size()).toString(),
                        order.stream().map(i -> values[i * stride + k]).toList()))
            .toList();
    String unit = unit(name);
    return axis.isNumeric()
        ? Chart.over(
            Report.Style.LINES,
            name,
            unit,
            axis.key(),
            order.stream()
                .mapToDouble(i -> ((Number) axis.levels().get(i)).doubleValue())
                .toArray(),
            series)
        : Chart.bars(name, unit, axis.levels().stream().map(Object::toString).toList(), series);
  }

  private static List<Chart> fans(Collected runs) {
    Map<String, TreeMap<Double, double[]>> paths = new LinkedHashMap<>();
    for (String name : runs.names()) {
      if (name.startsWith(RunSolver.FAN)) {
        int at = name.lastIndexOf('@');
        paths
            .computeIfAbsent(
                name.substring(RunSolver.FAN.length(), at), variable -> new TreeMap<>())
            .put(Double.valueOf(name.substring(at + 1)), sorted(runs.column(name)));
      }
    }
    List<Chart> charts = new ArrayList<>();
    paths.forEach(
        (variable, byTime) ->
            charts.add(
                Chart.over(
                    Report.Style.FAN,
                    variable.replace(Study.PERCENT, "") + OVER_TIME,
                    unit(variable) + ", with 50% and 90% bands",
                    "Time",
                    byTime.keySet().stream().mapToDouble(time -> time).toArray(),
                    Arrays.stream(LEVELS)
                        .mapToObj(
                            level ->
                                new Series(
                                    Math.round(100 * level) + "%",
                                    byTime.values().stream()
                                        .map(sample -> quantile(sample, level))
                                        .toList()))
                        .toList())));
    return charts;
  }

  private static Optional<Chart> histogram(String name, double[] sorted) {
    double width = (quantile(sorted, 1) - quantile(sorted, 0)) / BINS;
    if (!exceedsRounding(name, width, quantile(sorted, 0.5))) {
      return Optional.empty();
    }
    double[] counts = new double[BINS];
    Arrays.stream(sorted)
        .forEach(value -> counts[Math.min(BINS - 1, (int) ((value - sorted[0]) / width))]++);
    List<String> bins =
        IntStream.range(0, BINS)
            .mapToObj(k -> String.format(Locale.ROOT, "%.4g", sorted[0] + (k + 0.5) * width))
            .toList();
    return Optional.of(
        Chart.bars(name, "number of runs", bins, List.of(Series.of("Runs", counts))));
  }

  private static String unit(String column) {
    return column.endsWith(Study.PERCENT) ? "% change from the baseline" : "level";
  }
}
