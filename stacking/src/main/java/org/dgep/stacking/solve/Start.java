package org.dgep.stacking.solve;

import java.util.Optional;
import org.dgep.stacking.system.Paths;

/**
 * How a search begins. It always tries the problem's own guess first.
 *
 * @param anchor a problem of the same horizon whose guess solves it, or nearly, such as the
 *     baseline. If the direct attempt fails, the search moves from there in steps.
 * @param isOnKinks whether the guess is nearly the answer, with conditions right at their kinks
 */
public record Start(Optional<Paths> anchor, boolean isOnKinks) {
  public static final Start GUESS = new Start(Optional.empty(), false);
  public static final Start ON_KINKS = new Start(Optional.empty(), true);

  public static Start anchoredAt(Paths anchor) {
    return new Start(Optional.of(anchor), false);
  }
}
