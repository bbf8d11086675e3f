package org.dgep.steadystate;

import java.util.Set;
import org.dgep.model.Expr;
import org.dgep.model.Model;

/** A balanced growth path is the steady state of a model in units of its own growth. */
public final class BalancedGrowth {
  private BalancedGrowth() {}

  /** The model with the trending variables measured against a trend that grows by the factor. */
  public static Model detrend(Model model, Set<String> trending, Expr growthFactor) {
    return model.mapLeaves(
        leaf ->
            leaf instanceof Expr.Ref ref && ref.shift() != 0 && trending.contains(ref.name())
                ? leaf.times(growthFactor.pow(Expr.of(ref.shift())))
                : leaf);
  }
}
