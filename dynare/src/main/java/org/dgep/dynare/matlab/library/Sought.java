package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Value;

/** The user's function whose root or minimum is sought, and what the caller is told of that. */
final class Sought {
  /** How many values the function has. */
  final int count;

  final Budget budget;
  private final Call call;
  private final String goal;
  private final UnaryOperator<Value> function;
  private final Matrix guess;

  /** Fails if the function cannot be run at the guess. */
  Sought(Call call, String goal, int moreArguments, Matrix guess) {
    this(
        call,
        goal,
        call.functionWith(moreArguments),
        guess,
        call.functionWith(moreArguments).apply(guess).matrix().size());
  }

  private Sought(Call call, String goal, UnaryOperator<Value> function, Matrix guess, int count) {
    this.call = call;
    this.goal = goal;
    this.function = function;
    this.guess = guess;
    this.count = count;
    budget = call.budget;
  }

  /** The same function from another guess, one of whose unknowns cannot move. */
  Sought pinned(double[] from, int unknown, double value) {
    UnaryOperator<Value> held =
        x -> {
          double[] point = x.matrix().values.clone();
          point[unknown] = value;
          return function.apply(shaped(point));
        };
    return new Sought(call, goal, held, shaped(from), count);
  }

  void requireOneValue() {
    if (count != 1) {
      throw new NotUnderstood(call.name + " needs a function with one value, not " + count);
    }
  }

  double[] start() {
    return guess.values.clone();
  }

  /** A trial point may leave the real numbers or raise an error, and then counts as undefined. */
  double[] at(double... x) {
    double[] undefined = new double[count];
    Arrays.fill(undefined, Double.NaN);
    try {
      double[] values = call.site.trial(() -> function.apply(shaped(x))).matrix().values;
      return values.length == count ? values.clone() : undefined;
    } catch (NotUnderstood e) {
      return undefined;
    }
  }

  /** The point, the value there, the flag and the details. The last call is at that point. */
  Value results(double[] x, int flag) {
    boolean isPoint = !Double.isNaN(x[0]);
    Value there = isPoint ? function.apply(shaped(x)) : Matrix.of(Double.NaN);
    Value derivatives = call.site.unknown("the derivatives of " + call.name + " are not available");
    return call.results(
        point(x, flag > 0, call.wanted > 2 || !isPoint),
        there,
        Matrix.of(flag),
        Struct.of(Map.of(), Struct.Kind.PARTIAL),
        derivatives,
        derivatives);
  }

  /** A search that has failed gives its last point only to a caller that can tell. */
  Value point(double[] x, boolean isFound, boolean canTell) {
    String failure = call.name + " found no " + goal;
    if (!isFound && canTell) {
      call.site.warn(failure + ". The answer is wrong if the file uses that result all the same.");
    }
    return isFound || canTell
        ? shaped(x)
        : call.site.unknown(failure + ", and the line does not ask whether it did");
  }

  private Matrix shaped(double[] x) {
    return Matrix.of(guess.rows, guess.columns, (i, j) -> x[j * guess.rows + i]);
  }
}
