package org.dgep.stacking.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dgep.stacking.Models;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;

class GuideTest {
  private static final CompiledModel MODEL =
      Models.compile(
          "var c k; varexo a; model; 1/c = 0.96*0.3*a(+1)*k^(-0.7)/c(+1); c + k = a*k(-1)^0.3; end;");

  private static Solution solve() {
    Paths problem = MODEL.newPaths(40);
    problem.fill(Map.of("a", 1.0, "k", 0.169, "c", 0.418));
    problem.set("k", 0, 0.05);
    return Solver.solve(MODEL, problem, SolverOptions.DEFAULT);
  }

  private static Solution led(double error) {
    Guide.Seen seen = Guide.watch(GuideTest::solve).get(0);
    double[] change = new double[seen.guess().length];
    Arrays.setAll(change, k -> seen.solved()[k] - seen.guess()[k] + error);
    return Guide.lead(
        List.of(new Guide.Move(MODEL, change, new boolean[change.length], seen.iterations())),
        GuideTest::solve);
  }

  @Test
  void aGoodMoveSavesIterationsAndChangesNoAnswer() {
    Solution plain = solve();
    Solution guided = led(1e-7);
    assertTrue(
        guided.iterations() <= 2 && plain.iterations() > 3,
        guided.iterations() + " and " + plain.iterations());
    assertArrayEquals(plain.paths().get("k", 0, 41), guided.paths().get("k", 0, 41), 1e-11);
  }

  @Test
  void aUselessMoveGivesThePlainAnswerDigitForDigit() {
    assertArrayEquals(solve().paths().get("k", 0, 41), led(-5).paths().get("k", 0, 41));
  }
}
