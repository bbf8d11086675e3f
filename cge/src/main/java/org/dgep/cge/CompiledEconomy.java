package org.dgep.cge;

import java.util.Map;
import org.dgep.model.Equation;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.model.Verdict;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/** An economy's compiled equations, the market that they leave out, and its benchmark values. */
record CompiledEconomy(
    CompiledModel compiled, Equation droppedMarket, Map<String, Double> benchmark) {
  Paths paths(int periods, Map<String, Double> values) {
    Paths paths = compiled.newPaths(periods);
    paths.fill(values);
    return paths;
  }

  /** Requires that these paths of the benchmark, a sample of so many periods, solve as they are. */
  Results.Effort requireSolved(Paths sample, int periods, String claim) {
    Diagnosis diagnosis = new Diagnosis(compiled, sample);
    double tolerance = SolverOptions.DEFAULT.tolerance();
    if (!(diagnosis.maxResidual() <= tolerance)) {
      throw new InputException(
          "The benchmark is not "
              + claim
              + ". These conditions are violated:"
              + diagnosis.largestResiduals(tolerance));
    }
    Verdict verdict = Verdict.ofResiduals(diagnosis.maxResidual(), tolerance);
    return new Results.Effort(compiled.model().endogenous().size() * periods, 0, verdict, 0);
  }

  /** The error for a dropped market that does not clear. {@code rest} ends the message. */
  NoSolutionException unbalanced(double gap, String rest) {
    return new NoSolutionException(
        "No equilibrium: all other conditions hold, but "
            + droppedMarket.describe()
            + ", which Walras' law implies, is off by "
            + Numbers.brief(gap)
            + " of its size"
            + rest);
  }

  static Results.Effort effort(Solution solution) {
    return new Results.Effort(
        solution.unknowns(), solution.iterations(), solution.verdict(), solution.seconds());
  }
}
