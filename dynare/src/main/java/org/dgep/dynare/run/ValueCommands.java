package org.dgep.dynare.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.planner.RamseyPolicy;
import org.dgep.dynare.setup.Dual;
import org.dgep.dynare.setup.LearntEnd;
import org.dgep.dynare.setup.Shock;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement;
import org.dgep.model.mod.Statement.Assignment;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.steadystate.SteadyState;
import org.jspecify.annotations.Nullable;

/** The blocks and commands that set values and steady states. */
public final class ValueCommands {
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

  /** The parameters that have a value only because an estimation would start from it. */
  private final Set<String> estimated = new HashSet<>();

  public boolean hasInitval;

  public ValueCommands(RunState state) {
    this.state = state;
    closedForm = new ClosedForm(state);
  }

  public void assign(Assignment assignment) {
    String name = assignment.name();
    Dual number = state.exact(assignment);
    double value = state.unlessOverridden(name, number.value());
    state.set(name, state.overrides.containsKey(name) ? Dual.of(value) : number);
    state.matlab.set(name, Matrix.of(value));
    estimated.remove(name);
  }

  public void values(Statement.Values block) {
    int learntIn = learntIn(block.options(), block.position());
    if (learntIn > 1) {
      block.assignments().forEach(set -> learnEnd(set, learntIn));
    } else if (block.block().equals("histval")) {
      history(block);
    } else if (block.block().startsWith("estimated_params")) {
      startEstimates(block);
    } else {
      if (block.block().equals("endval")) {
        state.startFrom(state.exactValues());
        if (!hasInitval && lastSteady == null && state.history == null) {
          warn(block, "endval without initval leaves every variable at zero in period 0.");
        }
      }
      hasInitval |= block.block().equals("initval");
      state.endsInComputedState = false;
      state.addedRows.clear();
      for (Assignment set : block.assignments()) {
        String name = set.name();
        state.set(
            name,
            state.exact(set).actingOn(state.dependencies.of(name, state.value(name)), set.mode()));
        state.setByHand.add(name);
      }
      state.defineAuxiliaries(state.values);
      if (!state.loaded.auxiliaries.isEmpty()) {
        state.dependencies.lose();
      }
      List<String> omitted =
          omitted(block, RunState.declared(state.variables()).stream().map(Symbol::name));
      if (block.options().containsKey("all_values_required") && !omitted.isEmpty()) {
        throw new InputException(
            block.position(),
            block.block() + " must set every variable, and omits " + String.join(", ", omitted));
      }
    }
  }

  public void shocks(Statement.Shocks block) {
    int learntIn = learntIn(block.options(), block.position());
    if (block.options().containsKey("surprise")) {
      throw new InputException(
          block.position(),
          "shocks(surprise) belongs to OccBin, which is not supported. Use learnt_in.");
    }
    if (block.options().containsKey("overwrite")) {
      state.news.shocks().removeIf(shock -> shock.learntIn() == learntIn);
    }
    boolean isRelative = block.options().containsKey("relative_to_initval");
    state.hasNewerBlock |= isRelative;
    Shock.Basis basis =
        isRelative
            ? Shock.Basis.INITIAL
            : block.block().equals("mshocks") ? Shock.Basis.TERMINAL : Shock.Basis.PATH;
    for (Statement.Shock shock : block.shocks()) {
      state.news.shocks().add(new Shock(shock, valuesOf(shock, learntIn), learntIn, basis));
    }
  }

  private void learnEnd(Assignment set, int learntIn) {
    if (state.model.exogenous().stream().noneMatch(symbol -> symbol.name().equals(set.name()))) {
      throw new InputException(
          set.position(), "endval(learnt_in) can set only exogenous variables");
    }
    state.news.ends().add(new LearntEnd(set, state.exact(set), learntIn));
  }

  /** A file that estimates a parameter need not assign it. */
  private void startEstimates(Statement.Values block) {
    state.warnings.noteSkipped(block.position());
    for (Assignment start : block.assignments()) {
      if (Double.isNaN(state.value(start.name())) || estimated.contains(start.name())) {
        assign(start);
        estimated.add(start.name());
        state.warnings.add(
            "estimated " + start.name(),
            start.position().fileAndLine()
                + ": "
                + start.name()
                + " has no value of its own, and takes the one at which its estimation would start.");
      }
    }
  }

