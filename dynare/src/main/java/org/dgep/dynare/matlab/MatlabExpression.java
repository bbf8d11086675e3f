package org.dgep.dynare.matlab;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.model.Op;
import org.dgep.model.SourcePosition;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;
import org.dgep.model.token.Token.Kind;

/**
 * Evaluates a plain MATLAB expression as it reads it. A value is a {@link Matrix}, a string, or a
 * list of names.
 */
public final class MatlabExpression {
  /** Binary operators, from the loosest to the tightest. */
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("||"),
          Set.of("&&"),
          Set.of("<", ">", "<=", ">=", "==", "~=", "!="),
          Set.of(":"),
          Set.of("+", "-"),
          Set.of("*", "/", ".*", "./"));

  private static final Map<String, Op> OPERATORS =
      Stream.of(Op.LT, Op.GT, Op.LE, Op.GE, Op.EQ, Op.NE, Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.POW)
          .collect(Collectors.toMap(Op::symbol, op -> op));

  public final Lexer in;
  private final Variables workspace;

  /** Inside brackets a space separates elements. */
  private boolean inBrackets;

  private double end = Double.NaN;

  /**
   * Truth values index by mask, which is not evaluated, so it must not pass for indexing by number.
   */
  private int comparisons;

  public MatlabExpression(String text, Variables workspace) {
    in = new Lexer(text, offset -> SourcePosition.NONE, true);
    this.workspace = workspace;
  }

  public static Matrix matrix(Object value) {
    if (value instanceof Matrix matrix) {
      return matrix;
    }
    throw new NotUnderstood("a number is needed, not text");
  }

  /** Evaluates the rest of the text. */
  public Object rest() {
    return guarded(
        () -> {
          Object value = binary(0);
          in.expectEnd();
          return value;
        });
  }

  /** Turns a syntax error into {@link NotUnderstood}: valid MATLAB is more than is read here. */
  public static <T> T guarded(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw new NotUnderstood(String.valueOf(e.getMessage()));
    }
  }

  public boolean hasCompared() {
    return comparisons > 0;
  }

  /** A name with its fields, such as {@code oo_.steady_state}. */
  public String qualifiedName() {
    StringBuilder name = new StringBuilder(in.name().text());
    while (in.accept(".")) {
      name.append('.').append(in.name().text());
    }
    return name.toString();
  }

  /** The indices into a matrix, after the opening parenthesis. */
  public List<Matrix> indices(Matrix of) {
    double outerEnd = end;
    int before = comparisons;
    int count = countArguments();
    List<Matrix> indices = new ArrayList<>();
    enclosed(
        false,
        () -> {
          do {
            end = count == 1 ? of.size() : indices.isEmpty() ? of.rows : of.columns;
            indices.add(in.accept(":") ? Matrix.range(1, 1, end).transpose() : matrix(binary(0)));
          } while (in.accept(","));
          return indices;
        });
    in.expect(")");
    end = outerEnd;
    if (comparisons > before) {
      throw new NotUnderstood("logical indexing is not evaluated");
    }
    return indices;
  }

  /** The arguments of a call, after the opening parenthesis. */
  public List<Object> arguments() {
    List<Object> arguments = new ArrayList<>();
    while (!in.accept(")")) {
      arguments.add(enclosed(false, () -> binary(0)));
      if (!in.peek().is(")")) {
        in.expect(",");
      }
    }
    return arguments;
  }

  private int countArguments() {
    int start = in.offset();
    int count = 1;
    for (int open = 1; open > 0 && !in.atEnd(); ) {
      Token token = in.next();
      open += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
      count += open == 1 && token.is(",") ? 1 : 0;
    }
    in.moveTo(start);
    return count;
  }

  private Object binary(int minLevel) {
    Object left = unary(true);
    for (int level = level(); level >= minLevel; level = level()) {
      String sign = in.next().text();
      Matrix a = matrix(left);
      Matrix b = matrix(binary(level + 1));
      comparisons += level <= 2 ? 1 : 0;
      left =
          workspace.charge(
              switch (sign) {
                case "||" -> Matrix.of(a.isTrue() || b.isTrue() ? 1 : 0);
                case "&&" -> Matrix.of(a.isTrue() && b.isTrue() ? 1 : 0);
                case ":" ->
                    in.accept(":")
                        ? Matrix.range(a.scalar(), b.scalar(), matrix(binary(level + 1)).scalar())
                        : Matrix.range(a.scalar(), 1, b.scalar());
                default -> operate(sign, a, b);
              });
    }
    return left;
  }

  private static Matrix operate(String sign, Matrix a, Matrix b) {
    Op op = Objects.requireNonNull(OPERATORS.get(sign.replace(".", "").replace('~', '!')));
    return sign.startsWith(".") ? a.zip(b, op::apply) : a.apply(op, b);
  }

  private int level() {
    Token token = in.peek();
    boolean startsElement =
        (token.is("+") || token.is("-"))
            && isSeparated()
            && !in.text().startsWith(" ", token.end());
    return token.kind() != Kind.SIGN || startsElement
        ? -1
        : IntStream.range(0, LEVELS.size())
            .filter(k -> LEVELS.get(k).contains(token.text()))
            .findFirst()
            .orElse(-1);
  }

  private boolean isSeparated() {
    return inBrackets && in.peek().start() > in.offset();
  }

  /** Powers associate to the left, so an exponent takes a sign but no power of its own. */
  private Object unary(boolean withPowers) {
    if (in.peek().is("-") || in.peek().is("+") || in.peek().is("~") || in.peek().is("!")) {
      Token sign = in.next();
      comparisons += sign.is("-") || sign.is("+") ? 0 : 1;
      return matrix(in.nested(() -> unary(withPowers)))
          .map(x -> sign.is("-") ? -x : sign.is("+") ? x : x == 0 ? 1 : 0);
    }
    Object value = primary();
    while (withPowers) {
      if (in.accept("'") || in.accept(".'")) {
        value = workspace.charge(matrix(value).transpose());
      } else if (in.peek().is("^") || in.peek().is(".^")) {
        value = workspace.charge(operate(in.next().text(), matrix(value), matrix(unary(false))));
      } else {
        break;
      }
    }
    return value;
  }

  private Object primary() {
    if (in.peek().kind() == Kind.NUMBER || in.peek().kind() == Kind.STRING) {
      Token token = in.next();
      if (token.kind() == Kind.NUMBER
          && in.peek().kind() == Kind.NAME
          && in.peek().start() == token.end()) {
        throw new NotUnderstood("'" + token.text() + in.peek().text() + "' is not a real number");
      }
      return token.kind() == Kind.NUMBER ? Matrix.of(token.number()) : token.text();
    }
    if (in.accept("(")) {
      Object inner = enclosed(false, () -> binary(0));
      in.expect(")");
      return inner;
    }
    if (in.accept("[")) {
      return workspace.charge(enclosed(true, this::literal));
    }
    String name = qualifiedName();
    if (name.equals("end") && !Double.isNaN(end)) {
      return Matrix.of(end);
    }
    boolean isApplied = !isSeparated() && in.accept("(");
    Optional<Object> variable = workspace.find(name);
    comparisons += workspace.isLogical(name) ? 1 : 0;
    if (variable.isPresent()) {
      return isApplied
          ? workspace.charge(matrix(variable.get()).select(indices(matrix(variable.get()))))
          : variable.get();
    }
    return workspace.charge(MatlabFunctions.call(name, isApplied ? arguments() : List.of()));
  }

  private Matrix literal() {
    List<Matrix> rows = new ArrayList<>();
    List<Matrix> row = new ArrayList<>();
    while (!in.accept("]")) {
      if (in.accept(";")) {
        rows.add(Matrix.join(row, false));
        row.clear();
      } else if (!in.accept(",")) {
        row.add(matrix(binary(0)));
      }
    }
    rows.add(Matrix.join(row, false));
    return Matrix.join(rows, true);
  }

  private <T> T enclosed(boolean brackets, Supplier<T> inner) {
    boolean outer = inBrackets;
    inBrackets = brackets;
    T value = in.nested(inner);
    inBrackets = outer;
    return value;
  }
}
