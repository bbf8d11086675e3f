package org.dgep.results.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a reader sees, in a terminal or as a page. All of its strings are plain text. */
public record Report(String title, List<Section> sections) {
  /** A part of a report. */
  public sealed interface Section permits Notes, Grid, Chart {}

  /** Sentences under a heading. */
  public record Notes(String heading, List<String> lines) implements Section {}

  /** A table of formatted cells, whose first column holds the rows' labels. */
  public record Grid(String heading, List<String> header, List<List<String>> rows)
      implements Section {
    /** Whether a column holds numbers, which line up on the right. */
    boolean isNumeric(int column) {
      return rows.stream().anyMatch(row -> row.get(column).matches("[-+]?\\d[\\d.eE+-]*%?"));
    }
  }

  /** Series over common points; {@code categories} names the points of a bar chart. */
  public record Chart(
      Style style,
      String title,
      String unit,
      String axis,
      List<Double> x,
      List<String> categories,
      List<Series> series)
      implements Section {
    public static Chart over(
        Style style, String title, String unit, String axis, double[] x, List<Series> series) {
      return new Chart(
          style, title, unit, axis, Arrays.stream(x).boxed().toList(), List.of(), series);
    }

    public Chart with(List<Series> others) {
      return new Chart(style, title, unit, axis, x, categories, others);
    }

    public static Chart bars(
        String title, String unit, List<String> categories, List<Series> series) {
      return new Chart(Style.BARS, title, unit, "", List.of(), categories, series);
    }
  }

  /** How a chart is drawn. A fan's series are ascending quantiles, the median in the middle. */
  public enum Style {
    LINES,
    STACKED,
    FAN,
    BARS
  }

  /** One line or one set of bars. */
  public record Series(String name, List<Double> values) {
    public static Series of(String name, double[] values) {
      return new Series(name, Arrays.stream(values).boxed().toList());
    }
  }

  public Report with(Section more) {
    return new Report(title, Stream.concat(sections.stream(), Stream.of(more)).toList());
  }

  /** For a terminal, without the charts. */
  public String toText() {
    return TextReport.render(this);
  }

  /** One page that needs no network. */
  public String toHtml() {
    return HtmlReport.render(this);
  }
}
