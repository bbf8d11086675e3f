package org.dgep.model.mod;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;
import org.dgep.model.token.Token.Kind;

/** Parses lists such as {@code (periods=100, lmmcp)} and {@code [name='Euler']}. */
final class OptionParser {
  private OptionParser() {}

  /** The list that opens here, or none. Keys are in lower case; a bare key has an empty value. */
  static Map<String, String> parse(Lexer in, String opening, String closing) {
    Map<String, String> options = new LinkedHashMap<>();
    if (in.accept(opening)) {
      in.separated(closing, () -> option(in, closing))
          .forEach(option -> options.put(option.getKey(), option.getValue()));
    }
    return options;
  }

  /** The options in parentheses, if any, that end a statement or a block's first line. */
  static Map<String, String> header(Lexer in) {
    Map<String, String> options = parse(in, "(", ")");
    in.expect(";");
    return options;
  }

  private static Map.Entry<String, String> option(Lexer in, String closing) {
    Token key = in.peek().kind() == Kind.NUMBER ? in.next() : in.name();
    return Map.entry(key.text().toLowerCase(Locale.ROOT), in.accept("=") ? value(in, closing) : "");
  }

  private static String value(Lexer in, String closing) {
    Token first = in.peek();
    int open = 0;
    while (open > 0 || !(in.peek().is(",") || in.peek().is(closing))) {
      if (in.atEnd() || (open == 0 && in.peek().is(";"))) {
        throw in.unexpected("'" + closing + "'");
      }
      Token token = in.next();
      open += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
    }
    return in.offset() == first.end()
        ? first.text()
        : in.text().substring(first.start(), Math.max(first.start(), in.offset()));
  }
}
