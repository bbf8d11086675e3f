package org.dgep.dynare.matlab.value;

import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;

/**
 * What a statement that could not be run would have assigned. It may be copied and stored, and any
 * other use of it fails.
 *
 * @param position and {@code statement} are where it first arose
 */
public record Unknown(SourcePosition position, String statement, String reason) implements Value {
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
