package org.dgep.model;

/**
 * Makes an equation a complementarity condition. Left minus right is zero while the variable lies
 * strictly between its bounds, may be positive at the lower one, and negative at the upper one. A
 * bound is an expression of parameters, an exogenous variable, or an infinite constant.
 */
public record Bounds(String variable, Expr lower, Expr upper) {
  public static Bounds nonNegative(String variable) {
    return new Bounds(variable, Expr.of(0), Expr.of(Double.POSITIVE_INFINITY));
  }
}
