package org.dgep.stacking.choose;

import java.util.Arrays;
import java.util.List;
import org.dgep.stacking.secondorder.Spectrum;
import org.dgep.stacking.util.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/** An orthonormal basis of the directions at right angles to some independent normals. */
final class Directions {
  private final double[][] basis;

  /** The normals' own orthonormal basis, and their triangle of coordinates in it. */
  private final double[][] across;

  private final DMatrixRMaj triangle;

  Directions(int size, List<double[]> normals) {
    int fixed = normals.size();
    DMatrixRMaj columns = new DMatrixRMaj(size, fixed);
    for (int i = 0; i < size * fixed; i++) {
      columns.data[i] = normals.get(i % fixed)[i / fixed];
    }
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(size, fixed);
    boolean hasNormals = fixed > 0 && qr.decompose(columns);
    DMatrixRMaj q = hasNormals ? qr.getQ(null, false) : CommonOps_DDRM.identity(size);
    double[][] all = CommonOps_DDRM.transpose(q, null).get2DData();
    across = Arrays.copyOf(all, fixed);
    basis = Arrays.copyOfRange(all, fixed, size);
    triangle = hasNormals ? qr.getR(null, true) : CommonOps_DDRM.identity(fixed);
  }

  int count() {
    return basis.length;
  }

  /** That of a symmetric matrix, along these directions. */
  Spectrum spectrum(double[][] matrix) {
    return new Spectrum(basis, x -> times(matrix, x), 1);
  }

  /** A vector's part at right angles to the normals. */
  double[] project(double[] vector) {
    double[] part = new double[vector.length];
    for (double[] direction : basis) {
      Vectors.addMultiple(part, Vectors.dot(direction, vector, 0, part.length), direction, 0);
    }
    return part;
  }

  /** The weights of the normals whose sum is nearest to a vector. */
  double[] weightsFor(double[] vector) {
    double[] weights = times(across, vector);
    TriangularSolver_DDRM.solveU(triangle.data, weights, weights.length);
    return weights;
  }

  static double[] times(double[][] matrix, double[] x) {
    return Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, x, 0, x.length)).toArray();
  }
}
