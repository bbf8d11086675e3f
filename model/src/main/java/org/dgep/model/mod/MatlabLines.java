package org.dgep.model.mod;

import java.util.ArrayList;
import java.util.List;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.model.token.ExpandedText;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;

/** Splits a line of MATLAB into its statements, without comments or continuation marks. */
public final class MatlabLines {
  private MatlabLines() {}

  /** The statements of a MATLAB file. From a bracket that never closes, each line is one. */
  public static List<Statement.Matlab> of(String name, String text) {
    ExpandedText code = new ExpandedText();
    int number = 0;
    int openComments = 0;
    for (String line : text.lines().toList()) {
      openComments += isMark(line, '{') ? 1 : 0;
      code.append(openComments > 0 ? "\n" : line + "\n", new SourcePosition(name, ++number, 1));
      openComments -= openComments > 0 && isMark(line, '}') ? 1 : 0;
    }
    Lexer in = code.lexer();
    List<Statement.Matlab> statements = new ArrayList<>();
    try {
      while (!in.atEnd()) {
        statements.addAll(read(in));
      }
    } catch (InputException e) {
      int start = in.offset();
      for (String line : in.text().substring(start).lines().toList()) {
        if (!line.isBlank() && !line.strip().startsWith("%")) {
          statements.add(
              new Statement.Matlab(
                  line.strip(), in.position(new Token(Token.Kind.NAME, line, start, start))));
        }
        start += line.length() + 1;
      }
    }
    return statements;
  }

  /** Reads to the end of the line, or further while a bracket is open. */
  static List<Statement.Matlab> read(Lexer in) {
    String text = in.text();
    SourcePosition position = in.position();
    List<Statement.Matlab> statements = new ArrayList<>();
    StringBuilder current = new StringBuilder();
    int open = 0;
    int brackets = 0;
    int i = in.skipBlanks(in.offset());
    while (i < text.length() && (text.charAt(i) != '\n' || brackets > 0)) {
      char c = text.charAt(i);
      int next = i + 1;
      if (c == '%' || c == '#' || text.startsWith("//", i)) {
        next = in.endOfLine(i);
      } else if (text.startsWith("/*", i)) {
        next = text.indexOf("*/", i + 2) < 0 ? in.skipBlanks(i) : text.indexOf("*/", i + 2) + 2;
      } else if (text.startsWith("...", i)) {
        next = Math.min(text.length(), in.endOfLine(i) + 1);
        current.append(' ');
      } else if (c == '"' || (c == '\'' && !followsValue(text, i))) {
        next = endOfString(text, i);
        current.append(text, i, next);
      } else if (open <= 0 && (c == ';' || c == ',')) {
        flush(current, position, statements);
      } else {
        brackets += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
        open += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
        current.append(c == '\n' ? ';' : c);
      }
      i = next;
    }
    if (brackets > 0) {
      throw new InputException(position, "a bracket that opens on this line is never closed");
    }
    flush(current, position, statements);
    in.moveTo(i);
    return statements;
  }

  /** A quote that follows a value transposes it. */
  private static boolean followsValue(String text, int quote) {
    char before = quote == 0 ? ' ' : text.charAt(quote - 1);
    return Lexer.isNamePart(before) || ")]}.'".indexOf(before) >= 0;
  }

  private static boolean isMark(String line, char brace) {
    return line.strip().equals("%" + brace) || line.strip().equals("#" + brace);
  }

  private static int endOfString(String text, int start) {
    char quote = text.charAt(start);
    for (int i = start + 1; i < text.length(); i++) {
      if (text.charAt(i) == '\n') {
        return i;
      }
      if (text.charAt(i) == quote && (++i == text.length() || text.charAt(i) != quote)) {
        return i;
      }
    }
    return text.length();
  }

  private static void flush(
      StringBuilder current, SourcePosition position, List<Statement.Matlab> statements) {
    if (!current.toString().isBlank()) {
      statements.add(new Statement.Matlab(current.toString().strip(), position));
    }
    current.setLength(0);
  }
}
