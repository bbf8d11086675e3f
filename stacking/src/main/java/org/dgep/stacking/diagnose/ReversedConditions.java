package org.dgep.stacking.diagnose;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.stacking.linear.StackedLu;
import org.dgep.stacking.nonlinear.Deformation;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.CompiledModel.Pair;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;

/**
 * Finds complementarity conditions whose residual falls as their own variable rises, which usually
 * means swapped sides. Where the variable is not in the equation, as with a targeting rule at the
 * zero bound, it acts through the rest of the model.
 */
final class ReversedConditions {
  /** Each costs a substitution over the whole horizon. */
  private static final int MAX_INDIRECT = 50;

  private static final double NEGLIGIBLE = 1e-7;

  private ReversedConditions() {}

  /**
   * At the last point evaluated. The indirect test can mislead, so a solution that never reaches a
   * bound, and holds with either sign, is spared it.
   */
  static List<String> of(Sizes sizes, boolean isSolution) {
    StackedSystem system = sizes.system;
    CompiledModel model = system.model;
    List<String> warnings = new ArrayList<>();
    List<Pair> indirect = new ArrayList<>();
    int t = system.periods / 2;
    for (Pair pair : model.pairs) {
      double slope = system.jacobian().values[t * model.pattern.entries() + pair.entry()];
      if (slope < 0) {
        warnings.add(describe(model, pair));
      } else if (slope == 0
          && model.layout.isDynamic
          && indirect.size() < MAX_INDIRECT
          && (!isSolution || reachesBound(sizes, pair))) {
        indirect.add(pair);
      }
    }
    StackedLu lu = new StackedLu();
    if (!indirect.isEmpty()
        && lu.factorExactly(Reformulation.jacobianOf(sizes, Deformation.NONE))) {
      indirect.stream()
          .filter(pair -> fallsIndirectly(sizes, lu, pair, t))
          .forEach(pair -> warnings.add(describe(model, pair)));
    }
    return warnings;
  }

  private static boolean reachesBound(Sizes sizes, Pair pair) {
    StackedSystem system = sizes.system;
    double near = NEGLIGIBLE * sizes.typical[pair.unknown()];
    return IntStream.range(0, system.periods)
        .anyMatch(
            t ->
                system.unknown(t, pair.unknown()) <= system.lower(t, pair) + near
                    || system.unknown(t, pair.unknown()) >= system.upper(t, pair) - near);
  }

  /** Disturbs the condition in one period, and sees which way its residual and variable move. */
  private static boolean fallsIndirectly(Sizes sizes, StackedLu lu, Pair pair, int t) {
    StackedSystem system = sizes.system;
    int row = t * system.n + pair.row();
    double[] response = new double[system.size()];
    response[row] = 1 / sizes.weights[row];
    lu.solve(response);
    double[] residuals = new double[system.size()];
    system.jacobian().multiply(response, residuals);
    double ofResidual = residuals[row] * sizes.weights[row];
    double ofVariable = response[t * system.n + pair.unknown()] / sizes.typical[pair.unknown()];
    return ofResidual * ofVariable < -NEGLIGIBLE;
  }

  private static String describe(CompiledModel model, Pair pair) {
    return "The sign of the complementarity condition "
        + model.equation(pair.row()).describe()
        + " looks reversed: left minus right falls as "
        + model.layout.nameOf(pair.unknown())
        + " rises. It must be positive at a lower bound and negative at an upper one. Try swapping its sides.";
  }
}
