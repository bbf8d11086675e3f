package org.dgep.stacking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.stacking.CompiledModel.Pair;

/** Explains, in the modeller's terms, what is wrong with a problem at its guess. */
public final class Diagnosis {
  private static final int WORST = 5;
  private static final int MAX_RANK_CHECK_SIZE = 50_000;

  private final CompiledModel model;
  private final Paths paths;
  private final StackedSystem system;
  private final double[] violations;

  public Diagnosis(CompiledModel model, Paths paths) {
    this.model = model;
    this.paths = paths;
    system = new StackedSystem(model, paths.periods());
    system.evaluate(system.load(paths));
    violations = system.violations();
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
      Equation equation = model.equation(row % system.n);
      String when = paths.periodName(row / system.n + 1);
      String line =
          String.format(
              Locale.ROOT,
              "\n  %7.1e  %s\"%s\"  %s",
              violations[row],
              when.isEmpty() ? "" : when + "  ",
              equation.name(),
              equation.position().fileAndLine());
      lines.append(line.stripTrailing());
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
    Reformulation equations = new Reformulation(system);
    equations.isRounded = true;
    equations.reweigh(new double[system.size()]);
    StackedMatrix jacobian = equations.jacobian();
    if (!Dependence.isSuspect(jacobian)) {
      return Optional.empty();
    }
    if (system.size() > MAX_RANK_CHECK_SIZE && system.periods > 3) {
      // The fault is in the equations, so the horizon's end shows it too.
      return new Diagnosis(model, paths.from(system.periods - 2)).singularity();
    }
    return Dependence.find(jacobian.flatten()).map(this::describeDependence);
  }

  /**
   * Conditions whose residual falls as their own variable rises, which usually means swapped sides.
   */
  public List<String> reversedConditions() {
    StackedMatrix jacobian = system.jacobian();
    List<String> warnings = new ArrayList<>();
    for (Pair pair : model.pairs) {
      if (jacobian.values[system.periods / 2 * model.pattern.entries() + pair.entry()] < 0) {
        warnings.add(
            "The sign of the complementarity condition "
                + model.equation(pair.row()).describe()
                + " looks reversed: left minus right falls as "
                + model.layout.nameOf(pair.unknown())
                + " rises. It must be positive at a lower bound and negative at an upper one. Try swapping its sides.");
      }
    }
    return warnings;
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

  private String describeDependence(int[] rows) {
    Map<Integer, Integer> firstPeriods = new TreeMap<>();
    for (int row : rows) {
      if (row % system.n < model.model().equations().size()) {
        firstPeriods.putIfAbsent(row % system.n, row / system.n + 1);
      }
    }
    List<String> lines = new ArrayList<>();
    firstPeriods.forEach(
        (i, period) ->
            lines.add((model.equation(i).describe() + "  " + paths.periodName(period)).strip()));
    return lines.size() == 1
        ? "The Jacobian is singular: this equation responds to no variable at these values:"
            + Wording.lines(lines)
        : "The Jacobian is singular: these equations are dependent, so one is redundant (as by Walras' law) or contradicts the others:"
            + Wording.lines(lines);
  }

  /**
   * A singularity at a solution, where it means that there are others. A short horizon is tried
   * first.
   */
  public static Optional<String> nonUniqueness(CompiledModel model, Paths solution) {
    return new Diagnosis(model, solution.from(Math.max(1, solution.periods() - 2)))
        .singularity()
        .flatMap(unused -> new Diagnosis(model, solution).singularity());
  }
}
