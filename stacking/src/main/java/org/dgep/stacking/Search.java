package org.dgep.stacking;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dgep.stacking.CompiledModel.Pair;
import org.jspecify.annotations.Nullable;

/** One solve: tries strategies from the cheapest to the most patient, until an answer verifies. */
final class Search {
  private static final double SHORTEST_STRIDE = 1.0 / 300;

  /** Steps on the way need not be exact. */
  private static final double ROUGH = 1e-6;

  private static final int MAX_CONTINUATION_ITERATIONS = 600;

  /**
   * The last strategies take hundreds of factorisations, so they are for systems up to this size.
   */
  private static final int SMALL = 5000;

  private final StackedSystem system;
  private final Reformulation equations;
  private final RootFinder method;
  private final double tolerance;
  private final Paths problem;
  private final Paths anchor;
  private final boolean hasBounds;

  private int iterations;
  private double maxResidual;
  private double reached;
  private Paths lastAttempt;
  private @Nullable Paths lastSolved;

  Search(
      StackedSystem system,
      Reformulation equations,
      RootFinder method,
      double tolerance,
      Paths problem,
      Paths anchor) {
    this.system = system;
    this.equations = equations;
    this.method = method;
    this.tolerance = tolerance;
    this.problem = problem;
    this.anchor = anchor;
    hasBounds = !system.model.pairs.isEmpty();
    lastAttempt = problem;
  }

  Optional<Paths> run() {
    boolean isSmall = system.size() <= SMALL;
    Optional<Paths> direct = direct(false).or(() -> hasBounds ? direct(true) : Optional.empty());
    // Without a first step the Jacobian is singular at the guess, and smaller shocks rarely help.
    boolean isStuck = iterations == 0 && isSmall;
    return direct
        .or(() -> isStuck ? leastSquares() : Optional.empty())
        .or(this::continuation)
        .or(() -> hasBounds ? smoothing() : Optional.empty())
        .or(
            () ->
                isSmall && !isStuck && !system.model.layout.isDynamic
                    ? leastSquares()
                    : Optional.empty())
        .or(() -> isSmall && hasBounds ? proximalPoints() : Optional.empty());
  }

  int iterations() {
    return iterations;
  }

  double maxResidual() {
    return maxResidual;
  }

  NoSolutionException failure(List<String> hints) {
    Diagnosis diagnosis = new Diagnosis(system.model, lastAttempt);
    Diagnosis atStart = new Diagnosis(system.model, problem);
    List<String> parts = new ArrayList<>();
    diagnosis
        .undefinedValue()
        .or(atStart::undefinedValue)
        .or(() -> reached > 0 ? Optional.empty() : atStart.singularity())
        .ifPresent(parts::add);
    parts.add("Largest residuals at the last attempt:" + diagnosis.largestResiduals(tolerance));
    parts.addAll(hints);
    return new NoSolutionException(
        NoSolutionException.shockHeadline(reached) + ".",
        reached,
        String.join("\n", parts),
        lastSolved);
  }

  private Optional<Paths> direct(boolean rounded) {
    double[] x = begin(rounded);
    iterations += method.improve(equations, x, tolerance);
    return verify(x);
  }

  /** Moves from the anchor to the problem, and fades out whatever residual the anchor has. */
  private Optional<Paths> continuation() {
    equations.restore();
    double[] x = system.load(anchor);
    equations.project(x);
    double[] misfit = misfit(x);
    double[] velocity = new double[x.length];
    double stride = 0.25;
    int budget = iterations + MAX_CONTINUATION_ITERATIONS;
    while (stride >= SHORTEST_STRIDE
        && iterations < budget
        && Double.isFinite(Vectors.norm(misfit))) {
      double share = Math.min(1, reached + stride);
      Paths stage = anchor.toward(problem, share);
      system.load(stage);
      double[] offsets = misfit.clone();
      Vectors.scale(offsets, 1 - share);
      equations.offsets = offsets;
      double[] next = x.clone();
      Vectors.addMultiple(next, share - reached, velocity, 0);
      int before = iterations;
      boolean solved = approach(next, share == 1 ? tolerance : ROUGH);
      if (solved && share == 1) {
        return verify(next);
      }
      if (solved) {
        for (int i = 0; i < x.length; i++) {
          velocity[i] = (next[i] - x[i]) / (share - reached);
        }
        x = next;
        reached = share;
        system.store(x, stage);
        lastSolved = stage;
        stride *= iterations - before <= 5 ? 2 : 1;
      } else {
        system.store(next, stage);
        lastAttempt = stage;
        stride = (share - reached) / 2;
      }
    }
    return Optional.empty();
  }

