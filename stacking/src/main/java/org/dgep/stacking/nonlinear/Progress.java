package org.dgep.stacking.nonlinear;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A trace that shows only a line every few seconds, and so only in a long solve. Thread-safe. */
public final class Progress implements Consumer<String> {
  private static final long INTERVAL_NANOS = 8_000_000_000L;

  private final Consumer<String> listener;
  private final long start = System.nanoTime();
  private volatile long last = start;

  public Progress(Consumer<String> listener) {
    this.listener = listener;
  }

  /** Tells of work that will take long, at once. Any other listener gets it as a line. */
  public static void announce(@Nullable Consumer<String> trace, String line) {
    if (trace != null) {
      (trace instanceof Progress progress ? progress.listener : trace).accept(line);
    }
  }

  /** Whether a line would be shown, so that no other need be made. */
  public static boolean isHeard(@Nullable Consumer<String> trace) {
    return trace instanceof Progress progress
        ? System.nanoTime() - progress.last > INTERVAL_NANOS
        : trace != null;
  }

  @Override
  public void accept(String line) {
    if (isHeard(this)) {
      last = System.nanoTime();
      listener.accept(
          "After " + (last - start) / 1_000_000_000 + " s: " + line.replaceAll(" +", " "));
    }
  }
}