  public void controls(Statement.Controls block) {
    state.hasNewerBlock = true;
    int learntIn = learntIn(block.options(), block.position());
    block
        .controls()
        .forEach(
            control -> state.controls.add(control, valuesOf(control.path(), learntIn), learntIn));
  }

  private List<Dual> valuesOf(Statement.Shock shock, int learntIn) {
    Matrix values = state.evaluate(shock.value(), state.values, shock.position());
    int length = shock.last() - shock.first() + 1;
    if (values.size() != 1 && values.size() != length) {
      throw new InputException(
          shock.position(),
          "the shock to '"
              + shock.variable()
              + "' has "
              + values.size()
              + " values for "
              + length
              + " periods");
    }
    if (learntIn > 1 && shock.first() < learntIn) {
      throw new InputException(
          shock.position(),
          "a shock in period " + shock.first() + " cannot be learnt later, in period " + learntIn);
    }
    return state.dependencies.of(shock.value(), shock.position(), values.values);
  }

  public void homotopy(Statement.Homotopy block) {
    homotopy = block;
  }

  public void steady(Statement.Command command) {
    if (homotopy != null && state.isOn("homotopy_mode")) {
      followHomotopy(homotopy);
    } else if (homotopy != null && !state.options.containsKey("homotopy_mode")) {
      warn(command, "homotopy_setup has no effect unless steady has the option homotopy_mode.");
    }
    try {
      adopt(steadyState(state.values, state.isOn("nocheck")), "solve_algo");
    } catch (NoSolutionException e) {
      throw new NoSolutionException(command.position().fileAndLine() + ": " + e.getMessage());
    }
    state.setByHand.clear();
  }

