package org.dgep.cge.hybrid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dgep.calibration.Balancer;
import org.dgep.calibration.Balancer.Adjustment;
import org.dgep.calibration.Balancer.Cell;
import org.dgep.cge.family.StaticModel;
import org.dgep.model.Numbers;
import org.dgep.model.text.Spelling;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.scenario.Settings;
import org.dgep.scenario.table.Amounts;
import org.dgep.scenario.table.InputTable;
import org.dgep.scenario.table.Percent;
import org.dgep.scenario.table.Quantity;

/**
 * The hybrid model's accounts, balanced, with the electricity column split by technology, and its
 * parameters.
 */
final class HybridData {
  static final List<String> EXISTING = List.of("coal", "gas", "oil", "hydro");
  static final List<String> NEW = List.of("wind", "biomass", "solar");

  /** Ends the name of an existing technology's column. */
  static final String POWER = "_power";

  private static final String PARAMETER = "parameter";
  private static final List<String> COLUMNS = List.of("row", "column", "value");
  private static final String FILE = "data/hybrid-portugal.csv";
  private static final Quantity MONEY = Quantity.of("million EUR", Percent.NEVER);

  /** What was done about the table's units, in sentences. */
  final List<String> conversions = new ArrayList<>();

  final Map<String, Double> parameters = new LinkedHashMap<>();
  final List<Adjustment> adjustments;
  private final Map<List<String>, Double> accounts = new LinkedHashMap<>();
  private final Map<List<String>, Double> published;

  HybridData(Settings scenario) {
    InputTable table = HybridSimulator.BUNDLE.table(FILE, COLUMNS);
    Map<List<String>, Quantity> bundled = quantities(table);
    published =
        read(
            scenario.has("data") ? InputTable.read(scenario.file("data"), COLUMNS) : table,
            bundled);
    published.forEach(
        (place, value) -> {
          if (place.get(1).equals(PARAMETER)) {
            parameters.put(place.get(0), value);
          } else {
            accounts.put(place, value);
          }
        });
    List<String> names =
        new ArrayList<>(
            bundled.keySet().stream()
                .filter(place -> place.get(1).equals(PARAMETER))
                .map(place -> place.get(0))
                .toList());
    names.stream()
        .filter(name -> !parameters.containsKey(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw scenario.error("data", "lacks the parameter " + name);
            });
    NEW.forEach(technology -> names.add(technology + "_limit"));
    Settings overrides = scenario.table("parameters").allow(names);
    for (String name : overrides.keys()) {
      StaticModel.require(overrides, name, value -> value >= 0, "zero or more");
      parameters.put(name, overrides.number(name));
    }
    reclassify();
    Balancer.Method method =
        scenario
                .choice("balancing", List.of("least-change", "cross-entropy"), "least-change")
                .equals("least-change")
            ? Balancer.Method.LEAST_CHANGE
            : Balancer.Method.CROSS_ENTROPY;
    adjustments =
        Balancer.balance(
            accounts.entrySet().stream()
                .map(cell -> new Cell(cell.getKey().get(0), cell.getKey().get(1), cell.getValue()))
                .toList(),
            method,
            parameter("rounding"));
    adjustments.forEach(
        cell -> accounts.put(List.of(cell.given().row(), cell.given().column()), cell.balanced()));
  }

  double parameter(String name) {
    return Objects.requireNonNull(parameters.get(name), name);
  }

  /** What a column supplies of a row. */
  double supply(String row, String column) {
    return accounts.getOrDefault(List.of(row, column), 0.0);
  }

  /** What a column uses of a row. */
  double use(String row, String column) {
    return 0 - supply(row, column);
  }

  Report.Section report() {
    List<List<String>> rows = new ArrayList<>();
    for (Adjustment cell : adjustments) {
      double before =
          published.getOrDefault(List.of(cell.given().row(), cell.given().column()), 0.0);
      if (before != cell.balanced()) {
        rows.add(
            List.of(
                cell.given().row().replace('_', ' '),
                cell.given().column().replace('_', ' '),
                Numbers.brief(before),
                Figures.signed(cell.given().value() - before, 0),
                Figures.signed(cell.change(), 4),
                Figures.fixed(cell.balanced(), 4)));
      }
    }
    return new Report.Grid(
        "Adjustments to the accounts, in million EUR",
        List.of("Row", "Column", "Given", "Reclassified", "Balancing", "Result"),
        rows);
  }

  private void reclassify() {
    // The technologies' costs count electricity's output tax as macro good. So the household
    // receives that much less tax, and that much less of the good is left for it.
    move("tax", "macro", "household", use("tax", "electricity"));
    accounts.keySet().removeIf(place -> place.get(1).equals("electricity"));
    for (String fuel : List.of("gas", "oil")) {
      double negativePayment = Math.max(0, supply("capital", fuel));
      move("capital", "rent", fuel, negativePayment);
      move("rent", "capital", "household", negativePayment);
    }
  }

  private void move(String fromRow, String toRow, String column, double amount) {
    accounts.merge(List.of(fromRow, column), -amount, Double::sum);
    accounts.merge(List.of(toRow, column), amount, Double::sum);
  }

  /** The bundled table says which cells there are, and in which units. */
  private static Map<List<String>, Quantity> quantities(InputTable bundled) {
    Map<List<String>, Quantity> known = new LinkedHashMap<>();
    for (InputTable.Row row : bundled.rows()) {
      List<String> place = place(row);
      known.put(
          place,
          Quantity.of(
              row.text("unit"), place.get(1).equals(PARAMETER) ? Percent.FRACTION : Percent.NEVER));
    }
    // The rounding is the size of the accounts' last digit, in whatever currency they have.
    known.put(
        List.of("rounding", PARAMETER),
        Quantity.of("million money", Percent.FRACTION).or(MONEY.unit()));
    return known;
  }

  private Map<List<String>, Double> read(InputTable table, Map<List<String>, Quantity> known) {
    Map<List<String>, Double> cells = new LinkedHashMap<>();
    Amounts amounts = new Amounts(table, "value");
    for (InputTable.Row row : table.rows("value")) {
      List<String> place = place(row);
      boolean isParameter = place.get(1).equals(PARAMETER);
      boolean isLimit =
          isParameter
              && NEW.stream().anyMatch(technology -> place.get(0).equals(technology + "_limit"));
      if (!known.containsKey(place) && !isLimit) {
        throw row.error(
            "row",
            "with the column '"
                + row.text("column")
                + "' is not a cell of the hybrid model."
                + Spelling.suggest(
                    String.join(",", place),
                    known.keySet().stream().map(each -> String.join(",", each)).toList()));
      }
      String name =
          isParameter ? place.get(0) : "row " + place.get(0) + " of column " + place.get(1);
      if (cells.put(place, amounts.read(row, name, known.getOrDefault(place, MONEY))) != null) {
        throw row.error("row", "is given twice for the column '" + row.text("column") + "'");
      }
    }
    conversions.addAll(amounts.notes());
    amounts
        .otherCurrency()
        .map(currency -> Amounts.relabelled("the accounts", currency))
        .ifPresent(conversions::add);
    return cells;
  }

  private static List<String> place(InputTable.Row row) {
    return List.of(InputTable.normalise(row.text("row")), InputTable.normalise(row.text("column")));
  }
}
