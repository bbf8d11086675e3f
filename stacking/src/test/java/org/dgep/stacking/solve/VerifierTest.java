package org.dgep.stacking.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dgep.stacking.Models;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Diagnosis;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifierTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exp(x) = 0 | 0",
        "exp(x) = 0 | -400",
        "1e-30*exp(-x^2) = 0 | 1",
        "1/x = 0 | 1e12",
        "1/x = 0 | Infinity",
        "exp(-x^2) = 0 | 0.02",
        "exp(-x^2) = 0 | 0.01",
        "1 - exp(-x^2) = 1 | 0.05",
        "1 + exp(x - 100) = 1 | 0",
        "1 + 1/x^300 = 1 | 1",
        "5 + 1/x = 5 | 1",
        "1 + exp(x) = 1 | 0",
        "1 + exp(x) = 1 | -30",
        "1 + exp(x) = 1 | -60",
        "5 + 1/x = 5 | 1e20",
        "tanh(x) = 1 | 1",
        "normcdf(x) = 0 | 0",
        "x/(1 + x) = 1 | 2",
        "1/(x - 1) = 0 | 1.00000000000001",
        "1e-20*(x^2 + 1) = 0 | 3",
        "x^2 + 1e-40 = 0 | 1"
      })
  void smallResidualsAreNoRoot(String equation, double guess) {
    assertThrows(
        NoSolutionException.class,
        () -> Models.solveStatic("var x; model; " + equation + "; end;", guess));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x^(-6) = 1e-60 | 5e9 | 1e10",
        "x^2 = 1e-30 | 1 | 1e-15",
        "x = 1e-25 | 0 | 1e-25",
        "x = 1e-25 | 1e5 | 1e-25",
        "x^3 + x = 0 | 0.3 | 0",
        "x^2 = 0 | 1 | 0",
        "1e8 + x = 1e8 + 0.25 | 0.251 | 0.25",
        "log(1 + x) = 1e-7 | 0 | 1.00000005e-7",
        "x^2 - 2*x + 1 = 0 | 2 | 1"
      })
  void findsRootsOfAnySize(String equation, double guess, double root) {
    assertEquals(
        root, Models.solveStatic("var x; model; " + equation + "; end;", guess)[0], 1e-6 * root);
  }

  @Test
  void saysWhySmallResidualsWereRefused() {
    String message =
        assertThrows(
                NoSolutionException.class,
                () -> Models.solveStatic("var x; model; 1 + exp(x) = 1; end;"))
            .getMessage();
    assertTrue(message.contains("each further step still moves it by 3e-02 of its size"), message);
  }

  @Test
  void anAsymptoteIsNoRootThroughAnotherVariableEither() {
    assertThrows(
        NoSolutionException.class,
        () -> Models.solveStatic("var x y; model; y = 1/x; 5 + y = 5; end;", 1, 1));
  }

  /** The slope of the first equation in c is zero but for rounding, and b = 2 a multiple root. */
  private static double[] solveWithPremium(int power) {
    String model =
        """
        var c b r y; model;
        1/c = 0.97*(1 + r)/c;  r = 1/0.97 - 1 + 1e-15 + 0.01*(b - 2)^POWER;  c = y + r*b;  y = 1.5; end;\
        """;
    return Models.solveStatic(model.replace("POWER", "" + power), 1, 2, 1 / 0.97 - 1 + 1e-15, 1.5);
  }

  @Test
  void aNearlySingularGuessExcusesNothing() {
    double[] x = solveWithPremium(2);
    assertEquals(2, x[1], 2e-6);
    assertEquals(1.5 + x[2] * x[1], x[0], 1e-9);
    // A cube root of rounding, which is 5e-5, is too much.
    String message =
        assertThrows(NoSolutionException.class, () -> solveWithPremium(3)).getMessage();
    assertTrue(message.matches("(?s).*leaves b = \\S+ uncertain.*multiple root.*"), message);
  }

  @Test
  void aPriceFarBelowItsGuessIsNotTakenForZero() {
    assertEquals(
        1, Models.solveStatic("var p; model; 1e13*p - 1 ⟂ p > 0; end;", 1)[0] / 1e-13, 1e-9);
  }

  @Test
  void noiseInGivenValuesIsNoViolationButARealGapIs() {
    CompiledModel model =
        Models.compile(
            """
            var y nx twice z lagged; model;
            y = 2*exp(lagged) + nx;  nx = y - 2;  twice = 2*nx;  z = 0.9*z(-1);  lagged = z(-1); end;\
            """);
    Paths noisy =
        Models.constant(model, 1, Map.of("y", 2.0, "nx", 1e-16, "z", 1e-18, "lagged", 3e-18));
    assertTrue(new Diagnosis(model, noisy).maxResidual() < SolverOptions.DEFAULT.tolerance());
    noisy.fill("z", 1e-3);
    assertTrue(new Diagnosis(model, noisy).maxResidual() > 0.05);
  }

  @Test
  void theToleranceBoundsTheResidualAndTheTraceShowsEachStep() {
    CompiledModel model =
        Models.compile("var x; model;\n[name='Cubic'] x^3 + x = 10 + 0.1*x(+1); end;");
    Paths problem = Models.constant(model, 4, Map.of("x", 5.0));
    List<String> lines = new ArrayList<>();
    Solution exact =
        Solver.solve(model, problem, Start.GUESS, SolverOptions.DEFAULT.withTrace(lines::add));
    Solution rough =
        Solver.solve(
            model,
            problem,
            Start.GUESS,
            new SolverOptions("newton", SolverOptions.DEFAULT.method(), 1e-3, 1));
    assertTrue(exact.maxResidual() <= 1e-10);
    assertTrue(rough.maxResidual() > 1e-10 && rough.maxResidual() <= 1e-3);
    assertArrayEquals(exact.paths().get("x", 1, 4), rough.paths().get("x", 1, 4), 1e-2);
    assertEquals(exact.iterations() + 1, lines.size());
    assertTrue(
        lines.get(1).matches("newton +step 1.0000 +residual \\S+  period \\d  \"Cubic\"  m.mod:2"),
        lines.get(1));
  }
}
