package org.dgep.study.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.results.report.Report.Chart;
import org.dgep.results.report.Report.Series;
import org.dgep.scenario.ExtendedResults;
import org.dgep.scenario.Output;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;

/**
 * A run's results, with each part's contribution to some outputs, after Harrison, Horridge and
 * Pearson (2000): the integral of the output's derivative along the part's own move, as all move
 * together.
 */
public final class Decomposition extends ExtendedResults {
  public static final String TABLE = "decomposition";

  private static final int MOST_COLUMNS = 6;

  /** Those asked for, and then the years of the charts. */
  private final List<Output> outputs;

  private final int asked;
  private final List<List<Output>> charted;
  private final List<Responsive.Key> parts;

  private final LineIntegral integral;

  private Decomposition(Responsive.Line line, List<Output> wanted) {
    super(line.results());
    parts = line.parts();
    asked = wanted.size();
    wanted.forEach(output -> output.value(this::read));
    charted =
        wanted.stream()
            .map(this::byYear)
            .filter(years -> !years.isEmpty())
            .distinct()
            .limit(MOST_COLUMNS)
            .toList();
    outputs = Stream.concat(wanted.stream(), charted.stream().flatMap(List::stream)).toList();

    integral = new LineIntegral(line, outputs);
  }

  public static Results of(Simulator simulator, Scenario scenario, List<String> outputs) {
    List<Output> parsed = Analyses.outputs(outputs);
    Responsive.Line line = Analyses.responsive(simulator, scenario).line(scenario);
    if (line.parts().isEmpty()) {
      throw new InputException(
          scenario.source()
              + " moves nothing that could be a part: no tax, debt target, shock or exogenous variable differs from the baseline.");
    }
    return new Decomposition(line, parsed);
  }

  /** The same variable in each reported year; none for an output without years. */
  private List<Output> byYear(Output output) {
    String term = output.terms().get(0);
    if (!term.contains("@")) {
      return List.of();
    }
    List<String> terms =
        reportedTimes().stream()
            .map(time -> term.substring(0, term.lastIndexOf('@') + 1) + time)
            .toList();
    boolean isPercent =
        output.isPercent() && terms.stream().allMatch(each -> Math.abs(read(each).baseline()) > 0);
    return terms.stream().map(each -> new Output(each, List.of(each), isPercent)).toList();
  }

  private List<String> rowNames(
      Function<Responsive.Key, String> naming, String start, String residual, String total) {
    return Stream.of(Stream.of(start), parts.stream().map(naming), Stream.of(residual, total))
        .flatMap(names -> names)
        .toList();
  }

  private double[] column(int i) {
    return Stream.of(
            DoubleStream.of(integral.starts[i]),
            Arrays.stream(integral.contributions[i]),
            DoubleStream.of(integral.residual(i), integral.totals[i]))
        .flatMapToDouble(values -> values)
        .toArray();
  }

  @Override
  protected Map<String, Table> moreTables() {
    List<String> names = rowNames(Responsive.Key::name, "start", "residual", "total");
    return Map.of(
        TABLE,
        new Table(
            List.of(
                Column.texts(
                    "output",
                    "Output",
                    outputs.stream()
                        .limit(asked)
                        .flatMap(output -> names.stream().map(part -> output.name()))
                        .toList()),
                Column.texts(
                    "part",
                    "Part",
                    outputs.stream().limit(asked).flatMap(output -> names.stream()).toList()),
                Column.reals(
                    "contribution",
                    "Contribution",
                    "by output",
                    IntStream.range(0, asked)
                        .mapToObj(this::column)
                        .flatMapToDouble(Arrays::stream)
                        .toArray()))));
  }

  @Override
  public List<Report.Section> headline() {
    return List.of(
        grid(rowNames(Responsive.Key::name, "start", "residual", "total"), Output::name));
  }

  @Override
  protected List<Report.Section> moreSections() {
    List<Report.Section> sections =
        new ArrayList<>(
            List.of(
                grid(
                    rowNames(
                        Responsive.Key::label, "With no part moved", "Not attributed", "Total"),
                    output -> output.label(this))));
    int largest =
        IntStream.range(0, parts.size())
            .boxed()
            .max(Comparator.comparingDouble(k -> Math.abs(integral.contributions[0][k])))
            .orElseThrow();
    sections.add(
        new Report.Lead(
            List.of(
                "The policy takes the result ("
                    + outputs.get(0).label(this)
                    + ") from "
                    + Figures.significant(Math.rint(1e9 * integral.starts[0]) / 1e9, 4)
                    + " to "
                    + Figures.significant(integral.totals[0], 4)
                    + ".",
                "The largest part is "
                    + parts.get(largest).label()
                    + ", which contributes "
                    + Figures.significant(integral.contributions[0][largest], 4)
                    + ".")));
    int first = asked;
    for (List<Output> years : charted) {
      int from = first;
      Label label = label(years.get(0).name());
      sections.add(
          Chart.over(
              Report.Style.STACKED,
              "Contributions by year: " + label.what(),
              years.get(0).isPercent() ? "% change from the baseline" : label.unit(),
              tables().values().iterator().next().columns().get(0).label(),
              reportedTimes().stream().mapToDouble(time -> time).toArray(),
              IntStream.range(0, parts.size())
                  .mapToObj(
                      k ->
                          Series.of(
                              parts.get(k).label(),
                              IntStream.range(from, from + years.size())
                                  .mapToDouble(i -> integral.contributions[i][k])
                                  .toArray()))
                  .toList()));
      first += years.size();
    }
    return sections;
  }

  @Override
  protected List<String> moreWarnings() {
    return integral.warnings;
  }

  private Report.Grid grid(List<String> names, Function<Output, String> naming) {
    int[] shown = Analyses.spread(asked, MOST_COLUMNS).toArray();
    return new Report.Grid(
        "What each part contributes",
        Stream.concat(
                Stream.of(""), Arrays.stream(shown).mapToObj(i -> naming.apply(outputs.get(i))))
            .toList(),
        IntStream.range(0, names.size())
            .mapToObj(
                row ->
                    Stream.concat(
                            Stream.of(names.get(row)),
                            Arrays.stream(shown).mapToObj(i -> Numbers.brief(column(i)[row])))
                        .toList())
            .toList());
  }
}
