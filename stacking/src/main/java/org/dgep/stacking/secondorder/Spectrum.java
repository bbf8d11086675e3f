package org.dgep.stacking.secondorder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.util.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigenvalues of a symmetric matrix on a subspace in ascending order, each with its unit
 * vector.
 */
public final class Spectrum {
  public final double[] values;
  public final List<double[]> vectors = new ArrayList<>();

  /**
   * @param basis orthonormal vectors that span the subspace
   * @param matrix multiplies a vector. Only its symmetric part counts
   * @param sign -1 for the spectrum of the matrix's negative, and else 1
   */
  public Spectrum(double[][] basis, UnaryOperator<double[]> matrix, int sign) {
    int size = basis.length;
    DMatrixRMaj symmetric = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      double[] product = matrix.apply(basis[i]);
      for (int j = 0; j < size; j++) {
        double half = Vectors.dot(product, basis[j], 0, product.length) / 2;
        symmetric.add(i, j, half);
        symmetric.add(j, i, half);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (size > 0 && !eigen.decompose(symmetric)) {
      throw new NoSolutionException(
          "No optimum: the second derivatives are not numbers, so it cannot be verified.");
    }
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real))
            .toList();
    values = new double[size];
    for (int k = 0; k < size; k++) {
      int place = order.get(sign < 0 ? size - 1 - k : k);
      values[k] = sign * eigen.getEigenvalue(place).real;
      vectors.add(new double[basis[k].length]);
      for (int i = 0; i < size; i++) {
        Vectors.addMultiple(vectors.get(k), eigen.getEigenVector(place).get(i), basis[i], 0);
      }
    }
  }
}
