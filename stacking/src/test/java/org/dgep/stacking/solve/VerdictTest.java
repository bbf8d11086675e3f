package org.dgep.stacking.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.dgep.model.Verdict;
import org.dgep.stacking.Models;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.nonlinear.Deformation;
import org.dgep.stacking.nonlinear.Newton;
import org.dgep.stacking.nonlinear.Reformulation;
import org.dgep.stacking.nonlinear.Trace;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;
import org.dgep.stacking.system.Sizes;
import org.dgep.stacking.system.StackedSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The verifier by itself, on points whose distance from the root is known. */
class VerdictTest {
  private static final double EPSILON = Math.ulp(1.0);

  private static Errors errorsAt(CompiledModel model, Paths point) {
    Sizes sizes = new Sizes(new StackedSystem(model, point.periods()));
    return new Errors(
        new Candidate(point, sizes, new Reformulation(sizes, Deformation.NONE, Trace.NONE)),
        ((Newton) SolverOptions.DEFAULT.method().get()).steps);
  }

  private static Errors errorsAt(String equations, double x, double y) {
    CompiledModel model = Models.compile("var y x; model; " + equations + " end;");
    return errorsAt(model, Models.constant(model, 1, Map.of("x", x, "y", y)));
  }

  private static Verdict judge(String equations, double x, double y) {
    return Verifier.judge(errorsAt(equations, x, y), 1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y = 1; x = 2;                           | 2.0000000001  | 1 | error_bound | true
          y = 1; x = 2;                           | 2.0000000003  | 1 | residual    | false
          y = 1; 1e-30*x = 2e-30;                 | 2.0000000003  | 1 | residual    | false
          y = 1; 1/x = 0;                         | Infinity      | 1 | residual    | false
          y = 1; 1e5 + x = 100002;                | 2.00000019    | 1 | error_bound | true
          y = 1; 1e5 + x = 100002;                | 1.99999981    | 1 | error_bound | true
          y = 1; 1e5 + x = 100002;                | 2.00000021    | 1 | error_bound | false
          y = 1; 1e12 + x = 1e12 + 2;             | 2             | 1 | rounding    | true
          y = 1; 1e12 + x = 1e12 + 2;             | 2.001         | 1 | rounding    | true
          y = 1; 1e12 + x = 1e12 + 2;             | 2.005         | 1 | error_bound | false
          y = 1; 1e12 + x^2 = 1e12 + 4;           | 2             | 1 | rounding    | true
          y = 1; 1e12 + abs(x) = 1e12 + 0.01;     | 0.01          | 1 | rounding    | true
          y = 1; 1e12 + abs(x) = 1e12 + 0.01;     | -0.01         | 1 | rounding    | true
          y = 1; 1e12 + x^1.5/x^0.5 = 1e12 + 0.01;| 0.01          | 1 | rounding    | true
          y = 1; 1e12 - (-x)^1.5/(-x)^0.5 = 1e12 - 0.01; | -0.01  | 1 | rounding    | true
          y - 1 ⟂ y > 2; 1e12 + x + y^2 = 1e12 + 6; | 2           | 2 | rounding    | true
          1e12 + y - 1 ⟂ y > 2; x = y;            | 2             | 2 | error_bound | true
          y = 1; 1 + exp(-x) = 1;                 | 38            | 1 | flat        | false
          1e12 + y = 1e12 + 1; tanh(x) = 1;       | 50            | 1 | flat        | false
          y = 1; x^2 - 2*x + 1 = 0;               | 1.000000002   | 1 | rounding    | true
          y = 1; x^3 - 3*x^2 + 3*x - 1 = 0;       | 1.000001      | 1 | flat        | false
          y = 1; (x - 2)^2 ⟂ 2 < x < 2;           | 2             | 1 | error_bound | true
          y = 1; x - 1 ⟂ x > 2;                   | 2             | 1 | error_bound | true
          y = 1; x - 1 ⟂ x > 2;                   | 2.00000000001 | 1 | residual    | false
          y = 1; x - 2 ⟂ x > 2;                   | 1.99999999999 | 1 | residual    | false
          x + y = 2; 2*x + 2*y = 4;               | 1             | 1 | singular    | true
          y = 1; max(x, 3) = 3;                   | 1             | 1 | singular    | true
          y = 1; 0*x + (y - 1)*x = 0;             | 5             | 1 | singular    | true
          y = 1; 1 + 1e-11 + x^2 = 1;             | 0             | 1 | singular    | false
          y = 1; 1 + exp(-x) = 1;                 | 800           | 1 | flat        | false
          y = 1; 1 + exp(x) = 1;                  | -800          | 1 | flat        | false
          y = 1; 1 + exp(x - 900) = 1;            | 0             | 1 | flat        | false
          y = 1; 1 + exp(-x - 900) = 1;           | 1             | 1 | flat        | false
          (y - 1)^3 = 0; tanh(x) = 1;             | 800           | 1 | flat        | false
          y = 1; 1e-30*tanh(x) = 1e-30;           | 800           | 1 | flat        | false
          y = 1; 1 + x^(-1e7) = 1;                | 1.0000037     | 1 | flat        | false
          y = 1; 1 + 3e-16 + x^2 = 1;             | 0             | 1 | singular    | true
          1e30*(1 + exp(-1e20*x)) = 1e30; 1 + exp(-1e20*x) + (y - 1)^3 = 1; | 38e-20 | 1 | flat | false
          1e30*(1 + exp(-1e20*x)) = 1e30; 1e20*x + (y - 1)^3 = 38; | 38e-20 | 1 | flat    | false
          y = 1; 1e-30*(1 + exp(-1e20*x)) = 1e-30;| 8e-18         | 1 | flat        | false
          """)
  void theRuleIsTheOneThatTheManualGives(
      String equations, double x, double y, String rule, boolean passes) {
    Verdict verdict = judge(equations, x, y);
    assertEquals(rule, verdict.rule().key(), verdict.toString());
    assertEquals(passes, verdict.passes(), verdict.toString());
  }

  @Test
  void aRefusalGivesTheShareThatIsWrongAndWhere() {
    CompiledModel model =
        Models.compile("var y x; model; y = 3 + 0*y(+1); [name='Sum'] 1e6 + x = 1e6 + y; end;");
    Paths point = Models.constant(model, 5, Map.of("x", 3.0, "y", 3.0));
    point.set("x", 4, 3.00006);
    Verdict error = Verifier.judge(errorsAt(model, point), 1e-10);
    assertEquals(2e-5, error.value(), 1e-9);
    assertEquals(1e-7, error.threshold(), 1e-20);
    assertEquals(6e-11, error.maxResidual(), 1e-15);
    assertEquals("x = 3.00006 in period 4", error.place());
    assertEquals("x in period 4", Verifier.judge(errorsAt(model, point), 1e-6).place());

    point.set("x", 2, 5);
    Verdict residual = Verifier.judge(errorsAt(model, point), 1e-10);
    assertEquals(2e-6, residual.value(), 1e-15);
    assertEquals("Sum in period 2", residual.place());
  }

  @Test
  void theWorstOfSeveralUnknownsIsNamed() {
    String equations = "1e6 + y = 1e6 + 1; 1e6 + x = 1e6 + 1;";
    assertEquals("x = 1.00002", judge(equations, 1.00002, 1.00001).place());
    assertEquals("y = 1.00002", judge(equations, 1.00001, 1.00002).place());
  }

  /** The rounding of 1e12, drawn between once and twice its epsilon, divided by the slope of 4. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 2.5, 3, 7, -4})
  void stepAndNoiseAreTheResidualAndItsRoundingOverTheSlope(double x) {
    Errors errors = errorsAt("y = 1; 1e12 + 4*x = 1e12 + 8;", x, 1);
    assertArrayEquals(new double[] {0, x - 2}, errors.step(), 1e-12);
    assertEquals(1.5, Math.abs(errors.noise()[1]) / (1e12 * EPSILON / 4), 0.5);
    assertTrue(errors.bound.orElseThrow().largest[1] >= Math.abs((x - 2) / x));
  }

  @Test
  void roundingAllowsEightTimesTheNoise() {
    Verdict verdict = judge("y = 1; 1e12 + x = 1e12 + 2;", 2, 1);
    assertEquals(1.5, verdict.threshold() / (8 * 1e12 * EPSILON / 2), 0.5);
    assertEquals("x", verdict.place());
  }

  /** For x^3 = 8 at 2, a move m bends the residual by 6m^2 + m^3 ahead, and by less behind. */
  @ParameterizedTest
  @CsvSource({"0.5, -1.375", "-0.5, 1.375", "1e-12, 0"})
  void aStepBackLeavesTheLesserBendOverTheSlope(double move, double bend) {
    assertArrayEquals(
        new double[] {0, bend / 12},
        errorsAt("y = 1; x^3 = 8;", 2, 1).leftAfterStepBack(new double[] {0, move}),
        1e-20);
  }

  /** The noise in y is that of 1e12, and it excuses a residual of that size where y appears. */
  @Test
  void aResidualMayBeTheNoiseOfItsUnknowns() {
    String equations = "1e12 + y = 1e12 + 1; x = y;";
    assertTrue(judge(equations, 1.0001, 1).passes());
    assertFalse(judge(equations, 1.02, 1).passes());
    assertEquals(Verdict.Rule.RESIDUAL, judge(equations, 1.02, 1).rule());
  }

  @Test
  void aPlateauIsNamedInItsPeriod() {
    CompiledModel model =
        Models.compile("var y x; varexo s; model; y = 1 + 0*y(+1); 1 + exp(-x) = s; end;");
    Paths point = Models.constant(model, 4, Map.of("y", 1.0, "x", 1.0, "s", 1 + Math.exp(-1)));
    point.set("s", 3, 1);
    point.set("x", 3, 800);
    assertEquals("x = 800 in period 3", Verifier.judge(errorsAt(model, point), 1e-10).place());
  }

  @Test
  void sharesAreEachVariablesLargest() {
    Shares shares =
        new Shares(
            new double[] {1, 0, 1, -6, 0, Double.NaN, 4, 0, 9},
            new double[] {4, 1, 1, 12, 1, 1, 10, 1, 1},
            3);
    assertArrayEquals(new double[] {0.5, 0, Double.NaN}, shares.largest);
    assertArrayEquals(new int[] {3, 1, 5}, shares.cells);
  }

  /** Rounding keeps the two equations from being exact multiples of each other. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e30, 1e-30})
  void aJacobianThatIsSingularButForRoundingIsSingular(double unit) {
    String equations = "0.1*x + 0.7*y = 0.8*UNIT; 0.3*x + 2.1*y = 2.4*UNIT;";
    Verdict verdict = judge(equations.replace("UNIT", "" + unit), unit, unit);
    assertEquals(Verdict.Rule.SINGULAR, verdict.rule());
    assertTrue(verdict.passes());
  }

  @Test
  void aBendIsMeasuredFromThePointsOwnResidual() {
    assertEquals(
        -1.375 / 12, errorsAt("y = 1; x^3 = 9;", 2, 1).leftAfterStepBack(new double[] {0, 0.5})[1]);
  }

  @Test
  void withASingularJacobianABalanceOfZeroMayBeNoiseButNoMore() {
    CompiledModel model =
        Models.compile(
            "var y nx twice free; model; y = 2; nx = y - 2; twice = 2*nx; free^3 = 0; end;");
    Paths point = Models.constant(model, 1, Map.of("y", 2.0, "nx", 1e-17, "twice", 5e-17));
    assertTrue(Verifier.judge(errorsAt(model, point), 1e-10).passes());
    point.fill("twice", 1e-12);
    assertFalse(Verifier.judge(errorsAt(model, point), 1e-10).passes());
  }

  @Test
  void aPlateauInALagIsNamedInTheLaggedPeriod() {
    CompiledModel model =
        Models.compile("var y x; varexo e s; model; 1 + exp(-x(-1)) + (y - 1)^3 = s; x = e; end;");
    Paths point =
        Models.constant(model, 4, Map.of("x", 1.0, "e", 1.0, "y", 1.0, "s", 1 + Math.exp(-1)));
    point.set("s", 3, 1);
    point.set("x", 2, 800);
    point.set("e", 2, 800);
    assertEquals("x = 800 in period 2", Verifier.judge(errorsAt(model, point), 1e-10).place());
  }

  /** The equations hold only to 1e-10, so they cannot tell slopes of 1 and 1 + 1e-12 apart. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e30, 1e-30})
  void aJacobianThatIsSingularWithinTheToleranceIsSingular(double unit) {
    String equations = "x + y = 2*UNIT; x + (1 + 1e-12)*y = (2 + 1e-12)*UNIT;";
    assertEquals(
        Verdict.Rule.SINGULAR, judge(equations.replace("UNIT", "" + unit), unit, unit).rule());
  }
}
