package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Joining;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.hipparchus.complex.Complex;

/**
 * An array that has left the real numbers. It is unknown to all but arithmetic cell by cell, which
 * may bring it back, as {@code real} does.
 *
 * @param cause names the operation by which it left them
 */
public record ComplexNumbers(Matrix real, Matrix imaginary, Unknown cause)
    implements Unknown.Outline {
  /** What an operator or a function gives where it has failed on real numbers, if that is known. */
  public static Optional<Value> apply(
      String name, List<Value> operands, Unknown cause, Budget budget) {
    List<ComplexNumbers> all = operands.stream().flatMap(v -> of(v, cause).stream()).toList();
    if (all.size() != operands.size() || all.isEmpty()) {
      return Optional.empty();
    }
    if (name.equals("isreal") && all.size() == 1) {
      return Optional.of(Matrix.of(false));
    }
    ComplexNumbers a = all.get(0);
    ComplexNumbers b = all.get(all.size() - 1);
    boolean isCellwise =
        (name.equals("*") && (a.real.size() == 1 || b.real.size() == 1))
            || (name.equals("/") && b.real.size() == 1)
            || (name.equals("^") && a.real.size() == 1 && b.real.size() == 1);
    BinaryOperator<Complex> operation =
        switch (all.size() + (isCellwise ? " ." : " ") + name) {
          case "1 real" -> (x, y) -> new Complex(x.getReal());
          case "1 imag" -> (x, y) -> new Complex(x.getImaginary());
          case "1 abs" -> (x, y) -> x.abs();
          case "1 sqrt" -> (x, y) -> x.sqrt();
          case "1 exp" -> (x, y) -> x.exp();
          case "1 log" -> (x, y) -> x.log();
          case "2 +" -> Complex::add;
          case "2 -" -> Complex::subtract;
          case "2 .*" -> Complex::multiply;
          case "2 ./" -> Complex::divide;
          case "2 .^", "2 power" -> ComplexNumbers::power;
          default -> null;
        };
    return operation == null ? Optional.empty() : a.zip(b, operation, cause, budget);
  }

  /** What brackets give where they have failed on real numbers, if that is known. */
  public static Optional<Value> join(List<Value> parts, boolean below, Unknown cause) {
    List<ComplexNumbers> all = parts.stream().flatMap(v -> of(v, cause).stream()).toList();
    if (all.size() != parts.size()) {
      return Optional.empty();
    }
    Value real = Joining.join(all.stream().<Value>map(z -> z.real).toList(), below);
    Value imaginary = Joining.join(all.stream().<Value>map(z -> z.imaginary).toList(), below);
    return Optional.of(new ComplexNumbers(real.matrix(), imaginary.matrix(), cause).narrowed());
  }

  @Override
  public Matrix shape() {
    return real;
  }

  @Override
  public Value part(UnaryOperator<Grid> choice) {
    return new ComplexNumbers(choice.apply(real).matrix(), choice.apply(imaginary).matrix(), cause)
        .narrowed();
  }

  private static Optional<ComplexNumbers> of(Value value, Unknown cause) {
    if (value instanceof Unknown unknown) {
      return unknown
          .outline()
          .filter(ComplexNumbers.class::isInstance)
          .map(ComplexNumbers.class::cast);
    }
    return value instanceof Matrix real && !real.isText() && !real.kind.isInteger()
        ? Optional.of(new ComplexNumbers(real, real.map(x -> 0), cause))
        : Optional.empty();
  }

  /** The rules for infinite parts are not MATLAB's, so a result with any is not given. */
  private Optional<Value> zip(
      ComplexNumbers other, BinaryOperator<Complex> operation, Unknown origin, Budget budget) {
    Matrix own = real.numbered().zip(other.real.numbered(), (i, j) -> i - 1);
    Matrix others = real.numbered().zip(other.real.numbered(), (i, j) -> j - 1);
    budget.steps(own.size());
    ComplexNumbers result = new ComplexNumbers(own.map(k -> 0), own.map(k -> 0), origin);
    for (int k = 0; k < own.size(); k++) {
      Complex x = at((int) own.values[k]);
      Complex z = operation.apply(x, other.at((int) others.values[k]));
      boolean isGap = Double.isNaN(x.getReal()) && x.getImaginary() == 0 && z.isNaN();
      if (!z.isFinite() && !isGap) {
        return Optional.empty();
      }
      result.real.values[k] = z.getReal();
      result.imaginary.values[k] = isGap ? 0 : z.getImaginary();
    }
    return Optional.of(result.narrowed());
  }

  private static Complex power(Complex x, Complex y) {
    double real = Math.pow(x.getReal(), y.getReal());
    return x.isReal() && y.isReal() && !Double.isNaN(real) ? new Complex(real) : x.pow(y);
  }

  /** A negative zero would put a real number on the other side of the cut of roots. */
  private Complex at(int place) {
    return new Complex(real.values[place], imaginary.values[place] + 0.0);
  }

  private Value narrowed() {
    return Arrays.stream(imaginary.values).allMatch(part -> part == 0) ? real : cause.with(this);
  }
}
