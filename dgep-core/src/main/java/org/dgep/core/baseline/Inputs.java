package org.dgep.core.baseline;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.core.text.Bundled;
import org.dgep.core.text.Kind;
import org.dgep.core.text.ModelText;
import org.dgep.model.InputException;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Statement;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.Settings;
import org.dgep.scenario.table.Amounts;
import org.dgep.scenario.table.InputTable;

/**
 * Gathers what calibration is given: the model's assumptions, the data file, and {@code
 * [parameters]}.
 */
final class Inputs {
  private static final List<String> COLUMNS = List.of("name", "value");

  private final ModelText text;
  private final Map<String, Double> bundledData;

  /** These stay valid in a data file, however the model's labels are edited. */
  private final Map<String, String> bundledUnits = new HashMap<>();

  /** Every name that may be set, in lower case. */
  private final Map<String, Symbol> settable = new LinkedHashMap<>();

  Inputs(ModelText text) {
    this.text = text;
    InputTable bundled = Bundled.FILES.table("data/portugal.csv", COLUMNS);
    Stream.concat(
            bundled.rows().stream().map(row -> row.text("name")),
            text.assignments.stream().map(Statement.Assignment::name))
        .forEach(name -> settable.put(InputTable.normalise(name), text.symbol(name)));
    bundled.rows().forEach(row -> bundledUnits.put(row.text("name"), row.optional("unit")));
    bundledData = read(bundled, note -> {});
  }

  Set<String> names() {
    return settable.values().stream()
        .map(Symbol::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  Map<String, Double> bundled() {
    return withAssumptions(bundledData);
  }

  /** Without the assumptions. {@code notes} is told of each conversion of units. */
  Map<String, Double> stated(Settings scenario, Consumer<String> notes) {
    Map<String, Double> given = new LinkedHashMap<>(bundledData);
    if (scenario.has("data")) {
      if (!Files.exists(scenario.file("data"))
          && Bundled.countries().contains(scenario.text("data", ""))) {
        throw scenario.error(
            "data",
            "names a bundled country, which needs model = \"country\", as in the scenario net-zero");
      }
      given = read(InputTable.read(scenario.file("data"), COLUMNS), notes);
      List<String> missing = new ArrayList<>(bundledData.keySet());
      missing.removeAll(given.keySet());
      if (!missing.isEmpty()) {
        throw new InputException(
            scenario.file("data") + " lacks rows for: " + String.join(", ", missing));
      }
    }
    Settings parameters = scenario.table("parameters").allow(names());
    for (String name : parameters.keys()) {
      given.put(name, parameters.number(name));
    }
    return given;
  }

  Map<String, Double> withAssumptions(Map<String, Double> given) {
    Map<String, Double> values = new LinkedHashMap<>(given);
    for (Statement.Assignment assignment : text.assignments) {
      if (!given.containsKey(assignment.name())) {
        values.put(assignment.name(), ModelText.evaluate(assignment, values));
      }
    }
    return values;
  }

  private Map<String, Double> read(InputTable table, Consumer<String> notes) {
    Amounts amounts = new Amounts(table, "value");
    Map<String, Double> values = new LinkedHashMap<>();
    for (InputTable.Row row : table.rows("value")) {
      Symbol symbol = settable.get(InputTable.normalise(row.text("name")));
      if (symbol == null) {
        throw row.error(
            "name", "is not an input of the model." + Spelling.suggest(row.text("name"), names()));
      }
      String name = symbol.name();
      double value =
          Kind.of(symbol) == Kind.YEAR
              ? amounts.year(row, name)
              : amounts.read(
                  row, name, Kind.quantity(symbol).or(bundledUnits.getOrDefault(name, "")));
      if (values.put(name, value) != null) {
        throw row.error("name", "is given twice");
      }
    }
    amounts.requireModelCurrency();
    amounts.notes().forEach(notes);
    return values;
  }
}
