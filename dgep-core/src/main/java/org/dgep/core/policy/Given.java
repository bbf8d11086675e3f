package org.dgep.core.policy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dgep.scenario.TimePath;

/**
 * What the baseline is made from.
 *
 * @param values each input that is one number, and each projection's value in the base year
 * @param projections the paths that the baseline must fit, by their names in the data
 * @param defaulted the parameters that take the value which the model text assigns
 * @param assumed the inputs that are no published figure, with the reason
 * @param source what reports call the data
 * @param currency that of the data's money, which a path's file must have too
 * @param conversions what was done about the units of the data's tables, in sentences
 */
public record Given(
    Map<String, Double> values,
    Map<String, TimePath> projections,
    Set<String> defaulted,
    List<Assumed> assumed,
    String source,
    boolean isBundled,
    String currency,
    List<String> conversions) {
  public static final String EURO = "EUR";

  /** The years are empty for a single value. */
  public record Assumed(
      String name, String label, List<Integer> years, String basis, boolean isDefault) {}
}
