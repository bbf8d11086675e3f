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
  private final Rules rules;
  private final PathReader paths;
  private final Baseline baseline;
  private final int lastYear;

  PolicyReader(ModelText text, Rules rules, Baseline baseline, PathReader paths) {
    this.text = text;
    this.rules = rules;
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
    rules.checkKeys(settings);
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
            Carbon.read(carbon, year, text, paths, baseline, rules).orElse(before.carbon()),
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
    rules.check(policy, settings, baseline, lastYear);
    return policy;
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
