package org.dgep.dynare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.dynare.planner.Plan;
import org.dgep.dynare.run.EditedPaths;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.Solve;
import org.dgep.model.Equation;
import org.dgep.model.Numbers;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Trajectories;
import org.dgep.stacking.system.Paths;

/**
 * The solves of a {@code .mod} file. The baseline is the state before any endval, held constant.
 */
final class DynareResults implements Results {
  private static final int MAX_ROWS = 15;
  private static final int MAX_CHARTS = 24;

  private final Scenario scenario;
  private final RunState state;
  private final Optional<EditedPaths> edited;
  private final Paths result;
  private final Trajectories trajectories;
  private final Optional<Plan> plan;

  /** The first period in the tables. They have as many after the last as before the first. */
  private final int first;

  DynareResults(Scenario scenario, RunState state) {
    this.scenario = scenario;
    this.state = state;
    Solve last = state.solves.get(state.solves.size() - 1);
    edited = EditedPaths.of(state);
    edited.map(EditedPaths::describe).ifPresent(state.warnings::add);
    if (edited.isEmpty() && state.setup != null && state.setup.exogenousEdit != null) {
      state.warnings.add(
          state.setup.exogenousEdit,
          "no solve follows this write to oo_.exo_simul, so 'paths' keeps the values that were solved for.");
    }
    result = edited.map(EditedPaths::paths).orElse(last.paths());
    Paths baseline = result.copy();
    baseline.fill(edited.map(EditedPaths::baseline).orElse(last.baseline()));
    plan = edited.isPresent() ? Optional.empty() : last.plan();
    first = state.loaded.hasGoal ? 1 : 0;
    if (state.loaded.hasGoal) {
      // An optimum over a finite horizon has no baseline.
      state.loaded.variables.forEach(name -> baseline.fill(name, Double.NaN));
    }
    trajectories =
        new Trajectories(withReports(table(result), true), withReports(table(baseline), false));
  }

  private Table table(Paths paths) {
    String time = "period";
    while (state.declares(time)) {
      time += "_";
    }
    List<Column> columns =
        new ArrayList<>(
            List.of(Column.counting(time, "Period", first, paths.periods() + 2 - 2 * first)));
    for (String name : state.loaded.declared(state.loaded.variables)) {
      double[] path = paths.get(name, first, paths.periods() + 1 - first);
      columns.add(
          Column.reals(name, state.loaded.label(name), state.loaded.symbol(name).unit(), path));
    }
    return new Table(columns);
  }

  private Table withReports(Table table, boolean isSolved) {
    return plan.map(found -> withColumns(table.columns(), found.reports(), isSolved)).orElse(table);
  }

  private Table withColumns(List<Column> before, List<Equation> more, boolean isSolved) {
    List<Column> columns = new ArrayList<>(before);
    for (Equation each : more) {
      double[] values = plan.orElseThrow().point().evaluate(each.left());
      Arrays.setAll(values, t -> isSolved ? values[t] + 0.0 : Double.NaN);
      columns.add(
          Column.reals(
              each.name(),
              each.tags().getOrDefault("long_name", each.name()),
              each.tag("unit"),
              values));
    }
    return new Table(columns);
  }

  @Override
  public String title() {
    return scenario.source();
  }

  @Override
  public Map<String, Table> tables() {
    Map<String, Table> tables = trajectories.tables();
    plan.ifPresent(found -> tables.put("optimum", found.summary().table()));
    if (state.loaded.hasGoal) {
      tables.remove("baseline");
      List<Column> time = List.of(Column.counting("period", "Period", 1, periods()));
      plan.ifPresent(found -> tables.put("marginals", withColumns(time, found.marginals(), true)));
    }
    for (int k = 0;
        k < state.solves.size() && (state.solves.size() > 1 || edited.isPresent());
        k++) {
      tables.put("paths-" + (k + 1), table(state.solves.get(k).paths()));
    }
    return tables;
  }

  @Override
  public Effort effort() {
    return state.solves.stream().map(Solve::effort).reduce(Effort::plus).orElseThrow();
  }

