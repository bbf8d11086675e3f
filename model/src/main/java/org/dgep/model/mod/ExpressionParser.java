package org.dgep.model.mod;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.model.Expr;
import org.dgep.model.Functions;
import org.dgep.model.InputException;
import org.dgep.model.Op;
import org.dgep.model.mod.Declarations.Role;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;
import org.dgep.model.token.Token.Kind;
import org.jspecify.annotations.Nullable;

/** Parses expressions, in equations or in the commands around them. */
final class ExpressionParser {
  private static final int MAX_SHIFT = 1000;
  private static final int MAX_COPIED_NODES = 1_000_000;

  /** The operators that group from the left, by their signs. */
  private static final Map<String, Op> INFIX =
      Stream.of(Op.EQ, Op.NE, Op.LT, Op.GT, Op.LE, Op.GE, Op.ADD, Op.SUB, Op.MUL, Op.DIV)
          .collect(Collectors.toUnmodifiableMap(Op::symbol, op -> op));

  private final Lexer in;
  private final Declarations declared;
  private final boolean inModel;
  private final Notation notation;
  private int copiedNodes;
  private boolean allowsMarginals;

  /**
   * Outside the model, an unknown name or call is kept as a reference whose name is its text, for
   * whoever runs the commands to look up.
   */
  ExpressionParser(Lexer in, Declarations declared, boolean inModel) {
    this(in, declared, inModel, Notation.UNHEARD);
  }

  ExpressionParser(Lexer in, Declarations declared, boolean inModel, Notation notation) {
    this.notation = notation;
    this.in = in;
    this.declared = declared;
    this.inModel = inModel;
  }

  Expr expression() {
    return binary(0);
  }

  /** An expression that may have {@code marginal('NAME')}. */
  Expr withMarginals() {
    allowsMarginals = true;
    Expr value = expression();
    allowsMarginals = false;
    return value;
  }

  /** An expression without comparisons. */
  Expr sum() {
    return binary(Op.ADD.precedence());
  }

  /** A signed number or a parenthesised expression, as in a list without commas. */
  Expr item() {
    if (in.accept("-")) {
      return primary().apply(Op.NEG);
    }
    in.accept("+");
    return primary();
  }

  /** A whole number, with an optional sign. */
  int integer(int limit, String what) {
    boolean negative = in.accept("-");
    if (!negative) {
      in.accept("+");
    }
    Token token = in.expect(Kind.NUMBER, "a whole number for the " + what);
    if (token.number() != Math.rint(token.number()) || token.number() > limit) {
      throw in.error(
          token,
          String.format(
              Locale.ROOT, "a %s must be a whole number within the limit of %,d", what, limit));
    }
    return (int) (negative ? -token.number() : token.number());
  }

  private Expr binary(int loosest) {
    Expr left = unary();
    for (Op op = infix(); op != null && op.precedence() >= loosest; op = infix()) {
      Token sign = in.next();
      left = new Expr.Binary(op, left, binary(op.precedence() + 1), in.position(sign));
      notation.operation(sign.text(), 2);
    }
    return left;
  }

  private @Nullable Op infix() {
    return in.peek().kind() == Kind.SIGN ? INFIX.get(in.peek().text()) : null;
  }

  private Expr unary() {
    if (in.peek().is("-") || in.peek().is("+")) {
      Token sign = in.next();
      Expr operand = in.nested(this::unary);
      if (sign.is("+")) {
        return operand;
      }
      notation.operation("-", 1);
      return new Expr.Unary(Op.NEG, operand, in.position(sign));
    }
    Expr base = primary();
    if (!in.peek().is("^")) {
      return base;
    }
    Token sign = in.next();
    Expr exponent = in.peek().is("-") || in.peek().is("+") ? in.nested(this::unary) : primary();
    if (in.peek().is("^")) {
      throw in.error(in.peek(), "a^b^c is ambiguous: add parentheses");
    }
    notation.operation("^", 2);
    return new Expr.Binary(Op.POW, base, exponent, in.position(sign));
  }

  Expr number(String text, double value) {
    notation.number(text);
    return Expr.of(value);
  }

