package org.dgep.scenario.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.scenario.table.InputTable.Row;
import org.dgep.scenario.table.StatedUnits.Place;
import org.dgep.scenario.table.StatedUnits.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column's numbers in the units that a model needs. A unit that the table states is
 * converted where that is certain, and else refused with its cell. No currency is converted.
 */
public final class Amounts {
  private static final int LISTED = 8;

  private record Key(Statement statement, Quantity quantity, boolean isPercentage) {}

  /** A conversion, with the first row that had it, and the names of all that did. */
  private record Use(Key key, Conversion conversion, Row row, Set<String> names) {}

  private final String column;
  private final StatedUnits stated;
  private final Hints hints;
  private final Map<Key, Use> uses = new LinkedHashMap<>();
  private final Set<Quantity> quantities = new LinkedHashSet<>();

  /** By name: the first unit that it has, and its first row without one. */
  private final Map<String, String> firstUnits = new HashMap<>();

  private final Map<String, Row> unstated = new HashMap<>();

  /** The first name whose money is in the currency of the model's unit. */
  private @Nullable String inModelCurrency;

  /** For a column whose name is fixed, so that only what follows the name can be a unit. */
  public Amounts(InputTable table, String column) {
    this(table, column, column);
  }

  Amounts(InputTable table, String column, String fixedName) {
    hints = new Hints(table, column);
    this.column = column;
    stated = new StatedUnits(table, column, fixedName);
  }

  /** {@code name} is what messages call the value. */
  public double read(Row row, String name, Quantity quantity) {
    Conversion conversion = conversion(row, name, quantity);
    double value = conversion.apply(row.number(column, conversion.percent()));
    if (!Double.isFinite(value)) {
      throw row.error(column, "is too large");
    }
    hints.see(row);
    return value;
  }

  public int year(Row row, String name) {
    conversion(row, name, Quantity.of("year", Percent.NEVER));
    return row.year(column);
  }

  /** Whether a name's values were changed to another unit. */
  public boolean isConverted(String name) {
    return uses.values().stream()
        .anyMatch(use -> use.conversion.changesValues() && use.names.contains(name));
  }

  /** The currency of all the money read, if it is not the model's. A mix is refused. */
  public Optional<String> otherCurrency() {
    List<Use> foreign = foreign();
    if (foreign.isEmpty()) {
      return Optional.empty();
    }
    if (inModelCurrency != null) {
      throw unconvertible(foreign.get(0), inModelCurrency);
    }
    String currency = foreign.get(0).conversion.currency();
    for (Use use : foreign) {
      if (!use.conversion.currency().equals(currency)) {
        throw refuseCurrency(
            use,
            ", but earlier money is in "
                + currency
                + ", and dgep knows no exchange rate. Give all of it in one currency.");
      }
    }
    return Optional.of(currency);
  }

  /** Refuses any currency but that of the model's units, or a mix if they name none. */
  public void requireModelCurrency() {
    for (Use use : foreign()) {
      if (!use.key.quantity.currency().isEmpty()) {
        throw unconvertible(use, "the model's money");
      }
    }
    otherCurrency();
  }

  /** An error at the first cell that names another currency: "... is in PLN", and the rest. */
  public InputException refuseCurrency(String rest) {
    return refuseCurrency(foreign().get(0), rest);
  }

  private InputException refuseCurrency(Use use, String rest) {
    return error(use, "is in " + use.conversion.currency() + rest);
  }

  private InputException unconvertible(Use use, String other) {
    return refuseCurrency(
        use,
        ", but "
            + other
            + " is not, and dgep knows no exchange rate. Convert the value, and give it in '"
            + use.key.quantity.unit()
            + "'.");
  }

  /** What to tell of data that is in another currency throughout. */
  public static String relabelled(String data, String currency) {
    return "The money in %s is in %s. So the scenario's prices are read in %2$s, and whatever the results label EUR is in %2$s."
        .formatted(data, currency);
  }

