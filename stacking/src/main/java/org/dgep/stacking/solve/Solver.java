package org.dgep.stacking.solve;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Uniqueness;
import org.dgep.stacking.nonlinear.Deformation;
import org.dgep.stacking.nonlinear.Newton;
import org.dgep.stacking.nonlinear.NewtonStep;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.Trace;
import org.dgep.stacking.steady.ChosenFactors;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;

/**
 * Solves problems of one compiled model and one horizon, and verifies each answer. It keeps its
 * pivot orders from solve to solve, so use a new one where results must repeat digit for digit. Not
 * thread-safe.
 */
public final class Solver implements AutoCloseable {
  private static final double ROUGH = 1e-3;

  /** Well within what passes, since the step to a multiple root is only part of the way. */
  private static final double AIM = 200;

  private static final double LAST_DIGIT = 4 * Math.ulp(1.0);

  private final CompiledModel model;
  private final RootFinder method;
  private final Search.Tools tools;
  private final boolean isByPeriod;

  public Solver(CompiledModel model, int periods, SolverOptions options) {
    this.model = model;
    method = options.method().get();
    isByPeriod = periods > 1 && !model.layout.looksAhead;
    Sizes sizes = new Sizes(new StackedSystem(model, isByPeriod ? 1 : periods));
    NewtonStep steps =
        method instanceof Newton own ? own.steps : new NewtonStep(new ChosenFactors());
    Trace trace = new Trace(options.trace(), options.name());
    // Later periods follow from each answer, and may magnify whatever is left in it.
    double aim = isByPeriod && options.tolerance() < ROUGH ? LAST_DIGIT : AIM * options.tolerance();
    tools = new Search.Tools(sizes, method, steps, options.tolerance(), aim, trace);
  }

  /** Solves once with a solver of its own, continuing from the guess if it has to. */
  public static Solution solve(CompiledModel model, Paths problem, SolverOptions options) {
    return solve(model, problem, problem, options);
  }

  /** Solves with a solver of its own, as many times as the options say. */
  public static Solution solve(
      CompiledModel model, Paths problem, Paths anchor, SolverOptions options) {
    try (Solver solver = new Solver(model, problem.periods(), options)) {
      return solver.repeat(problem, anchor, options);
    }
  }

  /** A solution, and a way to find what keeps it from being locally unique, if anything does. */
  public record Examined(Solution solution, Supplier<Optional<Uniqueness>> nonUniqueness) {}

  /** The same, and while the factors are at hand they may rule out other solutions nearby. */
  public static Examined solveAndExamine(
      CompiledModel model, Paths problem, Paths anchor, SolverOptions options) {
    try (Solver solver = new Solver(model, problem.periods(), options)) {
      Solution solution = solver.repeat(problem, anchor, options);
      boolean isRegular = !solver.isByPeriod && solver.showsRegular(solution.paths());
      return new Examined(
          solution,
          () -> isRegular ? Optional.empty() : Uniqueness.lacking(model, solution.paths()));
    }
  }

  private boolean showsRegular(Paths solution) {
    Sizes sizes = tools.sizes();
    sizes.system.evaluate(sizes.system.load(solution));
    Reformulation equations = new Reformulation(sizes, Deformation.ROUNDED, Trace.NONE);
    equations.reweigh(new double[equations.size()]);
    return tools.steps().showRegular(equations.jacobian());
  }

  private Solution repeat(Paths problem, Paths anchor, SolverOptions options) {
    double[] seconds = new double[options.repeat()];
    Solution last = solve(problem, anchor);
    seconds[0] = last.seconds();
    for (int k = 1; k < seconds.length; k++) {
      last = solve(problem, anchor);
      seconds[k] = last.seconds();
    }
    return new Solution(
        last.paths(), last.unknowns(), last.iterations(), last.verdict(), laterMedian(seconds));
  }

  /** The time that a repeated solve reports: the first half only warms up. */
  public static double laterMedian(double[] seconds) {
    double[] later = Arrays.stream(seconds, seconds.length / 2, seconds.length).sorted().toArray();
    return (later[(later.length - 1) / 2] + later[later.length / 2]) / 2;
  }

  /** Solves once from a guess that is nearly the answer, and on the bounds that seem to hold. */
  public static Solution finish(CompiledModel model, Paths problem, SolverOptions options) {
    try (Solver solver = new Solver(model, problem.periods(), options)) {
      if (solver.isByPeriod) {
        return solver.solve(problem, problem);
      }
      long start = System.nanoTime();
      Search search = new Search(solver.tools, problem, problem);
      return solver.solution(
          search.runFromKinks().orElseThrow(search::failure), search.iterations(), start);
    }
  }

  /** Paths that are good enough to start another search from. */
  public static Paths roughly(CompiledModel model, Paths problem) {
    return solve(
            model, problem, new SolverOptions("start", SolverOptions.DEFAULT.method(), ROUGH, 1))
        .paths();
  }

  /**
   * Solves a problem from its guess. Neither argument is changed.
   *
   * @param anchor a problem of the same horizon whose guess solves it, or nearly, such as the
   *     baseline. If the direct attempt fails, the solver moves from there in steps.
   * @throws NoSolutionException if no answer passes verification
   */
  public Solution solve(Paths problem, Paths anchor) {
    long start = System.nanoTime();
    Refinement.Answer answer;
    int iterations;
    if (isByPeriod) {
      PeriodByPeriod search = new PeriodByPeriod(tools);
      answer = search.solve(problem, anchor);
      iterations = search.iterations();
    } else {
      Search search = new Search(tools, problem, anchor);
      answer = search.run().orElseThrow(search::failure);
      iterations = search.iterations();
    }
    return solution(answer, iterations, start);
  }

  private Solution solution(Refinement.Answer answer, int iterations, long start) {
    int unknowns = model.model().endogenous().size() * answer.paths().periods();
    return new Solution(
        answer.paths(), unknowns, iterations, answer.verdict(), (System.nanoTime() - start) * 1e-9);
  }

  @Override
  public void close() {
    method.close();
  }
}
