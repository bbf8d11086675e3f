package org.dgep.core.policy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.Kind;
import org.dgep.core.text.ModelText;
import org.dgep.model.Numbers;
import org.dgep.model.Symbol;
import org.dgep.scenario.Settings;
import org.dgep.scenario.TimePath;

/**
 * Reads the policy keys of a scenario or of a surprise, and refuses those that contradict each
 * other.
 */
final class PolicyReader {
  private final Map<String, Symbol> shockable;
  private final ModelText text;
  private final PathReader paths;
  private final Baseline baseline;
  private final int lastYear;

  PolicyReader(ModelText text, Baseline baseline, PathReader paths) {
    this.text = text;
    this.paths = paths;
    this.baseline = baseline;
    lastYear = paths.lastYear();
    shockable = Policy.shockable(text);
  }

  /** The policy from {@code year} on: the earlier one, with the keys given here replaced. */
  Policy read(Settings settings, int year, Policy before) {
    Settings carbon = settings.table("carbon").allow("tax", "cap", "target", "recycling");
    Settings debt = settings.table("debt").allow("target", "year", "instrument");
    Settings spending = settings.table("public").allow("spending");
    if (baseline.isProjected()) {
      refuseWhatIsGone(settings);
    }
    if (!debt.has("year") && before.debtYear() > lastYear + 1) {
      throw settings.error(
          "horizon",
          "ends in "
              + lastYear
              + ", before debt.year ("
              + before.debtYear()
              + "). Lengthen it, or set an earlier debt.year.");
    }
    Policy policy =
        new Policy(
            year,
            Carbon.read(carbon, year, text, paths, baseline).orElse(before.carbon()),
            carbon.has("recycling") ? recycling(carbon) : before.recycling(),
            debt.number("target", before.debtTarget()),
            debt.integer("year", year + 1, lastYear + 1, before.debtYear()),
            debt.has("instrument") ? instruments(debt) : before.instruments(),
            spending
                .choice(
                    "spending",
                    List.of("optimal", "fixed"),
                    before.fixedSpending() ? "fixed" : "optimal")
                .equals("fixed"),
            shocks(settings.table("shocks").allow(shockable.keySet()), before.shocks()));
    if (policy.fixedSpending()
        && !baseline.isProjected()
        && policy.instrument().equals("spending")) {
      throw debt.error(
          "instrument",
          "cannot be 'spending' while public.spending is 'fixed': choose a tax or transfers");
    }
    double premium =
        baseline.isProjected()
            ? 0
            : baseline.get("risk_premium")
                * (policy.debtTarget() - baseline.get("debt_target"))
                / 100;
    PresentValues.requireFinite(
        policy.valueIn(lastYear, "interest_rate_set", baseline) + premium,
        baseline.isProjected() ? 0 : policy.valueIn(lastYear, "interest_tax", baseline),
        baseline.get("growth"),
        premium < 0
            ? "risk_premium and debt.target"
            : baseline.isProjected()
                ? "shocks.interest_rate"
                : "shocks.interest_rate or shocks.interest_tax");
    return policy;
  }

  private static void refuseWhatIsGone(Settings settings) {
    Settings spending = settings.table("public");
    if (spending.text("spending", "").equals("optimal")) {
      throw spending.error(
          "spending",
          "cannot be 'optimal' in the country model, where policy sets spending. To let it adjust,"
              + " use debt.instrument = \"spending\".");
    }
    Settings uses = settings.table("carbon").table("recycling");
    if (uses.has("education")) {
      throw uses.error(
          "education",
          "is no use of revenue in the country model, where education is part of public consumption"
              + " and does not raise growth");
    }
    Settings shocks = settings.table("shocks");
    for (String key :
        List.of(
            "interest_tax",
            "vat_investment",
            "vat_public_consumption",
            "vat_public_investment",
            "vat_education")) {
      if (shocks.has(key)) {
        throw shocks.error(
            key,
            "is a tax that the country model does not have. Its VAT falls on private consumption"
                + " alone, and interest is not taxed.");
      }
    }
  }

  /** One name, or a table of shares. */
  private static Map<String, Double> instruments(Settings debt) {
    if (!(debt.get("instrument") instanceof Map)) {
      return Map.of(debt.choice("instrument", Policy.INSTRUMENTS, ""), 1.0);
    }
    Settings table = debt.table("instrument").allow(Policy.INSTRUMENTS);
    if (table.has("spending")) {
      throw table.error(
          "spending", "cannot be part of a mix. Give it alone, as debt.instrument = \"spending\".");
    }
    Map<String, Double> shares = shares(table);
    double total = shares.values().stream().mapToDouble(share -> share).sum();
    if (!(Math.abs(total - 1) <= 1e-6)) {
      throw debt.error(
          "instrument",
          "has shares that add up to " + Numbers.brief(total) + ", and they must add up to 1");
    }
    return shares;
  }

  private static Map<String, Double> shares(Settings table) {
    Map<String, Double> shares = new LinkedHashMap<>();
    for (String key : table.keys()) {
      if (table.number(key) < 0) {
        throw table.error(key, "is a share, and cannot be negative");
      }
      shares.put(key, table.number(key));
    }
    return shares;
  }

  private static Map<String, Double> recycling(Settings carbon) {
    Map<String, Double> shares = shares(carbon.table("recycling").allow(Policy.USES));
    double total = shares.values().stream().mapToDouble(share -> share).sum();
    if (total > 1 + 1e-12) {
      throw carbon.error(
          "recycling", "has shares that add up to " + Numbers.brief(total) + ", which is above 1");
    }
    return shares;
  }

  private Map<Symbol, TimePath> shocks(Settings table, Map<Symbol, TimePath> earlier) {
    Map<Symbol, TimePath> shocks = new LinkedHashMap<>(earlier);
    for (String key : table.keys()) {
      Symbol symbol = Objects.requireNonNull(shockable.get(key));
      TimePath path = paths.read(table, key, symbol);
      for (double value : path.points().values()) {
        complaint(symbol, value)
            .ifPresent(
                complaint -> {
                  throw table.error(key, complaint + ", not " + Numbers.brief(value));
                });
      }
      shocks.put(symbol, path);
    }
    return shocks;
  }

  /** Catches a value in the wrong unit, which would otherwise be solved as an absurd policy. */
  private Optional<String> complaint(Symbol symbol, double value) {
    Kind kind = Kind.of(symbol);
    if (kind == Kind.FRACTION && Math.abs(value) >= 1) {
      return Optional.of("must be a fraction, such as 0.2 for 20%");
    }
    if ((kind == Kind.INDEX
            || kind == Kind.FUEL_PRICE
            || symbol.name().equals("backstop_price_set"))
        && value <= 0) {
      return Optional.of("must be positive");
    }
    if (kind == Kind.PERCENT && value > 0 && value < 0.5 && baseline.get(symbol.name()) > 5) {
      return Optional.of(
          "is in % of GDP, like its baseline of " + Numbers.brief(baseline.get(symbol.name())));
    }
    return Optional.empty();
  }
}
