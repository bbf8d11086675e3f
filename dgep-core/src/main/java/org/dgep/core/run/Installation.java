package org.dgep.core.run;

import java.util.List;
import java.util.Optional;
import org.dgep.core.text.ModelText;
import org.dgep.model.Equation;
import org.dgep.model.Expr;

/** Reads from the model's own text how spending adds to a stock, so that edits to it count. */
final class Installation {
  /** The step of the differences, as a share of the stock. */
  private static final double STEP = 1e-6;

  private Installation() {}

  /**
   * What one more unit of the flow adds to the stock, where the flow equals the variable {@code
   * amount}. Empty if no equation ties the stock to its last value and to the flow.
   */
  static Optional<Expr> slope(ModelText text, String stock, String flow, String amount) {
    for (Equation equation : text.all.equations()) {
      // A stock is written first on the left, and this spares a search of the long right sides.
      if (mentions(equation.left(), stock, 0) && isAccumulation(equation, stock, flow)) {
        return Optional.of(slope(equation, stock, flow, amount));
      }
    }
    return text.core().equations().stream()
        .filter(equation -> isAccumulation(equation, stock, flow))
        .findFirst()
        .map(equation -> slope(equation, stock, flow, amount));
  }

  private static Expr slope(Equation equation, String stock, String flow, String amount) {
    Expr step = Expr.of(STEP).times(Expr.ref(stock, -1));
    Expr residual = replace(equation.left().minus(equation.right()), flow, Expr.ref(amount));
    Expr moreFlow = replace(residual, amount, Expr.ref(amount).plus(step));
    Expr moreStock = replace(residual, stock, Expr.ref(stock).plus(step));
    return residual.minus(moreFlow).over(moreStock.minus(residual));
  }

  private static boolean isAccumulation(Equation equation, String stock, String flow) {
    Expr residual = equation.left().minus(equation.right());
    return mentions(residual, stock, 0)
        && mentions(residual, stock, -1)
        && mentions(residual, flow, 0);
  }

  private static boolean mentions(Expr expr, String name, int shift) {
    return expr.fold(
        (Expr node, List<Boolean> operands) -> is(node, name, shift) || operands.contains(true));
  }

  private static Expr replace(Expr expr, String name, Expr value) {
    return expr.mapLeaves(leaf -> is(leaf, name, 0) ? value : leaf);
  }

  private static boolean is(Expr node, String name, int shift) {
    return node instanceof Expr.Ref ref && ref.name().equals(name) && ref.shift() == shift;
  }
}
