package org.dgep.model;

/** Where something was written. Lines and columns count from 1. */
public record SourcePosition(String file, int line, int column) {
  /** For what a program generated. */
  public static final SourcePosition NONE = new SourcePosition("", 0, 0);

  public boolean isKnown() {
    return line > 0;
  }

  /** As {@code file:line}, or empty if unknown. */
  public String fileAndLine() {
    return isKnown() ? file + ":" + line : "";
  }

  @Override
  public String toString() {
    return isKnown() ? fileAndLine() + ":" + column : "";
  }
}
