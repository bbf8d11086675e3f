package org.dgep.stacking.solve;

import java.util.Optional;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/** A search that found no solution, with the furthest point that it reached. */
public final class SearchFailure extends NoSolutionException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Paths lastSolved;

  SearchFailure(
      @Nullable String headline, double reached, String diagnosis, @Nullable Paths lastSolved) {
    super(headline, "", reached, diagnosis);
    this.lastSolved = lastSolved;
  }

  /** The paths at the share reached, if it is above 0. They are rough and unverified. */
  public static Optional<Paths> lastSolved(NoSolutionException failure) {
    return Optional.ofNullable(failure instanceof SearchFailure search ? search.lastSolved : null);
  }
}
