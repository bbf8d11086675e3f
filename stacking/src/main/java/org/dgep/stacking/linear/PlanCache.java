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

  private record Shape(boolean hasNeighbours, BitSet idle) {}

  private record Order(Front front, List<Integer> pivots) {}

  private final Map<Shape, Front> fronts = new ConcurrentHashMap<>();
  private final Map<Order, Usage> usages = new ConcurrentHashMap<>();

  static PlanCache of(BlockPattern pattern) {
    return pattern.derived(PlanCache.class, PlanCache::new);
  }

  Front front(BlockPattern pattern, boolean hasNeighbours, BitSet idle) {
    Shape shape = new Shape(hasNeighbours, idle);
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
    Order order =
        new Order(
            plan.front,
            IntStream.concat(Arrays.stream(plan.rowOrder), Arrays.stream(plan.columnOrder))
                .boxed()
                .toList());
    return usages.size() < MAX_PLANS
        ? usages.computeIfAbsent(order, unused -> new Usage())
        : usages.get(order);
  }
}
