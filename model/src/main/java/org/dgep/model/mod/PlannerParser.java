package org.dgep.model.mod;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgep.model.Bounds;
import org.dgep.model.Constraint;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Declarations.Role;
import org.dgep.model.text.Spelling;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;
import org.jspecify.annotations.Nullable;

/** Parses a planner's statements: Dynare's Ramsey policy, and the finite-horizon extension. */
final class PlannerParser {
  private static final Pattern PERIOD = Pattern.compile("([1-9]\\d{0,7})|end(?:-(\\d{1,8}))?");

  private final Lexer in;
  private final Declarations declared;
  private final ExpressionParser expressions;
  private final List<Statement> statements;

  /** Without an objective, the extension's words are free for MATLAB to use. */
  private final boolean hasExtension;

  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Equation> reports = new ArrayList<>();
  private final List<Planner.Goal> goals = new ArrayList<>();
  private final Map<String, Bounds> bounds = new LinkedHashMap<>();
  private @Nullable Expr objective;
  private @Nullable List<String> ramseyInstruments;
  private SourcePosition position = SourcePosition.NONE;

  PlannerParser(Lexer in, Declarations declared, List<Statement> statements) {
    this.in = in;
    this.declared = declared;
    this.statements = statements;
    expressions = new ExpressionParser(in, declared, true);
    hasExtension = in.text().contains("planner_objective");
  }

  /** Reads the statement that this word has begun, if it is a planner's. */
  boolean accept(String word, SourcePosition at) {
    if (word.equals("planner_objective")) {
      if (objective != null) {
        throw new InputException(at, "a file may have one planner_objective only");
      }
      objective = expressions.expression();
      in.expect(";");
    } else if (word.equals("ramsey_model")) {
      ramseyModel(at);
    } else if (word.equals("ramsey_constraints")) {
      block(this::ramseyBound);
    } else if (word.matches("(max|min)imi[sz]e")
        && (hasExtension || in.text().startsWith("(periods", in.peek().start()))
        && !in.peek().is("=")) {
      goal(word.startsWith("max"), at);
    } else if (word.equals("constraints") && hasExtension && in.peek().is(";")) {
      block(this::constraint);
    } else if (word.equals("report") && hasExtension && in.peek().is(";")) {
      block(this::report);
    } else {
      return false;
    }
    position = position.isKnown() ? position : at;
    return true;
  }

  /** {@code dating} puts an equation into the model's timing. */
  Optional<Planner> finish(UnaryOperator<Equation> dating) {
    if (!position.isKnown()) {
      return Optional.empty();
    }
    if (objective == null) {
      throw new InputException(position, "this needs a planner_objective");
    }
    if (ramseyInstruments == null && !bounds.isEmpty()) {
      throw new InputException(
          position,
          "ramsey_constraints needs ramsey_model. With maximise or minimise, write a 'constraints' block.");
    }
    if (ramseyInstruments != null
        && !(goals.isEmpty() && constraints.isEmpty() && reports.isEmpty())) {
      throw new InputException(
          position, "ramsey_model cannot be used with maximise, minimise, constraints or report");
    }
    if (goals.isEmpty() && !(constraints.isEmpty() && reports.isEmpty())) {
      throw new InputException(
          position,
          "constraints and report need maximise or minimise, and have no effect on other solves");
    }
    Expr written = objective;
    return Optional.of(
        new Planner(
            dating.apply(Equation.of("", written, Expr.of(0))).left(),
            constraints.stream().map(each -> each.withSides(dating.apply(each.sides()))).toList(),
            reports.stream().map(dating).toList(),
            goals,
            Optional.ofNullable(ramseyInstruments)
                .map(names -> new Planner.Ramsey(written, names, List.copyOf(bounds.values()))),
            position));
  }

  private void block(Runnable item) {
    in.expect(";");
    while (!in.acceptBlockEnd()) {
      item.run();
      in.expect(";");
    }
  }

  private void ramseyModel(SourcePosition at) {
    Map<String, String> options =
        options(at, "planner_discount", "planner_discount_latex_name", "instruments");
    declared.declare(
        new Symbol(Planner.DISCOUNT, "Discount factor of the planner", "", at), Role.PARAMETER);
    statements.add(
        new Statement.Assignment(
            Planner.DISCOUNT,
            0,
            Statement.Mode.SET,
            expression(options.getOrDefault("planner_discount", "1"), at),
            at));
    ramseyInstruments = instruments(options, at);
  }

  private void goal(boolean maximises, SourcePosition at) {
    Map<String, String> options = options(at, "periods", "discount", "instruments");
    Expr discount = expression(options.getOrDefault("discount", "1"), at);
    requireParameters(discount, "the discount factor", at);
    statements.add(
        new Statement.Command(
            Planner.COMMAND,
            options.containsKey("periods") ? Map.of("periods", options.get("periods")) : Map.of(),
            String.valueOf(goals.size()),
            at));
    goals.add(new Planner.Goal(maximises, discount, instruments(options, at)));
  }

