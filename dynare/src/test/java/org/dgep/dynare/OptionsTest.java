package org.dgep.dynare;

import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest extends ModTest {
  /** Its steady state is p = 2e. */
  private static final String FORWARD = "var p; varexo e; model; p = 0.5*p(+1) + e; end;\n";

  private static final String SET_UP = "perfect_foresight_setup(periods=2);\n";
  private static final String STEADY_END = "options_.simul.endval_steady = true;\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "endval; e = 3; end;\n" + STEADY_END + SET_UP,
        "endval; e = 3; end;\n" + SET_UP + STEADY_END,
        STEADY_END + SET_UP + "oo_.exo_simul(:) = 3;\n",
        "perfect_foresight_setup(periods=2, endval_steady); perfect_foresight_solver;\noo_.exo_simul(:) = 3;\n"
      })
  void endvalSteadyActsWhereverItIsGiven(String code) {
    assertPath(run(FORWARD + code + "perfect_foresight_solver;"), "p", 0, 6, 6, 6);
  }

  @Test
  void optionsCanBeSwitchedOff() {
    String off =
        "options_.simul.endval_steady = false;\noptions_.simul.homotopy_max_completion_share = 1;\noptions_.simul.maxit = 1;\n";
    assertPath(
        run(FORWARD + STEADY_END + off + "endval; e = 4; end; simul(periods=2);"), "p", 0, 6, 4, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "options_.simul.homotopy_max_completion_share = 0.5;|homotopy_max_completion_share",
        "options_.simul.homotopy_linearization_fallback = true;|homotopy_linearization_fallback",
        "options_.simul.novelty = 1;|options_.simul.novelty",
        "options_.simul = struct(a, 1);|options_.simul",
        "steady(novelty);|the option novelty",
        "initval_file(series=a);|the option series",
        "shocks(novelty); end;|the option novelty",
        "model_options(novelty);|option novelty"
      })
  void anOptionThatIsNotKnownToBeHarmlessIsRefusedByName(String code, String name) {
    assertFails(InputException.class, FORWARD + code + "\nsimul(periods=2);", name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "simul(periods=2, stack_solve_algo=7, solve_algo=11);",
        "options_.stack_solve_algo = 7; options_.solve_algo = 11;\nsimul(periods=2);",
        "check(solve_algo=10); simul(periods=2, stack_solve_algo=7);"
      })
  void eitherComplementaritySolverEnforcesBounds(String code) {
    String model =
        "var r; varexo e; model; [mcp='r > -1'] r = e + 0.5*r(-1); end; shocks; var e; periods 1; values -4; end;\n";
    assertPath(run(model + code), "r", 0, -1, -0.5, 0);
  }

  @Test
  void steadyStatesEnforceBoundsUnderTheSameSolvers() {
    String model = FORWARD.replace("model;", "model; [mcp='p > -1']") + "endval; e = -4; end;";
    for (String code :
        new String[] {
          "steady(solve_algo=11); simul(periods=1, lmmcp);",
          "simul(periods=1, lmmcp, endval_steady, steady_solve_algo=10);"
        }) {
      assertPath(run(model + code), "p", 0, -1, -1);
    }
  }

  @Test
  void aHorizonFromOutsideIsWhatTheFileReads() {
    String file =
        DECAY
            + "T = 2;\noptions_.periods = T;\nperfect_foresight_setup;\noo_.exo_simul(2:LAST+1) = 1;\nperfect_foresight_solver;";
    assertPath(
        simulator().run(file(file.replace("LAST", "options_.periods")).with("periods", 3)),
        "e",
        0,
        1,
        1,
        1,
        0);
    assertWarns(
        simulator().run(file(file.replace("LAST", "T")).with("periods", 3)),
        "ends with the file's own horizon of 2");
  }

  @Test
  void aParameterFromOutsideIsWhatAScriptReads() {
    beside("values.m", "rho = 0.1; set_param_value('rho', rho); size = 4*rho;");
    String file = DECAY + "values\nshocks; var e; periods 1; values (size); end; simul(periods=2);";
    assertPath(simulator().run(file(file).with("rho", 0.25)), "x", 0, 1, 0.25, 0);
  }

  @Test
  void aHomotopyNeedsItsMode() {
    Results results =
        run(DECAY + "initval; e = 1; end; homotopy_setup; e, 3; end; steady; simul(periods=1);");
    assertPath(results, "x", 2, 2, 2);
    assertWarns(results, "homotopy_setup has no effect");
  }

  @Test
  void aModelThatIsCalledLinearMustBe() {
    String file =
        "var y; varexo e; parameters a; a = 2; model(linear); y = (y(-1) + y(+1))/a^2 + TERM; end; shocks; var e; periods 1; values 3; end; simul(periods=1);";
    assertPath(run(file.replace("TERM", "a*e")), "y", 0, 6, 0);
    assertFails(InputException.class, file.replace("TERM", "e*e"), "is not linear");
  }

  @Test
  void residKeepsTheParametersOfTheClosedForm() {
    assertPath(
        run(
            "var x; varexo e; parameters a; a = 1; model; x = a + e; end; steady_state_model; a = 5; x = a; end; resid; shocks; var e; periods 1; values (a); end; simul(periods=1);"),
        "e",
        0,
        5,
        0);
  }

  @Test
  void aLoadGetsWhatThisRunSaved() {
    beside("s.txt", "rho 0.9\nx 1");
    assertPath(
        run(
            DECAY
                + "initval; x = 8; end; save_params_and_steady_state('s.txt'); rho = 0; initval; x = 0; end; load_params_and_steady_state('s.txt'); simul(periods=1);"),
        "x",
        8,
        4,
        8);
  }
}
