package org.dgep.dynare.matlab.value;

import java.util.List;
import java.util.function.UnaryOperator;

/** What a MATLAB variable holds. Each view fails if the value is of another kind. */
public sealed interface Value permits Grid, Handle, Unknown {
  /** As MATLAB's {@code class} names it. */
  String className();

  default Grid grid() {
    throw mismatch("an array");
  }

  /** An array of the same size, whose cells may mean nothing. */
  default Grid shape() {
    return grid();
  }

  /** The cells that are chosen by their places. */
  default Value part(UnaryOperator<Grid> choice) {
    return choice.apply(grid());
  }

  default Matrix matrix() {
    throw mismatch("a number");
  }

  default CellArray cells() {
    throw mismatch("a cell array");
  }

  default Struct struct() {
    throw mismatch("a structure");
  }

  default String text() {
    throw mismatch("text");
  }

  /** The rows of a character matrix, or the items of a cell array. */
  default List<String> texts() {
    throw mismatch("text");
  }

  default boolean isText() {
    return false;
  }

  default double number() {
    return matrix().scalar();
  }

  /** This value, unless it is unknown. */
  default Value known() {
    return this;
  }

  default NotUnderstood mismatch(String wanted) {
    return new NotUnderstood(wanted + " is needed, not a value of the class " + className());
  }
}
