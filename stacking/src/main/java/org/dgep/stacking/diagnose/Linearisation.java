package org.dgep.stacking.diagnose;

import java.util.Map;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.Equilibration;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.nonlinear.Deformation;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;

/**
 * A model's derivatives at constant values, as dense blocks for one period: {@code lag x(-1) +
 * current x + lead x(+1)}. Longer leads and lags appear as extra variables.
 */
public final class Linearisation {
  public final double[][] lag;
  public final double[][] current;
  public final double[][] lead;

  /** The variables that have a lag, and those that have a lead. */
  public final int[] lagged;

  public final int[] led;

  public Linearisation(CompiledModel model, Map<String, Double> values) {
    Paths paths = model.newPaths(3);
    paths.fill(values);
    StackedSystem system = new StackedSystem(model, 3);
    system.evaluate(system.load(paths));
    StackedMatrix jacobian = Reformulation.jacobianOf(new Sizes(system), Deformation.NONE);
    double[] scales = new Equilibration(jacobian).entries;
    BlockPattern pattern = model.pattern;
    double[][][] blocks = new double[3][pattern.size][pattern.size];
    for (int i = 0; i < pattern.size; i++) {
      for (int k = pattern.rowStart[i]; k < pattern.rowStart[i + 1]; k++) {
        blocks[pattern.shift(k) + 1][i][pattern.unknown(k)] =
            jacobian.values[pattern.entries() + k] * scales[k];
      }
    }
    lag = blocks[0];
    current = blocks[1];
    lead = blocks[2];
    lagged = variablesAt(pattern, -1);
    led = variablesAt(pattern, 1);
  }

  /** The number of lags plus the number of leads, which is the number of roots. */
  public static int order(CompiledModel model) {
    return variablesAt(model.pattern, -1).length + variablesAt(model.pattern, 1).length;
  }

  private static int[] variablesAt(BlockPattern pattern, int shift) {
    return IntStream.range(0, pattern.entries())
        .filter(k -> pattern.shift(k) == shift)
        .map(pattern::unknown)
        .distinct()
        .sorted()
        .toArray();
  }
}
