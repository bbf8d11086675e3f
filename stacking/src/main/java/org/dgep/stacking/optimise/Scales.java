package org.dgep.stacking.optimise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;

/**
 * The sizes in which an optimiser measures a point, so that no unit matters: of each unknown, of
 * each row, and of a period's objective.
 */
final class Scales {
  /** What an inferred size is when nothing tells it. */
  private static final double UNTOLD = 1e99;

  /** The conditions, whose last point {@link #measure} follows. */
  final StackedSystem system;

  final double[] unknowns;
  final double[] rows;
  double objective;

  private final int variables;
  private final int paired;
  private final double[] guessed;
  private double largestObjective;

  Scales(OptimalityConditions conditions, Paths guess) {
    system = new StackedSystem(conditions.compiled, guess.periods());
    system.evaluate(system.load(guess));
    variables = conditions.variables;
    paired = variables + conditions.restrictions.size();
    unknowns = new double[system.n];
    rows = new double[system.n];
    guessed = new double[variables];
    measureVariables();
    inferZeroes();
    System.arraycopy(unknowns, 0, guessed, 0, variables);
    measure();
  }

  void measure() {
    measureVariables();
    double[] terms = system.largestTerms();
    system.jacobian();
    double[] slopes = system.slopes();
    BlockPattern pattern = system.model.pattern;
    double[] moved = new double[system.n];
    for (int k = 0; k < slopes.length; k++) {
      if (pattern.unknown(k) < variables) {
        moved[pattern.rows[k]] =
            Math.max(moved[pattern.rows[k]], slopes[k] * unknowns[pattern.unknown(k)]);
      }
    }
    objective = Math.max(moved[paired], 1e-6 * largestObjective);
    for (int j = 0; j < variables && objective == 0; j++) {
      objective = moved[j] * unknowns[j];
    }
    objective = objective > 0 ? objective : 1;
    largestObjective = Math.max(largestObjective, objective);
    for (int j = 0; j < variables; j++) {
      rows[j] = objective / unknowns[j];
    }
    for (int i = variables; i < paired; i++) {
      double size = Math.max(Double.isFinite(terms[i]) ? terms[i] : 0, moved[i]);
      rows[i] = size > 0 ? size : 1;
      unknowns[i] = objective / rows[i];
    }
    rows[paired] = objective;
    unknowns[paired] = objective;
    for (int j = paired + 1; j < system.n; j++) {
      unknowns[j] = unknowns[system.model.layout.unknowns.get(j).variable()];
      rows[j] = unknowns[j];
    }
  }

  /** How many times its guess a variable has become. */
  double growth(int variable) {
    return unknowns[variable] / guessed[variable];
  }

  private void measureVariables() {
    for (int j = 0; j < variables; j++) {
      double largest = 1e-3 * guessed[j];
      for (int t = 0; t < system.periods; t++) {
        largest = Math.max(largest, Math.abs(system.unknown(t, j)));
      }
      unknowns[j] = largest;
    }
  }

  /**
   * A variable that is guessed at zero takes its size from its bounds, or else from the equations.
   */
  private void inferZeroes() {
    if (Arrays.stream(unknowns, 0, variables).allMatch(size -> size > 0)) {
      return;
    }
    Sizes sizes = new Sizes(system);
    sizes.measure();
    for (int j = 0; j < variables; j++) {
      CompiledModel.Pair pair = system.model.pairs.get(j);
      double fromBounds =
          IntStream.range(0, system.periods)
              .boxed()
              .flatMapToDouble(t -> DoubleStream.of(system.lower(t, pair), system.upper(t, pair)))
              .filter(Double::isFinite)
              .map(Math::abs)
              .max()
              .orElse(0);
      double inferred = sizes.typical[j] < UNTOLD ? sizes.typical[j] : 1;
      unknowns[j] =
          unknowns[j] > 0
              ? unknowns[j]
              : fromBounds > 0 ? Math.min(fromBounds, sizes.typical[j]) : inferred;
    }
  }
}
