package org.dgep.model;

/** A declared variable or parameter. The label and the unit may be empty. */
public record Symbol(String name, String label, String unit, SourcePosition position) {
  public static Symbol named(String name) {
    return new Symbol(name, "", "", SourcePosition.NONE);
  }
}
