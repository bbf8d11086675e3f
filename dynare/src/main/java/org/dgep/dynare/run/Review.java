package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dgep.model.Numbers;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.diagnose.Linearisation;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.steadystate.Stability;
import org.jspecify.annotations.Nullable;

/** Looks at a solve for what makes a correct solution misleading, or explains a failure. */
public final class Review {
  /** A path has settled if it ends within this share of its size from its terminal value. */
  private static final double SETTLED = 1e-4;

  /** Or within this share of its whole movement, as a deviation that dies out does. */
  private static final double SETTLED_SHARE = 1e-3;

  private static final double STEADY = 1e-5;

  /** Two values that differ by less than this share of either are the same but for rounding. */
  private static final double SAME = 1e-9;

  /**
   * Beyond this many states the roots take longer than the solve, so only 'check' computes them.
   */
  private static final int QUICK_ROOTS = 250;

  /** Up to this many unknowns, a longer horizon is tried before it is advised. */
  private static final int QUICK_RETRY = 50_000;

  /**
   * A test of the last periods takes in this many earlier ones, which give the equations a size.
   */
  private static final int LAST_PERIODS = 10;

  private final RunState state;
  private final CompiledModel model;
  private final Paths paths;
  private final int last;
  private final boolean looksAhead;

  /** The values after the last period, which MATLAB lines may have edited. */
  public final Map<String, Double> terminal;

  private @Nullable Diagnosis atTerminal;
  private @Nullable List<Map<String, Double>> steadyStates;

  /** The paths are a solution, or a problem with its guess. */
  public Review(RunState state, CompiledModel model, Paths paths) {
    this.state = state;
    this.model = model;
    this.paths = paths;
    last = paths.periods();
    looksAhead = !state.loaded.timing.led().isEmpty();
    terminal = paths.valuesAt(last + 1);
    terminal.keySet().retainAll(state.values.keySet());
  }

  /** Warns of the solve that has just been added. */
  void warnOfSolution() {
    int solve = state.solves.size();
    if (state.loaded.hasBounds) {
      new Diagnosis(model, paths).reversedConditionsAtSolution().forEach(state.warnings::add);
    }
    Optional<String> gap = gapAtEnd();
    boolean wantsRoots =
        gap.isPresent()
            || (!looksAhead && speedsUp())
            || state.options.containsKey("check")
            || Linearisation.order(model) <= 30;
    Optional<String> instability =
        !wantsRoots ? Optional.empty() : looksAhead ? instability() : runaway();
    gap.ifPresent(text -> state.warnings.add("unsettled", unsettled(text), solve));
    instability.ifPresent(text -> state.warnings.add("unstable", text, solve));
    // An earlier solve that stays at rest is usually a baseline, or a homotopy's first step.
    state.warnings.withdraw("flat");
    flatness().ifPresent(text -> state.warnings.add("flat", text, solve));
  }

  List<String> ofFailure() {
    List<String> advice = new ArrayList<>();
    if (!looksAhead) {
      advice.add(
          "The model has no leads, so each period follows from those before it, and no terminal value is the cause.");
    } else {
      unsteadyEnd().ifPresent(advice::add);
      instability().ifPresent(advice::add);
      if (advice.isEmpty() && solvesOverTwiceTheHorizon()) {
        return List.of(
            "The horizon is too short to reach the terminal values: with "
                + 2 * last
                + " periods it solves.");
      }
    }
    if (!looksAhead || advice.isEmpty()) {
      advice.add(
          (hasShock() ? "Try a smaller shock" : "Look at the parameters and the initial values")
              + ", and run 'dgep check' on the file.");
    }
    return advice;
  }

  public Optional<String> unsteadyEnd() {
    return !looksAhead || state.loaded.hasFlatEnd || endsInSteadyState()
        ? Optional.empty()
        : Optional.of("The terminal values are not a steady state. " + violationsAndRemedy());
  }

  public boolean endsInSteadyState() {
    return atTerminalState().maxResidual() <= STEADY;
  }

