package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.regex.Pattern;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The blocks that give values, and the steady states that start from them. */
class ValueBlocksTest extends ModTest {
  private static final String PULSE = "shocks; var e; periods 1; values 4; end; simul(periods=1);";

  /** Each file is sound, or has the one trap. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          initval; e = 1; end; endval; e = 2; end;                                      |
          steady; endval; e = 2; end;                                                   |
          histval; x(0) = 1; end; endval; e = 2; end;                                   |
          initval(all_values_required); x = 1; e = 1; end;                              |
          histval; e(0) = 1; end;                                                       |
          initval; x = 1; end; histval; e(0) = 1; end;                                  | m.mod:3: histval omits x.
          steady_state_model; x = 2*e; end; initval; e = 1; x = 9; end; steady;         |
          steady_state_model; x = e/(1 - rho); end; initval; e = 1; x = 9; end; steady; rho = 0; |
          steady_state_model; x = 2*e; end; initval; e = 1e6; x = 2e6 + 1e-6; end;      |
          steady_state_model; x = 2*e; end; initval; e = 1e-9; x = 3e-9; end;           | gave to x, even
          steady_state_model; x = 2*e; end; initval; e = 1; x = -2; end;                | gave to x, even
          steady_state_model; x = 2*e + 1e-6; end; initval; e = 1; end; steady;         | though it is not exact
          steady_state_model; x = 2*e + 1e-10; end; initval; e = 1; end; steady;        |
          steady_state_model; x = 7; end; initval; e = 1; end; steady(nocheck);         |
          steady_state_model; x = 2*e; end; steady; shocks(learnt_in=1); end;           |
          steady_state_model; x = 2*e; end; shocks(learnt_in=1); end;                   | does not run steady_state_model
          steady_state_model; x = 2*e; end; mshocks(relative_to_initval); end;          | does not run steady_state_model
          homotopy_setup; e, 1, 3; end; steady(homotopy_mode=0);                        |
          save_params_and_steady_state('s.txt');                                        | Skipped 1 line(s)
          """)
  void onlyATrapIsWarnedOf(String commands, @Nullable String warning) {
    Results results = run(DECAY + commands + PULSE);
    assertEquals(warning == null ? 0 : 1, results.warnings().size(), results.warnings().toString());
    if (warning != null) {
      assertWarns(results, warning);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          initval(all_values_required); x = 1; end;                 | must set every variable, and omits e
          endval(learnt_in=2); x = 1; end;                          | can set only exogenous variables
          shocks(learnt_in=0); end;                                 | from 1 on, not '0'
          shocks(learnt_in=3); var e; periods 2; values 1; end;     | period 2 cannot be learnt later, in period 3
          shocks(surprise); end;                                    | OccBin
          histval; x(1) = 1; end;                                   | up to 0, not 1
          v = [1 2];~shocks; var e; periods 2:4; values (v); end;   | has 2 values for 3 periods
          v = [1 2];~initval; x = v; end;                           | 'x' needs one number, not 2
          """)
  void aFaultyBlockIsRefused(String commands, String cause) {
    assertFails(InputException.class, DECAY + commands.replace('~', '\n') + PULSE, cause);
  }

  @ParameterizedTest
  @CsvSource({
    "u*v, 11",
    "u*m*v, 19",
    "u*m^2*v, 35",
    "u/m*v, 7",
    "u*(v + v), 22",
    "u*(v/2), 5.5",
    "u*(2*m)*v, 38"
  })
  void aBlockMultipliesMatricesAsMatlabDoes(String product, double value) {
    String matrices = "u = [1 2]; v = [3; 4]; m = [1 0; 0 2];\n";
    assertEquals(
        value,
        run(DECAY + matrices + "initval; x = " + product + "; end;" + PULSE).read("x@0").level(),
        1e-12);
  }

  @Test
  void anEstimatedParameterWithoutAValueTakesItsStart() {
    String estimated = "estimated_params; rho, 0.25; end; initval; x = 8; end;";
    Results results = run(DECAY.replace("rho = 0.5;", "") + estimated + PULSE);
    assertPath(results, "x", 8, 6, 8);
    assertWarns(results, "rho has no value of its own");
    assertWarns(results, "Skipped 1 line(s)");
    assertPath(run(DECAY + estimated + PULSE), "x", 8, 8, 8);
  }

  /** The roots are e - 1 and e + 1. From e = -5 the guess of 0 leads to the upper one. */
  @Test
  void aHomotopyTakesItsGuessFromItsStart() {
    String file =
        "var x; varexo e; model; (x - e)^2 = 1; end; initval; e = 0.5; end; HOMOTOPY simul(periods=1);";
    assertPath(run(file.replace("HOMOTOPY", "steady;")), "x", -0.5, -0.5, -0.5);
    assertPath(
        run(
            file.replace(
                "HOMOTOPY", "homotopy_setup; e, -0.2, 0.5; end; steady(homotopy_mode=1);")),
        "x",
        1.5,
        1.5,
        1.5);
  }

