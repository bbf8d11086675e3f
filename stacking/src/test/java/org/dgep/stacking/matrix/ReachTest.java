package org.dgep.stacking.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ReachTest {
  private static final int N = 5;

  /** The largest product of one entry from each row and column, by trying them all. */
  private static double bestProduct(double[][] a, int row, int usedColumns) {
    double best = row == N ? 1 : 0;
    for (int j = 0; row < N && j < N; j++) {
      if ((usedColumns >> j & 1) == 0) {
        best = Math.max(best, a[row][j] * bestProduct(a, row + 1, usedColumns | 1 << j));
      }
    }
    return best;
  }

  @Property(seed = "7", tries = 200)
  void isCramersRuleWithMaximaForSums(@ForAll long seed) {
    Random random = new Random(seed);
    double[] slopes = new double[N * N];
    Arrays.setAll(
        slopes,
        k -> k % (N + 1) == 0 || random.nextBoolean() ? Math.exp(random.nextDouble(-30, 30)) : 0);
    double[] terms = random.doubles(N, -30, 30).map(Math::exp).toArray();
    BlockPattern dense =
        new BlockPattern(
            IntStream.rangeClosed(0, N).map(i -> N * i).toArray(),
            IntStream.range(0, N * N).map(k -> k % N).toArray());
    double[] reach = new Reach(dense, slopes, new double[N]).from(terms, new double[N]);
    for (int j = 0; j < N; j++) {
      double[][] a = new double[N][];
      Arrays.setAll(a, i -> Arrays.copyOfRange(slopes, N * i, N * i + N));
      double determinant = bestProduct(a, 0, 0);
      for (int i = 0; i < N; i++) {
        a[i][j] = terms[i];
      }
      assertEquals(1, reach[j] * determinant / bestProduct(a, 0, 0), 1e-9);
    }
  }
}