  private String unsettled(String gap) {
    if (!endsInSteadyState()) {
      return "The terminal values are not a steady state, so the path has not settled and no horizon cures that: "
          + gap
          + ". "
          + violationsAndRemedy();
    }
    Optional<String> shocked =
        state.loaded.exogenous.stream()
            .filter(name -> paths.get(name, last) != paths.get(name, last + 1))
            .findFirst();
    return "The path has not settled by the last period: "
        + gap
        + ". "
        + shocked
            .map(
                name ->
                    "The shock to "
                        + name
                        + " lasts to the last period and then ends. If it is permanent, give it in endval, followed by 'steady;'.")
            .orElse("The horizon may affect the results: try --check-horizon.");
  }

  private String violationsAndRemedy() {
    Optional<String> trending =
        state.loaded.exogenous.stream()
            .filter(
                name ->
                    last > 2
                        && Arrays.stream(paths.get(name, last - 2, last)).distinct().count() == 3)
            .findFirst();
    return "These equations are violated at the terminal values:"
        + atTerminalState().largestResiduals(STEADY)
        + (trending.isPresent()
            ? "\n"
                + trending.get()
                + " still changes at the end. If the economy keeps growing, the terminal values must lie on its growth path, or the model be detrended."
            : Linearisation.order(model) <= QUICK_ROOTS && steadyState().isEmpty()
                ? "\nNo steady state was found from them either. If the model has one, 'dgep steady' shows what stands in the way."
                : "\nIf the economy should end at rest, put 'steady;' after the last endval or change of a parameter, and before the set-up.");
  }

  private Diagnosis atTerminalState() {
    if (atTerminal == null) {
      Paths constant = model.newPaths(1);
      constant.fill(terminal);
      constant.namePeriods(period -> "");
      atTerminal = new Diagnosis(model, constant);
    }
    return atTerminal;
  }

  /** The terminal values, or else the steady state that they lead to. */
  private Optional<Map<String, Double>> steadyState() {
    if (steadyStates == null) {
      try {
        steadyStates =
            List.of(
                endsInSteadyState()
                    ? terminal
                    : state.loaded.steady(false).solve(terminal, terminal, state.solver));
      } catch (NoSolutionException e) {
        steadyStates = List.of();
      }
    }
    return steadyStates.stream().findFirst();
  }

  private Optional<String> instability() {
    if (Linearisation.order(model) > QUICK_ROOTS) {
      return Optional.empty();
    }
    return steadyState()
        .flatMap(values -> Stability.of(model, values))
        .filter(roots -> !roots.isSaddlePath())
        .map(
            roots ->
                (endsInSteadyState() ? "At the terminal steady state" : "At the steady state")
                    + " there are "
                    + roots.verdict()
                    + (roots.unstable() > roots.forwardLooking()
                        ? " A short horizon only hides an unstable path."
                        : ""));
  }

  /** With no leads the terminal values play no part, so the roots are taken where the path ends. */
  private Optional<String> runaway() {
    if (Linearisation.order(model) > QUICK_ROOTS) {
      return Optional.empty();
    }
    return Stability.of(model, paths.valuesAt(last))
        .filter(roots -> roots.unstable() > roots.forwardLooking())
        .map(
            roots ->
                "The path is unstable where it ends: in period "
                    + last
                    + " there are too few stable roots, and a deviation grows by a factor of "
                    + Numbers.brief(roots.moduli().get(roots.moduli().size() - 1))
                    + " a period. The horizon only hides where that leads. Unless such growth is meant, check the timing of stocks, and the rules that should stabilise them.");
  }

  private boolean speedsUp() {
    return last > 1
        && state.loaded.timing.lagged().stream()
            .map(name -> paths.get(name, last - 2, last))
            .anyMatch(x -> !isSame(x[2], x[1]) && Math.abs(x[2] - x[1]) > Math.abs(x[1] - x[0]));
  }

