package org.dgep.core.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dgep.model.InputException;
import org.dgep.model.Symbol;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.table.Percent;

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

  public static final String TAG = "kind";

  /** The unit in which the bundled models write it. It tells the kind where there is no tag. */
  public final String usualUnit;

  /** Whether it is solved divided by the growth trend, and reported in levels. */
  public final boolean isTrending;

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

  /** What a percent sign means in its values. */
  public Percent percent() {
    return switch (this) {
      case PERCENT -> Percent.POINTS;
      case FRACTION, INDEX, UNSTATED -> Percent.FRACTION;
      default -> Percent.NEVER;
    };
  }
}