  @Override
  public List<String> warnings() {
    return state.warnings.list(state.solves.size());
  }

  @Override
  public Map<String, Object> resolved() {
    Map<String, Double> parameters = new LinkedHashMap<>();
    state.loaded.parameters.forEach(name -> parameters.put(name, result.parameter(name)));
    Map<String, Object> resolved = new TreeMap<>();
    resolved.put("model", scenario.source());
    resolved.put("macros", scenario.macros());
    resolved.put("periods", periods());
    resolved.put("parameters", parameters);
    edited.ifPresent(edit -> resolved.put("edited_after_solve", edit.position().fileAndLine()));
    return resolved;
  }

  @Override
  public List<Report.Section> headline() {
    return headline(Column::name);
  }

  private List<Report.Section> headline(Function<Column, String> naming) {
    Report.Grid paths = pathsGrid(naming);
    return plan.isEmpty()
        ? List.of(paths)
        : List.of(plan.get().summary().grid(), paths, new Report.Notes("", plan.get().notes()));
  }

  @Override
  public Map<String, Object> details() {
    return plan.map(found -> found.summary().details()).orElse(Map.of());
  }

  @Override
  public Label label(String output) {
    return output.equals(Plan.OBJECTIVE)
        ? new Label("Objective", "", "")
        : trajectories.label(output);
  }

  private Report.Grid pathsGrid(Function<Column, String> naming) {
    List<Integer> shown =
        IntStream.of(0, 1, 2, 5, 10, 20, periods(), periods() + 1)
            .filter(t -> t >= first && t <= periods() + 1 - first)
            .distinct()
            .sorted()
            .boxed()
            .toList();
    List<List<String>> rows = new ArrayList<>();
    for (Column column : endogenous(MAX_ROWS)) {
      rows.add(
          Stream.concat(
                  Stream.of(naming.apply(column)),
                  shown.stream().map(t -> Numbers.brief(column.numbers()[t - first])))
              .toList());
    }
    int count = endogenous(Integer.MAX_VALUE).size();
    String heading =
        "Paths"
            + (count > MAX_ROWS ? " of the first " + MAX_ROWS + " of " + count + " variables" : "")
            + edited.map(edit -> ", as changed at " + edit.position().fileAndLine()).orElse("");
    return new Report.Grid(
        heading,
        Stream.concat(Stream.of("Period"), shown.stream().map(String::valueOf)).toList(),
        rows);
  }

  @Override
  public Report report() {
    List<String> assumptions =
        new ArrayList<>(
            List.of(
                state.loaded.model.equations().size()
                    + " equations are solved over "
                    + periods()
                    + " periods under perfect foresight."
                    + (first > 0
                        ? ""
                        : " Period 0 is the initial state, and period "
                            + (periods() + 1)
                            + " the terminal one.")));
    if (edited.isPresent()) {
      assumptions.add(edited.get().describe());
    } else if (state.solves.size() > 1) {
      assumptions.add("The file solves " + state.solves.size() + " times. This is the last solve.");
    }
    state.overrides.forEach(
        (name, value) -> assumptions.add(name + " is set to " + Numbers.brief(value) + "."));
    List<String> shocked =
        state.loaded.exogenous.stream()
            .filter(
                name ->
                    Arrays.stream(trajectories.paths().column(name).numbers()).distinct().count()
                        > 1)
            .toList();
    assumptions.add(
        shocked.isEmpty()
            ? "No exogenous variable changes."
            : "These exogenous variables change: " + String.join(", ", shocked) + ".");
    List<Report.Section> sections =
        new ArrayList<>(List.of(new Report.Notes("Assumptions", assumptions)));
    sections.addAll(headline(Column::described));
    for (Column column : endogenous(MAX_CHARTS)) {
      sections.add(
          first > 0
              ? chart(column)
              : chart(
                  column,
                  Report.Series.of(
                      "Baseline", trajectories.baseline().column(column.name()).numbers())));
    }
    sections.add(
        new Report.Notes(
            "Solver checks",
            Stream.concat(
                    Stream.of(effort().describe()),
                    plan.stream().map(found -> found.summary().describe()))
                .toList()));
    plan.ifPresent(found -> sections.add(0, found.summary().lead()));
    sections.add(new Report.Lead(lead()));
    return new Report(title(), sections);
  }

