package org.dgep.stacking.secondorder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dgep.stacking.optimise.Problem;
import org.dgep.stacking.secondorder.SecondOrder.Finding;
import org.dgep.stacking.secondorder.Verdict.Shape;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts on stationary points whose shape is plain from the formula. */
class SecondOrderTest {
  /** The origin, and the units of x, of y and of the objective, which is a loss if negative. */
  private static final double[][] UNITS = {
    {2, 1, 1, 1}, {3, 0x1p20, 0x1p-20, -0x1p-30}, {0, 0x1p-20, 0x1p24, 0x1p30}
  };

  /** In the texts, X and Y are distances from the point, in units. */
  private static Problem around(double[] units, String gain, String equation, String limits) {
    String objective = units[3] + "*(" + scaled(units, gain) + ")";
    return (units[3] > 0 ? Problem.maximise(objective) : Problem.minimise(objective))
        .given(equation == null ? null : scaled(units, equation))
        .subjectTo(limits == null ? null : scaled(units, limits))
        .at("x=" + units[0] * units[1] + " y=" + units[0] * units[2]);
  }

  private static String scaled(double[] units, String text) {
    return text.replace("X", "(x/" + units[1] + " - " + units[0] + ")")
        .replace("Y", "(y/" + units[2] + " - " + units[0] + ")")
        .replace("HERE", "" + units[0] * units[1]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -X^2 - Y^2                       |         |           | STRICT     | 2
          X^2 - 2*Y^2                      | X = Y   |           | STRICT     | 1
          X^2 + Y^2                        | X = 0; Y = 0 |      | STRICT     | 0
          -X^2 - Y^2                       |         | x <= HERE | STRICT     | 2
          -X^2 - Y^2 - abs(X)^3            |         |           | STRICT     | 2
          -abs(X)*(X != 0) - Y^2           |         |           | STRICT     | 2
          -X^2 - Y^2 + X*Y*3               |         | X >= 0; Y <= 0 | STRICT | 2
          -X^2 - Y^2 + X*Y*3               |         |           | SADDLE     | 2
          2*X^2 - Y^2                      | X = Y   |           | SADDLE     | 1
          -(X - Y)^2                       |         |           | FLAT       | 2
          -max(X, 0)^2 - Y^2               |         |           | FLAT       | 2
          -X^4 - Y^2                       |         |           | SHALLOW    | 2
          -X^4 - Y^4                       |         |           | SHALLOW    | 2
          -(Y - X^2)^2 - X^4/9             |         |           | SHALLOW    | 2
          X^3 - Y^2                        |         |           | IMPROVABLE | 2
          X^3 - Y^2                        |         | x <= HERE | STRICT     | 2
          -X^3 - Y^2                       |         | X <= 0    | IMPROVABLE | 2
          -X^3 - Y^2                       |         | X >= 0    | STRICT     | 2
          X^7 - Y^2                        |         |           | IMPROVABLE | 2
          -(Y - X^2)^2 + X^4/9             |         |           | IMPROVABLE | 2
          -(Y - X^2 - X)^2 + X^4/9         |         |           | IMPROVABLE | 2
          3*X^2*Y^2 - X^4 - Y^4            |         |           | IMPROVABLE | 2
          X^2*Y^2                          |         |           | IMPROVABLE | 2
          Y^2 - X^4/2                      | Y = X^2 |           | IMPROVABLE | 1
          Y^2 - 2*X^4                      | Y = X^2 |           | SHALLOW    | 1
          -X^2 - Y^2 + X*Y*3               |         | X >= 0; Y >= 0 | IMPROVABLE | 2
          -X^2 - Y^2 + X*Y*2.001           |         | X >= 0; Y >= 0 | IMPROVABLE | 2
          -X^2 - Y^2 + 2.001*max(X, 0)*max(Y, 0) | |             | IMPROVABLE | 2
          -X^2 - Y^2 + 2.001*min(X, 0)*min(Y, 0) | |             | IMPROVABLE | 2
          -X^2 - Y^2 + 3*max(X, 0)*min(Y, 0)     | |             | STRICT     | 2
          -X^2 - Y^2 - 3*max(X, 0)*min(Y, 0)     | |             | IMPROVABLE | 2
          -X^2 - Y^2 + 2*max(X^2, 0)*(X^2 > 0)   | |             | IMPROVABLE | 2
          -9*X^2 - Y^2 + 10*X^2*(X^2 > 0)  |         |           | IMPROVABLE | 2
          X^4/9 - abs(Y - X^2)*(Y != X^2)  |         |           | IMPROVABLE | 2
          -X^4 + Y^3 - (z - e)^2           |         |           | IMPROVABLE | 3
          X^3 - Y^4 - (z - e)^2            |         |           | IMPROVABLE | 3
          -X^2 + abs(Y)*(Y != 0)           | Y = 0     |         | STRICT     | 1
          -X^2 - Y^2 + 9*(X^2 + Y^2 > 0)*X^2 |       | x = HERE  | STRICT     | 1
          1e6 + X^3 - Y^2                  |         |           | IMPROVABLE | 2
          1e6 - X^4 - Y^2                  |         |           | SHALLOW    | 2
          """)
  void theShapeIsTheSameInAnyUnits(
      String gain, String equation, String limits, Shape shape, int directions) {
    for (double[] units : UNITS) {
      Problem problem = around(units, gain, equation, limits).over(units[0] == 3 ? 2 : 1, 0.5);
      Finding finding = problem.check();
      String where = "around " + units[0];
      assertEquals(shape, finding.verdict().shape(), where);
      assertEquals(directions * problem.point().periods(), finding.verdict().freeDirections());
      assertEquals(units[3] > 0, finding.verdict().isMaximum());
      Optional<Paths> better = finding.better().get();
      assertEquals(finding.verdict().isOptimum(), better.isEmpty());
      better.ifPresent(
          paths ->
              assertTrue(
                  (problem.value(paths) - problem.value(problem.point())) / units[3] > 0, where));
    }
  }

  /** In every period at once, to within the last factor that is tried. */
  @ParameterizedTest
  @CsvSource({
    "X^3 - X^4 - Y^2, 0.10546875",
    "-X^3 - 20*X^4 - Y^2, 1.318e-5",
    "X^3 - X^4 - Y^3 - Y^4, 0.2109375",
    "'(X > 0)*X - X^2 - Y^2', 0.25",
  })
  void aGainIsFollowedAsFarAsItGoes(String gain, double best) {
    for (double[] units : UNITS) {
      Problem problem = around(units, gain, null, null).over(3, 0.5);
      Paths better = problem.check().better().get().orElseThrow();
      assertEquals(1, problem.value(better) / units[3] / (1.75 * best), 0.1, "" + units[0]);
    }
  }

  /** A solver that creeps up to an inflection stops where the curvature is still a maximum's. */
  @ParameterizedTest
  @CsvSource({"(X - 1e-6)^3 - Y^2", "(X - 1e-6)^3 + (Y - 1e-6)^3", "(X + Y - 1e-6)^3 - (X - Y)^2"})
  void aPointJustShortOfAnInflectionIsNoOptimum(String gain) {
    for (int k = 0; k < 2; k++) {
      assertEquals(Shape.IMPROVABLE, around(UNITS[k], gain, null, null).check().verdict().shape());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -X^2 + Y^2                      | a saddle: .* moving y would raise
          -X^2 + Y^3                      | a saddle or an inflection: .* moving y would raise
          -X^2 - Y^2 - abs(X)^3 + Y*(Y > 0) | on a kink of '>' .* moving y would raise
          -X^2 - min(Y + 9, 0)^2          | not unique: y can move
          -X^2 - Y^2 + 2.001*max(X, 0)*max(Y, 0) | on a kink of max .* moving ., . would
          -X^2 - Y^2 - 3*min(X, 0)*max(Y, 0)     | on a kink of m.* moving ., . would
          -X^2 - Y^4                      | flat to second order as y moves
          """)
  void aVerdictNamesWhatMoves(String gain, String pattern) {
    String text = around(UNITS[0], gain, null, null).check().verdict().describe().orElseThrow();
    assertTrue(text.matches(".*" + pattern + ".*"), text);
  }

  @ParameterizedTest
  @CsvSource({
    "-X^2 - Y^2, true, STRICT",
    "X^2 + Y^2, false, STRICT",
    "-X^2 - Y^4, true, SHALLOW",
    "X^2 + Y^4, false, SHALLOW",
    "-3*X^2 + Y^2, true, SADDLE",
    "3*X^2 - Y^2, false, SADDLE",
    "-X^4 - Y^4, true, SHALLOW",
    "X^4 + Y^4, false, SHALLOW",
    "X^4 - Y^4, false, IMPROVABLE"
  })
  void withoutAGivenSenseTheOneThatFitsIsTaken(String objective, boolean isMaximum, Shape shape) {
    Problem problem = around(UNITS[0], objective, null, null);
    Paths point = problem.point();
    Finding finding =
        problem.secondOrder().check(problem.model(), point, point, 1, Optional.empty());
    assertEquals(shape, finding.verdict().shape());
    assertEquals(isMaximum, finding.verdict().isMaximum());
    assertEquals(
        isMaximum && objective.contains("^2"),
        problem.secondOrder().looksLikeMaximum(problem.model(), point, 1));
    assertTrue(finding.better().get().isEmpty() || shape == Shape.SADDLE);
  }

  @Test
  void theKinkThatIsNamedIsTheOneThatIsLeft() {
    Problem problem = around(UNITS[0], "-abs(X + 9)*X^2 + (Y > 0)*Y", "z = X", null);
    assertTrue(problem.check().verdict().kink().orElseThrow().startsWith("'>'"));
  }

  /** The discount makes the last periods count next to nothing, and they are tried all the same. */
  @ParameterizedTest
  @CsvSource({"1", "8"})
  void aGainInOnePeriodOfManyIsFound(int period) {
    Problem problem =
        Problem.maximise("e*(x + y - 5)^3 - (x + y - 5)^4 - (x - y + 1)^2")
            .at("x=2 y=3 e@" + period + "=1");
    Verdict verdict = problem.over(8, 1e-6).check().verdict();
    assertEquals(Shape.IMPROVABLE, verdict.shape());
    assertEquals("x in period " + period, verdict.movers().get(0));
  }

  /** One pair of moves gains, and only in about equal parts. All other moves lose much more. */
  @ParameterizedTest
  @CsvSource({"1", "5", "9"})
  void aGainThatNeedsTwoMovesInOnePeriodOfManyIsFound(int period) {
    Problem problem =
        Problem.maximise(
                "(e - 1)*1e3*((x - 2)^4 + (y - 2)^4) + e*(3*(x - 2)^2*(y - 2)^2 - (x - 2)^4 - (y - 2)^4)")
            .at("x=2 y=2 e@" + period + "=1");
    assertEquals(Shape.IMPROVABLE, problem.over(9, 1).check().verdict().shape());
  }

  /** Only in the first period can x rise, which gains. */
  @ParameterizedTest
  @CsvSource({"2:3, IMPROVABLE", "1:3, STRICT"})
  void aBoundCountsInItsOwnPeriods(String periods, Shape shape) {
    Problem problem =
        Problem.maximise("(x - 1)^3 - (y - 1)^2").subjectTo("[periods='" + periods + "'] x <= 1");
    assertEquals(shape, problem.at("x=1 y=1").over(3, 0.9).check().verdict().shape());
  }

  /** The curvature is that of a saddle, but the constraint lets x go nowhere. */
  @Test
  void aSaddleThatCannotBeLeftHasNoBetterPoint() {
    Finding finding = around(UNITS[0], "X^2 - Y^2", null, "X^2 <= 0").check();
    assertTrue(finding.better().get().isEmpty());
  }

  @Test
  void aBoundAtWhichTheCurvatureIsInfiniteHidesNoGainElsewhere() {
    Problem problem = Problem.maximise("(y - 1)^3 - x - x^1.5").subjectTo("x >= 0").at("y=1");
    assertEquals(Shape.IMPROVABLE, problem.check().verdict().shape());
  }

  @Test
  void whatIsTooLargeOrHasNoSecondDerivativeIsNotChecked() {
    Problem large = Problem.maximise("-x^2").over(2001, 1);
    assertTrue(large.check().verdict().describe().orElseThrow().contains("in 2,001 free"));
    assertFalse(large.secondOrder().looksLikeMaximum(large.model(), large.point(), 1));
    assertEquals(Shape.NOT_CHECKED, Problem.maximise("-x^1.5").check().verdict().shape());
  }

  /** No x but zero solves the equation, which its slopes do not show. */
  @Test
  void aMoveThatTheEquationsCannotFollowIsSaidToBeUntried() {
    Verdict verdict =
        Problem.maximise("(x - 1)^3 - (y - 1)^2")
            .given("y - 1 = 2*abs(y - 1) + abs(x - 1)")
            .at("x=1 y=1")
            .check()
            .verdict();
    assertEquals(Shape.NOT_TRIED, verdict.shape());
    assertEquals("not checked", verdict.shape().word());
    assertTrue(verdict.describe().orElseThrow().contains("could not be followed"));
  }

  @Test
  void aKinkThatOnlyACounterMovesIsNoKink() {
    SecondOrder check =
        Problem.maximise("-max(x, 0)^2 - abs(y) - abs(z)*w^2")
            .given("z = 2*y; y = y(-1) + 1; w = max(w(-1), 0)")
            .secondOrder();
    assertEquals(Set.of("x", "w"), check.free);
    assertEquals(Set.of("x", "y"), Problem.maximise("x").given("x = y").secondOrder().free);
    assertEquals(List.of("max", "max"), check.kinks.stream().map(k -> k.op().symbol()).toList());
  }
}
