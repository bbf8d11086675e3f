package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgep.dynare.planner.RamseyPolicy;
import org.dgep.model.Numbers;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Assignment;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.steadystate.SteadyState;
import org.jspecify.annotations.Nullable;

/** Finds the steady states of a run, by its closed form if it has one. */
public final class SteadyStates {
  /** Dynare accepts a closed-form steady state up to about this residual. */
  private static final double CLOSED_FORM_TOLERANCE = 1e-5;

  /** Its numerical method leaves a guess alone up to this residual. */
  private static final double KEPT_GUESS = 6e-6;

  /** Values within this share of a variable's size differ only by rounding. */
  private static final double SAME = 1e-8;

  private static final int MAX_RAMSEY_ROUNDS = 30;

  private final RunState state;
  private final ClosedForm closedForm;
  private Statement.@Nullable Homotopy homotopy;

  /** The last steady state found, which continuation can start from. */
  private @Nullable Map<String, Double> lastSteady;

  public SteadyStates(RunState state) {
    this.state = state;
    closedForm = new ClosedForm(state);
  }

  boolean hasFoundAny() {
    return lastSteady != null;
  }

  public void homotopy(Statement.Homotopy block) {
    homotopy = block;
  }

  public void steady(Statement.Command command) {
    if (homotopy != null && state.isOn("homotopy_mode")) {
      followHomotopy(homotopy);
    } else if (homotopy != null && !state.options.containsKey("homotopy_mode")) {
      state.warnings.add(
          command.position(),
          "homotopy_setup has no effect unless steady has the option homotopy_mode.");
    }
    try {
      adopt(find(state.values, state.isOn("nocheck")), "solve_algo");
    } catch (NoSolutionException e) {
      throw new NoSolutionException(command.position().fileAndLine() + ": " + e.getMessage());
    }
    state.setByHand.clear();
  }

  /**
   * The steady state at these parameters and exogenous values, from the closed form if there is
   * one.
   */
  public Map<String, Double> find(Map<String, Double> values, boolean unchecked) {
    return find(values, unchecked, "solve_algo");
  }

  /**
   * The one that a solve computes for its end, at these exogenous values and from this guess. It
   * has its own choice of method, and as in Dynare it changes no parameter that has a value.
   */
  void findTerminalState(Map<String, Dual> end) {
    Map<String, Dual> before = state.exactValues();
    end.forEach(state::set);
    Map<String, Double> found;
    try {
      found = find(state.values, false, "steady_solve_algo");
    } catch (NoSolutionException e) {
      Map<String, Double> guess = new LinkedHashMap<>(state.values);
      Map<String, Double> initial = state.initialValues();
      state.loaded.endogenous.forEach(name -> guess.put(name, initial.get(name)));
      if (guess.equals(state.values)) {
        throw e;
      }
      found = find(guess, false, "steady_solve_algo");
    }
    adopt(found, "steady_solve_algo");
    before.forEach(
        (name, kept) -> {
          if (state.isParameter(name) && !Double.isNaN(kept.value())) {
            if (!(Math.abs(state.value(name) - kept.value()) <= SAME * Math.abs(kept.value()))) {
              state.warnings.add(
                  state.loaded.closedFormName()
                      + " gives "
                      + name
                      + " another value in the terminal state. As in Dynare 6, the solve keeps the value that it had.");
            }
            state.set(name, kept);
          }
        });
  }

  private void adopt(Map<String, Double> found, String methodOption) {
    if (state.loaded.hasClosedForm() && state.loaded.ramsey.isEmpty()) {
      state.dependencies.closedForm();
    } else if (state.hasParametersOf(found)) {
      state.dependencies.steady(
          state.loaded.steady(state.choosesComplementarity(methodOption)), found);
    } else {
      state.dependencies.lose();
    }
    state.takeComputed(found);
  }

  private Map<String, Double> find(
      Map<String, Double> values, boolean unchecked, String methodOption) {
    SteadyState system = state.loaded.steady(state.choosesComplementarity(methodOption));
    Map<String, Double> found;
    if (state.loaded.ramsey.isPresent()) {
      found = ramseySteadyState(state.loaded.ramsey.get(), system, values);
    } else if (state.loaded.hasClosedForm()) {
      found = closedForm.from(values);
      if (!unchecked) {
        checkClosedForm(system, found);
      }
    } else {
      found = system.solve(values, lastSteady == null ? values : lastSteady, state.solver);
      found = found.equals(values) ? found : chooseAmongMany(system, values, found);
    }
    lastSteady = found;
    return found;
  }

  private void checkClosedForm(SteadyState system, Map<String, Double> found) {
    Diagnosis diagnosis = system.diagnose(found);
    if (!(diagnosis.maxResidual() <= CLOSED_FORM_TOLERANCE)) {
      throw new NoSolutionException(
          "No steady state: "
              + state.loaded.closedFormName()
              + " does not solve the model.\n"
              + diagnosis.undefinedValue().map(fault -> fault + "\n").orElse("")
              + "These equations stay violated:"
              + diagnosis.largestResiduals(CLOSED_FORM_TOLERANCE));
    }
    Optional<String> flaw =
        diagnosis.maxResidual() > 100 * state.solver.tolerance()
            ? Optional.of("it is not exact:" + diagnosis.largestResiduals(state.solver.tolerance()))
            : farOff(system, found);
    flaw.map(text -> state.loaded.closedFormName() + " is used as written, though " + text)
        .ifPresent(text -> state.warnings.add("inexact steady state", text));
  }

