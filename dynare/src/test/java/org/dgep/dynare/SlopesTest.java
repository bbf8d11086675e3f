package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Responsive.OneSided;
import org.dgep.scenario.Responsive.Response;
import org.dgep.scenario.Results.Reading;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sensitivities of models that can be differentiated by hand. */
class SlopesTest extends ModTest {
  /** In period 2, x = x(0)/4 + b*(e(1)/2 + e(2)). At rest x = 2*b*e. */
  private static final String MODEL =
      """
      var x; varexo e (long_name='Effort'); parameters a (long_name='Ability') b c;
      a = 2; b = 3; c = 1;
      model; x = x(-1)/2 + b*e; end;
      """;

  private static final String PULSE = "shocks; var e; periods 2; values 1; end;";

  /** A tilde stands for a new line. */
  private Scenario solving(String commands) {
    return file(MODEL + commands.replace('~', '\n') + "\nsimul(periods=2);");
  }

  private static Function<String, Reading> slopes(Response response, int key) {
    return response.point().slopes().apply(key);
  }

  private void assertRefused(Scenario scenario, String key, String cause) {
    String message =
        assertThrows(
                InputException.class, () -> slopes(simulator().respond(scenario, List.of(key)), 0))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          true  | 3    | 12 | initval; x = a^3; end;
          true  | 24   | 24 | initval; e = a^2; end; steady;
          true  | 7.5  | 0  | v = [1 2];~shocks; var e; periods 1:2; values (v*a); end;
          true  | 7.5  | 0  | v = [1 2];~shocks; var e; periods 1:2; values (exp(v*(a - 2))); end;
          false | 27   | 0  | u = [1 2]; v = [1; 4];~shocks; var e; periods 2; values (exp(u*(a - 2))*v); end;
          false | 16.5 | 0  | m = [1 1; 0 1]; v = [3; 2];~shocks; var e; periods 1:2; values ((m*a)^2*v/4); end;
          true  | 1.5  | 0  | v = [1 3];~shocks; var e; periods 1:2; values (max(v, a)); end;
          true  | 24   | 24 | steady_state_model; s = 2*b; x = s*e; end; initval; e = a^2; end; resid;
          false | 3    | 12 | v = a^3;~initval; x = v; end;
          false | 3    | 12 | initval; x = cube(a); end;
          false | 24   | 24 | homotopy_setup; e, 1, a^2; end; steady(homotopy_mode=1);
          false | 3    | 12 | initval; x = a^3; end; save_params_and_steady_state('s'); initval; x = 0; end; load_params_and_steady_state('s');
          false | 32   | 0  | steady_state_model; b = a^2; x = 0; end; resid; shocks; var e; periods 2; values (b); end;
          false | 10   | 0  | b = a^2; initval_file(datafile='d.csv');
          """)
  void aParameterActsThroughEveryCommand(
      boolean isExact, double level, double baseline, String commands) {
    beside("cube.m", "function y = cube(v)\ny = v^3;");
    beside("d.csv", "x,e\n8,0\n0,1\n0,2\n");
    Response response = simulator().respond(solving(commands), List.of("c", "a"));
    Reading slope = slopes(response, 1).apply("x@2");
    assertEquals(level, slope.level(), isExact ? 1e-12 : 1e-7);
    assertEquals(baseline, slope.baseline(), isExact ? 1e-12 : 1e-7);
    assertEquals(0, slopes(response, 0).apply("x@2").level(), 1e-7);
    assertFalse(slopes(response, 1) instanceof OneSided);
    assertEquals(!isExact, response.warnings().toString().contains("by differences"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          4   | -2  | 0 | 0  | b = abs(a - 2) + 3*a;
          NaN | -1  | 0 | 0  | b = a + (a > 2);
          1   | NaN | 0 | 0  | b = a + (a >= 2);
          1   | 0   | 4 | 0  | initval; x = 4*max(a, 2); end;
          4   | -2  | 0 | 0  | v = abs(a - 2) + 3*a;~b = v;
          0   | -1  | 0 | -4 | v = min(a, 2);~initval; x = 4*v; end;
          NaN | -1  | 0 | 0  | v = a + (a > 2);~b = v;
          1   | NaN | 0 | 0  | v = a + (a >= 2)/100;~b = v;
          1.01 | -1 | 0 | 0  | v = 10 + a + max(a, 2)/100;~b = v;
          """)
  void aKinkInTheSetUpHasASlopeOnEachSide(
      double rise, double fall, double baselineRise, double baselineFall, String commands) {
    Response response = simulator().respond(solving(commands + PULSE), List.of("c", "a"));
    OneSided sides = assertInstanceOf(OneSided.class, slopes(response, 1));
    assertEquals(rise, sides.forward().apply("x@2").level(), 1e-7);
    assertEquals(fall, sides.backward().apply("x@2").level(), 1e-7);
    assertEquals(baselineRise, sides.forward().apply("x@2").baseline(), 1e-7);
    assertEquals(baselineFall, sides.backward().apply("x@2").baseline(), 1e-7);
    assertFalse(slopes(response, 0) instanceof OneSided);
  }

