package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalesTest {
  private static Scales of(Problem problem) {
    return new Scales(problem.conditions(), problem.point());
  }

  /** The objective moves by 30 with x, and the equation's largest term is 40. */
  @Test
  void eachUnknownTimesItsRowIsTheObjective() {
    Scales scales = of(Problem.maximise("15*x + y").given("x + y = 40").at("x=2 y=-5"));
    assertArrayEquals(new double[] {2, 5, 0.75, 30}, scales.unknowns, 1e-14);
    assertArrayEquals(new double[] {15, 6, 40, 30}, scales.rows, 1e-14);
  }

  @Test
  void anObjectiveWithoutASlopeIsMeasuredByItsCurvature() {
    assertEquals(5 * 2 * 9, of(Problem.maximise("-5*(x - 3)^2").at("x=3")).objective, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    ", , 1",
    ", x <= 0.25, 0.25",
    "x = 8*y, , 24",
    "x = 8*y, x <= 1e9, 24",
    "x = 8*y, x >= -2, 2"
  })
  void aVariableAtZeroTakesItsSizeFromBoundsOrEquations(
      String equation, String bound, double size) {
    Problem problem = Problem.maximise("x^3 + y").given(equation).subjectTo(bound).at("y=3");
    Scales scales = of(problem);
    assertEquals(size, scales.unknowns[0] / scales.growth(0), 1e-9);
  }
}
