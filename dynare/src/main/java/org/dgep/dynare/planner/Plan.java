package org.dgep.dynare.planner;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dgep.model.Equation;
import org.dgep.scenario.OptimumSummary;
import org.dgep.stacking.secondorder.Verdict;
import org.dgep.stacking.system.Paths;

/**
 * What a solve adds if it is an optimum.
 *
 * @param point the solution, with whatever the expressions read
 * @param reports the file's own further columns; each one's left side is its value
 * @param marginals the same for each equation and constraint; none for Ramsey policy
 * @param notes what a reader must know of how the problem was posed
 * @param objectiveSlope the objective's change along a tangent of the point
 */
public record Plan(
    OptimumSummary summary,
    Paths point,
    List<Equation> reports,
    List<Equation> marginals,
    List<String> notes,
    ToDoubleFunction<Paths> objectiveSlope) {
  public static final String OBJECTIVE = "objective";

  static OptimumSummary summary(
      Verdict verdict, double objective, double residual, int iterations) {
    return new OptimumSummary(
        verdict.isMaximum(),
        residual,
        verdict.shape().word(),
        verdict.freeDirections(),
        iterations,
        List.of(new OptimumSummary.Row(OBJECTIVE, "Objective", objective, Double.NaN)));
  }
}
