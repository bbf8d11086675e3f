package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.dgep.model.InputException;
import org.dgep.scenario.Responsive.Point;
import org.dgep.scenario.Responsive.Response;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ramsey policy for a loss that can be minimised by hand. */
class RamseyCommandsTest extends ModTest {
  /** The best x is half way from b*e to 3, and the multiplier is 3 - b*e. */
  private static final String POLICY =
      """
      var x i; varexo e; parameters a b; a = 1; b = 1; model; x = i + b*e; end;
      planner_objective (x - 3)^2 + i^2; ramsey_model(planner_discount=0.5, instruments=(i));
      initval; e = a; end;
      """;

  private static final String SOLVE =
      "perfect_foresight_setup(periods=1); perfect_foresight_solver;";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2   | 2  | 0.5 | b = 1;
          2   | 2  | 0.5 | initval; x = 2; i = 1; end;
          2   | 2  | 0.5 | steady_state_model; x = i + e; end;
          2   | 2  | 0.5 | steady_state_model; x = i + e; end; initval; i = 1; end;
          4   | -2 | 5   | steady_state_model; b = 5*a; x = i + b*e; end;
          """)
  void theSteadyStateIsThePlannersBest(double x, double multiplier, double slope, String commands) {
    Response response =
        simulator().respond(file(POLICY + commands + "steady;" + SOLVE), List.of("a"));
    assertPath(response.results(), "x", x, x, x);
    assertPath(response.results(), "MULT_1", multiplier, multiplier, multiplier);
    assertEquals(slope, response.point().slopes().apply(0).apply("x@0").level(), 1e-6);
    assertEquals(slope, response.point().slopes().apply(0).apply("x@1").level(), 1e-6);
  }

  @Test
  void aClosedFormThatIsWrongForTheBestInstrumentIsRefused() {
    assertFails(
        NoSolutionException.class,
        POLICY + "steady_state_model; x = 2*i + e; end; steady;" + SOLVE,
        "for the optimal instruments, steady_state_model does not solve");
  }

  /** Held to i = 0.25, the loss is 1.75^2 + 0.25^2. */
  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aBoundHoldsForALossAndForAGain(int sign) {
    Results results =
        run(
            POLICY.replace("(x - 3)^2 + i^2", sign + "*((x - 3)^2 + i^2)")
                + "ramsey_constraints; i < 0.25; end;"
                + SOLVE.replace("solver", "solver(lmmcp)"));
    assertEquals(1.25, results.read("x@1").level(), 1e-9);
    assertEquals(sign * 3.125, results.read("objective").level(), 1e-9);
    assertEquals(sign < 0, results.warnings().toString().contains("is a gain"));
    assertFalse(results.warnings().toString().contains("no optimum"));
  }

  /** The gain log(x) rises for ever, so only the bound gives it a best value. */
  @Test
  void aGainIsRecognisedThoughOnlyItsBoundStopsIt() {
    Results results =
        run(
            POLICY.replace("(x - 3)^2 + i^2", "log(x) + i")
                + "ramsey_constraints; i < 2; end; initval; x = 2; i = 1; end;"
                + SOLVE.replace("solver", "solver(lmmcp)"));
    assertEquals(3, results.read("x@1").level(), 1e-9);
    assertWarns(results, "is a gain");
  }

  @Test
  void aBoundNeedsLmmcp() {
    Results results = run(POLICY + "ramsey_constraints; i < 0.25; end;" + SOLVE);
    assertEquals(2, results.read("x@1").level(), 1e-9);
    assertWarns(results, "The file has ramsey_constraints, but");
  }

  /** The loss (|i| - 3)^2 + 2i^2 has a peak at the guess of zero, and is least at |i| = 1. */
  @Test
  void aGuessThatIsNoOptimumIsLeft() {
    Results results =
        run(
            "var x i; model; x = abs(i); end; planner_objective (x - 3)^2 + 2*i^2; ramsey_model;"
                + SOLVE);
    assertEquals(6, results.read("objective").level(), 1e-9);
    assertWarns(results, "The guess led to a point that is no optimum");
    assertTrue(results.details().toString().contains("second_order=strict"));
  }

  @Test
  void aSaddleKeepsItsPathsAndIsNamed() {
    Results results =
        run(
            "var x i j; model; x = i + j; end; planner_objective (i - 1)^2 - (j - 2)^2; ramsey_model;"
                + SOLVE);
    assertEquals(3, results.read("x@1").level(), 1e-9);
    assertWarns(results, "saddle");
    assertFalse(results.warnings().toString().contains("The guess led"));
  }

  /** At a share s of the shock, e = 1 + 4s. */
  @Test
  void thePlannerChoosesAgainAlongADecomposition() {
    Point point =
        simulator()
            .line(file(POLICY + "steady; shocks; var e; periods 1; values 5; end;" + SOLVE))
            .at()
            .apply(0.25);
    assertEquals(2.5, point.values().apply("x@1").level(), 1e-9);
    assertEquals(2, point.values().apply("x@1").baseline(), 1e-9);
    assertEquals(2, point.slopes().apply(0).apply("x@1").level(), 1e-9);
  }

  @Test
  void histvalNeedNotGiveTheMultipliers() {
    Results results =
        run(
            POLICY.replace("x = i + b*e", "x = x(+1)/4 + i(-1) + e")
                + "steady; histval; x(0) = 1; end; simul(periods=3);");
    assertWarns(results, "histval omits i. ");
    assertEquals(0, results.read("MULT_1@0").level());
  }

  @Test
  void aPlannerTakesNoControlledPath() {
    assertFails(
        InputException.class,
        POLICY
            + "perfect_foresight_controlled_paths; exogenize x; periods 1; values 1; endogenize e; end;"
            + SOLVE,
        "cannot be combined with a planner");
  }

  /** The loss is linear, so all its curvature comes through the multiplier. */
  @ParameterizedTest
  @ValueSource(strings = {"", "steady;"})
  void aLinearLossNeedsNoGuessOfItsMultiplier(String commands) {
    Results results =
        run(
            "var x i; model; x = exp(i) - 2*i; end; planner_objective x; ramsey_model;"
                + commands
                + SOLVE);
    assertEquals(Math.log(2), results.read("i@1").level(), 1e-9);
    assertEquals(-1, results.read("MULT_1@1").level(), 1e-9);
  }

  @Test
  void aFiniteHorizonSaysWhenItsOptimumIsOneOfMany() {
    assertWarns(
        run("var x y gap; model; gap = x - y; end; planner_objective -gap^2; maximise(periods=1);"),
        "without changing the objective");
  }
}
