package org.dgep.results.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a reader sees, in a terminal or as a page. All of its strings are plain text. */
public record Report(String title, List<Section> sections) {
  private static final int MOST_SENTENCES = 3;

  /** A part of a report. */
  public sealed interface Section permits Lead, Notes, Grid, Chart {}

  /** Sentences that state the result. A page opens with the first three, as one paragraph. */
  public record Lead(List<String> sentences) implements Section {}

  /** Sentences under a heading. */
  public record Notes(String heading, List<String> lines) implements Section {}

  /** A table of formatted cells, whose first column holds the rows' labels. */
  public record Grid(String heading, List<String> header, List<List<String>> rows)
      implements Section {
    /** Without the rows whose several numbers are all zero. */
    Grid withoutZeroes() {
      return new Grid(heading, header, rows.stream().filter(row -> !isZero(row)).toList());
    }

    private static boolean isZero(List<String> row) {
      List<String> cells = row.stream().skip(1).filter(cell -> !cell.isEmpty()).toList();
      return cells.size() > 1 && cells.stream().allMatch(cell -> cell.matches("[-+]?0(\\.0*)?%?"));
    }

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

    /**
     * Without the series that are zero throughout. Fans and heat maps need all of theirs, or none.
     */
    Chart withoutZeroes() {
      List<Series> moving =
          series.stream()
              .filter(each -> each.values().stream().anyMatch(value -> Math.abs(value) > 0))
              .toList();
      return !moving.isEmpty() && (style == Style.FAN || style == Style.HEAT) ? this : with(moving);
    }

    public Chart titled(String other) {
      return new Chart(style, other, unit, axis, x, categories, series);
    }

    public Chart as(Style other) {
      return new Chart(other, title, unit, axis, x, categories, series);
    }

    public Chart with(List<Series> others) {
      return new Chart(style, title, unit, axis, x, categories, others);
    }

    public static Chart bars(
        String title, String unit, List<String> categories, List<Series> series) {
      return new Chart(Style.BARS, title, unit, "", List.of(), categories, series);
    }
  }

  /**
   * How a chart is drawn. A fan's series are ascending quantiles, the median in the middle. A heat
   * map has a row for each series.
   */
  public enum Style {
    LINES,
    STACKED,
    FAN,
    BARS,
    TORNADO,
    HEAT
  }

  /** One line or one set of bars. */
  public record Series(String name, List<Double> values) {
    public static Series of(String name, double[] values) {
      return new Series(name, Arrays.stream(values).boxed().toList());
    }
  }

  /** The same, opening with a few sentences that state the result. */
  public Report opening(List<String> sentences) {
    return new Report(
        title, Stream.concat(Stream.of(new Lead(sentences)), sections.stream()).toList());
  }

  /** The same with keys put into words, wherever one stands as a whole word. */
  public Report inWords(Map<String, String> words) {
    if (words.isEmpty()) {
      return this;
    }
    Pattern keys =
        Pattern.compile(
            words.keySet().stream()
                .sorted(Comparator.comparingInt(key -> -key.length()))
                .map(Pattern::quote)
                .collect(Collectors.joining("|", "(?<![\\w@.])(?:", ")(?![\\w@]|\\.\\w)")));
    UnaryOperator<String> text =
        old ->
            keys.matcher(old)
                .replaceAll(key -> Matcher.quoteReplacement(words.getOrDefault(key.group(), "")));
    return new Report(title, sections.stream().map(section -> reworded(section, text)).toList());
  }

  private static Section reworded(Section section, UnaryOperator<String> text) {
    UnaryOperator<List<String>> all = texts -> texts.stream().map(text).toList();
    if (section instanceof Grid grid) {
      return new Grid(
          text.apply(grid.heading), all.apply(grid.header), grid.rows.stream().map(all).toList());
    }
    if (section instanceof Chart chart) {
      return new Chart(
          chart.style,
          text.apply(chart.title),
          text.apply(chart.unit),
          text.apply(chart.axis),
          chart.x,
          all.apply(chart.categories),
          chart.series.stream()
              .map(each -> new Series(text.apply(each.name), each.values))
              .toList());
    }
    return section instanceof Notes notes
        ? new Notes(notes.heading, all.apply(notes.lines))
        : new Lead(all.apply(((Lead) section).sentences));
  }

  /** The first sentences that state the result. */
  public String lead() {
    return sections.stream()
        .flatMap(section -> section instanceof Lead own ? own.sentences().stream() : Stream.empty())
        .filter(sentence -> !sentence.isEmpty())
        .limit(MOST_SENTENCES)
        .collect(Collectors.joining(" "));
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
