package org.dgep.core.policy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.model.Expr;
import org.dgep.model.Symbol;
import org.dgep.scenario.TimePath;

/**
 * What everyone expects from one year on. A surprise replaces it with another.
 *
 * @param recycling each use's share of carbon revenue
 * @param debtTarget in % of GDP; not a number for the baseline's ratio in each year
 * @param isDebtFree whether nothing holds debt until the debt year, and it then stays as it is
 * @param measures the size of a budget package, in % of the baseline's GDP
 * @param instruments each debt instrument's share, if the scenario names any
 * @param shocks new paths of exogenous variables
 */
public record Policy(
    int year,
    Carbon carbon,
    Map<String, Double> recycling,
    double debtTarget,
    boolean isDebtFree,
    Optional<TimePath> measures,
    int debtYear,
    Map<String, Double> instruments,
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
          "education",
          "targeted");
  public static final List<String> INSTRUMENTS =
      List.of(
          "spending", "vat", "pit", "cit", "employer_ssc", "employee_ssc", "lump_sum", "transfers");

  /**
   * Years from the base year to the default debt year, and to where flows leave the baseline's
   * trend.
   */
  public static final int CENTURY = 100;

  /** The value of {@code debt.target} for a policy that is not financed. */
  public static final String FREE = "free";

  /** What {@link #instrument} is for a table of shares. */
  private static final String MIX = "mix";

  public static Policy none(Baseline baseline, double debtTarget, boolean fixedSpending) {
    return new Policy(
        baseline.baseYear(),
        new Carbon.None(),
        Map.of(),
        debtTarget,
        false,
        Optional.empty(),
        baseline.baseYear() + CENTURY,
        Map.of(),
        fixedSpending,
        Map.of());
  }

  /** The model's parameters that pick the instrument and share out the revenue. */
  public static Map<String, Double> switches(String instrument, Map<String, Double> recycling) {
    Map<String, Double> switches = new LinkedHashMap<>();
    INSTRUMENTS.forEach(each -> switches.put("by_" + each, each.equals(instrument) ? 1.0 : 0.0));
    USES.forEach(use -> switches.put("to_" + use, recycling.getOrDefault(use, 0.0)));
    return switches;
  }

  /** The switches of this policy. In a mix, each rate moves by its share of GDP over its base. */
  public Map<String, Double> switches(Baseline baseline) {
    Map<String, Double> switches = switches(instrument(), recycling);
    if (isMix()) {
      instruments.forEach(
          (each, share) ->
              switches.put(
                  "by_" + each,
                  share * weight(each).evaluate(leaf -> baseline.get(((Expr.Ref) leaf).name()))));
    }
    return switches;
  }

  /** GDP over the base of a debt instrument, of base-year values. */
  public static Expr weight(String instrument) {
    return Expr.ref("gdp").over(base(instrument));
  }

  /** What a debt instrument is levied on. */
  public static Expr base(String instrument) {
    Expr wages = Expr.ref("wage_bill");
    return switch (instrument) {
      case "vat" -> Expr.ref("consumption");
      case "pit" -> Expr.of(1).minus(Expr.ref("employee_ssc")).times(wages);
      case "cit" -> Expr.ref("profit_base");
      case "employer_ssc", "employee_ssc" -> wages;
      default -> Expr.ref("gdp");
    };
  }

  public boolean isMix() {
    return instruments.size() > 1;
  }

  public Optional<String> chosenInstrument() {
    return isMix() ? Optional.of(MIX) : instruments.keySet().stream().findFirst();
  }

  public boolean hasDebtTarget() {
    return !Double.isNaN(debtTarget);
  }

  /** The ratio at which debt is held in a year. */
  public double debtTarget(int when, Baseline baseline) {
    return hasDebtTarget() ? debtTarget : baseline.at("debt_target", when - 1);
  }

  boolean hasSameDebtTarget(Policy other) {
    return Double.compare(debtTarget, other.debtTarget) == 0 && isDebtFree == other.isDebtFree;
  }

  /** The key under {@code [shocks]} for an exogenous variable. */
  public static String shockKey(Symbol symbol) {
    return symbol.name().replaceFirst(ModelText.SET + "$", "");
  }

  /** The keys under {@code [shocks]}, with their variables. */
  public static Map<String, Symbol> shockable(ModelText text) {
    Map<String, Symbol> shockable = new LinkedHashMap<>();
    text.shockable().forEach(symbol -> shockable.put(shockKey(symbol), symbol));
    shockable.keySet().removeAll(Set.of("carbon_tax", "emission_limit"));
    return shockable;
  }

  public String instrument() {
    return chosenInstrument().orElse(fixedSpending ? "lump_sum" : "spending");
  }

  /** What holds debt. Beside a budget package that is the lump-sum tax. */
  public String holder() {
    return measures.isPresent() ? "lump_sum" : instrument();
  }

  /** What a budget package is divided by, to give the move of its instrument. */
  public Expr packageWeight() {
    return Expr.of(measures.isPresent() ? 1 : 0).over(base(instrument()));
  }

  /** Whether carbon revenue goes to this use. */
  public boolean recycles(String use) {
    return recycling.getOrDefault(use, 0.0) > 0 && !(carbon instanceof Carbon.None);
  }

  /** The value in a year of an exogenous variable that has no trend. */
  public double valueIn(int when, String variable, Baseline baseline) {
    return shocks.entrySet().stream()
        .filter(shock -> shock.getKey().name().equals(variable))
        .map(shock -> shock.getValue().at(when, baseline.at(variable, when)))
        .findFirst()
        .orElse(baseline.at(variable, when));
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
    Map<String, Object> debt =
        new TreeMap<>(Map.of("year", debtYear, "instrument", isMix() ? instruments : instrument()));
    if (hasDebtTarget() || isDebtFree) {
      debt.put("target", isDebtFree ? FREE : debtTarget);
    }
    measures.ifPresent(path -> debt.put("measures", path.resolved()));
    return new TreeMap<>(
        Map.of(
            "carbon",
            carbonTable,
            "debt",
            debt,
            "public",
            Map.of("spending", fixedSpending ? "fixed" : "optimal"),
            "shocks",
            shockTable));
  }
}
