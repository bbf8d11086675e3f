package org.dgep.model.mod;

import java.util.List;
import java.util.Map;
import org.dgep.model.Expr;
import org.dgep.model.SourcePosition;

/** Something that a file does, as opposed to what it declares. */
public sealed interface Statement {
  SourcePosition position();

  /** How a value combines with the one that stands. */
  enum Mode {
    SET,
    ADD,
    MULTIPLY;

    public double apply(double standing, double value) {
      return this == SET ? value : this == ADD ? standing + value : standing * value;
    }
  }

  /**
   * {@code name = value}; {@code period} is for {@code histval}; in {@code steady_state_model} it
   * says which of a call's several results is meant, from 1.
   */
  record Assignment(String name, int period, Mode mode, Expr value, SourcePosition position)
      implements Statement {}

  /**
   * An {@code initval}, {@code endval} or {@code histval} block, or the values at which an
   * estimation starts.
   */
  record Values(
      String block,
      Map<String, String> options,
      List<Assignment> assignments,
      SourcePosition position)
      implements Statement {}

  /** A value, or a vector of them, for a range of periods. */
  record Shock(
      String variable, int first, int last, Mode mode, Expr value, SourcePosition position) {}

  /** A block of shocks, plain or multiplicative as its name says. */
  record Shocks(
      String block, Map<String, String> options, List<Shock> shocks, SourcePosition position)
      implements Statement {}

  /** A path that an endogenous variable must follow, and the exogenous one that is found for it. */
  record Control(Shock path, String freed) {}

  /** A {@code perfect_foresight_controlled_paths} block. */
  record Controls(Map<String, String> options, List<Control> controls, SourcePosition position)
      implements Statement {}

  /** A {@code homotopy_setup} block: where parameters and exogenous variables start and end. */
  record Homotopy(List<Assignment> starts, List<Assignment> ends, SourcePosition position)
      implements Statement {}

  /** Any other command or block, with its options in lower case and the text that follows them. */
  record Command(
      String name, Map<String, String> options, String arguments, SourcePosition position)
      implements Statement {}

  /** One MATLAB statement. */
  record Matlab(String text, SourcePosition position) implements Statement {}
}
