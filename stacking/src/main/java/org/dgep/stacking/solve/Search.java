package org.dgep.stacking.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.nonlinear.Deformation;
import org.dgep.stacking.nonlinear.LevenbergMarquardt;
import org.dgep.stacking.nonlinear.NewtonStep;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.Trace;
import org.dgep.stacking.solve.Refinement.Answer;
import org.dgep.stacking.system.CompiledModel.Pair;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.dgep.stacking.system.Violations;
import org.dgep.stacking.util.Vectors;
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

  /** Beyond this, in any units, products overflow and slopes are wrong. */
  private static final double RUNAWAY = 1e100;

  /** A guess that is far too large makes the working sizes so, and the method stop early. */
  private static final int MAX_RESTARTS = 3;

  /**
   * What the searches of one solver share.
   *
   * @param aim the share of their size to which the unknowns are refined, beyond what must pass
   */
  record Tools(
      Sizes sizes,
      RootFinder method,
      NewtonStep steps,
      double tolerance,
      double aim,
      Trace trace) {}

  private final Tools tools;
  private final Sizes sizes;
  private final StackedSystem system;
  private final double tolerance;
  private final Paths problem;
  private final Paths anchor;
  private final boolean hasBounds;
  private int iterations;
  private double reached;
  private Paths lastAttempt;
  private @Nullable Paths lastSolved;

  /** Why the verifier last refused a point whose residuals were small. */
  private Optional<String> doubt = Optional.empty();

  Search(Tools tools, Paths problem, Paths anchor) {
    this.tools = tools;
    this.problem = problem;
    this.anchor = anchor;
    sizes = tools.sizes();
    system = sizes.system;
    tolerance = tools.tolerance();
    hasBounds = !system.model.pairs.isEmpty();
    lastAttempt = problem;
  }

  Optional<Answer> run() {
    boolean isSmall = system.size() <= SMALL;
    Optional<Answer> direct =
        direct(Deformation.NONE, "")
            .or(() -> hasBounds ? direct(Deformation.ROUNDED, ", rounded") : Optional.empty());
    // Without a first step the Jacobian is singular at the guess, and smaller shocks rarely help.
    boolean isStuck = iterations == 0 && isSmall;
    return direct
        .or(() -> isStuck ? leastSquares() : Optional.empty())
        .or(this::continuation)
        .or(() -> hasBounds ? smoothing() : Optional.empty())
        .or(() -> isSmall && !isStuck && system.periods == 1 ? leastSquares() : Optional.empty())
        .or(() -> isSmall && hasBounds ? proximalPoints() : Optional.empty());
  }

  /** From a point with conditions at their kinks, where the plain form may be singular. */
  Optional<Answer> runFromKinks() {
    return direct(Deformation.ROUNDED, "").or(this::run);
  }

  int iterations() {
    return iterations;
  }

  NoSolutionException failure() {
    return new SearchFailure(null, reached, diagnosis(), lastSolved);
  }

  /** The failure of one period among many. */
  NoSolutionException failureIn(String period, String note) {
    return new SearchFailure(
        "No solution in " + period, 0, (note + "\n" + diagnosis()).strip(), null);
  }

  private String diagnosis() {
    Diagnosis diagnosis = new Diagnosis(system.model, lastAttempt);
    Diagnosis atStart = new Diagnosis(system.model, problem);
    List<String> parts = new ArrayList<>();
    (system.periods == 1 ? atStart.undefinedValue() : Optional.<String>empty())
        .or(diagnosis::undefinedValue)
        .or(atStart::undefinedValue)
        .or(() -> reached > 0 ? Optional.empty() : atStart.singularity())
        .ifPresent(parts::add);
    String residuals = diagnosis.largestResiduals(tolerance);
    if (!residuals.isEmpty()) {
      parts.add("Largest residuals at the last attempt:" + residuals);
    }
    doubt.ifPresent(parts::add);
    parts.addAll(atStart.reversedConditions());
    return String.join("\n", parts);
  }

  private Optional<Answer> direct(Deformation form, String qualifier) {
    return finish(equations(form, tools.trace().strategy() + qualifier), begin());
  }

  /** Moves from the anchor to the problem, and fades out whatever residual the anchor has. */
  private Optional<Answer> continuation() {
    double[] x = system.load(anchor);
    equations(Deformation.NONE, "").project(x);
    double[] misfit = misfit(x);
    sizes.forget();
    double[] velocity = new double[x.length];
    double stride = 0.25;
    int budget = iterations + MAX_CONTINUATION_ITERATIONS;
    while (stride >= SHORTEST_STRIDE
        && iterations < budget
        && Double.isFinite(Vectors.norm(misfit))) {
      double share = Math.min(1, reached + stride);
      Paths stage = anchor.toward(problem, share);
      system.load(stage);
      Reformulation equations =
          equations(
              Deformation.offset(misfit, 1 - share), "continuation " + (int) (100 * share) + "%");
      double[] next = x.clone();
      Vectors.addMultiple(next, share - reached, velocity, 0);
      int before = iterations;
      Optional<Answer> answer = share == 1 ? finish(equations, next) : Optional.empty();
      if (answer.isPresent()) {
        return answer;
      }
      if (share < 1 && approach(equations, next, ROUGH)) {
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
  private Optional<Answer> smoothing() {
    double[] x = begin();
    for (double product = 0.1; product > 1e-24; product /= product > 1e-6 ? 10 : 100) {
      Reformulation equations = equations(Deformation.smoothed(product), "smoothing");
      boolean solved = approach(equations, x, Math.min(1e-3, Math.max(tolerance, product)));
      if (!solved && product < 1e-3) {
        break;
      }
      Optional<Answer> verified = product < tolerance ? verifyDeformed(x) : Optional.empty();
      if (verified.isPresent()) {
        return verified;
      }
    }
    return finish(equations(Deformation.ROUNDED, "smoothing"), x);
  }

  private Optional<Answer> leastSquares() {
    double[] x = begin();
    Reformulation equations = equations(Deformation.ROUNDED, "least squares");
    iterations += LevenbergMarquardt.improve(equations, x, tolerance);
    if (reached == 0 || anchor == problem) {
      lastAttempt = problem.copy();
      system.store(x, lastAttempt);
    }
    return finish(equations, x);
  }

  /**
   * Solves a chain of problems that are each pulled toward the last answer, to leave a false
   * minimum.
   */
  private Optional<Answer> proximalPoints() {
    double[] x = begin();
    double pull = 1;
    for (int round = 0; round < 200 && pull < 1e6; round++) {
      double[] next = x.clone();
      if (approach(equations(Deformation.pulled(x, pull), "proximal point"), next, tolerance)
          && Vectors.norm(next) < RUNAWAY) {
        Optional<Answer> verified = verifyDeformed(next);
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

  private double[] begin() {
    sizes.forget();
    return system.load(problem);
  }

  private Reformulation equations(Deformation deformation, String strategy) {
    return new Reformulation(sizes, deformation, tools.trace().of(strategy));
  }

  /** Runs the local method on the deformed problem, and says whether it solved that. */
  private boolean approach(Reformulation equations, double[] x, double accuracy) {
    iterations += tools.method().improve(equations, x, accuracy);
    double[] residuals = new double[x.length];
    equations.evaluate(x, residuals);
    equations.reweigh(residuals);
    return equations.error() <= accuracy;
  }

  /** What must be taken from each residual for the point to be a solution. */
  private double[] misfit(double[] x) {
    system.evaluate(x);
    double[] misfit = system.residuals.clone();
    sizes.measure();
    for (Pair pair : system.model.pairs) {
      for (int t = 0; t < system.periods; t++) {
        if (Violations.of(sizes, t, pair) <= ROUGH) {
          misfit[t * system.n + pair.row()] = 0;
        }
      }
    }
    return misfit;
  }

  /** Runs the local method on the problem itself, and has the result verified. */
  private Optional<Answer> finish(Reformulation equations, double[] x) {
    for (int restarts = 0; ; restarts++) {
      tools.steps().forget();
      int taken = tools.method().improve(equations, x, tolerance);
      iterations += taken;
      Refinement refinement = new Refinement(tools, problem);
      // A shock too small for the residuals to show has moved nothing yet.
      Optional<Answer> answer =
          refine(refinement, x, taken == 0 ? Math.min(tolerance, tools.aim()) : tools.aim());
      boolean isFutile = restarts == MAX_RESTARTS || (restarts > 0 && taken == 0);
      if (answer.isPresent() || !refinement.wasNear() || isFutile) {
        return answer;
      }
      sizes.forget();
    }
  }

  /** The factors at hand are not those of the problem itself. */
  private Optional<Answer> verifyDeformed(double[] x) {
    tools.steps().forget();
    return refine(new Refinement(tools, problem), x, tools.aim());
  }

  private Optional<Answer> refine(Refinement refinement, double[] x, double aim) {
    Optional<Answer> answer = refinement.from(x, aim);
    iterations += refinement.steps();
    doubt = answer.isPresent() ? doubt : refinement.doubt().or(() -> doubt);
    return answer;
  }
}
