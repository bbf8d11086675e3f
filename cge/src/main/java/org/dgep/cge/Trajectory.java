package org.dgep.cge;

import org.dgep.model.Expr;
import org.dgep.scenario.Results;
import org.dgep.stacking.system.Paths;

/** A verified equilibrium over time. */
public final class Trajectory {
  private final Paths paths;
  private final Results.Effort effort;
  private final double walrasGap;

  Trajectory(Paths paths, Results.Effort effort, double walrasGap) {
    this.paths = paths;
    this.effort = effort;
    this.walrasGap = walrasGap;
  }

  /** Each year's value of a price, a level, a stock, a quantity, or any expression of them. */
  public double[] values(Expr expr) {
    return paths.evaluate(expr);
  }

  /** The largest imbalance in the dropped market in any year, over that market's size. */
  public double walrasGap() {
    return walrasGap;
  }

  /** What the solver did. Its type is not part of the supported API. */
  public Results.Effort effort() {
    return effort;
  }
}
