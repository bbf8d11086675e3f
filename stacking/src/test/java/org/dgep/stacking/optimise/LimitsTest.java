package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.stacking.sensitivity.Tangent;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  /** Without limits x would be 3, so a unit more is worth 2*(3 - x). */
  private static Problem nearThree(String limits) {
    return Problem.maximise("-(x - 3)^2").subjectTo(limits).over(2, 0.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x <= 1; x <= 2                 | 1 | 4  | 0
          x <= 2; x <= 1                 | 1 | 0  | 4
          x <= 1; x <= 1                 | 1 | 4  | 0
          x >= 4; x >= 5                 | 5 | 0  | -4
          x >= 5; x >= 4                 | 5 | -4 | 0
          x >= 5; x >= 5                 | 5 | -4 | 0
          x >= 1; x <= 5                 | 3 | 0  | 0
          x >= 1; x <= 1                 | 1 | 0  | 4
          x >= 5; x <= 5                 | 5 | -4 | 0
          x = 2; x <= 1                  | 2 | 2  | 0
          x >= 5; x = 4                  | 4 | 0  | -2
          2*x <= 2; x <= 2               | 1 | 2  | 0
          x <= 2; 2*x <= 2               | 1 | 0  | 2
          2*x >= 10; 2*x <= 12           | 5 | -2 | 0
          2*x = 10; x <= 12              | 5 | -2 | 0
          2*x = 2; x <= 12               | 1 | 2  | 0
          [periods='1'] x <= 1; x <= 2   | 2 | 0  | 2
          [periods='1'] 2*x <= 2; x <= 2 | 2 | 0  | 2
          x(-1) <= 1; x <= 2             | 2 | 8  | 2
          2*x(+1) <= 2; x <= 2           | 1 | 0  | 0
          """)
  void onlyTheLimitThatHoldsAVariableHasAMarginal(
      String limits, double x, double first, double second) {
    Optimum optimum = nearThree(limits).solve();
    Paths paths = optimum.solution.paths();
    assertEquals(x, paths.get("x", 2), 1e-9);
    assertEquals(first, paths.evaluate(optimum.marginal(0))[1], 1e-8);
    assertEquals(second, paths.evaluate(optimum.marginal(1))[1], 1e-8);
  }

  @Test
  void aLossHasMarginalsOfTheOtherSign() {
    Optimum optimum = Problem.minimise("(x - 3)^2").subjectTo("x >= 1; x <= 1").solve();
    assertEquals(0, optimum.solution.paths().evaluate(optimum.marginal(0))[0]);
    assertEquals(-4, optimum.solution.paths().evaluate(optimum.marginal(1))[0], 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x <= 2*p               | 2  | -2
          x >= 5*p               | 5  | -5
          x = 2*p; x <= 2        | 2  | -2
          x <= 2; x <= p         | 1  | -1
          x <= p; x <= 2*p       | 1  | -1
          x <= p; x <= 1         | 0  | -1
          x <= 1; x <= p         | 0  | -1
          x >= 5*p; x >= 4 + p   | 5  | -1
          x >= 4 + p; x >= 5*p   | 5  | -1
          x <= 0.3*p; x <= 0.1 + 0.2 | 0 | -0.3
          x <= min(p, 1)         | 0  | -1
          x(+1) <= p*e           | 2  | -2
          """)
  void aVariableFollowsTheTightestBoundAsAParameterRisesAndFalls(
      String limits, double rise, double fall) {
    Optimum optimum = nearThree(limits).at("p=1 e@1=2 e@2=7").solve();
    Tangent tangent = optimum.tangent(Problem.set(optimum.solution.paths().zero(), "p=1"));
    assertEquals(rise, tangent.forward().get("x", 2), 1e-9);
    assertEquals(fall, tangent.opposite().map(down -> down.get("x", 2)).orElse(-rise), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"x <= p; x <= 1", "x >= 5; x >= 4 + p", "'x <= min(p, 1)'"})
  void aDistanceChangesSignJustWhereOneBoundTakesOverFromAnother(String limits) {
    assertEquals(signs(limits, 0.8), signs(limits, 0.9));
    assertNotEquals(signs(limits, 0.9), signs(limits, 1.1));
  }

  private static String signs(String limits, double p) {
    double[] distances = nearThree(limits).at("p=" + p).solve().distances();
    return Arrays.toString(Arrays.stream(distances).map(Math::signum).toArray());
  }

  /** The sum is -(p - 3)^2 (1 + d + d^2). */
  @Test
  void theObjectiveMovesWithABoundAndWithTheDiscount() {
    Optimum optimum = nearThree("x <= p").over(3, 0.5).at("p=1").solve();
    double[] slopes =
        IntStream.range(0, 2)
            .mapToObj(k -> Problem.set(optimum.solution.paths().zero(), k == 0 ? "p=1" : "d=1"))
            .mapToDouble(change -> optimum.objectiveSlope(optimum.tangent(change).forward()))
            .toArray();
    assertArrayEquals(new double[] {4 * 1.75, -4 * 2}, slopes, 1e-9);
  }

  @Test
  void boundsThatAreApartOrInfiniteMakeNoKink() {
    Optimum optimum = nearThree("x <= 1e-14; x <= 2e-14; x <= Inf; x >= -Inf").solve();
    assertTrue(optimum.tangent(optimum.solution.paths().zero()).opposite().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"x <= 1, 1", "x <= 5, 0", "x >= 5, 1", "x >= 1, 0", "x >= -Inf, 0"})
  void onlyABoundThatIsMetIsMarked(String bound, double mark) {
    assertEquals(
        mark, nearThree(bound).solve().solution.paths().get(OptimalityConditions.binds(0), 1));
  }

  @Test
  void anInfiniteBoundIsNoRivalOfAnother() {
    Problem problem = nearThree("x <= 1; x <= Inf; x >= -Inf; x >= 0");
    assertEquals(0, new Limits(problem.conditions(), problem.guess(), 0).distances().count());
  }

  @Test
  void theEquationsComeBeforeTheConstraints() {
    Problem problem =
        Problem.maximise("-y^2").given("[name='A'] y = x").subjectTo("[name='B'] x <= 1");
    assertEquals(
        List.of("A", "B"),
        problem.optimiser().constraints().stream().map(each -> each.sides().name()).toList());
  }

  @Test
  void aGuessIsMovedWithinItsBounds() {
    Paths start = nearThree("x >= 1; x <= 2").at("x@1=0 x@2=5").point();
    assertArrayEquals(new double[] {1, 2}, start.get("x", 1, 2));
  }

  @Test
  void aGivenValueMayMissItsLimitByRounding() {
    Problem problem = nearThree("x(-1) <= 3e8").at("x=300000000.001");
    assertEquals(0, problem.solve().objective, 1e-9);
  }
}
