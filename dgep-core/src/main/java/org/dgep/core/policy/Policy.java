package org.dgep.core.policy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Values;
import org.dgep.model.Symbol;
import org.dgep.scenario.TimePath;

/**
 * What everyone expects from one year on. A surprise replaces it with another.
 *
 * @param recycling each use's share of carbon revenue
 * @param chosenInstrument the debt instrument, if the scenario names one
 * @param shocks new paths of exogenous variables
 */
public record Policy(
    int year,
    Carbon carbon,
    Map<String, Double> recycling,
    double debtTarget,
    int debtYear,
    Optional<String> chosenInstrument,
    boolean fixedSpending,
    Map<Symbol, TimePath> shocks) {

  public static final List<String> USES =
      List.of(
          "lump_sum",
          "vat",
          "pit",
          "employer_ssc",
          "employee_ssc",
          "cit",
          "itc",
          "public_investment",
          "education");
  public static final List<String> INSTRUMENTS =
      List.of(
          "spending", "vat", "pit", "cit", "employer_ssc", "employee_ssc", "lump_sum", "transfers");

  /**
   * Years from the base year to the default debt year, and to where flows leave the baseline's
   * trend.
   */
  public static final int CENTURY = 100;

  static Policy none(Values baseline) {
    return new Policy(
        baseline.baseYear(),
        new Carbon.None(),
        Map.of(),
        baseline.get("debt_target"),
        baseline.baseYear() + CENTURY,
        Optional.empty(),
        false,
        Map.of());
  }

  /** The model's parameters that pick the instrument and share out the revenue. */
  public static Map<String, Double> switches(String instrument, Map<String, Double> recycling) {
    Map<String, Double> switches = new LinkedHashMap<>();
    INSTRUMENTS.forEach(each -> switches.put("by_" + each, each.equals(instrument) ? 1.0 : 0.0));
    USES.forEach(use -> switches.put("to_" + use, recycling.getOrDefault(use, 0.0)));
    return switches;
  }

  /** The key under {@code [shocks]} for an exogenous variable. */
  public static String shockKey(Symbol symbol) {
    return symbol.name().replaceFirst(ModelText.SET + "$", "");
  }

  public String instrument() {
    return chosenInstrument.orElse(fixedSpending ? "lump_sum" : "spending");
  }

  /** Whether carbon revenue goes to this use. */
  public boolean recycles(String use) {
    return recycling.getOrDefault(use, 0.0) > 0 && !(carbon instanceof Carbon.None);
  }

  /** The value in a year of an exogenous variable that has no trend. */
  public double valueIn(int when, String variable, Values baseline) {
    return shocks.entrySet().stream()
        .filter(shock -> shock.getKey().name().equals(variable))
        .map(shock -> shock.getValue().at(when, baseline.get(variable)))
        .findFirst()
        .orElse(baseline.get(variable));
  }

  /** As a scenario would give it, with defaults filled in. */
  Map<String, Object> resolved() {
    Map<String, Object> carbonTable = new LinkedHashMap<>();
    if (carbon instanceof Carbon.Tax tax) {
      carbonTable.put("tax", tax.path().resolved());
    } else if (carbon instanceof Carbon.Cap cap) {
      carbonTable.put("cap", cap.path().resolved());
    } else if (carbon instanceof Carbon.Target target) {
      carbonTable.put(
          "target", new TreeMap<>(Map.of("year", target.year(), "emissions", target.emissions())));
    }
    carbonTable.put("recycling", recycling);
    Map<String, Object> shockTable = new LinkedHashMap<>();
    shocks.forEach((symbol, path) -> shockTable.put(shockKey(symbol), path.resolved()));
    return new TreeMap<>(
        Map.of(
            "carbon",
            carbonTable,
            "debt",
            new TreeMap<>(
                Map.of("target", debtTarget, "year", debtYear, "instrument", instrument())),
            "public",
            Map.of("spending", fixedSpending ? "fixed" : "optimal"),
            "shocks",
            shockTable));
  }
}
