package org.dgep.study.response;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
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

/** A run's results, with the exact derivatives of some outputs by some keys. */
public final class Sensitivities extends ExtendedResults {
  public static final String TABLE = "sensitivities";

  private static final int MOST_SHOWN = 15;
  private static final int MOST_CHARTS = 6;
  private static final int MOST_WARNINGS = 20;
  private static final int MAX_ROWS = 1_000_000;
  private static final double TORNADO_STEP = 0.1;

  private record Row(Output output, Responsive.Key key, double value, Sides sides) {
    double derivative() {
      return sides.rise();
    }

    /** For the whole of a parameter's value; not a number for other keys. */
    double effect() {
      return derivative() * key.value().orElse(Double.NaN);
    }

    double elasticity() {
      return value == 0 ? Double.NaN : effect() / value + 0.0;
    }
  }

  private final List<Output> outputs;
  private final List<List<Row>> rows = new ArrayList<>();
  private final List<String> warnings;

  private Sensitivities(Responsive.Response response, List<Output> outputs) {
    super(response.results());
    this.outputs = outputs;
    warnings = new ArrayList<>(response.warnings());
    if ((long) outputs.size() * response.keys().size() > MAX_ROWS) {
      throw new InputException("Outputs times keys is limited to 1,000,000");
    }
    Responsive.Point point = response.point();
    double[] values =
        outputs.stream().mapToDouble(output -> output.value(point.values())).toArray();
    outputs.forEach(output -> rows.add(new ArrayList<>()));
    for (int k = 0; k < response.keys().size(); k++) {
      Function<String, Reading> slopes = point.slopes().apply(k);
      for (int i = 0; i < values.length; i++) {
        rows.get(i)
            .add(
                new Row(
                    outputs.get(i),
                    response.keys().get(k),
                    values[i],
                    Sides.of(outputs.get(i), point.values(), slopes)));
      }
    }
    List<Row> sided =
        rows.stream().flatMap(List::stream).filter(row -> row.sides().differ()).toList();
    sided.stream().limit(MOST_WARNINGS).map(Sensitivities::oneSided).forEach(warnings::add);
    if (sided.size() > MOST_WARNINGS) {
      warnings.add(
          "Another "
              + (sided.size() - MOST_WARNINGS)
              + " derivatives are one-sided, and are given for a rise. Ask for fewer outputs or keys to see what a fall gives.");
    }
  }

  private static String oneSided(Row row) {
    DoubleFunction<String> slope = value -> Double.isNaN(value) ? "none" : Numbers.brief(value);
    Sides sides = row.sides();
    return "The derivative of "
        + row.output().name()
        + " by "
        + row.key().name()
        + " is one-sided: a rise gives "
        + slope.apply(sides.rise())
        + ", and a fall gives "
        + slope.apply(sides.fall())
        + (Double.isNaN(sides.rise() + sides.fall())
            ? ". The solution is at a kink or a step, beyond which it jumps or cannot be followed."
            : ". The solution is at a kink, or at a bound that just binds.")
        + " The table has the rise.";
  }

  /** With no keys, by every parameter. */
  public static Results of(
      Simulator simulator, Scenario scenario, List<String> outputs, List<String> keys) {
    List<Output> parsed = Analyses.outputs(outputs);
    return new Sensitivities(
        Analyses.responsive(simulator, scenario)
            .respond(scenario, keys.stream().distinct().toList()),
        parsed);
  }

  @Override
  protected Map<String, Table> moreTables() {
    List<Row> all = rows.stream().flatMap(List::stream).toList();
    return Map.of(
        TABLE,
        new Table(
            List.of(
                Column.texts(
                    "output", "Output", all.stream().map(row -> row.output().name()).toList()),
                Column.texts("key", "Key", all.stream().map(row -> row.key().name()).toList()),
                Column.reals(
                    "value",
                    "Value of the output",
                    "by output",
                    all.stream().mapToDouble(Row::value).toArray()),
                Column.reals(
                    "derivative",
                    "Derivative",
                    "the output's, per unit of the key",
                    all.stream().mapToDouble(Row::derivative).toArray()),
                Column.reals(
                    "elasticity",
                    "Elasticity",
                    "ratio",
                    all.stream().mapToDouble(Row::elasticity).toArray()))));
  }

