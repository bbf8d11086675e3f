package org.dgep.stacking;

/** No solution was found. The message says how far the solver got and what failed. */
public final class NoSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final double reached;
  private final String diagnosis;

  public NoSolutionException(String message) {
    super(message);
    reached = 0;
    diagnosis = message;
  }

  NoSolutionException(String headline, double reached, String diagnosis) {
    super(headline + "\n" + diagnosis);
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
    String headline = shockHeadline(reached) + (detail.isEmpty() ? "." : " (" + detail + ").");
    return new NoSolutionException(
        headline, reached, advice.isEmpty() ? diagnosis : diagnosis + "\n" + advice);
  }

  static String shockHeadline(double reached) {
    return "No solution: the solver reached " + (int) (100 * reached) + "% of the shock";
  }
}
