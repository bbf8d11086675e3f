package org.dgep.dynare.response;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.dgep.dynare.host.Interpreter;
import org.dgep.dynare.run.RunState;
import org.dgep.dynare.run.Solve;
import org.dgep.dynare.run.SteadyStates;
import org.dgep.model.InputException;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.stacking.system.Paths;

/** The line from a file's initial exogenous values to its own paths. */
public final class FileLine {
  private final SteadyStates steadyStates;
  private final RunState state;
  private final Solve whole;
  private final Map<String, Double> initial;
  private final List<String> parts;
  private final boolean movesEnd;

  /** After its run. */
  public FileLine(Interpreter interpreter) {
    steadyStates = interpreter.steady;
    state = interpreter.state;
    whole = FileResponse.onlySolve(state);
    initial = whole.baseline();
    Paths paths = whole.paths();
    parts =
        state.loaded.exogenous.stream()
            .filter(
                name ->
                    Arrays.stream(paths.get(name, paths.firstPeriod(), paths.lastPeriod()))
                        .anyMatch(value -> value != start(name)))
            .toList();
    movesEnd =
        state.endsInComputedState()
            && parts.stream().anyMatch(name -> state.value(name) != start(name));
  }

  public Responsive.Line line(Results results) {
    return new Responsive.Line(
        results,
        parts.stream()
            .map(name -> new Responsive.Key(name, state.loaded.label(name), OptionalDouble.empty()))
            .toList(),
        this::at);
  }

  private Responsive.Point at(double share) {
    Paths problem = whole.paths().copy();
    Map<String, Double> end = new LinkedHashMap<>(state.values);
    for (String name : parts) {
      problem.set(name, t -> start(name) + share * (whole.paths().get(name, t) - start(name)));
      end.put(name, start(name) + share * (state.value(name) - start(name)));
    }
    Map<String, Double> steady = movesEnd ? steadyStates.find(end, false) : end;
    if (!state.hasParametersOf(steady)) {
      throw new InputException(
          "This file cannot be decomposed: its steady state changes parameters as the exogenous variables move.");
    }
    setEnd(problem, steady);
    SolveOutputs outputs = new SolveOutputs(state, whole.again().apply(problem));
    return new Responsive.Point(
        outputs::read,
        k -> outputs.along(move(parts.get(k), steady), Map.of()),
        outputs::distances);
  }

  private Paths move(String name, Map<String, Double> steady) {
    Paths change = whole.paths().zero();
    Map<String, Double> ofEnd = Map.of(name, state.value(name) - start(name));
    boolean isLasting = movesEnd && state.value(name) != start(name);
    setEnd(change, isLasting ? state.loaded.steady(false).slopes(steady).apply(ofEnd) : ofEnd);
    change.set(name, t -> whole.paths().get(name, t) - start(name));
    return change;
  }

  private void setEnd(Paths paths, Map<String, Double> values) {
    for (String name : state.loaded.variables) {
      paths.setSteady(name, values.getOrDefault(name, 0.0));
    }
    for (String name : movesEnd ? state.loaded.endogenous : List.<String>of()) {
      for (int t = paths.periods() + 1; t <= paths.lastPeriod(); t++) {
        paths.set(name, t, values.getOrDefault(name, 0.0));
      }
    }
  }

  private double start(String name) {
    return initial.getOrDefault(name, 0.0);
  }
}
