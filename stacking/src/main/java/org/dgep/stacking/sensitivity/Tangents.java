package org.dgep.stacking.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.dgep.model.Bounds;
import org.dgep.model.Derivatives;
import org.dgep.model.Expr;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.diagnose.Uniqueness;
import org.dgep.stacking.linear.ExactSolver;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.Equilibration;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.CompiledModel.Pair;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;

/**
 * The derivatives of one solution, by the implicit function theorem. With {@code f(x, p) = 0}, a
 * change {@code dp} in what is given moves the solution by {@code dx = -J⁻¹ (∂f/∂p) dp}. The
 * Jacobian is factorised once. A variable whose bound binds stays on it. Not thread-safe.
 */
public final class Tangents {
  /** A smaller residual at a bound is rounding, and the equation still holds. */
  private static final double SLACK = 1e-9;

  /** The slopes by all that can be given, which are built once for a model. */
  private record ByGiven(Slopes slopes) {}

  private final CompiledModel model;
  private final Paths solution;
  private final StackedSystem system;
  private final StackedMatrix jacobian;
  private final ExactSolver solver;
  private final Slopes slopes;
  private final double[][] values;

  /** The bound that holds the unknown of each row, where one does. */
  private final Map<Integer, Expr> held = new HashMap<>();

  /** By all parameters, exogenous paths and boundary values. */
  public Tangents(CompiledModel model, Paths solution) {
    this(
        model,
        solution,
        model
            .pattern
            .derived(
                ByGiven.class, () -> new ByGiven(slopes(model, leaf -> mayBeGiven(model, leaf))))
            .slopes());
  }

  /** Quicker, for changes in nothing but what {@link #slopes} was told. */
  public Tangents(CompiledModel model, Paths solution, Slopes slopes) {
    this.model = model;
    this.solution = solution;
    this.slopes = slopes;
    system = new StackedSystem(model, solution.periods());
    system.evaluate(system.load(solution));
    Sizes sizes = new Sizes(system);
    sizes.measure();
    jacobian = system.jacobian();
    System.arraycopy(sizes.typical, 0, jacobian.magnitudes, 0, system.n);
    model.pairs.forEach(pair -> holdBounds(pair, sizes));
    solver = new ExactSolver(system.size());
    if (!solver.factor(jacobian)) {
      throw singular();
    }
    values = slopes.at(solution);
  }

  /** The slopes of a model's residuals by the accepted references. */
  public static Slopes slopes(CompiledModel model, Predicate<Expr> isChanged) {
    return new Slopes(
        model.model().equations().stream()
            .map(equation -> equation.left().minus(equation.right()))
            .toList(),
        isChanged);
  }

  /** The change in all paths, from the change in the given ones. The argument is not altered. */
  public Paths of(Paths change) {
    return of(List.of(change)).get(0);
  }

  /** The same for many changes, with the one factorisation. */
  public List<Paths> of(List<Paths> changes) {
    List<double[]> moves =
        solver.solve(changes.stream().map(this::rightSide).toList()).orElseThrow(this::singular);
    List<Paths> tangents = new ArrayList<>();
    for (int k = 0; k < moves.size(); k++) {
      tangents.add(changes.get(k).copy());
      system.store(moves.get(k), tangents.get(k));
    }
    return tangents;
  }

  /**
   * Solves with the transposed Jacobian: how a function of the paths responds to a unit added to
   * the right side of each equation, by equation and period from 0.
   *
   * @param gradient the function's derivatives by the endogenous paths
   */
  public double[][] adjoint(Paths gradient) {
    int declared = model.model().endogenous().size();
    double[] b = new double[system.size()];
    for (int row = 0; row < b.length; row++) {
      b[row] =
          row % system.n < declared
              ? gradient.series[row % system.n][model.layout.maxLag + row / system.n]
              : 0;
    }
    StackedMatrix transpose = jacobian.transpose();
    System.arraycopy(new Equilibration(jacobian).rows, 0, transpose.magnitudes, 0, system.n);
    ExactSolver transposed = new ExactSolver(b.length);
    double[] y =
        (transposed.factor(transpose) ? transposed.solve(b) : Optional.<double[]>empty())
            .orElseThrow(this::singular);
    held.keySet().forEach(row -> y[row] = 0);
    double[][] multipliers = new double[declared][system.periods];
    for (int i = 0; i < declared; i++) {
      for (int t = 0; t < system.periods; t++) {
        multipliers[i][t] = y[t * system.n + i];
      }
    }
    return multipliers;
  }

