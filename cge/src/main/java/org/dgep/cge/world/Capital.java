package org.dgep.cge.world;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.cge.Economy;
import org.dgep.cge.Good;
import org.dgep.model.Expr;
import org.dgep.model.Op;

/** One region's stocks of capital: their calibration, accumulation and value. */
final class Capital {
  /** Nearer to 1 than this, the power form of adjustment costs loses digits. */
  private static final double LOGARITHMIC = 1e-7;

  private static final Expr ONE = Expr.of(1);

  /** One sector's stock at the start of the year, over its benchmark, and its Tobin's q. */
  record Stock(int sector, double benchmark, Expr index, Expr tobinQ, Expr rent, Expr investment) {}

  /** The share of capital income that a stock earns. The rest is the rent of a fixed factor. */
  final double alpha;

  /** The purchases of the user I that no stock needs. */
  final double fixedInvestment;

  final List<Stock> stocks = new ArrayList<>();
  private final Economy economy;
  private final DynamicScenario scenario;
  private final String region;
  private final double replacement;
  private final double elasticity;
  private Expr price = ONE;
  Expr investment = Expr.of(0);

  Capital(Economy economy, DynamicScenario scenario, int r) {
    this.economy = economy;
    this.scenario = scenario;
    Benchmark data = scenario.inputs.data;
    region = data.table.regions.name(r);
    replacement = scenario.growth + scenario.depreciation;
    elasticity = scenario.inputs.parameter("investment_elasticity");
    double purchases = data.table.purchases(r, data.table.users - 1);
    double needed =
        replacement
            / (scenario.interest + scenario.depreciation)
            * IntStream.range(0, data.table.sectors.size())
                .filter(i -> !scenario.inputs.policy.fossil().contains(i))
                .mapToDouble(i -> data.valueAdded(r, i) * (1 - data.table.labourShares[r][i]))
                .sum();
    alpha = needed > purchases ? purchases / needed : 1;
    fixedInvestment = Math.max(0, purchases - needed);
  }

  /** Gives a sector a stock if the region invests, and returns the capital that it supplies. */
  Expr supply(int sector, Good factor, double rent) {
    if (alpha == 0) {
      return Expr.of(rent);
    }
    String name = nameOf(sector);
    Expr index = economy.stock("capital " + name, 1);
    Expr tobinQ = economy.variable("q " + name, 1);
    double benchmark = alpha * rent / (scenario.interest + scenario.depreciation);
    stocks.add(
        new Stock(
            sector,
            benchmark,
            index,
            tobinQ,
            factor.price(),
            Expr.of(replacement * benchmark).times(index).times(tobinQ.pow(Expr.of(elasticity)))));
    return Expr.of(rent).times(index.pow(Expr.of(alpha)));
  }

  /** The region's real demand for the investment good. */
  Expr demand(Good bundle) {
    price = bundle.price();
    investment =
        Expr.sum(stocks.stream().map(Stock::investment).toList()).plus(Expr.of(fixedInvestment));
    return investment;
  }

  /** The discount factor is for money in the unit of each year. */
  void declareLaws(Expr discount, Expr unit) {
    for (Stock stock : stocks) {
      String name = nameOf(stock.sector);
      Expr q = stock.tobinQ;
      Expr gain =
          Math.abs(elasticity - 1) < LOGARITHMIC
              ? q.apply(Op.LOG)
              : Expr.of(elasticity / (elasticity - 1))
                  .times(q.pow(Expr.of(elasticity - 1)).minus(ONE));
      Expr becomes = Expr.of(1 + scenario.growth).plus(Expr.of(replacement).times(gain));
      economy.require(
          "Accumulation: " + name,
          Expr.of(1 + scenario.growth).times(economy.next(stock.index)),
          becomes.times(stock.index));
      Expr payoff =
          Expr.of(scenario.interest + scenario.depreciation)
              .times(stock.rent)
              .times(stock.index.pow(Expr.of(alpha - 1)))
              .plus(
                  price.times(
                      q.times(becomes)
                          .minus(Expr.of(replacement).times(q.pow(Expr.of(elasticity))))));
      economy.require(
          "Value of capital: " + name,
          q,
          economy.inLastYear(
              ONE, discount.times(economy.next(payoff.over(unit))).over(price.over(unit))));
    }
  }

  private String nameOf(int sector) {
    return region + " " + scenario.inputs.data.table.sectors.name(sector);
  }
}
