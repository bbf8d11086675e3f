package org.dgep.stacking.solve;

import java.util.Optional;
import org.dgep.model.Verdict;
import org.dgep.stacking.solve.Refinement.Answer;
import org.dgep.stacking.system.Layout;
import org.dgep.stacking.system.Paths;

/**
 * Solves a model with no leads one period after another, each from the last. Stacked, such a model
 * can be hopeless: from a flat guess, Newton's method extends an epidemic's first growth for ever.
 */
final class PeriodByPeriod {
  private final Search.Tools tools;
  private int iterations;

  /** The tools are for a horizon of one period. */
  PeriodByPeriod(Search.Tools tools) {
    this.tools = tools;
  }

  /**
   * Solves every period.
   *
   * @throws NoSolutionException naming the first period that has no solution
   */
  Answer solve(Paths problem, Paths anchor) {
    Paths whole = problem.copy();
    Paths before = anchor.period(1);
    Verdict verdict = Verdict.NONE;
    for (int t = 1; t <= whole.periods(); t++) {
      Paths guess = whole.period(t);
      Search search = new Search(tools, fromLastPeriod(guess, t), before);
      Optional<Answer> found = run(search).or(() -> run(new Search(tools, guess, guess)));
      if (found.isEmpty()) {
        throw search.failureIn(
            whole.periodName(t), t == 1 ? "" : "Up to " + whole.periodName(t - 1) + " it solves.");
      }
      before = found.get().paths();
      verdict = verdict.and(found.get().verdict());
      for (int j = 0; j < whole.layout.declared.endogenous().size(); j++) {
        whole.series[j][t - whole.firstPeriod()] = before.series[j][whole.layout.maxLag];
      }
    }
    return new Answer(whole, verdict);
  }

  int iterations() {
    return iterations;
  }

  private Optional<Answer> run(Search search) {
    Optional<Answer> found = search.run();
    iterations += search.iterations();
    return found;
  }

  /** Before period 1, only the variables that have a lag need have been given a value. */
  private static Paths fromLastPeriod(Paths guess, int period) {
    Paths start = guess.copy();
    Layout layout = start.layout;
    for (int j = 0; j < layout.declared.endogenous().size(); j++) {
      if (period > 1 || layout.isLagged[j]) {
        start.series[j][layout.maxLag] = start.series[j][layout.maxLag - 1];
      }
    }
    return start;
  }
}
