package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the discount enters an optimum's claims. */
class PlannerClosedFormsTest extends ModTest {
  private Results crossProduct(double weight, int shift) {
    return run(
        """
        var x m; model; m = x; end;
        planner_objective -x^2 + WEIGHT*x*m(SHIFT);
        maximise(periods=30, discount=0.5, instruments=(x));"""
            .replace("WEIGHT", "" + weight)
            .replace("SHIFT", "" + shift));
  }

  /**
   * In the units x*discount^(t/2), the sum is a tridiagonal form. It is concave if the weight,
   * times discount^(-shift/2), is below 1, and then peaks at zero.
   */
  @ParameterizedTest
  @CsvSource({"1.3, -1, true", "1.5, -1, false", "0.65, 1, true", "0.8, 1, false"})
  void theDiscountDecidesBetweenAMaximumAndASaddle(double weight, int shift, boolean isConcave) {
    if (isConcave) {
      Results results = crossProduct(weight, shift);
      assertEquals(0, results.read("x@7").level(), 1e-9);
      assertTrue(results.details().toString().contains("second_order=strict"));
    } else {
      assertThrows(NoSolutionException.class, () -> crossProduct(weight, shift));
    }
  }

  /** The stock would be 3 if it could, so a unit more than 1 is worth 4 in the period it is had. */
  @ParameterizedTest
  @CsvSource({"k(+1), 2", "k, 4"})
  void aBoundsMarginalIsInTheValueOfThePeriodThatStatesIt(String bounded, double marginal) {
    Results results =
        run(
            """
            var k u; model; k = u; end;
            planner_objective -(k - 3)^2;
            constraints; [name='Cap', periods='2'] BOUNDED <= 1; end;
            maximise(periods=5, discount=0.5, instruments=(u));"""
                .replace("BOUNDED", bounded));
    assertEquals(marginal, results.tables().get("marginals").column("Cap").numbers()[1], 1e-8);
  }
}
