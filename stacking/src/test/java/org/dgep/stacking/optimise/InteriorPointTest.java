package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InteriorPointTest {
  private static Approach approach(Problem problem, List<String> trace) {
    return new InteriorPoint(
            problem.conditions(), problem.point(), problem.conditions().poles, trace::add)
        .run(1);
  }

  /** The lengths and the residuals of the steps, until rounding shows in them. */
  private static List<String> steps(Problem problem) {
    List<String> trace = new ArrayList<>();
    assertTrue(approach(problem, trace).hasConverged());
    return trace.stream()
        .map(line -> line.replaceFirst("(e[-+]\\d+) .*", "$1"))
        .takeWhile(line -> Double.parseDouble(line.replaceFirst(".* ", "")) > 1e-8)
        .toList();
  }

  /** Units that are powers of two leave even the rounding as it is. One turns the bounds round. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          log(X)                     | Y = Y(-1)^0.5 + Y(-1)/2 - X | 0.1 | 9  | X + Y >= 1   | 0.3 | 2
          -100*(Y - X^2)^2 - (1 - X)^2 |                           | -3  | 0.7 | X + Y <= 9  | -2  | 1
          X*Y                        | X^2 + Y^2 = 2               | -9  | 9  | X - Y >= 0.5 | 3   | 0.1
          2*X^2 - X^4 - Y^2          | Y = X - X(-1)               | -4  | 0.9 | X*Y <= 5    | 0.1 | 0.2
          -sqrt(1 + X^2) - Y^2       | Y = X/9 + Y(-2)/2           | -99 | 99 | X - Y >= -50 | 30  | 1
          -(X - 2)^2 - (Y - 3)^2     | Y = X + 2                   | -1  | 5  | X + Y <= 3   | 0   | 1
          """)
  void theStepsAreTheSameInAnyUnits(
      String gain, String equation, double low, double high, String limit, double x, double y) {
    List<List<String>> all = new ArrayList<>();
    for (double[] units :
        new double[][] {{1, 1, 1}, {0x1p20, 0x1p-10, 0x1p30}, {-0x1p-16, 8, -0x1p-24}}) {
      String text =
          String.format(
                  "%s*(%s)#%s#x >= %s; x <= %s; %s",
                  units[2],
                  gain,
                  equation,
                  Math.min(low * units[0], high * units[0]),
                  Math.max(low * units[0], high * units[0]),
                  limit)
              .replaceAll("X(\\(-\\d\\))?", "(x$1/(" + units[0] + "))")
              .replaceAll("Y(\\(-\\d\\))?", "(y$1/" + units[1] + ")");
      String[] parts = text.split("#", -1);
      all.add(
          steps(
              (units[2] > 0 ? Problem.maximise(parts[0]) : Problem.minimise(parts[0]))
                  .given(equation == null ? null : parts[1])
                  .subjectTo(parts[2])
                  .at("x=" + x * units[0] + " y=" + y * units[1])
                  .over(3, 0.75)));
    }
    assertTrue(all.get(0).size() > 1);
    assertEquals(all.get(0), all.get(1));
    assertEquals(all.get(0), all.get(2));
  }

  /** The first-order conditions are 2 (5 - x) = m and 2 (4 - y) = m, unless y is on its bound. */
  @ParameterizedTest
  @CsvSource({"y <= 9, 2, 1, 6", "y >= 2, 1, 2, 8", "y <= 0.5, 2.5, 0.5, 5", "y = 3, 0, 3, 10"})
  void itComesNearByItselfAndEndsOnTheBoundsThatBind(String bound, double x, double y, double m) {
    Problem problem =
        Problem.maximise("-(x - 5)^2 - (y - 4)^2")
            .subjectTo("x + y <= 3; x - y <= 30; " + bound)
            .at("x=7 y=1.5");
    Approach near = approach(problem, new ArrayList<>());
    assertTrue(near.hasConverged() && near.unbounded().isEmpty());
    assertEquals(x, near.point().get("x", 1), 1e-7);
    assertEquals(y, near.point().get("y", 1), y == 1 ? 1e-7 : 0);
    assertEquals(m, near.point().get("multiplier 1", 1), 1e-7);
    assertEquals(0, near.point().get("multiplier 2", 1), 0);
  }

  /** The slope by x is infinite at zero, in its own period's conditions and in its neighbours'. */
  @ParameterizedTest
  @CsvSource({"1:3", "1", "3"})
  void aFixedVariableIsLeftOutOfTheStep(String periods) {
    Problem problem =
        Problem.maximise("-(x - 4)^2 - (y - sqrt(x(-1)))^2 - (z - sqrt(x(+1)))^2")
            .subjectTo("[periods='" + periods + "'] x = 0")
            .at("x=1 y=9")
            .over(3, 0.5);
    Approach near = approach(problem, new ArrayList<>());
    assertTrue(near.hasConverged());
    assertEquals(periods.startsWith("1") ? 0 : 2, near.point().get("y", 2), 1e-6);
    assertEquals(periods.endsWith("3") ? 0 : 2, near.point().get("z", 2), 1e-6);
  }

  @Test
  void aVariableBetweenBoundsThatMeetStaysThere() {
    Problem problem =
        Problem.maximise("sqrt(x)*y - (y - 2)^2").subjectTo("x >= 0; x <= 0").at("y=9");
    Approach near = approach(problem, new ArrayList<>());
    assertEquals(0, near.point().get("x", 1));
    assertEquals(2, near.point().get("y", 1), 1e-7);
  }

  /** The guess is moved inside its bound, and that is the side of the pole to stay on. */
  @Test
  void aGuessOnAPoleAtABoundCanStart() {
    Approach near =
        approach(Problem.maximise("log(x) - 1e5*x").subjectTo("x >= 0"), new ArrayList<>());
    assertEquals(1e-5, near.point().get("x", 1), 1e-10);
  }

  /** The second equation repeats the first, so no step exists until both are loosened. */
  @Test
  void itComesNearThoughEquationsRepeatEachOther() {
    Problem problem = Problem.maximise("-x^2 - y^2 - z^2").given("x + y = 2; 2*x + 2*y = 4");
    Approach near = approach(problem.at("x=3 y=4 z=1"), new ArrayList<>());
    assertTrue(near.hasConverged());
    assertEquals(1, near.point().get("x", 1), 1e-7);
  }

  /** An optimum far from the guess is no sign of an objective without a limit. */
  @ParameterizedTest
  @CsvSource({"-(x - 1e15)^2, 1e15", "-(x/1e4 - 1)^10, 1e4"})
  void aDistantOptimumIsNotCalledUnbounded(String gain, double x) {
    Approach near = approach(Problem.maximise(gain).at("x=1"), new ArrayList<>());
    assertTrue(near.hasConverged() && near.unbounded().isEmpty());
    assertEquals(1, near.point().get("x", 1) / x, 0.2);
  }

  /** Least squares give the multipliers exactly if the guess is the optimum. */
  @Test
  void aGuessAtTheOptimumNeedsNoMultipliersOfItsOwn() {
    List<String> trace = new ArrayList<>();
    approach(Problem.maximise("x + y + z").given("x^2 + y^2 = 2; z = 3").at("x=1 y=1 z=3"), trace);
    String first = trace.get(0).replaceFirst(".*start +residual +(\\S+).*", "$1");
    assertEquals(0, Double.parseDouble(first), 1e-8);
  }

  @Test
  void theTraceNamesTheWorstCondition() {
    List<String> trace = new ArrayList<>();
    approach(Problem.maximise("-(x - 1)^2 - (y - e)^2").at("x=1 y=1 e=1 e@2=5").over(3, 1), trace);
    assertTrue(trace.get(0).matches(".*period 2.*condition for y.*"), trace.get(0));
  }
}
