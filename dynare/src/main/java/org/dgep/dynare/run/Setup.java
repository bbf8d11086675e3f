package org.dgep.dynare.run;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.rows.Row;
import org.dgep.dynare.rows.Rows;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/**
 * The paths that {@code perfect_foresight_setup} lays out, which solves and MATLAB lines then
 * change. It takes each value with its slopes, and the same code lays out either.
 */
public final class Setup {
  /** The last lines that wrote to each matrix since the set-up or a solve. */
  public @Nullable SourcePosition endogenousEdit;

  public @Nullable SourcePosition exogenousEdit;

  final boolean withSurprises;
  final Layout layout;

  /** What is learnt after period 1, by period. */
  final Map<Integer, News> surprises;

  final ControlledPaths controls;

  private final RunState state;
  private final boolean endsInComputedState;
  private final Set<Object> blocksTaken = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The paths as laid out. What the matrices do not hold keeps these values. */
  private final Paths original;

  private @Nullable Paths solved;

  /** Made when MATLAB code asks for them. */
  private @Nullable Matrices matrices;

  private boolean isEdited;

  /** The values from which the last problem was completed, kept for its slopes. */
  private record Posed(Map<String, Dual> values, Map<String, Dual> baseline, boolean movesEnd) {}

  private @Nullable Posed posed;

  Setup(RunState state, News news, boolean withSurprises, int periods, SourcePosition position) {
    this.state = state;
    this.withSurprises = withSurprises;
    endsInComputedState = state.endsInComputedState;
    blocks().forEach(blocksTaken::add);
    surprises = news.byPeriod();
    News known = Objects.requireNonNull(surprises.remove(1));
    (withSurprises ? news : known).shocks().forEach(shock -> check(shock, periods));
    controls = state.controls.copy();
    controls.requireFree(periods, news.shocks());
    Map<String, Dual> initial = state.exactInitialValues();
    Map<String, Dual> terminal = state.exactValues();
    Outlook.Rules rules =
        new Outlook.Rules(initial, !withSurprises && !state.needsDynare6(), state.warnings::add);
    Map<String, Dual> givens = new HashMap<>(terminal);
    givens.keySet().retainAll(Set.copyOf(state.loaded.exogenous));
    Outlook outlook =
        new Outlook(rules, 1, givens, new SeriesFiles(state).exogenous(periods, position))
            .after(known, 1);
    layout =
        new Layout(state.loaded, periods, initial, terminal, state.history, state.series, outlook);
    original = layout.paths(Dual::value);
    if (state.series == null) {
      takeAddedRows(position);
    }
  }

  /** Paths that MATLAB code lays out itself, with no perfect_foresight_setup. */
  public static Setup byHand(RunState state, SourcePosition position) {
    // The horizon may come later, with the solve.
    double periods = state.horizon() == 0 ? 1 : state.horizon();
    if (!(periods >= 1 && periods <= 1e6) || periods != Math.rint(periods)) {
      throw new NotUnderstood("the number of periods must be a whole number from 1 to a million");
    }
    Setup setup = new Setup(state, state.news, false, (int) periods, position);
    setup.matrices = new Matrices(state.loaded, Matrix.EMPTY, Matrix.EMPTY);
    setup.isEdited = true;
    return setup;
  }

  public Matrices matrices() {
    if (matrices == null) {
      matrices = Matrices.of(state.loaded, paths(), solved == null && layout.series() == null);
    }
    return matrices;
  }

  public void edit(boolean isEndogenous, Matrix value, SourcePosition position) {
    matrices = matrices().with(isEndogenous, value);
    isEdited = true;
    if (isEndogenous) {
      endogenousEdit = position;
    } else {
      exogenousEdit = position;
    }
  }

  /** Whether a block of shocks or controlled paths came after the set-up. */
  public boolean missesBlocks() {
    return !blocks().allMatch(blocksTaken::contains) || controls.size() != state.controls.size();
  }

  /** The slopes of the last problem's given values, by one of the parameters that are followed. */
  public Paths slopes(int key) {
    Paths change = layout.paths(number -> number.slope(key));
    complete(change, number -> number.slope(key));
    return change;
  }

  public Map<String, Double> baselineSlopes(int key) {
    return Dual.parts(Objects.requireNonNull(posed).baseline(), number -> number.slope(key));
  }

  /** The problem as it now stands. With {@code movesEnd} it ends in the state's present values. */
  Paths problem(IntFunction<Paths> blank, int periods, boolean movesEnd, SourcePosition position) {
    if (!(isEdited ? matrices().havePeriods(periods) : paths().periods() == periods)) {
      throw new InputException(
          position,
          "the paths that were set up do not have "
              + periods
              + " periods. "
              + (state.overrides.containsKey(RunState.HORIZON)
                  ? "A horizon set from outside, as by --set periods or --check-horizon, holds for"
                      + " every solve, so it cannot be used with a file that resizes its paths."
                  : "Call perfect_foresight_setup again."));
    }
    posed = new Posed(state.exactValues(), state.exactInitialValues(), movesEnd);
    state.endsInComputedState =
        movesEnd
            || (endsInComputedState
                && state.loaded.variables.stream()
                    .allMatch(
                        name ->
                            layout.terminal().getOrDefault(name, Dual.ZERO).value()
                                == state.value(name)));
    Paths problem = blank.apply(periods);
    if (isEdited) {
      problem.fill(state.values);
      takeMatrices(problem, Objects.requireNonNullElse(endogenousEdit, position));
    } else {
      problem.take(paths());
    }
    complete(problem, Dual::value);
    if (movesEnd && solved == null && endogenousEdit == null && layout.series() == null) {
      for (String name : state.loaded.endogenous) {
        problem.set(name, t -> problem.get(name, t < 1 ? t : periods + 1));
      }
    }
    markLastPeriod(problem);
    return problem;
  }

