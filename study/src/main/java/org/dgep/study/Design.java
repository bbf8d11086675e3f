package org.dgep.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * The values that each run tries. They depend only on the study and the run's number. Thread-safe.
 */
final class Design {
  private static final int BITS = 52;

  private final Study study;
  private final int factors;
  private final SobolSequenceGenerator sequence;

  /** A random digital shift, which makes the sequence depend on the seed and keeps its evenness. */
  private final long[] shifts;

  Design(Study study) {
    this.study = study;
    factors = study.factors.size();
    sequence = new SobolSequenceGenerator(2 * factors);
    // java.util.Random, because its numbers are specified for all time; mixed, because near seeds
    // start alike.
    shifts =
        new Random(study.seed * 0x9E3779B97F4A7C15L)
            .longs(2L * factors)
            .map(bits -> bits >>> (Long.SIZE - BITS))
            .toArray();
  }

  /** Runs count from 0 here. */
  List<Object> values(int run) {
    return switch (study.method) {
      case "grid" -> gridPoint(run);
      // Saltelli's scheme: a point A, a point B, and then A with each factor in turn taken from B.
      case "sobol" -> {
        int slot = run % (factors + 2);
        yield draw(run / (factors + 2), k -> slot == 1 || slot == k + 2);
      }
      default -> draw(run, k -> false);
    };
  }

  /** A point of the unit cube, never on its boundary. */
  synchronized double[] point(int index) {
    double[] point = sequence.skipTo(index);
    Arrays.setAll(
        point, d -> Math.scalb((((long) Math.scalb(point[d], BITS) ^ shifts[d]) + 0.5), -BITS));
    return point;
  }

  private List<Object> draw(int index, IntPredicate isFromSecond) {
    double[] point = point(index);
    return IntStream.range(0, factors)
        .mapToObj(k -> study.factors.get(k).quantile(point[isFromSecond.test(k) ? factors + k : k]))
        .toList();
  }

  /** The last key varies fastest. */
  private List<Object> gridPoint(int run) {
    List<Object> values = new ArrayList<>();
    int rest = run;
    for (int k = factors - 1; k >= 0; k--) {
      List<Object> levels = study.factors.get(k).levels();
      values.add(0, levels.get(rest % levels.size()));
      rest /= levels.size();
    }
    return values;
  }
}
