package org.dgep.stacking.secondorder;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.secondorder.SecondOrder.Finding;
import org.dgep.stacking.system.Paths;

/**
 * Searches again from each better point that the check finds beside a stationary one.
 *
 * @param <T> what a search gives
 */
public final class Climb<T> {
  private static final int MAX_SEARCHES = 25;

  private final List<T> all = new ArrayList<>();
  private Finding finding;
  private Optional<NoSolutionException> failure = Optional.empty();

  public Climb(T start, Finding first, Function<T, Finding> check, Function<Paths, T> search) {
    all.add(start);
    finding = first;
    try {
      // A first point that curves the wrong way is reported as a saddle, and not left.
      while (first.verdict().shape() == Verdict.Shape.IMPROVABLE && all.size() < MAX_SEARCHES) {
        Optional<Paths> better = finding.better().get();
        if (better.isEmpty()) {
          break;
        }
        T next = search.apply(better.get());
        finding = check.apply(next);
        all.add(next);
      }
    } catch (NoSolutionException e) {
      failure = Optional.of(e);
    }
  }

  public List<T> all() {
    return all;
  }

  public T last() {
    return all.get(all.size() - 1);
  }

  /** On the last. */
  public Verdict verdict() {
    return finding.verdict();
  }

  /** Why the search from the last better point found nothing, if so. */
  public Optional<NoSolutionException> failure() {
    return failure;
  }
}
