package org.dgep.figures;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.results.report.Report.Grid;

/**
 * Finds figures in a report by their values, so that no test depends on its wording. A printed
 * figure must be the expected one, rounded to the digits that it has.
 */
record Shown(List<? extends Report.Section> sections) {
  private static final Pattern NUMBER =
      Pattern.compile("(?<![\\w.])[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  Shown(Report report) {
    this(report.sections());
  }

  /** The chart that has these series, in this order, and no others. */
  Chart chart(double[]... series) {
    return all(Chart.class)
        .filter(chart -> chart.series().size() == series.length)
        .filter(
            chart ->
                IntStream.range(0, series.length)
                    .allMatch(k -> isDrawn(chart.series().get(k).values(), series[k])))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No chart of " + Arrays.deepToString(series)));
  }

  /** The label of the row that ends with these figures. Not-a-number stands for an empty cell. */
  String row(double... figures) {
    return all(Grid.class)
        .flatMap(grid -> grid.rows().stream())
        .filter(row -> endsWith(row, figures))
        .map(row -> String.join(" ", row.subList(0, row.size() - figures.length)))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No row of " + Arrays.toString(figures)));
  }

  /** The years that head the table in which a row shows this path. */
  List<Integer> yearsOfRow(int firstYear, double[] path) {
    for (Grid grid : all(Grid.class).toList()) {
      List<Integer> years =
          grid.header().stream()
              .filter(cell -> cell.matches("\\d{4}"))
              .map(Integer::valueOf)
              .toList();
      double[] figures = years.stream().mapToDouble(year -> path[year - firstYear]).toArray();
      if (!years.isEmpty() && grid.rows().stream().anyMatch(row -> endsWith(row, figures))) {
        return years;
      }
    }
    throw new AssertionError("No row by year of " + Arrays.toString(path));
  }

  /** The sentence that states all these figures. One without a sign may give a size alone. */
  String sentence(double... figures) {
    return sentences()
        .filter(text -> Arrays.stream(figures).allMatch(figure -> states(text, figure)))
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(
                    "None has " + Arrays.toString(figures) + ": " + sentences().toList()));
  }

  Stream<String> sentences() {
    return Stream.concat(
        all(Report.Lead.class).flatMap(lead -> lead.sentences().stream()),
        all(Report.Notes.class).flatMap(notes -> notes.lines().stream()));
  }

  <T> Stream<T> all(Class<T> kind) {
    return sections.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** The label of the indicator that has this value. */
  static String indicator(Map<String, String> indicators, double figure) {
    return indicators.keySet().stream()
        .filter(label -> isPrinted(indicators.get(label), figure))
        .findFirst()
        .orElseThrow(() -> new AssertionError(figure + " is not in " + indicators));
  }

  static List<String> names(Chart chart) {
    return chart.series().stream().map(Report.Series::name).toList();
  }

  static double[] numbers(Collection<? extends Number> values) {
    return values.stream().mapToDouble(Number::doubleValue).toArray();
  }

  static void assertMentions(String text, String... facts) {
    for (String fact : facts) {
      assertTrue(text.contains(fact), () -> "'" + fact + "' is not in: " + text);
    }
  }

  /** A number too coarse to tell the figure from others, such as 0 for 0.3, does not state it. */
  static boolean states(String text, double figure) {
    return NUMBER
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(
            number ->
                Math.abs(Math.abs(Double.parseDouble(number) / figure) - 1) < 0.1
                    || number.contains("."))
        .anyMatch(
            number ->
                isPrinted(number, Character.isDigit(number.charAt(0)) ? Math.abs(figure) : figure));
  }

  static boolean isPrinted(String cell, double figure) {
    return NUMBER.matcher(cell).matches()
        ? Math.abs(Double.parseDouble(cell) - figure)
            <= 0.501 * new BigDecimal(cell).ulp().doubleValue()
        : cell.isEmpty() && Double.isNaN(figure);
  }

  private static boolean endsWith(List<String> row, double[] figures) {
    int labels = row.size() - figures.length;
    return labels >= 0
        && IntStream.range(0, figures.length)
            .allMatch(j -> isPrinted(row.get(labels + j), figures[j]));
  }

  private static boolean isDrawn(List<Double> drawn, double[] values) {
    return drawn.size() == values.length
        && IntStream.range(0, values.length)
            .allMatch(
                t ->
                    Double.isNaN(values[t])
                        ? drawn.get(t).isNaN()
                        : Math.abs(drawn.get(t) - values[t])
                            <= 1e-6 * Math.max(1, Math.abs(values[t])));
  }
}
