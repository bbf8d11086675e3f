package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Test;

class ReviewTest extends ModTest {
  /** A saddle path, with the steady state k = 10e and p = 20e. */
  private static final String SADDLE =
      "var k p; varexo e; parameters a; a = 0.9; model; k = a*k(-1) + e; [name='Price'] p = 0.5*p(+1) + k; end; initval; e = 1; end; steady;\n";

  @Test
  void anEndThatIsNoSteadyStateIsNotBlamedOnTheHorizon() {
    String permanent = SADDLE + "endval; e = 2; end; ";
    Results results = run(permanent + "simul(periods=200);");
    assertWarns(results, "The terminal values are not a steady state");
    assertWarns(results, "put 'steady;'");
    assertFalse(results.warnings().toString().contains("--check-horizon"));
    assertEquals(List.of(), run(permanent + "steady; simul(periods=200);").warnings());
    assertWarns(run(permanent + "steady; simul(periods=5);"), "--check-horizon");
    assertWarns(
        run(
            SADDLE
                + "perfect_foresight_setup(periods=200);\noo_.endo_simul(2, end) = 0;\nperfect_foresight_solver;"),
        "\"Price\"");
    assertWarns(
        run(SADDLE + "shocks; var e; periods 1:200; values 2; end; simul(periods=200);"),
        "If it is permanent");
    assertWarns(
        run(
            SADDLE
                + "v = 1:5;\nendval; e = 6; end; shocks; var e; periods 1:5; values (v); end; simul(periods=5);"),
        "e still changes at the end");
    assertWarns(run("var p; model; p = p(+1) + 1; end; simul(periods=3);"), "No steady state was");
  }

  @Test
  void aPathThatNeverMovesIsPointedOut() {
    assertWarns(run(SADDLE + "simul(periods=9);"), "put histval after it");
    assertWarns(run(SADDLE + "initval; e = 2; end; steady; simul(periods=9);"), "Nothing moves");
    assertEquals(List.of(), run(SADDLE + "histval; k(0) = 5; end; simul(periods=200);").warnings());
    assertEquals(
        List.of(),
        run(SADDLE
                + "simul(periods=9); shocks; var e; periods 1; values 2; end; simul(periods=200);")
            .warnings());
  }

  @Test
  void aLoopWarnsOnce() {
    String loop =
        SADDLE + "for v = 2:8\nshocks; var e; periods 1; values (v); end; simul(periods=5);\nend\n";
    Results results = run(loop);
    assertEquals(1, results.warnings().size());
    assertWarns(results, "The last of 7");
    assertWarns(run(loop + "simul(periods=200);"), "Solve 7 of 8: The path has not settled");
  }

  @Test
  void anUnstablePathIsFoundThoughNoSteadyStateIsGiven() {
    assertWarns(
        run("var b; model; b = 1.05*b(-1) + 1; end; simul(periods=5);"), "a factor of 1.05");
    assertWarns(
        run(
            "@#for i in 1:40\nvar b@{i}; model; b@{i} = 1.05*b@{i}(-1) + 1; end;\n@#endfor\nsimul(periods=5);"),
        "The horizon only hides");
    assertWarns(
        run("var b p; model; b = 1.05*b(-1) + p; p = 0.5*p(+1) + 1; end; simul(periods=5);"),
        "A short horizon only hides an unstable path");
    assertEquals(
        List.of(),
        run("var x; model; x = x(-1) + 0.5*x(-1)*(1 - x(-1)); end; initval; x = 0; end; histval; x(0) = 0.4; end; simul(periods=8);")
            .warnings());
  }

  @Test
  void morePeriodsAreAdvisedOnlyWhereTheyHelp() {
    String backward =
        "var x; varexo e; model; x^2 = x(-1) + e; end; initval; x = 1; end; shocks; var e; periods 2; values -9; end; simul(periods=4);";
    assertFails(NoSolutionException.class, backward, "The model has no leads");
    for (String file : List.of(backward, backward.replace("x^2", "x^2 + 0.1*(x(+1) - 1)^2"))) {
      String message = assertThrows(NoSolutionException.class, () -> run(file)).getMessage();
      assertFalse(message.contains("more periods") || message.contains("too short"), message);
    }
    // The root needs a gap of less than 1 between the last period and the terminal state.
    String tooShort =
        "var k y; model; k = 0.5*k(-1); y = sqrt(1 - (k(+1) - 0.5*k)^2); end; initval; y = 1; end; histval; k(0) = 12; end; ";
    assertFails(
        NoSolutionException.class, tooShort + "simul(periods=2);", "with 4 periods it solves");
  }

  @Test
  void aClosedFormThatMissesASmallBalanceIsNotTakenForExact() {
    String file =
        """
        var surplus worth; varexo income outlay;
        model; outlay + surplus = income; worth = surplus + 0.8*worth(+1); end;
        steady_state_model; surplus = VALUE; worth = 5*surplus; end;
        initval; income = 7e12 + 300; outlay = 7e12; end; steady; simul(periods=9);""";
    Results wrong = run(file.replace("VALUE", "200"));
    assertWarns(wrong, "the equations give surplus = 300, and not 200");
    assertFalse(wrong.warnings().toString().contains("Nothing moves"));
    assertEquals(1, run(file.replace("VALUE", "300")).warnings().size());
  }
}
