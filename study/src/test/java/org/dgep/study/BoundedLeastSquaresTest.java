package org.dgep.study;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundedLeastSquaresTest {
  /**
   * A linear fit is convex, so it is at its minimum where no step down the gradient is possible.
   */
  @Test
  void linearFitsMeetTheFirstOrderConditions() {
    List<Integer> stalled = new ArrayList<>();
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      int size = 1 + random.nextInt(4);
      double[][] slopes = new double[1 + random.nextInt(4)][];
      Arrays.setAll(slopes, i -> random.doubles(size, -2, 2).toArray());
      double[] targets = random.doubles(slopes.length, -1, 1).toArray();
      double[] centre = new double[size];
      Arrays.fill(centre, 0.5);
      BoundedLeastSquares.Point best =
          new BoundedLeastSquares(x -> misses(slopes, targets, x)).minimise(centre);
      for (int j = 0; j < size; j++) {
        double gradient = 0;
        for (int i = 0; i < slopes.length; i++) {
          gradient += slopes[i][j] * best.residuals()[i];
        }
        double x = best.x()[j];
        if (Math.abs(Math.max(0, Math.min(1, x - gradient)) - x) > 1e-3) {
          stalled.add(trial);
        }
      }
    }
    assertEquals(List.of(), stalled);
  }

  private static double[] misses(double[][] slopes, double[] targets, double[] x) {
    return IntStream.range(0, targets.length)
        .mapToDouble(
            i ->
                IntStream.range(0, x.length).mapToDouble(j -> slopes[i][j] * x[j]).sum()
                    - targets[i])
        .toArray();
  }
}
