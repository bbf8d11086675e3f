package org.dgep.model;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * An immutable expression, as its author wrote it. Subexpressions may be shared, and chains may be
 * deep, so walk one with {@link #fold} and compare two through a {@link Graph}.
 */
public sealed interface Expr {

  /** A number. */
  record Constant(double value) implements Expr {}

  /** A variable or parameter, {@code shift} periods ahead. */
  record Ref(String name, int shift, SourcePosition position) implements Expr {
    /** The same, so many periods later. */
    public Ref shifted(int periods) {
      return new Ref(name, shift + periods, position);
    }

    /** As it is written: {@code k(-1)}. */
    public static String spell(String name, int shift) {
      return shift == 0 ? name : name + (shift > 0 ? "(+" : "(") + shift + ")";
    }
  }

  /** A variable's value in the steady state, which is constant during a dynamic solve. */
  record SteadyRef(String name, SourcePosition position) implements Expr {}

  /** An operator or function of one operand. */
  record Unary(Op op, Expr operand, SourcePosition position) implements Expr {}

  /** An operator or function of two operands. */
  record Binary(Op op, Expr left, Expr right, SourcePosition position) implements Expr {}

  /** Computes a result for a node from the results for its operands. */
  @FunctionalInterface
  interface Folder<T> {
    T combine(Expr node, List<T> operands);
  }

  static Expr of(double value) {
    return new Constant(value);
  }

  static Expr ref(String name) {
    return ref(name, 0);
  }

  static Expr ref(String name, int shift) {
    return new Ref(name, shift, SourcePosition.NONE);
  }

  /** A balanced sum; zero if there are no terms. */
  static Expr sum(List<Expr> terms) {
    int n = terms.size();
    if (n <= 1) {
      return n == 0 ? of(0) : terms.get(0);
    }
    return sum(terms.subList(0, n / 2)).plus(sum(terms.subList(n / 2, n)));
  }

  /** {@code on} where the 0/1 flag is 1, else {@code off}; the other may be undefined. */
  static Expr select(Expr flag, Expr on, Expr off) {
    return flag.apply(Op.GATE, on).plus(of(1).minus(flag).apply(Op.GATE, off));
  }

  default Expr apply(Op op) {
    return new Unary(op, this, SourcePosition.NONE);
  }

  default Expr apply(Op op, Expr right) {
    return new Binary(op, this, right, SourcePosition.NONE);
  }

  default Expr plus(Expr right) {
    return apply(Op.ADD, right);
  }

  default Expr minus(Expr right) {
    return apply(Op.SUB, right);
  }

  default Expr times(Expr right) {
    return apply(Op.MUL, right);
  }

  default Expr over(Expr right) {
    return apply(Op.DIV, right);
  }

  default Expr pow(Expr right) {
    return apply(Op.POW, right);
  }

  default List<Expr> operands() {
    if (this instanceof Binary binary) {
      return List.of(binary.left(), binary.right());
    }
    return this instanceof Unary unary ? List.of(unary.operand()) : List.of();
  }

  /** The same operation on other operands; a leaf stays as it is. */
  default Expr withOperands(List<Expr> operands) {
    if (this instanceof Binary binary) {
      return new Binary(binary.op(), operands.get(0), operands.get(1), binary.position());
    }
    return this instanceof Unary unary
        ? new Unary(unary.op(), operands.get(0), unary.position())
        : this;
  }

  /** Visits each distinct node once, operands first, without recursion. */
  default <T> T fold(Folder<T> folder) {
    return new Folding<>(folder).apply(this);
  }

  /** The value, given the value of each reference. */
  default double evaluate(ToDoubleFunction<Expr> references) {
    return new ExprValue(references).valueOf(this, 0);
  }

  /** This expression with each leaf (constant or reference) replaced. */
  default Expr mapLeaves(UnaryOperator<Expr> replacement) {
    return Folding.ofLeaves(replacement).apply(this);
  }
}
