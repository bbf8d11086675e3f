package org.dgep.scenario.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a table's number is read as.
 *
 * @param units the unit that the model needs, and then other names for it
 * @param percent what a percent sign in a cell means
 */
public record Quantity(List<String> units, Percent percent) {
  /** The unit of a quantity of which only the changes count. */
  public static final String ANY = "any";

  public static Quantity of(String unit, Percent percent) {
    return new Quantity(List.of(unit), percent);
  }

  /** The same, where this name of a unit needs no conversion either. */
  public Quantity or(String unit) {
    return unit.isEmpty() || units.contains(unit)
        ? this
        : new Quantity(Stream.concat(units.stream(), Stream.of(unit)).toList(), percent);
  }

  /** The same, with another currency in place of the euro, or of "money" of any. */
  public Quantity in(String currency) {
    return new Quantity(
        units.stream()
            .map(unit -> unit.replace("EUR", currency).replace("money", currency))
            .toList(),
        percent);
  }

  public boolean isInEuros() {
    return unit().contains("EUR");
  }

  public String unit() {
    return units.get(0);
  }

  /** For a quantity in any unit: the one that it is to be in. */
  Quantity namedFirst(String unit) {
    return of(unit, percent).or(ANY);
  }

  /** Empty if its unit names none. */
  String currency() {
    return Unit.parse(unit()).currency();
  }

  boolean isCalled(String name) {
    return units.stream().anyMatch(name::equalsIgnoreCase);
  }
}
