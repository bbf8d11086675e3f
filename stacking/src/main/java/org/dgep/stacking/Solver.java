package org.dgep.stacking;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Solves problems of one compiled model and one horizon, and verifies each answer. It keeps its
 * pivot orders from solve to solve, so use a new one where results must repeat digit for digit. Not
 * thread-safe.
 */
public final class Solver implements AutoCloseable {
  private final CompiledModel model;
  private final SolverOptions options;
  private final StackedSystem system;
  private final Reformulation equations;
  private final RootFinder method;

  public Solver(CompiledModel model, int periods, SolverOptions options) {
    this.model = model;
    this.options = options;
    method = options.method().get();
    system = new StackedSystem(model, periods);
    equations = new Reformulation(system);
  }

  /** Solves once with a solver of its own, continuing from the guess if it has to. */
  public static Solution solve(CompiledModel model, Paths problem, SolverOptions options) {
    return solve(model, problem, problem, options);
  }

  /** Solves with a solver of its own, as many times as the options say. */
  public static Solution solve(
      CompiledModel model, Paths problem, Paths anchor, SolverOptions options) {
    try (Solver solver = new Solver(model, problem.periods(), options)) {
      double[] seconds = new double[options.repeat()];
      Solution last = solver.solve(problem, anchor);
      seconds[0] = last.seconds();
      for (int k = 1; k < seconds.length; k++) {
        last = solver.solve(problem, anchor);
        seconds[k] = last.seconds();
      }
      double[] later =
          Arrays.stream(seconds, seconds.length / 2, seconds.length).sorted().toArray();
      double median = (later[(later.length - 1) / 2] + later[later.length / 2]) / 2;
      return new Solution(
          last.paths(), last.unknowns(), last.iterations(), last.maxResidual(), median);
    }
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
    Search search = new Search(system, equations, method, options.tolerance(), problem, anchor);
    Optional<Paths> found = search.run();
    if (found.isEmpty()) {
      throw search.failure(reversedConditions(problem));
    }
    int unknowns = model.model().endogenous().size() * problem.periods();
    return new Solution(
        found.get(),
        unknowns,
        search.iterations(),
        search.maxResidual(),
        (System.nanoTime() - start) * 1e-9);
  }

  @Override
  public void close() {
    method.close();
  }

  private List<String> reversedConditions(Paths problem) {
    return model.pairs.isEmpty() ? List.of() : new Diagnosis(model, problem).reversedConditions();
  }
}
