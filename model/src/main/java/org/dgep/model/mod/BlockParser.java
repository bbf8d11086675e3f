package org.dgep.model.mod;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Declarations.Role;
import org.dgep.model.mod.Statement.Assignment;
import org.dgep.model.mod.Statement.Mode;
import org.dgep.model.mod.Statement.Shock;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;

/** Parses the blocks that give values: initial and terminal values, shocks and homotopies. */
final class BlockParser {
  private static final int MAX_PERIOD = 10_000_000;

  private final Lexer in;
  private final Declarations declared;
  private final ExpressionParser expressions;

  BlockParser(Lexer in, Declarations declared) {
    this.in = in;
    this.declared = declared;
    expressions = new ExpressionParser(in, declared, false);
  }

  /** The rest of an assignment, after its name. */
  Assignment assignment(String name, int period, SourcePosition position) {
    in.expect("=");
    return rightSide(name, period, Mode.SET, position);
  }

  Statement values(String block, Map<String, String> options, SourcePosition position) {
    List<Assignment> assignments = new ArrayList<>();
    while (!in.acceptBlockEnd()) {
      SourcePosition at = in.position();
      String name = declared.expect(in, "a variable", Role.ENDOGENOUS, Role.EXOGENOUS);
      if (block.equals("histval")) {
        in.expect("(");
        int period = expressions.integer(MAX_PERIOD, "period");
        in.expect(")");
        assignments.add(assignment(name, period, at));
      } else if (block.equals("endval") && (in.peek().is("+=") || in.peek().is("*="))) {
        assignments.add(rightSide(name, 0, in.next().is("+=") ? Mode.ADD : Mode.MULTIPLY, at));
      } else {
        assignments.add(assignment(name, 0, at));
      }
    }
    return new Statement.Values(block, options, assignments, position);
  }

  List<Assignment> steadyStateModel() {
    List<Assignment> assignments = new ArrayList<>();
    while (!in.acceptBlockEnd()) {
      SourcePosition at = in.position();
      boolean isList = in.accept("[");
      List<String> names = new ArrayList<>(List.of(steadyTarget()));
      while (isList && !in.accept("]")) {
        in.accept(",");
        names.add(steadyTarget());
      }
      Assignment first = assignment(names.get(0), 0, at);
      if (names.size() > 1 && !(first.value() instanceof Expr.Ref)) {
        throw new InputException(at, "several values can come only from one call of a function");
      }
      for (int k = 0; k < names.size(); k++) {
        assignments.add(
            new Assignment(
                names.get(k), names.size() > 1 ? k + 1 : 0, Mode.SET, first.value(), at));
      }
    }
    return assignments;
  }

  Statement controls(Map<String, String> options, SourcePosition position) {
    List<Statement.Control> controls = new ArrayList<>();
    while (!in.acceptBlockEnd()) {
      SourcePosition at = in.position();
      in.expect("exogenize");
      List<Shock> paths = dated(declared.expect(in, "endogenous", Role.ENDOGENOUS), false, at);
      in.expect("endogenize");
      String freed = declared.expect(in, "exogenous", Role.EXOGENOUS);
      in.expect(";");
      paths.forEach(path -> controls.add(new Statement.Control(path, freed)));
    }
    return new Statement.Controls(options, controls, position);
  }

  private String steadyTarget() {
    Token name = in.name();
    declared.notation.symbol(name.text());
    if (declared.is(name.text(), Role.EXOGENOUS)) {
      throw in.error(
          name, "steady_state_model cannot set the exogenous variable '" + name.text() + "'");
    }
    return name.text();
  }

  Statement shocks(String block, Map<String, String> options, SourcePosition position) {
    boolean multiply = block.equals("mshocks");
    List<Shock> shocks = new ArrayList<>();
    while (!in.acceptBlockEnd()) {
      SourcePosition at = in.position();
      int start = in.offset();
      if (in.accept("var")
          && in.next().kind() == Token.Kind.NAME
          && in.accept(";")
          && in.peek().is("periods")) {
        in.moveTo(start);
        in.expect("var");
        shocks.addAll(dated(declared.expect(in, "exogenous", Role.EXOGENOUS), multiply, at));
      } else {
        in.moveTo(start);
        skipStochastic();
      }
    }
    return new Statement.Shocks(block, options, shocks, position);
  }

