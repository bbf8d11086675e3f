package org.dgep.cge.world;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.dgep.cge.Economy;
import org.dgep.cge.Good;
import org.dgep.cge.Transition;
import org.dgep.cge.world.WorldEconomy.Region;
import org.dgep.model.Expr;

/** The world economy over time: capital, saving and banked permits link its years. */
final class DynamicWorld implements WorldEconomy.Terms {
  private static final Expr ZERO = Expr.of(0);
  private static final Expr ONE = Expr.of(1);

  /** What a region has beside its nests. Money is in the world consumer price index. */
  static final class Accounts {
    final Region region;
    final Capital capital;

    /** Over its benchmark. */
    final Expr consumption;

    final Expr discount;
    Expr emissions = ZERO;
    Expr carbonPrice = ZERO;
    Expr borrowing = ZERO;
    Expr debt = ZERO;
    Expr permits = ZERO;

    Accounts(Economy economy, DynamicScenario scenario, Region region) {
      this.region = region;
      capital = new Capital(economy, scenario, region.r);
      consumption = economy.variable("consumption " + region.name, 1);
      discount = economy.variable("discount " + region.name, 1 / (1 + scenario.interest));
    }
  }

  final DynamicScenario scenario;
  final List<Accounts> accounts;
  final Transition transition;
  private final Economy economy = new Economy();
  private final WorldEconomy world;
  private final Expr unit;
  private final Expr level;
  private final Expr hasBegun;
  private final Expr hasTariff;

  DynamicWorld(DynamicScenario scenario) {
    this.scenario = scenario;
    WorldPolicy policy = scenario.inputs.policy;
    world = new WorldEconomy(economy, scenario.inputs);
    unit =
        policy.wageNumeraire().isPresent() ? economy.define("price level", world.priceLevel) : ONE;
    level =
        policy.coalition().isEmpty()
            ? ZERO
            : economy.path(policy.hasCap() ? "reduction" : "carbon_tax", 0);
    hasBegun = policy.hasCap() ? economy.path("has_cap", 0) : ZERO;
    hasTariff = policy.adjusted().isEmpty() ? ZERO : economy.path("has_tariff", 0);
    accounts =
        world.regions.stream().map(region -> new Accounts(economy, scenario, region)).toList();
    for (List<Region> market : world.markets) {
      String name = "carbon_price " + market.get(0).name;
      Expr price =
          !policy.hasCap()
              ? level
              : scenario.banking ? economy.variable(name, 0) : economy.auxiliary(name);
      market.forEach(member -> of(member).carbonPrice = price);
    }
    world.declare(this);
    accounts.forEach(this::declareSaving);
    if (scenario.borrowing) {
      declareBorrowing();
    }
    if (policy.hasCap()) {
      world.markets.forEach(this::declareCap);
    }
    transition = economy.buildOverTime(world.droppedMarket(), world.numeraire());
  }

  Map<Expr, IntToDoubleFunction> changes(DynamicScenario.Case policy) {
    Map<Expr, IntToDoubleFunction> changes = new HashMap<>();
    changes.put(level, t -> policy.path().at(scenario.baseYear + t, 0));
    changes.put(hasBegun, t -> scenario.baseYear + t >= policy.firstYear() ? 1 : 0);
    changes.put(hasTariff, t -> scenario.baseYear + t >= scenario.borderFrom ? 1 : 0);
    changes.remove(ZERO);
    return changes;
  }

  @Override
  public Expr unit() {
    return unit;
  }

  @Override
  public Expr carbonPrice(Region member) {
    return of(member).carbonPrice.times(unit);
  }

  @Override
  public Expr borderPrice(Region member) {
    return hasTariff.times(carbonPrice(member));
  }

  @Override
  public Expr capital(Region region, int sector, Good factor, double rent) {
    return of(region).capital.supply(sector, factor, rent);
  }

  @Override
  public Expr investment(Region region, Good bundle, double benchmark) {
    return of(region).capital.demand(bundle);
  }

  private Accounts of(Region region) {
    return accounts.get(region.r);
  }

  private void declareSaving(Accounts own) {
    Region region = own.region;
    own.emissions = region.emissions();
    economy.require("Consumption: " + region.name, own.consumption, region.household.utility());
    Expr marginalUtility =
        own.consumption
            .pow(Expr.of(-1 / scenario.inputs.parameter("sigma_time")))
            .over(region.consumption.price().over(unit));
    economy.require(
        "Discount factor: " + region.name,
        own.discount.times(Expr.of(1 + scenario.interest)),
        economy.inLastYear(ONE, economy.next(marginalUtility).over(marginalUtility)));
    own.capital.declareLaws(own.discount, unit);
  }

  /** Loans are solved for as shares of the borrower's benchmark consumption. */
  private void declareBorrowing() {
    for (Accounts own : accounts) {
      String name = own.region.name;
      Expr loan = economy.variable("borrowing " + name, 0);
      Expr debt = economy.stock("debt " + name, 0);
      own.borrowing = Expr.of(own.region.spending).times(loan);
      own.debt = Expr.of(own.region.spending).times(debt);
      own.region.household.receives(own.borrowing.times(unit));
      economy.require(
          "Foreign debt: " + name,
          Expr.of(1 + scenario.growth).times(own.discount).times(economy.next(debt)),
          debt.plus(loan));
      if (own.region.r > 0) {
        economy.require(
            "One interest rate: " + name,
            economy.inLastYear(ONE.plus(economy.next(debt)), own.discount),
            economy.inLastYear(ONE.plus(debt), accounts.get(0).discount));
      }
    }
    Expr size = Expr.of(accounts.get(0).region.spending);
    economy.require(
        "Loans add up to zero",
        size.plus(Expr.sum(accounts.stream().map(own -> own.borrowing).toList())),
        size);
  }

  /** Each member pays the price on its own emissions, and gets its benchmark share of the whole. */
  private void declareCap(List<Region> market) {
    double benchmark = world.capped(market);
    String name = WorldEconomy.nameOf(market);
    List<Accounts> members = market.stream().map(this::of).toList();
    members.forEach(own -> own.emissions = economy.define("co2 " + own.region.name, own.emissions));
    Expr emitted =
        Expr.sum(members.stream().map(own -> own.emissions).toList()).over(Expr.of(benchmark));
    Expr price = members.get(0).carbonPrice;
    Expr bank = scenario.banking ? economy.auxiliary("bank " + name) : ZERO;
    Expr expected = economy.next(price);
    for (Accounts own : members) {
      double permits = scenario.inputs.data.table.emissions(own.region.r);
      own.permits = Expr.of(permits).times(bank);
      expected = expected.times(own.discount.pow(Expr.of(permits / benchmark)));
      if (members.size() > 1) {
        own.region.household.receives(
            carbonPrice(own.region).times(Expr.of(permits).times(emitted).minus(own.emissions)));
      }
    }
    Expr allowed = ONE.minus(level);
    if (scenario.banking) {
      Expr held = economy.previous(bank).over(Expr.of(1 + scenario.growth)).plus(allowed);
      economy.require(
          "Permit bank: " + name,
          economy.when(hasBegun, bank.plus(emitted), price),
          economy.when(hasBegun, held, ZERO));
      economy.constrain(
          "Return on permits: " + name,
          bank,
          economy.when(hasBegun, price, ONE),
          economy.when(hasBegun, expected, ZERO));
    } else {
      economy.constrain(
          "Emission cap: " + name,
          price,
          economy.when(hasBegun, allowed, ONE),
          economy.when(hasBegun, emitted, ZERO));
    }
  }
}
