package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/x            | x
          x^(-2)         | x
          x^(p - 3)      | x
          log(x)         | x
          log10(x)       | x
          1/x^2          | x
          1/(y*x)        | x
          1/(x/y)        | x
          1/abs(x)       | x
          1/sqrt(-x)     | x
          1/(x - 0.5)    | a divisor
          tan(x + 1)     | a divisor
          tan(x)         |
          1/(x + 2)      |
          x/y            |
          x^2            |
          x^p            |
          x^(p - 1)      |
          1/exp(x)       |
          x/e            |
          """)
  void aPoleBetweenOneAndMinusOneIsNamed(String function, String name) {
    Problem problem = Problem.maximise(function).at("p=1").over(2, 1);
    Paths from = problem.point();
    from.fill(Map.of("x", 1.0, "y", 2.0, "e", 1.0));
    Paths to = Problem.set(from.copy(), "x@2=-1 e@2=-1");
    assertEquals(
        Optional.ofNullable(name).map(each -> each + " is zero (m.mod:1)"),
        problem
            .conditions()
            .poles
            .warning(from, to)
            .map(w -> w.replaceAll(".*where |\\. If.*", "")));
  }

  @Test
  void anOptimumOnTheGuesssSideIsKeptThoughTheOtherSideHasNoLimit() {
    Optimum optimum = Problem.maximise("-1/x - x").at("x=40").solve();
    assertEquals(-2, optimum.objective, 1e-9);
    assertEquals(List.of(), optimum.warnings);
  }

  @Test
  void anEquationThatHoldsOnlyBeyondAPoleIsMetWithAWarning() {
    Optimum optimum = Problem.maximise("1/x - (y - 1)^2").given("x = -2").at("x=1 y=3").solve();
    assertEquals(-0.5, optimum.objective, 1e-9);
    assertTrue(optimum.warnings.toString().contains("a pole, where x is zero"));
  }
}
