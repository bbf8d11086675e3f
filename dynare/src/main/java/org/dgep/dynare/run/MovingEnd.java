package org.dgep.dynare.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.Paths;

/**
 * Continuation through a large permanent shock, in which each share of it ends in its own steady
 * state. Terminal values that are merely interpolated may be out of any path's reach.
 *
 * @param steadyState from exogenous values and a guess
 * @param solver solves a problem from a solved one nearby
 */
record MovingEnd(
    List<String> endogenous,
    UnaryOperator<Map<String, Double>> steadyState,
    BinaryOperator<Paths> solver) {
  private static final double FIRST_STEP = 0.125;
  private static final int MAX_FAILURES = 5;

  /** The problem's solution, if it can be reached from rest near these values. */
  Optional<Paths> approach(Map<String, Double> start, Paths problem) {
    Paths rest = problem.copy();
    try {
      rest.fill(steadyState.apply(start));
    } catch (NoSolutionException e) {
      return Optional.empty();
    }
    Paths solved = rest;
    double reached = 0;
    double step = FIRST_STEP;
    for (int failures = 0; failures < MAX_FAILURES; ) {
      double share = Math.min(1, reached + step);
      try {
        Paths part = rest.toward(problem, share);
        if (share < 1) {
          endAtRest(part, solved);
        }
        for (String name : endogenous) {
          for (int t = 1; t <= part.periods(); t++) {
            part.set(name, t, solved.get(name, t));
          }
        }
        solved = solver.apply(part, solved);
        reached = share;
      } catch (NoSolutionException e) {
        failures++;
        step /= 2;
      }
      if (reached == 1) {
        return Optional.of(solved);
      }
    }
    return Optional.empty();
  }

  private void endAtRest(Paths part, Paths last) {
    int after = part.periods() + 1;
    Map<String, Double> guess = part.valuesAt(after);
    endogenous.forEach(name -> guess.put(name, last.get(name, after)));
    Map<String, Double> end = steadyState.apply(guess);
    for (String name : endogenous) {

      double terminal = end.getOrDefault(name, Double.NaN);
      part.set(name, t -> t < after ? part.get(name, t) : terminal);
      part.setSteady(name, terminal);
    }
  }
}