  private Expr primary() {
    if (in.peek().kind() == Kind.NUMBER) {
      Token number = in.next();
      return number(number.text(), number.number());
    }
    if (in.peek().is("(")) {
      return parenthesised();
    }
    Token name = in.expect(Kind.NAME, "a number, a name or '('");
    if (declared.has(name.text())) {
      int shift = inModel && in.peek().is("(") ? shift() : 0;
      notation.reference(name.text(), shift);
      return new Expr.Ref(
          name.text(), declared.is(name.text(), Role.PARAMETER) ? 0 : shift, in.position(name));
    }
    Expr local = inModel ? declared.locals.get(name.text()) : null;
    if (local != null) {
      if (in.peek().is("(")) {
        throw in.error(
            name, "the local variable '" + name.text() + "' cannot take a lead or a lag");
      }
      notation.reference(name.text(), 0);
      return local;
    }
    String word = name.text().toLowerCase(Locale.ROOT);
    if (word.equals("inf") || word.equals("nan")) {
      return word.equals("inf")
          ? number("Inf", Double.POSITIVE_INFINITY)
          : number("NaN", Double.NaN);
    }
    if (in.peek().is("(") && Op.function(word).isPresent()) {
      List<Expr> arguments = arguments();
      notation.operation(word.equals("ln") ? "log" : word, arguments.size());
      return Functions.call(word, arguments, in.position(name))
          .orElseThrow(
              () -> in.error(name, word + " does not take " + arguments.size() + " arguments"));
    }
    return inModel ? operatorOnModel(name, word) : foreign(name);
  }

  private Expr operatorOnModel(Token name, String word) {
    if (!in.peek().is("(")) {
      throw declared.undeclared(in, name);
    }
    switch (word) {
      case "steady_state" -> {
        Expr level = parenthesised();
        notation.operation(word, 1);
        return mapVariables(name, level, ref -> new Expr.SteadyRef(ref.name(), ref.position()));
      }
      case "marginal" -> {
        if (!allowsMarginals) {
          throw in.error(name, "marginal() can be used only in a report block");
        }
        in.expect("(");
        String of =
            in.expect(Kind.STRING, "the name of an equation or a constraint, in quotes").text();
        in.expect(")");
        return new Expr.Ref(Planner.MARGINAL + of, 0, in.position(name));
      }
      case "diff" -> {
        Expr level = parenthesised();
        notation.operation(word, 1);
        return level.minus(mapVariables(name, level, ref -> ref.shifted(-1)));
      }
      case "expectation" -> {
        int formed = shift();
        Expr expected = parenthesised();
        if (formed == 0) {
          notation.expectation(0, "");
          return expected;
        }
        // It differs from the expression itself where it was formed before the first period.
        Expr then = mapVariables(name, expected, ref -> ref.shifted(-formed));
        String stem = "AUX_EXPECT_" + (formed < 0 ? "LAG_" : "LEAD_") + Math.abs(formed);
        String carrier = declared.auxiliary(stem, then, in.position(name));
        notation.expectation(formed, carrier);
        return new Expr.Ref(carrier, formed, in.position(name));
      }
      default ->
          throw new InputException(
              declared.undeclared(in, name).getMessage()
                  + " External functions are not supported.");
    }
  }

  private Expr mapVariables(Token at, Expr expr, Function<Expr.Ref, Expr> replacement) {
    return expr.fold(
        (node, operands) -> {
          if (++copiedNodes > MAX_COPIED_NODES) {
            throw in.error(at, "these operators expand beyond the limit of 1,000,000 terms");
          }
          if (node instanceof Expr.Ref ref && !declared.is(ref.name(), Role.PARAMETER)) {
            return replacement.apply(ref);
          }
          return node.withOperands(operands);
        });
  }

  private Expr foreign(Token name) {
    while (in.accept(".")) {
      in.name();
    }
    declared.notation.symbol(in.text().substring(name.start(), in.offset()));
    if (in.peek().is("(")) {
      int open = 0;
      do {
        if (in.atEnd() || in.peek().is(";")) {
          throw in.unexpected("')'");
        }
        Token token = in.next();
        if (token.kind() == Kind.NAME && Op.function(token.text()).isEmpty()) {
          declared.notation.symbol(token.text());
        }
        open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      } while (open > 0);
      while (in.accept(".")) {
        in.name();
      }
    }
    return new Expr.Ref(in.text().substring(name.start(), in.offset()), 0, in.position(name));
  }

  private int shift() {
    in.expect("(");
    int shift = integer(MAX_SHIFT, "lead or lag");
    in.expect(")");
    return shift;
  }

  private Expr parenthesised() {
    in.expect("(");
    Expr inner = in.nested(this::expression);
    in.expect(")");
    return inner;
  }

  private List<Expr> arguments() {
    List<Expr> arguments = new ArrayList<>();
    in.expect("(");
    do {
      arguments.add(in.nested(this::expression));
    } while (in.accept(","));
    in.expect(")");
    return arguments;
  }
}