  void markLastPeriod(Paths paths) {
    if (state.loaded.hasFlatEnd) {
      paths.set(LoadedFile.LAST_PERIOD, t -> t == paths.periods() ? 1 : 0);
    }
  }

  /** A later solve starts from this one's answer. */
  void keep(Paths answer) {
    solved = answer;
    matrices = null;
    isEdited = false;
    endogenousEdit = null;
    exogenousEdit = null;
  }

  /** The variables after the last period. */
  Map<String, Dual> terminalValues() {
    Map<String, Dual> values = new HashMap<>();
    boolean isAsLaidOut = solved == null && layout.series() == null;
    for (String name : state.loaded.variables) {
      values.put(
          name,
          isAsLaidOut
              ? layout.terminal().getOrDefault(name, Dual.ZERO)
              : Dual.of(paths().get(name, paths().periods() + 1)));
    }
    if (isEdited
        && state.loaded.rows().lead() > 0
        && matrices().havePeriods((int) state.horizon())) {
      int last = matrices().endogenous().columns - 1;
      matrices().variablesIn(last).forEach((name, value) -> values.put(name, Dual.of(value)));
      List<String> givens = state.loaded.exogenous;
      for (int j = 0; j < givens.size(); j++) {
        values.put(givens.get(j), Dual.of(matrices().exogenous().get(last, j)));
      }
    }
    return values;
  }

  /** Gives paths the parameters and steady values, and with {@code movesEnd} ends them there. */
  static void settle(RunState state, Paths paths, Map<String, Double> values, boolean movesEnd) {
    for (String name : state.loaded.parameters) {
      paths.fill(name, values.getOrDefault(name, Double.NaN));
    }
    for (String name : state.loaded.variables) {
      double value = values.getOrDefault(name, Double.NaN);
      paths.setSteady(name, value);
      for (int t = paths.periods() + 1; movesEnd && t <= paths.lastPeriod(); t++) {
        paths.set(name, t, value);
      }
    }
  }

  private void complete(Paths paths, ToDoubleFunction<Dual> part) {
    Posed last = Objects.requireNonNull(posed);
    settle(state, paths, Dual.parts(last.values(), part), last.movesEnd());
  }

  private Paths paths() {
    return solved == null ? original : solved;
  }

  private Stream<Object> blocks() {
    return Stream.concat(state.news.shocks().stream(), state.news.ends().stream());
  }

  private void check(Shock shock, int periods) {

    if (shock.last() > periods) {
      throw new InputException(
          shock.position(),
          "the shock to '"
              + shock.variable()
              + "' in period "
              + shock.last()
              + " is after the last period, "
              + periods);
    }
    if (shock.first() == 0) {
      state.warnings.add(
          shock.position(),
          "a shock in period 0 has no effect, not even on "
              + shock.variable()
              + "(-1). Period 1 is the first one solved; use histval for the past.");
    }
  }

  private void takeMatrices(Paths problem, SourcePosition edit) {
    int shift = original.periods() - problem.periods();
    for (String name : state.loaded.variables) {
      problem.set(
          name, t -> original.get(name, t < 1 ? t : Math.max(original.periods() + 1, t + shift)));
    }
    matrices()
        .requireOrderIrrelevant(
            Stream.concat(Stream.of(original), state.solves.stream().map(Solve::paths)).toList(),
            edit);
    matrices().copyTo(problem, edit);
  }

  /** Once MATLAB code has written to a steady state, its added rows no longer follow the others. */
  private void takeAddedRows(SourcePosition position) {
    if (Stream.of(layout.initial(), layout.terminal())
        .allMatch(values -> values.keySet().stream().allMatch(state::declares))) {
      return;
    }
    Rows rows = state.loaded.rows();
    Matrix laid = matrices().endogenous();
    Matrix taken =
        Matrix.of(
            laid.rows,
            laid.columns,
            (i, k) -> {
              Row row = rows.all().get(i);
              boolean isStart = k < rows.lag();
              Dual written = (isStart ? layout.initial() : layout.terminal()).get(row.name());
              if (written == null
                  || state.declares(row.name())
                  || (isStart && state.history != null)) {
                return laid.get(i, k);
              }
              if (written.value() != laid.get(i, k)
                  && (isStart ? row.isLagged() : k == laid.columns - 1 && row.isLed())) {
                state.warnings.add(
                    "added row",
                    position,
                    "MATLAB code has left "
                        + row.name()
                        + " at another steady value than its variable. It is used as it stands, as"
                        + " in Dynare.");
              }
              return written.value();
            });
    matrices = matrices().with(true, taken);
    isEdited = true;
  }
}
