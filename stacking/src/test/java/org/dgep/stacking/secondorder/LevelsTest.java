package org.dgep.stacking.secondorder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.stacking.Models;
import org.dgep.stacking.optimise.Problem;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelsTest {
  /** Each value that is read or computed adds its size, times the result's slope by it. */
  @ParameterizedTest
  @CsvSource({
    "x, 3",
    "x - y, 10",
    "x*y, 45",
    "2*x, 12",
    "x^2, 27",
    "-x, 6",
    "x < y, 0",
    "acos(x/3), 0"
  })
  void roundingIsCarriedToFirstOrder(String function, double ulps) {
    Model model = Models.parse("var x y; model; y = " + function + "; x = y; end;");
    Paths paths = Problem.set(Paths.of(model, 1), "x=3 y=5");
    Levels levels = new Levels(List.of(model.equations().get(0).right()), 0);
    assertEquals(ulps, levels.rounded(paths).errors()[0][0] / Math.ulp(1.0), 1e-3);
  }

  @Test
  void theMarginHasThePeriodsAroundTheHorizon() {
    Paths paths = Paths.of(Models.parse("var x; model; x = x(-1) + x(+1); end;"), 2);
    paths.set("x", t -> 10 + t);
    assertArrayEquals(
        new double[] {10, 11, 12, 13}, new Levels(List.of(Expr.ref("x")), 1).at(paths)[0]);
  }
}
