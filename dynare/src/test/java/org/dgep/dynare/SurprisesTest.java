package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dynare 6's rules for what is learnt later, on models that can be solved by hand. */
class SurprisesTest extends ModTest {
  /** The price is a quarter of next period's plus the payout, so at rest it is 4/3 of that. */
  private static final String PRICE =
      "var p; varexo d; model; p = p(+1)/4 + d; end; initval; d = 3; end; steady;\n";

  private static final String SET_UP =
      "perfect_foresight_with_expectation_errors_setup(periods=4);\n";
  private static final String SOLVER = "perfect_foresight_with_expectation_errors_solver;\n";
  private static final String FROM_FILE =
      PRICE + SET_UP.replace("=4", "=3, datafile='n.csv'") + SOLVER;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "endval(learnt_in=2); d = 6; end; shocks(learnt_in=2); var d; periods 3; add 1; end;|3|6|4|6|6",
        "shocks(learnt_in=2); var d; periods 3; multiply 3; end; endval(learnt_in=2); d += 3; end;|3|6|9|6|6",
        "shocks; var d; periods 3:4; values 5; end; endval(learnt_in=2); d *= 2; end; shocks(learnt_in=2); var d; periods 3; add 2; end;|3|6|7|6|6",
        "shocks(learnt_in=2); var d; periods 3; add 1; end; shocks(learnt_in=3); var d; periods 3; add 1; end;|3|3|5|3|3",
        "shocks(learnt_in=2); var d; periods 3; add 1; end; shocks(learnt_in=2); var d; periods 3; add 5; end;|3|3|8|3|3",
        "endval(learnt_in=3); d += 1; end; endval(learnt_in=3); d *= 2; end;|3|3|6|6|6",
        "mshocks; var d; periods 3:4; values 2; end; mshocks(learnt_in=2); var d; periods 3; values 3; end;|3|3|9|6|3",
        "mshocks(learnt_in=2); var d; periods 3; values 2; end; endval(learnt_in=2); d = 6; end;|3|6|12|6|6",
        "endval; d = 6; end; mshocks(learnt_in=2, relative_to_initval); var d; periods 3; values 5; end;|6|6|15|6|6",
        "shocks; var d; periods 1; values 7; end; mshocks; var d; periods 1; values 2; end;|6|3|3|3|3",
        "shocks; var d; periods 4; values 7; end; shocks(learnt_in=2); var d; periods 2:9; values 9; end; mshocks(learnt_in=2, overwrite); var d; periods 3; values 2; end;|3|3|6|7|3",
        "shocks; var d; periods 1; values 7; end; shocks(learnt_in=1, overwrite); var d; periods 2; values 8; end; endval(learnt_in=1); d = 6; end;|6|8|6|6|6"
      })
  void newsActsOnWhatWasExpectedBefore(
      String blocks, double first, double second, double third, double fourth, double end) {
    Results results = run(PRICE + blocks + SET_UP + SOLVER);
    assertPath(results, "d", 3, first, second, third, fourth, end);
    assertEquals(fourth + end / 3, results.read("p@4").level(), 1e-9);
  }

  @Test
  void aLearntEndIsNotForeseen() {
    String text = PRICE + "endval(learnt_in=3); d = 6; end;" + SET_UP + SOLVER;
    assertPath(run(text), "p", 4, 4, 4, 8, 8, 8);
    assertPath(run(text + SOLVER), "p", 4, 4, 4, 8, 8, 8);
    // A new set-up starts where the last solve ended.
    assertPath(run(text + SET_UP + SOLVER), "p", 8, 8, 8, 8, 8, 8);
  }

  @Test
  void plainMshocksFollowsTheVersionThatCanRunTheFile() {
    String blocks =
        "shocks; var d; periods 1; values 7; end; mshocks; var d; periods 1:2; values 2; end;";
    Results old = run(PRICE + blocks + "simul(periods=2);");
    assertPath(old, "d", 3, 14, 6, 3);
    assertWarns(old, "Dynare 6 multiplies the steady state");
    Results recent = run(PRICE + blocks + "simul(periods=2, endval_steady);");
    assertPath(recent, "d", 3, 6, 6, 3);
    assertWarns(recent, "Dynare 5.3 multiplies the earlier value");
    assertEquals(
        0,
        run(PRICE + "mshocks; var d; periods 1; values 2; end; simul(periods=9);")
            .warnings()
            .size());
  }

  @Test
  void aConstantLengthGrowsWithEachRealSurprise() {
    String news =
        "shocks(learnt_in=3); var d; periods 4; values 7; end; shocks(learnt_in=4); var d; periods 4; add 0; end;";
    assertPath(
        run(PRICE + news + SET_UP + SOLVER.replace(";", "(constant_simulation_length);")),
        "p",
        4,
        4,
        4,
        5,
        8,
        4,
        4,
        4);
  }

  @Test
  void aDatafileGivesEachPeriodsExpectations() {
    beside("n.csv", "name, d, d, d\nseen in,1,3,2\n1,7,,\n,,,\n\n2,3,,3\n3,19,3,19\nend,3,6,3\n");
    assertPath(run(FROM_FILE), "p", 4, 9, 8, 5, 8);
    assertPath(simulator().run(file(FROM_FILE).with("periods", 4)), "d", 3, 7, 3, 3, 6, 6);
    assertFails(InputException.class, FROM_FILE.replace("=3,", "=4,"), "it has 3 periods");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",p/,1/,1/,1/,1/,1|'p', above column 2, is no exogenous variable",
        ",d/,2/,1/,1/,1/,1|no column gives d as expected in period 1",
        ",d,d/,1,1/,1,1/,1,1/,1,1/,1,1|two columns",
        ",d/,1/,1/two,/,1/,1|row 4 of column 2 needs a number",
        ",d/,1/,1/,one/,1/,1|is not a number",
        ",d/,1.5/,1/,1/,1/,1|must be a period",
        ",d/,1/Terminal,1/,1/,1/,1|as in Dynare 5"
      })
  void aFaultyDatafileIsRefused(String rows, String complaint) {
    beside("n.csv", rows.replace('/', '\n'));
    assertFails(InputException.class, FROM_FILE, complaint);
  }

  @Test
  void theSetUpTakesWhatIsKnownThen() {
    for (String late :
        new String[] {
          "shocks(learnt_in=2); var d; periods 2; values 9; end;",
          "endval(learnt_in=2); d = 9; end;",
          "perfect_foresight_controlled_paths; exogenize p; periods 2; values 9; endogenize d; end;",
          "oo_.exo_simul(2) = 9;\n"
        }) {
      Results results = run(PRICE + SET_UP + late + SOLVER);
      assertPath(results, "p", 4, 4, 4, 4, 4, 4);
      assertWarns(results, "has no effect");
    }
  }

  @Test
  void aModelWithoutLeadsNeedsNoSteadyState() {
    assertPath(
        run(
            "var s; varexo f; model; s = s(-1) + f; end; endval(learnt_in=3); f = 2; end;"
                + SET_UP
                + SOLVER),
        "s",
        0,
        0,
        0,
        2,
        4,
        0);
  }

  @Test
  void theTerminalStateChangesNoParameterAndNoStart() {
    String model =
        "var x w; varexo e; parameters a; model; x = x(-1)/2 + a*e; w = w(+1)/2; end;"
            + "steady_state_model; a = 1/e; x = 2; end; initval; e = 1; end;";
    Results results =
        run(
            model
                + "steady; initval; x = 4; end; endval(learnt_in=2); e = 2; end;"
                + SET_UP
                + SOLVER);
    assertPath(results, "x", 4, 3, 3.5, 3.75, 3.875, 2);
    assertWarns(results, "the solve keeps the value that it had");
  }

  @Test
  void aHugePermanentShockIsApproachedThroughSteadyStates() {
    Results results =
        run(
            """
     var c k z; varexo e;
     model; 1/c = 0.96/c(+1)*(0.4*exp(z(+1))*k^(-0.6) + 0.95); k + c = exp(z)*k(-1)^0.4 + 0.95*k(-1); z = 0.9*z(-1) + e; end;
     initval; c = 2; k = 10; end; steady; endval(learnt_in=2); e = 0.9; end;
     """
                + SET_UP.replace("4", "150")
                + SOLVER);
    assertEquals(
        Math.pow(0.4 * Math.exp(9) / (1 / 0.96 - 0.95), 1 / 0.6),
        results.read("k@151").level(),
        1e-2);
    assertEquals(0.9, results.read("z@2").level(), 1e-9);
  }

  @Test
  void surprisesCanBeJoinedByHand() {
    assertPath(
        run(
            PRICE
                + """
                endval(learnt_in=2); d = 99; end;
                perfect_foresight_setup(periods=2);
                oo_.endo_simul(:, end) = evaluate_steady_state(oo_.steady_state, 6, M_, options_, true);
                oo_ = perfect_foresight_solver(M_, options_, oo_, true);
                """),
        "p",
        4,
        4.25,
        5,
        8);
  }

  @Test
  void whatCannotBeLearntIsRefused() {
    String news = "shocks(learnt_in=2); var d; periods 2; values 1; end;";
    assertFails(
        InputException.class,
        PRICE + news + SET_UP + "perfect_foresight_solver;",
        "learnt_in needs");
    assertFails(
        InputException.class,
        PRICE + "initval(learnt_in=2); d = 1; end;" + SET_UP + SOLVER,
        "the option learnt_in");
    assertFails(InputException.class, PRICE + "mshocks; var d; periods 2; add 1; end;", "'values'");
    assertFails(
        InputException.class,
        PRICE + SET_UP + "oo_.pfwee.terminal_info(1, 2) = 5;\n" + SOLVER,
        "oo_.pfwee");
    assertFails(
        InputException.class,
        PRICE
            + "@#for t in 2:1001\nendval(learnt_in=@{t}); d += 1; end;\n@#endfor\n"
            + SET_UP.replace("4", "1001")
            + SOLVER,
        "limited to 1,000 solves");
  }
}
