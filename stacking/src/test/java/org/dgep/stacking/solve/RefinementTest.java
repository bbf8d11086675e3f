package org.dgep.stacking.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dgep.stacking.Models;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.Newton;
import org.dgep.stacking.nonlinear.Trace;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The last steps of a search, from points near a known root. */
class RefinementTest {
  private final List<String> trace = new ArrayList<>();

  private Refinement of(String equation, boolean hasSizes) {
    CompiledModel model = Models.compile("var x; model; " + equation + "; end;");
    Paths problem = Models.constant(model, 1, Map.of("x", 2.0));
    Sizes sizes = new Sizes(new StackedSystem(model, 1));
    sizes.system.evaluate(sizes.system.load(problem));
    if (hasSizes) {
      sizes.measure();
    }
    Newton newton = (Newton) SolverOptions.DEFAULT.method().get();
    Trace lines = new Trace(trace::add, "newton");
    return new Refinement(
        new Search.Tools(sizes, newton, newton.steps, 1e-10, 1e-8, lines), problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x - 1 ⟂ x > 2                     | false | 1.9              | 1e-8  | 2              | 0
          x - 2 ⟂ x > 2                     | true  | 2.00000000000001 | 1e-8  | 2              | 0
          1e12*(x - 2) - 50 ⟂ x > 2         | true  | 2.00000000005    | 1e-8  | 2.00000000005  | 1e-10
          x^2 = 4                           | true  | 2.0000001        | 1e-8  | 2              | 1e-12
          1e12 + x = 1e12 + 2               | true  | 2.001            | 1e-15 | 2              | 2e-4
          """)
  void theAnswerIsTheRootOrExactlyOnItsBound(
      String equation, boolean hasSizes, double start, double aim, double root, double error) {
    Paths found = of(equation, hasSizes).from(new double[] {start}, aim).orElseThrow().paths();
    assertEquals(root, found.get("x", 1), error);
  }

  @Test
  void aStepWithinTheNoiseIsNotTakenUnlessTheLastDigitsAreWanted() {
    Refinement refinement = of("1e12 + x = 1e12 + 2", true);
    assertTrue(refinement.from(new double[] {2.001}, 1e-8).isPresent());
    assertEquals(0, refinement.steps());
  }

  @Test
  void aDistantPointGetsNoVerdict() {
    Refinement refinement = of("x^2 = 4", true);
    assertTrue(refinement.from(new double[] {3}, 1e-8).isEmpty());
    assertFalse(refinement.wasNear());
    assertEquals(List.of(), trace);
  }

  /** Newton's step for 1/x^4 is a quarter of x. */
  @Test
  void aRefusalIsTracedAndGivesTheLeastStepThatWasSeen() {
    Refinement refinement = of("1 + 1/x^4 = 1", true);
    assertTrue(refinement.from(new double[] {1000}, 1e-8).isEmpty());
    assertTrue(refinement.doubt().orElseThrow().contains("moves it by 3e-01 of its size"));
    assertTrue(trace.get(0).matches("refused +error_bound +2.5e-01 above 1.0e-07 +x = 1000"));
  }

  /** From 1 the step is about an eighth of x, and it grows to a half as the square takes over. */
  @Test
  void aRefusalNamesTheNearestPointAndNotTheLast() {
    Refinement refinement = of("1 + 1e-11*(x^(-8) + 0.01*x^(-2)) = 1", true);
    assertTrue(refinement.from(new double[] {1}, 1e-8).isEmpty());
    assertTrue(refinement.doubt().orElseThrow().contains("at x = 1, "));
  }
}
