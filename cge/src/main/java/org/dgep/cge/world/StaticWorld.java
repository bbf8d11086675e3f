package org.dgep.cge.world;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dgep.cge.Economy;
import org.dgep.cge.Equilibrium;
import org.dgep.cge.world.WorldEconomy.Region;
import org.dgep.model.Expr;

/** The world economy in one period, with fixed capital and investment. */
final class StaticWorld implements WorldEconomy.Terms {
  private final Economy economy = new Economy();
  final Expr reduction = economy.parameter("reduction", 0);
  final Expr carbonTax = economy.parameter("carbon_tax", 0);
  final WorldEconomy world;
  final Equilibrium equilibrium;
  private final WorldTable table;
  private final Map<Integer, Expr> carbonPrices = new HashMap<>();

  StaticWorld(WorldInputs inputs) {
    table = inputs.data.table;
    world = new WorldEconomy(economy, inputs);
    for (List<Region> market : world.markets) {
      Expr price =
          inputs.policy.hasCap()
              ? economy.auxiliary("carbon_price_" + market.get(0).name)
              : carbonTax.times(unit());
      market.forEach(member -> carbonPrices.put(member.r, price));
    }
    world.declare(this);
    if (inputs.policy.hasCap()) {
      world.markets.forEach(this::cap);
    }
    equilibrium = economy.build(world.droppedMarket(), world.numeraire());
  }

  @Override
  public Expr unit() {
    return world.priceLevel;
  }

  @Override
  public Expr carbonPrice(Region member) {
    return carbonPrices.getOrDefault(member.r, Expr.of(0));
  }

  /**
   * Members owe their own carbon price on what they emit, and trade the difference from their
   * permits.
   */
  private void cap(List<Region> market) {
    Expr kept = Expr.of(1).minus(reduction);
    for (Region member : market.size() > 1 ? market : List.<Region>of()) {
      member.household.receives(
          carbonPrice(member)
              .times(kept.times(Expr.of(table.emissions(member.r))).minus(member.emissions())));
    }
    economy.constrain(
        "Emission cap: " + WorldEconomy.nameOf(market),
        carbonPrice(market.get(0)),
        kept,
        Expr.sum(market.stream().map(Region::emissions).toList())
            .over(Expr.of(world.capped(market))));
  }
}
