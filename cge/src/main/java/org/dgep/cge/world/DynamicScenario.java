package org.dgep.cge.world;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dgep.cge.family.StaticModel;
import org.dgep.model.Numbers;
import org.dgep.model.mod.ModPrinter;
import org.dgep.scenario.Settings;
import org.dgep.scenario.TimePath;
import org.dgep.scenario.table.Percent;
import org.dgep.scenario.table.Quantity;

/** A scenario of the dynamic model, read and checked. */
final class DynamicScenario {
  private static final Map<String, Double> ASSUMED =
      Map.of(
          "growth",
          0.02,
          "interest_rate",
          0.05,
          "depreciation",
          0.05,
          "sigma_time",
          0.5,
          "investment_elasticity",
          4.0);

  private static final int MAX_HORIZON = 2000;
  private static final int MOST_CASES = 100;

  /** A path that ends nearer to the horizon than this has not settled by then. */
  private static final int SETTLING = 40;

  /** One path of the cap or the tax. {@code firstYear} is when it begins. */
  record Case(String name, TimePath path, int firstYear) {}

  final Settings settings;
  final WorldInputs inputs;
  final int baseYear;
  final int horizon;
  final int reportUntil;
  final int borderFrom;
  final boolean borrowing;
  final boolean banking;
  final double growth;
  final double interest;
  final double depreciation;
  final List<Case> cases;
  final List<String> warnings = new ArrayList<>();

  DynamicScenario(Settings settings, WorldTables tables) {
    this.settings = settings;
    inputs = new WorldInputs(settings, tables, true, ASSUMED);
    warnings.addAll(inputs.warnings());
    baseYear = settings.integer("base_year", 1000, 9999, 2009);
    horizon = settings.integer("horizon", 2, MAX_HORIZON, 100);
    reportUntil =
        settings.integer("report_until", baseYear, lastYear(), baseYear + (horizon - 1) / 2);
    borrowing = settings.flag("borrowing", false);
    growth = inputs.parameter("growth");
    interest = inputs.parameter("interest_rate");
    depreciation = inputs.parameter("depreciation");
    requireParameters(settings.table("parameters"));
    Settings policy = settings.table("policy");
    banking = policy.flag("banking", false);
    if (banking && !inputs.policy.hasCap()) {
      throw policy.error("banking", "needs policy.reduction: a tax has no permits to bank");
    }
    if (policy.has("border_from") && inputs.policy.adjusted().isEmpty()) {
      throw policy.error(
          "border_from", "needs policy.border_adjustment, the goods that pay the tariff");
    }
    borderFrom = policy.integer("border_from", 1000, lastYear(), baseYear);
    String key = inputs.policy.hasCap() ? "reduction" : "carbon_tax";
    cases =
        policy.has(key)
            ? cases(policy, key)
            : List.of(new Case("policy", TimePath.constant(0), baseYear));
  }

  int lastYear() {
    return baseYear + horizon - 1;
  }

  int reportedYears() {
    return reportUntil - baseYear + 1;
  }

  List<String> assumptions() {
    List<String> lines = new ArrayList<>();
    String coalition =
        "The coalition (" + String.join(", ", settings.table("policy").texts("coalition")) + ") ";
    String paths =
        cases.stream().map(each -> each.path.describe("")).collect(Collectors.joining("; or "));
    if (inputs.policy.hasCap()) {
      lines.add(
          coalition
              + "cuts CO2 by this share of each year's baseline: "
              + paths
              + ". Its members "
              + (inputs.policy.trading() ? "trade" : "do not trade")
              + " permits, and "
              + (banking ? "may" : "cannot")
              + " bank them.");
    } else if (!inputs.policy.coalition().isEmpty()) {
      lines.add(coalition + "taxes CO2, per tonne: " + paths + ".");
    }
    lines.addAll(inputs.assumptions());
    if (!inputs.policy.adjusted().isEmpty()) {
      lines.add("The border tariff applies from " + Math.max(baseYear, borderFrom) + ".");
    }
    lines.add(
        "Everyone knows the policy from "
            + baseYear
            + ", and "
            + horizon
            + " years are solved. "
            + (borrowing
                ? "Regions borrow from each other at one interest rate."
                : "Trade balances are fixed, and each region has its own interest rate."));
    lines.add(
        "In the baseline all regions and their emissions grow by "
            + Numbers.brief(100 * growth)
            + "% a year: a yardstick, and no forecast. There are no new technologies, so deep cuts are very dear. Welfare leaves out climate damage.");
    return lines;
  }

