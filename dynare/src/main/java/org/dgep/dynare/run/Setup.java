package org.dgep.dynare.run;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.file.Timing;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/**
 * The paths that {@code perfect_foresight_setup} lays out, in Dynare's shapes, since MATLAB lines
 * may edit them.
 */
public final class Setup {
  /** A row for each variable, and a column for each period. */
  public Matrix endogenous;

  /** A row for each period, and a column for each variable. */
  public Matrix exogenous;

  /** The last lines that wrote to each matrix since the set-up or a solve. */
  public @Nullable SourcePosition endogenousEdit;

  public @Nullable SourcePosition exogenousEdit;

  /** Whether endval_steady replaced the terminal values. */
  final boolean hasSteadyEnd;

  private final RunState state;

  /** The paths as laid out. Periods outside the matrices keep these values. */
  private final Paths original;

  private final Set<RunState.Shock> shocks = Collections.newSetFromMap(new IdentityHashMap<>());

  Setup(RunState state, int periods, SourcePosition position) {
    this.state = state;
    hasSteadyEnd = state.isOn("endval_steady");
    shocks.addAll(state.shocks);
    original = state.loaded.newPaths(periods);
    original.fill(state.values);
    Map<String, Double> initial = state.initialValues();
    for (Symbol symbol : state.variables()) {
      String name = symbol.name();
      double terminal = state.value(name);
      Map<Integer, Double> past =
          state.history == null ? null : state.history.getOrDefault(name, Map.of());
      original.set(
          name,
          t ->
              t > 0
                  ? terminal
                  : past == null ? initial.getOrDefault(name, 0.0) : past.getOrDefault(t, 0.0));
    }
    if (state.series != null) {
      lay(state.series, position);
    }
    state.shocks.stream()
        .filter(shock -> shock.learntIn() == 1)
        .forEach(shock -> apply(shock, original, 0, state));
    endogenous = endogenousOf(original);
    exogenous = exogenousOf(original);
  }

  /** Paths that MATLAB code lays out itself, with no perfect_foresight_setup. */
  public static Setup byHand(RunState state, SourcePosition position) {
    // The horizon may come later, with the solve.
    double periods = state.horizon() == 0 ? 1 : state.horizon();
    if (!(periods >= 1 && periods <= 1e6) || periods != Math.rint(periods)) {
      throw new NotUnderstood("the number of periods must be a whole number from 1 to a million");
    }
    Setup setup = new Setup(state, (int) periods, position);
    setup.endogenous = Matrix.EMPTY;
    setup.exogenous = Matrix.EMPTY;
    return setup;
  }

  public void edit(boolean isEndogenous, Matrix value, SourcePosition position) {
    if (isEndogenous) {
      endogenous = value;
      endogenousEdit = position;
    } else {
      exogenous = value;
      exogenousEdit = position;
    }
  }

  /** Takes every period from a file's series; a histval still gives the past. */
  private void lay(Map<String, double[]> series, SourcePosition position) {
    int lag = state.timing.longestLag();
    int needed = lag + original.periods() + state.timing.longestLead();
    series.forEach(
        (name, path) -> {
          if (path.length < needed) {
            throw new InputException(
                position,
                "the data file has "
                    + path.length
                    + " periods, and "
                    + needed
                    + " are needed: "
                    + original.periods()
                    + " to solve, and those that lags and leads reach");
          }
          original.set(
              name,
              t ->
                  t < 1 && state.history != null
                      ? original.get(name, t)
                      : path[Math.max(0, Math.min(needed, t + lag) - 1)]);
        });
    for (Equation definition : state.loaded.auxiliaries) {
      for (int t = state.history == null ? original.firstPeriod() : 1;
          t <= original.lastPeriod();
          t++) {
        int period = t;
        original.set(
            definition.name(),
            t,
            definition.right().evaluate(leaf -> original.reader(leaf).applyAsDouble(period)));
      }
    }
  }

  /** Applies a shock to paths whose period 1 comes after so many have passed. */
  static void apply(RunState.Shock shock, Paths paths, int passed, RunState state) {
    Statement.Shock written = shock.written();
    String name = written.variable();
    if (written.last() - passed > paths.periods()) {
      throw new InputException(
          written.position(),
          "the shock to '"
              + name
              + "' in period "
              + written.last()
              + " is after the last period, "
              + (paths.periods() + passed));
    }
    if (written.first() == 0) {
      state.warnings.add(
          written.position().fileAndLine()
              + ": a shock in period 0 has no effect, not even on "
              + name
              + "(-1). Period 1 is the first one solved; use histval for the past.");
    }
    for (int t = Math.max(1, written.first()); t <= written.last(); t++) {
      double value = shock.values().values[(t - written.first()) % shock.values().size()];
      double standing =
          shock.isRelativeToInitial()
              ? state.initialValues().getOrDefault(name, 0.0)
              : paths.get(name, t - passed);
      paths.set(name, t - passed, written.mode().apply(standing, value));
    }
  }

