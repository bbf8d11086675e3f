package org.dgep.dynare.run;

import java.util.List;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement.Mode;

/**
 * A shock whose values have been evaluated. Period 1 is the first solved one.
 *
 * @param values one for all its periods, or one for each
 */
public record Shock(
    String variable,
    int first,
    int last,
    Mode mode,
    List<Dual> values,
    int learntIn,
    Basis basis,
    SourcePosition position) {
  /** What it is added to or multiplied with. */
  public enum Basis {
    /** The path as it was expected until then. */
    PATH,
    /** The terminal value, as in {@code mshocks}. */
    TERMINAL,
    INITIAL
  }

  Dual at(int period) {
    return values.get((period - first) % values.size());
  }
}
