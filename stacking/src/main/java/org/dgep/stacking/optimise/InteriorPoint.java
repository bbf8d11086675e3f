package org.dgep.stacking.optimise;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dgep.stacking.linear.ExactSolver;
import org.dgep.stacking.matrix.BlockPattern;
import org.dgep.stacking.matrix.StackedMatrix;
import org.dgep.stacking.nonlinear.Progress;
import org.dgep.stacking.nonlinear.Trace;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.StackedSystem;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior-point method, on the engine's elimination by periods. A multiple of the
 * identity is added to the Hessian until the step along the equations curves upward, and a line
 * search weighs the objective against the violations. {@link Barrier} derives the step.
 */
final class InteriorPoint {
  private static final int MAX_ITERATIONS = 300;
  private static final double FIRST_BARRIER = 1e-3;
  private static final double LAST_BARRIER = 1e-11;
  private static final double CONVERGED = 1e-9;
  private static final double FIRST_SHIFT = 1e-4;
  private static final double LARGEST_SHIFT = 1e12;
  private static final double SHORTEST_STEP = 1e-9;

  /** A step leaves this share of the distance to a pole, since the way back from one is slow. */
  private static final double NEAREST_TO_POLE = 0.1;

  /** Iterations in a row that move next to nothing, before it gives up. */
  private static final int PATIENCE = 12;

  /** A variable that has grown by this factor, while the objective kept improving, has no limit. */
  private static final double ENDLESS = 1e13;

  /** Beyond this growth, rounding may end a run of improvements. */
  private static final double FAR = 1e6;

  private final OptimalityConditions conditions;
  private final Paths start;
  private final StackedSystem system;
  private final Scales scales;
  private final Barrier barrier;
  private final ExactSolver solver;
  private final @Nullable Consumer<String> trace;
  private final int n;
  private final int paired;
  private final double[] discounts;
  private final double[] penalties;
  private final Poles poles;
  private final Paths tried;
  private double[][] sides;
  private Optional<String> pole = Optional.empty();
  private double shift;
  private double bestError = Double.POSITIVE_INFINITY;
  private int worstRow;
  private int firstLoosened;

  InteriorPoint(
      OptimalityConditions conditions, Paths start, Poles poles, @Nullable Consumer<String> trace) {
    this.conditions = conditions;
    this.start = start;
    discounts = conditions.discounts(start);
    this.trace = trace;
    scales = new Scales(conditions, start);
    system = scales.system;
    n = system.n;
    paired = conditions.variables + conditions.restrictions.size();
    barrier = new Barrier(conditions, scales);
    solver = new ExactSolver(system.size());
    penalties = new double[system.size()];
    this.poles = poles;
    tried = start.copy();
    system.store(barrier.w, tried);
    sides = poles.sides(tried);
    firstLoosened = conditions.variables + conditions.problem.model().equations().size();
  }

  /** With a first barrier that is this share of the usual one. */
  Approach run(double barrierShare) {
    begin(barrierShare);
    int idle = 0;
    int improving = 0;
    boolean hasRunAway = false;
    double length = 0;
    int iteration = 0;
    for (; iteration < MAX_ITERATIONS && idle < PATIENCE; iteration++) {
      scales.measure();
      double error = error(barrier.residuals(0));
      report(length, error);
      double growth = scales.growth(fastestGrowing());
      // Far out, any slope looks small beside the objective, so the gains must have stopped too.
      boolean hasConverged =
          Math.max(error, barrier.offCentre(0)) <= CONVERGED && (growth <= FAR || improving == 0);
      if (hasConverged || !Double.isFinite(error)) {
        return finish(iteration, hasConverged, hasRunAway);
      }
      if (improving > 5 && growth > ENDLESS) {
        return finish(iteration, false, true);
      }
      lowerBarrier(error);
      double before = objective();
      length = advance(iteration == 0 ? 0 : firstShift(length));
      idle = length < 1e-4 ? idle + (length == 0 ? PATIENCE / 2 : 1) : 0;
      improving = objective() < before ? improving + 1 : 0;
      hasRunAway |= improving > 30 && growth > FAR;
    }
    boolean isNear = Math.max(error(barrier.residuals(0)), barrier.offCentre(0)) <= 1e-5;
    boolean isUnbounded = (hasRunAway || improving > 30) && scales.growth(fastestGrowing()) > 30;
    return finish(iteration, isNear, isUnbounded && (hasRunAway || !isNear));
  }

