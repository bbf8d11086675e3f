package org.dgep.dynare.run;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.Paths;

/** Solves the rest of the horizon again in each period in which something is learnt. */
record Surprises(RunState state, SteadyStates steady, Setup setup) {
  /** The periods after the first. */
  SortedSet<Integer> periods() {
    SortedSet<Integer> periods = new TreeSet<>(setup.surprises.keySet());
    periods.addAll(setup.controls.periodsOfLearning());
    return periods.tailSet(2);
  }

  void requireWithin(int last, SourcePosition position) {
    if (!periods().isEmpty() && periods().last() > last) {
      throw new InputException(
          position, "learnt_in=" + periods().last() + " is after the last period, " + last);
    }
  }

  /** {@code solver} solves a problem that starts in the given period. */
  Solve solve(Paths problem, boolean movesEnd, BiFunction<Paths, Integer, Solve> solver) {
    Outlook outlook = setup.layout.outlook();
    outlook.lay(problem, Dual::value);
    Solve first = solver.apply(problem, 1);
    Paths whole = first.paths();
    Results.Effort effort = first.effort();
    SortedSet<Integer> controlled = setup.controls.periodsOfLearning();
    for (int period : periods()) {
      Outlook earlier = outlook;
      outlook = earlier.after(setup.surprises.getOrDefault(period, News.empty()), period);
      if (outlook.confirms(earlier) && !controlled.contains(period)) {
        continue;
      }
      if (state.isOn("constant_simulation_length")) {
        whole = lengthened(whole, period - 1 + problem.periods());
      }
      try {
        Solve next = solver.apply(rest(whole.from(period), outlook, movesEnd), period);
        whole.replaceEnd(next.paths());
        effort = effort.plus(next.effort());
      } catch (NoSolutionException e) {
        throw new NoSolutionException(
            e.getMessage() + "\nThis is the solve for what is learnt in period " + period + ".");
      }
    }
    if (!movesEnd) {
      showSteadyEnd(whole);
    }
    return periods().isEmpty()
        ? first
        : Solve.withoutDerivatives(
            whole, first.baseline(), effort, "surprises (learnt_in), each with a solve of its own");
  }

  private Paths rest(Paths rest, Outlook outlook, boolean movesEnd) {
    Map<String, Dual> end = outlook.terminal();
    boolean isNew =
        end.entrySet().stream()
            .anyMatch(each -> each.getValue().value() != state.value(each.getKey()));
    if (isNew && movesEnd) {
      steady.findTerminalState(end);
    } else {
      end.forEach(state::set);
    }
    outlook.lay(rest, Dual::value);
    Setup.settle(state, rest, state.values, true);
    return rest;
  }

  /** The new periods' guess is the terminal state. */
  private Paths lengthened(Paths paths, int periods) {
    Paths longer = state.loaded.newPaths(periods);
    longer.fill(state.values);
    for (String name : state.loaded.variables) {
      longer.set(name, t -> paths.get(name, Math.min(t, paths.periods() + 1)));
    }
    setup.markLastPeriod(longer);
    return longer;
  }

  /** A model with no leads needs no steady state, and ends in one only for show. */
  private void showSteadyEnd(Paths paths) {
    Map<String, Double> end = new HashMap<>(state.values);
    try {
      end = steady.find(end, false);
    } catch (NoSolutionException e) {
      // Then the last row keeps the values that were given.
    }
    for (String name : state.loaded.variables) {
      paths.set(name, paths.periods() + 1, end.getOrDefault(name, Double.NaN));
    }
  }
}
