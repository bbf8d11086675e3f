package org.dgep.stacking.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/**
 * Tells how far each forward-looking solve of a run moved from its guess, or lets a similar run
 * start from such moves. It holds for one thread, so that no model family need pass it on.
 */
public final class Guide {
  /**
   * How a solve moves from its guess.
   *
   * @param change of each unknown, variable by variable
   * @param isLogarithmic where the change is that of a logarithm
   * @param iterations how many it took, or may take
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Move(
      CompiledModel model, double[] change, boolean[] isLogarithmic, int iterations) {
    Paths from(Paths guess) {
      Paths moved = guess.copy();
      int periods = guess.periods();
      for (int j = 0, k = 0; k < change.length; j++) {
        double[] series = moved.series[j];
        for (int t = model.layout.maxLag; t < model.layout.maxLag + periods; t++, k++) {
          series[t] = isLogarithmic[k] ? series[t] * Math.exp(change[k]) : series[t] + change[k];
        }
      }
      return moved;
    }
  }

  /** A solve that was watched, with its unknowns variable by variable. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Seen(CompiledModel model, double[] guess, double[] solved, int iterations) {
    public boolean isLike(Seen other) {
      return model == other.model && guess.length == other.guess.length;
    }
  }

  /** A run's later solves are not followed beyond this many unknowns in all. */
  private static final int MOST_UNKNOWNS = 150_000;

  private static final ThreadLocal<Guide> CURRENT = new ThreadLocal<>();

  private final List<Move> moves;
  private final List<Seen> seen = new ArrayList<>();
  private int solves;

  /** How many more unknowns it may watch. */
  private long room;

  private Guide(List<Move> moves, long room) {
    this.moves = moves;
    this.room = room;
  }

  /** An action's solves, in order. */
  public static List<Seen> watch(Supplier<?> action) {
    Guide guide = new Guide(List.of(), MOST_UNKNOWNS);
    guide.during(action);
    return guide.seen;
  }

  /**
   * Runs an action whose solves first try these moves. One that does not lead quickly to a verified
   * answer is dropped.
   */
  public static <T> T lead(List<Move> moves, Supplier<T> action) {
    return new Guide(moves, 0).during(action);
  }

  static Optional<Move> next(CompiledModel model, int periods) {
    Guide guide = CURRENT.get();
    if (guide == null || guide.solves == guide.moves.size()) {
      return Optional.empty();
    }
    return Optional.of(guide.moves.get(guide.solves++))
        .filter(
            move ->
                move.model == model
                    && move.change.length == model.model().endogenous().size() * periods);
  }

  static void note(CompiledModel model, Paths guess, Paths solved, int iterations) {
    Guide guide = CURRENT.get();
    if (guide != null) {
      guide.room -= (long) model.model().endogenous().size() * guess.periods();
      if (guide.room >= 0) {
        guide.seen.add(
            new Seen(model, unknowns(model, guess), unknowns(model, solved), iterations));
      }
    }
  }

  private static double[] unknowns(CompiledModel model, Paths paths) {
    int periods = paths.periods();
    double[] all = new double[model.model().endogenous().size() * periods];
    for (int j = 0; j < all.length / periods; j++) {
      System.arraycopy(paths.series[j], model.layout.maxLag, all, j * periods, periods);
    }
    return all;
  }

  private <T> T during(Supplier<T> action) {
    CURRENT.set(this);
    try {
      return action.get();
    } finally {
      CURRENT.remove();
    }
  }
}
