package org.dgep.cge.hybrid;

import static org.dgep.cge.Nest.ces;
import static org.dgep.cge.Nest.cet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.dgep.cge.Economy;
import org.dgep.cge.Equilibrium;
import org.dgep.cge.Good;
import org.dgep.cge.Household;
import org.dgep.cge.Nest;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Op;

/**
 * Declares Portugal's economy with electricity by technology, after Proença and St. Aubyn (2009).
 */
final class HybridEconomy {
  private static final List<String> FUELS = List.of("coal", "gas", "oil");
  private static final List<String> GOODS = List.of("macro", "coal", "gas", "oil", "electricity");
  private static final List<String> USERS =
      List.of("macro", "gas", "oil", "household", "coal_power", "gas_power", "oil_power");

  /**
   * A new technology's level 1, in million EUR of electricity, so that levels are of the order of
   * 1.
   */
  private static final double PLANT = 1000;

  final Economy economy = new Economy();
  final Household household = economy.household("household");
  final Expr renewableShare = economy.parameter("renewable_share", 0);
  final Expr subsidy = economy.auxiliary("subsidy");
  final Expr carbonTax = economy.parameter("carbon_tax", 0);
  final Expr carbonCap;
  final Expr carbonPrice;
  final Expr emissions;
  final Expr powerEmissions;
  final Expr renewables;
  final Expr supply;

  /** In million EUR at benchmark prices, by technology. */
  final Map<String, Expr> generation = new LinkedHashMap<>();

  /** The share of each existing technology's capacity that is closed. */
  final Map<String, Expr> closed = new LinkedHashMap<>();

  final Good power = economy.good("generated electricity");
  final Equilibrium equilibrium;

  private final HybridData data;
  private final Good exchange = economy.good("foreign exchange");
  private final Good labour = economy.good("labour");
  private final Map<String, Good> composites = new HashMap<>();
  private final List<Supplier<Expr>> emitters = new ArrayList<>();
  private final List<Supplier<Expr>> powerEmitters = new ArrayList<>();

  HybridEconomy(HybridData data, boolean hasCap) {
    this.data = data;
    GOODS.forEach(name -> composites.put(name, economy.good(name)));
    carbonPrice = hasCap ? economy.auxiliary("permit_price") : carbonTax.times(exchange.price());
    Good macroCapital = endowed("macro capital", data.use("capital", "macro"));
    economy.activity(
        "macro",
        sales("macro"),
        ces(
            data.parameter("sigma_kle"),
            ces(
                1,
                Nest.of(labour, data.use("labour", "macro")),
                Nest.of(macroCapital, data.use("capital", "macro"))),
            ces(
                data.parameter("sigma_electricity"),
                buy("electricity", "macro"),
                ces(
                    data.parameter("sigma_coal"),
                    buy("coal", "macro"),
                    ces(1, buy("oil", "macro"), buy("gas", "macro"))))));
    List.of("gas", "oil").forEach(this::fuelSector);
    economy.activity(
        "coal imports",
        Nest.of(composite("coal"), data.supply("coal", "imports")),
        Nest.of(exchange, data.supply("coal", "imports")));
    HybridData.EXISTING.forEach(this::existingTechnology);
    HybridData.NEW.forEach(technology -> newTechnology(technology, macroCapital));
    economy.activity("electricity", sales("electricity"), Nest.of(power, output("electricity")));
    preferences();

    supply = Expr.sum(List.copyOf(generation.values()));
    renewables =
        Expr.sum(
            generation.entrySet().stream()
                .filter(each -> !FUELS.contains(each.getKey()))
                .map(Map.Entry::getValue)
                .toList());
    Expr size = Expr.of(output("electricity"));
    economy.constrain(
        "Renewable quota", subsidy, renewables.over(size), renewableShare.times(supply).over(size));
    emissions = Expr.sum(emitters.stream().map(Supplier::get).toList());
    powerEmissions = Expr.sum(powerEmitters.stream().map(Supplier::get).toList());
    carbonCap =
        economy.parameter("carbon_cap", FUELS.stream().mapToDouble(this::emissionsOf).sum());
    if (hasCap) {
      economy.constrain("Emission cap", carbonPrice, carbonCap, emissions);
    }
    equilibrium = economy.build(exchange);
  }

  private void fuelSector(String fuel) {
    List<Nest> others =
        new ArrayList<>(
            List.of(
                Nest.of(labour, data.use("labour", fuel)),
                factor(fuel + " capital", data.use("capital", fuel))));
    GOODS.stream().filter(good -> !good.equals(fuel)).forEach(good -> others.add(buy(good, fuel)));
    economy.activity(
        fuel,
        sales(fuel),
        ces(
            data.parameter("sigma_" + fuel + "_resource"),
            factor(fuel + " resource", data.use("rent", fuel)),
            ces(0, others)));
  }

