package org.dgep.stacking.kernel;

/** Runs a {@link Program}. Thread-safe, given separate scratch and output cells. */
public interface Kernel {
  /** Each of the program's cells is at its index in its bank, counted from that bank's offset. */
  void run(double[][] banks, int[] offsets, double[] scratch);
}
