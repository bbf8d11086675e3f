package org.dgep.natives;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.dgep.stacking.linear.Preconditioner;
import org.dgep.stacking.linear.StackedOrder;
import org.dgep.stacking.matrix.SparseRows;
import org.dgep.stacking.matrix.StackedMatrix;
import org.jspecify.annotations.Nullable;

/** KLU's factors of the whole stacked matrix. */
final class Klu implements Preconditioner {
  // Offsets in klu_common, which are the same in SuiteSparse 5 to 7.
  private static final int PIVOT_TOLERANCE = 0;
  private static final int BLOCK_TRIANGULAR = 40;
  private static final int ORDERING = 44;
  private static final int COLAMD = 1;

  private final KluLibrary library;
  private final Memory common = new Memory(1024);
  private @Nullable Pointer symbolic;
  private @Nullable Pointer numeric;
  private double[] magnitudes = {};

  Klu(KluLibrary library) {
    this.library = library;
    library.klu_defaults(common);
    // The defaults suit circuits; on stacked models they fill in without end.
    common.setDouble(PIVOT_TOLERANCE, 0.1);
    common.setInt(BLOCK_TRIANGULAR, 0);
    common.setInt(ORDERING, COLAMD);
  }

  @Override
  public boolean factor(StackedMatrix matrix) {
    if (matrix.periods > 2) {
      matrix.balance();
    }
    // KLU takes compressed columns, which are the rows of the transpose.
    SparseRows rows = matrix.toRows().transpose();
    // KLU scales rows by their largest entry, which is fair only in the unknowns' own sizes.
    magnitudes = new double[rows.size()];
    for (int j = 0; j < magnitudes.length; j++) {
      magnitudes[j] = matrix.magnitude(j);
      for (int k = rows.rowStart[j]; k < rows.rowStart[j + 1]; k++) {
        rows.values[k] *= magnitudes[j];
      }
    }
    freeNumeric();
    if (symbolic == null) {
      // KLU's own orders know nothing of periods, and fill in for minutes on wide models.
      Optional<StackedOrder> order =
          matrix.periods > 2 ? StackedOrder.of(matrix) : Optional.empty();
      order.ifPresent(unused -> common.setDouble(PIVOT_TOLERANCE, 0.001));
      symbolic =
          order.isPresent()
              ? library.klu_analyze_given(
                  rows.size(),
                  rows.rowStart,
                  rows.columns,
                  order.get().rows,
                  order.get().columns,
                  common)
              : library.klu_analyze(rows.size(), rows.rowStart, rows.columns, common);
    }
    if (symbolic != null && Arrays.stream(rows.values).allMatch(Double::isFinite)) {
      numeric = library.klu_factor(rows.rowStart, rows.columns, rows.values, symbolic, common);
    }
    return numeric != null;
  }

  @Override
  public void solve(double[] vector) {
    library.klu_solve(
        Objects.requireNonNull(symbolic),
        Objects.requireNonNull(numeric),
        vector.length,
        1,
        vector,
        common);
    Arrays.setAll(vector, j -> vector[j] * magnitudes[j]);
  }

  @Override
  public void close() {
    freeNumeric();
    if (symbolic != null) {
      library.klu_free_symbolic(new PointerByReference(symbolic), common);
      symbolic = null;
    }
  }

  private void freeNumeric() {
    if (numeric != null) {
      library.klu_free_numeric(new PointerByReference(numeric), common);
      numeric = null;
    }
  }
}
