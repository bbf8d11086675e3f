package org.dgep.core.policy;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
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
  /** Free debt is held from so many years after the baseline's is. */
  private static final int FREE_YEARS = 10;

  private static final int LARGEST_PACKAGE = 50;

  private final ModelText text;
  private final Rules rules;

  private final Baseline baseline;
  private final int lastYear;
  private final String currency;
  private final Consumer<String> notes;

  /** Paths are in the data's currency, and {@code notes} is told of each conversion of units. */
  PolicyReader(
      Rules rules, Baseline baseline, int lastYear, String currency, Consumer<String> notes) {
    text = rules.text();
    this.rules = rules;
    this.baseline = baseline;
    this.lastYear = lastYear;
    this.currency = currency;
    this.notes = notes;
  }

  /** The policy from {@code year} on: the earlier one, with the keys given here replaced. */
  Policy read(Settings settings, int year, Policy before) {
    Settings carbon = settings.table("carbon").allow("tax", "cap", "target", "recycling");
    Settings debt = settings.table("debt").allow("target", "year", "instrument", "measures");
    Settings spending = settings.table("public").allow("spending");
    rules.checkKeys(settings);
    Optional<TimePath> measures =
        debt.has("measures") ? Optional.of(measures(debt)) : before.measures();
    boolean isFree = isFree(debt, measures.isPresent(), before);
    int debtYear =
        before.debtYear() == usualDebtYear(before.isDebtFree())
            ? usualDebtYear(isFree)
            : before.debtYear();
    if (!debt.has("year") && debtYear > lastYear + 1) {
      throw settings.error(
          "horizon",
          "ends in "
              + lastYear
              + ", before debt.year ("
              + debtYear
              + "). Lengthen it, or set an earlier debt.year.");
    }
    Policy policy =
        new Policy(
            year,
            carbon(carbon, year, before.carbon()),
            carbon.has("recycling") ? recycling(carbon) : before.recycling(),
            isFree ? Double.NaN : debt.has("target") ? debtTarget(debt) : before.debtTarget(),
            isFree,
            measures,
            debt.integer("year", year + 1, lastYear + 1, debtYear),
            debt.has("instrument") ? instruments(debt) : before.instruments(),
            spending
                .choice(
                    "spending",
                    List.of("optimal", "fixed"),
                    before.fixedSpending() ? "fixed" : "optimal")
                .equals("fixed"),
            shocks(settings.table("shocks"), before.shocks()));
    rules.check(policy, settings, baseline, lastYear);
    return policy;
  }

  private boolean isFree(Settings debt, boolean hasMeasures, Policy before) {
    if (!debt.has("target")) {
      return hasMeasures || before.isDebtFree();
    }
    if (debt.get("target") instanceof String word && !word.equals(Policy.FREE)) {
      throw debt.error(
          "target",
          "must be a number in % of GDP, a table such as { change = -10 }, or \"free\", not '"
              + word
              + "'");
    }
    boolean isFree = debt.get("target").equals(Policy.FREE);
    if (isFree) {
      requireFreeDebt(debt, "target");
    } else if (hasMeasures) {
      throw debt.error(
          "target",
          "and debt.measures contradict each other: a package has a given size, and debt follows from it. Give one of the two.");
    }
    return isFree;
  }

  /** A ratio, or its change from the base year's. */
  private double debtTarget(Settings debt) {
    return debt.get("target") instanceof Map
        ? baseline.get("debt_ratio") + debt.table("target").allow("change").number("change")
        : debt.number("target");
  }

  private int usualDebtYear(boolean isFree) {
    return isFree
        ? (int) baseline.get("debt_hold_year") + FREE_YEARS
        : rules.noPolicy(baseline).debtYear();
  }

  private TimePath measures(Settings debt) {
    requireFreeDebt(debt, "measures");
    TimePath path = path(debt, "measures", text.symbol(Closures.PACKAGE), Settings::number);
    for (double size : path.points().values()) {
      if (!(Math.abs(size) <= LARGEST_PACKAGE)) {
        throw debt.error(
            "measures",
            "is in % of GDP, and at most " + LARGEST_PACKAGE + ", not " + Numbers.brief(size));
      }
    }
    return path;
  }

  private void requireFreeDebt(Settings debt, String key) {
    if (!text.declares(Closures.DRIFT)) {
      throw debt.error(
          key,
          "leaves debt free, which only the country and economy models can. For an edited copy of one, take its files from a new 'dgep init'.");
    }
  }

  private Carbon carbon(Settings carbon, int firstYear, Carbon before) {
    List<String> given = Carbon.KEYS.stream().filter(carbon::has).toList();
    if (given.size() > 1) {
      throw carbon.error(
          given.get(0),
          "and "
              + carbon.name(given.get(1))
              + " contradict each other: give one of tax, cap and target");
    }
    return switch (given.isEmpty() ? "" : given.get(0)) {
      case "tax" ->
          new Carbon.Tax(path(carbon, "tax", text.symbol("carbon_tax"), Settings::number));
      case "cap" -> cap(carbon, firstYear);
      case "target" -> target(carbon.table("target").allow("year", "emissions"), firstYear);
      default -> before;
    };
  }

  private Carbon.Cap cap(Settings carbon, int firstYear) {
    Carbon.Cap cap = new Carbon.Cap(path(carbon, "cap", text.symbol("co2"), this::capIn));
    if (cap.path().isConstant()) {
      throw carbon.error(
          "cap",
          "must be given by years, such as { 2010 = 58, 2020 = 55 }: it holds from its first year"
              + " to its last");
    }
    if (cap.last() < firstYear || cap.last() > lastYear) {
      throw carbon.error(
          "cap", "must end within the years solved, " + firstYear + " to " + lastYear);
    }
    requirePossible(carbon, "cap", Collections.min(cap.path().points().values()));
    return cap;
  }

  /** A number, or "baseline" for that year's emissions without a policy. */
  private double capIn(Settings years, String key) {
    int year = Integer.parseInt(key);
    return years.get(key).equals("baseline")
        ? baseline.at("co2", year) * baseline.trend(Math.max(0, year - baseline.baseYear()))
        : years.number(key);
  }

  private Carbon.Target target(Settings target, int firstYear) {
    requirePossible(target, "emissions", target.number("emissions"));
    return new Carbon.Target(
        target.integer("year", firstYear, lastYear), target.number("emissions"));
  }

  private void requirePossible(Settings table, String key, double emissions) {
    Optional<String> objection = rules.objectionTo(emissions);
    if (objection.isPresent()) {
      throw table.error(key, objection.get());
    }
  }

  /** In the symbol's unit. Refuses a path that never begins, which is usually a slip in a year. */
  private TimePath path(
      Settings table, String key, Symbol symbol, ToDoubleBiFunction<Settings, String> cell) {
    TimePath path = TimePath.read(table, key, Kind.quantity(symbol).in(currency), notes, cell);
    if (path.points().firstKey() > lastYear) {
      throw table.error(
          key,
          "starts in "
              + path.points().firstKey()
              + ", after the horizon's last year, "
              + lastYear
              + ", so it would have no effect");
    }
    return path;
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

  private Map<String, Double> recycling(Settings carbon) {
    if (carbon.table("recycling").has("targeted") && !text.declares("to_targeted")) {
      throw carbon
          .table("recycling")
          .error(
              "targeted", "goes to the poorest income groups, which only model = \"economy\" has");
    }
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
    Map<String, Symbol> shockable = Policy.shockable(text);
    for (String key : table.allow(shockable.keySet()).keys()) {
      Symbol symbol = Objects.requireNonNull(shockable.get(key));
      TimePath path = path(table, key, symbol, Settings::number);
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
