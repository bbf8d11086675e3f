package org.dgep.dynare.matlab.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Subscripts;
import org.jspecify.annotations.Nullable;

/**
 * Reads the expressions of one statement, character by character, since blanks matter in brackets.
 */
final class ExpressionReader {
  private static final int MAX_DEPTH = 200;
  private static final int MAX_CHAIN = 1000;
  private static final int RANGE = 5;
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++(\\.(?![*/\\\\^'])\\d*+)?|\\.\\d++)([eEdD][-+]?\\d++)?");

  /** Binary operators, from the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("&"),
          List.of("==", "~=", "!=", "<=", ">=", "<", ">"),
          List.of(":"),
          List.of("+", "-"),
          List.of("*", "/", "\\", ".*", "./", ".\\"));

  private final String text;
  private int at;
  private int depth;
  private int operators;

  /** Whether a blank can separate two items here. */
  private boolean isInBrackets;

  ExpressionReader(String text) {
    this.text = text;
  }

  Node expression() {
    return binary(0);
  }

  boolean accept(String sign) {
    skipBlanks();
    boolean found = text.startsWith(sign, at);
    at += found ? sign.length() : 0;
    return found;
  }

  void expect(String sign) {
    if (!accept(sign)) {
      throw unexpected("'" + sign + "'");
    }
  }

  /** What has not been read. */
  String rest() {
    return text.substring(at).strip();
  }

  String name() {
    skipBlanks();
    int start = at;
    while (isNamePart(peek(0))) {
      at++;
    }
    if (at == start || Character.isDigit(text.charAt(start))) {
      at = start;
      throw unexpected("a name");
    }
    return text.substring(start, at);
  }

  /** Names up to a closing sign, as a function's parameters are. */
  List<String> names(String closing) {
    List<String> names = new ArrayList<>();
    while (!accept(closing)) {
      names.add(accept("~") ? "~" : name());
      accept(",");
    }
    return names;
  }

  NotUnderstood unexpected(String expected) {
    String found = rest();
    return new NotUnderstood(
        "expected "
            + expected
            + ", but found "
            + (found.isEmpty()
                ? "the end of the line"
                : "'" + found.substring(0, Math.min(20, found.length())) + "'"));
  }

  private Node binary(int level) {
    if (level == LEVELS.size()) {
      return unary(this::postfix);
    }
    Node left = binary(level + 1);
    for (String sign = operator(level); sign != null; sign = operator(level)) {
      List<Node> parts = new ArrayList<>(List.of(left, binary(level + 1)));
      if (level == RANGE && operator(level) != null) {
        parts.add(binary(level + 1));
      }
      left = operation(sign.equals("!=") ? "~=" : sign, parts);
    }
    return left;
  }

  private @Nullable String operator(int level) {
    int start = at;
    skipBlanks();
    for (String sign : LEVELS.get(level)) {
      char after = peek(sign.length());
      boolean startsItem = isInBrackets && at > start && "+-".contains(sign) && after > ' ';
      boolean isLonger =
          (sign.length() == 1 && "|&".contains(sign) && after == sign.charAt(0))
              || (level > RANGE && after == '=');
      if (text.startsWith(sign, at) && !startsItem && !isLonger) {
        at += sign.length();
        return sign;
      }
    }
    at = start;
    return null;
  }

  private Node unary(Supplier<Node> operand) {
    skipBlanks();
    char sign = peek(0);
    if ("+-~!".indexOf(sign) < 0) {
      return operand.get();
    }
    at++;
    if (sign == '~' && isInBrackets && (nextSign() == ',' || nextSign() == ']')) {
      return new Node.Access("~", List.of());
    }
    return operation(
        sign == '!' ? "~" : String.valueOf(sign),
        List.of(nested(isInBrackets, () -> unary(operand))));
  }

  private Node postfix() {
    Node node = primary();
    while (true) {
      int start = at;
      if (peek(0) == '\'' || text.startsWith(".'", at) || (!isInBrackets && nextSign() == '\'')) {
        at = text.indexOf('\'', at) + 1;
        node = operation("'", List.of(node));
      } else if (accept("^") || accept(".^")) {
        node = operation(text.substring(start, at).strip(), List.of(node, unary(this::primary)));
      } else {
        at = start;
        return node;
      }
    }
  }

  private Node primary() {
    skipBlanks();
    char first = peek(0);
    if (Character.isDigit(first) || first == '.') {
      return number();
    }
    if (first == '\'' || first == '"') {
      return string(first);
    }
    if (accept("@")) {
      return handle();
    }
    if (!isNamePart(first)) {
      Node base = accept("[") ? brackets("]") : accept("{") ? brackets("}") : parenthesised();
      List<Node.Step> steps = steps();
      return steps.isEmpty() ? base : new Node.Indexed(base, steps);
    }
    String name = name();
    return name.equals("end") ? new Node.End() : new Node.Access(name, steps());
  }

  private Node parenthesised() {
    if (!accept("(")) {
      throw unexpected("a number, a name or '('");
    }
    Node inner = nested(false, this::expression);
    expect(")");
    return inner;
  }

  private List<Node.Step> steps() {
    List<Node.Step> steps = new ArrayList<>();
    while (steps.size() < MAX_DEPTH) {
      int start = at;
      if (!isInBrackets) {
        skipBlanks();
      }
      char kind = peek(0);
      if (kind == '(' || kind == '{') {
        at++;
        steps.add(new Node.Step(kind, nested(false, () -> arguments(kind == '(' ? ")" : "}"))));
      } else if (kind == '.' && (peek(1) == '(' || Character.isLetter(peek(1)) || peek(1) == '_')) {
        at++;
        steps.add(
            new Node.Step(
                '.',
                List.of(peek(0) == '(' ? parenthesised() : new Node.Constant(Matrix.of(name())))));
      } else {
        at = start;
        break;
      }
    }
    return steps;
  }

  private List<Node> arguments(String closing) {
    List<Node> arguments = new ArrayList<>();
    while (!accept(closing)) {
      if (!arguments.isEmpty()) {
        expect(",");
      }
      Node argument = accept(":") ? new Node.Constant(Subscripts.ALL) : expression();
      if (argument instanceof Node.Access key && key.steps().isEmpty() && accept("=")) {
        arguments.add(new Node.Constant(Matrix.of(key.name())));
        argument = expression();
      }
      arguments.add(argument);
    }
    return arguments;
  }

  private Node brackets(String closing) {
    return nested(
        true,
        () -> {
          List<List<Node>> rows = new ArrayList<>(List.of(new ArrayList<>()));
          while (!accept(closing)) {
            if (accept(";")) {
              rows.add(new ArrayList<>());
            } else {
              int before = operators;
              rows.get(rows.size() - 1).add(expression());
              operators = before;
              accept(",");
            }
          }
          rows.removeIf(List::isEmpty);
          return new Node.Brackets(rows, closing.equals("}"));
        });
  }

  private Node handle() {
    if (!accept("(")) {
      return new Node.Named(name());
    }
    List<String> parameters = names(")");
    Node body = nested(isInBrackets, this::expression);
    Set<String> names = new HashSet<>();
    body.forEachName(names::add);
    return new Node.Anonymous(parameters, body, names);
  }

  private Node number() {
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (!number.lookingAt()) {
      throw unexpected("a number");
    }
    at = number.end();
    if (isNamePart(peek(0))) {
      throw "ij".indexOf(peek(0)) >= 0
          ? new NotUnderstood("complex numbers are not supported")
          : unexpected("an operator");
    }
    return new Node.Constant(
        Matrix.of(Double.parseDouble(number.group().replace('d', 'e').replace('D', 'e'))));
  }

  private Node string(char quote) {
    StringBuilder content = new StringBuilder();
    for (at++; peek(0) != quote || peek(1) == quote; at += peek(0) == quote ? 2 : 1) {
      if (at >= text.length()) {
        throw new NotUnderstood("a quotation is never closed");
      }
      content.append(peek(0));
    }
    at++;
    Matrix characters = Matrix.of(content.toString());
    return new Node.Constant(quote == '"' ? characters.as(Matrix.Kind.STRING) : characters);
  }

  private Node operation(String sign, List<Node> parts) {
    if (++operators > MAX_CHAIN) {
      throw new NotUnderstood("an expression exceeds the limit of 1,000 operators");
    }
    return new Node.Operation(sign, parts);
  }

  private <T> T nested(boolean inBrackets, Supplier<T> inner) {
    if (++depth > MAX_DEPTH) {
      throw new NotUnderstood("nesting exceeds the limit of " + MAX_DEPTH + " levels");
    }
    boolean outer = isInBrackets;
    isInBrackets = inBrackets;
    T result = inner.get();
    isInBrackets = outer;
    depth--;
    return result;
  }

  /** The next character that is not blank. */
  private char nextSign() {
    int ahead = 0;
    while (at + ahead < text.length() && peek(ahead) <= ' ') {
      ahead++;
    }
    return peek(ahead);
  }

  private void skipBlanks() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
  }

  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : '\0';
  }

  private static boolean isNamePart(char c) {
    return c < 128 && (c == '_' || Character.isLetterOrDigit(c));
  }
}
