package org.dgep.model;

import java.util.Locale;

/**
 * The rule that decided whether some values solve a model. They do if the value is within the
 * threshold.
 *
 * @param place the variable or equation, and the period, that came nearest to failing
 * @param maxResidual the largest residual, over its equation's size
 */
public record Verdict(Rule rule, double value, double threshold, String place, double maxResidual) {
  /** Where nothing has been solved yet. */
  public static final Verdict NONE = ofResiduals(0, 0);

  /**
   * The rules of docs/verification.md. Of several solves, the rule that is listed last is reported.
   */
  public enum Rule {
    RESIDUAL,
    ERROR_BOUND,
    ROUNDING,
    FLAT,
    SINGULAR;

    /** As run.json spells it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** For values that were given and not solved for, such as a benchmark year. */
  public static Verdict ofResiduals(double maxResidual, double tolerance) {
    return new Verdict(Rule.RESIDUAL, maxResidual, tolerance, "", maxResidual);
  }

  public boolean passes() {
    return value <= threshold;
  }

  /** The verdict on two solves together: that of the one which is less certain. */
  public Verdict and(Verdict other) {
    boolean isOther =
        rule == other.rule
            ? other.value * threshold >= value * other.threshold
            : other.rule.compareTo(rule) > 0;
    Verdict weaker = isOther ? other : this;
    return new Verdict(
        weaker.rule,
        weaker.value,
        weaker.threshold,
        weaker.place,
        Math.max(maxResidual, other.maxResidual));
  }
}
