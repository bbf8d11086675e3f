package org.dgep.model.token;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.model.token.Token.Kind;
import org.jspecify.annotations.Nullable;

/** Reads tokens on demand, for the model language, its macros and its MATLAB lines. */
public final class Lexer {
  private static final int MAX_NESTING = 200;
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][-+]?\\d+)?");
  private static final Set<String> PAIRS =
      Set.of("<=", ">=", "==", "!=", "~=", "&&", "||", "+=", "*=", ".*", "./", ".^", ".'");

  private final String text;
  private final IntFunction<SourcePosition> positions;
  private final Matcher number;
  private int offset;
  private int depth;
  private @Nullable Token ahead;

  /** {@code positions} gives the place of each offset in the text. */
  public Lexer(String text, IntFunction<SourcePosition> positions) {
    this.text = text;
    this.positions = positions;
    number = NUMBER.matcher(text);
  }

  /** Parses the whole of a short text, such as an option's value, that stands at one place. */
  public static <T> T whole(String text, SourcePosition at, Function<Lexer, T> parser) {
    Lexer in = new Lexer(text, offset -> at);
    T result = parser.apply(in);
    in.expectEnd();
    return result;
  }

  public Token peek() {
    if (ahead == null) {
      ahead = scan(skipBlanks(offset));
    }
    return ahead;
  }

  public Token next() {
    Token token = peek();
    moveTo(token.end());
    return token;
  }

  public boolean atEnd() {
    return skipBlanks(offset) == text.length();
  }

  public boolean accept(String expected) {
    boolean found = peek().is(expected);
    if (found) {
      next();
    }
    return found;
  }

  public void expect(String expected) {
    if (!accept(expected)) {
      throw unexpected("'" + expected + "'");
    }
  }

  public Token expect(Kind kind, String what) {
    if (peek().kind() != kind) {
      throw unexpected(what);
    }
    return next();
  }

  public Token name() {
    return expect(Kind.NAME, "a name");
  }

  public void expectEnd() {
    if (!atEnd()) {
      throw unexpected("nothing more");
    }
  }

  /** Items between commas, up to a closing sign, which is taken too. */
  public <T> List<T> separated(String closing, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!accept(closing)) {
      items.add(item.get());
      if (!peek().is(closing)) {
        expect(",");
      }
    }
    return items;
  }

  /** Items with or without commas, up to a semicolon, which is taken too. */
  public <T> List<T> listed(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!accept(";")) {
      items.add(item.get());
      accept(",");
    }
    return items;
  }

  /** Takes {@code end;} if it comes next. The text must not end before it. */
  public boolean acceptBlockEnd() {
    if (atEnd()) {
      throw unexpected("'end;'");
    }
    boolean found = accept("end");
    if (found) {
      expect(";");
    }
    return found;
  }

  /** The offset just past the last token taken. */
  public int offset() {
    return offset;
  }

  public void moveTo(int newOffset) {
    offset = newOffset;
    ahead = null;
  }

  public String text() {
    return text;
  }

  public SourcePosition position(Token token) {
    return positions.apply(token.start());
  }

  /** Where the next token starts. */
  public SourcePosition position() {
    return positions.apply(skipBlanks(offset));
  }

  public InputException error(Token at, String message) {
    return new InputException(position(at), message);
  }

  public InputException unexpected(String expected) {
    return error(peek(), "expected " + expected + ", but found " + peek().describe());
  }

  /** Runs one level of a recursive descent, within the limit on nesting. */
  public <T> T nested(Supplier<T> inner) {
    if (++depth > MAX_NESTING) {
      throw error(peek(), "nesting exceeds the limit of " + MAX_NESTING + " levels");
    }
    T result = inner.get();
    depth--;
    return result;
  }

  /** The first offset from here that is neither white space nor a comment. */
  public int skipBlanks(int from) {
    int i = from;
    while (i < text.length()) {
      char c = text.charAt(i);
      if (c <= ' ' || Character.isSpaceChar(c)) {
        i++;
      } else if (c == '%' || text.startsWith("//", i)) {
        i = endOfLine(i);
      } else if (text.startsWith("/*", i)) {
        i = closing("*/", i + 2, i, "comment") + 2;
      } else {
        break;
      }
    }
    return i;
  }

  public int endOfLine(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  private Token scan(int start) {
    if (start == text.length()) {
      return new Token(Kind.END, "", start, start);
    }
    char c = text.charAt(start);
    if ((c == '.' || Character.isDigit(c)) && number.region(start, text.length()).lookingAt()) {
      return token(Kind.NUMBER, start, number.end());
    }
    if (isNamePart(c)) {
      int end = start;
      while (end < text.length() && isNamePart(text.charAt(end))) {
        end++;
      }
      return token(Kind.NAME, start, end);
    }
    if (c == '$' || c == '"' || c == '\'') {
      int end = closing(String.valueOf(c), start + 1, start, "quotation");
      return new Token(
          c == '$' ? Kind.TEX : Kind.STRING, text.substring(start + 1, end), start, end + 1);
    }
    if (start + 2 <= text.length() && PAIRS.contains(text.substring(start, start + 2))) {
      return token(Kind.SIGN, start, start + 2);
    }
    return token(Kind.SIGN, start, start + 1);
  }

  private int closing(String mark, int from, int opened, String what) {
    int end = text.indexOf(mark, from);
    if (end < 0) {
      throw new InputException(positions.apply(opened), "this " + what + " is never closed");
    }
    return end;
  }

  private Token token(Kind kind, int start, int end) {
    return new Token(kind, text.substring(start, end), start, end);
  }

  public static boolean isNamePart(char c) {
    return c < 128 && (c == '_' || Character.isLetterOrDigit(c));
  }
}