  /**
   * The steady state at these parameters and exogenous values, from the closed form if there is
   * one.
   */
  public Map<String, Double> steadyState(Map<String, Double> values, boolean unchecked) {
    return steadyState(values, unchecked, "solve_algo");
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
      found = steadyState(state.values, false, "steady_solve_algo");
    } catch (NoSolutionException e) {
      Map<String, Double> guess = new LinkedHashMap<>(state.values);
      Map<String, Double> initial = state.initialValues();
      state
          .model
          .endogenous()
          .forEach(symbol -> guess.put(symbol.name(), initial.get(symbol.name())));
      if (guess.equals(state.values)) {
        throw e;
      }
      found = steadyState(guess, false, "steady_solve_algo");
    }
    adopt(found, "steady_solve_algo");
    before.forEach(
        (name, kept) -> {
          if (state.isParameter(name) && !Double.isNaN(kept.value())) {
            if (!(Math.abs(state.value(name) - kept.value()) <= SAME * Math.abs(kept.value()))) {
              state.warnings.add(
                  closedForm.name()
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
    } else if (state.model.parameters().stream()
        .allMatch(
            symbol -> Objects.equals(found.get(symbol.name()), state.values.get(symbol.name())))) {
      state.dependencies.steady(
          state.loaded.steady(state.choosesComplementarity(methodOption)), found);
    } else {
      state.dependencies.lose();
    }
    state.takeComputed(found);
  }

  private Map<String, Double> steadyState(
      Map<String, Double> values, boolean unchecked, String methodOption) {
    SteadyState system = state.loaded.steady(state.choosesComplementarity(methodOption));
    Map<String, Double> found;
    if (state.loaded.ramsey.isPresent()) {
      found = ramseySteadyState(state.loaded.ramsey.get(), system, values);
    } else if (state.loaded.hasClosedForm()) {
      found = closedForm.from(values);
      Diagnosis diagnosis = system.diagnose(found);
      if (!unchecked && !(diagnosis.maxResidual() <= CLOSED_FORM_TOLERANCE)) {
        throw new NoSolutionException(
            "No steady state: "
                + closedForm.name()
                + " does not solve the model.\n"
                + diagnosis.undefinedValue().map(fault -> fault + "\n").orElse("")
                + "These equations stay violated:"
                + diagnosis.largestResiduals(CLOSED_FORM_TOLERANCE));
      }
      if (!unchecked && diagnosis.maxResidual() > 100 * state.solver.tolerance()) {
        state.warnings.add(
            "inexact steady state",
            closedForm.name()
                + " is used as written, though it is not exact:"
                + diagnosis.largestResiduals(state.solver.tolerance()));
      } else if (!unchecked) {
        warnIfFarOff(system, found);
      }
    } else {
      found = system.solve(values, lastSteady == null ? values : lastSteady, state.solver);
      found = found.equals(values) ? found : chooseAmongMany(system, values, found);
    }
    lastSteady = found;
    return found;
  }

  private void warnIfFarOff(SteadyState system, Map<String, Double> written) {
    system.farOff(written, state.solver).entrySet().stream()
        .findFirst()
        .ifPresent(
            right ->
                state.warnings.add(
                    "inexact steady state",
                    closedForm.name()
                        + " is used as written, though the equations give "
                        + right.getKey()
                        + " = "
                        + Numbers.brief(right.getValue())
                        + ", and not "
                        + Numbers.brief(written.getOrDefault(right.getKey(), 0.0))
                        + "."));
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
            + closedForm.name()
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
            position.fileAndLine()
                + ": Dynare 6, which this file needs, does not run "
                + closedForm.name()
                + " at the set-up. So the path starts from the values that were given, and from zero where none was. To start at rest, put 'steady;' after initval.");
      }
      return;
    }
    Map<String, Double> found = closedForm.from(state.values);
    List<String> changed =
        state.setByHand.stream()
            .filter(name -> found.getOrDefault(name, 0.0) != state.value(name))
            .toList();
    if (!changed.isEmpty()) {
      Map<String, Double> values = new HashMap<>(state.values);
      values.putAll(found);
      Diagnosis sizes = state.loaded.steady(false).diagnose(values);
      changed =
          changed.stream()
              .filter(
                  name ->
                      !(Math.abs(found.getOrDefault(name, 0.0) - state.value(name))
                          <= SAME * sizes.size(name)))
              .toList();
    }
    if (!changed.isEmpty()) {
      state.warnings.add(
          position.fileAndLine()
              + ": "
              + closedForm.name()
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
    block
        .ends()
        .forEach(
            end ->
                ends.put(
                    end.name(),
                    state.unlessOverridden(end.name(), state.scalar(end, state.values))));
    block
        .starts()
        .forEach(start -> state.values.put(start.name(), state.scalar(start, state.values)));
    state.values.putAll(steadyState(state.values, false));
    state.values.putAll(ends);
  }

  private void history(Statement.Values block) {
    Map<String, Map<Integer, Dual>> history = new HashMap<>();
    for (Assignment set : block.assignments()) {
      if (set.period() > 0) {
        throw new InputException(
            set.position(), "histval sets periods up to 0, not " + set.period());
      }
      history
          .computeIfAbsent(set.name(), name -> new HashMap<>())
          .put(set.period(), state.exact(set));
    }
    state.history = history;

    List<String> omitted =
        omitted(
            block,
            state.loaded.timing.lagged().stream()
                .filter(
                    name ->
                        state.value(name) != 0
                            && !(state.loaded.ramsey.isPresent() && name.startsWith("MULT_"))
                            && !name.startsWith("AUX_")));
    if (!omitted.isEmpty()) {
      warn(
          block,
          "histval omits "
              + String.join(", ", omitted)
              + ". What it omits is zero in period 0, not its initval or steady value.");
    }
  }

  private static List<String> omitted(Statement.Values block, Stream<String> names) {
    Set<String> given =
        block.assignments().stream().map(Assignment::name).collect(Collectors.toSet());
    return names.filter(name -> !given.contains(name)).toList();
  }

  private int learntIn(Map<String, String> options, SourcePosition position) {
    state.hasNewerBlock |= options.containsKey("learnt_in");
    String period = options.getOrDefault("learnt_in", "1");
    if (!period.matches("[1-9]\\d{0,7}")) {
      throw new InputException(
          position, "learnt_in must be a period from 1 on, not '" + period + "'");
    }
    return Integer.parseInt(period);
  }

  private void warn(Statement statement, String text) {
    state.warnings.add(statement.position().fileAndLine() + ": " + text);
  }
}
