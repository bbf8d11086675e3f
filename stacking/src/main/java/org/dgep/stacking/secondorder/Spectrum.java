package org.dgep.stacking.secondorder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.dgep.stacking.NoSolutionException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a symmetric matrix in ascending order, each with its unit vector. */
public final class Spectrum {
  public final double[] values;
  public final double[][] vectors;

  /** Only the symmetric part of the matrix counts. */
  public Spectrum(double[][] matrix) {
    int size = matrix.length;
    DMatrixRMaj symmetric = new DMatrixRMaj(size, size);
    for (int i = 0; i < size * size; i++) {
      symmetric.data[i] = (matrix[i / size][i % size] + matrix[i % size][i / size]) / 2;
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (size > 0 && !eigen.decompose(symmetric)) {
      throw new NoSolutionException(
          "No optimum: the second derivatives are not numbers, so it cannot be verified.");
    }
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real))
            .mapToInt(k -> k)
            .toArray();
    values = Arrays.stream(order).mapToDouble(k -> eigen.getEigenvalue(k).real).toArray();
    vectors =
        Arrays.stream(order).mapToObj(k -> eigen.getEigenVector(k).data).toArray(double[][]::new);
  }

  public double largest() {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
