package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dgep.model.InputException;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each failure names its cause. */
class NoOptimumTest {
  static void assertFails(Class<? extends RuntimeException> kind, Runnable run, String pattern) {
    String message = assertThrows(kind, run::run).getMessage();
    assertTrue(message.matches("(?s).*" + pattern + ".*"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x - y^2             |       | x=1 y=1 | unbounded.* x grows, which reached
          -y - x^2            |       | x=1 y=1 | unbounded.* y falls, which reached -
          e*x - (1 - e)*x^2   |       | x=1 e@2=1 | unbounded.* x grows, which reached \\S+ in period 2
          log(x) - (y - z)^2  |       | x=1 y=1 | unbounded.* x grows
          log(x)              |       | x=1     | unbounded.* x grows
          -1/x                |       | x=1     | no best point.* x grows
          x*y                 |       |         | is a saddle: .* would raise the objective. Start from other guesses
          x^3 - y^2           |       |         | saddle or an inflection: .* moving x.* went on from there.*x grows
          log(x)              |       | x=-1    | cannot start from this guess.*log
          -y^2                | x^2 = -1 - y^2 | x=1 y=1 | stalled after .* The worst conditions:[^~]*conditions?.*\\nTry guesses
          -y^2                | abs(x) = -1 - y^2 | x=1 y=1 | stalled .* on a kink, such as that of abs
          log(x) - y^2        | x = -1 | x=1 y=1 | stalled .* ran into a pole, where x is zero
          """)
  void aSearchThatFailsSaysWhy(String gain, String equations, String start, String pattern) {
    Problem problem = Problem.maximise(gain).given(equations).at(start).over(2, 0.9);
    assertFails(NoSolutionException.class, problem::solve, pattern);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [name='A'] x >= 2; [name='B', periods='2'] x <= 1 | "A".* and "B".* leave x no value in period 2
          [name='A'] x = 2; [name='B', periods='3'] x = 1   | "A".* and "B".* leave x no value in period 3
          [name='A'] x(-1) <= 4                             | "A".* is 5 \\(max 4\\) in period 1, where it rests on given
          [name='A'] x(+1) >= 6                             | "A".* is 5 \\(min 6\\) in period 3
          [name='A'] 2*x(-1) = 10.00001                     | "A".* is 10 \\(to equal 10\\) in period 1
          [name='A'] 2*x(+1) <= 4                           | "A".* is 10 \\(max 4\\) in period 3
          """)
  void limitsThatGivenValuesBreakAreRefusedAtOnce(String limits, String pattern) {
    Problem problem = Problem.maximise("-x^2").subjectTo(limits).at("x=5").over(3, 1);
    assertFails(
        NoSolutionException.class,
        () -> problem.optimiser().requireSound(problem.guess(), SolverOptions.DEFAULT),
        pattern);
  }

  /** The level stretch stands for the one that rounding gives an objective that grows slowly. */
  @Test
  void aFlatPointThatTheSearchRanAwayToIsRefused() {
    assertFails(
        NoSolutionException.class,
        Problem.maximise("log(x)*(x < 1e11) + 26*(x >= 1e11)").at("x=1")::solve,
        "unbounded.* x grows");
  }

  @Test
  void onlyAStartThatIsUndefinedIsUnsound() {
    Problem problem = Problem.maximise("log(x) - x");
    Runnable check = () -> problem.optimiser().requireSound(problem.guess(), SolverOptions.DEFAULT);
    problem.at("x=-2");
    assertFails(NoSolutionException.class, check, "log");
    problem.at("x=2");
    assertDoesNotThrow(check::run);
  }

  @Test
  void aProblemThatMakesNoSenseIsBadInput() {
    Class<InputException> bad = InputException.class;
    assertFails(bad, Problem.maximise("-x^2").subjectTo("y >= 0")::solve, "'y' is in no equation");
    assertFails(bad, Problem.maximise("x").given("x = 1; x^2 = 1")::solve, "2 equations for 1");
    assertFails(
        bad,
        Problem.maximise("-x^2").subjectTo("x <= sqrt(e)").at("e@2=-1").over(2, 1)::solve,
        "is not a number in period 2");
    assertFails(bad, Problem.maximise("-x^2").over(1, 0)::solve, "must be positive.* it is 0");
    assertFails(bad, Problem.maximise("-x^2").over(4, 1e-99)::solve, "range of numbers");
    assertFails(
        bad,
        Problem.maximise("-x^2 - z^2").given("x = y + z").steeredBy("x")::solve,
        "instruments \\(x\\) held");
  }
}