  private Map<String, String> options(SourcePosition at, String... known) {
    Map<String, String> options = OptionParser.header(in);
    requireKnown(options, at, known);
    return options;
  }

  private static void requireKnown(
      Map<String, String> options, SourcePosition at, String... known) {
    for (String option : options.keySet()) {
      if (!List.of(known).contains(option)) {
        throw new InputException(
            at,
            "there is no option '" + option + "' here." + Spelling.suggest(option, List.of(known)));
      }
    }
  }

  private Expr expression(String text, SourcePosition at) {
    return Lexer.whole(text, at, own -> new ExpressionParser(own, declared, true).expression());
  }

  private void requireParameters(Expr expr, String what, SourcePosition at) {
    expr.evaluate(
        leaf -> {
          if (!(leaf instanceof Expr.Ref ref && declared.is(ref.name(), Role.PARAMETER))) {
            throw new InputException(at, what + " may depend on parameters only");
          }
          return 1;
        });
  }

  private List<String> instruments(Map<String, String> options, SourcePosition at) {
    Lexer names =
        new Lexer(options.getOrDefault("instruments", "").replaceAll("[(),]", " "), offset -> at);
    List<String> found = new ArrayList<>();
    while (!names.atEnd()) {
      found.add(declared.expect(names, "endogenous", Role.ENDOGENOUS));
    }
    return found.stream().distinct().toList();
  }

  private void ramseyBound() {
    SourcePosition at = in.position();
    String name = declared.expect(in, "endogenous", Role.ENDOGENOUS);
    Op relation = relation();
    Expr level = expressions.sum();
    requireParameters(level, "a bound", at);
    if (relation == Op.EQ) {
      throw new InputException(at, "ramsey_constraints takes bounds, such as i > 0");
    }
    Bounds old =
        bounds.getOrDefault(
            name,
            new Bounds(name, Expr.of(Double.NEGATIVE_INFINITY), Expr.of(Double.POSITIVE_INFINITY)));
    bounds.put(
        name,
        relation == Op.GE
            ? new Bounds(name, old.lower().apply(Op.MAX, level), old.upper())
            : new Bounds(name, old.lower(), old.upper().apply(Op.MIN, level)));
  }

  private void constraint() {
    SourcePosition tagged = in.position();
    Map<String, String> tags = OptionParser.parse(in, "[", "]");
    requireKnown(tags, tagged, "name", "periods");
    SourcePosition at = in.position();
    Expr left = expressions.sum();
    Op relation = relation();
    Equation sides =
        new Equation(
            tags.getOrDefault("name", "constraint_" + (constraints.size() + 1)),
            left,
            expressions.sum(),
            Optional.empty(),
            Map.copyOf(tags),
            at);
    constraints.add(
        new Constraint(
            sides,
            relation,
            tags.containsKey("periods") ? spans(tags.get("periods"), tagged) : List.of()));
  }

  private Op relation() {
    if (in.accept("<=") || in.accept("<")) {
      return Op.LE;
    }
    if (in.accept(">=") || in.accept(">")) {
      return Op.GE;
    }
    if (in.accept("=") || in.accept("==")) {
      return Op.EQ;
    }
    throw in.unexpected("'<=', '>=' or '='");
  }

  private static List<Constraint.Span> spans(String text, SourcePosition at) {
    List<Constraint.Span> spans = new ArrayList<>();
    for (String item : text.replace(" ", "").split(",", -1)) {
      List<Matcher> ends = Arrays.stream(item.split(":", -1)).map(PERIOD::matcher).toList();
      if (ends.size() > 2 || !ends.stream().allMatch(Matcher::matches)) {
        throw new InputException(
            at,
            "periods must be written like '2:29', '12,15:16' or 'end-9:end', from 1 on, not '"
                + text
                + "'");
      }
      int[] periods =
          ends.stream()
              .mapToInt(
                  end ->
                      end.group(1) != null
                          ? Integer.parseInt(end.group(1))
                          : end.group(2) == null ? 0 : -Integer.parseInt(end.group(2)))
              .toArray();
      Constraint.Span span = new Constraint.Span(periods[0], periods[periods.length - 1]);
      if ((span.first() > 0) == (span.last() > 0) && span.first() > span.last()) {
        throw new InputException(at, "the periods '" + item + "' must ascend");
      }
      spans.add(span);
    }
    return spans;
  }

  private void report() {
    Map<String, String> tags = OptionParser.parse(in, "[", "]");
    Token name = declared.expectNew(in);
    Expr value = expressions.withMarginals();
    declared.locals.put(name.text(), value);
    reports.add(
        new Equation(
            name.text(), value, Expr.of(0), Optional.empty(), Map.copyOf(tags), in.position(name)));
  }
}
