package org.dgep.stacking.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultiplierTest {
  @ParameterizedTest
  @CsvSource({"1,1", "7,3", "3,9", "1300,1301", "0,0", "4,0"})
  void bothFormsGiveThePlainProduct(int height, int width) {
    Random random = new Random(1);
    double[][] rows = new double[height][];
    Arrays.setAll(rows, i -> random.doubles(width, -1, 1).toArray());
    double[] x = random.doubles(width, -1, 1).toArray();
    double[] start = random.doubles(height).toArray();
    double[] expected = start.clone();
    for (int i = 0; i < height; i++) {
      for (int j = 0; j < width; j++) {
        expected[i] -= 2 * rows[i][j] * x[j];
      }
    }
    for (boolean isUsedOften : new boolean[] {false, true}) {
      double[] y = start.clone();
      new Multiplier(rows, isUsedOften).addProduct(y, -2, x);
      assertArrayEquals(expected, y, 1e-11);
    }
  }
}
