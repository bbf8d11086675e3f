package org.dgep.model.token;

/** A word, number, quoted text or sign, with its offsets in the text. */
public record Token(Kind kind, String text, int start, int end) {
  /** What a token is. */
  public enum Kind {
    NAME,
    NUMBER,
    STRING,
    TEX,
    SIGN,
    END
  }

  /** Whether it is this sign, or this word in any letter case. */
  public boolean is(String expected) {
    return (kind == Kind.SIGN || kind == Kind.NAME) && text.equalsIgnoreCase(expected);
  }

  public double number() {
    return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
  }

  String describe() {
    return kind == Kind.END
        ? "the end of the text"
        : "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }
}
