package org.dgep.model;

/** Bad input: a fault in a model, a scenario or data, which the message names. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(SourcePosition position, String message) {
    super(position.isKnown() ? position + ": " + message : message);
  }
}
