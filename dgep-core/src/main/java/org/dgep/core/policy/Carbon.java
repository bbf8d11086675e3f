package org.dgep.core.policy;

import java.util.List;
import org.dgep.scenario.TimePath;

/** How a policy prices carbon: by a tax, a cap or a target. */
public sealed interface Carbon {
  List<String> KEYS = List.of("tax", "cap", "target");

  /** No price. */
  record None() implements Carbon {}

  /** In EUR/t. */
  record Tax(TimePath path) implements Carbon {}

  /** In Mt, from its first year to its last. */
  record Cap(TimePath path) implements Carbon {
    int first() {
      return path.points().firstKey();
    }

    public int last() {
      return path.points().lastKey();
    }
  }

  /** The constant tax that gives these emissions in this year. */
  record Target(int year, double emissions) implements Carbon {}
}
