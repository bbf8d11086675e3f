package org.dgep.stacking.diagnose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgep.model.Expr;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.system.Violations;
import org.dgep.stacking.util.Vectors;

/** Explains, in the modeller's terms, what is wrong with a problem at its guess. */
public final class Diagnosis {
  private static final int WORST = 5;

  /** Given values may have been rounded, so more counts as noise here than in a solution. */
  private static final double NOISE = 1e-6;

  /** A few roundings are then within the default tolerance. */
  private static final double ROUNDING_TO_SIZE = 5e10;

  private final CompiledModel model;
  private final Paths paths;
  private final StackedSystem system;
  private final Sizes sizes;
  private final double[] violations;

  public Diagnosis(CompiledModel model, Paths paths) {
    this.model = model;
    this.paths = paths;
    system = new StackedSystem(model, paths.periods());
    system.evaluate(system.load(paths));
    sizes = new Sizes(system);
    sizes.measure();
    violations = Violations.all(sizes);
    if (maxResidual() > SolverOptions.DEFAULT.tolerance()) {
      allowForRounding();
    }
    if (maxResidual() > Noise.GROSS) {
      excuseNoise();
    }
  }

  /** An equation among values that are zero up to rounding is as large as they could be. */
  private void allowForRounding() {
    double[] rounding = system.jacobian().multiplyAbsolute(sizes.inferredNoise());
    for (int row : Vectors.indices(rounding.length, row -> Double.isFinite(rounding[row]))) {
      double size = sizes.own.ofEquation(row / system.n, row % system.n);
      violations[row] *= size / Math.max(size, ROUNDING_TO_SIZE * rounding[row]);
    }
  }

  /** Only if removing the noise breaks nothing that held. */
  private void excuseNoise() {
    new Noise(sizes, NOISE).remove(paths, Noise.GROSS, true);
    double[] without = Violations.all(sizes);
    if (IntStream.range(0, without.length)
        .allMatch(row -> without[row] <= violations[row] + Noise.GROSS)) {
      for (int row : Vectors.indices(without.length, row -> violations[row] > Noise.GROSS)) {
        violations[row] = Math.min(violations[row], without[row]);
      }
    }
    system.evaluate(system.load(paths));
    sizes.measure();
  }

  /** The largest residual over its equation's largest term; not a number if one is undefined. */
  public double maxResidual() {
    return Vectors.max(violations);
  }

  /** The worst equations above the tolerance, each at its worst period, one to a line. */
  public String largestResiduals(double tolerance) {
    double maxResidual = maxResidual();
    List<Integer> worst = new ArrayList<>();
    for (int i = 0; i < model.model().equations().size(); i++) {
      int at = i;
      for (int row = i; row < violations.length; row += system.n) {
        at = Double.compare(violations[row], violations[at]) > 0 ? row : at;
      }
      if (!(violations[at] <= tolerance)) {
        worst.add(at);
      }
    }
    worst.sort(Comparator.comparingDouble((Integer row) -> violations[row]).reversed());
    // Those that are negligible beside the worst would only distract from it.
    worst.removeIf(row -> violations[row] < 1e-5 * maxResidual);
    StringBuilder lines = new StringBuilder();
    for (int row : worst.subList(0, Math.min(WORST, worst.size()))) {
      lines.append(String.format(Locale.ROOT, "\n  %7.1e  %s", violations[row], system.place(row)));
    }
    return lines.toString();
  }

  /**
   * Refuses a problem that is undefined or singular at its guess.
   *
   * @return warnings about what is merely suspect
   */
  public List<String> requireSound() {
    undefinedValue()
        .or(this::singularity)
        .ifPresent(
            fault -> {
              throw new NoSolutionException(fault);
            });
    return reversedConditions();
  }

  /** The first operation whose value or derivative is not a finite number, if there is one. */
  public Optional<String> undefinedValue() {
    for (int row = 0; row < violations.length; row++) {
      if (!Double.isFinite(system.residuals[row])) {
        return Optional.of(explain(row, model.residualNodes[row % system.n], ""));
      }
    }
    StackedMatrix jacobian = system.jacobian();
    BlockPattern pattern = model.pattern;
    for (int row = 0; row < violations.length; row++) {
      for (int k = pattern.rowStart[row % system.n];
          k < pattern.rowStart[row % system.n + 1];
          k++) {
        if (!Double.isFinite(jacobian.values[row / system.n * pattern.entries() + k])) {
          String variable =
              Expr.Ref.spell(model.layout.nameOf(pattern.unknown(k)), pattern.shift(k));
          return Optional.of(
              explain(
                  row,
                  model.derivativeNodes[k],
                  "the derivative with respect to " + variable + " of "));
        }
      }
    }
    return Optional.empty();
  }

  /** The equations that depend on each other, if the Jacobian is singular. */
  public Optional<String> singularity() {
    return Uniqueness.of(sizes).map(Uniqueness::dependentEquations);
  }

  /** The size of a variable, for judging a change in it, even if its values are zero or noise. */
  public double size(String variable) {
    int unknown = model.layout.unknown(variable);
    return sizes.own.largest[unknown] > NOISE * sizes.typical[unknown]
        ? sizes.own.largest[unknown]
        : sizes.typical[unknown];
  }

  /** Complementarity conditions that seem to have their sides the wrong way round. */
  public List<String> reversedConditions() {
    return ReversedConditions.of(sizes, false);
  }

  /** The same, if this point is a solution. */
  public List<String> reversedConditionsAtSolution() {
    return ReversedConditions.of(sizes, true);
  }

  private String explain(int row, int node, String part) {
    int period = row / system.n + 1;
    String when = paths.periodName(period);
    return "Not a number in "
        + part
        + model.equation(row % system.n).describe()
        + (when.isEmpty() ? "" : ", " + when)
        + ": "
        + new UndefinedValue(model, paths, period).explain(node);
  }
}
