package org.dgep.stacking.sensitivity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.dgep.model.Bounds;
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
 * Jacobian is factorised once. A variable whose bound binds stays on it. At a kink, use {@link
 * SidedTangents}. Not thread-safe.
 */
public final class Tangents {
  /** A smaller residual at a bound is rounding, and the equation still holds. */
  private static final double SLACK = 1e-9;

  /** A sum below this share of its terms is the linear solve's error. */
  private static final double CANCELLED = 1e-11;

  /** The slopes by all that can be given, which are built once for a model. */
  private record ByGiven(Slopes slopes) {}

  /** A bound that holds an unknown, with the slopes of the equation whose row it took. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Hold(int side, double[] slopes) {}

  /** A tangent, also as a vector, with what its change alone takes off each residual. */
  @SuppressWarnings("ArrayRecordComponent")
  record Move(Paths tangent, double[] unknowns, double[] pushes) {}

  final Paths solution;
  final StackedSystem system;
  final boolean isRegular;
  private final CompiledModel model;
  private final StackedMatrix jacobian;
  private final ExactSolver solver;
  private final Slopes slopes;
  private final double[][] values;
  private final Map<Integer, Pair> pairs = new HashMap<>();
  private final Map<Integer, Hold> held = new HashMap<>();

  /** By all parameters, exogenous paths and boundary values. */
  public Tangents(CompiledModel model, Paths solution) {
    this(model, solution, byGiven(model));
  }

  /** Quicker, for changes in nothing but what {@link #slopes} was told. */
  public Tangents(CompiledModel model, Paths solution, Slopes slopes) {
    this(model, solution, slopes, Map.of());
    requireRegular();
  }

  /** {@code sides} says of some rows which bound holds them: -1 the lower, 1 the upper, 0 none. */
  Tangents(CompiledModel model, Paths solution, Slopes slopes, Map<Integer, Integer> sides) {
    this.model = model;
    this.solution = solution;
    this.slopes = slopes;
    system = new StackedSystem(model, solution.periods());
    system.evaluate(system.load(solution));
    Sizes sizes = new Sizes(system);
    sizes.measure();
    jacobian = system.jacobian();
    System.arraycopy(sizes.typical, 0, jacobian.magnitudes, 0, system.n);
    model.pairs.forEach(pair -> holdBounds(pair, sizes, sides));
    solver = new ExactSolver(system.size());
    isRegular = solver.factor(jacobian);
    values = slopes.at(solution);
  }

  static Slopes byGiven(CompiledModel model) {
    return model
        .pattern
        .derived(ByGiven.class, () -> new ByGiven(slopes(model, leaf -> mayBeGiven(model, leaf))))
        .slopes();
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
    return move(change).tangent();
  }

