package org.dgep.stacking.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.dgep.model.Derivatives;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.util.Vectors;

/**
 * Exact second derivatives of a model's equations, each weighted by a multiplier. For a function O
 * of the solution, with multipliers from {@link Tangents#adjoint}, the second derivative along two
 * tangents is O's own less this form. Thread-safe.
 */
public final class Curvature {
  /** No declared name has a space. */
  private static final String MULTIPLIER = "multiplier ";

  private final List<Expr> first = new ArrayList<>();
  private final Slopes second;

  /** For tangents in which only the accepted references change. */
  public Curvature(Model model, Predicate<Expr> isChanged) {
    List<Expr> terms = new ArrayList<>();
    for (Equation equation : model.equations()) {
      terms.add(
          Expr.ref(MULTIPLIER + terms.size())
              .apply(Op.GATE, equation.left().minus(equation.right())));
    }
    Predicate<Expr> varies = leaf -> !isMultiplier(leaf) && isChanged.test(leaf);
    List<Derivatives.Partial> gradient = Derivatives.of(List.of(Expr.sum(terms)), varies).get(0);
    gradient.forEach(partial -> first.add(partial.leaf()));
    second = new Slopes(gradient.stream().map(Derivatives.Partial::derivative).toList(), varies);
  }

  /** The form on every pair of the tangents. The multipliers are by equation, and period from 0. */
  public double[][] on(Paths point, double[][] multipliers, List<Paths> tangents) {
    int periods = point.periods();
    double[][] values =
        second.at(
            periods,
            leaf -> {
              if (!isMultiplier(leaf)) {
                return point.reader(leaf);
              }
              double[] path =
                  multipliers[
                      Integer.parseInt(((Expr.Ref) leaf).name().substring(MULTIPLIER.length()))];
              return t -> path[t - 1];
            });
    List<double[]> rows = tangents.stream().map(tangent -> gather(first, tangent)).toList();
    double[][] form = new double[tangents.size()][];
    for (int a = 0; a < form.length; a++) {
      double[] columns = gather(second.leaves, tangents.get(a));
      double[] product = new double[first.size() * periods];
      for (int k = 0; k < second.entries.size(); k++) {
        Slopes.Entry entry = second.entries.get(k);
        for (int t = 0; t < periods; t++) {
          double move = columns[entry.leaf() * periods + t];
          product[entry.function() * periods + t] += move == 0 ? 0 : values[t][k] * move;
        }
      }
      form[a] =
          rows.stream().mapToDouble(row -> Vectors.dot(row, product, 0, row.length)).toArray();
    }
    return form;
  }

  private static double[] gather(List<Expr> leaves, Paths tangent) {
    int periods = tangent.periods();
    double[] all = new double[leaves.size() * periods];
    for (int k = 0; k < leaves.size(); k++) {
      IntToDoubleFunction path =
          isMultiplier(leaves.get(k)) ? t -> 0 : tangent.reader(leaves.get(k));
      for (int t = 0; t < periods; t++) {
        all[k * periods + t] = path.applyAsDouble(t + 1);
      }
    }
    return all;
  }

  private static boolean isMultiplier(Expr leaf) {
    return leaf instanceof Expr.Ref ref && ref.name().startsWith(MULTIPLIER);
  }
}
