package org.dgep.stacking.optimise;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.dgep.model.Derivatives;
import org.dgep.model.Expr;
import org.dgep.model.Folding;
import org.dgep.model.Model;
import org.dgep.model.Op;
import org.dgep.model.Symbol;

/** The first-order conditions of a discounted sum over periods, in current value. */
public final class Lagrangian {
  /** A function of one period, and the weight that it has in that period's sum. */
  public record Term(Expr multiplier, Expr function) {}

  private Lagrangian() {}

  /**
   * For each endogenous variable, the sum's derivative by it. A term that has it k periods ahead
   * counts as it stood k periods earlier, over discount^k. One whose multiplier is zero is zero.
   */
  public static List<Expr> gradient(Model model, List<Term> terms, Expr discount) {
    Map<String, List<Expr>> parts = new LinkedHashMap<>();
    model.endogenous().forEach(symbol -> parts.put(symbol.name(), new ArrayList<>()));
    Set<String> parameters =
        model.parameters().stream().map(Symbol::name).collect(Collectors.toSet());
    Map<Integer, Folding<Expr>> earlier = new HashMap<>();
    List<List<Derivatives.Partial>> gradients =
        Derivatives.of(
            terms.stream().map(Term::function).toList(),
            leaf -> leaf instanceof Expr.Ref ref && parts.containsKey(ref.name()));
    for (int i = 0; i < terms.size(); i++) {
      for (Derivatives.Partial partial : gradients.get(i)) {
        Expr.Ref ref = (Expr.Ref) partial.leaf();
        Expr part =
            earlier
                .computeIfAbsent(ref.shift(), k -> shifting(-k, parameters))
                .apply(terms.get(i).multiplier().apply(Op.GATE, partial.derivative()));
        Objects.requireNonNull(parts.get(ref.name()))
            .add(ref.shift() == 0 ? part : discount.pow(Expr.of(-ref.shift())).times(part));
      }
    }
    return parts.values().stream().map(Expr::sum).toList();
  }

  /** Dates every variable so many periods later. */
  static Folding<Expr> shifting(int periods, Set<String> parameters) {
    return new Folding<>(
        (node, operands) ->
            node instanceof Expr.Ref ref && !parameters.contains(ref.name())
                ? new Expr.Ref(ref.name(), ref.shift() + periods, ref.position())
                : node.withOperands(operands));
  }
}
