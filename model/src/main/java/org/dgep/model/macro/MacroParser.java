package org.dgep.model.macro;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.dgep.model.macro.MacroScope.Term;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;
import org.dgep.model.token.Token.Kind;
import org.jspecify.annotations.Nullable;

/** Parses macro expressions. */
final class MacroParser {
  /** Binary operators, from the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!="),
          List.of("<", ">", "<=", ">="),
          List.of("in"),
          List.of(":"),
          List.of("|"),
          List.of("&"),
          List.of("+", "-"),
          List.of("*", "/"));

  private static final int RANGE_LEVEL = 5;
  private static final Set<String> TYPES = Set.of("bool", "real", "string", "tuple", "array");

  /** {@code names in values when condition}. */
  record Loop(List<String> names, Term values, Term condition) {
    /** Runs the body with the names bound to each value that passes. */
    void run(MacroScope scope, Consumer<Object> body) {
      for (Object item : MacroValues.items(scope.value(values))) {
        scope.bind(names, item);
        if (MacroValues.truth(scope.value(condition))) {
          body.accept(item);
        }
      }
    }
  }

  private final Lexer in;

  /** Where filters start, so that nested ones are not read twice at each level. */
  private final Set<Integer> filters = new HashSet<>();

  MacroParser(Lexer in) {
    this.in = in;
  }

  Term expression() {
    return binary(0);
  }

  Loop loop() {
    List<String> names = in.accept("(") ? names() : List.of(in.name().text());
    in.expect("in");
    Term values = binary(RANGE_LEVEL);
    return new Loop(names, values, in.accept("when") ? expression() : scope -> true);
  }

  /** Names up to a closing parenthesis. */
  List<String> names() {
    return in.separated(")", () -> in.name().text());
  }

  private Term binary(int minLevel) {
    Term result = unary();
    for (int level = level(); level >= minLevel; level = level()) {
      String operator = in.next().text();
      Term left = result;
      Term right = binary(level + 1);
      result =
          switch (operator) {
            case "||" ->
                scope ->
                    MacroValues.truth(scope.value(left)) || MacroValues.truth(scope.value(right));
            case "&&" ->
                scope ->
                    MacroValues.truth(scope.value(left)) && MacroValues.truth(scope.value(right));
            case ":" ->
                in.accept(":")
                    ? range(left, right, binary(level + 1))
                    : range(left, scope -> 1.0, right);
            default -> apply(operator, left, right);
          };
    }
    return result;
  }

  private int level() {
    for (int level = 0; level < LEVELS.size(); level++) {
      if (in.peek().kind() != Kind.STRING && LEVELS.get(level).contains(in.peek().text())) {
        return level;
      }
    }
    return -1;
  }

  private static Term apply(String operator, Term left, Term right) {
    return scope ->
        scope.built(
            MacroValues.binary(
                operator, scope.built(scope.value(left)), scope.built(scope.value(right))));
  }

  private static Term range(Term from, Term step, Term to) {
    return scope ->
        scope.built(
            MacroValues.range(
                MacroValues.real(scope.value(from)),
                MacroValues.real(scope.value(step)),
                MacroValues.real(scope.value(to))));
  }

  private Term unary() {
    return in.nested(
        () -> {
          if (in.accept("!")) {
            Term operand = unary();
            return scope -> !MacroValues.truth(scope.value(operand));
          }
          if (in.peek().is("-") || in.peek().is("+")) {
            return apply(in.next().text(), scope -> 0.0, unary());
          }
          Term base = primary();
          while (in.accept("[")) {
            Term array = base;
            List<Term> indices = in.separated("]", this::expression);
            base =
                scope -> scope.built(MacroValues.index(scope.value(array), values(scope, indices)));
          }
          return in.accept("^") ? apply("^", base, unary()) : base;
        });
  }

  private Term primary() {
    if (in.accept("(")) {
      return parenthesised();
    }
    if (in.accept("[")) {
      return array();
    }
    if (in.peek().kind() == Kind.NUMBER || in.peek().kind() == Kind.STRING) {
      Token token = in.next();
      Object value = token.kind() == Kind.NUMBER ? (Object) token.number() : token.text();
      return scope -> value;
    }
    String name = in.expect(Kind.NAME, "a value").text();
    if (name.equals("true") || name.equals("false")) {
      return scope -> name.equals("true");
    }
    if (!in.accept("(")) {
      return scope -> scope.get(name);
    }
    if (name.equals("defined")) {
      List<String> names = names();
      return scope -> names.stream().allMatch(scope::isDefined);
    }
    List<Term> arguments = in.separated(")", this::expression);
    return scope -> scope.call(name, values(scope, arguments));
  }

  private Term parenthesised() {
    if (in.peek().kind() == Kind.NAME && TYPES.contains(in.peek().text())) {
      String type = in.next().text();
      in.expect(")");
      Term operand = unary();
      return scope -> scope.built(MacroValues.cast(type, scope.value(operand)));
    }
    List<Term> items = in.separated(")", this::expression);
    boolean hasComma = in.text().substring(0, in.offset() - 1).stripTrailing().endsWith(",");
    return items.size() == 1 && !hasComma
        ? items.get(0)
        : scope -> scope.built(new MacroValues.Tuple(values(scope, items)));
  }

  private Term array() {
    int start = in.offset();
    if (in.accept("]")) {
      return scope -> List.of();
    }
    if (filters.contains(start)) {
      return comprehension(loop(), null);
    }
    Term first = expression();
    if (in.peek().is("when")) {
      filters.add(start);
      in.moveTo(start);
      return array();
    }
    if (in.accept("for")) {
      return comprehension(loop(), first);
    }
    if (!in.peek().is("]")) {
      in.expect(",");
    }
    List<Term> items = in.separated("]", this::expression);
    items.add(0, first);
    return scope -> scope.built(values(scope, items));
  }

  private Term comprehension(Loop loop, @Nullable Term mapping) {
    in.expect("]");
    return scope -> {
      List<Object> result = new ArrayList<>();
      loop.run(scope, item -> result.add(mapping == null ? item : scope.value(mapping)));
      return scope.built(result);
    };
  }

  private static List<Object> values(MacroScope scope, List<Term> terms) {
    List<Object> values = new ArrayList<>();
    for (Term term : terms) {
      values.add(scope.value(term));
    }
    return values;
  }
}
