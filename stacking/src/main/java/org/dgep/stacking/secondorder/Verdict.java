package org.dgep.stacking.secondorder;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dgep.stacking.util.Wording;

/**
 * What the second derivatives say of a point at which the first-order conditions hold.
 *
 * @param freeDirections how many ways it can move and keep all that binds
 * @param movers what moves most along the direction that is flat, or curves the wrong way
 */
public record Verdict(Shape shape, boolean isMaximum, int freeDirections, List<String> movers) {
  /** An eigenvalue counts as zero below this share of the largest. */
  public static final double ZERO = 1e-8;

  /** Its name in lower case is what run.json says. */
  public enum Shape {
    STRICT,
    FLAT,
    SADDLE,
    NOT_CHECKED;

    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** The warning or the failure that it calls for, if any. */
  public Optional<String> describe() {
    String names = Wording.list(movers);
    return switch (shape) {
      case STRICT -> Optional.empty();
      case FLAT ->
          Optional.of(
              "The optimum is not unique: " + names + " can move without changing the objective.");
      case SADDLE ->
          Optional.of(
              "The point found is a saddle: the first-order conditions hold, but moving "
                  + names
                  + " would "
                  + (isMaximum ? "raise" : "lower")
                  + " the objective.");
      case NOT_CHECKED ->
          Optional.of(
              String.format(
                  Locale.ROOT,
                  "The second-order conditions were not checked, in %,d free directions, so this could be a saddle.",
                  freeDirections));
    };
  }
}
