package org.dgep.dynare.run;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.dgep.dynare.planner.Plan;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.stacking.sensitivity.Differentiable;
import org.dgep.stacking.sensitivity.SidedTangents;
import org.dgep.stacking.sensitivity.Tangent;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.jspecify.annotations.Nullable;

/**
 * A finished solve.
 *
 * @param baseline the state that held before it
 * @param slopes those of the paths, or of the plan's point
 * @param again solves the same model for other given values, from their guess
 */
public record Solve(
    Paths paths,
    Map<String, Double> baseline,
    Results.Effort effort,
    Optional<Plan> plan,
    Differentiable slopes,
    Function<Paths, Solve> again) {
  static Solve withoutDerivatives(
      Paths whole, Map<String, Double> baseline, Results.Effort effort, String obstacle) {
    InputException refusal =
        new InputException(
            "Derivatives need one solve of the model as it is written, and this file has "
                + obstacle
                + ".");
    return new Solve(
        whole,
        baseline,
        effort,
        Optional.empty(),
        change -> {
          throw refusal;
        },
        other -> {
          throw refusal;
        });
  }

  static Results.Effort effort(Solution solution) {
    return new Results.Effort(
        solution.unknowns(), solution.iterations(), solution.verdict(), solution.seconds());
  }

  /** The factorisation waits until a tangent is asked for. */
  static Differentiable tangents(CompiledModel model, Paths solution) {
    return new Differentiable() {
      private @Nullable SidedTangents made;

      @Override
      public Tangent tangent(Paths change) {
        Paths own = solution.zero();
        own.take(change);
        return made().tangent(own);
      }

      @Override
      public double[] distances() {
        return made().distances();
      }

      private SidedTangents made() {
        if (made == null) {
          made = new SidedTangents(model, solution);
        }
        return made;
      }
    };
  }
}
