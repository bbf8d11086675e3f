package org.dgep.dynare.matlab.value;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dgep.model.Numbers;
import org.dgep.model.Op;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** MATLAB's operators, on real numbers. */
public final class Operators {
  private static final double WORST_CONDITION = 1e15;

  private Operators() {}

  public static Value unary(String sign, Value operand) {
    return switch (sign) {
      case "-" -> operand.matrix().map(value -> -value).inClassOf(operand);
      case "+" -> operand.matrix().map(value -> value).inClassOf(operand);
      case "~" -> operand.matrix().test(value -> !Matrix.truth(value));
      default -> Joining.isString(operand) ? operand : operand.part(Grid::transpose);
    };
  }

  public static Value binary(String sign, Value left, Value right, Budget budget) {
    if (isString(left) || isString(right)) {
      Optional<Value> result = onStrings(sign, left, right);
      if (result.isPresent()) {
        return result.get();
      }
    }
    return onNumbers(sign, left.matrix(), right.matrix(), budget).inClassOf(left, right);
  }

  private static Matrix onNumbers(String sign, Matrix a, Matrix b, Budget budget) {
    return switch (sign) {
      case "+" -> a.zip(b, Double::sum);
      case "-" -> a.zip(b, (x, y) -> x - y);
      case ".*" -> a.zip(b, (x, y) -> x * y);
      case "./" -> a.zip(b, (x, y) -> x / y);
      case ".\\" -> a.zip(b, (x, y) -> y / x);
      case ".^" -> a.zip(b, (x, y) -> real(Op.POW, x, y));
      case "*" ->
          a.size() == 1 || b.size() == 1 ? onNumbers(".*", a, b, budget) : product(a, b, budget);
      case "/" ->
          b.size() == 1
              ? onNumbers("./", a, b, budget)
              : solve(b.transpose(), a.transpose(), budget).transpose();
      case "\\" -> a.size() == 1 ? onNumbers(".\\", a, b, budget) : solve(a, b, budget);
      case "^" ->
          a.size() == 1 && b.size() == 1
              ? onNumbers(".^", a, b, budget)
              : power(a, b.scalar(), budget);
      default -> a.zip(b, (x, y) -> holds(sign, x, y) ? 1 : 0).as(Matrix.Kind.LOGICAL);
    };
  }

  /** An operation that fails where MATLAB's would leave the real numbers. */
  public static double real(Op op, double a, double b) {
    double value = op == Op.POW ? (a == 1 ? 1 : Math.pow(a, b)) : op.apply(a, b);
    if (Double.isNaN(value) && Double.isFinite(a) && Double.isFinite(b)) {
      throw new NotUnderstood(
          (op == Op.POW ? "a power" : op.symbol())
              + " of "
              + Numbers.brief(a)
              + " is not a real number");
    }
    return value;
  }

  /** In the least-squares sense if there are more rows than columns. */
  public static Matrix solve(Matrix a, Matrix b, Budget budget) {
    if (a.rows != b.rows) {
      throw NotUnderstood.error("the operands differ in size");
    }
    budget.cells((double) a.size() * (10.0 * a.columns + b.columns));
    DMatrixRMaj x = new DMatrixRMaj(1, 1);
    boolean isSound =
        a.size() > 0
            && b.size() > 0
            && a.rows >= a.columns
            && Arrays.stream(a.values).allMatch(Double::isFinite)
            && Arrays.stream(b.values).noneMatch(Double::isInfinite);
    Grid.cells(a.columns, b.columns);
    if (!isSound
        || !(NormOps_DDRM.conditionP2(dense(a)) < WORST_CONDITION)
        || !CommonOps_DDRM.solve(dense(a), dense(b), x)) {
      throw new NotUnderstood("the matrix is singular or nearly so, or a number is infinite");
    }
    return Matrix.of(a.columns, b.columns, x::get);
  }

  public static DMatrixRMaj dense(Matrix a) {
    return new DMatrixRMaj(a.rows, a.columns, false, a.values);
  }

  public static Matrix identity(double rows, double columns) {
    return Matrix.of(rows, columns, (i, j) -> i == j ? 1 : 0);
  }

  /** Whether two values have the same shape and contents. */
  public static boolean areEqual(Value a, Value b, Budget budget) {
    budget.charge(a);
    if (a.grid().rows != b.grid().rows
        || a.grid().columns != b.grid().columns
        || a.getClass() != b.getClass()) {
      return false;
    }
    if (a instanceof Struct s) {
      return Set.copyOf(s.names()).equals(Set.copyOf(b.struct().names()))
          && s.names().stream()
              .allMatch(
                  name ->
                      areEqual(
                          CellArray.row(s.all(name)), CellArray.row(b.struct().all(name)), budget));
    }
    return IntStream.range(0, a.grid().size())
        .allMatch(
            k ->
                a instanceof Matrix m
                    ? m.values[k] == b.matrix().values[k]
                    : areEqual(a.cells().items.get(k), b.cells().items.get(k), budget));
  }

  private static boolean holds(String sign, double x, double y) {
    return switch (sign) {
      case "==" -> x == y;
      case "~=" -> x != y;
      case "<" -> x < y;
      case "<=" -> x <= y;
      case ">" -> x > y;
      case ">=" -> x >= y;
      case "&" -> Matrix.truth(x) && Matrix.truth(y);
      default -> Matrix.truth(x) || Matrix.truth(y);
    };
  }

  private static boolean isString(Value value) {
    return Joining.isString(value) || (value instanceof CellArray cells && cells.isStrings);
  }

  private static Optional<Value> onStrings(String sign, Value left, Value right) {
    if (sign.equals("+") && left instanceof Matrix a && right instanceof Matrix b) {
      return Optional.of(Matrix.of(written(a) + written(b)).as(Matrix.Kind.STRING));
    }
    if (!sign.equals("==") && !sign.equals("~=")) {
      return Optional.empty();
    }
    Value many = left instanceof CellArray ? left : right;
    String one = (left instanceof CellArray ? right : left).matrix().text();
    CellArray texts = many instanceof CellArray cells ? cells : CellArray.row(List.of(many));
    return Optional.of(texts.test(item -> item.text().equals(one) == sign.equals("==")));
  }

  private static String written(Matrix part) {
    if (!part.isText()
        && (part.kind != Matrix.Kind.NUMBER || part.scalar() != (int) part.scalar())) {
      throw new NotUnderstood("only text and whole numbers can be added to a string");
    }
    return part.isText() ? part.text() : String.valueOf((int) part.scalar());
  }

  private static Matrix product(Matrix a, Matrix b, Budget budget) {
    if (a.columns != b.rows) {
      throw NotUnderstood.error("the operands differ in size");
    }
    budget.cells((double) a.size() * b.columns / 4);
    Matrix c = new Matrix(a.rows, b.columns, Matrix.Kind.NUMBER);
    for (int k = 0; k < b.size(); k++) {
      for (int i = 0, to = k / b.rows * a.rows, from = k % b.rows * a.rows; i < a.rows; i++) {
        c.values[to + i] += a.values[from + i] * b.values[k];
      }
    }
    return c;
  }

  private static Matrix power(Matrix a, double exponent, Budget budget) {
    if (a.rows != a.columns || exponent != Math.rint(exponent)) {
      throw new NotUnderstood("only a square matrix has powers, and only whole ones");
    }
    Matrix result = identity(a.rows, a.rows);
    Matrix factor = exponent < 0 ? solve(a, result, budget) : a;
    budget.steps(Math.abs(exponent));
    for (int k = 0; k < Math.abs(exponent); k++) {
      result = product(result, factor, budget);
    }
    return result;
  }
}
