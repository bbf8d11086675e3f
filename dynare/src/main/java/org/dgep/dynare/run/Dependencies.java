package org.dgep.dynare.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dgep.dynare.setup.Dual;
import org.dgep.model.Derivatives;
import org.dgep.model.Expr;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement.Assignment;
import org.dgep.stacking.NoSolutionException;
import org.dgep.steadystate.SteadyState;

/**
 * The exact derivatives of the state's present values, by some of the parameters. They follow the
 * language's own assignments and steady states, and are lost once MATLAB code has had a part. With
 * no keys it does nothing. A name that is absent has derivatives of zero.
 */
public final class Dependencies {
  private final RunState state;
  private List<String> keys = List.of();
  private final Map<String, double[]> slopes = new HashMap<>();
  private boolean isLost;

  Dependencies(RunState state) {
    this.state = state;
  }

  /** Before the file runs. */
  public void follow(List<String> parameters) {
    keys = parameters;
    keys.forEach(key -> set(key, Dual.ZERO));
  }

  public boolean isLost() {
    return isLost;
  }

  public void lose() {
    isLost = true;
  }

  Dual of(String name, double value) {
    double[] own = slopes.get(name);
    return own == null ? Dual.of(value) : new Dual(value, own);
  }

  /** An expression's values, which are given, with their slopes. */
  List<Dual> of(Expr expr, SourcePosition position, double[] values) {
    double[][] all = slopesOf(expr, position, state.values, values.length);
    return IntStream.range(0, values.length).mapToObj(k -> new Dual(values[k], all[k])).toList();
  }

  /** A key's assignments are replaced, as by --set, but it still follows the other keys. */
  void set(String name, Dual number) {
    if (isOn()) {
      double[] own = new double[keys.size()];
      Arrays.setAll(own, k -> keys.get(k).equals(name) ? 1 : number.slope(k));
      slopes.put(name, own);
    }
  }

  /** Follows steady_state_model from the present values. */
  void closedForm() {
    if (state.loaded.program.steadyStateFile.isPresent() || !state.loaded.auxiliaries.isEmpty()) {
      lose();
    }
    if (!isOn()) {
      return;
    }
    Map<String, Double> scope = new HashMap<>(state.values);
    for (Assignment set : state.loaded.file.steadyStateModel().orElseThrow()) {
      if (!isOn()) {
        return;
      }
      slopes.put(set.name(), slopesOf(set.value(), set.position(), scope, 1)[0]);
      scope.put(set.name(), state.scalar(set, scope));
    }
    slopes.keySet().retainAll(state.values.keySet());
  }

  /** Follows a steady state that was solved for. */
  void steady(SteadyState system, Map<String, Double> found) {
    if (!isOn()) {
      return;
    }
    Map<String, Dual> given = state.exactValues();
    try {
      if (system.diagnose(found).singularity().isPresent()) {
        lose();
        return;
      }
      List<Map<String, Double>> byKey =
          IntStream.range(0, keys.size())
              .mapToObj(k -> Dual.parts(given, number -> number.slope(k)))
              .map(system.slopes(found))
              .toList();
      for (Symbol symbol : state.model.endogenous()) {
        slopes.put(
            symbol.name(),
            byKey.stream().mapToDouble(each -> each.getOrDefault(symbol.name(), 0.0)).toArray());
      }
    } catch (NoSolutionException e) {
      lose();
    }
  }

  private boolean isOn() {
    return !keys.isEmpty() && !isLost;
  }

  private double[][] slopesOf(
      Expr expr, SourcePosition position, Map<String, Double> scope, int count) {
    if (!isOn()) {
      double[][] none = new double[count][];
      Arrays.fill(none, new double[0]);
      return none;
    }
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
}
