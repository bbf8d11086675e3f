package org.dgep.core.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dgep.model.InputException;
import org.dgep.model.Symbol;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.table.Percent;
import org.dgep.scenario.table.Quantity;

/** What a symbol measures, as its tag {@code kind} declares. Its {@code unit} is only a label. */
public enum Kind {
  MONEY("bn EUR", true),
  ENERGY("PJ", true),
  EMISSIONS("Mt", true),
  GROWING_INDEX("growing index", true),
  PEOPLE("millions", false),
  WAGE("per million workers", false),
  FUEL_PRICE("EUR/GJ", false),
  FRACTION("fraction", false),
  INDEX("index", false),
  PERCENT("% of GDP", false),
  YEAR("year", false),
  NUMBER("number", false),
  UNSTATED("", false);

  private static final String TAG = "kind";

  /** The units that the bundled equations give to names whose kind tells none. */
  private static final Map<String, String> NUMBER_UNITS =
      Map.of(
          "carbon_tax", "EUR/t",
          "backstop_price", "EUR/t",
          "emission_factor", "t/TJ",
          "clean_power", "TWh",
          "clean_power_price", "EUR/MWh",
          "base_working_age", Quantity.ANY);

  /** The unit in which the bundled models write it. It tells the kind where there is no tag. */
  private final String usualUnit;

  /** Whether it is solved divided by the growth trend, and reported in levels. */
  final boolean isTrending;

  Kind(String usualUnit, boolean isTrending) {
    this.usualUnit = usualUnit;
    this.isTrending = isTrending;
  }

  public static Kind of(Symbol symbol) {
    String tag = symbol.tags().get(TAG);
    for (Kind kind : values()) {
      if (tag == null ? kind.usualUnit.equals(symbol.unit()) : kind.name().equalsIgnoreCase(tag)) {
        return kind;
      }
    }
    if (tag != null) {
      List<String> known =
          Arrays.stream(values())
              .filter(kind -> kind != UNSTATED)
              .map(kind -> kind.name().toLowerCase(Locale.ROOT))
              .toList();
      throw new InputException(
          symbol.position(), "there is no kind '" + tag + "'." + Spelling.suggest(tag, known));
    }
    return symbol.unit().startsWith("%") ? PERCENT : NUMBER;
  }

  /** What a table's values of a symbol are read as. Its label is one more name for that unit. */
  public static Quantity quantity(Symbol symbol) {
    Kind kind = of(symbol);
    String name = symbol.name();
    String unit =
        kind == NUMBER
            ? NUMBER_UNITS.getOrDefault(
                name.replaceFirst("^(oil|coal|gas)_|_set$", ""), symbol.unit())
            : kind.usualUnit;
    Quantity quantity = Quantity.of(unit, kind.percent()).or(symbol.unit());
    if (name.equals("growth") || name.equals("base_growth")) {
      return quantity.or("fraction of change");
    }
    return name.startsWith("theta_") ? quantity.or("fraction of GDP") : quantity;
  }

  /** What a percent sign means in its values. */
  private Percent percent() {
    return switch (this) {
      case PERCENT -> Percent.POINTS;
      case FRACTION, INDEX, UNSTATED -> Percent.FRACTION;
      default -> Percent.NEVER;
    };
  }
}
