package org.dgep.model;

import java.util.Map;

/**
 * A declared variable or parameter. The label and the unit may be empty.
 *
 * @param tags all that its declaration gives in brackets
 */
public record Symbol(
    String name, String label, String unit, Map<String, String> tags, SourcePosition position) {
  public Symbol(String name, String label, String unit, SourcePosition position) {
    this(name, label, unit, Map.of(), position);
  }

  public Symbol renamed(String newName) {
    return new Symbol(newName, label, unit, tags, position);
  }

  public static Symbol named(String name) {
    return new Symbol(name, "", "", SourcePosition.NONE);
  }
}
