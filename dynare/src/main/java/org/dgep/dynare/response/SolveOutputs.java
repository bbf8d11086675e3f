package org.dgep.dynare.response;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dgep.dynare.planner.Plan;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.Solve;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results.Reading;
import org.dgep.stacking.sensitivity.Kinks;
import org.dgep.stacking.sensitivity.Tangent;
import org.dgep.stacking.system.Paths;

/** The plain outputs of one solve, and their changes along a tangent. */
record SolveOutputs(RunState state, Solve solve) {
  Reading read(String output) {
    if (output.equals(Plan.OBJECTIVE)) {
      return new Reading(solve.plan().orElseThrow().summary().objective(), Double.NaN);
    }
    int t = period(output);
    return new Reading(
        expression(output).evaluate(leaf -> point().reader(leaf).applyAsDouble(t)),
        state.loaded.hasGoal
            ? Double.NaN
            : solve.baseline().getOrDefault(name(output), Double.NaN));
  }

  /** {@code initial} has the changes of the initial values, which are the baseline. */
  Function<String, Reading> along(Paths givenChange, Map<String, Double> initial) {
    Tangent tangent = solve.slopes().tangent(givenChange);
    Function<String, Reading> forward = slopes(tangent.forward(), initial, 1);
    return tangent.opposite().isEmpty() && gapsInReports().isEmpty()
        ? forward
        : new Responsive.OneSided(forward, slopes(tangent.backward(), initial, -1));
  }

  /** Numbers that change sign where the solution or a report crosses a kink. */
  double[] distances() {
    return Stream.concat(
            Stream.of(solve.slopes().distances()), gapsInReports().stream().map(point()::evaluate))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private List<Expr> gapsInReports() {
    return new Kinks(
            solve.plan().stream()
                .flatMap(plan -> plan.reports().stream())
                .map(Equation::left)
                .toList())
        .gaps();
  }

  private Function<String, Reading> slopes(Paths tangent, Map<String, Double> initial, int sign) {
    return output -> {
      if (output.equals(Plan.OBJECTIVE)) {
        return new Reading(solve.plan().orElseThrow().objectiveSlope().applyAsDouble(tangent), 0);
      }
      int t = period(output);
      return new Reading(
          Kinks.along(
              expression(output),
              leaf -> point().reader(leaf).applyAsDouble(t),
              leaf -> tangent.reader(leaf).applyAsDouble(t)),
          sign * initial.getOrDefault(name(output), 0.0));
    };
  }

  private Paths point() {
    return solve.plan().map(Plan::point).orElse(solve.paths());
  }

  private Expr expression(String output) {
    if (state.declares(name(output))) {
      return Expr.ref(name(output));
    }
    return solve.plan().stream()
        .flatMap(plan -> plan.reports().stream())
        .filter(report -> report.name().equals(name(output)))
        .map(Equation::left)
        .findFirst()
        .orElse(Expr.of(period(output)));
  }

  private static String name(String output) {
    return output.substring(0, output.indexOf('@'));
  }

  private static int period(String output) {
    return Integer.parseInt(output.substring(output.indexOf('@') + 1));
  }
}
