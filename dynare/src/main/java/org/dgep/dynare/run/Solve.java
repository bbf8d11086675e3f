package org.dgep.dynare.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.dgep.dynare.planner.Plan;
import org.dgep.scenario.Results;
import org.dgep.stacking.sensitivity.Tangents;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/**
 * A finished solve.
 *
 * @param baseline the state that held before it
 * @param tangent the change in the paths, or in the plan's point, for a change in the given values
 * @param again solves the same model for other given values, from their guess
 */
public record Solve(
    Paths paths,
    Map<String, Double> baseline,
    Results.Effort effort,
    Optional<Plan> plan,
    UnaryOperator<Paths> tangent,
    Function<Paths, Solve> again) {
  static Results.Effort effort(Solution solution) {
    return new Results.Effort(
        solution.unknowns(), solution.iterations(), solution.maxResidual(), solution.seconds());
  }

  /** The factorisation waits until a tangent is asked for. */
  static UnaryOperator<Paths> tangents(CompiledModel model, Paths solution) {
    List<Tangents> made = new ArrayList<>();
    return change -> {
      if (made.isEmpty()) {
        made.add(new Tangents(model, solution));
      }
      Paths own = solution.zero();
      own.take(change);
      return made.get(0).of(own);
    };
  }
}
