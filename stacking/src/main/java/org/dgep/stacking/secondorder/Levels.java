package org.dgep.stacking.secondorder;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.model.Op;
import org.dgep.stacking.kernel.Lanes;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;

/** Some functions' values by period, and how far rounding may have moved them. Thread-safe. */
final class Levels {
  private static final double ULP = Math.ulp(1.0);

  /** How many times its rounding an operand is moved, to see what that does. */
  private static final double LEVER = 1e6;

  @SuppressWarnings("ArrayRecordComponent")
  record Rounded(double[][] values, double[][] errors) {}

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

  Rounded rounded(Paths paths) {
    double[][] values = nodes(paths);
    double[][] errors = new double[values.length][];
    for (int node = 0; node < values.length; node++) {
      double[] own = new double[values[node].length];
      errors[node] = own;
      if (graph.isConstant(node) || (graph.isOperation(node) && isStep(graph.op(node)))) {
        continue;
      }
      for (int t = 0; t < own.length; t++) {
        own[t] = ULP * Math.abs(values[node][t]);
      }
      if (graph.isOperation(node)) {
        int a = graph.left(node);
        int b = graph.right(node);
        Op op = graph.op(node);
        if (!graph.isConstant(a)) {
          addEffect(own, values[node], apply(op, moved(values[a], errors[a]), values[b]));
        }
        if (op.arity() == 2 && !graph.isConstant(b)) {
          addEffect(own, values[node], apply(op, values[a], moved(values[b], errors[b])));
        }
      }
    }
    return new Rounded(ofRoots(values), ofRoots(errors));
  }

  private static boolean isStep(Op op) {
    return switch (op) {
      case LT, GT, LE, GE, EQ, NE, SIGN -> true;
      default -> false;
    };
  }

  private static double[] moved(double[] values, double[] errors) {
    double[] moved = values.clone();
    Vectors.addMultiple(moved, LEVER, errors, 0);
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
