package org.dgep.scenario.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.scenario.sheet.Line;
import org.dgep.scenario.sheet.NumberText;
import org.dgep.scenario.table.InputTable.Row;
import org.dgep.scenario.table.StatedUnits.Place;
import org.dgep.scenario.table.StatedUnits.Statement;

/**
 * Points out what only hints at another unit, and so changes no number: a currency's sign may be a
 * spreadsheet's habit, and a title may speak of something else.
 */
final class Hints {
  private final InputTable table;
  private final String column;

  /** The first row whose value has each currency's sign. */
  private final Map<String, Row> signed = new LinkedHashMap<>();

  Hints(InputTable table, String column) {
    this.table = table;
    this.column = column;
  }

  void see(Row row) {
    NumberText.currency(row.optional(column)).ifPresent(code -> signed.putIfAbsent(code, row));
  }

  /** Where no currency is known, that of the first sign is taken. */
  List<String> signs(Stream<String> known) {
    if (signed.isEmpty()) {
      return List.of();
    }
    String currency =
        known.filter(code -> !code.isEmpty()).findFirst().orElse(signed.keySet().iterator().next());
    String complaint =
        "is read as " + currency + ", whatever its sign: dgep knows no exchange rate.";
    return signed.entrySet().stream()
        .filter(sign -> !sign.getKey().equals(currency))
        .map(sign -> sign.getValue().error(column, complaint).getMessage())
        .toList();
  }

  List<String> titles(Quantity quantity) {
    String complaint =
        "seems to name a unit, but the values are read in '%s'. If it is theirs, put it in their column's name."
            .formatted(quantity.unit());
    List<String> notes = new ArrayList<>();
    for (Line line : table.sheet().lines()) {
      if (line.number() >= table.top().number()) {
        break;
      }
      String text =
          line.columns().mapToObj(j -> line.cell(j).text()).collect(Collectors.joining(" "));
      Statement title = new Statement(Place.HEADING, text);
      if (!title.unit().saysNothing() && !fits(title, quantity)) {
        notes.add(table.sheet().error(line, line.width() - 1, complaint).getMessage());
      }
    }
    return notes;
  }

  private static boolean fits(Statement title, Quantity quantity) {
    return Conversion.of(title, quantity, false)
        .filter(conversion -> !conversion.changesValues())
        .filter(conversion -> conversion.currency().isEmpty() || quantity.currency().isEmpty())
        .isPresent();
  }
}
