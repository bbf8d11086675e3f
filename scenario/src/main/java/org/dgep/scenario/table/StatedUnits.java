package org.dgep.scenario.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.dgep.model.InputException;
import org.dgep.scenario.table.InputTable.Row;

/** Finds the cells in which a table states the unit of one column. */
final class StatedUnits {
  private static final Set<String> UNIT =
      Set.of(
          "unit",
          "units",
          "unit_of_measure",
          "unit_measure",
          "unit_of_measurement",
          "uom",
          "einheit",
          "unité",
          "unite",
          "unidad",
          "unidade",
          "unità",
          "unita",
          "eenheid",
          "jednostka");
  private static final Set<String> SCALE =
      Set.of("scale", "multiplier", "unit_mult", "unit_multiplier");
  private static final Set<String> CURRENCY =
      Set.of("currency", "währung", "devise", "moneda", "moeda", "valuta", "waluta");

  /** What people write for no unit. */
  private static final Set<String> NONE =
      Set.of("-", "–", "—", "--", "n/a", "N/A", "NA", "n.a.", "none");

  enum Place {
    UNIT_COLUMN,
    CURRENCY_COLUMN,
    HEADING
  }

  /** What a cell says. Two are equal if they say the same, wherever they are. */
  record Statement(Place place, String text) {
    Unit unit() {
      return place == Place.HEADING ? Heading.unit(text) : Unit.parse(text);
    }
  }

  private final InputTable table;
  private final int values;

  /** The names of the columns that tell of units; empty for one that the table lacks. */
  private final String units;

  private final String scales;
  private final String currencies;
  private final List<Statement> inHeading;

  StatedUnits(InputTable table, String column, String fixedName) {
    this.table = table;
    values = table.header().indexOf(column);
    units = find(UNIT, column);
    scales = find(SCALE, column);
    currencies = find(CURRENCY, column);
    String text =
        InputTable.normalise(heading()).matches(Pattern.quote(fixedName) + "(?s)(\\P{Alnum}.*)?")
            ? heading().substring(Math.min(fixedName.length(), heading().length()))
            : heading();
    inHeading =
        text.isEmpty() || Heading.unit(text).saysNothing()
            ? List.of()
            : List.of(new Statement(Place.HEADING, text));
  }

  /** Whether a column of this name tells of another's unit. */
  static boolean isAboutUnits(String name) {
    return UNIT.contains(name) || SCALE.contains(name) || CURRENCY.contains(name);
  }

  /** The column's name, as it is written. */
  String heading() {
    return table.top().cell(values).text();
  }

  List<Statement> of(Row row) {
    if (units.isEmpty() && scales.isEmpty() && currencies.isEmpty()) {
      return inHeading;
    }
    List<Statement> all = new ArrayList<>();
    String scale = scale(row);
    String unit = scale.isEmpty() ? text(row, units) : (scale + " " + text(row, units)).strip();
    if (!unit.isEmpty()) {
      all.add(new Statement(Place.UNIT_COLUMN, unit));
    }
    all.addAll(inHeading);
    if (!text(row, currencies).isEmpty()) {
      all.add(new Statement(Place.CURRENCY_COLUMN, text(row, currencies)));
    }
    return all;
  }

  /** An error that names the cell which made the statement. */
  InputException error(Row row, Statement statement, String complaint) {
    return switch (statement.place()) {
      case HEADING -> table.sheet().error(table.top(), values, complaint);
      case CURRENCY_COLUMN -> row.shown(currencies).error(currencies, complaint);
      case UNIT_COLUMN ->
          text(row, units).isEmpty()
              ? row.shown(scales).error(scales, complaint)
              : row.shown(units)
                  .error(
                      units, (scale(row).isEmpty() ? "" : "times " + scale(row) + " ") + complaint);
    };
  }

  private static String text(Row row, String column) {
    String text = column.isEmpty() ? "" : row.shown(column).optional(column);
    return NONE.contains(text) ? "" : text;
  }

  /** Statistical offices give it as a power of ten. */
  private String scale(Row row) {
    String text = text(row, scales);
    return switch (text) {
      case "0", "1", "Units", "units" -> "";
      case "3", "6", "9" -> "10^" + text;
      default -> text;
    };
  }

  private String find(Set<String> names, String values) {
    return table.header().stream()
        .filter(name -> names.contains(name) && !name.equals(values))
        .findFirst()
        .orElse("");
  }
}