  /** Follows the central path, on which no condition is at its kink. */
  private Optional<Paths> smoothing() {
    double[] x = begin(true);
    for (double product = 0.1; product > 1e-24; product /= product > 1e-6 ? 10 : 100) {
      equations.smoothing = product;
      boolean solved = approach(x, Math.min(1e-3, Math.max(tolerance, product)));
      if (!solved && product < 1e-3) {
        break;
      }
      if (product < tolerance) {
        Optional<Paths> verified = verify(x.clone());
        if (verified.isPresent()) {
          return verified;
        }
      }
    }
    equations.restore();
    iterations += method.improve(equations, x, tolerance);
    return verify(x);
  }

  private Optional<Paths> leastSquares() {
    double[] x = begin(true);
    iterations += LevenbergMarquardt.improve(equations, x, tolerance);
    if (reached == 0 || anchor == problem) {
      lastAttempt = problem.copy();
      system.store(x, lastAttempt);
    }
    iterations += method.improve(equations, x, tolerance);
    return verify(x);
  }

  /**
   * Solves a chain of problems that are each pulled toward the last answer, to leave a false
   * minimum.
   */
  private Optional<Paths> proximalPoints() {
    double[] x = begin(true);
    double pull = 1;
    for (int round = 0; round < 200 && pull < 1e6; round++) {
      double[] next = x.clone();
      equations.centre = x;
      equations.pull = pull;
      if (approach(next, tolerance)) {
        Optional<Paths> verified = verify(next.clone());
        if (verified.isPresent()) {
          return verified;
        }
        x = next;
        pull /= 2;
      } else {
        pull *= 4;
      }
    }
    return Optional.empty();
  }

  private double[] begin(boolean rounded) {
    equations.restore();
    equations.isRounded = rounded;
    return system.load(problem);
  }

  /** Runs the local method on the deformed problem, and says whether it solved that. */
  private boolean approach(double[] x, double accuracy) {
    iterations += method.improve(equations, x, accuracy);
    double[] residuals = new double[x.length];
    equations.evaluate(x, residuals);
    equations.reweigh(residuals);
    return equations.error() <= accuracy;
  }

  /** What must be taken from each residual for the point to be a solution. */
  private double[] misfit(double[] x) {
    system.evaluate(x);
    double[] misfit = system.residuals.clone();
    for (Pair pair : system.model.pairs) {
      for (int t = 0; t < system.periods; t++) {
        int row = t * system.n + pair.row();
        if (system.violation(t, pair, misfit[row]) <= ROUGH) {
          misfit[row] = 0;
        }
      }
    }
    return misfit;
  }

  /** Checks the original equations on the paths as they will be returned, within their bounds. */
  private Optional<Paths> verify(double[] x) {
    equations.project(x);
    double[] snapped = x.clone();
    return snapToBounds(snapped) ? check(snapped).or(() -> check(x)) : check(x);
  }

  private Optional<Paths> check(double[] x) {
    Paths paths = problem.copy();
    system.store(x, paths);
    system.evaluate(system.load(paths));
    maxResidual = Vectors.max(system.violations());
    return maxResidual <= tolerance && Double.isFinite(Vectors.norm(x))
        ? Optional.of(paths)
        : Optional.empty();
  }

  /** A price or an activity that rounding left just off its bound is reported as on it. */
  private boolean snapToBounds(double[] x) {
    boolean moved = false;
    for (Pair pair : system.model.pairs) {
      for (double bound : new double[] {system.lower(pair), system.upper(pair)}) {
        for (int i = pair.unknown(); i < x.length; i += system.n) {
          if (x[i] != bound && Math.abs(x[i] - bound) <= tolerance) {
            x[i] = bound;
            moved = true;
          }
        }
      }
    }
    return moved;
  }
}
