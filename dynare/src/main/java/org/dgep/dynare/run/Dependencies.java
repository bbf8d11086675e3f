package org.dgep.dynare.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dgep.model.Derivatives;
import org.dgep.model.Expr;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement.Assignment;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.sensitivity.Kinks;
import org.dgep.steadystate.SteadyState;

/**
 * The exact derivatives of the state's present values, by some of the parameters. They follow the
 * language's own assignments and steady states, and are lost once MATLAB code has had a part. With
 * no keys it does nothing. A name that is absent has derivatives of zero. The slopes for a rise in
 * each key are followed by those for a fall, which differ at a kink.
 */
public final class Dependencies {
  private final RunState state;
  private List<String> keys = List.of();
  private final Map<String, double[]> slopes = new HashMap<>();
  private final Set<Integer> sided = new HashSet<>();
  private final Set<Integer> jumping = new HashSet<>();
  private boolean isLost;

  Dependencies(RunState state) {
    this.state = state;
  }

  /** Before the file runs. */
  public void follow(List<String> parameters) {
    keys = parameters;
    keys.forEach(key -> set(key, Dual.ZERO));
  }

  public List<String> keys() {
    return keys;
  }

  public boolean isLost() {
    return isLost;
  }

  public void lose() {
    isLost = true;
  }

  /** Where the slopes for a fall in a key are, if they are not just those for a rise reversed. */
  public OptionalInt fall(int key) {
    return sided.contains(key) ? OptionalInt.of(keys.size() + key) : OptionalInt.empty();
  }

  /** Whether some value jumps, for the slopes in this place. */
  public boolean jumps(int place) {
    return jumping.contains(place);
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
      double[] own = new double[2 * keys.size()];
      Arrays.setAll(
          own,
          k ->
              keys.get(k % keys.size()).equals(name)
                  ? (k < keys.size() ? 1 : -1)
                  : number.slope(k));
      slopes.put(name, own);
    }
  }

  /** Follows steady_state_model from the present values. */
  void closedForm() {
    if (state.loaded.code.steadyStateFile.isPresent() || !state.loaded.auxiliaries.isEmpty()) {
      lose();
    }
    Map<String, Double> scope = new HashMap<>(state.values);
    for (Assignment set : state.loaded.file.steadyStateModel().orElse(List.of())) {
      // Only MATLAB code gives several results from one call.
      if (set.period() > 0) {
        lose();
      }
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
          IntStream.range(0, 2 * keys.size())
              .mapToObj(k -> Dual.parts(given, number -> number.slope(k)))
              .map(system.slopes(found))
              .toList();
      for (String name : state.loaded.endogenous) {
        slopes.put(
            name,
            noted(byKey.stream().mapToDouble(each -> each.getOrDefault(name, 0.0)).toArray()));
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
      return new double[count][0];
    }
    double[][] result = new double[count][2 * keys.size()];
    Map<Expr, double[]> leaves = new HashMap<>();
    // Item by item, since the products in a derivative are not those of matrices.
    IntFunction<ToDoubleFunction<Expr>> leavesOf =
        item ->
            leaf -> {
              double[] all =
                  leaves.computeIfAbsent(leaf, key -> state.evaluate(key, scope, position).values);
              return all[item % all.length];
            };
    if (!new Kinks(List.of(expr)).all.isEmpty()) {
      Arrays.setAll(result, item -> noted(atKinks(expr, leavesOf.apply(item))));
      return result;
    }
    for (Derivatives.Partial partial :
        Derivatives.of(
                List.of(expr),
                leaf -> leaf instanceof Expr.Ref ref && slopes.containsKey(ref.name()))
            .get(0)) {
      double[] inner = Objects.requireNonNull(slopes.get(((Expr.Ref) partial.leaf()).name()));
      for (int item = 0; item < count; item++) {
        double outer = partial.derivative().evaluate(leavesOf.apply(item));
        for (int k = 0; k < inner.length; k++) {
          result[item][k] += inner[k] == 0 ? 0 : outer * inner[k];
        }
      }
    }
    return result;
  }

  private double[] atKinks(Expr expr, ToDoubleFunction<Expr> values) {
    return IntStream.range(0, 2 * keys.size())
        .mapToDouble(
            k ->
                Kinks.along(
                    expr,
                    values,
                    leaf -> leaf instanceof Expr.Ref ref ? of(ref.name(), 0).slope(k) : 0))
        .toArray();
  }

  /** Notes the keys for which these slopes are one-sided, and takes any jump out of them. */
  private double[] noted(double[] own) {
    for (int k = 0; k < own.length; k++) {
      if (own[k] != -own[(k + keys.size()) % own.length]) {
        sided.add(k % keys.size());
      }
      if (Double.isNaN(own[k])) {
        jumping.add(k);
        own[k] = 0;
      }
    }
    return own;
  }
}