  /** Where an estimation starts each parameter: at its initial value, or else its prior mean. */
  Statement estimates(String block, SourcePosition position) {
    List<Assignment> starts = new ArrayList<>();
    while (!in.acceptBlockEnd()) {
      SourcePosition at = in.position();
      String name = in.next().text();
      if (declared.is(name, Role.PARAMETER) && in.accept(",")) {
        start().ifPresent(value -> starts.add(new Assignment(name, 0, Mode.SET, value, at)));
      }
      while (!in.atEnd() && !in.accept(";")) {
        in.next();
      }
    }
    return new Statement.Values(block, Map.of(), starts, position);
  }

  /** Any field may be empty. A uniform prior may give its bounds in place of its mean. */
  private Optional<Expr> start() {
    List<Expr> bounds = new ArrayList<>();
    int prior = -1;
    for (int field = 0; field == 0 || in.accept(","); field++) {
      if (in.peek().text().matches("(?i)\\w+_pdf")) {
        in.next();
        prior = field;
      } else if (!in.peek().is(",") && !in.peek().is(";")) {
        Expr value = expressions.expression();
        if (field == prior + 1) {
          return Optional.of(value);
        }
        if (prior >= 0 && field > prior + 2) {
          bounds.add(value);
        }
      }
    }
    return bounds.size() < 2
        ? Optional.empty()
        : Optional.of(bounds.get(0).plus(bounds.get(1)).over(Expr.of(2)));
  }

  Statement homotopy(SourcePosition position) {
    List<Assignment> starts = new ArrayList<>();
    List<Assignment> ends = new ArrayList<>();
    while (!in.acceptBlockEnd()) {
      SourcePosition at = in.position();
      String name =
          declared.expect(
              in, "a parameter or an exogenous variable", Role.PARAMETER, Role.EXOGENOUS);
      in.expect(",");
      Assignment value = new Assignment(name, 0, Mode.SET, expressions.expression(), at);
      if (in.accept(",")) {
        starts.add(value);
        ends.add(rightSide(name, 0, Mode.SET, at));
      } else {
        in.expect(";");
        ends.add(value);
      }
    }
    return new Statement.Homotopy(starts, ends, position);
  }

  private Assignment rightSide(String name, int period, Mode mode, SourcePosition position) {
    Expr value = expressions.expression();
    in.expect(";");
    return new Assignment(name, period, mode, value, position);
  }

  /** The periods and values that follow a variable's name. */
  private List<Shock> dated(String variable, boolean multiply, SourcePosition at) {
    List<Shock> shocks = new ArrayList<>();
    in.expect(";");
    in.expect("periods");
    List<int[]> ranges = in.listed(this::range);
    Mode mode = multiply ? Mode.MULTIPLY : Mode.SET;
    if (!multiply && (in.peek().is("add") || in.peek().is("multiply"))) {
      mode = in.next().is("add") ? Mode.ADD : Mode.MULTIPLY;
    } else {
      in.expect("values");
    }
    List<Expr> values = in.listed(expressions::item);
    if (values.size() != ranges.size()) {
      throw new InputException(
          at,
          "the shock to '"
              + variable
              + "' has "
              + ranges.size()
              + " periods or ranges but "
              + values.size()
              + " values. Put each expression in parentheses");
    }
    for (int k = 0; k < ranges.size(); k++) {
      shocks.add(new Shock(variable, ranges.get(k)[0], ranges.get(k)[1], mode, values.get(k), at));
    }
    return shocks;
  }

  private int[] range() {
    Token start = in.peek();
    int first = expressions.integer(MAX_PERIOD, "period");
    if (in.peek().text().matches("(?i)[YA]|[QMSH]\\d{1,2}") && start.text().length() == 4) {
      throw in.error(start, "dates are not supported: count the periods from 1");
    }
    int last = in.accept(":") ? expressions.integer(MAX_PERIOD, "period") : first;
    if (first < 0 || last < first) {
      throw in.error(start, "shock periods must be 0 or more, and ranges must ascend");
    }
    return new int[] {first, last};
  }

  /** Variances and correlations do not affect a deterministic solve. */
  private void skipStochastic() {
    if (!in.accept("corr")) {
      in.expect("var");
    }
    do {
      declared.expect(in, "a variable", Role.EXOGENOUS, Role.ENDOGENOUS);
    } while (in.accept(","));
    if (!in.accept("=")) {
      in.expect(";");
      if (!in.accept("stderr")) {
        throw in.unexpected("'periods' or 'stderr'");
      }
    }
    expressions.expression();
    in.expect(";");
  }
}
