package org.dgep.stacking.choose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dgep.stacking.util.Vectors;

/**
 * One step from a point: the best move of a quadratic model within a box, where the limits'
 * tangents may all be exceeded by one amount, at a price.
 */
final class Step {
  final double[] move;

  /** By how much the limits' tangents are still exceeded. */
  final double excess;

  /** 1 for the objective, and then each limit's multiplier. */
  final double[] weights;

  /** Those of the rules. */
  final double[] multipliers;

  /**
   * @param values the objective's and the limits', as are the gradients
   * @param rules on the point itself, which meets them
   */
  Step(
      double[] x,
      double[] values,
      double[][] gradients,
      double[][] hessian,
      List<ChoiceProblem.Rule> rules,
      double radius,
      double price) {
    int n = x.length;
    List<ChoiceProblem.Rule> all = new ArrayList<>();
    rules.forEach(
        rule ->
            all.add(
                new ChoiceProblem.Rule(
                    with(rule.slopes(), 0), -rule.excess(x), rule.isEquality())));
    all.add(new ChoiceProblem.Rule(with(new double[n], -1), 0, false));
    int first = all.size() - 1;
    for (int i = 1; i < values.length; i++) {
      all.add(new ChoiceProblem.Rule(with(gradients[i], -1), -values[i], false));
    }
    for (int j = 0; j < 2 * n; j++) {
      all.add(new ChoiceProblem.Rule(unit(n + 1, j / 2, j % 2 == 0 ? 1 : -1), radius, false));
    }
    double[][] wider = new double[n + 1][];
    Arrays.setAll(wider, i -> with(i < n ? hessian[i] : new double[n], 0));
    QuadraticProgram solved =
        new QuadraticProgram(
            wider, with(gradients[0], price), all, with(new double[n], violation(values)));
    move = Arrays.copyOf(solved.z, n);
    excess = Math.max(0, solved.z[n]);
    multipliers = Arrays.copyOf(solved.multipliers, rules.size());
    weights = Arrays.copyOfRange(solved.multipliers, first, first + values.length);
    weights[0] = 1;
  }

  /** The largest limit, or zero. */
  static double violation(double[] values) {
    return Arrays.stream(values).skip(1).reduce(0, Math::max);
  }

  static double[] unit(int size, int place, double value) {
    double[] unit = new double[size];
    unit[place] = value;
    return unit;
  }

  double length() {
    return Vectors.maxAbs(move);
  }

  private static double[] with(double[] vector, double last) {
    double[] longer = Arrays.copyOf(vector, vector.length + 1);
    longer[vector.length] = last;
    return longer;
  }
}
