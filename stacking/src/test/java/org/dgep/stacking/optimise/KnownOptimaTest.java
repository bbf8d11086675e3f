package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.secondorder.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownOptimaTest {
  /** Problems 1, 4 to 7, 10, 14, 21, 28, 35, 39, 40, 43, 65 and 71 of Hock and Schittkowski. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          100*(y - x^2)^2 + (1 - x)^2 | | y >= -1.5 | x=-2 y=1 | 0
          (x + 1)^3/3 + y | | x >= 1; y >= 0 | x=1.125 y=0.125 | 2.66666667
          sin(x + y) + (x - y)^2 - 1.5*x + 2.5*y + 1 | | x >= -1.5; x <= 4; y >= -3; y <= 3 | | -1.91322295
          (1 - x)^2 | 10*(y - x^2) = 0 | | x=-1.2 y=1 | 0
          log(1 + x^2) - y | (1 + x^2)^2 + y^2 = 4 | | x=2 y=2 | -1.73205081
          x - y | | -3*x^2 + 2*x*y - y^2 + 1 >= 0 | x=-10 y=10 | -1
          (x - 2)^2 + (y - 1)^2 | x = 2*y - 1 | x^2/4 + y^2 <= 1 | x=2 y=2 | 1.39346498
          0.01*x^2 + y^2 - 100 | | 10*x - y >= 10; x >= 2; x <= 50; y >= -50; y <= 50 | x=-1 y=-1 | -99.96
          (x + y)^2 + (y + z)^2 | x + 2*y + 3*z = 1 | | x=-4 y=1 z=1 | 0
          9 - 8*x - 6*y - 4*z + 2*x^2 + 2*y^2 + z^2 + 2*x*y + 2*x*z | | x + y + 2*z <= 3; x >= 0; y >= 0; z >= 0 | x=0.5 y=0.5 z=0.5 | 0.11111111
          -x | y = x^3 + z^2; x^2 = y + w^2 | | x=2 y=2 z=2 w=2 | -1
          -x*y*z*w | x^3 + y^2 = 1; x^2*w = z; w^2 = y | | x=0.8 y=0.8 z=0.8 w=0.8 | -0.25
          x^2 + y^2 + 2*z^2 + w^2 - 5*x - 5*y - 21*z + 7*w | | x^2 + y^2 + z^2 + w^2 + x - y + z - w <= 8; x^2 + 2*y^2 + z^2 + 2*w^2 - x - w <= 10; 2*x^2 + y^2 + z^2 + 2*x - y - w <= 5 | | -44
          (x - y)^2 + (x + y - 10)^2/9 + (z - 5)^2 | | x^2 + y^2 + z^2 <= 48; x >= -4.5; x <= 4.5; y >= -4.5; y <= 4.5; z >= -5; z <= 5 | x=-5 y=5 | 0.95352886
          x*w*(x + y + z) + z | x^2 + y^2 + z^2 + w^2 = 40 | x*y*z*w >= 25; x >= 1; y >= 1; z >= 1; w >= 1; x <= 5; y <= 5; z <= 5; w <= 5 | x=1 y=5 z=5 w=1 | 17.0140173
          """)
  void thePublishedMinimumIsFound(
      String loss, String equations, String limits, String start, double least) {
    Problem problem = Problem.minimise(loss).given(equations).subjectTo(limits).at(start);
    Optimum optimum = problem.solve();
    assertEquals(least, optimum.objective, 1e-7);
    assertEquals(Verdict.Shape.STRICT, optimum.verdict.shape());
    assertEquals(List.of(), optimum.warnings);
  }

  /** Each has two periods and a discount of a half, so the sum is 1.5 times a period's best. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # Newton's full steps run away, or stop at a minimum.
          -sqrt(1 + x^2)              |                        |                         | x=30        | -1
          2*x^2 - x^4                 |                        |                         | x=0.01      | 1
          exp(-(x - 3)^2)             |                        |                         | x=0.5       | 1
          # The full step along the circle lowers the merit function.
          x - 2*(x^2 + y^2 - 1)       | x^2 + y^2 = 1          |                         | x=0.6 y=0.8 | 1
          # Restrictions repeat each other.
          -x^2 - y^2 - z^2            | x + y = 2; 2*x + 2*y = 4 |                       | x=3 z=1     | -2
          -x^2 - y^2                  |                        | x + y >= 2; 2*x + 2*y >= 4 | x=3      | -2
          # The curvature by a fixed variable is infinite.
          x^1.5*(y - 3) - (y - 1)^2   |                        | x = 0                   | y=3         | 0
          x*y(-1)^1.5 - (x - 1)^2     |                        | y = 0                   | x=3         | 0
          # A constraint is undefined in a period in which it does not hold.
          -(x - 1)^2                  |                        | [periods='2'] sqrt(x - e) <= 9 | x=3 e@1=99 | 0
          # The objective has no slope at the guess, or no curvature at all.
          -x^2 - y^2                  | x + y = 2              |                         |             | -2
          x + 2*y                     |                        | x + y <= 1; x >= 0; y >= 0 |          | 2
          # The optimum is far from the guess.
          log(x) - x/1e8              |                        |                         | x=1         | 17.420680743952367
          # The optimum is on a kink.
          -abs(x - 1) - x^2/4         |                        |                         | x=-3        | -0.25
          y - x^2/8                   | y = min(x, 2 - x)      |                         | x=0.3       | 0.875
          -y                          |                        | y >= max(x, 3 - 2*x)    | x=4 y=7     | -1
          x/2 - abs(max(x, 0) - 1)    |                        |                         | x=3         | 0.5
          """)
  void anAwkwardMaximumIsFound(
      String gain, String equations, String limits, String start, double best) {
    Problem problem =
        Problem.maximise(gain).given(equations).subjectTo(limits).at(start).over(2, 0.5);
    assertEquals(1.5 * best, problem.solve().objective, 1e-8);
  }

  /** With logarithms, the shares of a cake are in proportion to the discounts. */
  @Test
  void aCakeIsEatenAsTheDiscountSays() {
    Problem problem =
        Problem.maximise("log(y)")
            .given("x = x(-1) - y")
            .subjectTo("[periods='end'] x >= 0")
            .at("x=7 y=1")
            .over(3, 0.5)
            .steeredBy("y");
    SolverOptions twice = new SolverOptions("", SolverOptions.DEFAULT.method(), 1e-10, 2);
    long began = System.nanoTime();
    Optimum optimum = problem.solve(twice);
    double elapsed = (System.nanoTime() - began) * 1e-9;
    assertArrayEquals(new double[] {4, 2, 1}, optimum.solution.paths().get("y", 1, 3), 1e-9);
    assertArrayEquals(
        new double[] {0.25, 0.5, 1}, optimum.solution.paths().evaluate(optimum.marginal(0)), 1e-9);
    assertEquals(6, optimum.solution.unknowns());
    assertTrue(optimum.solution.seconds() > 0 && optimum.solution.seconds() <= elapsed);
  }

  @Test
  void theIterationsReportedAreTheStepsOfTheTrace() {
    List<String> trace = new ArrayList<>();
    Optimum optimum =
        Problem.maximise("log(x) - x - (y - x)^2")
            .subjectTo("y <= 0.5")
            .at("x=3")
            .solve(SolverOptions.DEFAULT.withTrace(trace::add));
    assertEquals(
        trace.stream().filter(line -> line.contains(" step ")).count(),
        optimum.solution.iterations());
  }

  /** The root is undefined at the guess, and defined once y follows from x. */
  @Test
  void instrumentsGiveTheOtherVariablesTheirStart() {
    Problem problem = Problem.maximise("2*sqrt(y) - x").given("y = x").at("x=3 y=-1");
    assertEquals(1, problem.steeredBy("x").solve().objective, 1e-9);
  }

  @Test
  void anInstrumentWhoseGuessIsImpossibleIsStillOptimised() {
    Problem problem = Problem.maximise("2*y - x").given("y^2 = x").at("x=-1 y=2");
    assertEquals(1, problem.steeredBy("x").solve().objective, 1e-9);
  }
}
