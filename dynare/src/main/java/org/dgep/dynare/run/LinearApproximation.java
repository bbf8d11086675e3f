package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dgep.model.Differentiator;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.model.Model;

/**
 * A model's first-order expansion around its steady state, for the option {@code
 * linear_approximation}.
 */
final class LinearApproximation {
  private LinearApproximation() {}

  static Model of(Model model, RunState state) {
    Graph graph = new Graph();
    int[] residuals =
        model.equations().stream().mapToInt(e -> graph.add(e.left().minus(e.right()))).toArray();

    Differentiator differentiator =
        new Differentiator(
            graph,
            leaf -> graph.leaf(leaf) instanceof Expr.Ref ref && !state.isParameter(ref.name()));
    List<List<Differentiator.Partial>> gradients =
        Arrays.stream(residuals).mapToObj(differentiator::gradient).toList();
    double[] values = graph.evaluate(RunState.atRest(state.values));
    List<Equation> equations = new ArrayList<>();
    for (int i = 0; i < residuals.length; i++) {
      List<Expr> terms = new ArrayList<>();
      for (Differentiator.Partial partial : gradients.get(i)) {
        Expr deviation = graph.leaf(partial.leaf()).minus(Expr.of(values[partial.leaf()]));
        terms.add(Expr.of(values[partial.derivative()]).times(deviation));
      }
      equations.add(model.equations().get(i).withSides(Expr.sum(terms), Expr.of(0)));
    }
    return model.withEquations(equations);
  }
}