  /** The same for many changes, with the one factorisation. */
  public List<Paths> of(List<Paths> changes) {
    return changes.stream().map(this::of).toList();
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

  void requireRegular() {
    if (!isRegular) {
      throw singular();
    }
  }

  Move move(Paths change) {
    return move(change, this::solve);
  }

  /** With exact zeroes in place of what is only rounding. */
  Move cleanMove(Paths change) {
    return move(change, this::cleanSolve);
  }

  double[] cleanSolve(double[] b) {
    double[] x = solve(b);
    double[] errors =
        errors(row -> b[row] - product(row, x, false, false), row -> product(row, x, false, true));
    Arrays.setAll(x, i -> Math.abs(x[i]) <= errors[i] ? 0 : x[i]);
    return x;
  }

  /** How far each unknown of the solution may be off, with room to spare. */
  double[] errors() {
    return errors(
        row -> held.containsKey(row) ? 0 : system.residuals[row],
        row -> held.containsKey(row) ? 0 : system.terms[row]);
  }

  int sideHeld(int row) {
    Hold hold = held.get(row);
    return hold == null ? 0 : hold.side();
  }

  /** The sum of the sizes of an equation's slopes times these amounts. */
  double termsOf(int row, double[] amounts) {
    return product(row, amounts, true, true);
  }

  /** 1 if a variable on its bound moves inside or is pulled there, -1 if outward, and else 0. */
  int wayFrom(Ties.AtBound tie, Move move) {
    int row = tie.row();
    if (held.containsKey(row)) {
      return tie.side()
          * sign(
              product(row, move.unknowns(), true, false) - move.pushes()[row],
              termsOf(row, move.unknowns()));
    }
    double own = move.unknowns()[row - row % system.n + pairOf(row).unknown()];
    return tie.side() * sign(boundMove(row, tie.side(), move.tangent()) - own, Math.abs(own));
  }

  /** Zero for a sum in which the terms cancel. */
  static int sign(double sum, double terms) {
    return Math.abs(sum) > CANCELLED * terms || Double.isInfinite(sum) ? (int) Math.signum(sum) : 0;
  }

  private Move move(Paths change, UnaryOperator<double[]> solving) {
    double[] pushes = pushes(change);
    double[] b = held.isEmpty() ? pushes : pushes.clone();
    held.forEach(
        (row, hold) ->
            b[row] =
                boundMove(row, hold.side(), change)
                    * jacobian
                        .values[row / system.n * model.pattern.entries() + pairOf(row).entry()]);
    double[] unknowns = solving.apply(b);
    Paths tangent = change.copy();
    system.store(unknowns, tangent);
    return new Move(tangent, unknowns, pushes);
  }

  private double[] solve(double[] b) {
    requireRegular();
    return solver.solve(b).orElseThrow(this::singular);
  }

  /** What the residuals, and rounding with random signs, do to the unknowns. */
  private double[] errors(IntToDoubleFunction residuals, IntToDoubleFunction terms) {
    SplittableRandom random = new SplittableRandom(1);
    double[] b = new double[system.size()];
    for (int row = 0; row < b.length; row++) {
      double rounding = (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 1.5);
      b[row] =
          10 * residuals.applyAsDouble(row) + Kinks.ROUNDING * rounding * terms.applyAsDouble(row);
    }
    double[] errors =
        (isRegular ? solver.solve(b) : Optional.<double[]>empty())
            .orElseGet(() -> new double[b.length]);
    Arrays.setAll(errors, i -> Math.abs(errors[i]));
    return errors;
  }

  /** A row times a vector: the equation's own row or the one that is solved, by sign or by size. */
  private double product(int row, double[] x, boolean isOwn, boolean isBySize) {
    BlockPattern pattern = model.pattern;
    int t = row / system.n;
    int first = pattern.rowStart[row % system.n];
    Hold hold = isOwn ? held.get(row) : null;
    double sum = 0;
    for (int k = first; k < pattern.rowStart[row % system.n + 1]; k++) {
      int cell = t * system.n + pattern.columns[k];
      if (cell >= 0 && cell < x.length && x[cell] != 0) {
        double term =
            x[cell]
                * (hold == null
                    ? jacobian.values[t * pattern.entries() + k]
                    : hold.slopes()[k - first]);
        sum += isBySize ? Math.abs(term) : term;
      }
    }
    return sum;
  }

  private Pair pairOf(int row) {
    return Objects.requireNonNull(pairs.get(row % system.n));
  }

  private static boolean mayBeGiven(CompiledModel model, Expr leaf) {
    return !(leaf instanceof Expr.Ref ref)
        || ref.shift() != 0
        || model.layout.unknown(ref.name()) < 0;
  }

  private void holdBounds(Pair pair, Sizes sizes, Map<Integer, Integer> sides) {
    pairs.put(pair.row(), pair);
    BlockPattern pattern = model.pattern;
    for (int t = 0; t < system.periods; t++) {
      int row = t * system.n + pair.row();
      double x = system.unknown(t, pair.unknown());
      double residual = system.residuals[row] / sizes.own.ofEquation(t, pair.row());
      boolean isLow = x <= system.lower(t, pair);
      boolean isHigh = x >= system.upper(t, pair);
      int side =
          sides.getOrDefault(
              row,
              isHigh && residual < -SLACK ? 1 : isLow && (isHigh || residual > SLACK) ? -1 : 0);
      if (side != 0) {
        int from = t * pattern.entries() + pattern.rowStart[pair.row()];
        int to = t * pattern.entries() + pattern.rowStart[pair.row() + 1];
        held.put(row, new Hold(side, Arrays.copyOfRange(jacobian.values, from, to)));
        Arrays.fill(jacobian.values, from, to, 0);
        // On the scale of the equation that it replaces.
        jacobian.values[t * pattern.entries() + pair.entry()] =
            1 / (sizes.weights[row] * sizes.typical[pair.unknown()]);
      }
    }
  }

  private double[] pushes(Paths change) {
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
    return b;
  }

  private double boundMove(int row, int side, Paths change) {
    Bounds bounds = model.equation(row % system.n).bounds().orElseThrow();
    Expr bound = side < 0 ? bounds.lower() : bounds.upper();
    int t = row / system.n + 1;
    return bound instanceof Expr.Constant
        ? 0
        : bound instanceof Expr.Ref
            ? change.reader(bound).applyAsDouble(t)
            : Kinks.along(
                bound,
                leaf -> solution.reader(leaf).applyAsDouble(t),
                leaf -> change.reader(leaf).applyAsDouble(t));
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