  /** Guesses the multipliers by least squares, as the step with a very stiff Hessian gives them. */
  private void begin(double barrierShare) {
    system.evaluate(barrier.w);
    scales.measure();
    barrier.start(barrierShare * FIRST_BARRIER * scales.objective);
    system.evaluate(barrier.w);
    int equations = conditions.problem.model().equations().size();
    if (factor(1e4)) {
      solver
          .solve(alongEquations(barrier.rightSide()))
          .ifPresent(
              step -> {
                for (int i = 0; i < step.length; i++) {
                  int unknown = conditions.compiled.layout.unknowns.get(i % n).variable();
                  barrier.w[i] +=
                      unknown >= conditions.variables && unknown < conditions.variables + equations
                          ? step[i]
                          : 0;
                }
              });
    }
    system.evaluate(barrier.w);
  }

  private void lowerBarrier(double error) {
    double relative = barrier.mu / scales.objective;
    while (relative > LAST_BARRIER
        && Math.max(error, barrier.offCentre(barrier.mu)) <= 10 * relative) {
      relative = Math.max(LAST_BARRIER, Math.min(0.2 * relative, Math.pow(relative, 1.5)));
      barrier.mu = relative * scales.objective;
      bestError = Double.POSITIVE_INFINITY;
    }
  }

  /** A step that had to be cut went where the Hessian says little, so the next one is damped. */
  private double firstShift(double lastLength) {
    if (lastLength < 0.1) {
      return Math.min(100, Math.max(10 * FIRST_SHIFT, 4 * shift));
    }
    return lastLength < 0.5 ? shift : shift > FIRST_SHIFT ? shift / 5 : 0;
  }

  /** Takes one step, and returns its share of a full one; 0 if none could be found. */
  private double advance(double firstShift) {
    double[] b = barrier.rightSide();
    double last = shift;
    for (shift = firstShift;
        shift < LARGEST_SHIFT;
        shift = shift > 0 ? 10 * shift : last > 0 ? Math.max(1e-14, last / 5) : FIRST_SHIFT) {
      Optional<double[]> step =
          factor(shift) && curvesUpward(b) ? solver.solve(b) : Optional.empty();
      double length = step.map(this::searchLine).orElse(0.0);
      if (length > 0) {
        return length;
      }
      system.evaluate(barrier.w);
    }
    return 0;
  }

  /**
   * With something added to the Hessian, a little on the multipliers' diagonal copes with
   * restrictions that repeat each other. Equations get it only if they must: it fills the factors,
   * and moves what they alone determine, such as a counter of periods.
   */
  private boolean factor(double added) {
    if (factor(added, firstLoosened)) {
      return true;
    }
    if (added == 0 || firstLoosened == conditions.variables) {
      return false;
    }
    firstLoosened = conditions.variables;
    return factor(added, firstLoosened);
  }

  private boolean factor(double added, int loosenedFrom) {
    StackedMatrix matrix = system.takeJacobian();
    System.arraycopy(scales.unknowns, 0, matrix.magnitudes, 0, n);
    BlockPattern pattern = matrix.pattern;
    double[] diagonal = barrier.diagonal();
    for (CompiledModel.Pair pair : system.model.pairs) {
      int j = pair.unknown();
      double unit = scales.rows[j] / scales.unknowns[j];
      boolean isLoosened = added > 0 && j >= loosenedFrom;
      double extra = unit * (j < conditions.variables ? added : isLoosened ? 1e-10 : 0);
      for (int t = 0; t < system.periods; t++) {
        int base = t * pattern.entries();
        if (barrier.isFixed[t * n + j]) {
          Arrays.fill(matrix.values, base + pattern.rowStart[j], base + pattern.rowStart[j + 1], 0);
          matrix.values[base + pair.entry()] = unit;
        } else {
          matrix.values[base + pair.entry()] += diagonal[t * n + j] + extra;
        }
      }
    }
    dropFixedColumns(matrix);
    return solver.factor(matrix);
  }

  /** A fixed unknown does not move, and a slope by it may be infinite, as a root's is at zero. */
  private void dropFixedColumns(StackedMatrix matrix) {
    BlockPattern pattern = matrix.pattern;
    BlockPattern.Columns columns = pattern.byUnknown();
    for (int i = 0; i < matrix.size(); i++) {
      int j = i % n;
      for (int c = columns.start[j]; barrier.isFixed[i] && c < columns.start[j + 1]; c++) {
        int k = columns.entries[c];
        int t = i / n - pattern.shift(k);
        if (t >= 0 && t < system.periods && t * n + columns.rows[c] != i) {
          matrix.values[t * pattern.entries() + k] = 0;
        }
      }
    }
  }