  private static boolean mayBeGiven(CompiledModel model, Expr leaf) {
    return !(leaf instanceof Expr.Ref ref)
        || ref.shift() != 0
        || model.layout.unknown(ref.name()) < 0;
  }

  private void holdBounds(Pair pair, Sizes sizes) {
    Bounds bounds = model.equation(pair.row()).bounds().orElseThrow();
    BlockPattern pattern = model.pattern;
    for (int t = 0; t < system.periods; t++) {
      int row = t * system.n + pair.row();
      double x = system.unknown(t, pair.unknown());
      double residual = system.residuals[row] / sizes.ofEquation(t, pair.row());
      boolean isLow = x <= system.lower(t, pair);
      boolean isHigh = x >= system.upper(t, pair);
      if ((isLow && isHigh) || (isLow && residual > SLACK) || (isHigh && residual < -SLACK)) {
        int base = t * pattern.entries();
        Arrays.fill(
            jacobian.values,
            base + pattern.rowStart[pair.row()],
            base + pattern.rowStart[pair.row() + 1],
            0);
        // On the scale of the equation that it replaces.
        jacobian.values[base + pair.entry()] =
            1 / (sizes.weights[row] * sizes.typical[pair.unknown()]);
        held.put(row, isLow ? bounds.lower() : bounds.upper());
      }
    }
  }

  private double[] rightSide(Paths change) {
    double[] b = new double[system.size()];
    double[][] moves =
        slopes.leaves.stream().map(leaf -> givenMove(leaf, change)).toArray(double[][]::new);
    for (int k = 0; k < slopes.entries.size(); k++) {
      Slopes.Entry entry = slopes.entries.get(k);
      double[] move = moves[entry.leaf()];
      for (int t = 0; t < move.length; t++) {
        // A slope may be undefined where nothing moves.
        b[t * system.n + entry.function()] -= move[t] == 0 ? 0 : values[t][k] * move[t];
      }
    }
    held.forEach((row, bound) -> b[row] = boundMove(row, bound, change));
    return b;
  }

  private double boundMove(int row, Expr bound, Paths change) {
    int t = row / system.n;
    double move =
        bound instanceof Expr.Constant
            ? 0
            : bound instanceof Expr.Ref
                ? change.reader(bound).applyAsDouble(t + 1)
                : Derivatives.along(
                    bound,
                    leaf -> solution.reader(leaf).applyAsDouble(t + 1),
                    leaf -> change.reader(leaf).applyAsDouble(t + 1));
    int first = t * model.pattern.entries();
    return move == 0
        ? 0
        : move
            * Arrays.stream(
                    jacobian.values,
                    first + model.pattern.rowStart[row % system.n],
                    first + model.pattern.rowStart[row % system.n + 1])
                .sum();
  }

  /** A reference's change in each period where it is given; nothing if there is none. */
  private double[] givenMove(Expr leaf, Paths change) {
    IntToDoubleFunction path = change.reader(leaf);
    boolean isUnknown = leaf instanceof Expr.Ref ref && model.layout.unknown(ref.name()) >= 0;
    int shift = leaf instanceof Expr.Ref ref ? ref.shift() : 0;
    double[] move = {};
    for (int t = 1; t <= system.periods; t++) {
      double value =
          isUnknown && t + shift >= 1 && t + shift <= system.periods ? 0 : path.applyAsDouble(t);
      if (value != 0) {
        move = move.length == 0 ? new double[system.periods] : move;
        move[t - 1] = value;
      }
    }
    return move;
  }

  private NoSolutionException singular() {
    return new NoSolutionException(
        "The solution has no derivative here: it is not locally unique, or a slope is infinite. "
            + Uniqueness.lacking(model, solution).map(Uniqueness::describe).orElse(""));
  }
}
