package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Test;

class CommandsTest extends ModTest {
  private static final String FORWARD = "var p; varexo e; model; p = 0.5*p(+1) + e; end;\n";
  private static final String SURPRISED =
      "perfect_foresight_with_expectation_errors_setup(periods=4); perfect_foresight_with_expectation_errors_solver;";

  @Test
  void endvalSetsTheFutureAndKeepsWhatItOmits() {
    Results results =
        run(DECAY + "initval; x = 2; e = 1; end; endval; e = 3; end; simul(periods=2);");
    assertPath(results, "x", 2, 4, 5, 2);
    assertPath(results, "e", 1, 3, 3, 3);
    assertEquals(new Results.Reading(5, 2), results.read("x@2"));
  }

  @Test
  void trapsGiveDynaresAnswerAndAWarning() {
    Results noInitval = run(DECAY + "endval; e = 1; end; steady; simul(periods=2);");
    assertPath(noInitval, "x", 0, 1, 1.5, 2);
    assertWarns(noInitval, "endval without initval");

    Results omitted =
        run(
            "var x; varexo e; model; x = x(-1) + e(-1); end; initval; e = 1; end; histval; x(0) = 5; end; simul(periods=2);");
    assertPath(omitted, "x", 5, 5, 6, 0);
    assertWarns(omitted, "histval omits e");

    Results overwritten =
        run(
            DECAY
                + "steady_state_model; x = 2*e; end; initval; e = 1; x = 9; end; simul(periods=1);");
    assertPath(overwritten, "x", 2, 2, 2);
    assertWarns(overwritten, "steady_state_model overwrites");

    Results early =
        run(
            "var x; varexo e; model; x = e(-1); end; shocks; var e; periods 0 1; values 7 1; end; simul(periods=2);");
    assertPath(early, "x", 0, 0, 1, 0);
    assertWarns(early, "period 0 has no effect");

    Results late =
        run(
            DECAY
                + "perfect_foresight_setup(periods=1); shocks; var e; periods 1; values 1; end; perfect_foresight_solver;");
    assertPath(late, "x", 0, 0, 0);
    assertWarns(late, "after perfect_foresight_setup");
  }

  @Test
  void shocksTakeRangesVectorsAndMultiples() {
    Results results =
        run(
            DECAY
                + "v = [3 4];\ninitval; e = 1; end; shocks; var e; periods 1:2, 4; values (v) -1; var e; stderr 0.1; end;"
                + "mshocks; var e; periods 2:3; values (2*rho + 1); end; simul(periods=4);");
    assertPath(results, "e", 1, 3, 8, 2, -1, 1);
  }

  @Test
  void steadyStateOperatorIsTheTerminalStateAndStaticTagsApply() {
    assertPath(
        run(
            "var x y; varexo e; model; [dynamic] x = x(-1); [static] x = e; y = STEADY_STATE(x); end; initval; e = 1; end; steady; endval; e = 4; end; steady; simul(periods=1);"),
        "y",
        1,
        4,
        4);
  }

  @Test
  void complementarityActsOnlyUnderLmmcp() {
    String model =
        "var r; varexo e; model; [mcp='r > -1'] r = e + 0.5*r(-1); end; shocks; var e; periods 1; values -4; end; ";
    assertPath(run(model + "simul(periods=2, lmmcp);"), "r", 0, -1, -0.5, 0);
    Results plain = run(model + "simul(periods=2);");
    assertPath(plain, "r", 0, -4, -2, 0);
    assertWarns(plain, "only with the solver's option lmmcp");
  }

  @Test
  void terminalOptions() {
    assertPath(
        run(
            FORWARD
                + "initval; e = 0; end; endval; e = 1; end; perfect_foresight_setup(periods=2, endval_steady); perfect_foresight_solver;"),
        "p",
        0,
        2,
        2,
        2);
    assertPath(
        run(
            FORWARD.replace("model;", "model(differentiate_forward_vars);")
                + "initval; e = 1; end; simul(periods=2);"),
        "p",
        0,
        2,
        2,
        0);
  }

