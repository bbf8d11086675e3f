package org.dgep.stacking.sensitivity;

import java.util.Optional;
import org.dgep.stacking.system.Paths;

/**
 * How a solution moves with a change in what is given. A value that jumps has no number.
 *
 * @param opposite how it moves with the opposite change, if a kink or a bound makes that anything
 *     but the negative
 */
public record Tangent(Paths forward, Optional<Paths> opposite) {
  /** How it moves with the opposite change. */
  public Paths backward() {
    return opposite.orElseGet(() -> negative(forward));
  }

  public static Paths negative(Paths change) {
    Paths negative = change.zero();
    negative.addMultiple(-1, change);
    return negative;
  }
}