  /** Whether the shock had been given when the paths were laid out. */
  public boolean includes(RunState.Shock shock) {
    return shocks.contains(shock);
  }

  /** The problem as it now stands, with today's parameters. */
  Paths problem(IntFunction<Paths> blank, int periods, SourcePosition position) {
    int lag = state.timing.lag();
    int length = lag + periods + state.timing.lead();
    List<Symbol> unknowns = state.model.endogenous();
    List<Symbol> givens = state.model.exogenous();
    if (endogenous.rows != unknowns.size() + state.timing.hidden().size()
        || endogenous.columns != length
        || exogenous.size() != length * givens.size()
        || (!givens.isEmpty() && exogenous.rows != length)) {
      throw new InputException(
          position,
          "the paths that were set up do not have "
              + periods
              + " periods. "
              + (state.overrides.containsKey(RunState.HORIZON)
                  ? "A horizon set from outside, as by --set periods or --check-horizon, holds for every solve, so it cannot be used with a file that resizes its paths."
                  : "Call perfect_foresight_setup again."));
    }
    Paths paths = blank.apply(periods);
    paths.fill(state.values);
    IntUnaryOperator outside = t -> t < 1 ? t : t - periods + original.periods();
    for (int i = 0; i < unknowns.size(); i++) {
      int own = i;
      String name = unknowns.get(i).name();
      paths.set(
          name,
          t ->
              t >= 1 - lag && t + lag <= length
                  ? endogenous.get(own, t - 1 + lag)
                  : original.get(name, outside.applyAsInt(t)));
    }
    for (int j = 0; j < givens.size(); j++) {
      int column = j;
      String name = givens.get(j).name();
      paths.set(
          name,
          t ->
              t >= 1 && t <= periods
                  ? exogenous.get(t - 1 + lag, column)
                  : original.get(name, outside.applyAsInt(t)));
    }
    int row = unknowns.size();
    for (Timing.Hidden hidden : state.timing.hidden()) {
      paths.set(
          hidden.variable(),
          (hidden.isLead() ? periods + 1 : 0) + hidden.shift(),
          endogenous.get(row++, hidden.isLead() ? length - 1 : 0));
    }
    if (state.loaded.hasFlatEnd) {
      paths.set(LoadedFile.LAST_PERIOD, periods, 1);
    }
    return paths;
  }

  /** A later solve starts from this one's answer. */
  void keep(Paths solved) {
    endogenous = endogenousOf(solved);
    exogenous = exogenousOf(solved);
    endogenousEdit = null;
    exogenousEdit = null;
  }

  /** The last row of the exogenous paths, if it is for the period after the last. */
  Map<String, Double> terminalExogenous() {
    Map<String, Double> values = new HashMap<>();
    List<Symbol> givens = state.model.exogenous();
    if (state.timing.lead() > 0 && exogenous.rows > 0 && exogenous.columns == givens.size()) {
      for (int j = 0; j < givens.size(); j++) {
        values.put(givens.get(j).name(), exogenous.get(exogenous.rows - 1, j));
      }
    }
    return values;
  }

  Matrix endogenousOf(Paths paths) {
    return rows(
        Stream.concat(
            state.model.endogenous().stream().map(symbol -> Expr.ref(symbol.name())),
            state.timing.hidden().stream()
                .map(hidden -> Expr.ref(hidden.variable(), hidden.shift()))),
        paths);
  }

  private Matrix exogenousOf(Paths paths) {
    return rows(state.model.exogenous().stream().map(symbol -> Expr.ref(symbol.name())), paths)
        .transpose();
  }

  private Matrix rows(Stream<Expr> references, Paths paths) {
    int first = 1 - state.timing.lag();
    IntToDoubleFunction[] series =
        references.map(paths::reader).toArray(IntToDoubleFunction[]::new);
    try {
      return Matrix.of(
          series.length,
          paths.periods() + state.timing.lead() - first + 1,
          (i, t) -> series[i].applyAsDouble(first + t));
    } catch (Budget.Exceeded e) {
      throw new InputException("There are too many periods: " + e.getMessage());
    }
  }
}
