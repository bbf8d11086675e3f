package org.dgep.stacking.solve;

import java.util.Objects;
import java.util.Optional;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.linear.ChosenFactors;
import org.dgep.stacking.nonlinear.Deformation;
import org.dgep.stacking.nonlinear.Newton;
import org.dgep.stacking.nonlinear.NewtonStep;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.Trace;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;

/** The way into the engine: solves a problem, and has the answer verified. */
public final class Solver {
  /** An answer at this tolerance only starts another search. */
  public static final double ROUGH = 1e-3;

  /** Well within what passes, since the step to a multiple root is only part of the way. */
  private static final double AIM = 200;

  private static final double LAST_DIGIT = 4 * Math.ulp(1.0);

  private final Search.Tools tools;
  private final boolean isByPeriod;
  private int iterations;

  /**
   * Solves as many times as the options say. It changes no argument, and keeps nothing afterwards.
   *
   * @param problem the given values, and the guess
   * @throws NoSolutionException if no answer passes verification
   */
  public static Solution solve(
      CompiledModel model, Paths problem, Start start, SolverOptions options) {
    try (RootFinder method = options.method().get()) {
      Solver solver = new Solver(model, problem.periods(), method, options);
      double[] seconds = new double[options.repeat()];
      Refinement.Answer answer = null;
      for (int k = 0; k < seconds.length; k++) {
        long began = System.nanoTime();
        answer = solver.search(problem, start);
        seconds[k] = (System.nanoTime() - began) * 1e-9;
      }
      Paths paths = Objects.requireNonNull(answer).paths();
      return new Solution(
          paths,
          model.model().endogenous().size() * paths.periods(),
          solver.iterations,
          answer.verdict(),
          SolverOptions.laterMedian(seconds),
          options.showsUniqueness() && solver.showsUnique(paths));
    }
  }

  private Solver(CompiledModel model, int periods, RootFinder method, SolverOptions options) {
    isByPeriod = periods > 1 && !model.layout.looksAhead;
    Sizes sizes = new Sizes(new StackedSystem(model, isByPeriod ? 1 : periods));
    NewtonStep steps =
        method instanceof Newton own ? own.steps : new NewtonStep(new ChosenFactors());
    Trace trace = new Trace(options.trace(), options.name());
    // Later periods follow from each answer, and may magnify whatever is left in it.
    double aim = isByPeriod && options.tolerance() < ROUGH ? LAST_DIGIT : AIM * options.tolerance();
    tools = new Search.Tools(sizes, method, steps, options.tolerance(), aim, trace);
  }

  private Refinement.Answer search(Paths problem, Start start) {
    Paths anchor = start.anchor().orElse(problem);
    if (isByPeriod) {
      PeriodByPeriod search = new PeriodByPeriod(tools);
      Refinement.Answer answer = search.solve(problem, anchor);
      iterations = search.iterations();
      return answer;
    }
    Search search = new Search(tools, problem, anchor);
    Optional<Refinement.Answer> answer = start.isOnKinks() ? search.runFromKinks() : search.run();
    iterations = search.iterations();
    return answer.orElseThrow(search::failure);
  }

  /** The factors at hand can often show it, at the cost of a substitution or two. */
  private boolean showsUnique(Paths solution) {
    if (isByPeriod) {
      return false;
    }
    Sizes sizes = tools.sizes();
    sizes.system.evaluate(sizes.system.load(solution));
    Reformulation equations = new Reformulation(sizes, Deformation.ROUNDED, Trace.NONE);
    equations.reweigh(new double[equations.size()]);
    return tools.steps().showRegular(equations.jacobian());
  }
}
