package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dgep.dynare.file.LoadedFile;
import org.dgep.results.Table;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest extends ModTest {
  private static final String POLICY =
      """
      var gap rate inflation; varexo cost natural; parameters patience; patience = 0.99;
      model;
        inflation = patience*inflation(+1) + 0.1*gap + cost;
        gap = gap(+1) - (rate - inflation(+1) - natural);
      end;
      planner_objective inflation^2 + 0.25*(gap - 0.05)^2;
      ramsey_model(planner_discount=patience, instruments=(rate));
      ramsey_constraints; rate > 0; end;
      initval; natural = 0.01; rate = 0.01; end;
      steady;
      shocks; var natural; periods 1:4; values -0.02; end;
      perfect_foresight_setup(periods=40);
      perfect_foresight_solver(lmmcp);
      """;

  /** Money is counted in {@code unit}s, and utility in {@code util}s. */
  private static final String SAVING =
      """
      var wealth spent saved; predetermined_variables wealth;
      parameters patience unit util bequest; patience = 0.95; unit = 1; util = 1; bequest = 1;
      model;
        [name='Budget'] spent + saved = unit*(wealth/unit)^0.3;
        wealth(+1) = 0.9*wealth + saved;
      end;
      planner_objective util*log(spent/unit);
      constraints; saved >= 0; [name='Heirs', periods='end'] wealth(+1) >= bequest*unit; end;
      report; cost = -marginal('Heirs')/marginal('Budget'); end;
      initval; wealth = unit; spent = 0.8*unit; saved = 0.2*unit; end;
      maximise(periods=20, discount=patience, instruments=(saved));
      """;

  private static Scenario dice() {
    return LoadedFile.BUNDLE.find("scenarios", "dice").orElseThrow();
  }

  private static void assertLevels(Results results, double tolerance, Object... pairs) {
    for (int k = 0; k < pairs.length; k += 2) {
      assertEquals(
          ((Number) pairs[k + 1]).doubleValue(),
          results.read((String) pairs[k]).level(),
          tolerance,
          (String) pairs[k]);
    }
  }

  @Test
  void ramseyPolicyAtTheZeroBoundIsDynares() {
    assertLevels(
        run(POLICY),
        1e-7,
        "objective",
        0.02076455,
        "inflation@1",
        0.00244355,
        "gap@1",
        -0.02833262,
        "rate@5",
        0,
        "rate@6",
        0.00052201,
        "MULT_1@0",
        -0.25,
        "MULT_2@1",
        0.01367760);
  }

  @Test
  void aFiniteHorizonGivesItsOptimumAndMarginals() {
    Results results = run(SAVING);
    assertLevels(
        results,
        1e-6,
        "objective",
        -0.709108,
        "spent@1",
        0.673076,
        "wealth@10",
        2.115703,
        "saved@15",
        0.014525,
        "saved@16",
        0,
        "cost@20",
        0.176414);
    Table marginals = results.tables().get("marginals");
    assertEquals(1.485717, marginals.column("Budget").numbers()[0], 1e-6);
    assertEquals(-0.170925, marginals.column("Heirs").numbers()[19], 1e-6);
    assertEquals(-0.797961, marginals.column("constraint_1").numbers()[19], 1e-6);
    assertTrue(results.details().toString().contains("second_order=strict"));
  }

  @ParameterizedTest
  @CsvSource({"1e9, 1", "1e-9, 1", "1, 1e9", "1, 1e-9", "1e7, 1e-8"})
  void noUnitChangesAnOptimum(double unit, double util) {
    Results results = simulator().run(file(SAVING).with("unit", unit).with("util", util));
    assertEquals(-0.709108, results.read("objective").level() / util, 1e-6);
    assertEquals(0.014525, results.read("saved@15").level() / unit, 1e-6);
    assertEquals(List.of(), results.warnings());
  }

  @Test
  void diceAgreesWithNordhaus() {
    Results optimal = simulator().run(dice());
    assertLevels(
        optimal, 5e-5, "objective", 4517.3147, "temperature@18", 3.4835, "temperature@31", 4.0761);
    assertLevels(optimal, 5e-4, "scc@1", 30.697, "scc@2", 36.718, "scc@4", 51.170, "scc@8", 91.039);
    assertLevels(optimal, 5e-6, "control_rate@2", 0.18715, "control_rate@8", 0.36299);
    // Some controls are fixed, which leaves the optimum unique.
    assertEquals("error_bound", optimal.effort().verdict().rule().key());
    Results limited = simulator().run(dice().with("max_temperature", 2.5));
    assertLevels(
        limited, 5e-5, "objective", 4439.6161, "temperature@18", 2.2921, "control_rate@8", 1);
    assertLevels(
        limited, 5e-4, "scc@1", 184.361, "scc@2", 229.135, "scc@4", 350.968, "scc@8", 815.828);
  }

  @Test
  void twoDegreesCannotBeMet() {
    String message =
        assertThrows(
                NoSolutionException.class, () -> simulator().run(dice().with("max_temperature", 2)))
            .getMessage();
    assertTrue(
        message.contains("limits cannot be met. \"Temperature limit\"")
            && message.contains("at best 2.32"),
        message);
  }

  @ParameterizedTest
  @CsvSource({"2.79, 0.0086, 1.76, 0.018", "2.61, 0.0084, 2.33, 0.022", "2.5, 0.0074, 2.4, 0.013"})
  @Tag("slow")
  void aTightLimitIsMetWhereMarginalUtilityFallsFast(
      double limit, double damage, double elasticity, double preference) {
    Results results =
        simulator()
            .run(
                dice()
                    .with("max_temperature", limit)
                    .with("damage", damage)
                    .with("elasticity", elasticity)
                    .with("time_preference", preference));
    assertEquals(
        limit,
        IntStream.rangeClosed(1, 100)
            .mapToDouble(t -> results.read("temperature@" + t).level())
            .max()
            .orElseThrow(),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({"0.78, 19.6", "0.91, 20.3", "0.73, 56.1", "0.97, 19.4", "0.9, 190"})
  void theBestThatALimitCanDoDoesNotDependOnTheObjective(double patience, double bequest) {
    assertFails(
        NoSolutionException.class,
        SAVING
            .replace("patience = 0.95", "patience = " + patience)
            .replace("bequest = 1", "bequest = " + bequest),
        "is at best 18.878");
  }

  @RepeatedTest(25)
  void anObjectiveWithoutALimitIsNeverSolved(RepetitionInfo repetition) {
    SplittableRandom random = new SplittableRandom(repetition.getCurrentRepetition());
    assertFails(
        NoSolutionException.class,
        SAVING
            .replaceFirst("constraints;.*\nreport;.*", "")
            .replace("patience = 0.95", "patience = 0." + random.nextInt(80, 100))
            .replace("unit = 1;", "unit = 1e" + random.nextInt(-5, 6) + ";")
            .replace("periods=20", "periods=" + List.of(5, 20, 60).get(random.nextInt(3))),
        "the objective is unbounded");
  }

  @Test
  void eachFailureHasItsOwnMessage() {
    assertFails(
        NoSolutionException.class,
        SAVING.replace("bequest = 1", "bequest = 50"),
        "\"Heirs\" (m.mod:8) is at best 18.87");
    assertFails(
        NoSolutionException.class,
        SAVING.replaceFirst("constraints;.*\nreport;.*", ""),
        "the objective is unbounded");
    String sum =
        "var a b total; model; total = a + b; end; planner_objective U; maximise(periods=2);";
    assertFails(NoSolutionException.class, sum.replace("U", "a*b"), "is a saddle");
    Results flat = run(sum.replace("U", "-(total - 1)^2"));
    // The two tie, so their order follows rounding.
    assertTrue(
        flat.warnings().stream()
            .anyMatch(
                text ->
                    text.matches("(?s).*not unique: (a in period.*b|b in period.*a) in period.*")),
        flat.warnings().toString());
  }

  @Test
  void derivativesPassThroughAnOptimum() {
    assertMatchesDifferences(
        file(SAVING),
        List.of("objective", "spent@3", "saved@18", "cost@20"),
        Map.of("patience", 0.95, "bequest", 1.0));
    assertMatchesDifferences(
        file(POLICY),
        List.of("objective", "gap@1", "rate@3", "MULT_1@2"),
        Map.of("patience", 0.99));
    assertMatchesDifferences(
        dice().with("elasticity", 1),
        List.of("scc@1", "objective"),
        Map.of("elasticity", 1.0, "time_preference", 0.015));
  }

  @Test
  void derivativesPassThroughAssignmentsAndSteadyStates() {
    String growth =
        """
        var c k; varexo a; parameters alpha rate beta; alpha = 0.3; rate = 0.04; beta = 1/(1 + rate);
        model; c + k = a*k(-1)^alpha + 0.9*k(-1); 1/c = beta/c(+1)*(alpha*a(+1)*k^(alpha - 1) + 0.9); end;
        initval; a = 1; k = 3; c = 1; end; steady;
        endval; a = 1 + rate; end; steady;
        perfect_foresight_setup(periods=60); perfect_foresight_solver;
        """;
    assertMatchesDifferences(
        file(growth), List.of("c@1", "k@0", "k@30", "k@61"), Map.of("alpha", 0.3, "rate", 0.04));
  }

  @Test
  void anExogenousPathMovesInItsOwnPeriods() {
    Responsive.Point point =
        simulator()
            .respond(
                file(DECAY + "shocks; var e; periods 1; values 1; end; simul(periods=6);"),
                List.of("e@2..3"))
            .point();
    assertEquals(0, point.slopes().apply(0).apply("x@1").level());
    assertEquals(0.75, point.slopes().apply(0).apply("x@4").level(), 1e-12);
  }

  private static void assertMatchesDifferences(
      Scenario scenario, List<String> outputs, Map<String, Double> keys) {
    DynareSimulator simulator = simulator();
    keys.forEach(
        (key, value) -> {
          Function<String, Results.Reading> slopes =
              simulator.respond(scenario, List.of(key)).point().slopes().apply(0);
          double step = 1e-4 * value;
          Results above = simulator.run(scenario.with(key, value + step));
          Results below = simulator.run(scenario.with(key, value - step));
          for (String output : outputs) {
            double difference =
                (above.read(output).level() - below.read(output).level()) / (2 * step);
            assertEquals(
                difference,
                slopes.apply(output).level(),
                1e-5 * Math.abs(difference) + 1e-9,
                output + " by " + key);
          }
        });
  }
}
