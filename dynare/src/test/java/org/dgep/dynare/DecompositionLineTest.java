package org.dgep.dynare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Responsive.Line;
import org.dgep.scenario.Responsive.Point;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The line along which a file's shocks are decomposed is that of runs with smaller shocks. */
class DecompositionLineTest extends ModTest {
  /** The commands scale the move of e by one parameter, and that of f by the other. */
  private static final String MODEL =
      """
      var k c; varexo e (long_name='Effort') idle f; parameters ofE ofF; ofE = 1; ofF = 1;
      model;
      k = k(-1)/2 + e*f(-1) + idle;
      c = c(+1)/4 + c(+2)/8 + k^2/50 + e(+1) + STEADY_STATE(k)/5 + STEADY_STATE(f);
      end;
      initval; e = 1; f = 3; idle = 2; end; steady;
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shocks; var e; periods 1:2; values (1 + 2*ofE); var f; periods 2; values (3 - ofF); end;",
        "endval; e = 1 + 2*ofE; f = 3 - ofF; end; steady;",
        "endval; e = 1 + 2*ofE; f = 3 - ofF; c = 7; end;",
        "endval; e = 1 + 2*ofE; end; steady; shocks; var f; periods 1; values (3 - ofF); end;",
        "endval; e = 1 + 2*ofE; f = 3 - ofF; end; perfect_foresight_setup(periods=3, endval_steady);",
        "histval; k(0) = 4; e(0) = 1; idle(0) = 2; f(0) = 3 - ofF; end; shocks; var e; periods 3; values (1 + ofE); end;"
      })
  void aPointAndItsSlopesAreThoseOfPlainRuns(String commands) {
    Scenario scenario = file(MODEL + commands + "simul(periods=3);");
    DynareSimulator simulator = simulator();
    Line line = simulator.line(scenario);
    assertEquals(List.of("Effort", "f"), line.parts().stream().map(Responsive.Key::label).toList());
    double share = 0.25;
    double step = 1e-4;
    Point point = line.at().apply(share);
    Scenario part = scenario.with("ofE", share).with("ofF", share);
    Results there = simulator.run(part);
    for (int k = 0; k < 2; k++) {
      Results above = simulator.run(part.with(k == 0 ? "ofE" : "ofF", share + step));
      Results below = simulator.run(part.with(k == 0 ? "ofE" : "ofF", share - step));
      for (String output : List.of("k@1", "c@1", "k@3", "c@3", "c@4")) {
        assertEquals(
            there.read(output).level(), point.values().apply(output).level(), 1e-8, output);
        assertEquals(
            there.read(output).baseline(), point.values().apply(output).baseline(), 1e-8, output);
        assertEquals(
            (above.read(output).level() - below.read(output).level()) / (2 * step),
            point.slopes().apply(k).apply(output).level(),
            1e-6,
            output);
      }
    }
  }

  /** A passing shock leaves the end alone, though it is no longer the steady state. */
  @Test
  void aPassingShockKeepsTheEndThatTheFileGave() {
    Line line =
        simulator()
            .line(
                file(
                    DECAY
                        + "initval; e = 1; end; steady; rho = 0.75; shocks; var e; periods 1; values 5; end; simul(periods=1);"));
    assertEquals(4.5, line.at().apply(0.5).values().apply("x@1").level(), 1e-12);
    assertEquals(2, line.at().apply(0.5).values().apply("x@2").level(), 1e-12);
    assertEquals(1, line.at().apply(0.5).values().apply("period@1").level());
  }

  @Test
  void aSteadyStateThatMovesAParameterIsRefused() {
    Line line =
        simulator()
            .line(
                file(
                    DECAY
                        + "steady_state_model; rho = 1 - e/4; x = 4; end; initval; e = 1; end; steady; endval; e = 2; end; steady; simul(periods=2);"));
    String message = assertThrows(InputException.class, () -> line.at().apply(0.5)).getMessage();
    assertTrue(message.contains("its steady state changes parameters"), message);
  }

  /** At a share s the best x is 2s, which gains 4s^2. It passes 1 half way. */
  @Test
  void anOptimumIsFoundAgainAtEachShare() {
    Line line =
        simulator()
            .line(
                file(
                    """
                    var x y; varexo e; model; y = e*x; end; planner_objective y - x^2;
                    report; square = x^2; excess = max(x - 1, 0); end;
                    shocks; var e; periods 1; values 4; end; maximise(periods=1);"""));
    Point point = line.at().apply(0.75);
    assertEquals(2.25, point.values().apply("objective").level(), 1e-8);
    assertEquals(0.5, point.values().apply("excess@1").level(), 1e-8);
    assertEquals(Double.NaN, point.values().apply("x@1").baseline());
    assertEquals(6, point.slopes().apply(0).apply("objective").level(), 1e-8);
    assertEquals(1, crossings(line, 0.25, 0.75));
    assertEquals(0, crossings(line, 0.6, 0.75));
  }

  @Test
  void aKinkIsSeenWhereTheLineCrossesIt() {
    Line line =
        simulator()
            .line(
                file(
                    "var x; varexo e; model; x = max(e, 1); end; shocks; var e; periods 1; values 4; end; simul(periods=2);"));
    assertEquals(1, crossings(line, 0.2, 0.3));
    assertEquals(0, crossings(line, 0.3, 1));
  }

  private static long crossings(Line line, double from, double to) {
    double[] before = line.at().apply(from).distances().get();
    double[] after = line.at().apply(to).distances().get();
    return IntStream.range(0, before.length).filter(k -> before[k] * after[k] < 0).count();
  }
}
