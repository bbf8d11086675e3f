package org.dgep.stacking.secondorder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dgep.stacking.optimise.Problem;
import org.dgep.stacking.secondorder.Point.Kind;
import org.dgep.stacking.secondorder.Point.Limit;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointTest {
  /** The guess of a maximisation. */
  static Point of(Problem problem) {
    return of(problem, problem.point());
  }

  private static Point of(Problem problem, Paths guess) {
    return new Point(
        problem.secondOrder(),
        problem.model(),
        problem.point(),
        guess,
        guess.parameter("d"),
        Optional.of(true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -(X - 3)^2   | x <= 2*p   | 2              | 0     | BINDS
          -(X - 3)^2   | x >= 4*p   | 4              | 0     | BINDS
          -(X - 3)^2   | x <= 3*p   | 3              | 0     | TIGHT
          -(X - 3)^2   | x <= 3*p   | 2.999999999    | 0     | TIGHT
          -(X - 3)^2   | x <= p*(3 - 1e-13) | 3      | 0     | TIGHT
          -(X - 3)^2   | x >= 2.999*p | 3            | 0     | SLACK
          -(X - 3)^2   | x = 3*p    | 3              | 0     | EQUATION
          -(X - 3)^2   |            | 3              | 0     | ''
          -(X - 3)^2   | X <= 2     | 2              | 2     | BINDS
          -(X - 3)^2   | X >= 4     | 4              | -2    | BINDS
          -(X - 3)^2   | X <= 3     | 3              | 0     | TIGHT
          X - X^2/6    | X <= 3     | 2.999999999    | 1e-13 | TIGHT
          -(X - 3)^2   | X <= 3.001 | 3              | 0     | SLACK
          -(X - 3)^2   | X = 3      | 3              | 0     | EQUATION
          -abs(X - 3)  |            | 3.000000001    | 0     | KINK
          -abs(X - 3)  |            | 3.001          | 0     | ''
          -X^2 - abs(x(-1)) |       | 0              | 0     | ''
          """)
  void aLimitIsOfTheSameKindInAnyUnit(
      String gain, String limit, double x, double multiplier, String kind) {
    for (double unit : new double[] {1, 0x1p40, 0x1p-40}) {
      Problem problem =
          Problem.maximise(gain.replace("X", "(x/p)"))
              .subjectTo(limit == null ? null : limit.replace("X", "x/p"))
              .at("p=" + unit + " x=" + x * unit + (multiplier == 0 ? "" : " m1=" + multiplier));
      assertEquals(
          kind,
          of(problem).limits.stream().map(each -> each.kind().name()).collect(Collectors.joining()),
          "unit " + unit);
    }
  }

  /** Where x is 3, its curvature of 2 is worth 18. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -(x - 3)^2 - 4*y^2          |           | x=3 y=0.5   | 3 | 0.5
          -(x - 3)^2 - 4*y^2          |           | x=3         | 3 | 1.5
          -(x - 3)^2 - 4*y^2          |           | x=3 y=1e-17 | 3 | 1.5
          -(y - 3)^2 - 4e-12*x^2      |           | y=3 x=1     | 1.5e6 | 3
          -(x - 3)^2 - y^4            |           | x=3         | 3 | 1
          -(x - 3)^2                  | 5*y = 2*x - 6 | x=3     | 3 | 1.2
          -(x - 3)^2                  | y = 2*x - 6 + z^3 | x=3 | 3 | 6
          -(x - 3)^2 - abs(x - 3 - 5*y) |         | x=3         | 3 | 0.6
          -(x - 3)^2 + 8*y            | 2*y = 0   | x=3 m1=4    | 3 | 2.25
          -x^2 - 4*y^2                |           |             | 1 | 0.5
          -x^4 - y^4                  |           |             | 1 | 1
          -(x - 3)^2 - y^2*sqrt(y)    | y = 2*x - 6 | x=3       | 3 | 6
          """)
  void aVariableAtZeroIsAsLargeAsItMustBeToMatter(
      String gain, String equation, String at, double x, double y) {
    double[] sizes = of(Problem.maximise(gain).given(equation).at(at)).sizes;
    assertEquals(1, sizes[0] / x, 1e-12);
    assertEquals(1, sizes[1] / y, 1e-12);
  }

  /** In the second period x and y are 1e9 times what they are in the first. */
  @ParameterizedTest
  @CsvSource({
    "x <= e*1.001, 0, SLACK SLACK",
    "x <= e*(1 + 1e-9), 0, TIGHT TIGHT",
    "x/e <= 1.001, 0, SLACK SLACK",
    "x/e <= 1 + 1e-9, 1e-13, TIGHT TIGHT",
    "x/e <= 1, 1e-4, BINDS BINDS",
    "x <= e + 1, 0, SLACK TIGHT"
  })
  void aVariableThatGrowsManifoldIsMeasuredInEachPeriodByItself(
      String limit, double multiplier, String kinds) {
    for (double util : new double[] {1, 1e12, 1e-12}) {
      Problem problem =
          Problem.maximise(util + "*(log(x*y) - (x + y)/e)").subjectTo(limit).over(2, 1);
      Point point =
          of(
              problem.at(
                  "y=1 x=1 e=1 e@2=1e9 x@2=1e9 x@3=1e9 y@2=1e9 y@3=1e9"
                      + (multiplier == 0 ? "" : " m1=" + util * multiplier)));
      assertArrayEquals(new double[] {1, 1, 1e9, 1e9}, point.ownSizes);
      assertEquals(
          kinds,
          point.limits.stream().map(each -> each.kind().name()).collect(Collectors.joining(" ")));
    }
  }

  /** The slopes by x are 6, 4 and -2, and its bound holds it in the second period alone. */
  @Test
  void aBoundAccountsForTheSlopeOnlyWhereItHolds() {
    Problem problem = Problem.maximise("-(x - 3)^2 - y^2").subjectTo("[periods='2:3'] x <= e");
    Point point = of(problem.at("x@2=1 e@2=1 x@3=4 e@3=9 y=5").over(3, 1));
    assertArrayEquals(new double[] {6, -10, 0, -10, -2, -10}, point.residuals);
    assertEquals(List.of(Kind.BINDS, Kind.SLACK), point.bounds.stream().map(Limit::kind).toList());
    assertTrue(point.has(Kind.BINDS) && !point.has(Kind.KINK));
  }

  @Test
  void theKinkThatIsMetIsToldFromOneThatIsNot() {
    Point point = of(Problem.maximise("-abs(x - 9) - abs(y - 1)").given("z = x").at("x=2 y=1 z=2"));
    // Three variables, an equation and the first kink come before it.
    assertEquals(List.of(3, 5), point.limits.stream().map(Limit::function).toList());
  }

  @Test
  void aVariableThatHasCollapsedIsMeasuredByItsGuess() {
    Problem problem = Problem.maximise("-x^4 - (y - 2)^4").at("x=1e-2 y=2");
    Point point = of(problem, Problem.set(problem.point(), "x=-700 y=90"));
    assertArrayEquals(new double[] {700, 2}, point.sizes);
    assertArrayEquals(new boolean[] {false, true}, point.isSized);
  }

  @Test
  void moversAreNamedOnceEachWhereTheyMoveMost() {
    Point point = of(Problem.maximise("-x^2 - y^2 - z^2").over(2, 1));
    assertEquals(
        List.of("y in period 2", "x in period 1"),
        point.movers(new double[] {30, 40, 0.1, 20, -50, 0.2}));
  }
}
