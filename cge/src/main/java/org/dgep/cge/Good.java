package org.dgep.cge;

import java.util.ArrayList;
import java.util.List;
import org.dgep.model.Expr;

/** Something with a price and a market: a product, a factor, a permit, foreign exchange. */
public final class Good {
  final String name;
  final Expr.Ref price;
  final List<Expr> supplies = new ArrayList<>();
  final List<Expr> demands = new ArrayList<>();

  /** The declared quantities, whose size scales the market's equation. */
  double volume;

  Good(String name, Expr.Ref price) {
    this.name = name;
    this.price = price;
  }

  public Expr price() {
    return price;
  }
}
