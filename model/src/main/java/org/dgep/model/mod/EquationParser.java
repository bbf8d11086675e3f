package org.dgep.model.mod;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgep.model.Bounds;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Declarations.Role;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;

/** Parses model blocks: tags, local variables, equations and complementarity conditions. */
final class EquationParser {
  private static final int MAX_EQUATIONS = 200_000;

  final List<Equation> dynamic = new ArrayList<>();
  final List<Equation> steady = new ArrayList<>();

  private final Lexer in;
  private final Declarations declared;
  private final ExpressionParser expressions;

  EquationParser(Lexer in, Declarations declared) {
    this.in = in;
    this.declared = declared;
    expressions = new ExpressionParser(in, declared, true, declared.notation);
  }

  void block() {
    while (!in.accept("end")) {
      if (in.atEnd()) {
        throw in.unexpected("'end;' to close the model block");
      }
      if (in.accept("#")) {
        local();
      } else {
        equation();
      }
    }
    in.expect(";");
  }

  private void local() {
    Token name = declared.expectNew(in);
    declared.locals.put(name.text(), expressions.expression());
    declared.notation.symbol(name.text());
    declared.notation.local(name.text());
    in.expect(";");
  }

  private void equation() {
    Map<String, String> tags = new HashMap<>();
    SourcePosition tagPosition = in.position();
    while (in.peek().is("[")) {
      tags.putAll(OptionParser.parse(in, "[", "]"));
    }
    SourcePosition position = in.position();
    if (dynamic.size() == MAX_EQUATIONS) {
      throw new InputException(position, "the model exceeds the limit of 200,000 equations");
    }
    Expr left = expressions.expression();
    Expr right = in.accept("=") ? expressions.expression() : expressions.number("0", 0);
    declared.notation.equation(tags);
    Optional<Bounds> bounds =
        Optional.ofNullable(tags.get("mcp"))
            .map(text -> Lexer.whole(text, tagPosition, this::bounds));
    if (acceptPerpendicular()) {
      bounds = Optional.of(bounds(in));
    }
    in.expect(";");
    Equation equation =
        new Equation(
            tags.getOrDefault("name", "Equation " + (dynamic.size() + 1)),
            left,
            right,
            bounds,
            Map.copyOf(tags),
            position);
    if (!tags.containsKey("static")) {
      dynamic.add(equation);
    }
    if (!tags.containsKey("dynamic")) {
      steady.add(equation);
    }
  }

  private boolean acceptPerpendicular() {
    if (in.text().startsWith("_|_", in.peek().start())) {
      in.moveTo(in.peek().start() + 3);
      return true;
    }
    return in.accept("⟂") || in.accept("⊥");
  }

  /** {@code x > a}, {@code x < b}, {@code a < x < b}, or any of them reversed. */
  private Bounds bounds(Lexer from) {
    Token start = from.peek();
    ExpressionParser parser = new ExpressionParser(from, declared, true);
    List<Expr> chain = new ArrayList<>(List.of(parser.sum()));
    boolean ascending = from.peek().is("<") || from.peek().is("<=");
    while (from.accept(ascending ? "<" : ">") || from.accept(ascending ? "<=" : ">=")) {
      chain.add(ascending ? chain.size() : 0, parser.sum());
    }
    if (chain.size() == 2) {
      boolean isUpper = isEndogenous(chain.get(0));
      chain.add(
          isUpper ? 0 : 2, Expr.of(isUpper ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY));
    }
    if (chain.size() != 3 || !isEndogenous(chain.get(1))) {
      throw from.error(
          start, "a complementarity condition must bound one endogenous variable, as in 'i > 0'");
    }
    return new Bounds(((Expr.Ref) chain.get(1)).name(), chain.get(0), chain.get(2));
  }

  private boolean isEndogenous(Expr expr) {
    return expr instanceof Expr.Ref ref
        && ref.shift() == 0
        && declared.is(ref.name(), Role.ENDOGENOUS);
  }
}
