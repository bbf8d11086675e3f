package org.dgep.stacking.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.dgep.stacking.Models;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.diagnose.Uniqueness;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodByPeriodTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-9, 1e-30})
  void anEpidemicFollowsItsRecursion(double seed) {
    CompiledModel model =
        Models.compile(
            "var s i; model; s = s(-1)*(1 - 0.7*i(-1)); i = i(-1)*(0.75 + 0.7*s(-1)); end;");
    Paths solved = Models.solve(model, Models.constant(model, 400, Map.of("s", 1.0, "i", seed)));
    double s = 1;
    double i = seed;
    for (int t = 1; t <= 400; t++) {
      double next = s * (1 - 0.7 * i);
      i *= 0.75 + 0.7 * s;
      s = next;
      assertEquals(1, solved.get("i", t) / i, 1e-11, "period " + t);
    }
    assertEquals(s, solved.get("s", 400), 1e-12);
    assertTrue(Uniqueness.lacking(model, solved).isEmpty());
  }

  @Test
  void aDriftBelowTheToleranceIsNotLost() {
    CompiledModel model = Models.compile("var x; model; x = x(-1) + 0.5*x(-1)*(x(-1) - 1); end;");
    Paths solved = Models.solve(model, Models.constant(model, 150, Map.of("x", 1 - 1e-12)));
    assertTrue(solved.get("x", 150) < 1e-12, "it stayed at " + solved.get("x", 150));
  }

  @Test
  void aPathMayDieOutBelowTheSmallestNumber() {
    CompiledModel model = Models.compile("var x y; model; x = 0.3*x(-1); y = 7*x; end;");
    Paths solved = Models.solve(model, Models.constant(model, 700, Map.of("x", 1.0)));
    assertEquals(1, solved.get("y", 300) / (7 * Math.pow(0.3, 300)), 1e-10);
    assertEquals(0, solved.get("y", 700), 1e-199);
  }

  @Test
  void eachPeriodStaysOnTheBranchOfTheLast() {
    CompiledModel model = Models.compile("var x; varexo e; model; x^2 = e(+1) + 0*x(-1); end;");
    Paths problem = Models.constant(model, 3, Map.of("x", 1.0));
    problem.set("x", 0, -1);
    problem.set("e", t -> t * t);
    assertArrayEquals(
        new double[] {-2, -3, -4}, Models.solve(model, problem).get("x", 1, 3), 1e-12);
  }

  @Test
  void namesTheFirstPeriodWithoutASolution() {
    CompiledModel model =
        Models.compile("var b r; model; b = b(-1) + 1;\n[name='Rate'] r^2 = 6.5 - b; end;");
    NoSolutionException failure =
        assertThrows(
            NoSolutionException.class,
            () -> Models.solve(model, Models.constant(model, 50, Map.of("r", 2.0))));
    String message = failure.explain("", "Advice.").getMessage();
    assertTrue(message.startsWith("No solution in period 7.\nUp to period 6 it solves."), message);
    assertTrue(message.contains("period 7  \"Rate\"  m.mod:2"), message);
  }

  @Test
  void aLongLagReadsWhatWasSolvedThatLongAgo() {
    CompiledModel model = Models.compile("var x; model; x = 2*x(-3) + 1; end;");
    Paths problem = model.newPaths(5);
    problem.set("x", t -> t < 1 ? t : 0);
    assertArrayEquals(
        new double[] {-3, -1, 1, -5, -1}, Models.solve(model, problem).get("x", 1, 5), 1e-12);
  }
}