  @Test
  void surprisesLeaveThePastAlone() {
    assertPath(
        run(
            FORWARD
                + "shocks; var e; periods 4; values 8; end; shocks(learnt_in=3); var e; periods 4; add 8; end;"
                + SURPRISED),
        "p",
        0,
        1,
        2,
        8,
        16,
        0);
    assertPath(
        run(FORWARD + "initval; e = 1; end; steady; endval(learnt_in=2); e *= 3; end;" + SURPRISED),
        "p",
        2,
        2,
        6,
        6,
        6,
        6);
    assertFails(
        InputException.class,
        FORWARD + "shocks(learnt_in=2); var e; periods 2; values 1; end; simul(periods=4);",
        "learnt_in needs");
  }

  @Test
  void aNearlyRightGuessIsKeptOnlyWhereTheSteadyStateIsNotUnique() {
    Results free =
        run(
            "var p q; model; p = p(-1) + q - 2; q = 2; end; initval; p = 7; q = 2.000001; end; steady; simul(periods=1);");
    assertPath(free, "q", 2.000001, 2, 2.000001);
    assertWarns(free, "the guess is kept");
    assertPath(
        run(DECAY + "initval; e = 1; x = 2.000001; end; steady; simul(periods=1);"), "x", 2, 2, 2);
  }

  @Test
  void homotopyEndsAtItsFinalValues() {
    assertPath(
        run(
            DECAY
                + "homotopy_setup; e, 1, 3; rho, 0.75; end; steady(homotopy_mode=1); simul(periods=1);"),
        "x",
        12,
        12,
        12);
  }

  @Test
  void linearApproximationSolvesTheTangent() {
    assertPath(
        run(
            "var y; varexo e; model; y = e^2; end; initval; e = 1; y = 1; end; shocks; var e; periods 1; values 3; end; simul(periods=1, linear_approximation);"),
        "y",
        1,
        5,
        1);
  }

  @Test
  void parametersCanBeSetFromOutsideAndOthersFollow() {
    Scenario file =
        file("var x; parameters a b; a = 1; b = 2*a; model; x = b; end; simul(periods=1);");
    assertEquals(10, simulator().run(file.with("parameters.a", 5)).read("x@1").level(), 1e-12);
    assertThrows(InputException.class, () -> simulator().run(file.with("c", 5)));
  }

  @Test
  void faultsAreExplained() {
    assertFails(
        InputException.class,
        DECAY + "stoch_simul(order=1) x;",
        "m.mod:3:1: stoch_simul is not supported");
    assertFails(InputException.class, DECAY + "ramsey_policy;", "m.mod:3:1: ramsey_policy");
    assertFails(InputException.class, DECAY + "simul(periods=2000000000);", "limit of 10,000,000");
    assertFails(
        InputException.class,
        "@#for i in 1:400\nvar x@{i}; model; x@{i} = x@{i}(-1000); end;\n@#endfor",
        "limit of 300,000 unknowns");
    assertFails(
        InputException.class,
        DECAY + "shocks; var e; periods 9; values 1; end; simul(periods=2);",
        "after the last period");
    assertFails(
        NoSolutionException.class,
        DECAY + "steady_state_model; x = 1; end; steady; simul(periods=2);",
        "steady_state_model does not solve");
    assertWarns(run(FORWARD + "initval; e = 1; end; simul(periods=20);"), "has not settled");
    assertWarns(run("var p; model; p = 2*p(+1); end; simul(periods=5);"), "too many stable roots");
    assertTrue(
        simulator()
            .check(file("var k; model; k = 1.1*k(-1); end; simul(periods=5);"))
            .toText()
            .contains("too few stable roots"));
  }

  @Test
  void aRedundantWalrasEquationIsNeverPassedAsSolved() {
    assertFails(
        NoSolutionException.class,
        """
        var p q income; varexo e; model;
        [name='Income'] income = p*(1 + e(-1)) + q; [name='Apples'] 0.5*income/p = 1 + e(-1); [name='Pears'] 0.5*income/q = 1; end;
        initval; p = 1; q = 1; income = 2; end; shocks; var e; periods 1; values 0.1; end; simul(periods=4);""",
        "\"Pears\"");
  }
}