  private void existingTechnology(String technology) {
    String column = technology + HybridData.POWER;
    double output = data.supply("electricity", column);
    if (!(output > 0 && data.use("capital", column) > 0)) {
      throw new InputException("The accounts must give " + column + " both output and capital");
    }
    Good capacity = economy.good(technology + " capacity");
    Expr closedShare = economy.parameter("closed_" + technology, 0);
    closed.put(technology, closedShare);
    household.owns(
        capacity, Expr.of(1).minus(closedShare).times(Expr.of(data.use("capital", column))));
    List<Nest> inputs =
        new ArrayList<>(
            List.of(
                Nest.of(labour, data.use("labour", column)),
                Nest.of(capacity, data.use("capital", column)),
                buy("macro", column)));
    FUELS.forEach(fuel -> inputs.add(buy(fuel, column)));
    generation.put(
        technology,
        economy.activity(column, Nest.of(power, output), ces(0, inputs)).times(Expr.of(output)));
  }

  private void newTechnology(String technology, Good capital) {
    List<Nest> inputs =
        new ArrayList<>(
            List.of(
                Nest.of(composite("macro"), PLANT * data.parameter(technology + "_macro")),
                Nest.of(capital, PLANT * data.parameter(technology + "_capital"))));
    Double limit = data.parameters.get(technology + "_limit");
    if (limit != null) {
      Good sites = economy.good(technology + " sites", 0);
      household.owns(sites, limit);
      inputs.add(Nest.of(sites, PLANT, 0));
    }
    Nest output = Nest.of(power, PLANT).taxed(subsidy.apply(Op.NEG), household);
    generation.put(
        technology,
        economy
            .activity(technology + HybridData.POWER, 0, output, ces(0, inputs))
            .times(Expr.of(PLANT)));
  }

  private void preferences() {
    double leisure =
        data.parameter("leisure")
            * GOODS.stream().mapToDouble(good -> data.use(good, "household")).sum();
    Nest energy =
        ces(
            data.parameter("sigma_household_electricity"),
            buy("electricity", "household"),
            ces(1, FUELS.stream().map(fuel -> buy(fuel, "household")).toList()));
    household
        .demands(
            ces(
                data.parameter("sigma_leisure"),
                Nest.of(labour, leisure),
                ces(data.parameter("sigma_household_energy"), buy("macro", "household"), energy)))
        .owns(labour, data.supply("labour", "household") + leisure)
        .owns(exchange, data.supply("trade_balance", "household"));
  }

  /** A sector's output, split between home and abroad. Its home sales are combined with imports. */
  private Nest sales(String good) {
    double exports = data.use(good, "exports");
    double home = output(good) - exports;
    double imports = data.supply(good, "imports");
    Good domestic = economy.good("domestic " + good);
    economy.activity(
        good + " supply",
        Nest.of(composite(good), home + imports),
        ces(data.parameter("sigma_imports"), Nest.of(domestic, home), Nest.of(exchange, imports)));
    // Exports bear a small tax of their own, at one rate for all goods.
    double exportTax =
        exports == 0 ? 0 : data.use("tax", "exports") / data.supply("trade_balance", "exports");
    Nest abroad = Nest.of(exchange, exports / (1 - exportTax)).taxed(Expr.of(exportTax), household);
    return cet(data.parameter("eta_exports"), Nest.of(domestic, home), abroad)
        .taxed(Expr.of(data.use("tax", good) / output(good)), household);
  }

  private double output(String good) {
    return good.equals("electricity")
        ? HybridData.EXISTING.stream()
            .mapToDouble(technology -> data.supply(good, technology + HybridData.POWER))
            .sum()
        : data.supply(good, good);
  }

  /** A purchase, with the carbon price on what it emits. */
  private Nest buy(String good, String user) {
    Nest plain = Nest.of(composite(good), data.use(good, user));
    if (!emits(good, user) || plain.isEmpty()) {
      return plain;
    }
    Expr intensity =
        Expr.of(
            emissionsOf(good)
                / USERS.stream()
                    .filter(each -> emits(good, each))
                    .mapToDouble(each -> data.use(good, each))
                    .sum());
    Nest taxed = plain.taxedPerUnit(carbonPrice.times(intensity), household);
    emitters.add(() -> economy.quantity(taxed).times(intensity));
    if (user.endsWith(HybridData.POWER)) {
      powerEmitters.add(emitters.get(emitters.size() - 1));
    }
    return taxed;
  }

  /** The gas sector's oil is feedstock. */
  private static boolean emits(String good, String user) {
    return FUELS.contains(good)
        && !good.equals(user)
        && !(good.equals("oil") && user.equals("gas"));
  }

  /** In Mt, from TJ and t/TJ. */
  private double emissionsOf(String fuel) {
    return data.parameter(fuel + "_use") * data.parameter(fuel + "_emission_factor") / 1e6;
  }

  private Nest factor(String name, double value) {
    return value == 0 ? ces(0) : Nest.of(endowed(name, value), value);
  }

  private Good endowed(String name, double value) {
    Good good = economy.good(name);
    household.owns(good, value);
    return good;
  }

  private Good composite(String good) {
    return Objects.requireNonNull(composites.get(good));
  }
}
