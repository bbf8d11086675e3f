package org.dgep.model;

import java.util.Optional;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/** The operators and functions of the model language. */
public enum Op {
  NEG("-", 1),
  ADD("+", 2),
  SUB("-", 2),
  MUL("*", 2),
  DIV("/", 2),
  POW("^", 2),
  LT("<", 2),
  GT(">", 2),
  LE("<=", 2),
  GE(">=", 2),
  EQ("==", 2),
  NE("!=", 2),
  MIN("min", 2),
  MAX("max", 2),
  EXP("exp", 1),
  LOG("log", 1),
  LOG10("log10", 1),
  SQRT("sqrt", 1),
  CBRT("cbrt", 1),
  ABS("abs", 1),
  SIGN("sign", 1),
  SIN("sin", 1),
  COS("cos", 1),
  TAN("tan", 1),
  ASIN("asin", 1),
  ACOS("acos", 1),
  ATAN("atan", 1),
  SINH("sinh", 1),
  COSH("cosh", 1),
  TANH("tanh", 1),
  ASINH("asinh", 1),
  ACOSH("acosh", 1),
  ATANH("atanh", 1),
  ERF("erf", 1),
  ERFC("erfc", 1),
  /** The standard normal distribution function. */
  NORMCDF("normcdf", 1),
  /** The standard normal density. */
  NORMPDF("normpdf", 1),
  /** A product that is zero whenever its left factor is, even if the right one is not a number. */
  GATE("*", 2);

  private final String symbol;
  private final int arity;

  Op(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  /** The function of this name, if the language has one. */
  public static Optional<Op> function(String name) {
    String canonical = name.equals("ln") ? "log" : name;
    for (Op op : values()) {
      if (op.symbol.equals(canonical) && op.isFunction()) {
        return Optional.of(op);
      }
    }
    return Optional.empty();
  }

  /** The operator's sign or the function's name. */
  public String symbol() {
    return symbol;
  }

  /** Whether its value or its slope jumps somewhere. */
  public boolean hasKink() {
    return switch (this) {
      case MIN, MAX, ABS, SIGN, LT, GT, LE, GE, EQ, NE -> true;
      default -> false;
    };
  }

  /** How tightly it binds, from 0 for {@code ==} to 6 for a function. */
  public int precedence() {
    return switch (this) {
      case EQ, NE -> 0;
      case LT, GT, LE, GE -> 1;
      case ADD, SUB -> 2;
      case MUL, DIV, GATE -> 3;
      case NEG -> 4;
      case POW -> 5;
      default -> 6;
    };
  }

  public int arity() {
    return arity;
  }

  /** Whether it is written as {@code name(arguments)}. */
  public boolean isFunction() {
    return Character.isLetter(symbol.charAt(0));
  }

  /** The value at the given operands; a unary operator ignores {@code b}. */
  public double apply(double a, double b) {
    return switch (this) {
      case NEG -> -a;
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case POW -> Math.pow(a, b);
      case LT -> a < b ? 1 : 0;
      case GT -> a > b ? 1 : 0;
      case LE -> a <= b ? 1 : 0;
      case GE -> a >= b ? 1 : 0;
      case EQ -> a == b ? 1 : 0;
      case NE -> a != b ? 1 : 0;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case LOG10 -> Math.log10(a);
      case SQRT -> Math.sqrt(a);
      case CBRT -> Math.cbrt(a);
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ASINH -> FastMath.asinh(a);
      case ACOSH -> FastMath.acosh(a);
      case ATANH -> FastMath.atanh(a);
      case ERF -> Double.isNaN(a) ? a : Erf.erf(a);
      case ERFC -> Double.isNaN(a) ? a : Erf.erfc(a);
      case NORMCDF -> 0.5 * ERFC.apply(-a / Math.sqrt(2), 0);
      case NORMPDF -> Math.exp(-0.5 * a * a) / Math.sqrt(2 * Math.PI);
      case GATE -> a == 0 ? 0 : a * b;
    };
  }
}
