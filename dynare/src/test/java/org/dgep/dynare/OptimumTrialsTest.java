package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Points at which the derivatives cannot tell whether they are optima. */
class OptimumTrialsTest extends ModTest {
  /** Raise it for a longer sweep. */
  private static final int DRAWS = Integer.getInteger("draws", 3);

  /**
   * The problem in other units, around another origin, and over another horizon. In the texts X and
   * Y are the scaled variables.
   */
  private record Draw(
      double unit,
      double other,
      double util,
      double origin,
      int periods,
      double discount,
      int form) {
    static Draw of(int seed) {
      SplittableRandom random = new SplittableRandom(seed);
      return seed == 0
          ? new Draw(1, 1, 1, 0, 1, 0.9, 0)
          : new Draw(
              Math.pow(10, random.nextInt(-6, 7)),
              Math.pow(10, random.nextInt(-6, 7)),
              Math.pow(10, random.nextInt(-6, 7)),
              List.of(0.0, 0.0, 1.0, 3.7).get(random.nextInt(4)),
              List.of(1, 2, 5, 12).get(random.nextInt(4)),
              random.nextDouble(0.8, 1),
              random.nextInt(3));
    }

    /** The gain is the objective, or is defined by an equation, or is minimised as a loss. */
    String text(String gain, String limits, double start) {
      String text =
          "var x y v; model; v = "
              + (form == 0 ? "X + Y" : (form == 1 ? util : -util) + "*(" + gain + ")")
              + "; end; planner_objective "
              + (form == 0 ? util + "*(" + gain + ")" : "v")
              + (limits == null ? ";" : "; constraints; " + limits + "; end;")
              + " initval; x = "
              + unit * (origin + start)
              + "; y = "
              + other * origin
              + "; end; "
              + (form == 2 ? "minimise" : "maximise")
              + "(periods="
              + periods
              + ", discount="
              + discount
              + ");";
      return text.replace("X", "((x - " + unit * origin + ")/" + unit + ")")
          .replace("Y", "((y - " + other * origin + ")/" + other + ")")
          .replace("ORIGIN", String.valueOf(unit * origin));
    }

    double perPeriod(Results results) {
      return results.read("objective").level()
          / (form == 2 ? -util : util)
          / IntStream.range(0, periods).mapToDouble(t -> Math.pow(discount, t)).sum();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max(X, 0) - X^2 - Y^2                            |             |  0   | 0.25       | strict
          max(0, X) - X^2 - Y^2                            |             | -1   | 0.25       | strict
          -min(X, 0) - X^2 - Y^2                           |             |  0.5 | 0.25       | strict
          abs(X) - X^2 - Y^2                               |             |  0   | 0.25       | strict
          X*sign(X) - X^2 - Y^2                            |             |  0   | 0.25       | strict
          (X > 0)*X - X^2 - Y^2                            |             |  0   | 0.25       | strict
          max(X, Y) - X^2 - Y^2 - Y                        |             |  0   | 0.5        | strict
          2*max(X, 0) - X - X^2 - Y^2                      | x >= ORIGIN |  0   | 0.25       | strict
          2*max(X, 0)^2 - X^2 - X^4 - Y^2                  |             |  0   | 0.25       | strict
          4*Y*max(X, 0) - X^2 - Y^2 - X^4 - Y^4            |             |  0   | 0.5        | strict
          4*max(Y, 0)*max(X, 0) - X^2 - Y^2 - X^4 - Y^4    |             |  0   | 0.5        | strict
          Y - X^2                                          | Y <= max(X, 0) |  0   | 0.25    | strict
          X^3 - X^4 - Y^2                                  |             |  0   | 0.10546875 | strict
          X^3 - X^4 - Y^2                                  |             | -0.5 | 0.10546875 | strict
          7 - X^3 - X^4 - Y^2                              |             |  0   | 7.10546875 | strict
          X^3 - X^4 - Y^3 - Y^4                            |             |  0   | 0.2109375  | strict
          3*X^4 - 2*X^6 - Y^2                              |             |  0   | 1          | strict
          6*X^5 - 5*X^6 - Y^2                              |             |  0   | 1          | strict
          (X + Y)^3 - (X + Y)^4 - (X - Y)^2                |             |  0   | 0.10546875 | strict
          3*X^2*Y^2 - X^6 - Y^6 |            |  0   | 1          | strict
          -(Y - X^2)^2 + 3*X^4/4 - X^6/2                   |             |  0   | 0.25       | strict
          X^3 - X^4 - Y^2                                  | x >= ORIGIN |  0   | 0.10546875 | strict
          -abs(X) - X^2 - Y^2                              |             |  0   | 0          | strict
          -abs(X) - Y^2                                    |             |  0   | 0          | strict
          min(X, 0) - X^2 - Y^2                            |             |  0   | 0          | strict
          max(X, 0) - X^2 - Y^2                            | x <= ORIGIN |  0   | 0          | strict
          -abs(X - 1) - X^2/4 - Y^2                        |             |  0   | -0.25      | strict
          min(X, 2 - X) - (Y - X)^2                        |             |  0.3 | 1          | strict
          X - 3*max(0, X - Y) - Y^2                        |             | -1   | 0.25       | strict
          -X^4 - Y^2                                       |             |  0   | 0          | flat
          -(X - Y)^2                                       |             |  0   | 0          | flat
          """)
  void theOptimumIsFound(String gain, String limits, double start, double best, String shape) {
    for (int seed = 0; seed < DRAWS; seed++) {
      Draw draw = Draw.of(seed == 0 ? 0 : seed + gain.hashCode());
      Results results = run(draw.text(gain, limits, start));
      assertEquals(best, draw.perPeriod(results), 1e-8, draw.toString());
      assertTrue(results.details().toString().contains("second_order=" + shape), draw.toString());
    }
  }

  @Test
  void onlyAnObjectiveThatIsLevelIsCalledSo() {
    assertWarns(run(Draw.of(0).text("-(X - Y)^2", null, 0)), "without changing the objective");
    assertWarns(run(Draw.of(0).text("-X^4 - Y^2", null, 0)), "Every move that was tried is worse");
  }

  @Test
  void aKinkWithNoOptimumBeyondItIsNamed() {
    assertFails(
        NoSolutionException.class,
        Draw.of(0).text("max(X, 0) - Y^2", null, 0),
        "on a kink of max (m.mod:1)");
  }

  /** Both x and y follow the cap, so a unit of it is worth 3 + 1. */
  @Test
  void anOptimumOnAKinkHasItsMarginalsAndDerivatives() {
    Scenario scenario =
        file(
            """
            var x y z; parameters cap; cap = 1;
            model; z = x; end;
            planner_objective 3*y + x - 2*abs(x - y);
            constraints; [name='Cap'] y <= cap; end;
            report; worth = marginal('Cap'); end;
            initval; x = 0.3; end; maximise(periods=2, discount=0.9);
            """);
    Responsive.Response response = simulator().respond(scenario, List.of("cap"));
    assertEquals(1, response.results().read("x@2").level(), 1e-10);
    assertEquals(4, response.results().read("worth@2").level(), 1e-10);
    assertEquals(1, response.point().slopes().apply(0).apply("x@2").level(), 1e-10);
  }

  /** A move in a few periods loses, and only a slow rise over many gains. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"max(x, 0)^2 | ''", "min(x, 0)^2 | ''", "x^2 | constraints; x <= 0; end;"})
  void aGainThatNeedsManyPeriodsIsFound(String gain, String limits) {
    Results results =
        run(
            "var x y; model; y = x - x(-1); end; planner_objective %s - 50*y^2 - x^4; %s maximise(periods=30);"
                .formatted(gain, limits));
    assertTrue(results.read("objective").level() > 0.1, results.warnings().toString());
  }

  @Test
  void ramseyPolicyLeavesAKinkThatIsNoOptimum() {
    Results results =
        run(
            """
            var effort out; model; out = abs(effort); end;
            planner_objective (out - 3)^2 + 2*effort^2; ramsey_model(planner_discount=0.9);
            perfect_foresight_setup(periods=8); perfect_foresight_solver;
            """);
    IntStream.rangeClosed(1, 8)
        .forEach(t -> assertEquals(1, results.read("out@" + t).level(), 1e-9));
    assertWarns(results, "on a kink of abs");
  }

  /** Spending grows by a fixed factor, and its present value is the fund's. */
  @ParameterizedTest
  @CsvSource({"2, 0.96, 50, 3", "2, 0.96, 50, 25", "3, 0.97, 80, 10", "5, 0.9, 60, 4"})
  void theSearchStaysOnItsSideOfAPole(int aversion, double discount, int periods, double guess) {
    Results results =
        run(
            """
            var fund spent; predetermined_variables fund;
            model; fund(+1) = 1.03*fund - spent; end;
            planner_objective -1/spent^%d;
            constraints; [periods='end'] fund(+1) >= 0; end;
            initval; fund = 80; spent = %s; end;
            maximise(periods=%d, discount=%s, instruments=(spent));
            """
                .formatted(aversion - 1, guess, periods, discount));
    double ratio = Math.pow(1.03 * discount, 1.0 / aversion) / 1.03;
    assertEquals(
        1.03 * 80 * (1 - ratio) / (1 - Math.pow(ratio, periods)),
        results.read("spent@1").level(),
        1e-7);
  }
}
