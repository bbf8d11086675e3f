package org.dgep.dynare.setup;

import java.util.List;
import org.dgep.model.mod.Statement;

/**
 * A shock whose values have been evaluated. Period 1 is the first solved one.
 *
 * @param values one for all its periods, or one for each
 */
public record Shock(Statement.Shock written, List<Dual> values, int learntIn, Basis basis) {
  /** What it is added to or multiplied with. */
  public enum Basis {
    /** The path as it was expected until then. */
    PATH,
    /** The terminal value, as in {@code mshocks}. */
    TERMINAL,
    INITIAL
  }

  Dual at(int period) {
    return values.get((period - written.first()) % values.size());
  }
}
