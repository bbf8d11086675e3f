package org.dgep.dynare.run;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dgep.model.Derivatives;
import org.dgep.model.Expr;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Assignment;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.Paths;
import org.dgep.steadystate.SteadyState;
import org.jspecify.annotations.Nullable;

/**
 * The exact derivatives of what a file's commands have set, by some of its parameters. They follow
 * the language's own assignments and steady states, and are lost once MATLAB code has had a part.
 * With no keys it does nothing. A name that is absent has derivatives of zero.
 */
public final class Dependencies {
  private final RunState state;
  private List<String> keys = List.of();
  private Map<String, double[]> values = new HashMap<>();
  private @Nullable Map<String, double[]> initial;
  private Map<String, Map<Integer, double[]>> history = new HashMap<>();

  /** For each shock, each of its values' derivatives. */
  private final IdentityHashMap<RunState.Shock, double[][]> shocks = new IdentityHashMap<>();

  private boolean isLost;

  Dependencies(RunState state) {
    this.state = state;
  }

  /** Before the file runs. */
  public void follow(List<String> parameters) {
    keys = parameters;
    keys.forEach(key -> values.put(key, unit(key)));
  }

  public boolean isLost() {
    return isLost;
  }

  public void lose() {
    isLost = true;
  }

  private boolean isOn() {
    return !keys.isEmpty() && !isLost;
  }

  /** Before the value itself changes. */
  void assign(Assignment assignment) {
    if (isOn()) {
      String name = assignment.name();
      if (assignment.mode() != Statement.Mode.SET) {
        assign(
            new Assignment(
                name,
                0,
                Statement.Mode.SET,
                Expr.ref(name)
                    .apply(
                        assignment.mode() == Statement.Mode.ADD ? Op.ADD : Op.MUL,
                        assignment.value()),
                assignment.position()));
        return;
      }
      // A key's assignments are replaced, as by --set, but it still follows the other keys.
      double[] slopes =
          state.overrides.containsKey(name)
              ? new double[keys.size()]
              : of(assignment, state.values, values);
      if (keys.contains(name)) {
        slopes[keys.indexOf(name)] = 1;
      }
      values.put(name, slopes);
    }
  }

  void keepInitial() {
    initial = new HashMap<>(values);
  }

  void history(List<Assignment> assignments) {
    history = new HashMap<>();
    for (Assignment set : isOn() ? assignments : List.<Assignment>of()) {
      history
          .computeIfAbsent(set.name(), name -> new HashMap<>())
          .put(set.period(), of(set, state.values, values));
    }
  }

  void shock(RunState.Shock shock) {
    if (isOn()) {
      shocks.put(
          shock,
          of(
              shock.written().value(),
              shock.written().position(),
              state.values,
              values,
              shock.values().size()));
    }
  }

  /** Follows steady_state_model from these values. */
  void closedForm(Map<String, Double> from) {
    if (state.loaded.program.steadyStateFile.isPresent() || !state.loaded.auxiliaries.isEmpty()) {
      lose();
    }
    Map<String, Double> scope = new HashMap<>(from);
    for (Assignment assignment :
        isOn() ? state.loaded.file.steadyStateModel().orElseThrow() : List.<Assignment>of()) {
      values.put(assignment.name(), of(assignment, scope, values));
      scope.put(assignment.name(), state.scalar(assignment, scope));
    }
    values.keySet().retainAll(from.keySet());
  }

  /** Follows a steady state that was solved for. */
  void steady(SteadyState system, Map<String, Double> found) {
    if (!isOn()) {
      return;
    }
    List<Map<String, Double>> changes =
        IntStream.range(0, keys.size()).mapToObj(k -> column(values, k)).toList();
    try {
      if (system.diagnose(found).singularity().isPresent()) {
        lose();
        return;
      }
      List<Map<String, Double>> slopes = changes.stream().map(system.slopes(found)).toList();
      state
          .model
          .endogenous()
          .forEach(
              symbol ->
                  values.put(
                      symbol.name(),
                      slopes.stream()
                          .mapToDouble(each -> each.getOrDefault(symbol.name(), 0.0))
                          .toArray()));
    } catch (NoSolutionException e) {
      lose();
    }
  }

  /** The derivatives of the initial values, with today's parameters, by one key. */
  public Map<String, Double> initialSlopes(int key) {
    return column(initial == null ? values : initial, key);
  }

  /** The derivatives by one key of the paths that were set up. */
  public Paths givenSlopes(int key, int periods) {
    Paths change = state.loaded.newPaths(periods).zero();
    change.fill(column(values, key));
    Map<String, Double> before = initialSlopes(key);
    for (Symbol symbol : state.variables()) {
      Map<Integer, double[]> past = history.getOrDefault(symbol.name(), Map.of());
      for (int t = change.firstPeriod(); t <= 0; t++) {
        double[] slopes = past.get(t);
        change.set(
            symbol.name(),
            t,
            state.history == null
                ? before.getOrDefault(symbol.name(), 0.0)
                : slopes == null ? 0 : slopes[key]);
      }
    }
    Paths levels = change.zero();
    levels.fill(state.values);
    for (RunState.Shock shock : state.shocks) {
      if (Objects.requireNonNull(state.setup).includes(shock)) {
        applySlopes(shock, key, levels, change);
      }
    }
    return change;
  }

  private void applySlopes(RunState.Shock shock, int key, Paths levels, Paths change) {
    Statement.Shock written = shock.written();
    String name = written.variable();
    for (int t = Math.max(1, written.first()); t <= written.last(); t++) {
      int item = (t - written.first()) % shock.values().size();
      double value = shock.values().values[item];
      double slope = Objects.requireNonNull(shocks.get(shock))[item][key];
      double standing =
          shock.isRelativeToInitial()
              ? state.initialValues().getOrDefault(name, 0.0)
              : levels.get(name, t);
      double standingSlope =
          shock.isRelativeToInitial()
              ? initialSlopes(key).getOrDefault(name, 0.0)
              : change.get(name, t);
      levels.set(name, t, written.mode().apply(standing, value));
      change.set(
          name,
          t,
          written.mode() == Statement.Mode.MULTIPLY
              ? standing * slope + standingSlope * value
              : written.mode().apply(standingSlope, slope));
    }
  }

  private double[] of(
      Assignment assignment, Map<String, Double> scope, Map<String, double[]> slopes) {
    return of(assignment.value(), assignment.position(), scope, slopes, 1)[0];
  }

  private double[][] of(
      Expr expr,
      SourcePosition position,
      Map<String, Double> scope,
      Map<String, double[]> slopes,
      int count) {
    double[][] result = new double[count][keys.size()];
    for (Derivatives.Partial partial :
        Derivatives.of(
                List.of(expr),
                leaf -> leaf instanceof Expr.Ref ref && slopes.containsKey(ref.name()))
            .get(0)) {
      double[] inner = Objects.requireNonNull(slopes.get(((Expr.Ref) partial.leaf()).name()));
      double[] outer = state.evaluate(partial.derivative(), scope, position).values;
      for (int item = 0; item < count; item++) {
        for (int k = 0; k < inner.length; k++) {
          result[item][k] += inner[k] == 0 ? 0 : outer[item % outer.length] * inner[k];
        }
      }
    }
    return result;
  }

  private double[] unit(String key) {
    return keys.stream().mapToDouble(each -> each.equals(key) ? 1 : 0).toArray();
  }

  private static Map<String, Double> column(Map<String, double[]> slopes, int key) {
    Map<String, Double> column = new HashMap<>();
    slopes.forEach((name, all) -> column.put(name, all[key]));
    return column;
  }
}
