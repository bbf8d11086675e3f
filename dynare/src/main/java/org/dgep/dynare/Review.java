package org.dgep.dynare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dgep.model.Numbers;
import org.dgep.model.Symbol;
import org.dgep.stacking.CompiledModel;
import org.dgep.stacking.Diagnosis;
import org.dgep.stacking.Linearisation;
import org.dgep.stacking.Paths;
import org.dgep.steadystate.Stability;

/** Looks at a solve for what makes a correct solution misleading, or explains a failure. */
final class Review {
  private static final double SETTLED = 1e-4;
  private static final double STEADY = 1e-5;

  /**
   * Beyond this many states the roots take longer than the solve, so only 'check' computes them.
   */
  private static final int QUICK_ROOTS = 250;

  private final RunState state;
  private final CompiledModel model;

  Review(RunState state, CompiledModel model) {
    this.state = state;
    this.model = model;
  }

  List<String> ofSolution(Paths solved) {
    List<String> warnings =
        new ArrayList<>(
            state.loaded.hasBounds ? new Diagnosis(model, solved).reversedConditions() : List.of());
    Optional<String> unsettled = unsettled(solved);
    unsettled.ifPresent(warnings::add);
    if (unsettled.isPresent()
        || state.options.containsKey("check")
        || Linearisation.order(model) <= 30) {
      instability().ifPresent(warnings::add);
    }
    return warnings;
  }

  List<String> ofFailure() {
    List<String> advice = new ArrayList<>();
    unsteadyEnd().ifPresent(advice::add);
    instability().ifPresent(advice::add);
    advice.add("Try a smaller shock or more periods, and run 'dgep check' on the file.");
    return advice;
  }

  Optional<String> unsteadyEnd() {
    Diagnosis diagnosis = atTerminalState();
    return state.timing.led().isEmpty() || diagnosis.maxResidual() <= STEADY
        ? Optional.empty()
        : Optional.of(
            "The terminal values are not a steady state. These equations are violated there:"
                + diagnosis.largestResiduals(STEADY));
  }

  boolean endsInSteadyState() {
    return atTerminalState().maxResidual() <= STEADY;
  }

  private Diagnosis atTerminalState() {
    Paths constant = model.newPaths(1);
    constant.fill(state.values);
    constant.namePeriods(period -> "");
    return new Diagnosis(model, constant);
  }

  private Optional<String> instability() {
    if (Linearisation.order(model) > QUICK_ROOTS || !endsInSteadyState()) {
      return Optional.empty();
    }
    return Stability.of(model, state.values)
        .filter(roots -> !roots.isSaddlePath())
        .map(roots -> "At the terminal steady state there are " + roots.verdict());
  }

  private Optional<String> unsettled(Paths solved) {
    int last = solved.periods();
    ToDoubleFunction<String> gap =
        name ->
            Math.abs(solved.get(name, last) - solved.get(name, last + 1))
                / Math.max(1, Math.abs(solved.get(name, last + 1)));
    return state.model.endogenous().stream()
        .map(Symbol::name)
        .filter(
            name ->
                !state.timing.led().isEmpty()
                    && !state.loaded.hasFlatEnd
                    && gap.applyAsDouble(name) > SETTLED)
        .max(Comparator.comparingDouble(gap))
        .map(
            name ->
                "The path has not settled by the last period: "
                    + name
                    + " is "
                    + Numbers.brief(solved.get(name, last))
                    + " in period "
                    + last
                    + ", and its terminal value is "
                    + Numbers.brief(solved.get(name, last + 1))
                    + ". The horizon may affect the results: try --check-horizon.");
  }
}
