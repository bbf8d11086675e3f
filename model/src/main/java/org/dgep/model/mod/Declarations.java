package org.dgep.model.mod;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.text.Spelling;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;

/** The names that a file has declared so far. */
final class Declarations {
  /** What a name stands for. */
  enum Role {
    ENDOGENOUS,
    EXOGENOUS,
    PARAMETER,
    TREND
  }

  /** A trend's growth factor or a variable's deflator; in logs it is added, not multiplied. */
  record Scaling(Expr factor, boolean isLog) {}

  final Notation notation;
  final Map<String, Scaling> trends = new LinkedHashMap<>();
  final Map<String, Scaling> deflators = new LinkedHashMap<>();
  final Set<String> predetermined = new HashSet<>();
  final Map<String, Expr> locals = new HashMap<>();

  private final Map<String, Symbol> symbols = new LinkedHashMap<>();
  private final List<Equation> auxiliaries = new ArrayList<>();
  private final Map<String, Role> roles = new HashMap<>();

  Declarations(Notation notation) {
    this.notation = notation;
  }

  void declare(Symbol symbol, Role role) {
    Role earlier = roles.putIfAbsent(symbol.name(), role);
    if (earlier != null && earlier != role) {
      throw new InputException(
          symbol.position(), "'" + symbol.name() + "' is declared twice, in different ways");
    }
    symbols.putIfAbsent(symbol.name(), symbol);
    if (!symbol.tags().containsKey(ModFile.AUXILIARY)) {
      notation.symbol(symbol.name());
    }
  }

  /** A new variable that equals an expression. */
  String auxiliary(String stem, Expr value, SourcePosition position) {
    String name = stem + "_" + (auxiliaries.size() + 1);
    Map<String, String> tags = Map.of(ModFile.AUXILIARY, "");
    declare(new Symbol(name, "", "", tags, position), Role.ENDOGENOUS);
    auxiliaries.add(new Equation(name, Expr.ref(name), value, Optional.empty(), tags, position));
    return name;
  }

  List<Equation> withAuxiliaries(List<Equation> equations) {
    return Stream.concat(equations.stream(), auxiliaries.stream()).toList();
  }

  void changeRole(String name, Role role) {
    roles.put(name, role);
  }

  boolean has(String name) {
    return roles.containsKey(name);
  }

  boolean is(String name, Role role) {
    return roles.get(name) == role;
  }

  List<Symbol> all(Role role) {
    return symbols.values().stream()
        .filter(symbol -> is(symbol.name(), role))
        .sorted(Comparator.comparing(symbol -> symbol.tags().containsKey(ModFile.AUXILIARY)))
        .toList();
  }

  /** Reads a name, which must have been declared in one of these roles. */
  String expect(Lexer in, String what, Role... allowed) {
    Token token = in.name();
    if (!has(token.text())) {
      throw undeclared(in, token);
    }
    if (!Arrays.asList(allowed).contains(roles.get(token.text()))) {
      throw in.error(token, "'" + token.text() + "' is not " + what);
    }
    return token.text();
  }

  /** Reads the {@code name =} that starts the definition of a local variable. */
  Token expectNew(Lexer in) {
    Token name = in.name();
    if (has(name.text()) || locals.containsKey(name.text())) {
      throw in.error(name, "'" + name.text() + "' is already declared");
    }
    in.expect("=");
    return name;
  }

  InputException undeclared(Lexer in, Token name) {
    Set<String> known = new LinkedHashSet<>(symbols.keySet());
    known.addAll(locals.keySet());
    return in.error(
        name, "'" + name.text() + "' is not declared." + Spelling.suggest(name.text(), known));
  }
}
