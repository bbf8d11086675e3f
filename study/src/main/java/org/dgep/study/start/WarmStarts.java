package org.dgep.study.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.linear.FirstOrders;
import org.dgep.stacking.solve.Guide;
import org.dgep.stacking.util.Vectors;

/**
 * Starts each run near its answer, from a few pilot runs that are solved plainly. The pilots depend
 * on the study alone, so no row depends on which runs came before it. Thread-safe.
 */
public final class WarmStarts {
  /** At most one run in this many is a pilot. */
  private static final int RUNS_PER_PILOT = 8;

  private final Function<List<Object>, Results> solver;
  private final FirstOrders orders = new FirstOrders();
  private final List<FutureTask<Optional<Surrogate.Sample>>> pilots = new ArrayList<>();
  private final FutureTask<Optional<Surrogate>> fit =
      new FutureTask<>(
          () -> Surrogate.of(pilots.stream().flatMap(pilot -> await(pilot).stream()).toList()));

  /**
   * @param design the values of each run
   * @param isSpread whether the first runs are evenly spread by themselves
   */
  public WarmStarts(
      int runs,
      IntFunction<List<Object>> design,
      boolean isSpread,
      Function<List<Object>, Results> solver) {
    this.solver = solver;
    Random random = new Random(1);
    int count = Surrogate.samplesWanted(design.apply(0).size(), runs / RUNS_PER_PILOT);
    for (int k = 0; k < count; k++) {
      List<Object> values = design.apply(isSpread ? k : random.nextInt(runs));
      pilots.add(new FutureTask<>(() -> orders.during(() -> pilot(values))));
    }
  }

  public Results solve(List<Object> values) {
    if (pilots.isEmpty()) {
      return solver.apply(values);
    }
    List<Guide.Move> moves = surrogate().map(fitted -> fitted.at(point(values))).orElse(List.of());
    return orders.during(() -> Guide.lead(moves, () -> solver.apply(values)));
  }

  private Optional<Surrogate.Sample> pilot(List<Object> values) {
    try {
      List<Guide.Seen> solves = Guide.watch(() -> solver.apply(values));
      return solves.isEmpty() || !Vectors.isFinite(point(values))
          ? Optional.empty()
          : Optional.of(new Surrogate.Sample(point(values), solves));
    } catch (InputException | NoSolutionException e) {
      return Optional.empty();
    }
  }

  /** Each thread that needs it takes a share of the pilots, once the first has found its orders. */
  private Optional<Surrogate> surrogate() {
    pilots.get(0).run();
    // Static models, and those without leads, have no moves to learn from.
    if (await(pilots.get(0)).isEmpty()) {
      return Optional.empty();
    }
    pilots.forEach(FutureTask::run);
    fit.run();
    return await(fit);
  }

  private static <T> T await(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The study was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private static double[] point(List<Object> values) {
    return values.stream()
        .mapToDouble(value -> value instanceof Number number ? number.doubleValue() : Double.NaN)
        .toArray();
  }
}
