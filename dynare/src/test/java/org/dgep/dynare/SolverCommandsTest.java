package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a solve takes from its set-up, its options and the lines between them. */
class SolverCommandsTest extends ModTest {
  /** Its steady state is p = 2e. */
  private static final String FORWARD = "var p; varexo e; model; p = p(+1)/2 + e; end;\n";

  private static final String SET_UP = "perfect_foresight_setup(periods=2);\n";
  private static final String SOLVER = "\nperfect_foresight_solver;\n";
  private static final String WITH_NEWS =
      "perfect_foresight_with_expectation_errors_setup(periods=2); perfect_foresight_with_expectation_errors_solver;";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          perfect_foresight_solver;                                        | needs perfect_foresight_setup first
          simul;                                                           | periods must be given
          simul(periods=1.5);                                              | periods must be given
          simul(periods=many);                                             | periods must be a number, not 'many'
          perfect_foresight_setup(periods=2); perfect_foresight_solver(periods=3); | do not have 3 periods. Call perfect_foresight_setup again
          initval; p = 1; end; simul(periods=1, linear_approximation);     | needs the terminal values to be a steady state
          """)
  void aSolveThatIsIllPosedIsRefused(String commands, String cause) {
    assertFails(InputException.class, FORWARD + commands, cause);
  }

  @Test
  void aHorizonFromOutsideCannotResizePaths() {
    Scenario scenario = file(FORWARD + SET_UP + "oo_.endo_simul = zeros(1, 4);" + SOLVER);
    String message =
        assertThrows(InputException.class, () -> simulator().run(scenario.with("periods", 5)))
            .getMessage();
    assertTrue(message.contains("do not have 5 periods. A horizon set from outside"), message);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 2, true", "2, 2, 3, true", "2, 1, 3, false", "2, 2, 2, false"})
  void onlyAShockThatEndsWithTheFilesHorizonIsSaidToBeLeftBehind(
      int own, int shocked, int periods, boolean isLeft) {
    Scenario scenario =
        file(
            DECAY
                + "shocks; var e; periods %d; values 1; end; simul(periods=%d);"
                    .formatted(shocked, own));
    assertEquals(
        isLeft ? 1 : 0, simulator().run(scenario.with("periods", periods)).warnings().size());
  }

  /** With e = 3 and a = 2. Dynare solves the tangent only with its default methods. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          linear           | -e/a + exp(a - a)*e | 0 | 1.5
          linear           | e*a^2 - (e - a)     | 0 | 11
          linear           | a/(1 + e)           | 0 |
          linear           | exp(e)              | 0 |
          linear           | e^a                 | 7 |
          linear           | a^e                 | 0 |
          linear           | e*e*e               | 0 |
          linear           | e^a                 | 6 | 9
          linear, block    | e^a                 | 0 | 9
          linear, bytecode | e^a                 | 0 | 9
          """)
  void aModelIsHeldToBeingLinearWhereDynareWouldAssumeIt(
      String options, String term, int method, @Nullable Double value) {
    String file =
        "var y; varexo e; parameters a; a = 2; model(%s); y = (y(-1) + y(+1))/4 + %s; end; shocks; var e; periods 1; values 3; end; simul(periods=1, stack_solve_algo=%d);"
            .formatted(options, term, method);
    if (value == null) {
      assertFails(InputException.class, file, "is not linear");
    } else {
      assertPath(run(file), "y", 0, value, 0);
    }
  }

  /** Around e = 2, the tangent of 3e^2 + 4 is 16 + 12(e - 2). */
  @Test
  void aTangentHoldsParametersAndSteadyValuesFixed() {
    assertPath(
        run(
            "var y; varexo e; parameters a; a = 3; model; y = a*e^2 + STEADY_STATE(e)^2; end; initval; e = 2; end; steady; shocks; var e; periods 1; values 5; end; simul(periods=1, linear_approximation);"),
        "y",
        16,
        52,
        16);
  }

  /** The new steady state is p = 2*3^2. The old tangent would give 2*(1 + 2*2). */
  @Test
  void aTangentIsTakenAgainAtAnEndThatIsLearnt() {
    assertPath(
        run(
            FORWARD.replace("+ e", "+ e^2")
                + "initval; e = 1; end; steady; endval(learnt_in=2); e = 3; end;"
                + WITH_NEWS.replace("solver", "solver(linear_approximation)")),
        "p",
        2,
        2,
        18,
        18);
  }

  @Test
  void sim1IgnoresBoundsAndTheOptionForASteadyEnd() {
    Results results =
        run(
            FORWARD.replace("model;", "model; [mcp='p > -1']")
                + "endval; e = -4; end; perfect_foresight_setup(periods=2, lmmcp, endval_steady);\n"
                + "oo_.endo_simul = sim1(oo_.endo_simul, oo_.exo_simul, oo_.steady_state, M_, options_);");
    assertPath(results, "p", 0, -6, -4, 0);
    assertWarns(results, "sim1 ignores complementarity conditions");
  }

  @Test
  void aSecondSolveKeepsTheFirstOnesStartAndEnd() {
    Results results =
        run(
            FORWARD
                + "perfect_foresight_setup(periods=2, endval_steady);\noo_.exo_simul(:) = 3;"
                + SOLVER
                + SOLVER);
    assertPath(results, "p", 0, 6, 6, 6);
    assertEquals(0, results.read("p@1").baseline());
  }

  /** The roots are 1 and -1, and the guess decides between them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          oo_.endo_simul(1, :) = -2;     | -1 | -1
          oo_.endo_simul(1, end) = -2;   | 1  | -1
          oo_.exo_simul(1) = 0;          | 1  | 1
          """)
  void anEditedEndIsTheGuessForTheTerminalState(String edit, double path, double end) {
    assertPath(
        run(
            "var y p; varexo e; model; y^2 = 1 + e; p = p(+1)/2; end; initval; y = 2; end;"
                + "perfect_foresight_setup(periods=2, endval_steady);\n"
                + edit
                + SOLVER),
        "y",
        2,
        path,
        path,
        end);
  }

  @Test
  void pathsCanBeLaidOutWithoutASetUp() {
    String paths = "oo_.endo_simul = [0 0 8]; oo_.exo_simul = [1; 2; 0];\n";
    assertPath(run(FORWARD + "options_.periods = 2;\n" + paths + SOLVER), "p", 0, 4, 6, 8);
    assertPath(run(FORWARD + paths + "options_.periods = 2;" + SOLVER), "p", 0, 4, 6, 8);
  }

  @Test
  void newsMustComeWithinTheHorizon() {
    assertFails(
        InputException.class,
        FORWARD + "endval(learnt_in=3); e = 1; end;" + WITH_NEWS,
        "learnt_in=3 is after the last period, 2");
    assertFails(
        InputException.class,
        FORWARD + "shocks(learnt_in=2); var e; periods 3; values 1; end;" + WITH_NEWS,
        "in period 3 is after the last period, 2");
  }

  @Test
  void aFailureAfterNewsNamesItsPeriod() {
    assertFails(
        NoSolutionException.class,
        "var y; varexo e; model; y = sqrt(1 + e); end; shocks(learnt_in=2); var e; periods 2; values -9; end;"
            + WITH_NEWS,
        "what is learnt in period 2.");
  }

  @Test
  void aModelWithoutLeadsShowsTheSteadyStateOfWhatWasLearnt() {
    Results results = run(DECAY + "endval(learnt_in=2); e = 3; end;" + WITH_NEWS);
    assertPath(results, "x", 0, 0, 3, 6);
    assertPath(results, "e", 0, 0, 3, 3);
  }

  /** In the last period p(+1) = p, so p = 2k there, and that period moves with the news. */
  @Test
  void aConstantLengthKeepsThePastAndMovesAFlatEnd() {
    Results results =
        run(
            """
            var k p; varexo e; model(differentiate_forward_vars); k = k(-1)/2 + e; p = p(+1)/2 + k; end;
            histval; k(0) = 16; end; shocks(learnt_in=2); var e; periods 2; values 4; end;"""
                + WITH_NEWS.replace("solver", "solver(constant_simulation_length)"));
    assertPath(results, "k", 16, 8, 8, 4, 0);
    assertPath(results, "p", 0, 12, 12, 8, 0);
  }

  /** Any x solves x*e = 0 where e = 0, and any x of at most 0 solves max(x, 0) = 0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x*e = 0;       | 1 | true
          x*e = 0;       | 0 | false
          max(x, 0) = e; | 0 | true
          e = -min(-x, 0); | 0 | true
          """)
  void aPathAmongManyIsRefusedOnlyIfASmoothModelIsLooseThroughout(
      String equation, int usual, boolean isKept) {
    String file =
        "var x y; varexo e; model; %s y = y(-1)/2 + 1; end; initval; x = -1; e = %d; end; shocks; var e; periods 2; values 0; end; simul(periods=40);"
            .formatted(equation, usual);
    if (isKept) {
      assertTrue(
          run(file).warnings().stream()
              .anyMatch(each -> each.startsWith("The solution may not be unique")));
      assertWarns(
          run(file + "initval; e = 1; x = 1; end; shocks(overwrite); end; simul(periods=2);"),
          "Solve 1 of 2: The solution may not");
    } else {
      assertFails(NoSolutionException.class, file, "on many paths");
    }
  }

  /**
   * The roots are defined only close to a solution, and for no start of k between its steady
   * states. So the shock must grow in small steps, each of which ends at rest.
   */
  @Test
  void aPermanentShockIsApproachedWithItsEndAtRest() {
    Results results =
        run(
            """
            var k past x u v w; varexo e;
            model; k = e; past = k(-1); x = e^2;
            u = sqrt(0.25 - (past - k(-1))^2 - k(-1)*(k - k(-1)));
            v = sqrt(0.25 - (x(+1) - e^2)^2);
            w = sqrt(0.25 - (STEADY_STATE(x) - e^2)^2);
            end;
            endval; e = 2; k = 2; past = 2; x = 4; end; steady; simul(periods=2);""");
    assertPath(results, "past", 0, 0, 2, 2);
    assertPath(results, "v", 0, 0.5, 0.5, 0.5);
  }

  /** Both steady states exist, but in period 1 the square would be -3. */
  @Test
  void aPermanentShockWithoutAPathFails() {
    assertFails(
        NoSolutionException.class,
        "var y p; varexo e; model; y^2 = 1 - (e - e(-1))^2; p = p(+1)/2; end; initval; y = 1; end; endval; e = 2; end; steady; simul(periods=2);",
        "period 1");
  }

  /** The closed form has the root -1, and the guess of 2 leads to the root 1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -1 | oo_.exo_simul(1) = 0;
          1  | oo_.endo_simul(1, 1) = 3;
          """)
  void aComputedEndIsTheGuessUnlessThePathsWereGivenOne(double root, String edit) {
    String text =
        "var y p; varexo e; model; y^2 = 1 + e; p = p(+1)/2; end; steady_state_model; y = -1; end; initval; y = 2; end;"
            + "perfect_foresight_setup(periods=2, endval_steady);\n"
            + edit
            + SOLVER;
    assertPath(run(text), "y", 2, root, root, -1);
    assertPath(run(text + SOLVER), "y", 2, root, root, -1);
  }

  @Test
  void aSolveTakesTheShocksOfItsSetUpAndTodaysParameters() {
    Results results =
        run(DECAY + "shocks; var e; periods 1; values 4; end;" + SET_UP + "rho = 0.25;" + SOLVER);
    assertPath(results, "x", 0, 4, 1, 0);
    assertEquals(List.of(), results.warnings());
  }

  @Test
  void aSteadyStateIgnoresBoundsUnlessItsMethodTakesThem() {
    assertPath(
        run(
            FORWARD.replace("model;", "model; [mcp='p > -1']")
                + "endval; e = -4; end; steady; simul(periods=1, stack_solve_algo=7);"),
        "p",
        0,
        -8,
        -8);
  }

  @Test
  void aHistoryCannotBeClearedByCode() {
    String cleared = "\nM_.endo_histval = 1; M_.endo_histval = [];\nsimul(periods=1);";
    assertPath(run(DECAY + "initval; x = 4; end;" + cleared), "x", 4, 2, 4);
    assertFails(
        InputException.class, DECAY + "histval; x(0) = 4; end;" + cleared, "M_.endo_histval");
  }

  @Test
  void aLineThatCannotRunAndDoesNotMatterIsCounted() {
    assertWarns(
        run(DECAY + "v = [1 2]*[3 4];\nsimul(periods=1);"),
        "1 line(s) could not be run, and the answer does not depend on them. The first is m.mod:3");
  }
}
