package org.dgep.cge;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.dgep.model.Expr;
import org.dgep.scenario.Results;

/** A verified equilibrium. */
public final class Allocation {
  private final Map<String, Double> values;
  private final Results.Effort effort;
  private final double walrasGap;
  private final Supplier<Optional<String>> nonUniqueness;

  Allocation(
      Map<String, Double> values,
      Results.Effort effort,
      double walrasGap,
      Supplier<Optional<String>> nonUniqueness) {
    this.nonUniqueness = nonUniqueness;
    this.values = values;
    this.effort = effort;
    this.walrasGap = walrasGap;
  }

  /** The value of a price, a level, an income, a quantity, or any expression of them. */
  public double value(Expr expr) {
    return expr.evaluate(leaf -> Economy.valueOf(leaf, values));
  }

  /** The imbalance in the numeraire's market, over that market's size. */
  public double walrasGap() {
    return walrasGap;
  }

  /**
   * What is not determined, if other equilibria lie right beside this one. Each call checks anew.
   */
  public Optional<String> nonUniqueness() {
    return nonUniqueness.get();
  }

  /** What the solver did. Its type is not part of the supported API. */
  public Results.Effort effort() {
    return effort;
  }
}
