package org.dgep.model;

import java.util.Optional;

/** {@code left = right}, or a complementarity condition if it has bounds. */
public record Equation(
    String name, Expr left, Expr right, Optional<Bounds> bounds, SourcePosition position) {

  public static Equation of(String name, Expr left, Expr right) {
    return new Equation(name, left, right, Optional.empty(), SourcePosition.NONE);
  }

  public Equation withBounds(Bounds newBounds) {
    return new Equation(name, left, right, Optional.of(newBounds), position);
  }

  public Equation withoutBounds() {
    return new Equation(name, left, right, Optional.empty(), position);
  }

  public Equation withSides(Expr newLeft, Expr newRight) {
    return new Equation(name, newLeft, newRight, bounds, position);
  }

  /** The quoted name, and the source line if there is one, for messages. */
  public String describe() {
    return '"' + name + '"' + (position.isKnown() ? " (" + position.fileAndLine() + ")" : "");
  }
}
