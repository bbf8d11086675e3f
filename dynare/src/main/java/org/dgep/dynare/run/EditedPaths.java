package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.rows.Rows;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/**
 * The result where MATLAB lines changed {@code oo_.endo_simul} after the last solve, as when a
 * surprise is joined to its past by hand.
 *
 * @param baseline that of the solve which the paths start in
 * @param position the last line that changed them
 * @param foreignPeriods how many of the periods 1 to T are no period of any solve
 */
public record EditedPaths(
    Paths paths, Map<String, Double> baseline, SourcePosition position, int foreignPeriods) {

  /** A period of one solve. */
  private record Origin(Solve solve, int period) {
    boolean has(Map<String, Double> values) {
      return values.entrySet().stream().allMatch(each -> value(each.getKey()) == each.getValue());
    }

    double value(String name) {
      return solve.paths().get(name, period);
    }
  }

  public static Optional<EditedPaths> of(RunState state) {
    Setup setup = state.setup;
    if (setup == null || setup.endogenousEdit == null) {
      return Optional.empty();
    }
    Solve last = state.solves.get(state.solves.size() - 1);
    Matrix matrix = setup.matrices().endogenous();
    Matrix exogenous = setup.matrices().exogenous();
    Rows rows = state.loaded.rows();
    if (matrix.rows == rows.all().size()
        && Arrays.equals(
            matrix.values, Matrices.of(state.loaded, last.paths(), false).endogenous().values)) {
      return Optional.empty();
    }
    int lag = rows.lag();
    int periods = matrix.columns - lag - rows.lead();
    if ((matrix.rows != rows.all().size() && matrix.rows != rows.own())
        || periods < 1
        || !Arrays.stream(matrix.values).allMatch(Double::isFinite)) {
      throw new InputException(
          setup.endogenousEdit,
          "after this line oo_.endo_simul, which is the result, no longer has a row of real numbers"
              + " for each variable and a column for each period. Assign to another variable"
              + " instead.");
    }
    Paths paths = state.loaded.dynamic().newPaths(periods);
    paths.fill(last.paths().valuesAt(last.paths().periods() + 1));
    state.loaded.variables.forEach(name -> paths.set(name, 0, last.paths().get(name, 0)));
    List<String> givens = state.loaded.exogenous;
    boolean exogenousFit = exogenous.rows == matrix.columns && exogenous.columns == givens.size();

    int foreign = 0;
    Origin origin = null;
    for (int column = matrix.columns - 1; column >= 0; column--) {
      int t = column + 1 - lag;
      Map<String, Double> values = setup.matrices().variablesIn(column);
      origin = origin(state, values, t, column == matrix.columns - 1, origin);
      foreign += origin == null && t >= 1 && t <= periods ? 1 : 0;
      values.forEach((name, value) -> paths.set(name, t, value));
      // Files seldom join oo_.exo_simul too, so a period keeps the values it was solved with.
      for (int j = 0; j < givens.size(); j++) {
        double written = exogenousFit ? exogenous.get(column, j) : Double.NaN;
        paths.set(givens.get(j), t, origin != null ? origin.value(givens.get(j)) : written);
      }
    }
    return Optional.of(
        new EditedPaths(
            paths,
            (origin == null ? last : origin.solve()).baseline(),
            setup.endogenousEdit,
            foreign));
  }

  /** What was verified, and what was not. */
  public String describe() {
    return position.fileAndLine()
        + " changes oo_.endo_simul after the last solve, and 'paths' is the changed matrix. "
        + (foreignPeriods == 0
            ? "Each of its periods is from a verified solve, but the whole was not checked against"
                + " the equations."
            : "It is not a verified solution: "
                + foreignPeriods
                + " of its "
                + paths.periods()
                + " periods differ from every solve.")
        + " The solves themselves are in the numbered tables, from 'paths-1' on.";
  }

  /**
   * The period of a solve that a column repeats. It may repeat several, so the likeliest come
   * first: the one before the next column's, then its own place, and later solves before earlier.
   */
  private static @Nullable Origin origin(
      RunState state, Map<String, Double> column, int own, boolean isLast, @Nullable Origin next) {
    int first = Math.min(own, 1);

    ToIntFunction<Solve> end =
        solve -> solve.paths().periods() + (isLast ? state.loaded.rows().lead() : 0);
    List<Solve> solves = new ArrayList<>(state.solves);
    Collections.reverse(solves);
    List<Origin> likely = new ArrayList<>();
    if (next != null && next.period() > first) {
      likely.add(new Origin(next.solve(), next.period() - 1));
    }
    for (Solve solve : solves) {
      if (isLast || own <= end.applyAsInt(solve)) {
        likely.add(new Origin(solve, isLast ? end.applyAsInt(solve) : own));
      }
    }
    for (Origin origin : likely) {
      if (origin.has(column)) {
        return origin;
      }
    }
    for (Solve solve : solves) {
      try {
        state.matlab.budget.cells(end.applyAsInt(solve));
      } catch (Budget.Exceeded e) {
        throw new InputException(
            "Tracing the changed oo_.endo_simul to its solves exceeds the limit on steps. Assign to"
                + " another variable instead.");
      }
      for (int t = first; t <= end.applyAsInt(solve); t++) {
        if (new Origin(solve, t).has(column)) {
          return new Origin(solve, t);
        }
      }
    }
    return null;
  }
}