  private Optional<String> flatness() {
    boolean startsAtItsEnd =
        state.loaded.timing.lagged().stream()
            .allMatch(
                name ->
                    Arrays.stream(paths.get(name, paths.firstPeriod(), 0))
                        .allMatch(value -> isSame(value, paths.get(name, last + 1))));
    boolean hasStates = !state.loaded.timing.lagged().isEmpty();
    if (!(hasStates || looksAhead) || !startsAtItsEnd || hasShock() || !endsInSteadyState()) {
      return Optional.empty();
    }
    Map<String, Double> farOff = state.loaded.steady(false).farOff(terminal, state.solver);
    if (!farOff.isEmpty()) {
      return Optional.of(
          "The terminal values are not a steady state: the equations give other values to "
              + String.join(", ", farOff.keySet())
              + ".");
    }
    return Optional.of(
        "Nothing moves: there is no shock, and the path starts in the steady state that it ends in. "
            + (hasStates
                ? "'steady' replaces the values of the block before it; to start elsewhere, put histval after it. "
                : "")
            + "For a permanent change use endval, and for a passing one shocks.");
  }

  private boolean hasShock() {
    return state.loaded.exogenous.stream()
        .anyMatch(
            name ->
                Arrays.stream(paths.get(name, paths.firstPeriod(), last))
                    .anyMatch(value -> value != paths.get(name, last + 1)));
  }

  private boolean solvesOverTwiceTheHorizon() {
    if (state.loaded.hasFlatEnd || (long) last * state.loaded.endogenous.size() > QUICK_RETRY) {
      return false;
    }
    Paths anchor = model.newPaths(2 * last);
    anchor.fill(terminal);
    Paths longer = anchor.copy();
    for (String name : state.loaded.variables) {
      longer.set(name, t -> paths.get(name, Math.min(t, last + 1)));
    }
    try {
      Solver.solve(model, longer, Start.anchoredAt(anchor), state.solver);
      return true;
    } catch (NoSolutionException e) {
      return false;
    }
  }

  private Optional<String> gapAtEnd() {
    if (!looksAhead || state.loaded.hasFlatEnd) {
      return Optional.empty();
    }
    List<String> suspects =
        state.loaded.endogenous.stream()
            .filter(name -> gap(name) > SETTLED_SHARE * range(name))
            .filter(name -> gap(name) > SETTLED * Math.abs(paths.get(name, last + 1)))
            .toList();
    if (suspects.isEmpty() || ignoresTerminalValues()) {
      return Optional.empty();
    }
    Diagnosis sizes = new Diagnosis(model, paths);
    ToDoubleFunction<String> relative = name -> gap(name) / sizes.size(name);
    return suspects.stream()
        .filter(name -> relative.applyAsDouble(name) > SETTLED)
        .max(Comparator.comparingDouble(relative))
        .map(
            name ->
                name
                    + " is "
                    + Numbers.brief(paths.get(name, last))
                    + " in period "
                    + last
                    + ", and its terminal value is "
                    + Numbers.brief(paths.get(name, last + 1)));
  }

  /** As when the equations switch to a rule of their own in the last period. */
  private boolean ignoresTerminalValues() {
    Paths moved = paths.from(Math.max(1, last - (paths.lastPeriod() - last) - LAST_PERIODS));
    int end = moved.periods();
    for (String name : state.loaded.endogenous) {
      for (int t = end + 1; t <= moved.lastPeriod(); t++) {
        moved.set(name, t, paths.get(name, last));
      }
    }
    return new Diagnosis(model, moved).maxResidual() <= state.solver.tolerance();
  }

  private double gap(String name) {
    return Math.abs(paths.get(name, last) - paths.get(name, last + 1));
  }

  private double range(String name) {
    DoubleSummaryStatistics values =
        Arrays.stream(paths.get(name, 1, last + 1)).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private static boolean isSame(double a, double b) {
    return Math.abs(a - b) <= SAME * Math.abs(b);
  }
}
