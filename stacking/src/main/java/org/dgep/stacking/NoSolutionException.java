package org.dgep.stacking;

import java.util.Optional;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/** No solution was found. The message says how far the solver got and what failed. */
public final class NoSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The first line, if it does not say how much of the shock was reached. */
  private final @Nullable String headline;

  private final double reached;
  private final String diagnosis;
  private final transient @Nullable Paths lastSolved;

  public NoSolutionException(String message) {
    super(message);
    headline = null;
    reached = 0;
    diagnosis = message;
    lastSolved = null;
  }

  public NoSolutionException(
      @Nullable String headline,
      String detail,
      double reached,
      String diagnosis,
      @Nullable Paths lastSolved) {
    super(
        (headline != null
                ? headline
                : "No solution: the solver reached " + (int) (100 * reached) + "% of the shock")
            + (detail.isEmpty() ? ".\n" : " (" + detail + ").\n")
            + diagnosis);
    this.headline = headline;
    this.reached = reached;
    this.diagnosis = diagnosis;
    this.lastSolved = lastSolved;
  }

  /** The share of the shock that continuation solved. */
  public double reached() {
    return reached;
  }

  /** The paths at that share, if it is above 0. They are rough and unverified: for diagnosis. */
  public Optional<Paths> lastSolved() {
    return Optional.ofNullable(lastSolved);
  }

  /** The message without its first line. */
  public String diagnosis() {
    return diagnosis;
  }

  /** The same failure, with what the share reached means and what to try; either may be empty. */
  public NoSolutionException explain(String detail, String advice) {
    return new NoSolutionException(
        headline,
        detail,
        reached,
        advice.isEmpty() ? diagnosis : diagnosis + "\n" + advice,
        lastSolved);
  }
}
