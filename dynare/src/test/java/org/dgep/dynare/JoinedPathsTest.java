package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths that MATLAB lines put together from the periods of several solves. */
class JoinedPathsTest extends ModTest {
  /**
   * The first solve has x = 2, 5, 3.5, 2.75, and the second x = 0, 8, 4, 8 in the periods 0 to 3.
   */
  private static final String TWO_SOLVES =
      DECAY
          + """
          initval; e = 1; end; steady; shocks; var e; periods 1; values 4; end; simul(periods=3);
          one = oo_.endo_simul;
          initval; x = 0; e = 0; end; shocks(overwrite); var e; periods 1 3; values 8 6; end; simul(periods=3);
          two = oo_.endo_simul;
          """;

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          one                     | 1 4 1 1     | 2 | 0
          [one(1:2), two(3:4)]    | 1 4 0 6     | 2 | 0
          [two(1:2), one(3:4)]    | 0 8 1 1     | 0 | 0
          [one, two(2:4)]         | 1 4 1 1 8 0 6 | 2 | 0
          [two(1:3), one(2)]      | 0 8 0 4     | 0 | 0
          [two(1), one(4), one(2), one(3), 77] | 0 1 4 1 NaN | 0 | 1
          [77, two(2:3), 77]      | 0 8 0 6     | 0 | 1
          [two(1), 77, 77, two(4)] | 0 8 0 6    | 0 | 2
          two(1:3)                | 0 8 0       | 0 | 0
          """)
  void eachPeriodKeepsTheShockThatItWasSolvedWith(
      String joined, String shocks, double baseline, int foreign) {
    Results results = run(TWO_SOLVES + "oo_.endo_simul = " + joined + ";");
    double[] expected = numbers(shocks);
    double[] found = results.tables().get("paths").column("e").numbers();
    assertArrayEquals(expected, Arrays.copyOf(found, found.length - 1));
    assertEquals(baseline, results.read("x@1").baseline(), 1e-12);
    assertWarns(
        results,
        foreign == 0
            ? "Each of its periods is from a verified solve"
            : foreign + " of its " + (expected.length - 1) + " periods differ");
  }

  @Test
  void writingTheSameValuesBackChangesNothing() {
    assertFalse(
        run(TWO_SOLVES + "oo_.endo_simul = one; oo_.endo_simul = two;")
            .resolved()
            .containsKey("edited_after_solve"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"two(1)", "[two; two]", "[two, NaN]"})
  void whatIsNoLongerAPathIsRefused(String matrix) {
    assertFails(
        InputException.class,
        TWO_SOLVES + "oo_.endo_simul = " + matrix + ";",
        "m.mod:7:1: after this line");
  }

  /** With no lag the first column is period 1. The paths were p = 8, 8, 4 with e = 4, 6, 3. */
  @Test
  void aModelWithLeadsEndsInItsTerminalColumn() {
    Results results =
        run(
            """
            var p; varexo e; model; p = p(+1)/2 + e; end; initval; e = 5; end; steady; endval; e = 1; end; steady;
            shocks; var e; periods 1 2 3; values 4 6 3; end; simul(periods=3);
            oo_.endo_simul = oo_.endo_simul(2:end);""");
    assertPath(results, "p", 10, 8, 4, 2);
    assertPath(results, "e", 5, 6, 3, 1);
    assertWarns(results, "Each of its periods is from a verified solve");
  }
}
