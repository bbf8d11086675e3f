package org.dgep.stacking.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.dgep.stacking.Models;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;

/** Problems from the complementarity literature, with their published or closed-form answers. */
class ComplementarityTest {
  @Test
  void linearProblemWithZerosOnTheDiagonal() {
    double[] x =
        Models.solveStatic(
            """
        var a b c d; model;
        2 - c - d ⟂ a > 0;  2 + c - 2*d ⟂ b > 0;
        a - b + 2*c - 2*d - 2 ⟂ c > 0;  a + 2*b - 2*c + 4*d - 6 ⟂ d > 0; end;""");
    assertArrayEquals(new double[] {2.8, 0, 0.8, 1.2}, x, 1e-9);
  }

  @Test
  void josephy() {
    String model =
        """
        var a b c d; model;
        3*a^2 + 2*a*b + 2*b^2 + c + 3*d - 6 ⟂ a > 0;
        2*a^2 + a + b^2 + 3*c + 2*d - 2 ⟂ b > 0;
        3*a^2 + a*b + 2*b^2 + 2*c + 3*d - 1 ⟂ c > 0;
        a^2 + 3*b^2 + 2*c + 3*d - 3 ⟂ d > 0; end;""";
    for (double[] start :
        new double[][] {
          {1.25, 0, 0, 0.5},
          {1.19, 0.2, 0.1, 0.49},
          {0, 0, 0, 0},
          {1, 1, 1, 1},
          {100, 100, 100, 100}
        }) {
      assertArrayEquals(
          new double[] {Math.sqrt(6) / 2, 0, 0, 0.5}, Models.solveStatic(model, start), 1e-9);
    }
  }

  @Test
  void billupsLeavesTheFalseMinimumAtZero() {
    assertEquals(
        1 + Math.sqrt(1.01),
        Models.solveStatic("var x; model; (x - 1)^2 - 1.01 ⟂ x > 0; end;", 0)[0],
        1e-9);
  }

  @Test
  void dantzigsTransportProblemHasManyAnswers() {
    double[] x =
        Models.solveStatic(
            """
        @#define miles = [[2.5, 1.7, 1.8], [2.5, 1.8, 1.4]]
        var x11 x12 x13 x21 x22 x23 w1 w2 p1 p2 p3; model;
        @#for (i, j) in (1:2)*(1:3)
          w@{i} + 0.09*@{miles[i][j]} - p@{j} ⟂ x@{i}@{j} > 0;
        @#endfor
        350 - x11 - x12 - x13 ⟂ w1 > 0;  600 - x21 - x22 - x23 ⟂ w2 > 0;
        x11 + x21 - 325 ⟂ p1 > 0;  x12 + x22 - 300 ⟂ p2 > 0;  x13 + x23 - 275 ⟂ p3 > 0; end;""");
    assertArrayEquals(
        new double[] {x[0], 300, 0, 325 - x[0], 0, 275, 0, 0, 0.225, 0.153, 0.126}, x, 1e-7);
  }

  @Test
  void twoSidedBoundsHoldExactlyInEveryPeriod() {
    CompiledModel model =
        Models.compile("var r; varexo e; model; r = 0.5*r(-1) + e ⟂ -1 < r < 2; end;");
    Paths problem = model.newPaths(5);
    problem.set("e", t -> t == 1 ? 9 : t == 3 ? -9 : 0);
    Paths solved = Models.solve(model, problem);
    assertArrayEquals(new double[] {2, 1, -1, -0.5, -0.25}, solved.get("r", 1, 5), 1e-12);
    assertEquals(List.of(2.0, -1.0), List.of(solved.get("r", 1), solved.get("r", 3)));
  }

  @Test
  void aHugeViolationIsNotLostInRounding() {
    assertThrows(
        NoSolutionException.class,
        () -> Models.solveStatic("var p; model; -1/(p + 1e-30) - 1 ⟂ p > 0; end;", 1e-9));
  }
}