  /** What was converted or taken on trust, in sentences. */
  public List<String> notes() {
    Set<String> notes = new LinkedHashSet<>();
    for (Use use : uses.values()) {
      if (use.conversion.changesValues()) {
        notes.addAll(converted(use));
      }
      if (!use.conversion.doubt().isEmpty()) {
        notes.add(error(use, use.conversion.doubt()).getMessage());
      }
    }
    notes.addAll(
        hints.signs(
            Stream.concat(
                foreign().stream().map(use -> use.conversion.currency()),
                quantities.stream().map(Quantity::currency))));
    if (quantities.size() == 1 && uses.isEmpty()) {
      notes.addAll(hints.titles(quantities.iterator().next()));
    }
    return List.copyOf(notes);
  }

  /** Whether the column's name alone said that plain numbers are percentages. */
  boolean isPercentByHeading() {
    return uses.values().stream().allMatch(use -> use.key.statement.place() == Place.HEADING)
        && uses.values().stream()
            .anyMatch(use -> !use.key.isPercentage && use.key.statement.unit().isPercent());
  }

  private Conversion conversion(Row row, String name, Quantity declared) {
    List<Statement> statements = stated.of(row);
    // A world's table has a million rows like this.
    if (statements.isEmpty() && unstated.containsKey(name)) {
      return Conversion.none(declared);
    }
    Quantity quantity = declared;
    if (declared.unit().equals(Quantity.ANY) && !statements.isEmpty()) {
      quantity =
          declared.namedFirst(firstUnits.computeIfAbsent(name, unused -> statements.get(0).text()));
    }
    quantities.add(quantity);
    Use first = null;
    boolean isForeign = false;
    for (Statement statement : statements) {
      Use use = use(row, name, new Key(statement, quantity, row.isPercentage(column)));
      isForeign |= !use.conversion.currency().isEmpty();
      if (statement.place() == Place.CURRENCY_COLUMN) {
        continue;
      }
      if (first != null && !use.conversion.agreesWith(first.conversion)) {
        throw stated.error(
            row,
            first.key.statement,
            "contradicts the unit in the header, '" + stated.heading() + "'. Keep one.");
      }
      first = first == null ? use : first;
    }
    if (first == null) {
      unstated.putIfAbsent(name, row);
    }
    if (inModelCurrency == null && !isForeign && quantity.isInEuros()) {
      inModelCurrency = name;
    }
    return first == null ? Conversion.none(quantity) : first.conversion;
  }

  private Use use(Row row, String name, Key key) {
    Use use = uses.get(key);
    if (use == null) {
      Conversion conversion =
          Conversion.of(key.statement, key.quantity, key.isPercentage)
              .orElseThrow(
                  () ->
                      stated.error(
                          row,
                          key.statement,
                          "is not the unit of "
                              + name
                              + ", and cannot be converted to it with certainty. Give the value in '"
                              + key.quantity.unit()
                              + "', and write that as its unit, or none."));
      use = new Use(key, conversion, row, new LinkedHashSet<>());
      uses.put(key, use);
    }
    use.names.add(name);
    return use;
  }

  private List<Use> foreign() {
    return uses.values().stream().filter(use -> !use.conversion.currency().isEmpty()).toList();
  }

  private List<String> converted(Use use) {
    String currency = use.conversion.currency();
    String unit = (currency.isEmpty() ? use.key.quantity : use.key.quantity.in(currency)).unit();
    String factor = Numbers.brief(use.conversion.factor().doubleValue());
    String done =
        "was converted to '%s', by a factor of %s, for %s."
            .formatted(unit, factor, listed(use.names));
    List<String> notes = new ArrayList<>(List.of(error(use, done).getMessage()));
    for (String name : use.names) {
      Row row = unstated.get(name);
      if (row != null) {
        String left =
            "has no unit, and is read in '%s', though another row of %s is in '%s'."
                .formatted(unit, name, use.key.statement.text());
        notes.add(row.error(column, left).getMessage());
      }
    }
    return notes;
  }

  private InputException error(Use use, String complaint) {
    return stated.error(use.row, use.key.statement, complaint);
  }

  private static String listed(Set<String> names) {
    return names.stream().limit(LISTED).collect(Collectors.joining(", "))
        + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
  }
}
