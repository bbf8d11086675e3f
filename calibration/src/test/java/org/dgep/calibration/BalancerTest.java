package org.dgep.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dgep.calibration.Balancer.Adjustment;
import org.dgep.calibration.Balancer.Cell;
import org.dgep.model.InputException;
import org.junit.jupiter.api.Test;

class BalancerTest {
  /** A balanced matrix with values from hundreds to millions and many zeros, then rounded. */
  private static List<Cell> rounded(Random random) {
    double[][] exact = new double[8][8];
    for (int cycle = 0; cycle < 14; cycle++) {
      int[] rows = random.ints(0, 8).distinct().limit(2).toArray();
      int[] columns = random.ints(0, 8).distinct().limit(2).toArray();
      double amount = Math.pow(10, random.nextDouble(2, 7));
      for (int k = 0; k < 4; k++) {
        exact[rows[k / 2]][columns[k % 2]] += k == 0 || k == 3 ? amount : -amount;
      }
    }
    return IntStream.range(0, 64)
        .mapToObj(k -> new Cell("r" + k / 8, "c" + k % 8, Math.rint(exact[k / 8][k % 8])))
        .toList();
  }

  @Property(seed = "8", tries = 100)
  void balancesAndKeepsSignsAndZeros(@ForAll long seed, @ForAll Balancer.Method method) {
    Map<String, Double> sums = new HashMap<>();
    for (Adjustment cell : Balancer.balance(rounded(new Random(seed)), method, 1)) {
      assertEquals(Math.signum(cell.given().value()), Math.signum(cell.balanced()));
      assertTrue(Math.abs(cell.change()) < 5);
      sums.merge(cell.given().row(), cell.balanced(), Double::sum);
      sums.merge(cell.given().column(), cell.balanced(), Double::sum);
    }
    sums.values().forEach(sum -> assertEquals(0, sum, 1e-6));
  }

  @Test
  void eachMethodFindsItsOwnOptimum() {
    // All four cells must end up of one size: the harmonic mean by least change, the geometric by
    // entropy.
    List<Cell> cells =
        List.of(
            new Cell("a", "x", 10),
            new Cell("a", "y", -11),
            new Cell("b", "x", -12),
            new Cell("b", "y", 13));
    assertEquals(
        4 / (1 / 10.0 + 1 / 11.0 + 1 / 12.0 + 1 / 13.0),
        Balancer.balance(cells, Balancer.Method.LEAST_CHANGE, 1).get(0).balanced(),
        1e-10);
    assertEquals(
        Math.pow(10.0 * 11 * 12 * 13, 0.25),
        Balancer.balance(cells, Balancer.Method.CROSS_ENTROPY, 1).get(0).balanced(),
        1e-10);
  }

  @Test
  void refusesWhatRoundingCannotExplain() {
    List<Cell> cells =
        List.of(
            new Cell("a", "x", 1e6),
            new Cell("a", "y", -1e6),
            new Cell("b", "x", -1e6),
            new Cell("b", "y", 1e6 + 50));
    assertTrue(
        assertThrows(
                InputException.class,
                () -> Balancer.balance(cells, Balancer.Method.LEAST_CHANGE, 1))
            .getMessage()
            .contains("row b is off by 50"));
    assertThrows(
        InputException.class,
        () -> Balancer.balance(List.of(new Cell("a", "x", 0.5)), Balancer.Method.CROSS_ENTROPY, 1));
  }
}
