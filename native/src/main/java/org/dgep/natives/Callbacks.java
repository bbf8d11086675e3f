package org.dgep.natives;

import com.sun.jna.Pointer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps what a callback throws: JNA would swallow it, and Ipopt might still report success. */
final class Callbacks {
  private @Nullable Throwable fault;

  boolean isSound() {
    return fault == null;
  }

  void guard(Runnable action) {
    try {
      if (fault == null) {
        action.run();
      }
    } catch (RuntimeException | Error e) {
      fault = e;
    }
  }

  /**
   * Writes what the source computes, undefined values too: Ipopt then shortens its step or gives
   * up. Reporting a failed evaluation instead crashes version 3.11.
   */
  int answer(Pointer target, int count, Supplier<double[]> source) {
    if (count > 0) {
      guard(() -> target.write(0, source.get(), 0, count));
      if (fault != null) {
        // These bytes are not a number.
        target.setMemory(0, (long) Double.BYTES * count, (byte) -1);
      }
    }
    return 1;
  }

  void rethrow() {
    if (fault instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (fault instanceof Error error) {
      throw error;
    }
  }
}