  /** The second result is 3, so x = 2*b = 6*a. */
  @Test
  void eachResultOfAFunctionKeepsItsOwnValue() {
    beside("pair.m", "function [first, second] = pair(v)\nfirst = 1; second = v;");
    Scenario scenario =
        solving(
            "steady_state_model; [t, u] = pair(3); b = u*a; x = 2*b*e; end; initval; e = 1; end; steady;");
    assertEquals(
        6, slopes(simulator().respond(scenario, List.of("a")), 0).apply("x@2").level(), 1e-7);
  }

  /** From x(0) = 3a, x(1) = max(3a, 6), which has its kink at a = 2. */
  @Test
  void aKinkInTheModelLeavesTheBaselineSmooth() {
    Scenario scenario =
        file(
            "var x; parameters a; a = 2; model; x = max(x(-1), 6); end; initval; x = 3*a; end; simul(periods=1);");
    OneSided sides =
        assertInstanceOf(OneSided.class, slopes(simulator().respond(scenario, List.of("a")), 0));
    assertEquals(3, sides.forward().apply("x@1").level(), 1e-12);
    assertEquals(3, sides.forward().apply("x@1").baseline(), 1e-12);
    assertEquals(0, sides.backward().apply("x@1").level(), 1e-12);
    assertEquals(-3, sides.backward().apply("x@1").baseline(), 1e-12);
  }

  /** The sine of a/size has the slope cos(a/size)/size. */
  @ParameterizedTest
  @CsvSource({"0, 1", "1e-6, 1e-6", "-3, 1", "2e6, 1e6"})
  void differencesSuitAParameterOfAnySize(double value, double size) {
    Scenario scenario = solving("v = sin(a/" + size + ");~b = v;" + PULSE).with("a", value);
    assertEquals(
        Math.cos(value / size),
        size * slopes(simulator().respond(scenario, List.of("a")), 0).apply("x@2").level(),
        1e-8);
  }

  @Test
  void aSteadyStateThatIsNotUniqueIsDifferenced() {
    Scenario scenario =
        file(
            "var p q; parameters a; a = 2; model; p = p(-1); q = a*p; end; initval; p = 3*a; q = a*p; end; steady; simul(periods=1);");
    Response response = simulator().respond(scenario, List.of("a"));
    assertEquals(12, slopes(response, 0).apply("q@1").level(), 1e-7);
    assertTrue(response.warnings().toString().contains("not unique"));
  }

  @Test
  void keysHaveTheirLabelsAndValues() {
    Response response =
        simulator().respond(solving(PULSE), List.of("parameters.a", "e@1", "b", "e@1..2"));
    assertEquals(
        List.of(
            new Responsive.Key("parameters.a", "Ability", OptionalDouble.of(2)),
            new Responsive.Key("e@1", "Effort in 1", OptionalDouble.empty()),
            new Responsive.Key("b", "b", OptionalDouble.of(3)),
            new Responsive.Key("e@1..2", "Effort in 1 to 2", OptionalDouble.empty())),
        response.keys());
    assertArrayEquals(
        new double[] {0, 1.5, 1, 4.5},
        IntStream.range(0, 4).mapToDouble(k -> slopes(response, k).apply("x@2").level()).toArray(),
        1e-12);
    assertEquals(3, response.point().values().apply("x@2").level(), 1e-12);
    assertEquals(0, slopes(response, 2).apply("period@2").level());
  }

  @Test
  void aPathsDerivativeIsExactWhateverCodeSetsItUp() {
    assertEquals(
        List.of(), simulator().respond(solving("v = a;~b = v;"), List.of("e@1")).warnings());
  }