  /** For the step d that leaves the equations as they are, d'Hd is the right side times d. */
  private boolean curvesUpward(double[] b) {
    double[] along = alongEquations(b);
    Optional<double[]> step = solver.solve(along);
    if (step.isEmpty()) {
      return false;
    }
    double curvature = 0;
    double square = 0;
    for (int t = 0; t < system.periods; t++) {
      for (int j = 0; j < conditions.variables; j++) {
        double move = step.get()[t * n + j];
        curvature += discounts[t] * along[t * n + j] * move / scales.objective;
        square += discounts[t] * move * move / (scales.unknowns[j] * scales.unknowns[j]);
      }
    }
    return curvature >= 1e-11 * square || square < 1e-22;
  }

  private double[] alongEquations(double[] b) {
    double[] along = new double[b.length];
    for (int first = 0; first < b.length; first += n) {
      System.arraycopy(b, first, along, first, conditions.variables);
    }
    return along;
  }

  private double searchLine(double[] step) {
    double longest = barrier.longest(step);
    for (int t = 0; t < system.periods; t++) {
      for (int i = t * n + conditions.variables; i < t * n + paired; i++) {
        double needed = 1.5 * Math.abs(barrier.w[i] + step[i]) + 1e-3 * scales.unknowns[i % n];
        penalties[i] = Math.max(needed, (needed + penalties[i]) / 2);
      }
    }
    double[] residuals = barrier.residuals(0);
    bestError = Math.min(bestError, Math.max(error(residuals), barrier.offCentre(barrier.mu)));
    double merit = objective() + violation(residuals);
    double rounding = 1e-13 * (Math.abs(merit) + scales.objective * system.periods);
    for (double length = longest; length > SHORTEST_STEP * longest; length /= 2) {
      double[] trial = barrier.trial(step, length);
      system.evaluate(trial);
      residuals = barrier.residuals(length);
      double error = error(residuals);
      // Near the optimum a full step can raise the merit, through the equations' curvature alone.
      if (Double.isFinite(error)
          && (objective() + violation(residuals) + barrier.penalty(trial, length, discounts)
                  <= merit + rounding
              || (length == 1 && shift == 0 && error < 0.5 * bestError))
          && staysOnItsSide(trial)) {
        barrier.accept(trial, length);
        return length;
      }
    }
    return 0;
  }

  private boolean staysOnItsSide(double[] trial) {
    system.store(trial, tried);
    double[][] next = poles.sides(tried);
    Optional<String> crossed = poles.between(sides, next, NEAREST_TO_POLE);
    pole = crossed.isPresent() ? crossed : pole;
    sides = crossed.isPresent() ? sides : next;
    return crossed.isEmpty();
  }

  /** The discounted sum at the last point evaluated, with the sign that is minimised. */
  private double objective() {
    double sum = 0;
    for (int t = 0; t < system.periods; t++) {
      sum += discounts[t] * (system.unknown(t, paired) - system.residuals[t * n + paired]);
    }
    return conditions.problem.sign() * sum;
  }

  private double violation(double[] residuals) {
    double sum = 0;
    for (int t = 0; t < system.periods; t++) {
      for (int i = t * n + conditions.variables; i < t * n + paired; i++) {
        sum += discounts[t] * penalties[i] * Math.abs(residuals[i]);
      }
    }
    return sum;
  }

  /** The largest residual over its row's size, or over its own terms where those are larger. */
  private double error(double[] residuals) {
    double largest = 0;
    for (int first = 0; first < residuals.length; first += n) {
      for (int j = 0; j < n; j++) {
        double relative =
            Math.abs(residuals[first + j])
                / Math.max(scales.rows[j], 0.01 * system.terms[first + j]);
        if (!(relative <= largest)
            && residuals[first + j] != 0
            && (j != paired || !Double.isFinite(relative))) {
          worstRow = first + j;
          if (Double.isNaN(relative)) {
            return relative;
          }
          largest = relative;
        }
      }
    }
    return largest;
  }

  private int fastestGrowing() {
    return IntStream.range(0, conditions.variables)
        .reduce((a, b) -> scales.growth(b) > scales.growth(a) ? b : a)
        .orElseThrow();
  }

  private Approach finish(int iterations, boolean hasConverged, boolean isUnbounded) {
    Paths point = start.copy();
    system.store(hasConverged ? barrier.onBounds() : barrier.w, point);
    return new Approach(
        point,
        iterations,
        hasConverged,
        isUnbounded
            ? Optional.of(conditions.compiled.layout.nameOf(fastestGrowing()))
            : Optional.empty(),
        pole);
  }

  private void report(double length, double error) {
    if (trace != null && Progress.isHeard(trace)) {
      trace.accept(Trace.line("interior point", length, error, system.place(worstRow)));
    }
  }
}
