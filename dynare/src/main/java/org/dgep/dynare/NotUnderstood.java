package org.dgep.dynare;

/**
 * MATLAB code beyond the small part that is evaluated. Whether that matters is for the caller to
 * decide.
 */
final class NotUnderstood extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotUnderstood(String reason) {
    super(reason, null, false, false);
  }
}
