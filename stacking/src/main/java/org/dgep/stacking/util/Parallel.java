package org.dgep.stacking.util;

import java.util.stream.IntStream;

/** Splits a loop of independent iterations over the cores, where that pays. */
public final class Parallel {
  private static final long MIN_OPERATIONS = 400_000;

  /** The iterations from {@code from} up to but not including {@code to}. */
  public interface Range {
    void run(int from, int to);
  }

  private Parallel() {}

  /** How many threads this much work is worth. */
  public static int parts(long operations) {
    return operations < MIN_OPERATIONS ? 1 : Runtime.getRuntime().availableProcessors();
  }

  public static void forRanges(int count, long operations, Range body) {
    Interrupts.check();
    if (operations < MIN_OPERATIONS) {
      body.run(0, count);
      return;
    }
    int parts = Math.min(count, 2 * Runtime.getRuntime().availableProcessors());
    IntStream.range(0, parts)
        .parallel()
        .forEach(p -> body.run((int) ((long) count * p / parts), (int) (count * (p + 1L) / parts)));
  }
}
