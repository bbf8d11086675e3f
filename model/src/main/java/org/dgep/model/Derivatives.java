package org.dgep.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Exact derivatives as expressions, which can be put into equations and differentiated again. */
public final class Derivatives {
  /** The derivative by one reference. */
  public record Partial(Expr leaf, Expr derivative) {}

  private Derivatives() {}

  /** For each function, its derivatives by the accepted references that it has. */
  public static List<List<Partial>> of(List<Expr> functions, Predicate<Expr> isVariable) {
    Graph graph = new Graph();
    int[] roots = functions.stream().mapToInt(graph::add).toArray();
    Differentiator differentiator =
        new Differentiator(graph, leaf -> isVariable.test(graph.leaf(leaf)), true);
    List<List<Differentiator.Partial>> gradients =
        Arrays.stream(roots).mapToObj(differentiator::gradient).toList();
    Expr[] exprs = expressions(graph);
    return gradients.stream()
        .map(
            own ->
                own.stream().map(p -> new Partial(exprs[p.leaf()], exprs[p.derivative()])).toList())
        .toList();
  }

  /**
   * How a function changes when its references do.
   *
   * @param values each reference's value
   * @param changes each reference's rate of change
   */
  public static double along(
      Expr function, ToDoubleFunction<Expr> values, ToDoubleFunction<Expr> changes) {
    Graph graph = new Graph();
    int root = graph.add(function);
    List<Differentiator.Partial> partials =
        new Differentiator(graph, leaf -> changes.applyAsDouble(graph.leaf(leaf)) != 0)
            .gradient(root);
    double[] all = partials.isEmpty() ? new double[0] : graph.evaluate(values);
    return partials.stream()
        .mapToDouble(p -> all[p.derivative()] * changes.applyAsDouble(graph.leaf(p.leaf())))
        .sum();
  }

  /** Operands are numbered below their users, so one pass in order needs no recursion. */
  private static Expr[] expressions(Graph graph) {
    Expr[] exprs = new Expr[graph.size()];
    for (int node = 0; node < exprs.length; node++) {
      if (!graph.isOperation(node)) {
        exprs[node] = graph.isLeaf(node) ? graph.leaf(node) : Expr.of(graph.value(node));
        continue;
      }
      Op op = graph.op(node);
      Expr left = exprs[graph.left(node)];
      exprs[node] =
          op.arity() == 1
              ? new Expr.Unary(op, left, graph.position(node))
              : new Expr.Binary(op, left, exprs[graph.right(node)], graph.position(node));
    }
    return exprs;
  }
}
