package org.dgep.stacking.secondorder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.dgep.stacking.optimise.Problem;
import org.dgep.stacking.secondorder.Trials.Trial;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialsTest {
  private static Trials around(Problem problem) {
    return new Probe(Frame.met(PointTest.of(problem)), true).trials;
  }

  /** The optimum has x = 3 and y = 9 in each period, and no multipliers. */
  private static Problem curved() {
    return Problem.maximise("-(x - 3)^2 - 2*(y - 9)^2")
        .given("y = x*x(-1)")
        .at("x=3 y=9")
        .over(3, 0.25);
  }

  @Test
  void aTrialKeepsTheEquationsAndLosesWhatTheObjectiveDoes() {
    Problem problem = curved();
    Trials trials = around(problem);
    Trial trial = trials.at(new double[] {0, 0, 1, 1, 0, 1}, 0.1).orElseThrow();
    Paths paths = trial.paths();
    for (int t = 1; t <= 3; t++) {
      assertEquals(paths.get("x", t) * paths.get("x", t - 1), paths.get("y", t), 1e-10);
    }
    assertEquals(3.3, paths.get("x", 2), 0.01);
    assertEquals(-problem.value(paths), trial.loss(), 1e-12);
    assertEquals(paths.get("y", 3) / 9 - 1, trials.moveTo(paths)[5], 1e-14);
    assertTrue(trials.hasMoved(trial));
  }

  /** The move adds 3 to x in period 2, and 9 to y in periods 2 and 3. */
  @Test
  void theHessianIsThatOfTheDiscountedSum() {
    Frame frame = Frame.met(PointTest.of(curved()));
    double[] move = {0, 0, 1, 1, 0, 1};
    assertEquals(
        -2 * 0.25 * (9 + 162 + 0.25 * 162), frame.space.curvature(frame.coordinates(move)), 1e-10);
    assertArrayEquals(move, frame.move(frame.coordinates(move)), 1e-15);
    frame.normals.forEach(n -> assertEquals(0, n.row().dot(frame.coordinates(move)), 1e-15));
  }

  @Test
  void aPushMovesAlongTheEquations() {
    double[] move = Probe.unit(around(curved()).pushed(new double[] {0, 0, 0, 0, 1, 0}));
    assertTrue(move[4] > 0.5);
    assertArrayEquals(
        new double[] {move[0], move[0] + move[2], move[2] + move[4]},
        new double[] {move[1], move[3], move[5]},
        1e-9);
  }

  /** The slope of -0.2 that a solver left is no gain. */
  @Test
  void whatIsLeftOfTheFirstOrderConditionsIsNotCounted() {
    Trials trials = around(Problem.maximise("-(x - 1.9)^2").at("x=2").over(2, 0.5));
    assertEquals(0.5 * 0.04, trials.at(new double[] {0, -1}, 0.1).orElseThrow().loss(), 1e-14);
  }

  /** A solver may leave an equation a little off, and the trial keeps it as it is. */
  @Test
  void anEquationKeepsItsResidual() {
    Trials trials = around(Problem.maximise("-(x - 2)^2 - (y - 3)^2").given("y = x").at("x=2 y=3"));
    Paths paths = trials.at(new double[] {1, 0}, 0.1).orElseThrow().paths();
    assertEquals(1, paths.get("y", 1) - paths.get("x", 1), 1e-10);
  }

  /** The move would take x from 2 to 3, and y from 4 to 6. */
  @ParameterizedTest
  @CsvSource({
    "x <= 2.5, 2.5, 6",
    "x <= 2, 2, 6",
    "x >= 2, 3, 6",
    "2*x <= 4, 2, 6",
    "2*x >= 4, 3, 6",
    "-2*x >= -4, 2, 6",
    "2*x <= 7, 3, 6",
    "2*x <= 5, , ",
    "-2*x >= -5, , ",
    "(x - 2)^2 <= 0, , "
  })
  void aTrialBreaksNoInequality(String limit, Double x, Double y) {
    Problem problem = Problem.maximise("-(x - 2)^2 - (y - 4)^2").subjectTo(limit).at("x=2 y=4");
    Trial trial = around(problem).at(new double[] {1, 1}, 0.5).orElse(null);
    assertEquals(x == null, trial == null);
    if (trial != null) {
      assertEquals(x, trial.paths().get("x", 1), 1e-9);
      assertEquals(y, trial.paths().get("y", 1), 1e-9);
    }
  }

  /**
   * Each has a curvature of 2 at the point. The last two leave no room, or drown it in rounding.
   */
  @ParameterizedTest
  @CsvSource({
    "-(x - 1)^2, , 2, true",
    "-(x - 1)^2, , 2.2, true",
    "-(x - 1)^2, , 3, false",
    "-(x - 1)^2, , 1.5, false",
    "-(x - 1)^2 - (x - 1)^3*1e4, , 2, false",
    "-(x - 1)^2, 2*x <= 2.00001, 2, true",
    "1e9 - (x - 1)^2, , 2, true",
    "1e7 - (x - 1)^2, , 6, false",
    "-(x - 1)^2, (x - 1)^2 <= 0, 2, false",
    "1e17 - (x - 1)^2, , 2, false"
  })
  void aCurvatureIsConfirmedOnlyIfTheLossShowsIt(
      String gain, String limit, double curvature, boolean isConfirmed) {
    Trials trials = around(Problem.maximise(gain).subjectTo(limit).at("x=1"));
    assertEquals(isConfirmed, trials.curvesBy(new double[] {1}, curvature));
  }

  /** The equation takes y from 2 to 2.1 as x rises by 1, and to 1.9 as it falls. */
  @ParameterizedTest
  @CsvSource({"y <= 2.01, 1, 0.1", "y >= 1.99, -1, -0.1", "y <= 2.01, 1, 0"})
  void aTrialThatABoundStopsHasNotFailed(String bound, double x, double y) {
    Problem problem = Problem.maximise("-(x - 2)^2 - (y - 2)^2").given("y = 1.8 + x/10");
    Trials trials = around(problem.subjectTo(bound).at("x=2 y=2"));
    assertTrue(trials.at(new double[] {x, y}, 0.5).isEmpty());
    assertFalse(trials.hasFailed);
  }

  /** No move meets the equation, which its slopes do not show. Bounds that are met stop none. */
  @ParameterizedTest
  @CsvSource({
    "z >= 1, 0, true",
    "z <= 1, 0, true",
    "2*z <= 2, 0, true",
    "2*z <= 2, 1, false",
    "z <= 1, 1, false"
  })
  void aTrialHasFailedIfNoLimitStoodInItsWay(String limit, double z, boolean hasFailed) {
    Problem problem =
        Problem.maximise("-(x - 1)^2 - (y - 1)^2 - (z - 1)^2")
            .given("y - 1 = 2*abs(y - 1) + abs(x - 1)");
    Trials trials = around(problem.subjectTo(limit).at("x=1 y=1 z=1"));
    assertTrue(trials.at(new double[] {1, 0, z}, 1e-6).isEmpty());
    assertEquals(hasFailed, trials.hasFailed);
  }

  @Test
  void aLimitOnALagCountsInItsOwnPeriod() {
    Problem problem =
        Problem.maximise("-(x - 2)^2 - (x - x(-1))^2").subjectTo("[periods='2'] 2*x(-1) <= 5");
    Trials trials = around(problem.at("x=2").over(3, 1));
    assertTrue(trials.at(new double[] {1, 0, 0}, 0.5).isEmpty());
    assertTrue(trials.at(new double[] {0, 1, 1}, 0.5).isPresent());
  }

  /** The bound holds y in the second period alone, which is the fourth cell. */
  @Test
  void aBoundThatBindsTakesOutItsCellOrGivesItANormal() {
    Point point =
        PointTest.of(
            Problem.maximise("-(x - 2)^2 - (y - 3)^2")
                .subjectTo("[periods='2'] y <= 1")
                .at("x=2 y=3")
                .over(3, 1));
    assertArrayEquals(
        new double[] {1, 2, 3, 0, 4, 5}, Frame.met(point).move(new double[] {1, 2, 3, 4, 5}));
    assertFalse(Frame.met(point).isFree(3));
    assertArrayEquals(new int[] {3}, Frame.open(point).normals.get(0).row().columns());
  }

  @Test
  void aMoveThatAnEquationTakesBackIsNoMove() {
    Trials trials = around(Problem.maximise("-(x - 2)^2 - y^2").given("3*x = 6").at("x=2"));
    for (double size : new double[] {1e-6, 1, 1e6}) {
      assertFalse(
          trials.hasMoved(trials.at(new double[] {size, 1e-3 * size}, 1e-3 / size).orElseThrow()));
      assertTrue(trials.hasMoved(trials.at(new double[] {size, size}, 1e-5 / size).orElseThrow()));
    }
  }

  /** The objective is near 1e6 where an ulp is 1e-10, in a period that counts 1e-4. */
  @Test
  void theNoiseIsTheDiscountedRoundingOfThePeriodsThatMove() {
    Problem problem = Problem.maximise("e - (x - 2)^2").at("x=2 e@1=1e15 e@3=1e6").over(3, 0.01);
    for (double length : new double[] {1e-9, 0.1}) {
      double noise = around(problem).at(new double[] {0, 0, 1}, length).orElseThrow().noise();
      assertTrue(noise > 1e-14 && noise < 1e-12, "" + noise);
    }
  }
}
