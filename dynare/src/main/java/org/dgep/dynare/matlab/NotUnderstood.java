package org.dgep.dynare.matlab;

/**
 * MATLAB code beyond the small part that is evaluated. Whether that matters is for the caller to
 * decide.
 */
public final class NotUnderstood extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NotUnderstood(String reason) {
    super(reason, null, false, false);
  }
}
