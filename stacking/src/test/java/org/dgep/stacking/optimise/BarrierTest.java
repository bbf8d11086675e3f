package org.dgep.stacking.optimise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.dgep.stacking.system.StackedSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The unknowns of a period are x, y, the constraint's multiplier and the objective. */
class BarrierTest {
  private static final double MU = 0.3;

  private StackedSystem system;
  private Scales scales;
  private Barrier barrier;

  BarrierTest() {
    start("x=2 y=3");
  }

  private void start(String guess) {
    Problem problem =
        Problem.maximise("5*x + 7*y")
            .subjectTo("x >= 1; y <= 7; x + y <= 11")
            .at(guess)
            .over(2, 0.5);
    scales = new Scales(problem.conditions(), problem.point());
    system = scales.system;
    barrier = new Barrier(problem.conditions(), scales);
    system.evaluate(barrier.w);
    barrier.start(MU);
    system.evaluate(barrier.w);
  }

  /** The duals of x's and y's bounds and the constraint's slack, in the second period. */
  private double[] duals() {
    double[] residuals = barrier.residuals(0);
    return new double[] {
      system.residuals[4] - residuals[4],
      residuals[5] - system.residuals[5],
      system.residuals[6] - residuals[6]
    };
  }

  @Test
  void itStartsOnTheCentralPathWithTheConstraintsOwnSlack() {
    assertArrayEquals(new double[] {MU / 1, MU / 4, 6}, duals(), 1e-14);
    assertEquals(MU / 6, barrier.w[6], 1e-14);
    assertEquals(0, barrier.offCentre(MU), 1e-14);
    assertEquals(MU / scales.objective, barrier.offCentre(0), 1e-14);
  }

  @Test
  void aGuessOnABoundStartsJustInsideAndAMultiplierKeepsItsGuess() {
    start("x=1 y=7 m1=2");
    assertTrue(barrier.w[4] > 1 && barrier.w[4] < 1.1 && barrier.w[5] < 7 && barrier.w[5] > 6.5);
    assertEquals(2, barrier.w[6]);
  }

  /** Where the barrier is low, x is near its bound beside its size, and y is not. */
  @ParameterizedTest
  @CsvSource({"1", "1e9", "1e-9"})
  void onlyAnUnknownThatIsNearerToItsBoundThanItsDualIsToZeroEndsOnIt(double unit) {
    Problem problem =
        Problem.maximise("(y - x)/p")
            .subjectTo("x >= p; y >= p")
            .at("p=" + unit + " x=" + 1.03 * unit + " y=" + 3 * unit);
    Barrier near =
        new Barrier(problem.conditions(), new Scales(problem.conditions(), problem.point()));
    near.start(0.03);
    assertArrayEquals(new double[] {unit, 3 * unit}, Arrays.copyOf(near.onBounds(), 2));
  }

  @Test
  void aConstraintThatTheGuessBreaksStartsWithASmallSlack() {
    start("x=6 y=6");
    assertTrue(duals()[2] > 0.01 && duals()[2] < 1, "" + duals()[2]);
  }

  /** Of -mu (log(x - 1) + log(7 - y) + log(m)). */
  @Test
  void itAddsTheSlopesAndCurvaturesOfTheLogarithms() {
    double[] distances = {1, -4, MU / 6};
    for (int j = 0; j < 3; j++) {
      assertEquals(MU / distances[j], barrier.rightSide()[4 + j] + system.residuals[4 + j], 1e-12);
      assertEquals(MU / Math.pow(distances[j], 2), barrier.diagonal()[4 + j], 1e-10);
    }
  }

  /** A distance that grows by a share takes that share off its dual, to first order. */
  @Test
  void dualsFollowAStepAndThePenaltyIsTheDiscountedLogarithms() {
    double[] step = {0, 0, 0, 0, 0.5, 1, 0.2 * MU / 6, 0};
    assertEquals(1, barrier.longest(step));
    double[] trial = barrier.trial(step, 0.5);
    assertEquals(
        -0.5 * MU * Math.log(1.25 * (3.5 / 4) * 0.9),
        barrier.penalty(trial, 0.5, new double[] {1, 0.5}),
        1e-14);
    assertEquals(0.1 * 6, barrier.residuals(0.5)[6], 1e-14);
    barrier.accept(trial, 0.5);
    assertArrayEquals(new double[] {0.5 * MU, 1.25 * MU / 4, 0.9 * 6}, duals(), 1e-14);
    assertEquals(1.1 * MU / 6, barrier.w[6], 1e-14);
  }

  /** The last step would take the slack to zero at a quarter of its length. */
  @ParameterizedTest
  @CsvSource({"4, -5, 0.2", "5, 8, 0.5", "6, 0.2, 0.25"})
  void aStepStopsJustShortOfABound(int place, double move, double reach) {
    double[] step = new double[8];
    step[place] = move;
    double longest = barrier.longest(step);
    assertTrue(longest < reach && longest > 0.95 * reach, "" + longest);
  }

  @Test
  void aMultiplierOrADualThatWouldTurnNegativeStopsByItself() {
    double[] step = {0, 0, 0, 0, 3, 0, -1, 0};
    assertEquals(1, barrier.longest(step));
    barrier.accept(barrier.trial(step, 1), 1);
    assertEquals(5, barrier.w[4]);
    assertTrue(barrier.w[6] > 0 && barrier.w[6] < 0.05 * MU / 6);
    assertTrue(duals()[0] > 1e-6 && duals()[0] < 0.05 * MU);
  }
}
