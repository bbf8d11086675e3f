package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said of a path that does not settle, runs away or cannot be found. */
class AdviceTest extends ModTest {
  /** From k(0) = level + gap, the gap halves in each period. Only p looks ahead. */
  private static String closing(double level, double gap, int periods) {
    return "var k p; model; k = (k(-1) + %1$s)/2; p = k(+1); end; initval; k = %1$s; p = k; end; histval; k(0) = %1$s + %2$s; end; simul(periods=%3$d);"
        .formatted(level, gap, periods);
  }

  private String failure(String text) {
    return String.valueOf(assertThrows(NoSolutionException.class, () -> run(text)).getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10   | 16  | 3  | k is 12 in period 3, and its terminal value is 10.
          0    | 16  | 3  | k is 2 in period 3, and its terminal value is 0.
          -10  | -16 | 3  | k is -12 in period 3, and its terminal value is -10.
          1000 | 4   | 2  | k is 1001 in period 2, and its terminal value is 1000.
          1e6  | 16  | 3  |
          0    | 16  | 12 |
          1    | 1e3 | 12 |
          """)
  void aGapCountsIfItIsLargeForTheLevelAndForTheMove(
      double level, double gap, int periods, @Nullable String warning) {
    Results results = run(closing(level, gap, periods));
    if (warning == null) {
      assertEquals(List.of(), results.warnings());
    } else {
      assertWarns(results, warning);
    }
  }

  /** Their gaps are 1 in 10, and 5 in 1000. */
  @Test
  void theVariableThatIsNamedIsFurthestForItsSize() {
    assertWarns(
        run(
            """
            var large small p; model; large = large(-1)/2 + 500; small = small(-1)/2 + 5; p = small(+1); end;
            steady; histval; large(0) = 1020; small(0) = 14; end; simul(periods=2);"""),
        "small is 11 in period 2");
  }

  @Test
  void anEndThatTheEquationsIgnoreNeedNotBeReached() {
    String file =
        "var p; varexo last; model; p = (1 - last)*p(+1)/2 + 1 + 3*last; end; steady; shocks; var last; periods 20; values WEIGHT; end; simul(periods=20);";
    assertEquals(List.of(), run(file.replace("WEIGHT", "1")).warnings());
    assertWarns(run(file.replace("WEIGHT", "0.5")), "p is 3 in period 20");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          b = 2*b(-1) + p; p = p(+1)/2;     | At the terminal steady state there are | true
          b = 2*b(-1) + p; p = p(+1)/2 + 1; | At the steady state there are          | true
          b = b(-1)/2 + p; p = 2*p(+1);     | At the terminal steady state there are | false
          """)
  void wrongRootsAreCountedAtTheSteadyState(String equations, String place, boolean explodes) {
    Results results = run("var b p; model; " + equations + " end; simul(periods=2);");
    assertWarns(results, place);
    assertWarns(results, explodes ? "too few stable roots" : "too many stable roots");
    assertEquals(explodes, results.warnings().toString().contains("only hides"));
  }

  /** In a large model the roots are computed only for a path that speeds up, or under check. */
  @ParameterizedTest
  @CsvSource({"101, '', true", "99, '', true", "100, '', false", "100, check;, true"})
  void aLargeModelsRunawayIsFoundWhereItShows(int start, String command, boolean isFound) {
    Results results =
        run(
            "var b; model; b = 2*b(-1) - 100 + 0*b(-40); end; initval; b = "
                + start
                + "; end;"
                + command
                + "simul(periods=3);");
    assertEquals(isFound, results.warnings().toString().contains("a factor of 2 a period"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x = x(-1)/2 + e; | histval; x(0) = 0; end;                  | true  | true
          x = x(+1)/2 + e; | initval; x = 2; e = 1; end;              | true  | false
          x = e;           | initval; x = 1; e = 1; end;              | false | false
          x = x(-1)/2 + e; | initval; x = 8; end; endval; x = 0; end; | false | false
          x = x(-1)/2;     | shocks; var e; periods 1; values 1; end; | false | false
          x = x(-1)/2;     | histval; e(0) = 1; end; shocks; var e; periods 1; values 1; end; | false | false
          x = x(-1)/2;     | initval; e = 1; end; endval; e = 2; end; | false | false
          """)
  void onlyADynamicModelAtRestIsSaidNotToMove(
      String equation, String commands, boolean isFlat, boolean hasPast) {
    String warnings =
        run("var x; varexo e; model; " + equation + " end; " + commands + " simul(periods=1);")
            .warnings()
            .toString();
    assertEquals(isFlat, warnings.contains("Nothing moves"), warnings);
    assertEquals(hasPast, warnings.contains("put histval after it"), warnings);
  }

  @Test
  void aSmallBalanceThatIsWrongAtTheEndIsNamed() {
    assertWarns(
        run(
            """
            var surplus worth; varexo income outlay;
            model; outlay + surplus = income; worth = surplus + 0.8*worth(+1); end;
            initval; income = 7e12 + 300; outlay = 7e12; surplus = 200; worth = 1000; end; simul(periods=2);"""),
        "not a steady state");
  }

  /** No y has a negative square, so each file fails where e is below -1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p = p(-1)/2;     | -9 | 0  | no leads;Try a smaller shock
          p = p(-1)/2;     | -9 | -9 | no leads;Look at the parameters
          p = p(+1)/2;     | -9 | 0  | Try a smaller shock
          p = p(+1)/2 + 1; | -9 | 0  | are not a steady state
          p = 2*p(+1);     | -9 | 0  | too many stable roots
          """)
  void aFailureGetsTheAdviceThatFitsIt(String equation, int first, int otherwise, String advice) {
    String message =
        failure(
            "var y p; varexo e; model; y^2 = 1 + e; %s end; initval; y = 1; e = %d; end; shocks; var e; periods 1; values %d; end; simul(periods=2);"
                .formatted(equation, otherwise, first));
    for (String each :
        List.of(
            "no leads",
            "Try a smaller shock",
            "Look at the parameters",
            "are not a steady state",
            "too many stable roots",
            "too short")) {
      assertEquals(advice.contains(each), message.contains(each), each + " in " + message);
    }
  }

  /** The root needs k to have come within 2 of its terminal value, 20, by the last period. */
  @ParameterizedTest
  @CsvSource({"44, true", "60, false"})
  void twiceTheHorizonIsAdvisedIfItReachesTheEnd(int start, boolean helps) {
    String message =
        failure(
            "var k y; model; k = k(-1)/2 + 10; log(y) = log(1 - (k(+1) - k/2 - 10)^2); end; initval; k = 20; y = 1; end; histval; k(0) = "
                + start
                + "; end; simul(periods=2);");
    assertEquals(helps, message.contains("with 4 periods it solves"), message);
  }

  @Test
  void aCheckWarnsOfAnEndThatIsNotAtRestOnlyIfTheModelLooksAhead() {
    String file = "var x; model; x = x(SHIFT)/2 + 1; end; simul(periods=2);";
    assertTrue(
        simulator()
            .check(file(file.replace("SHIFT", "+1")))
            .toText()
            .contains("not a steady state"));
    assertFalse(
        simulator()
            .check(file(file.replace("SHIFT", "-1")))
            .toText()
            .contains("not a steady state"));
  }

  @Test
  void aWarningSaysWhichSolveItIsAboutUnlessThatIsTheLast() {
    String unsettled = closing(10, 16, 3);
    assertTrue(run(unsettled).warnings().get(0).startsWith("The path has not settled"));
    assertFalse(run(unsettled).warnings().get(0).contains("such warnings"));
    assertWarns(run(unsettled + "simul(periods=30);"), "Solve 1 of 2: The path has not settled");
    assertWarns(
        run(unsettled + "simul(periods=2);"), "--check-horizon. (The last of 2 such warnings.)");
  }

  /** At x = 0 the residual 1 - x is positive, as a lower bound needs, but it falls as x rises. */
  @Test
  void aConditionThatLooksReversedIsNamed() {
    String file = "var x; model; [name='Floor', mcp='x > 0'] SIDES; end; simul(periods=1, lmmcp);";
    assertWarns(run(file.replace("SIDES", "1 = x")), "Floor");
    assertEquals(List.of(), run(file.replace("SIDES", "x = -1")).warnings());
  }

  /** The terminal values are at fault in no particular period. */
  @ParameterizedTest
  @CsvSource({"2, false", "3, true"})
  void aTrendTakesThreeSolvedPeriodsToShow(int periods, boolean isTrend) {
    String warning =
        run("var p; varexo e; model; p = p(+1)/2 + e; end; initval; e = 9; end;\nv = 1:%1$d;\nshocks; var e; periods 1:%1$d; values (v); end; simul(periods=%1$d);"
                .formatted(periods))
            .warnings()
            .get(0);
    assertEquals(isTrend, warning.contains("e still changes at the end"), warning);
    assertFalse(warning.substring(warning.indexOf("These equations")).contains("period"), warning);
  }
}
