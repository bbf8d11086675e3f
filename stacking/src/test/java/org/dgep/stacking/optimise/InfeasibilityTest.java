package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dgep.model.Numbers;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InfeasibilityTest {
  /** The instrument x is from 0 to 1, so in period t the stock y is from 0 to t. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [name='A', periods='3'] y >= 5                        | 3 \\(min 5\\) in period 3
          [name='A', periods='2:3'] y >= 5                      | 2 \\(min 5\\) in period 2
          [name='A', periods='2'] y + 3 <= 1                    | 3 \\(max 1\\) in period 2
          [name='A', periods='2'] 2*y = 7                       | 4 \\(to equal 7\\) in period 2
          [name='A', periods='2'] y + 9 = 7                     | 9 \\(to equal 7\\) in period 2
          [name='A', periods='2'] y - 5 >= 0                    | -3 \\(min 0\\) in period 2
          [name='A', periods='3'] 1e9*y >= 5e9                  | 3\\S* \\(min 5\\S*\\) in period 3
          [name='A'] y >= e                                     | 2 \\(min 4\\) in period 2
          y <= 9; y >= -9; [name='A', periods='3'] y >= 5       | 3 \\(min 5\\) in period 3
          [periods='3'] y >= 2; [name='A', periods='1'] y >= 9  | 1 \\(min 9\\) in period 1
          """)
  void theLimitThatCannotBeMetIsNamedWithItsBestValue(String limits, String pattern) {
    for (String gain : new String[] {"-(x - 0.5)^2", "-1e9*(x - 0.3)^2"}) {
      Problem problem =
          Problem.maximise(gain)
              .given("y = y(-1) + x")
              .subjectTo("x >= 0; x <= 1; " + limits)
              .at("x=0.4 e@2=4")
              .over(3, 0.9)
              .steeredBy("x");
      NoOptimumTest.assertFails(
          NoSolutionException.class, problem::solve, "\"A\" \\S+ is at best " + pattern);
    }
  }

  @ParameterizedTest
  @CsvSource({"x=2.5, 20 \\(max 2\\)", "x=1.5, 2 \\(min 20\\)"})
  void ofTwoLimitsThatConflictTheOneThatTheGuessMissesMoreIsNamed(String start, String pattern) {
    Problem problem = Problem.maximise("-(x - 5)^2").subjectTo("2*x <= 2; 2*x >= 20").at(start);
    NoOptimumTest.assertFails(NoSolutionException.class, problem::solve, "at best " + pattern);
  }

  @Test
  void aBoundOnAnInstrumentIsBlamedLast() {
    Problem problem =
        Problem.maximise("-(x - 0.5)^2")
            .given("y = 2*x")
            .subjectTo("[name='A'] y >= 6; [name='B'] x <= 1")
            .at("x=1 y=9");
    NoOptimumTest.assertFails(
        NoSolutionException.class, problem.steeredBy("x")::solve, "\"A\" \\S+ is at best 2 ");
    NoOptimumTest.assertFails(
        NoSolutionException.class, problem.steeredBy("y")::solve, "\"B\" \\S+ is at best 3 ");
  }

  /** Either could give way, and the guess misses one by 0.1 and the other by far more. */
  @ParameterizedTest
  @CsvSource({"x=1.1 y=4, B", "x=9 y=4.9, A"})
  void theGuessDecidesWhichLimitIsNamedWhereverTheSearchEnds(String start, String name) {
    Problem problem =
        Problem.maximise("-(x - 5)^2")
            .given("y = x")
            .subjectTo("[name='A'] 2*x <= 2; [name='B'] 2*y >= 10");
    NoOptimumTest.assertFails(
        NoSolutionException.class, problem.at(start)::solve, name + "\" \\S+ is at best");
  }

  /** Each rise in the price of the excess takes less off it, and x - x^2 is at most a quarter. */
  @ParameterizedTest
  @CsvSource({"1", "1e6", "1e-6"})
  void aBestValueThatIsOnlyApproachedIsGivenInFull(double unit) {
    Problem problem =
        Problem.maximise("-(x - 9)^2")
            .subjectTo("p*(x - x^2) >= 0.3*p")
            .at("x=2 p=" + unit)
            .over(2, 0.9);
    NoOptimumTest.assertFails(
        NoSolutionException.class,
        problem::solve,
        "at best " + Numbers.brief(unit / 4) + " .* in period 1");
  }

  @Test
  void aBestValueThatWasStillFallingShowsOnlyItsSettledDigits() {
    assertEquals("2.34568", Infeasibility.settledDigits(2.345678, 1e-7, 2));
    assertEquals("about 2.35", Infeasibility.settledDigits(2.345678, 1e-3, 2));
    assertEquals("about 2350", Infeasibility.settledDigits(2345.678, 1e-3, 2000));
  }
}
