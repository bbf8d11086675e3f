package org.dgep.dynare.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement.Assignment;
import org.dgep.stacking.NoSolutionException;

/**
 * The steady state that a file gives itself: by NAME_steadystate.m, or else by steady_state_model.
 */
public record ClosedForm(RunState state) {

  /** Every variable and parameter, at these exogenous values and parameters. */
  public Map<String, Double> from(Map<String, Double> values) {
    Optional<Path> file = state.loaded.code.steadyStateFile;
    Map<String, Double> found = file.isPresent() ? byFile(file.get(), values) : byBlock(values);
    found.keySet().retainAll(values.keySet());
    state.defineAuxiliaries(found);
    return found;
  }

  private Map<String, Double> byBlock(Map<String, Double> values) {
    Map<String, Double> scope = new LinkedHashMap<>(values);
    List<Assignment> block = state.loaded.file.steadyStateModel().orElseThrow();
    double[] results = {};
    for (int k = 0; k < block.size(); k++) {
      Assignment set = block.get(k);
      // The assignments from one call are numbered from 1, and any other has the number 0.
      if (set.period() == 1) {
        long more = block.stream().skip(k + 1L).takeWhile(next -> next.period() > 1).count();
        results = state.required(set.position(), () -> resultsOf(set, scope, 1 + (int) more));
      }
      double value = set.period() == 0 ? state.scalar(set, scope) : results[set.period() - 1];
      if (state.overrides.containsKey(set.name())) {
        throw fixedFromOutside(set.name(), set.position());
      }
      scope.put(set.name(), value);
    }
    return scope;
  }

  private double[] resultsOf(Assignment call, Map<String, Double> scope, int count) {
    String text = ((Expr.Ref) call.value()).name();
    return state.call(text, scope, call.position(), count).stream()
        .mapToDouble(Value::number)
        .toArray();
  }

  /**
   * The file sees the values through M_ and oo_ too, so they stand in for the present ones
   * meanwhile.
   */
  private Map<String, Double> byFile(Path file, Map<String, Double> values) {
    List<Code> code = state.loaded.code.read(file);
    if (code.isEmpty()
        || !(code.get(0) instanceof Code.Definition function)
        || function.outputs().isEmpty()) {
      throw new InputException(
          state.loaded.closedFormName()
              + " must begin with a function such as [ys, params, check] = NAME_steadystate(ys, exo, M_, options_)");
    }
    Map<String, Double> standing = new LinkedHashMap<>(state.values);

    if (state.isInSteadyStateFile) {
      throw new InputException(
          function.line().position(), "this file asks for the steady state that it is to compute");
    }
    Map<String, Double> given = new LinkedHashMap<>(values);
    state.values.putAll(given);
    state.isInSteadyStateFile = true;
    state.hidesAddedRows = !returnsParameters(function);
    try {
      return state.required(function.line().position(), () -> call(file, function, given));
    } finally {
      state.values.putAll(standing);
      state.isInSteadyStateFile = false;
      state.hidesAddedRows = false;
    }
  }

  /** Before Dynare 4.6 the function returned no parameters, and wrote them to the global M_. */
  private static boolean returnsParameters(Code.Definition function) {
    List<String> outputs = function.outputs();
    return outputs.size() > 1 && (function.inputs().size() > 2 || outputs.get(1).contains("par"));
  }

  private Map<String, Double> call(Path file, Code.Definition function, Map<String, Double> given) {
    SourcePosition position = function.line().position();
    List<String> outputs = function.outputs();
    boolean returnsParameters = returnsParameters(function);
    List<Value> arguments =
        Stream.of("oo_.steady_state", "oo_.exo_steady_state", "M_", "options_")
            .limit(function.inputs().contains("varargin") ? 4 : function.inputs().size())
            .map(text -> state.call(text, Map.of(), position, 1).get(0))
            .toList();
    int wanted = Math.min(outputs.size(), returnsParameters ? 3 : 2);
    List<Value> results = state.matlab.call(file, arguments, wanted);
    if (wanted > (returnsParameters ? 2 : 1) && results.get(wanted - 1).matrix().isTrue()) {
      throw new NoSolutionException(
          "No steady state: "
              + state.loaded.closedFormName()
              + " reports a failure, with "
              + outputs.get(wanted - 1)
              + " = "
              + Numbers.brief(results.get(wanted - 1).matrix().values[0])
              + ".");
    }
    Map<String, Double> found = new LinkedHashMap<>(given);
    take(results.get(0), state.loaded.ownEndogenous, found);
    take(
        returnsParameters ? results.get(1) : state.call("M_.params", Map.of(), position, 1).get(0),
        state.loaded.parameters,
        found);
    state.overrides.forEach(
        (name, value) -> {
          if (state.isParameter(name) && !value.equals(found.get(name))) {
            throw fixedFromOutside(name, position);
          }
        });
    return found;
  }

  private void take(Value result, List<String> names, Map<String, Double> into) {
    double[] values = result.matrix().values;
    if (values.length < names.size()) {
      throw new NotUnderstood(
          state.loaded.closedFormName()
              + " returns "
              + values.length
              + " values where "
              + names.size()
              + " are needed");
    }
    IntStream.range(0, names.size()).forEach(k -> into.put(names.get(k), values[k]));
  }

  private InputException fixedFromOutside(String name, SourcePosition position) {
    state.clash = name;
    return new InputException(
        position, "'" + name + "' is computed here, so it cannot be set from outside");
  }
}
