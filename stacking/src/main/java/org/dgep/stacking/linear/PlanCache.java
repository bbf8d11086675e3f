package org.dgep.stacking.linear;

import java.util.Arrays;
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

  private final Map<Boolean, Front> fronts = new ConcurrentHashMap<>();
  private final Map<List<Integer>, Usage> usages = new ConcurrentHashMap<>();

  static PlanCache of(BlockPattern pattern) {
    return pattern.derived(PlanCache.class, PlanCache::new);
  }

  Front front(BlockPattern pattern, boolean hasNeighbours) {
    return fronts.computeIfAbsent(hasNeighbours, unused -> new Front(pattern, hasNeighbours));
  }

  long compiledPlans() {
    return usages.values().stream().filter(usage -> usage.kernels != null).count();
  }

  /** Null for a plan that is not to be compiled. */
  @Nullable Usage usage(PivotPlan plan) {
    if (!PlanKernels.suits(plan)) {
      return null;
    }
    List<Integer> order =
        IntStream.concat(Arrays.stream(plan.rowOrder), Arrays.stream(plan.columnOrder))
            .boxed()
            .toList();
    return usages.size() < MAX_PLANS
        ? usages.computeIfAbsent(order, unused -> new Usage())
        : usages.get(order);
  }
}
