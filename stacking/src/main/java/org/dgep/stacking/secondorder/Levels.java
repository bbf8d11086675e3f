package org.dgep.stacking.secondorder;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.model.Op;
import org.dgep.stacking.kernel.Lanes;
import org.dgep.stacking.system.Paths;

/** Some functions' values by period, and how far rounding may have moved them. Thread-safe. */
final class Levels {
  private static final double ULP = Math.ulp(1.0);

  /** How many times its rounding an operand is moved, to see what that does. */
  private static final double LEVER = 1e6;

  /** Periods before the first and after the last that are evaluated too. */
  final int margin;

  private final Graph graph = new Graph();
  private final int[] roots;

  Levels(List<Expr> functions, int margin) {
    this.margin = margin;
    roots = functions.stream().mapToInt(graph::add).toArray();
  }

  double[][] at(Paths paths) {
    return ofRoots(nodes(paths));
  }

  double[][] rounding(Paths paths) {
    double[][] values = nodes(paths);
    double[][] errors = new double[values.length][];
    for (int node = 0; node < values.length; node++) {
      errors[node] = Arrays.stream(values[node]).map(value -> ULP * Math.abs(value)).toArray();
      if (graph.isOperation(node)) {
        double[] a = values[graph.left(node)];
        double[] b = values[graph.right(node)];
        Op op = graph.op(node);
        addEffect(errors[node], values[node], apply(op, moved(a, errors[graph.left(node)]), b));
        if (op.arity() == 2) {
          addEffect(errors[node], values[node], apply(op, a, moved(b, errors[graph.right(node)])));
        }
        if (isStep(op)) {
          Arrays.fill(errors[node], 0);
        }
      } else if (graph.isConstant(node)) {
        Arrays.fill(errors[node], 0);
      }
    }
    return ofRoots(errors);
  }

  private static boolean isStep(Op op) {
    return switch (op) {
      case LT, GT, LE, GE, EQ, NE, SIGN -> true;
      default -> false;
    };
  }

  private static double[] moved(double[] values, double[] errors) {
    double[] moved = new double[values.length];
    Arrays.setAll(moved, t -> values[t] + LEVER * errors[t]);
    return moved;
  }

  private static void addEffect(double[] errors, double[] values, double[] moved) {
    for (int t = 0; t < errors.length; t++) {
      double effect = Math.abs(moved[t] - values[t]) / LEVER;
      errors[t] += Double.isFinite(effect) ? effect : 0;
    }
  }

  private double[][] nodes(Paths paths) {
    double[][] values = new double[graph.size()][];
    for (int node = 0; node < values.length; node++) {
      if (graph.isOperation(node)) {
        values[node] = apply(graph.op(node), values[graph.left(node)], values[graph.right(node)]);
        continue;
      }
      values[node] = new double[paths.periods() + 2 * margin];
      if (graph.isLeaf(node)) {
        IntToDoubleFunction path = paths.reader(graph.leaf(node));
        Arrays.setAll(values[node], t -> path.applyAsDouble(t + 1 - margin));
      } else {
        Arrays.fill(values[node], graph.value(node));
      }
    }
    return values;
  }

  private static double[] apply(Op op, double[] a, double[] b) {
    double[] values = new double[a.length];
    Lanes.apply(op, values, a, b, a.length);
    return values;
  }

  private double[][] ofRoots(double[][] nodes) {
    return Arrays.stream(roots).mapToObj(root -> nodes[root]).toArray(double[][]::new);
  }
}
