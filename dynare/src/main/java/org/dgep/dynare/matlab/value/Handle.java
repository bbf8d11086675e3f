package org.dgep.dynare.matlab.value;

import java.util.List;
import java.util.Set;

/** A function as a value, with the names of the functions that it calls. */
public record Handle(Set<String> calls, Body body) implements Value {
  /** Returns at least as many values as are wanted. */
  public interface Body {
    List<Value> call(List<Value> arguments, int wanted);
  }

  /** Its first result. */
  public Value call(Value... arguments) {
    return body.call(List.of(arguments), 1).get(0);
  }

  @Override
  public String className() {
    return "function_handle";
  }
}
