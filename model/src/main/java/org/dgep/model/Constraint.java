package org.dgep.model;

import java.util.List;

/**
 * A limit on an optimum.
 *
 * @param sides its name and its two sides
 * @param relation {@link Op#LE}, {@link Op#GE} or {@link Op#EQ}
 * @param periods where it holds; everywhere if there are none
 */
public record Constraint(Equation sides, Op relation, List<Span> periods) {
  /**
   * The periods from one to another. One that is 0 or below counts back from the last, which is 0.
   */
  public record Span(int first, int last) {}

  public boolean holdsIn(int period, int horizon) {
    return periods.isEmpty()
        || periods.stream()
            .anyMatch(
                span ->
                    period >= (span.first() > 0 ? 0 : horizon) + span.first()
                        && period <= (span.last() > 0 ? 0 : horizon) + span.last());
  }

  public Constraint withSides(Equation newSides) {
    return new Constraint(newSides, relation, periods);
  }
}
