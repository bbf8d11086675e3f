package org.dgep.cge;

import java.util.List;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Op;

/** Derives a tree's unit cost in calibrated share form, and its quantities by Shephard's lemma. */
final class Pricing {
  /**
   * A nest with more prices than this gets a variable for its price index. Otherwise each of its
   * demands would depend on all of them, and the Jacobian would be dense.
   */
  private static final int MAX_INLINE_PRICES = 8;

  /** Nearer to 1 than this, the CES form loses more digits than Cobb-Douglas is off by. */
  private static final double COBB_DOUGLAS = 1e-6;

  /**
   * What the benchmark bundle of a nest costs before and after its taxes, did cost then, and the
   * ratio of the two.
   */
  private record Node(
      Nest nest,
      List<Node> parts,
      Expr untaxed,
      double untaxedValue,
      Expr cost,
      double value,
      Expr index,
      int prices) {
    double units() {
      return nest.good == null ? untaxedValue : nest.quantity;
    }
  }

  private final Economy economy;
  private final String owner;
  private final boolean isInput;
  private final Node root;

  Pricing(Economy economy, String owner, Nest tree, boolean isInput) {
    this.economy = economy;
    this.owner = owner;
    this.isInput = isInput;
    root = price(tree);
  }

  Expr cost() {
    return root.cost();
  }

  double value() {
    return root.value();
  }

  /** Enters the tree's quantities in their markets, and its taxes in their receivers' incomes. */
  void trade(Expr level) {
    trade(root, level);
  }

  private Node price(Nest nest) {
    if (isInput ? nest.elasticity < 0 : nest.elasticity > 0) {
      throw new InputException(
          "'" + owner + "' must use ces for what it buys and cet for what it sells");
    }
    List<Node> parts = nest.parts.stream().map(this::price).toList();
    double untaxedValue =
        nest.good == null
            ? parts.stream().mapToDouble(Node::value).sum()
            : nest.quantity * nest.referencePrice;
    Expr untaxed =
        nest.good == null
            ? aggregate(nest.elasticity, parts, untaxedValue)
            : Expr.of(nest.quantity).times(nest.good.price());
    int prices = nest.good == null ? parts.stream().mapToInt(Node::prices).sum() : 1;
    if (prices > MAX_INLINE_PRICES && untaxedValue > 0) {
      untaxed =
          Expr.of(untaxedValue)
              .times(
                  economy.define(
                      "index_" + owner,
                      "Price index in " + owner,
                      untaxed.over(Expr.of(untaxedValue))));
      prices = 1;
    }
    Node bare =
        new Node(
            nest,
            parts,
            untaxed,
            untaxedValue,
            untaxed,
            untaxedValue,
            index(nest, untaxed, untaxedValue),
            prices);
    if (nest.taxes.isEmpty()) {
      return bare;
    }
    Expr cost = untaxed;
    double value = untaxedValue;
    for (Nest.Tax tax : nest.taxes) {
      cost = cost.apply(isInput ? Op.ADD : Op.SUB, payment(bare, tax));
      value +=
          (isInput ? 1 : -1)
              * economy.atBenchmark(tax.amount())
              * (tax.isShare() ? untaxedValue : bare.units());
    }
    return new Node(
        nest, parts, untaxed, untaxedValue, cost, value, index(nest, cost, value), prices);
  }

  private Expr aggregate(double elasticity, List<Node> parts, double value) {
    if (elasticity == 0) {
      return Expr.sum(parts.stream().map(Node::cost).toList());
    }
    if (parts.stream().anyMatch(part -> !(part.value() > 0))) {
      throw new InputException(
          "'"
              + owner
              + "' has a part without a benchmark value in a nest that allows substitution");
    }
    if (Math.abs(elasticity - 1) < COBB_DOUGLAS) {
      return parts.stream()
          .map(part -> part.index().pow(Expr.of(part.value() / value)))
          .reduce(Expr.of(value), Expr::times);
    }
    Expr exponent = Expr.of(1 - elasticity);
    Expr mean =
        Expr.sum(
            parts.stream()
                .map(part -> Expr.of(part.value() / value).times(part.index().pow(exponent)))
                .toList());
    return Expr.of(value).times(mean.pow(Expr.of(1 / (1 - elasticity))));
  }

  private void trade(Node node, Expr level) {
    Nest nest = node.nest();
    Expr quantity = Expr.of(node.units()).times(level);
    economy.record(nest, quantity);
    nest.taxes.forEach(tax -> tax.receiver().receives(payment(node, tax).times(level)));
    if (nest.good != null) {
      (isInput ? nest.good.demands : nest.good.supplies).add(quantity);
      nest.good.volume += nest.quantity;
    }
    double elasticity = Math.abs(nest.elasticity - 1) < COBB_DOUGLAS ? 1 : nest.elasticity;
    Expr common =
        elasticity == 0
            ? level
            : level.times(
                (nest.taxes.isEmpty()
                        ? node.index()
                        : node.untaxed().over(Expr.of(node.untaxedValue())))
                    .pow(Expr.of(elasticity)));
    for (Node part : node.parts()) {
      trade(part, elasticity == 0 ? level : common.times(part.index().pow(Expr.of(-elasticity))));
    }
  }

  private static Expr payment(Node node, Nest.Tax tax) {
    return tax.amount().times(tax.isShare() ? node.untaxed() : Expr.of(node.units()));
  }

  /** A plain good's index is its price, which all its users then share. */
  private static Expr index(Nest nest, Expr cost, double value) {
    if (nest.good == null || !nest.taxes.isEmpty()) {
      return cost.over(Expr.of(value));
    }
    return nest.referencePrice == 1
        ? nest.good.price()
        : nest.good.price().over(Expr.of(nest.referencePrice));
  }
}
