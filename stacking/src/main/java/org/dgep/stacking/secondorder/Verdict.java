package org.dgep.stacking.secondorder;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dgep.stacking.util.Wording;

/**
 * What curvature, and trials of the objective, say of a point at which the first-order conditions
 * hold.
 *
 * @param freeDirections how many ways it can move and keep all that binds
 * @param movers what moves most along the direction that is flat, or better
 * @param kink names the kink that a better direction leaves, if it does
 */
public record Verdict(
    Shape shape,
    boolean isMaximum,
    int freeDirections,
    List<String> movers,
    Optional<String> kink) {
  /** An eigenvalue counts as zero below this share of the largest. */
  public static final double ZERO = 1e-8;

  /** What the objective looks like around the point. */
  public enum Shape {
    STRICT("strict"),
    /** A trial found it level. */
    FLAT("flat"),
    /** It has no curvature in some direction, and all trials were worse. */
    SHALLOW("flat"),
    /** It curves the wrong way. */
    SADDLE("saddle"),
    /** A trial was better. */
    IMPROVABLE("saddle"),
    NOT_TRIED("not checked"),
    NOT_CHECKED("not checked");

    private final String word;

    Shape(String word) {
      this.word = word;
    }

    /** What run.json says. */
    public String word() {
      return word;
    }
  }

  public Verdict(Shape shape, boolean isMaximum, int freeDirections, List<String> movers) {
    this(shape, isMaximum, freeDirections, movers, Optional.empty());
  }

  /** Whether nothing shows that it is none. */
  public boolean isOptimum() {
    return shape != Shape.SADDLE && shape != Shape.IMPROVABLE;
  }

  /** The warning or the failure that it calls for, if any. */
  public Optional<String> describe() {
    String names = Wording.list(movers);
    return switch (shape) {
      case STRICT -> Optional.empty();
      case FLAT ->
          Optional.of(
              "The optimum is not unique: " + names + " can move without changing the objective.");
      case SHALLOW ->
          Optional.of(
              "The objective is flat to second order as "
                  + names
                  + " moves. Every move that was tried is worse, but the optimum is only loosely determined, and may not be unique.");
      case SADDLE, IMPROVABLE ->
          Optional.of(
              "The point found is "
                  + (shape == Shape.SADDLE
                      ? "a saddle"
                      : kink.map(name -> "on a kink of " + name)
                          .orElse("a saddle or an inflection"))
                  + ": the first-order conditions hold, but moving "
                  + names
                  + " would "
                  + (isMaximum ? "raise" : "lower")
                  + " the objective.");
      case NOT_TRIED ->
          Optional.of(
              "The point found is on a kink or is flat, and the equations could not be followed as "
                  + names
                  + " moves. So it may be no optimum.");
      case NOT_CHECKED ->
          Optional.of(
              String.format(
                  Locale.ROOT,
                  "The second-order conditions were not checked, in %,d free directions, so this could be a saddle.",
                  freeDirections));
    };
  }
}
