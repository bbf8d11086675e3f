package org.dgep.stacking.secondorder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dgep.stacking.secondorder.TangentSpace.Row;
import org.dgep.stacking.util.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sparse algebra, against EJML's dense one and closed forms. */
class TangentSpaceTest {
  private static final int SIZE = 7;

  private static List<Row> rows(double[]... matrix) {
    List<Row> rows = new ArrayList<>();
    for (double[] row : matrix) {
      int[] columns = Vectors.indices(row.length, j -> row[j] != 0);
      rows.add(new Row(columns, Arrays.stream(columns).mapToDouble(j -> row[j]).toArray()));
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void modesAreThoseOfTheHessianOnTheNullSpace(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] hessian = new double[SIZE][SIZE];
    for (int i = 0; i < SIZE; i++) {
      hessian[i][i] = 50 * (random.nextGaussian() + 2 * (seed % 3 - 1));
      if (i > 1) {
        hessian[i][i - 2] = 20 * random.nextGaussian();
        hessian[i - 2][i] = hessian[i][i - 2];
      }
    }
    // The last gradient repeats the first.
    double[][] gradients = new double[4][SIZE];
    for (int i = 0; i < 3; i++) {
      double angle = random.nextDouble(0.3, 1.2);
      gradients[i][2 * i] = Math.cos(angle);
      gradients[i][2 * i + 2] = Math.sin(angle);
    }
    gradients[3] = gradients[0];
    TangentSpace space = new TangentSpace(rows(hessian), rows(gradients));
    DMatrixRMaj basis = SingularOps_DDRM.nullspaceSVD(new DMatrixRMaj(gradients), 4);
    DMatrixRMaj product = CommonOps_DDRM.mult(new DMatrixRMaj(hessian), basis, null);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(4, false, true);
    assertTrue(eigen.decompose(CommonOps_DDRM.multTransA(basis, product, null)));
    for (int sign : new int[] {1, -1}) {
      Spectrum modes = space.modes(sign);
      double[] curvatures =
          IntStream.range(0, 4)
              .mapToDouble(k -> sign * eigen.getEigenvalue(k).real)
              .sorted()
              .toArray();
      assertArrayEquals(curvatures, modes.values, 1e-10);
      assertEquals(curvatures[0] > 0, space.proof(sign).isPresent());
      for (int k = 0; k < 4; k++) {
        double[] vector = modes.vectors.get(k);
        assertEquals(curvatures[k], sign * space.curvature(vector), 1e-10);
        rows(gradients).forEach(row -> assertEquals(0, row.dot(vector), 1e-14));
      }
    }
  }

  /** The matrix is -W/5 + 2 I + 10 a a', which is ((5.2, 5.4), (5.4, 8.2)). */
  @Test
  void theWeightedMatrixSolvesItsSystem() {
    TangentSpace space =
        new TangentSpace(
            rows(new double[] {2, -3}, new double[] {-3, 1}), rows(new double[] {0.6, 0.8}));
    Skyline matrix = space.matrix(-1, 2, i -> 10);
    assertEquals(0, matrix.factor(0, 2));
    double[] x = {5.2 * 3 - 5.4 * 2, 5.4 * 3 - 8.2 * 2};
    matrix.solve(x);
    assertArrayEquals(new double[] {3, -2}, x, 1e-13);
    assertEquals(2 * 9 + 2 * 3 * 6 + 4, space.terms(new double[] {3, 2}));
    assertEquals(1, space.directions());
    assertTrue(space.noise() > Math.ulp(3.0) && space.noise() < 1e-11);
  }

  @Test
  void aCurvatureAcrossTheTangentSpaceDoesNotSpoilTheProof() {
    List<Row> hessian = rows(new double[] {-9, 0}, new double[] {0, 1});
    assertTrue(new TangentSpace(hessian, rows(new double[] {1, 0})).proof(1).isPresent());
  }

  @Test
  void aCurvatureOfZeroIsNoProof() {
    assertTrue(
        new TangentSpace(rows(new double[] {1, 1}, new double[] {1, 1 + 1e-12}), List.of())
            .proof(1)
            .isEmpty());
  }

  /** A dense factorisation takes n^3/6 multiply-adds. */
  @Test
  void whatIsHugeAndDenseOrNotANumberIsNotAffordable() {
    assertEquals(1e9 / 6, Skyline.work(new int[1000]), 1e6);
    assertEquals(0, Skyline.work(IntStream.range(0, 9).toArray()));
    Row first = new Row(new int[] {0}, new double[] {1});
    assertFalse(
        new TangentSpace(IntStream.range(0, 10_000).mapToObj(i -> first).toList(), List.of())
            .isAffordable());
    assertFalse(new TangentSpace(List.of(first), rows(new double[] {Double.NaN})).isAffordable());
  }

  /** The symmetric part is ((2, 1), (1, 2)). */
  @Test
  void aSpectrumIsThatOfTheSymmetricPart() {
    Spectrum spectrum =
        new Spectrum(
            new double[][] {{1, 0}, {0, 1}},
            x -> new double[] {2 * x[0] + 5 * x[1], 2 * x[1] - 3 * x[0]},
            1);
    assertArrayEquals(new double[] {1, 3}, spectrum.values, 1e-14);
    assertEquals(-0.5, spectrum.vectors.get(0)[0] * spectrum.vectors.get(0)[1], 1e-14);
  }
}
