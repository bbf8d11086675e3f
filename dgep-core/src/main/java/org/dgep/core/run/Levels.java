package org.dgep.core.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.core.policy.Rules;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.Kind;
import org.dgep.core.text.ModelText;
import org.dgep.model.Symbol;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.scenario.Output;
import org.dgep.scenario.Results;
import org.dgep.scenario.Trajectories;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/**
 * Turns solved paths, which are divided by the trend, into the levels that results show. Paths that
 * start late are the baseline's until then.
 */
public final class Levels {
  private static final String YEAR = "year";

  /** Where an output is in the paths, and how many years after the base year. */
  private record Cell(String name, int period, int years, boolean isTrending) {}

  private final ModelText text;
  private final Rules rules;
  private final Baseline baseline;
  private final double[] trend;
  private final Paths usual;
  private @Nullable Welfare welfare;

  public Levels(Simulation simulation) {
    text = simulation.text;
    rules = simulation.experiment.rules();
    baseline = simulation.experiment.baseline();
    trend =
        IntStream.range(0, simulation.experiment.horizon()).mapToDouble(baseline::trend).toArray();
    usual = simulation.baselinePaths();
  }

  public Trajectories tables(Paths paths) {
    return new Trajectories(table(paths), table(usual));
  }

  /** Welfare's own second derivatives, on every pair of the tangents. */
  public double[][] welfareCurvature(Paths paths, List<Paths> tangents) {
    return welfare()
        .curvature(
            whole(usual, paths),
            tangents.stream().map(tangent -> whole(usual.zero(), tangent)).toList());
  }

  private Welfare welfare() {
    if (welfare == null) {
      welfare = new Welfare(baseline, rules.skill(), trend.length);
    }
    return welfare;
  }

  /** Refuses an output that results do not have. The other methods take that as done. */
  public void require(List<Output> outputs) {
    Trajectories tables = tables(usual);
    outputs.stream()
        .flatMap(output -> output.terms().stream())
        .filter(term -> !term.equals(Welfare.OUTPUT))
        .forEach(tables::read);
  }

  public Results.Reading read(Paths paths, String term) {
    if (term.equals(Welfare.OUTPUT)) {
      return new Results.Reading(welfare().percent(whole(usual, paths)), 0);
    }
    Cell cell = cell(term);
    if (cell.name.equals(YEAR)) {
      return new Results.Reading(
          baseline.baseYear() + cell.years, baseline.baseYear() + cell.years);
    }
    return new Results.Reading(level(paths, cell), level(usual, cell, 0));
  }

  /** An output's change along a tangent, while the baseline stays as it is. */
  public Results.Reading slope(Paths paths, Paths tangent, String term) {
    return new Results.Reading(
        term.equals(Welfare.OUTPUT)
            ? welfareGradient(paths).dot(tangent)
            : level(tangent, cell(term), 0),
        0);
  }

  /** The same while the baseline changes too. */
  public Results.Reading slope(Paths paths, Paths tangent, Baseline change, String term) {
    if (term.equals(Welfare.OUTPUT)) {
      Paths earlier = usual.zero();
      change.fill(earlier);
      return new Results.Reading(
          welfare().slope(whole(usual, paths), whole(earlier, tangent), change), 0);
    }
    Cell cell = cell(term);
    if (cell.name.equals(YEAR)) {
      return new Results.Reading(0, 0);
    }
    double faster = cell.isTrending ? cell.years * change.get("growth") / baseline.trend(1) : 0;
    double before =
        cell.period == 0 ? change.get(cell.name) : change.inPeriod(cell.name, cell.period);
    return new Results.Reading(
        level(tangent, cell, before * scale(cell)) + faster * level(paths, cell),
        before * scale(cell) + faster * level(usual, cell));
  }

  /** Adds an output's derivatives by the paths, times a weight. */
  public void addGradient(Paths gradient, Paths paths, String term, double weight) {
    if (term.equals(Welfare.OUTPUT)) {
      gradient.addMultiple(weight, welfareGradient(paths));
      return;
    }
    Cell cell = cell(term);
    int period = cell.period - skipped(gradient);
    if (!cell.name.equals(YEAR) && period >= 0) {
      gradient.set(cell.name, period, gradient.get(cell.name, period) + weight * scale(cell));
    }
  }

  private Table table(Paths paths) {
    List<Column> columns =
        new ArrayList<>(
            List.of(Column.counting("year", "Year", baseline.baseYear(), trend.length)));
    for (Symbol symbol : text.reported()) {
      int first = text.isStock(symbol) ? 0 : 1;
      double[] values = paths.get(symbol.name(), first, first + trend.length - 1);
      if (ModelText.isTrending(symbol)) {
        Arrays.setAll(values, t -> values[t] * trend[t]);
      }
      String unit =
          Kind.of(symbol) == Kind.MONEY
              ? symbol.unit() + " of " + baseline.baseYear()
              : symbol.unit();
      columns.add(Column.reals(symbol.name(), rules.label(symbol), unit, values));
    }
    return new Table(columns);
  }

  private Paths welfareGradient(Paths paths) {
    return welfare().gradient(whole(usual, paths)).from(skipped(paths) + 1);
  }

  private double level(Paths paths, Cell cell) {
    return level(paths, cell, level(usual, cell, 0));
  }

  private double level(Paths paths, Cell cell, double ifEarlier) {
    int period = cell.period - skipped(paths);
    return cell.name.equals(YEAR)
        ? 0
        : period < 0 ? ifEarlier : paths.get(cell.name, period) * scale(cell);
  }

  private int skipped(Paths paths) {
    return trend.length - paths.periods();
  }

  private Paths whole(Paths earlier, Paths rest) {
    if (skipped(rest) == 0) {
      return rest;
    }
    Paths whole = earlier.copy();
    whole.replaceEnd(rest);
    return whole;
  }

  private double scale(Cell cell) {
    return cell.isTrending ? trend[cell.years] : 1;
  }

  private Cell cell(String term) {
    String name = term.substring(0, term.indexOf('@'));
    int years = Integer.parseInt(term.substring(name.length() + 1)) - baseline.baseYear();
    if (name.equals(YEAR)) {
      return new Cell(name, 0, years, false);
    }
    Symbol symbol = text.symbol(name);
    return new Cell(
        name, years + (text.isStock(symbol) ? 0 : 1), years, ModelText.isTrending(symbol));
  }
}
