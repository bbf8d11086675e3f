package org.dgep.stacking.linear;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The pivot orders that one run found, for similar runs to try first. They then need no search, and
 * share compiled kernels. Only the first run adds any, so the others may come in any order.
 */
public final class FirstOrders {
  private static final ThreadLocal<FirstOrders> CURRENT = new ThreadLocal<>();

  private final Map<Front, PivotPlan> plans = new ConcurrentHashMap<>();
  private volatile boolean isComplete;

  /**
   * Runs an action whose solves, on this thread, use the orders. The first call must end before any
   * other begins.
   */
  public <T> T during(Supplier<T> action) {
    CURRENT.set(this);
    try {
      return action.get();
    } finally {
      isComplete = true;
      CURRENT.remove();
    }
  }

  static Optional<PivotPlan> of(Front front) {
    return Optional.ofNullable(CURRENT.get())
        .filter(orders -> orders.isComplete)
        .map(orders -> orders.plans.get(front));
  }

  static void note(PivotPlan plan) {
    FirstOrders orders = CURRENT.get();
    if (orders != null && !orders.isComplete) {
      orders.plans.put(plan.front, plan);
    }
  }
}
