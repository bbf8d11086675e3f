package org.dgep.cge;

import java.util.List;
import java.util.stream.Stream;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A tree of inputs or of outputs, over benchmark quantities. Immutable. Parts without a quantity
 * are left out, so tables with zeros need no special cases.
 */
public final class Nest {
  /** A tax as a share of the value before tax, or else as an amount for each unit. */
  record Tax(Expr amount, boolean isShare, Household receiver) {}

  final @Nullable Good good;
  final double quantity;
  final double referencePrice;

  /** Of substitution; a transformation elasticity is stored negated. */
  final double elasticity;

  final List<Nest> parts;
  final List<Tax> taxes;

  private Nest(
      @Nullable Good good,
      double quantity,
      double referencePrice,
      double elasticity,
      List<Nest> parts,
      List<Tax> taxes) {
    this.good = good;
    this.quantity = quantity;
    this.referencePrice = referencePrice;
    this.elasticity = elasticity;
    this.parts = parts;
    this.taxes = taxes;
  }

  /** A quantity of a good, at a reference price of 1. */
  public static Nest of(Good good, double quantity) {
    return of(good, quantity, 1);
  }

  /**
   * The quantity chosen at the reference price. A price of 0 is allowed in fixed proportions only.
   */
  public static Nest of(Good good, double quantity, double referencePrice) {
    if (!(quantity >= 0 && referencePrice >= 0 && Double.isFinite(quantity * referencePrice))) {
      throw new InputException(
          "The quantity and price of '"
              + good.name
              + "' must be zero or more, not "
              + quantity
              + " and "
              + referencePrice);
    }
    return new Nest(good, quantity, referencePrice, 0, List.of(), List.of());
  }

  /** Inputs that substitute for each other: 0 is fixed proportions, and 1 is Cobb-Douglas. */
  public static Nest ces(double elasticity, List<Nest> parts) {
    return combine(elasticity, 1, parts);
  }

  public static Nest ces(double elasticity, Nest... parts) {
    return ces(elasticity, List.of(parts));
  }

  /** Outputs that transform into each other; 0 is fixed proportions. */
  public static Nest cet(double elasticity, List<Nest> parts) {
    return combine(elasticity, -1, parts);
  }

  public static Nest cet(double elasticity, Nest... parts) {
    return cet(elasticity, List.of(parts));
  }

  /** With a tax on its value, which raises an input's cost and lowers an output's revenue. */
  public Nest taxed(Expr rate, Household receiver) {
    return with(new Tax(rate, true, receiver));
  }

  /** With a tax on each unit. A unit of a composite is what was worth 1 at the reference prices. */
  public Nest taxedPerUnit(Expr amount, Household receiver) {
    return with(new Tax(amount, false, receiver));
  }

  public boolean isEmpty() {
    return good == null ? parts.isEmpty() : quantity == 0;
  }

  private Nest with(Tax tax) {
    return new Nest(
        good,
        quantity,
        referencePrice,
        elasticity,
        parts,
        Stream.concat(taxes.stream(), Stream.of(tax)).toList());
  }

  private static Nest combine(double elasticity, int sign, List<Nest> parts) {
    if (!(elasticity >= 0 && Double.isFinite(elasticity))) {
      throw new InputException("An elasticity must be zero or more, not " + elasticity);
    }
    List<Nest> present = parts.stream().filter(part -> !part.isEmpty()).toList();
    return new Nest(null, 0, 1, present.size() > 1 ? sign * elasticity : 0, present, List.of());
  }
}
