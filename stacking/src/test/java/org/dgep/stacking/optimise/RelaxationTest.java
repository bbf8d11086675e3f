package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.dgep.model.Symbol;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelaxationTest {
  private static Relaxation of(Problem problem) {
    return new Relaxation(problem.conditions().problem, Set.of("x"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"abs(x - 1)", "max(x, 1)", "min(1, x)", "abs(max(x, 1) - 2)"})
  void theSmoothProblemAgreesWithTheGivenOneUntilBothPartsArePositive(String function) {
    Problem problem = Problem.maximise(function).at("x@1=4 x@2=-2").over(2, 1);
    Relaxation relaxation = of(problem);
    assertFalse(relaxation.isEmpty());
    Paths paths = new OptimalityConditions(relaxation.problem).compiled.newPaths(2);
    paths.take(problem.guess());
    relaxation.complete(paths);
    assertArrayEquals(
        paths.evaluate(problem.conditions().problem.objective()),
        paths.evaluate(relaxation.problem.objective()));
    assertTrue(relaxation.isExactAt(paths));
    List<Symbol> variables = relaxation.problem.model().endogenous();
    variables.subList(1, 3).forEach(part -> paths.set(part.name(), 2, 1));
    assertFalse(relaxation.isExactAt(paths));
  }

  @Test
  void onlyKinksThatCanMoveAreSplitAndEachOnce() {
    assertTrue(of(Problem.maximise("x*abs(y) + max(e, 1)")).isEmpty());
    assertEquals(
        3, of(Problem.maximise("abs(x - 1) + max(x, 1)")).problem.model().endogenous().size());
  }

  /** No x within the bounds meets the equation, though two parts that are both positive do. */
  @Test
  void anOptimumOfTheSmoothProblemAloneIsRefused() {
    Problem problem =
        Problem.maximise("-x^2").given("abs(x) - x/2 = 1 + y^2").subjectTo("x <= 1; x >= -0.1");
    NoOptimumTest.assertFails(NoSolutionException.class, problem::solve, "No optimum");
  }
}
