package org.dgep.stacking.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.dgep.stacking.matrix.BlockPattern;
import org.jspecify.annotations.Nullable;

/**
 * What all solves with one pattern share: its fronts, and kernels for the pivot orders that keep
 * coming up.
 */
final class PlanCache {
  /** Compiling pays after about this many fronts, so a single small solve never does. */
  static final int USES_BEFORE_COMPILING = 6000;

  private static final int MAX_PLANS = 200;
  private static final int MAX_FRONTS = 50;

  /** One pivot order's count of uses, and its kernels once it has earned them. */
  static final class Usage {
    private final AtomicInteger uses = new AtomicInteger();
    private volatile @Nullable PlanKernels kernels;

    @Nullable PlanKernels kernels(PivotPlan plan) {
      if (kernels == null && uses.incrementAndGet() == USES_BEFORE_COMPILING) {
        kernels = PlanKernels.compile(plan);
      }
      return kernels;
    }
  }

  // Lists are the keys, since a record's first hashCode slows every start.
  private final Map<List<Object>, Front> fronts = new ConcurrentHashMap<>();
  private final Map<List<Object>, Usage> usages = new ConcurrentHashMap<>();

  static PlanCache of(BlockPattern pattern) {
    return pattern.derived(PlanCache.class, PlanCache::new);
  }

  Front front(BlockPattern pattern, boolean hasNeighbours, BitSet idle) {
    List<Object> shape = List.of(hasNeighbours, idle);
    return fronts.size() < MAX_FRONTS || fronts.containsKey(shape)
        ? fronts.computeIfAbsent(shape, unused -> new Front(pattern, hasNeighbours, idle))
        : new Front(pattern, hasNeighbours, idle);
  }

  long compiledPlans() {
    return usages.values().stream().filter(usage -> usage.kernels != null).count();
  }

  /** Null for a plan that is not to be compiled. */
  @Nullable Usage usage(PivotPlan plan) {
    if (!PlanKernels.suits(plan)) {
      return null;
    }
    List<Object> order =
        List.of(
            plan.front,
            IntStream.concat(Arrays.stream(plan.rowOrder), Arrays.stream(plan.columnOrder))
                .boxed()
                .toList());
    return usages.size() < MAX_PLANS
        ? usages.computeIfAbsent(order, unused -> new Usage())
        : usages.get(order);
  }
}
