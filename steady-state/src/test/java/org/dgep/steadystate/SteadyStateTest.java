package org.dgep.steadystate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Set;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.mod.ModFile;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.system.CompiledModel;
import org.junit.jupiter.api.Test;

class SteadyStateTest {
  private static Model model(String text) {
    return ModFile.parse("m.mod", text).model();
  }

  private static Stability roots(String text) {
    return Stability.of(new CompiledModel(model(text)), Map.of()).orElseThrow();
  }

  @Test
  void findsABalancedPathFromAPoorGuess() {
    Model solow = model("var k y; model; k = 0.9*k(-1) + 0.2*y; y = 3*k^0.5; end;");
    Model detrended = BalancedGrowth.detrend(solow, Set.of("k"), Expr.of(1.02));
    double k =
        new SteadyState(detrended)
            .solve(Map.of("k", 4000.0, "y", 0.0), SolverOptions.DEFAULT)
            .get("k");
    assertEquals(Math.pow(0.6 / (1 - 0.9 / 1.02), 2), k, 1e-8);
  }

  @Test
  void aUnitRootLeavesItsVariableAtTheGuess() {
    Map<String, Double> found =
        new SteadyState(model("var p q; model; p = p(-1) + q - 2; q = 2; end;"))
            .solve(Map.of("p", 7.0, "q", 1.0), SolverOptions.DEFAULT);
    assertEquals(7, found.get("p"), 1e-9);
    assertEquals(2, found.get("q"), 1e-9);
  }

  @Test
  void namesTheEquationsThatStayViolated() {
    SteadyState system =
        new SteadyState(
            model("var x y; model; [name='Fine'] x = 2; [name='Impossible'] y^2 + 1 = 0; end;"));
    String message =
        assertThrows(
                NoSolutionException.class,
                () -> system.solve(Map.of("y", 1.0), SolverOptions.DEFAULT))
            .getMessage();
    assertTrue(
        message.startsWith("No steady state")
            && message.contains("Impossible")
            && !message.contains("Fine"),
        message);
  }

  @Test
  void rootsAreThoseOfTheCharacteristicPolynomial() {
    Stability saddle =
        roots("var x z; model; x(+1) - 2.5*x + x(-1) = 0; z = z(-1) - 0.5*z(-2); end;");
    assertArrayEquals(
        new double[] {0.5, Math.sqrt(0.5), Math.sqrt(0.5), 2},
        saddle.moduli().stream().mapToDouble(m -> m).toArray(),
        1e-10);
    assertTrue(saddle.isSaddlePath());
    assertTrue(
        roots("var x; model; x = 1.1*x(-1); end;").verdict().contains("too few stable roots"));
    assertTrue(
        roots("var x; model; x = 2*x(+1); end;").verdict().contains("too many stable roots"));
  }
}
