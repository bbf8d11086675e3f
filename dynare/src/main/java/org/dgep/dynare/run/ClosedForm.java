package org.dgep.dynare.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement.Assignment;
import org.dgep.stacking.NoSolutionException;

/**
 * The steady state that a file gives itself: by NAME_steadystate.m, or else by steady_state_model.
 */
public record ClosedForm(RunState state) {
  /** As messages call it. */
  String name() {
    return state
        .loaded
        .code
        .steadyStateFile
        .map(file -> String.valueOf(file.getFileName()))
        .orElse("steady_state_model");
  }

  /** Every variable and parameter, at these exogenous values and parameters. */
  public Map<String, Double> from(Map<String, Double> values) {
    Map<String, Double> found =
        state
            .loaded
            .code
            .steadyStateFile
            .map(file -> byFile(file, values))
            .orElseGet(() -> byBlock(values));
    found.keySet().retainAll(values.keySet());
    state.defineAuxiliaries(found);
    return found;
  }

  private Map<String, Double> byBlock(Map<String, Double> values) {
    Map<String, Double> scope = new LinkedHashMap<>(values);
    List<Assignment> block = state.loaded.file.steadyStateModel().orElseThrow();
    for (int k = 0; k < block.size(); k++) {
      Assignment first = block.get(k);
      List<Assignment> targets =
          block.subList(
              k,
              k
                  + 1
                  + (int) block.stream().skip(k + 1L).takeWhile(next -> next.period() > 1).count());
      double[] results =
          first.period() == 0
              ? new double[] {state.scalar(first, scope)}
              : state.required(
                  first.position(),
                  () ->
                      state
                          .call(
                              ((Expr.Ref) first.value()).name(),
                              scope,
                              first.position(),
                              targets.size())
                          .stream()
                          .mapToDouble(Value::number)
                          .toArray());
      for (int i = 0; i < targets.size(); i++) {
        if (state.overrides.containsKey(targets.get(i).name())) {
          throw fixedFromOutside(targets.get(i).name(), first.position());
        }
        scope.put(targets.get(i).name(), results[i]);
      }
      k += targets.size() - 1;
    }
    return scope;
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
          name()
              + " must begin with a function such as [ys, params, check] = NAME_steadystate(ys, exo, M_, options_)");
    }
    Map<String, Double> standing = new LinkedHashMap<>(state.values);
    Map<String, Double> given = new LinkedHashMap<>(values);
    if (state.isInSteadyStateFile) {
      throw new InputException(
          function.line().position(), "this file asks for the steady state that it is to compute");
    }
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

  /** Before Dynare 4.6 it returned none, and wrote them to the global M_. */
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
              + name()
              + " reports a failure, with "
              + outputs.get(wanted - 1)
              + " = "
              + Numbers.brief(results.get(wanted - 1).matrix().values[0])
              + ".");
    }
    Map<String, Double> found = new LinkedHashMap<>(given);
    take(results.get(0), RunState.declared(state.loaded.file.model().endogenous()), found);
    take(
        returnsParameters ? results.get(1) : state.call("M_.params", Map.of(), position, 1).get(0),
        state.loaded.file.model().parameters(),
        found);
    state.overrides.forEach(
        (name, value) -> {
          if (state.isParameter(name) && !value.equals(found.get(name))) {
            throw fixedFromOutside(name, position);
          }
        });
    return found;
  }

  private void take(Value result, List<Symbol> symbols, Map<String, Double> into) {
    double[] values = result.matrix().values;
    if (values.length < symbols.size()) {
      throw new NotUnderstood(
          name() + " returns " + values.length + " values where " + symbols.size() + " are needed");
    }
    IntStream.range(0, symbols.size()).forEach(k -> into.put(symbols.get(k).name(), values[k]));
  }

  private InputException fixedFromOutside(String name, SourcePosition position) {
    state.clash = name;
    return new InputException(
        position, "'" + name + "' is computed here, so it cannot be set from outside");
  }
}
