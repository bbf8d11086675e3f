package org.dgep.model.mod;

import java.util.Map;

/**
 * Hears the model blocks exactly as they are written, each operator after its operands. An {@code
 * Expr} no longer shows local variables, {@code diff} or how a number was spelt.
 */
public interface Notation {
  Notation UNHEARD = new Notation() {};

  /**
   * Any name that the file declares or uses outside MATLAB lines, perhaps not for the first time.
   */
  default void symbol(String name) {}

  default void number(String text) {}

  /** A variable, a parameter or a local variable. */
  default void reference(String name, int shift) {}

  /** An operator's sign or a function's name. */
  default void operation(String word, int operands) {}

  /** {@code carrier} is the variable that the model gets for it, or empty. */
  default void expectation(int formed, String carrier) {}

  /** The end of a local variable's definition. */
  default void local(String name) {}

  /** The end of an equation, after its two sides. */
  default void equation(Map<String, String> tags) {}
}
