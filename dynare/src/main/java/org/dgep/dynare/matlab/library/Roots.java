package org.dgep.dynare.matlab.library;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.Handle;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.stacking.linear.StackedLu;
import org.dgep.stacking.nonlinear.LevenbergMarquardt;
import org.dgep.stacking.nonlinear.Newton;

/** {@code fsolve} and {@code fzero}. Their options are ignored: each goes on to the last digits. */
public final class Roots {
  static final String NAMES = "any: fsolve fzero optimset optimoptions";

  /** Above this residual, {@code fsolve} reports that it has found no root. */
  private static final double FOUND = 1e-9;

  private static final int MOST_UNKNOWNS = 2000;
  private static final int MOST_WIDENINGS = 200;

  private Roots() {}

  static Value call(Call c) {
    if (c.name.startsWith("optim")) {
      return Struct.of(Map.of(), Struct.Kind.PARTIAL);
    }
    Handle function = c.function(0);
    UnaryOperator<Value> bound =
        x -> function.call(Stream.concat(Stream.of(x), c.from(3).stream()).toArray(Value[]::new));
    Matrix root =
        c.name.equals("fsolve")
            ? solve(bound, c.matrix(1), c.budget)
            : Matrix.of(zero(bound, c.matrix(1)));
    Value residuals = Double.isNaN(root.values[0]) ? root : bound.apply(root);
    boolean isFound = c.name.equals("fsolve") ? isRoot(residuals) : !Double.isNaN(root.scalar());
    return c.results(
        root, residuals, Matrix.of(isFound ? 1 : -2), Struct.of(Map.of(), Struct.Kind.PARTIAL));
  }

  public static boolean isRoot(Value residuals) {
    return Arrays.stream(residuals.matrix().values).allMatch(value -> Math.abs(value) <= FOUND);
  }

  /** The best point found: by Newton's method, or else by damped least squares from the start. */
  public static Matrix solve(UnaryOperator<Value> function, Matrix start, Budget budget) {
    if (function.apply(start).matrix().size() != start.size()
        || start.size() == 0
        || start.size() > MOST_UNKNOWNS) {
      throw new NotUnderstood(
          "a root is sought only for as many equations as unknowns, from 1 to 2,000");
    }
    BlackBox system = new BlackBox(start.size(), budget, x -> defined(function, shaped(x, start)));
    double[] x = start.values.clone();
    try (Newton newton = new Newton(new StackedLu())) {
      newton.improve(system, x, BlackBox.TOLERANCE);
      if (!(system.residualAt(x) <= FOUND)) {
        double[] other = start.values.clone();
        LevenbergMarquardt.improve(system, other, BlackBox.TOLERANCE);
        newton.improve(system, other, BlackBox.TOLERANCE);
        x = system.residualAt(x) <= system.residualAt(other) ? x : other;
      }
    }
    return shaped(x, start);
  }

  private static Matrix shaped(double[] x, Matrix like) {
    return Matrix.of(like.rows, like.columns, (i, j) -> x[j * like.rows + i]);
  }

  /** A trial point may leave the real numbers, and then counts as undefined. */
  private static double[] defined(UnaryOperator<Value> function, Matrix x) {
    try {
      double[] values = function.apply(x).matrix().values;
      return values.length == x.size() ? values : x.map(unused -> Double.NaN).values;
    } catch (NotUnderstood e) {
      return x.map(unused -> Double.NaN).values;
    }
  }

  /** Widens an interval around the start until the sign changes, and then halves it. */
  private static double zero(UnaryOperator<Value> function, Matrix start) {
    if (start.size() != 1 && start.size() != 2) {
      throw new NotUnderstood("fzero needs a point or an interval");
    }
    DoubleUnaryOperator f = x -> Math.signum(defined(function, Matrix.of(x))[0]);
    double a = start.values[0];
    double sign = Math.signum(function.apply(Matrix.of(a)).number());
    double b = start.values[start.size() - 1];
    double width = a == 0 ? 0.02 : Math.abs(a) / 50;
    for (int k = 0;
        k < MOST_WIDENINGS && start.size() == 1 && !(f.applyAsDouble(b) * sign <= 0);
        k++) {
      width *= k % 2 == 0 ? Math.sqrt(2) : 1;
      b = a + (k % 2 == 0 ? -width : width);
    }
    if (sign == 0 || !(f.applyAsDouble(b) * sign <= 0)) {
      if (sign != 0 && start.size() == 2) {
        throw NotUnderstood.error("the function has the same sign at both ends of the interval");
      }
      return sign == 0 ? a : Double.NaN;
    }
    for (double middle = a / 2 + b / 2;
        middle != a && middle != b && Double.isFinite(middle);
        middle = a / 2 + b / 2) {
      if (f.applyAsDouble(middle) == sign) {
        a = middle;
      } else {
        b = middle;
      }
    }
    return b;
  }
}
