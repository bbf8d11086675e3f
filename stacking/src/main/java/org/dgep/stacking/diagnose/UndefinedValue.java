package org.dgep.stacking.diagnose;

import java.util.ArrayList;
import java.util.List;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.model.Numbers;
import org.dgep.model.Op;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Layout;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Wording;

/** Traces an undefined result back to the operation that first produced it, in one period. */
final class UndefinedValue {
  private final Graph graph;
  private final double[] values;

  UndefinedValue(CompiledModel model, Paths paths, int period) {
    graph = model.graph;
    values =
        graph.evaluate(
            leaf ->
                leaf instanceof Expr.Ref ref && !model.layout.isParameter(ref.name())
                    ? variable(model.layout, paths, ref, period)
                    : paths.constant(leaf));
  }

  String explain(int undefined) {
    int node = undefined;
    while (graph.isOperation(node)
        && !(isFinite(graph.left(node)) && isFinite(graph.right(node)))) {
      node = isFinite(graph.left(node)) ? graph.right(node) : graph.left(node);
    }
    if (!graph.isOperation(node)) {
      return graph.isLeaf(node)
          ? name(node) + " has no finite value"
          : "a constant is " + values[node];
    }
    Op op = graph.op(node);
    String a = number(values[graph.left(node)]);
    String b = number(values[graph.right(node)]);
    String operation =
        op.isFunction()
            ? op.symbol() + "(" + (op.arity() == 1 ? a : a + ", " + b) + ")"
            : "(" + a + ")" + op.symbol() + "(" + b + ")";
    String where = graph.position(node).isKnown() ? " at " + graph.position(node) : "";
    List<String> inputs = inputs(node);
    return operation + where + (inputs.isEmpty() ? "" : ", with " + Wording.list(inputs));
  }

  private List<String> inputs(int root) {
    boolean[] used = new boolean[root + 1];
    used[root] = true;
    List<String> inputs = new ArrayList<>();
    for (int node = root; node >= 0; node--) {
      if (used[node] && graph.isOperation(node)) {
        used[graph.left(node)] = true;
        used[graph.right(node)] = true;
      } else if (used[node] && graph.isLeaf(node)) {
        inputs.add(0, name(node) + " = " + number(values[node]));
      }
    }
    return inputs;
  }

  private boolean isFinite(int node) {
    return Double.isFinite(values[node]);
  }

  private String name(int leaf) {
    return graph.leaf(leaf) instanceof Expr.Ref ref
        ? Expr.Ref.spell(ref.name(), ref.shift())
        : "STEADY_STATE(" + ((Expr.SteadyRef) graph.leaf(leaf)).name() + ")";
  }

  private static double variable(Layout layout, Paths paths, Expr.Ref ref, int period) {
    int unknown = layout.unknown(ref.name());
    return unknown < 0
        ? paths.get(ref.name(), period + ref.shift())
        : paths.get(
            layout.nameOf(unknown), period + ref.shift() + layout.unknowns.get(unknown).shift());
  }

  private static String number(double value) {
    return Numbers.brief(value);
  }
}
