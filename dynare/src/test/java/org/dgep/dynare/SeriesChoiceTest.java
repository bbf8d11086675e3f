package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which rows of a data file become which periods. */
class SeriesChoiceTest extends ModTest {
  /** It needs two rows before the first period, and one after the last. */
  private static final String MODEL = "var x; varexo e; model; x = x(-2) + e(+1); end;\n";

  /** In row r, x is 10r and e is r. */
  @BeforeEach
  void writeData() {
    beside("d.csv", "x,e\n10,1\n20,2\n30,3\n40,4\n50,5\n60,6\n70,7\n");
    beside("framed.csv", ",,\n,x,e\n,10,1\n,20,2\n,30,3\n,40,4\n,50,5\n,,\n");
    beside("d.m", "NAMES__ = {'e', 'x'}; DATA__ = (1:7)' * [1 10];");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1 | datafile='d.csv'
          1 | datafile='d.m'
          1 | datafile='framed.csv'
          1 | datafile='d.csv', nobs=5
          1 | datafile='d.csv', last_obs=6
          3 | datafile='d.csv', first_obs=3
          2 | datafile='d.csv', first_obs=2, nobs=5
          2 | datafile='d.csv', last_obs=6, nobs=5
          3 | datafile='d.csv', first_obs=3, last_obs=7, nobs=5
          2 | datafile='d.csv', first_simulation_period=4
          3 | datafile='d.csv', first_simulation_period=5, first_obs=3
          """)
  void theOptionsChooseTheFirstRow(int row, String options) {
    Results results = run(MODEL + "initval_file(" + options + "); simul(periods=2);");
    assertPath(results, "e", row + 1, row + 2, row + 3, row + 4);
    assertPath(results, "x", 10 * row + 10, 11 * row + 3, 11 * row + 14, 10 * row + 40);
    assertEquals(10 * row + 10, results.read("x@1").baseline());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          first_obs=0                            | its 7 periods do not fit
          last_obs=8                             | its 7 periods do not fit
          first_obs=4, nobs=5                    | its 7 periods do not fit
          first_obs=5, last_obs=4                | its 7 periods do not fit
          first_obs=1, last_obs=7, nobs=5        | its 7 periods do not fit
          first_simulation_period=2              | its 7 periods do not fit
          first_simulation_period=4, first_obs=1 | its 7 periods do not fit
          first_obs=4                            | has 4 periods, and 5 are needed
          first_obs=2, nobs=4                    | has 4 periods, and 5 are needed
          first_obs=2020Q1                       | dates are not supported
          """)
  void rowsThatTheFileLacksAreRefused(String options, String cause) {
    assertFails(
        InputException.class,
        MODEL + "initval_file(datafile='d.csv', " + options + "); simul(periods=2);",
        cause);
  }

  @Test
  void aHistoryFillsTheLagsInTheOrderOfTime() {
    String file = MODEL + "histval_file(datafile='d.csv', first_obs=ROW); simul(periods=2);";
    assertPath(run(file.replace("ROW", "6")), "x", 70, 60, 70, 0);
    assertFails(
        InputException.class,
        file.replace("ROW", "7"),
        "has 1 periods, and the model's lags need 2");
  }

  @Test
  void aHistvalTakesThePastFromADataFile() {
    assertPath(
        run(
            MODEL
                + "initval_file(datafile='d.csv'); histval; x(-1) = 100; x(0) = 200; end; simul(periods=2);"),
        "x",
        200,
        104,
        205,
        50);
  }

  @Test
  void aNameOnTwoColumnsIsRefused() {
    beside("d.csv", "x,e,x\n1,2,3\n");
    assertFails(
        InputException.class,
        MODEL + "initval_file(datafile='d.csv'); simul(periods=2);",
        "two columns are named x");
  }

  @Test
  void aDatafileOfNewsReplacesTheBlocksAndMustFitTheHorizon() {
    beside("n.csv", ",e\n,1\n1,4\n2,2\nend,0\n");
    String solve =
        "perfect_foresight_with_expectation_errors_setup(periods=2, datafile='n.csv'); perfect_foresight_with_expectation_errors_solver;";
    assertEquals(List.of(), run(DECAY + solve).warnings());
    for (String block :
        List.of("shocks; var e; periods 1; values 9; end;", "endval; e = 9; end;")) {
      Results results = run(DECAY + block + solve);
      assertPath(results, "x", 0, 4, 4, 0);
      assertWarns(results, "the datafile gives every exogenous path");
    }
    assertFails(InputException.class, DECAY + solve.replace("=2", "=1"), "it has 2 periods");
  }

  @Test
  void savedValuesAreReadWithTheirSigns() {
    beside("s.txt", "rho 0.25\nx -8\nAUX_ENDO_LAG_0_1 3\ne 1e1\n");
    Scenario scenario =
        file(
            DECAY + "load_params_and_steady_state('s.txt'); endval; e = 3; end; simul(periods=1);");
    Results results = simulator().run(scenario);
    assertPath(results, "x", -8, 1, -8);
    assertEquals(List.of(), results.warnings());
    assertPath(simulator().run(scenario.with("rho", 0.5)), "x", -8, -1, -8);
    beside("s.txt", "stranger 1");
    assertWarns(
        simulator().run(scenario), "s.txt sets 'stranger', which the model does not declare");
  }
}
