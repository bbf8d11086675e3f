package org.dgep.dynare.matlab.value;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;

/**
 * What a statement that could not be run would have assigned. It may be copied and stored, and any
 * other use of it fails.
 *
 * @param position and {@code statement} are where it first arose
 * @param outline is there if it is an array, only some of whose cells are no real numbers
 */
public record Unknown(
    SourcePosition position, String statement, String reason, Optional<Outline> outline)
    implements Value {
  /** An array that can be measured and cut. A part with only real numbers is known. */
  public interface Outline {
    Matrix shape();

    Value part(UnaryOperator<Grid> choice);
  }

  public Unknown(SourcePosition position, String statement, String reason) {
    this(position, statement, reason, Optional.empty());
  }

  public Unknown with(Outline other) {
    return new Unknown(position, statement, reason, Optional.of(other));
  }

  @Override
  public Grid shape() {
    return outline.orElseThrow(() -> mismatch("")).shape();
  }

  @Override
  public Value part(UnaryOperator<Grid> choice) {
    return outline.orElseThrow(() -> mismatch("")).part(choice);
  }

  @Override
  public String className() {
    throw mismatch("");
  }

  @Override
  public boolean isText() {
    throw mismatch("");
  }

  @Override
  public Value known() {
    throw mismatch("");
  }

  @Override
  public NotUnderstood mismatch(String wanted) {
    return new NotUnderstood(this);
  }

  /** The error for when it turns out to matter. */
  public InputException refusal(String advice) {
    String text = statement.length() > 100 ? statement.substring(0, 100) + "..." : statement;
    return new InputException(
        position,
        "this MATLAB line could change the answer, and cannot be run ("
            + reason
            + "):\n  "
            + text
            + "\n"
            + advice);
  }
}
