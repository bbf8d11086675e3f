package org.dgep.dynare.rows;

import java.util.List;
import java.util.Map;
import org.dgep.model.Expr;

/**
 * A row of {@code oo_.endo_simul}.
 *
 * @param values what it holds, in the model's own variables; several if these are equal by
 *     definition
 * @param isLagged whether a solve reads its first column, and {@code isLed} its last
 */
public record Row(String name, List<Expr> values, boolean isLagged, boolean isLed) {
  public Expr value() {
    return values.get(0);
  }

  /** What it holds where nothing moves. */
  public double atRest(Map<String, Double> state) {
    return value()
        .evaluate(
            leaf ->
                state.getOrDefault(
                    leaf instanceof Expr.Ref ref ? ref.name() : ((Expr.SteadyRef) leaf).name(),
                    Double.NaN));
  }
}
