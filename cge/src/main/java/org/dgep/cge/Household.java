package org.dgep.cge;

import java.util.ArrayList;
import java.util.List;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Op;
import org.jspecify.annotations.Nullable;

/** A consumer: it owns goods, receives taxes and transfers, and spends all its income. */
public final class Household {
  final String name;
  final Expr.Ref income;
  final List<Expr> receipts = new ArrayList<>();
  private final Economy economy;
  @Nullable Expr utility;

  Household(Economy economy, String name, Expr.Ref income) {
    this.economy = economy;
    this.name = name;
    this.income = income;
  }

  /** States its preferences, once. */
  public Household demands(Nest goods) {
    if (utility != null) {
      throw new InputException("The demand of '" + name + "' is declared twice");
    }
    Pricing pricing = new Pricing(economy, name, goods, true);
    utility = income.over(pricing.cost());
    pricing.trade(utility);
    return this;
  }

  /** Gives it an endowment. A negative one is a fixed purchase. */
  public Household owns(Good good, Expr quantity) {
    double benchmark = economy.atBenchmark(quantity);
    (benchmark < 0 ? good.demands : good.supplies)
        .add(benchmark < 0 ? quantity.apply(Op.NEG) : quantity);
    good.volume += Math.abs(benchmark);
    return receives(good.price().times(quantity));
  }

  public Household owns(Good good, double quantity) {
    return owns(good, Expr.of(quantity));
  }

  /** Gives it money. Transfers must sum to zero over all households, or Walras' law fails. */
  public Household receives(Expr transfer) {
    receipts.add(transfer);
    return this;
  }

  public Expr income() {
    return income;
  }

  /** How many of its declared bundles the household can afford: 1 at a benchmark. */
  public Expr utility() {
    if (utility == null) {
      throw new InputException("The household '" + name + "' demands nothing");
    }
    return utility;
  }
}
