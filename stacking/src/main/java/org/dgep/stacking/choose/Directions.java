package org.dgep.stacking.choose;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/** An orthonormal basis of the directions at right angles to some independent normals. */
final class Directions {
  private final int size;
  private final int fixed;
  private final DMatrixRMaj q;
  private final DMatrixRMaj r;

  Directions(int size, List<double[]> normals) {
    this.size = size;
    fixed = normals.size();
    DMatrixRMaj columns = new DMatrixRMaj(size, fixed);
    for (int i = 0; i < size * fixed; i++) {
      columns.data[i] = normals.get(i % fixed)[i / fixed];
    }
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(size, fixed);
    boolean hasNormals = fixed > 0 && qr.decompose(columns);
    q = hasNormals ? qr.getQ(null, false) : CommonOps_DDRM.identity(size);
    r = hasNormals ? qr.getR(null, true) : CommonOps_DDRM.identity(fixed);
  }

  int count() {
    return size - fixed;
  }

  /** A symmetric matrix's form on the basis. */
  double[][] restrict(double[][] matrix) {
    if (count() == 0) {
      return new double[0][0];
    }
    DMatrixRMaj basis = CommonOps_DDRM.extract(q, 0, size, fixed, size);
    DMatrixRMaj product = CommonOps_DDRM.mult(new DMatrixRMaj(matrix), basis, null);
    return CommonOps_DDRM.multTransA(basis, product, null).get2DData();
  }

  /** The direction that has these coordinates in the basis. */
  double[] expand(double[] coordinates) {
    double[] direction = new double[size];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < count(); k++) {
        direction[i] += q.get(i, fixed + k) * coordinates[k];
      }
    }
    return direction;
  }

  /** A vector's part at right angles to the normals. */
  double[] project(double[] vector) {
    double[] coordinates = new double[count()];
    for (int i = 0; i < size * count(); i++) {
      coordinates[i / size] += q.get(i % size, fixed + i / size) * vector[i % size];
    }
    return expand(coordinates);
  }

  /** The weights of the normals whose sum is nearest to a vector. */
  double[] weightsFor(double[] vector) {
    double[] weights = new double[fixed];
    for (int k = 0; k < fixed; k++) {
      for (int i = 0; i < size; i++) {
        weights[k] += q.get(i, k) * vector[i];
      }
    }
    TriangularSolver_DDRM.solveU(r.data, weights, fixed);
    return weights;
  }
}