  @Test
  void aUnitRootIsNamedWhereTheGuessIsFarOff() {
    Results results =
        run(
            "var p q; model; p = p(-1) + q - 2; q = 2; end; initval; p = 7; q = 5; end; steady; simul(periods=1);");
    assertPath(results, "q", 2, 2, 2);
    assertWarns(results, "so it depends on the guess");
  }

  @Test
  void aClosedFormThatIsUndefinedSaysWhere() {
    assertFails(
        NoSolutionException.class,
        "var x; model; log(x) = 0; end; steady_state_model; x = -3; end; steady; simul(periods=1);",
        "log(-3)");
  }

  @Test
  void aTerminalStateIsSoughtFromTheStartIfItsOwnGuessIsUndefined() {
    String file =
        "var p; varexo e; model; log(p) = log(p(+1))/2 + e; end; initval; p = START; end; endval; e = 1; p = -1; end; simul(periods=1, endval_steady);";
    assertPath(run(file.replace("START", "1")), "p", 1, Math.exp(2), Math.exp(2));
    assertFails(NoSolutionException.class, file.replace("START", "-1"), "No steady state");
  }

  /** The closed form computes a parameter, which is 1000 at the start. */
  @ParameterizedTest
  @CsvSource({"1000, false", "1000 + 1e-9*e, false", "1000 + e/100, true", "1000 - 2000*e, true"})
  void onlyAParameterThatTheTerminalStateWouldChangeIsNamed(String value, boolean changes) {
    Results results =
        run(
            "var p; varexo e; parameters a; model; p = p(+1)/2 + e; end; steady_state_model; a = "
                + value
                + "; p = 2*e; end; steady; endval; e = 1; end; simul(periods=1, endval_steady);");
    assertPath(results, "p", 0, 2, 2);
    assertEquals(
        changes,
        results.warnings().toString().contains("steady_state_model gives a another value"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ys = f(ys, exo)~ys = 2*exo;                                              | 6
          ys = f~ys = 6;                                                           | 6
          [ys, check] = f(ys, exo)~ys = 2*exo; check = 0;                          | 6
          [ys, params] = f(ys, exo)~params = 0.75; ys = 4*exo;                     | 12
          [ys, p] = f(ys, exo, M)~p = M.param_nbr/4; ys = 4*exo/3;                    | 4
          [ys, params, check] = f(varargin)~params = 0.75; ys = 4*varargin{2}; check = 0; | 12
          [ys, params, check, more] = f(ys, exo, M, o)~params = 0; ys = exo; check = 0;   | 3
          """)
  void aSteadyStateFileMayHaveAnyOfDynaresSignatures(String function, double level) {
    assertPath(bySteadyStateFile("function " + function), "x", level, level, level);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          function [ys, info] = f(ys, exo)~ys = 6; info = 7;                   | reports a failure, with info = 7.
          function [ys, p, flag] = f(ys, exo, M, o)~ys = 6; p = 0.5; flag = 2; | reports a failure, with flag = 2.
          function ys = f(ys, exo)~ys = [];                                    | returns 0 values where 1 are needed
          function ys = f(ys, exo)~steady;                                     | asks for the steady state that it is to compute
          function f(ys, exo)~ys = 6;                                          | must begin with a function
          ys = 6;                                                              | must begin with a function
          """)
  void aSteadyStateFileThatFailsSaysHow(String code, String cause) {
    String message =
        assertThrows(RuntimeException.class, () -> bySteadyStateFile(code)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  /** The file is asked about e = 10 and gives 20. The run goes on at its own e = 3. */
  @Test
  void askingForAnotherSteadyStateChangesNoValue() {
    beside("m_steadystate.m", "function ys = f(ys, exo)\nys = 2*exo;");
    Results results =
        run(
            DECAY
                + "initval; e = 3; end;\nv = evaluate_steady_state(0, 10, M_, options_, true);\nshocks; var e; periods 1; values (v); end; simul(periods=1);");
    assertPath(results, "e", 3, 20, 3);
  }

  /** The second row is x(-1) at the start, so x(1) is half of it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          3 | true  | oo_.steady_state = [4; 6];
          2 | false | oo_.steady_state = [4; 4];
          2 | false | oo_.steady_state = [4; 6];~oo_.steady_state = 4;
          2 | false | oo_.steady_state = [4; 6];~initval; x = 4; end;
          2 | false | oo_.steady_state = [4; 6];~load_params_and_steady_state('s.txt');
          0 | false | oo_.steady_state = [4; 6];~steady;
          5 | false | oo_.steady_state = [4; 6];~histval; x(-1) = 10; end;
          """)
  void aWrittenSteadyStateGivesALongLagItsOwnValue(double first, boolean differs, String code) {
    beside("s.txt", "x 4");
    Results results =
        run("var x; model; x = x(-2)/2; end;\n" + code.replace('~', '\n') + "\nsimul(periods=2);");
    assertEquals(first, results.read("x@1").level(), 1e-12);
    assertEquals(differs, results.warnings().toString().contains("has left AUX_ENDO_LAG_0_1"));
  }

  /** The second row is p(+1) at the end, which the last period looks to. */
  @Test
  void aWrittenSteadyStateGivesALongLeadItsOwnValue() {
    Results results =
        run("var p; model; p = p(+2)/2; end;\noo_.steady_state = [4; 6];\nsimul(periods=2);");
    assertPath(results, "p", 4, 2, 3, 4);
    assertWarns(results, "has left AUX_ENDO_LEAD");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "steady_state_model; x = 3; y = 9; end; steady;",
        "load_params_and_steady_state('s.txt');"
      })
  void anEarlierExpectationFollowsTheValuesThatAreGiven(String commands) {
    beside("s.txt", "x 3\ny 9");
    assertPath(
        run(
            "var x y; model; x = 3; y = EXPECTATION(-1)(x^2); end;"
                + commands
                + "simul(periods=1);"),
        "y",
        9,
        9,
        9);
  }

  /** With rho = 0.75 the steady state is 4e. */
  @Test
  void bothSteadyStatesHaveTheLastParameters() {
    String report =
        simulator()
            .steady(
                file(
                    DECAY
                        + "initval; e = 3; end; endval; e = 5; end; rho = 0.75; simul(periods=1);"))
            .toText();
    assertTrue(Pattern.compile("x +12 +20").matcher(report).find(), report);
  }

  private Results bySteadyStateFile(String code) {
    beside("m_steadystate.m", code.replace('~', '\n'));
    return run(DECAY + "initval; e = 3; end; steady; simul(periods=1);");
  }
}
