package org.dgep.stacking;

import org.jspecify.annotations.Nullable;

/** No solution was found. The message says how far the solver got and what failed. */
public class NoSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The first line, if it does not say how much of the shock was reached. */
  private final @Nullable String headline;

  private final double reached;
  private final String diagnosis;

  public NoSolutionException(String message) {
    super(message);
    headline = null;
    reached = 0;
    diagnosis = message;
  }

  /** For the engine. It is not part of the supported API. */
  protected NoSolutionException(
      @Nullable String headline, String detail, double reached, String diagnosis) {
    super(
        (headline != null
                ? headline
                : "No solution: the solver reached " + (int) (100 * reached) + "% of the shock")
            + (detail.isEmpty() ? ".\n" : " (" + detail + ").\n")
            + diagnosis);
    this.headline = headline;
    this.reached = reached;
    this.diagnosis = diagnosis;
  }

  /** The share of the shock that continuation solved. */
  public double reached() {
    return reached;
  }

  /** The message without its first line. */
  public String diagnosis() {
    return diagnosis;
  }

  /** The same failure, with what the share reached means and what to try; either may be empty. */
  public NoSolutionException explain(String detail, String advice) {
    return new NoSolutionException(
        headline, detail, reached, advice.isEmpty() ? diagnosis : diagnosis + "\n" + advice);
  }
}
