package org.dgep.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** {@code left = right}, or a complementarity condition if it has bounds. */
public record Equation(
    String name,
    Expr left,
    Expr right,
    Optional<Bounds> bounds,
    Map<String, String> tags,
    SourcePosition position) {

  public static Equation of(String name, Expr left, Expr right) {
    return new Equation(name, left, right, Optional.empty(), Map.of(), SourcePosition.NONE);
  }

  public Equation withBounds(Bounds newBounds) {
    return new Equation(name, left, right, Optional.of(newBounds), tags, position);
  }

  public Equation withoutBounds() {
    return new Equation(name, left, right, Optional.empty(), tags, position);
  }

  public Equation withSides(Expr newLeft, Expr newRight) {
    return new Equation(name, newLeft, newRight, bounds, tags, position);
  }

  public Equation withTag(String key, String value) {
    Map<String, String> all = new HashMap<>(tags);
    all.put(key, value);
    return new Equation(name, left, right, bounds, Map.copyOf(all), position);
  }

  /** The value of a tag; empty if it has none. */
  public String tag(String key) {
    return tags.getOrDefault(key, "");
  }

  /** Whether it has an operation that is not smooth, such as max, abs or a comparison. */
  public boolean hasKink() {
    return left.minus(right)
        .fold(
            (node, operands) ->
                operands.contains(true)
                    || (node instanceof Expr.Binary binary && binary.op().hasKink())
                    || (node instanceof Expr.Unary unary && unary.op().hasKink()));
  }

  /** The quoted name, and the source line if there is one, for messages. */
  public String describe() {
    return '"' + name + '"' + (position.isKnown() ? " (" + position.fileAndLine() + ")" : "");
  }
}