  /**
   * Of the variable that moves most against its own size; one that starts at zero counts as moving
   * wholly.
   */
  private List<String> lead() {
    ToDoubleFunction<Column> move =
        column -> {
          DoubleSummaryStatistics values = Arrays.stream(column.numbers()).summaryStatistics();
          return (values.getMax() - values.getMin())
              / Math.max(Double.MIN_NORMAL, Math.max(values.getMax(), -values.getMin()));
        };
    Column most =
        endogenous(MAX_ROWS).stream()
            .filter(
                column ->
                    Arrays.stream(column.numbers()).anyMatch(value -> Math.abs(value) > 1e-12))
            .max(Comparator.comparingDouble(move))
            .orElse(endogenous(1).get(0));
    Column shown =
        state.loaded.hasGoal
            ? endogenous(2).stream()
                .filter(column -> !column.name().equals("year"))
                .findFirst()
                .orElse(most)
            : most;
    double[] path = shown.numbers();
    int peak =
        IntStream.range(0, path.length)
            .boxed()
            .max(Comparator.comparingDouble(t -> Math.abs(path[t] - path[0])))
            .orElse(0);
    String unit = shown.unit().isEmpty() ? "" : " " + shown.unit();
    return List.of(
        "The model is solved over "
            + periods()
            + " periods, in which "
            + shown.label()
            + " goes from "
            + Numbers.brief(path[0])
            + " to "
            + Numbers.brief(path[periods() - first])
            + unit
            + ".",
        peak == 0
            ? "It does not move on the way."
            : "It is furthest from its start in period "
                + (peak + first)
                + ", at "
                + Numbers.brief(path[peak])
                + unit
                + ".");
  }

  @Override
  public Map<String, String> indicators() {
    Map<String, String> indicators = new LinkedHashMap<>();
    plan.ifPresent(
        found -> indicators.put("Objective", Figures.significant(found.summary().objective(), 8)));
    for (Column column : endogenous(MAX_ROWS)) {
      indicators.put(column.label() + " in period 1", Numbers.brief(column.numbers()[1 - first]));
      indicators.put(
          column.label() + " in the last period",
          Numbers.brief(column.numbers()[periods() - first]));
    }
    return indicators;
  }

  @Override
  public List<Report.Chart> comparisonCharts() {
    return endogenous(MAX_CHARTS).stream().map(column -> chart(column)).toList();
  }

  @Override
  public Reading read(String output) {
    return output.equals(Plan.OBJECTIVE) && plan.isPresent()
        ? new Reading(plan.get().summary().objective(), Double.NaN)
        : trajectories.read(output);
  }

  @Override
  public List<Integer> reportedTimes() {
    return IntStream.rangeClosed(first, Math.min(60, periods())).boxed().toList();
  }

  @Override
  public Optional<Horizon> horizon() {
    return Optional.of(new Horizon(RunState.HORIZON, periods(), periods() + 1 - first));
  }

  private int periods() {
    return result.periods();
  }

  /** What the file reports comes first. */
  private List<Column> endogenous(int most) {
    return Stream.concat(
            plan.stream().flatMap(found -> found.reports().stream()).map(Equation::name),
            state.loaded.declared(state.loaded.endogenous).stream())
        .limit(most)
        .map(trajectories.paths()::column)
        .toList();
  }

  private Report.Chart chart(Column column, Report.Series... more) {
    List<Report.Series> series =
        Stream.concat(
                Stream.of(Report.Series.of(column.label(), column.numbers())), Arrays.stream(more))
            .toList();
    return Report.Chart.over(
        Report.Style.LINES,
        column.label(),
        column.unit(),
        "Period",
        trajectories.paths().columns().get(0).numbers(),
        series);
  }
}
