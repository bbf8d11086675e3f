package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.List;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Operators;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.Op;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/** Constants, and functions that work cell by cell. */
final class Elementary {
  static final String NAMES =
      """
      0: pi realmax realmin
      1: exp log log10 sqrt cbrt abs sign sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc erfinv
      floor ceil fix log2 log1p expm1 gamma gammaln factorial eps isnan isinf isfinite real imag conj double full
      sparse logical not uminus
      2: round mod rem atan2 hypot nthroot xor plus minus times rdivide power mtimes mldivide mrdivide mpower and or
      eq ne lt le gt ge polyval
      3: normcdf normpdf norminv bsxfun
      """;

  private static final List<String> OPERATORS =
      Names.words(
          "plus + minus - times .* rdivide ./ power .^ mtimes * mldivide \\ mrdivide / mpower ^ and & or | eq == ne ~= lt < le <= gt > ge >=");

  private Elementary() {}

  static Value call(Call c) {
    return switch (c.name) {
      case "pi" -> Matrix.of(Math.PI);
      case "realmax" -> Matrix.of(Double.MAX_VALUE);
      case "realmin" -> Matrix.of(Double.MIN_NORMAL);
      case "eps" -> c.count() == 0 ? Matrix.of(Math.ulp(1.0)) : c.matrix(0).map(Math::ulp);
      case "floor" -> c.matrix(0).map(Math::floor);
      case "ceil" -> c.matrix(0).map(Math::ceil);
      case "fix" -> c.matrix(0).map(x -> x < 0 ? Math.ceil(x) : Math.floor(x));
      case "round" ->
          c.matrix(0)
              .map(
                  x ->
                      Matrix.round(x * Math.pow(10, c.number(1, 0)))
                          / Math.pow(10, c.number(1, 0)));
      case "log2" ->
          c.matrix(0)
              .map(
                  x ->
                      x == Math.scalb(1.0, Math.getExponent(x)) && x > 0 && x < Double.MAX_VALUE
                          ? Math.getExponent(x)
                          : Operators.real(Op.LOG, x, 0) / Math.log(2));
      case "log1p" ->
          c.matrix(0).map(x -> x < -1 ? Operators.real(Op.LOG, 1 + x, 0) : Math.log1p(x));
      case "expm1" -> c.matrix(0).map(Math::expm1);
      case "erfinv" -> c.matrix(0).map(Erf::erfInv);
      case "gamma" -> c.matrix(0).map(x -> gamma(x, c));
      case "gammaln" -> c.matrix(0).map(x -> Gamma.logGamma(positive(x, c)));
      case "factorial" -> c.matrix(0).map(x -> Math.rint(gamma(x + 1, c)));
      case "isnan" -> c.matrix(0).test(Double::isNaN);
      case "isinf" -> c.matrix(0).test(Double::isInfinite);
      case "isfinite" -> c.matrix(0).test(Double::isFinite);
      case "real", "conj", "double" -> c.matrix(0).as(Matrix.Kind.NUMBER);
      case "full", "sparse" -> c.matrix(0);
      case "imag" -> c.matrix(0).map(x -> 0);
      case "logical" -> c.matrix(0).test(Matrix::truth);
      case "not", "uminus" -> Operators.unary(c.name.equals("not") ? "~" : "-", c.get(0));
      case "mod", "rem" ->
          c.matrix(0).zip(c.matrix(1), (x, y) -> remainder(x, y, c.name.equals("mod")));
      case "atan2" -> c.matrix(0).zip(c.matrix(1), Math::atan2);
      case "hypot" -> c.matrix(0).zip(c.matrix(1), Math::hypot);
      case "nthroot" ->
          c.matrix(0)
              .zip(
                  c.matrix(1),
                  (x, n) ->
                      x < 0 && n % 2 == 1
                          ? -Math.pow(-x, 1 / n)
                          : Operators.real(Op.POW, x, 1 / n));
      case "xor" ->
          c.matrix(0)
              .zip(c.matrix(1), (x, y) -> Matrix.truth(x) == Matrix.truth(y) ? 0 : 1)
              .as(Matrix.Kind.LOGICAL);
      case "polyval" -> polynomial(c);
      case "bsxfun" -> c.function(0).call(c.get(1), c.get(2));
      case "normcdf", "normpdf", "norminv" -> normal(c);
      default ->
          OPERATORS.contains(c.name)
              ? Operators.binary(
                  OPERATORS.get(OPERATORS.indexOf(c.name) + 1), c.get(0), c.get(1), c.budget)
              : apply(Op.function(c.name).orElseThrow(), c.matrix(0));
    };
  }

  private static Matrix apply(Op op, Matrix operand) {
    return operand.map(x -> Operators.real(op, x, 0));
  }

  private static double positive(double x, Call c) {
    if (!(x > 0 && x < Double.POSITIVE_INFINITY)) {
      throw c.unsupported();
    }
    return x;
  }

  private static double gamma(double x, Call c) {
    return positive(x, c) > 171.7
        ? Double.POSITIVE_INFINITY
        : x > 140 ? Math.exp(Gamma.logGamma(x)) : Gamma.gamma(x);
  }

  /** A quotient that is whole but for rounding leaves nothing. */
  private static double remainder(double x, double y, boolean followsDivisor) {
    if (y == 0) {
      return followsDivisor ? x : Double.NaN;
    }
    double quotient = x / y;
    if (y != Math.rint(y)
        && Math.abs(quotient - Math.rint(quotient))
            < Math.ulp(1.0) * Math.abs(Math.rint(quotient))) {
      return 0;
    }
    double rest = x % y;
    return Double.isInfinite(y)
        ? Double.NaN
        : followsDivisor && rest != 0 && rest < 0 != y < 0 ? rest + y : rest;
  }

  private static Matrix polynomial(Call c) {
    double[] coefficients = c.matrix(0).values;
    c.budget.cells((double) coefficients.length * c.matrix(1).size());
    return c.matrix(1)
        .map(x -> Arrays.stream(coefficients).reduce(0, (sum, next) -> sum * x + next));
  }

  private static Matrix normal(Call c) {
    Matrix mean = c.count() > 1 ? c.matrix(1) : Matrix.of(0);
    Matrix spread = c.count() > 2 ? c.matrix(2) : Matrix.of(1);
    if (c.name.equals("norminv")) {
      return c.matrix(0)
          .zip(spread, (p, s) -> Math.sqrt(2) * Erf.erfInv(2 * p - 1) * s)
          .zip(mean, Double::sum);
    }
    Matrix standard = c.matrix(0).zip(mean, (x, m) -> x - m).zip(spread, (x, s) -> x / s);
    return c.name.equals("normcdf")
        ? apply(Op.NORMCDF, standard)
        : apply(Op.NORMPDF, standard).zip(spread, (x, s) -> x / s);
  }
}
