package org.dgep.core.response;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dgep.core.policy.Policy;
import org.dgep.core.text.ModelText;
import org.dgep.model.Symbol;

/** The keys that a policy is made of, and what reports call them. */
public final class Parts {
  private static final Map<String, String> LEVERS =
      Map.of(
          "lump_sum", "lump sum",
          "vat", "VAT",
          "pit", "income tax",
          "cit", "corporate tax",
          "employer_ssc", "employers' contributions",
          "employee_ssc", "employees' contributions",
          "itc", "investment tax credit");

  private Parts() {}

  static Map<String, Symbol> shocks(ModelText text) {
    Map<String, Symbol> shocks = new LinkedHashMap<>();
    Policy.shockable(text).forEach((key, symbol) -> shocks.put(Moves.SHOCK + key, symbol));
    return shocks;
  }

  static List<String> uses(ModelText text) {
    return Policy.USES.stream()
        .filter(use -> text.declares("to_" + use))
        .map(use -> Moves.USE + use)
        .toList();
  }

  public static String label(ModelText text, String key) {
    Symbol shock = shocks(text).get(key);
    if (shock != null) {
      return shock.label();
    }
    if (key.equals(Moves.MEASURES)) {
      return "Budget package";
    }
    String last = key.substring(key.lastIndexOf('.') + 1);
    String lever = LEVERS.getOrDefault(last, last.replace('_', ' '));
    return key.equals(Moves.TAX)
        ? "Carbon tax"
        : key.equals(Moves.DEBT)
            ? "Debt target"
            : (key.startsWith(Moves.USE) ? "Use of the revenue: " : "Debt adjustment: ") + lever;
  }
}