  @Override
  public List<Report.Section> headline() {
    return shown()
        .<Report.Section>map(own -> grid(own, Responsive.Key::name, own.get(0).output().name()))
        .toList();
  }

  @Override
  protected List<Report.Section> moreSections() {
    List<Report.Section> sections =
        new ArrayList<>(
            shown()
                .limit(1)
                .filter(own -> !Double.isNaN(largest(own).get(0).derivative()))
                .map(this::lead)
                .toList());
    shown()
        .forEach(
            own -> {
              String label = own.get(0).output().label(this);
              sections.add(grid(own, Responsive.Key::label, label));
              List<Row> parameters =
                  largest(own).stream().filter(row -> Math.abs(row.effect()) > 0).toList();
              if (!parameters.isEmpty()) {
                sections.add(
                    Chart.bars(
                            "What moves it most: " + label,
                            "change in it, to first order",
                            parameters.stream().map(row -> row.key().label()).toList(),
                            List.of(
                                bars("Parameter 10% lower", parameters, -TORNADO_STEP),
                                bars("Parameter 10% higher", parameters, TORNADO_STEP)))
                        .as(Report.Style.TORNADO));
              }
              List<Row> paths =
                  own.stream()
                      .filter(row -> row.key().value().isEmpty() && !Double.isNaN(row.derivative()))
                      .limit(MOST_SHOWN)
                      .toList();
              if (!paths.isEmpty()) {
                sections.add(
                    Chart.bars(
                        label,
                        "change in it, per unit of each key",
                        paths.stream().map(row -> row.key().label()).toList(),
                        List.of(
                            new Series(
                                "Derivative", paths.stream().map(Row::derivative).toList()))));
              }
            });
    return sections;
  }

  @Override
  protected List<String> moreWarnings() {
    return warnings;
  }

  private Report.Section lead(List<Row> own) {
    Row first = largest(own).get(0);
    boolean isParameter = first.key().value().isPresent();
    return new Report.Lead(
        List.of(
            "The result ("
                + first.output().label(this)
                + ") is "
                + Figures.significant(first.value(), 4)
                + ".",
            (own.size() > 1 && isParameter ? "The largest influence is " : "One influence is ")
                + first.key().label()
                + ": "
                + (isParameter ? "a value 10% higher" : "one unit more")
                + " changes the result by about "
                + Figures.significant(
                    isParameter ? TORNADO_STEP * first.effect() : first.derivative(), 3)
                + "."));
  }

  private Stream<List<Row>> shown() {
    return Analyses.spread(outputs.size(), MOST_CHARTS)
        .mapToObj(rows::get)
        .filter(own -> !own.isEmpty());
  }

  private static Series bars(String name, List<Row> rows, double step) {
    return new Series(name, rows.stream().map(row -> step * row.effect()).toList());
  }

  /** Keys that are no parameters come first, since they were asked for by name. */
  private static List<Row> largest(List<Row> own) {
    return own.stream()
        .sorted(Comparator.comparingDouble((Row row) -> Math.abs(row.effect())).reversed())
        .limit(MOST_SHOWN)
        .toList();
  }

  private static Report.Grid grid(
      List<Row> own, Function<Responsive.Key, String> naming, String output) {
    return new Report.Grid(
        output
            + " is "
            + Numbers.brief(own.get(0).value())
            + (own.size() > MOST_SHOWN
                ? ". The " + MOST_SHOWN + " of " + own.size() + " keys that move it most"
                : ""),
        List.of("", "Its value", "Derivative", "Elasticity"),
        largest(own).stream()
            .map(
                row ->
                    List.of(
                        naming.apply(row.key()),
                        Analyses.brief(row.key().value().orElse(Double.NaN)),
                        Analyses.brief(row.derivative()),
                        Analyses.brief(row.elasticity())))
            .toList());
  }
}