  @Test
  void byDefaultTheKeysAreTheParametersThatCanBeSet() {
    Scenario scenario = solving("parameters unset; steady_state_model; b = a; x = 0; end;");
    assertEquals(
        List.of("a", "c"),
        simulator().respond(scenario, List.of()).keys().stream()
            .map(Responsive.Key::name)
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          b     | 'b' is computed by steady_state_model | steady_state_model; b = a; x = 0; end;
          x@1   | 'x@1' is neither a parameter          | c = 1;
          e     | as in e@1..2                          | c = 1;
          e@3   | from 1 to at most 2                   | c = 1;
          a     | m.mod has 2                           | simul(periods=1);
          a     | not given under linear_approximation  | perfect_foresight_setup(periods=2, linear_approximation);
          a     | this file has controlled paths        | perfect_foresight_controlled_paths; exogenize x; periods 1; values 1; endogenize e; end;
          """)
  void whatHasNoDerivativeIsRefused(String key, String cause, String commands) {
    assertRefused(solving(commands), key, cause);
  }

  @Test
  void pathsThatAreNotOneSolveHaveNoDerivatives() {
    assertRefused(
        file(MODEL + "simul(periods=2);\noo_.endo_simul(2) = 5;"),
        "a",
        "changes its paths afterwards");
    String news =
        "shocks(learnt_in=2); var e; periods 2; values 1; end; perfect_foresight_with_expectation_errors_setup(periods=2); perfect_foresight_with_expectation_errors_solver;";
    assertRefused(file(MODEL + news), "a", "surprises (learnt_in)");
    assertThrows(InputException.class, () -> simulator().line(file(MODEL + news)).at().apply(0.5));
  }

  /** With a = 5 throughout, x(2) = a^2/4, whose slope is 2.5; the file itself starts from a = 2. */
  @Test
  void aParameterWithSeveralValuesMovesFromItsLast() {
    Scenario scenario = solving("initval; x = a^2; end; a = 5;");
    Response response = simulator().respond(scenario, List.of("a"));
    assertEquals(2.5, slopes(response, 0).apply("x@2").level(), 1e-12);
    assertTrue(response.warnings().toString().contains("always has its last value"));
    Response set = simulator().respond(scenario.with("a", 3), List.of("a"));
    assertEquals(1.5, slopes(set, 0).apply("x@2").level(), 1e-12);
    assertEquals(List.of(), set.warnings());
  }

  /** The steady state sqrt(a) needs the first value. Then x(1) = a + sqrt(4) moves by 1 + 1/4. */
  @Test
  void ifTheLastValueAloneHasNoSolutionAllMoveAlike() {
    Scenario scenario =
        file(
            "var x; parameters a; a = 4; model; [static] x^2 = a; [dynamic] x = x(-1) + a; end; initval; x = 1; end; steady; a = -1; simul(periods=1);");
    Response response = simulator().respond(scenario, List.of("a"));
    assertEquals(1.25, slopes(response, 0).apply("x@1").level(), 1e-9);
    assertTrue(response.warnings().toString().contains("moving each value alike"));
  }

  /** The best x is a/2, which gains a^2/4 in each of two periods, the second at half weight. */
  @Test
  void anOptimumsObjectiveAndReportsHaveSlopes() {
    Scenario scenario =
        file(
            """
            var x y; parameters a; a = 6; model; y = x; end; planner_objective a*x - y^2;
            report; square = x^2; excess = max(x - 3, 0); end; maximise(periods=2, discount=0.5);""");
    OneSided sides =
        assertInstanceOf(OneSided.class, slopes(simulator().respond(scenario, List.of("a")), 0));
    assertEquals(4.5, sides.forward().apply("objective").level(), 1e-8);
    assertEquals(3, sides.forward().apply("square@2").level(), 1e-8);
    assertEquals(0.5, sides.forward().apply("excess@2").level(), 1e-8);
    assertEquals(0, sides.backward().apply("excess@2").level(), 1e-8);
  }

  @Test
  void aParameterThatOnlyTheUserGivesHasItsSlope() {
    Scenario scenario = solving("parameters given; b = given^2;" + PULSE).with("given", 3);
    assertEquals(
        6, slopes(simulator().respond(scenario, List.of("given")), 0).apply("x@2").level(), 1e-12);
  }

  /** The file takes the place of the block, so b is free, and x = 2*b*e. */
  @Test
  void aSteadyStateFileDecidesWhatIsComputed() {
    beside("m_steadystate.m", "function ys = f(ys, exo, M)\nys = 2*M.params(2)*exo;");
    Scenario scenario =
        solving("steady_state_model; b = 1; x = 0; end; initval; e = 5; end; steady;");
    assertEquals(
        10, slopes(simulator().respond(scenario, List.of("b")), 0).apply("x@2").level(), 1e-7);
  }

  /** What was expected in period 0 is the initial x, squared. */
  @Test
  void anEarlierExpectationMovesWithTheInitialValues() {
    Scenario scenario =
        file(
            "var x y; parameters a; a = 3; model; x = 1; y = EXPECTATION(-1)(x^2); end; initval; x = a; end; simul(periods=1);");
    assertEquals(
        6, slopes(simulator().respond(scenario, List.of("a")), 0).apply("y@1").level(), 1e-7);
  }
}
