package org.dgep.dynare.matlab.data;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;

/**
 * Numbers from a table that has words among them. A part with a word is unknown, and names it.
 *
 * @param marks zero for a number, and else what {@code refusal} takes to name the word's cell
 */
record Words(Matrix shape, Matrix marks, IntFunction<Unknown> refusal) implements Unknown.Outline {
  Value value() {
    return Arrays.stream(marks.values)
        .filter(mark -> mark != 0)
        .<Value>mapToObj(mark -> refusal.apply((int) mark).with(this))
        .findFirst()
        .orElse(shape);
  }

  @Override
  public Value part(UnaryOperator<Grid> choice) {
    return new Words(choice.apply(shape).matrix(), choice.apply(marks).matrix(), refusal).value();
  }
}
