package org.dgep.scenario.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.dgep.scenario.table.StatedUnits.Place;
import org.dgep.scenario.table.StatedUnits.Statement;
import org.dgep.scenario.table.UnitWord.Role;

/**
 * How a value in a stated unit becomes one of a quantity.
 *
 * @param percent what a percent sign in the value's cell then means
 * @param currency the one stated, unless the quantity has it; else empty
 * @param doubt what the user should know, if anything is taken on trust
 */
record Conversion(BigDecimal factor, Percent percent, String currency, String doubt) {
  static Conversion none(Quantity quantity) {
    return new Conversion(BigDecimal.ONE, quantity.percent(), "", "");
  }

  /**
   * Empty if it is not certain.
   *
   * @param isPercentage whether the value's own cell is one, such as 2%
   */
  static Optional<Conversion> of(Statement statement, Quantity quantity, boolean isPercentage) {
    Conversion none = none(quantity);
    if (quantity.isCalled(statement.text())) {
      return Optional.of(none);
    }
    Unit given = statement.unit();
    List<Unit> wanted = quantity.units().stream().map(Unit::parse).filter(Unit::isCertain).toList();
    String currency =
        wanted.stream().anyMatch(unit -> unit.currency().equals(given.currency()))
            ? ""
            : given.currency();
    if (statement.place() == Place.CURRENCY_COLUMN) {
      boolean isMoney = wanted.stream().anyMatch(Unit::isMoney);
      return isMoney && given.currency().isEmpty()
          ? Optional.empty()
          : Optional.of(new Conversion(none.factor, none.percent, isMoney ? currency : "", ""));
    }
    // "Euro rate" over a column of fractions tells whose rate it is.
    boolean isName =
        statement.place() == Place.HEADING
            && quantity.percent() == Percent.FRACTION
            && given.isOnlyCurrency();
    // Signs alone, such as a ditto mark, may stand for anything.
    if (isName || (given.saysNothing() && statement.text().chars().anyMatch(Character::isLetter))) {
      return Optional.of(none);
    }
    if (wanted.isEmpty()) {
      return quantity.unit().isEmpty() || statement.place() == Place.HEADING
          ? Optional.of(
              new Conversion(
                  none.factor,
                  none.percent,
                  "",
                  "was not converted, since the model declares no unit to convert it to."))
          : Optional.empty();
    }
    if (isPercentage) {
      return wanted.stream().anyMatch(given::admitsPercentage)
          ? Optional.of(none)
          : Optional.empty();
    }
    return wanted.stream()
        .flatMap(unit -> given.factorTo(unit).stream())
        .findFirst()
        .map(
            factor ->
                new Conversion(
                    factor,
                    given.isPercent()
                        ? Percent.POINTS
                        : given.of() == Role.RATIO ? Percent.FRACTION : quantity.percent(),
                    currency,
                    given.priceYear().isEmpty()
                        ? ""
                        : "was not adjusted for inflation: prices of "
                            + given.priceYear()
                            + " are taken as those of the base year."));
  }

  boolean changesValues() {
    return factor.compareTo(BigDecimal.ONE) != 0;
  }

  boolean agreesWith(Conversion other) {
    return factor.compareTo(other.factor) == 0 && currency.equals(other.currency);
  }

  /** In decimal, so that 2.9% gives the very number that 0.029 does. */
  double apply(double value) {
    return changesValues() ? BigDecimal.valueOf(value).multiply(factor).doubleValue() : value;
  }
}
