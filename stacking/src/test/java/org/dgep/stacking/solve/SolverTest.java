package org.dgep.stacking.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.stacking.Models;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.RootFinder;
import org.dgep.stacking.nonlinear.SquareSystem;
import org.dgep.stacking.system.Closure;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;

class SolverTest {
  private static final String GROWTH =
      """
      var c k; varexo a; parameters alpha beta;
      model;
        [name='Euler'] 1/c = beta*alpha*a(+1)*k^(alpha - 1)/c(+1);
        [name='Resources'] c + k = a*k(-1)^alpha;
      end;""";
  private static final double K = Math.pow(0.3 * 0.95, 1 / 0.7);
  private static final Map<String, Double> STEADY =
      Map.of("alpha", 0.3, "beta", 0.95, "a", 1.0, "k", K, "c", Math.pow(K, 0.3) - K);

  /** With log utility and full depreciation, a fixed share of output is saved. */
  private static void assertClosedForm(Paths paths, int through) {
    for (int t = 1; t <= through; t++) {
      assertEquals(
          1,
          0.3 * 0.95 * paths.get("a", t) * Math.pow(paths.get("k", t - 1), 0.3) / paths.get("k", t),
          1e-9,
          "period " + t);
    }
  }

  @Test
  void followsTheClosedFormPathOfAGrowthModel() {
    CompiledModel model = Models.compile(GROWTH);
    Paths problem = Models.constant(model, 100, STEADY);
    assertEquals(0, Solver.solve(model, problem, Start.GUESS, SolverOptions.DEFAULT).iterations());
    problem.set("k", 0, K / 1000);
    problem.set("a", 5, 3);
    assertClosedForm(Models.solve(model, problem), 100);
    assertEquals(K, problem.get("k", 1), "the guess is not changed");
  }

  @Test
  void aFlatEndNeedsNoTerminalValues() {
    CompiledModel model =
        new CompiledModel(
            Closure.extrapolate(Models.parse(GROWTH), Map.of("c", Expr.of(1)), "last"));
    Paths problem = Models.constant(model, 80, STEADY);
    problem.fill("a", 2);
    problem.set("last", 80, 1);
    problem.set("c", 81, Double.NaN);
    assertClosedForm(Models.solve(model, problem), 80);
  }

  @Test
  void aDatedSwapRecoversAKnownShock() {
    CompiledModel plain = Models.compile(GROWTH);
    Paths shocked = Models.constant(plain, 50, STEADY);
    shocked.set("a", t -> t == 3 ? 1.2 : t == 4 ? 0.9 : 1);
    Paths observed = Models.solve(plain, shocked);

    Model withData = Models.parse("varexo seen;" + GROWTH);
    CompiledModel swapped =
        new CompiledModel(
            Closure.swapUnknown(
                withData, "a", Equation.of("Observed", Expr.ref("c"), Expr.ref("seen")), "on"));
    Paths problem = Models.constant(swapped, 50, STEADY);
    problem.fill(Closure.given("a"), 1);
    problem.set("seen", t -> observed.get("c", t));
    problem.set("on", t -> t >= 2 && t <= 6 ? 1 : 0);
    assertArrayEquals(
        shocked.get("a", 1, 50), Models.solve(swapped, problem).get("a", 1, 50), 1e-9);
  }

  @Test
  void longLeadsAndLagsReadTheirOwnGivenValues() {
    CompiledModel model =
        Models.compile("var b f; varexo e; model; b = b(-3) + e(-2); f = 0.5*f(+3) + e(+2); end;");
    Paths problem = model.newPaths(4);
    problem.set("b", t -> t < 1 ? 10 * t : 0);
    problem.set("f", t -> t > 4 ? 10 * t : 0);
    problem.set("e", t -> t);
    Paths solved = Models.solve(model, problem);
    assertArrayEquals(new double[] {-21, -10, 1, -19}, solved.get("b", 1, 4), 1e-12);
    assertArrayEquals(new double[] {23.5, 29, 35, 41}, solved.get("f", 1, 4), 1e-12);
  }

  @Test
  void continuationReachesWhatTheGuessCannot() {
    CompiledModel model =
        Models.compile(
            "var x; varexo e; model; log(x - e) = 0.5*log(x(-1) - e(-1)) + 0*x(+1); end;");
    Paths anchor = Models.constant(model, 20, Map.of("x", 1.0));
    Paths problem = anchor.copy();
    problem.set("e", t -> t > 0 ? 5 : 0);
    assertEquals(
        6,
        Solver.solve(model, problem, Start.anchoredAt(anchor), SolverOptions.DEFAULT)
            .paths()
            .get("x", 20),
        1e-9);
  }

  @Test
  void saysHowFarContinuationGot() {
    CompiledModel model =
        Models.compile("var x; varexo e; model;\n[name='Fold'] x^2 = 1 - e + 0*x(+1); end;");
    Paths anchor = Models.constant(model, 10, Map.of("x", 1.0));
    Paths problem = anchor.copy();
    problem.set("e", 7, 2.5);
    NoSolutionException failure =
        assertThrows(
            NoSolutionException.class,
            () -> Solver.solve(model, problem, Start.anchoredAt(anchor), SolverOptions.DEFAULT));
    assertEquals(0.4, failure.reached(), 0.01);
    assertTrue(failure.getMessage().contains("period 7  \"Fold\"  m.mod:2"), failure.getMessage());
  }

  @Test
  void aMethodsWordIsNotTakenForASolution() {
    CompiledModel model = Models.compile(GROWTH);
    Paths problem = Models.constant(model, 10, STEADY);
    problem.set("a", 1, 1.001);
    RootFinder idle =
        new RootFinder() {
          @Override
          public int improve(SquareSystem system, double[] x, double tolerance) {
            return 1;
          }

          @Override
          public void close() {}
        };
    assertThrows(
        NoSolutionException.class,
        () ->
            Solver.solve(
                model, problem, Start.GUESS, new SolverOptions("idle", () -> idle, 1e-10, 1)));
  }
}