  private Optional<String> farOff(SteadyState system, Map<String, Double> written) {
    return system.farOff(written, state.solver).entrySet().stream()
        .findFirst()
        .map(
            right ->
                "the equations give "
                    + right.getKey()
                    + " = "
                    + Numbers.brief(right.getValue())
                    + ", and not "
                    + Numbers.brief(written.getOrDefault(right.getKey(), 0.0))
                    + ".");
  }

  /** A closed form gives the other variables for given instruments, and may change parameters. */
  private Map<String, Double> ramseySteadyState(
      RamseyPolicy policy, SteadyState system, Map<String, Double> values) {
    boolean hasClosedForm = state.loaded.hasClosedForm();
    Map<String, Double> found = values;
    for (int round = 0; round < MAX_RAMSEY_ROUNDS; round++) {
      Map<String, Double> guess =
          new LinkedHashMap<>(hasClosedForm ? closedForm.from(found) : found);
      guess.putAll(policy.guessMultipliers(guess));
      if (system.diagnose(guess).maxResidual() <= state.solver.tolerance()) {
        return guess;
      }
      found = system.solve(guess, lastSteady == null ? guess : lastSteady, state.solver);
      if (!hasClosedForm) {
        return chooseAmongMany(system, guess, found);
      }
      if (system.diagnose(closedForm.from(found)).maxResidual() <= 100 * state.solver.tolerance()) {
        return closedForm.from(found);
      }
    }
    throw new NoSolutionException(
        "No steady state: for the optimal instruments, "
            + state.loaded.closedFormName()
            + " does not solve the model. These equations stay violated:"
            + system.diagnose(closedForm.from(found)).largestResiduals(CLOSED_FORM_TOLERANCE));
  }

  /** At set-up Dynare 5.3 applies steady_state_model, whether or not steady was called. */
  void applyClosedForm(SourcePosition position, boolean isDynare6) {
    if (!state.loaded.hasClosedForm()) {
      return;
    }
    if (isDynare6) {
      if (lastSteady == null) {
        state.warnings.add(
            position,
            "Dynare 6, which this file needs, does not run "
                + state.loaded.closedFormName()
                + " at the set-up. So the path starts from the values that were given, and from zero where none was. To start at rest, put 'steady;' after initval.");
      }
      return;
    }
    Map<String, Double> found = closedForm.from(state.values);
    List<String> changed = new ArrayList<>(state.setByHand);
    changed.removeIf(name -> found.getOrDefault(name, 0.0) == state.value(name));
    if (!changed.isEmpty()) {
      Diagnosis sizes = state.loaded.steady(false).diagnose(found);
      changed.removeIf(
          name ->
              Math.abs(found.getOrDefault(name, 0.0) - state.value(name))
                  <= SAME * sizes.size(name));
    }
    if (!changed.isEmpty()) {
      state.warnings.add(
          position,
          state.loaded.closedFormName()
              + " overwrites what the last initval or endval gave to "
              + String.join(", ", changed)
              + ", even without a steady command.");
    }
    state.dependencies.closedForm();
    state.takeComputed(found);
  }

  /** Dynare's resid evaluates steady_state_model, and keeps the parameters that this sets. */
  public void applyClosedFormParameters() {
    if (state.loaded.code.steadyStateFile.isPresent()
        || state.loaded.file.steadyStateModel().orElse(List.of()).stream()
            .anyMatch(assignment -> state.isParameter(assignment.name()))) {
      Map<String, Double> found = closedForm.from(state.values);
      state.dependencies.lose();
      found.keySet().removeIf(name -> !state.isParameter(name));
      state.values.putAll(found);
    }
  }

  /**
   * With a unit root no steady state is the right one. Dynare then keeps a guess that nearly holds,
   * and polishing it would move the paths away from Dynare's by far more than its residual.
   */
  private Map<String, Double> chooseAmongMany(
      SteadyState system, Map<String, Double> guess, Map<String, Double> found) {
    Optional<String> singularity = system.diagnose(found).singularity();
    if (singularity.isEmpty()) {
      return found;
    }
    double residual = system.diagnose(guess).maxResidual();
    boolean keepsGuess = residual <= KEPT_GUESS;
    state.warnings.add(
        "many steady states",
        "The steady state is not unique"
            + (keepsGuess
                ? ", so the guess is kept, as in Dynare, with a residual of "
                    + Numbers.brief(residual)
                    + ". "
                : ", so it depends on the guess, and Dynare may pick another. ")
            + singularity.get());
    return keepsGuess ? new LinkedHashMap<>(guess) : found;
  }

  /**
   * Solves at the starting values, then sets the final ones; continuation does the steps between.
   */
  private void followHomotopy(Statement.Homotopy block) {
    state.dependencies.lose();
    Map<String, Double> ends = new LinkedHashMap<>();
    for (Assignment end : block.ends()) {
      ends.put(end.name(), state.unlessOverridden(end.name(), state.scalar(end, state.values)));
    }
    block.starts().forEach(set -> state.values.put(set.name(), state.scalar(set, state.values)));
    state.values.putAll(find(state.values, false));
    state.values.putAll(ends);
  }
}
