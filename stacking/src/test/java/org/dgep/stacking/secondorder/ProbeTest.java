package org.dgep.stacking.secondorder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dgep.stacking.optimise.Problem;
import org.dgep.stacking.secondorder.Probe.Outcome;
import org.dgep.stacking.secondorder.Probe.Way;
import org.dgep.stacking.secondorder.Trials.Trial;
import org.dgep.stacking.system.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the texts X is x - 2 and Y is y - 2, and both are zero at the point. So is z. */
class ProbeTest {
  private static Problem problem(String gain) {
    return Problem.maximise(gain.replace("X", "(x - 2)").replace("Y", "(y - 2)")).at("x=2 y=2");
  }

  private static Probe probe(Problem problem) {
    return new Probe(Frame.met(PointTest.of(problem)), true);
  }

  @ParameterizedTest
  @CsvSource({
    "X^3, , BETTER",
    "1e9 + X^3, , BETTER",
    "-X^3, , WORSE",
    "-X^2, , WORSE",
    "-X^2 + 1e3*X^4, , WORSE",
    "-X^2 + 3e4*X^3, , BETTER",
    "1e9 - X^4, , WORSE",
    "-X*(X > 0), , SHARPLY_WORSE",
    "1e9 - X*(X > 0), , SHARPLY_WORSE",
    "-X*(X > 9), , LEVEL",
    "1e17 + X^3, , LEVEL",
    "(x/3 + 1e6) - x/3, , LEVEL",
    "X^3, x <= 2, IMPOSSIBLE",
    "X^3, 2*x = 4, IMPOSSIBLE"
  })
  void aRiseInXHasTheOutcomeThatItsFirstVisibleTermSays(
      String gain, String limit, Outcome outcome) {
    Probe probe = probe(problem(gain + " - Y^2").subjectTo(limit));
    assertEquals(outcome, probe.follow(new double[] {1, 0}, Optional.empty()));
  }

  /** Nothing tells the size of z, so it may matter at any. */
  @ParameterizedTest
  @CsvSource({
    "(1e12*z)^3 - (1e12*z)^4, BETTER",
    "1 + (1e-12*z)^3, BETTER",
    "1 - (1e-12*z)^4, WORSE"
  })
  void aVariableWithoutASizeIsTriedAtAllSizes(String gain, Outcome outcome) {
    Probe probe = probe(problem(gain + " - X^2 - Y^2"));
    assertEquals(outcome, probe.follow(new double[] {0, 0, 1}, Optional.empty()));
  }

  /** The floor of the valley is Y = X^2. A slope that the solver left does not move it. */
  @ParameterizedTest
  @CsvSource({"-(Y - X^2)^2", "-1e6*(Y - X^2)^2", "Y/1e3 - (Y - X^2)^2", "-(Y - X^2)^2 - 10*X^4"})
  void aTrialSinksToTheFloorOfAValleyWithoutSlidingBack(String gain) {
    Probe probe = probe(problem(gain));
    for (double size : new double[] {1, 1e-3, 1e3}) {
      Trial trial = probe.trials.at(new double[] {size, 0}, 0.05 / size).orElseThrow();
      Paths floor = probe.relaxed(trial).paths();
      assertEquals(2.1, floor.get("x", 1), 1e-6);
      assertEquals(2.01, floor.get("y", 1), 1e-6);
    }
  }

  /** The walls differ in steepness, and an equation ties w to z. */
  @Test
  void aTrialSinksInSeveralDirectionsAtOnceAlongTheEquations() {
    Probe probe =
        probe(problem("-(Y - X^2)^2 - 5*(z - 2 - 3*X^2)^2").given("w = z").at("x=2 y=2 z=2 w=2"));
    Paths floor =
        probe.relaxed(probe.trials.at(new double[] {1, 0, 0, 0}, 0.05).orElseThrow()).paths();
    assertEquals(2.01, floor.get("y", 1), 1e-6);
    assertEquals(2.03, floor.get("w", 1), 1e-6);
  }

  /** Only a move of z by about 1e-9 for each unit of x gains. */
  @Test
  void aGainThatNeedsAVariableWithoutASizeInProportionIsFound() {
    Probe probe = probe(problem("3*X^2*(1e9*z)^2 - X^4 - (1e9*z)^4 - Y^2"));
    probe.run(List.of(new double[] {1, 0, 0}, new double[] {0, 0, 1}));
    assertFalse(probe.gains.isEmpty());
  }

  /** A move of x by its size loses 16, as does one of z by 2e-5 or of w by 2e7. */
  @Test
  void movesWithoutASizeAreMadeToLoseAsMuchAsOneThatHasIt() {
    List<Way> ways = new ArrayList<>();
    for (double[] move : new double[][] {{0, 0, 1, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}}) {
      ways.add(new Way(move, Optional.empty()));
    }
    probe(problem("1e-6 - X^4 - 9*Y^4 - (1e5*z)^4 - (w/1e7)^4")).balance(new ArrayList<>(ways));
    assertEquals(1, ways.get(0).move()[2] / 2e-5, 0.01);
    assertEquals(1, ways.get(1).move()[0]);
    assertEquals(1, ways.get(2).move()[1]);
    assertEquals(1, ways.get(3).move()[3] / 2e7, 0.01);
  }

  /** Each of the two gains 27/256 at 0.75, and together they gain less. */
  @Test
  void gainsAreTakenTogetherOnlyIfThatIsBetter() {
    Problem problem = problem("X^3 - X^4 + Y^3 - Y^4 - 9*X^2*Y^2");
    Probe probe = probe(problem);
    probe.run(List.of(new double[] {1, 0}, new double[] {0, 1}));
    assertEquals(27.0 / 256, problem.value(probe.better()), 0.01);
  }

  /** Along its floor the valley gains X^4 - 30 X^6, at most 1/6075. */
  @Test
  void aGainIsFollowedAlongAValleyThatBends() {
    Problem problem = problem("-2*(Y - X^2)^2 + X^4 - 30*X^6");
    Probe probe = probe(problem);
    probe.run(List.of(new double[] {1, 0}));
    assertEquals(1, 6075 * problem.value(probe.better()), 0.1);
  }

  @Test
  void aLevelMoveBesideAKinkHidesNoGainThatNeedsBoth() {
    Probe probe = probe(problem("(X > 0)*X^2*(Y^2*1e9 - 1)"));
    probe.run(List.of(new double[] {0, 1}));
    assertTrue(probe.level.isPresent() && !probe.gains.isEmpty());
  }
}