  Map<String, Object> resolved(Map<String, Object> given) {
    Map<String, Object> resolved = new LinkedHashMap<>(given);
    resolved.put("base_year", baseYear);
    resolved.put("horizon", horizon);
    resolved.put("report_until", reportUntil);
    resolved.put("borrowing", borrowing);
    resolved.put("parameters", inputs.parameters);
    return resolved;
  }

  private void requireParameters(Settings given) {
    for (String name : List.of("growth", "interest_rate")) {
      StaticModel.require(
          given, name, rate -> Math.abs(rate) < 1, "a fraction, such as 0.02 for 2%");
    }
    StaticModel.require(given, "depreciation", rate -> rate >= 0 && rate <= 1, "from 0 to 1");
    StaticModel.require(given, "sigma_time", value -> value > 0, "positive");
    StaticModel.require(given, "investment_elasticity", value -> value >= 0, "zero or more");
    if (!(interest > growth)) {
      throw given.error(
          "interest_rate",
          "("
              + Numbers.brief(interest)
              + ") must be above growth ("
              + Numbers.brief(growth)
              + "), or present values are infinite");
    }
    if (!(growth > -depreciation)) {
      throw given.error(
          "growth", "plus depreciation must be positive, or the baseline has no investment");
    }
    if (!(Math.abs(horizon * Math.log10(1 + growth)) < 250)) {
      throw settings.error(
          "horizon", "is too long for this growth rate: levels would leave the range of numbers");
    }
  }

  private List<Case> cases(Settings policy, String key) {
    List<Settings> items = policy.each(key);
    if (items.isEmpty() || items.size() > MOST_CASES) {
      throw policy.error(key, "must be a path, or a list of 1 to " + MOST_CASES + " paths");
    }
    Map<String, Case> found = new LinkedHashMap<>();
    boolean isCap = inputs.policy.hasCap();
    Quantity quantity =
        isCap
            ? Quantity.of("fraction", Percent.FRACTION).or("fraction of change")
            : Quantity.of(inputs.priceUnit(), Percent.NEVER);
    for (Settings item : items) {
      TimePath path = TimePath.read(item, key, quantity, warnings::add);
      for (double value : path.points().values()) {
        if (isCap ? value >= 1 : value < 0) {
          throw policy.error(
              key,
              "must be "
                  + (isCap ? WorldPolicy.FRACTION : "zero or more")
                  + ", not "
                  + Numbers.brief(value));
        }
      }
      if (path.points().firstKey() > lastYear()) {
        throw policy.error(
            key,
            "starts in "
                + path.points().firstKey()
                + ", after the horizon's last year, "
                + lastYear());
      }
      if (!path.isConstant() && path.points().lastKey() >= lastYear() - SETTLING) {
        warnings.add(
            policy.name(key)
                + " changes until "
                + path.points().lastKey()
                + ", within "
                + SETTLING
                + " years of the horizon's last, "
                + lastYear()
                + ". The horizon may affect the results: lengthen it, or try --check-horizon.");
      }
      String name = key + "=" + (item.get(key) instanceof String file ? file : written(path));
      found.put(name, new Case(name, path, Math.max(baseYear, path.points().firstKey())));
    }
    return List.copyOf(found.values());
  }

  private static String written(TimePath path) {
    return path.isConstant()
        ? ModPrinter.number(path.at(0, 0))
        : path.points().entrySet().stream()
            .map(point -> point.getKey() + "=" + ModPrinter.number(point.getValue()))
            .collect(Collectors.joining(",", "{", "}"));
  }
}
