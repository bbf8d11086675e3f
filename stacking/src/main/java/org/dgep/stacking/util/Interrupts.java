package org.dgep.stacking.util;

import java.util.concurrent.CancellationException;

/** Lets a caller stop a solve, by interrupting its thread. */
public final class Interrupts {
  private Interrupts() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The solve was interrupted");
    }
  }
}
