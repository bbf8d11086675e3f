package org.dgep.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Exact derivatives as expressions, which can be put into equations and differentiated again. */
public final class Derivatives {
  /** The derivative by one reference. */
  public record Partial(Expr leaf, Expr derivative) {}

  private final Graph graph = new Graph();
  private final List<Expr> exprs = new ArrayList<>();

  private Derivatives() {}

  /** For each function, its derivatives by the accepted references that it has. */
  public static List<List<Partial>> of(List<Expr> functions, Predicate<Expr> isVariable) {
    return new Derivatives().gradients(functions, isVariable);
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

  private List<List<Partial>> gradients(List<Expr> functions, Predicate<Expr> isVariable) {
    int[] roots = functions.stream().mapToInt(graph::add).toArray();
    Differentiator differentiator =
        new Differentiator(graph, leaf -> isVariable.test(graph.leaf(leaf)), true);
    return Arrays.stream(roots)
        .mapToObj(
            root ->
                differentiator.gradient(root).stream()
                    .map(p -> new Partial(graph.leaf(p.leaf()), expr(p.derivative())))
                    .toList())
        .toList();
  }

  /** Operands are numbered below their users, so one pass in order needs no recursion. */
  private Expr expr(int wanted) {
    for (int node = exprs.size(); node <= wanted; node++) {
      if (!graph.isOperation(node)) {
        exprs.add(graph.isLeaf(node) ? graph.leaf(node) : Expr.of(graph.value(node)));
      } else if (graph.op(node).arity() == 1) {
        exprs.add(
            new Expr.Unary(graph.op(node), exprs.get(graph.left(node)), graph.position(node)));
      } else {
        exprs.add(
            new Expr.Binary(
                graph.op(node),
                exprs.get(graph.left(node)),
                exprs.get(graph.right(node)),
                graph.position(node)));
      }
    }
    return exprs.get(wanted);
  }
}
