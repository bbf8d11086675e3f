package org.dgep.core.run;

import java.util.List;
import org.dgep.core.policy.Stage;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.Paths;

/** How solving an experiment ended. */
public sealed interface Attempt {
  /**
   * Every stage has an equilibrium.
   *
   * @param paths what happens
   * @param plans what people expect in each stage, from its first year to the horizon
   * @param budgetGap how far the household budget is from holding
   */
  record Solved(Paths paths, List<Paths> plans, Results.Effort effort, double budgetGap)
      implements Attempt {}

  /** A stage failed, and those before it solved. */
  sealed interface Failed extends Attempt {
    Stage stage();

    /** What people expected before this stage, from its first year on. */
    Paths before();
  }

  /** The solver found nothing. */
  record Unsolved(Stage stage, Paths before, NoSolutionException error) implements Failed {}

  /** The equations were solved, by paths that break these conditions. */
  record Refused(Stage stage, Paths before, List<Breach> breaches) implements Failed {}
}
