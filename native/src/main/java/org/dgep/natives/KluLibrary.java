package org.dgep.natives;

import com.sun.jna.Library;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import org.jspecify.annotations.Nullable;

/** KLU's C interface, for 32-bit indices. */
interface KluLibrary extends Library {
  int klu_defaults(Pointer common);

  @Nullable Pointer klu_analyze(int n, int[] starts, int[] indices, Pointer common);

  @Nullable Pointer klu_analyze_given(
      int n, int[] starts, int[] indices, int[] rowOrder, int[] columnOrder, Pointer common);

  @Nullable Pointer klu_factor(
      int[] starts, int[] indices, double[] values, Pointer symbolic, Pointer common);

  int klu_solve(
      Pointer symbolic,
      Pointer numeric,
      int leadingDimension,
      int sides,
      double[] b,
      Pointer common);

  int klu_free_symbolic(PointerByReference symbolic, Pointer common);

  int klu_free_numeric(PointerByReference numeric, Pointer common);
}
