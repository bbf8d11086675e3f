package org.dgep.dynare.matlab.value;

import org.dgep.model.SourcePosition;
import org.jspecify.annotations.Nullable;

/** A statement cannot be run. Whether that matters is decided by whoever runs it. */
public final class NotUnderstood extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whether MATLAB would fail too, so that {@code try} catches it. */
  public final boolean isError;

  private final transient @Nullable Unknown origin;

  public NotUnderstood(String reason) {
    this(reason, false, null);
  }

  public NotUnderstood(Unknown origin) {
    this(
        origin.position().isKnown()
            ? "it needs a value from "
                + origin.position().fileAndLine()
                + ", which cannot be run: "
                + origin.reason()
            : origin.reason(),
        false,
        origin);
  }

  private NotUnderstood(String reason, boolean isError, @Nullable Unknown origin) {
    super(reason, null, false, false);
    this.isError = isError;
    this.origin = origin;
  }

  public static NotUnderstood error(String reason) {
    return new NotUnderstood(reason, true, null);
  }

  /** What stands for the statement's values, which names the first statement that failed. */
  public Unknown at(SourcePosition position, String statement) {
    return origin != null
        ? new Unknown(origin.position(), origin.statement(), origin.reason())
        : new Unknown(position, statement, String.valueOf(getMessage()));
  }
}
