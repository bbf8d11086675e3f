package org.dgep.model.macro;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgep.model.macro.MacroValues.Fault;

/** The macro variables and functions of one file, and the budget that stops runaway expansion. */
final class MacroScope {
  private static final long MAX_STEPS = 30_000_000;
  private static final int MAX_CALL_DEPTH = 300;

  /** A parsed macro expression. */
  interface Term {
    Object evaluate(MacroScope scope);
  }

  /** {@code @#define name(parameters) = body}. */
  record Definition(List<String> parameters, Term body) {}

  final Map<String, Object> variables = new HashMap<>();
  final Map<String, Definition> functions = new HashMap<>();
  private long steps;
  private int depth;

  boolean isDefined(String name) {
    return variables.containsKey(name) || functions.containsKey(name);
  }

  Object get(String name) {
    Object value = variables.get(name);
    if (value == null) {
      throw new Fault(
          "the macro variable '"
              + name
              + "' is not defined. Define it with @#define, or with -D"
              + name
              + "=VALUE");
    }
    return value;
  }

  /** Evaluates a part of an expression, within the limits on depth and work. */
  Object value(Term term) {
    if (++depth > MAX_CALL_DEPTH) {
      throw new Fault(
          "macro evaluation exceeds the limit of " + MAX_CALL_DEPTH + " nested operations");
    }
    Object value = term.evaluate(this);
    depth--;
    spend(1);
    return value;
  }

  /** Charges for a value that was just built. */
  Object built(Object value) {
    spend(MacroValues.weigh(value, 0));
    return value;
  }

  void spend(long work) {
    steps += work;
    if (steps > MAX_STEPS) {
      throw new Fault("macro expansion exceeds the limit of 30,000,000 steps");
    }
  }

  /** Assigns a loop's variable, or unpacks a tuple into several. */
  void bind(List<String> names, Object value) {
    List<Object> parts = names.size() == 1 ? List.of(value) : MacroValues.items(value);
    if (parts.size() != names.size()) {
      throw new Fault(
          "cannot unpack " + MacroValues.print(value) + " into " + names.size() + " variables");
    }
    for (int i = 0; i < names.size(); i++) {
      variables.put(names.get(i), parts.get(i));
    }
    spend(5);
  }

  Object call(String name, List<Object> arguments) {
    Definition function = functions.get(name);
    if (function == null) {
      if (name.equals("sum")) {
        built(arguments);
      }
      return MacroValues.call(name, arguments);
    }
    if (arguments.size() != function.parameters().size()) {
      throw new Fault("'" + name + "' takes " + function.parameters().size() + " arguments");
    }
    Map<String, Object> hidden = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      String parameter = function.parameters().get(i);
      Optional.ofNullable(variables.put(parameter, arguments.get(i)))
          .ifPresent(old -> hidden.putIfAbsent(parameter, old));
    }
    spend(5);
    Object result = value(function.body());
    function.parameters().forEach(variables::remove);
    variables.putAll(hidden);
    return result;
  }
}
