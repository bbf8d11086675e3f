package org.dgep.cge.hybrid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.dgep.calibration.Balancer;
import org.dgep.calibration.Balancer.Adjustment;
import org.dgep.calibration.Balancer.Cell;
import org.dgep.cge.family.StaticModel;
import org.dgep.model.Numbers;
import org.dgep.model.text.Spelling;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.scenario.Settings;
import org.dgep.scenario.table.InputTable;
import org.dgep.scenario.table.Percent;
import org.jspecify.annotations.Nullable;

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

  final Map<String, Double> parameters = new LinkedHashMap<>();
  final List<Adjustment> adjustments;
  private final Map<List<String>, Double> accounts = new LinkedHashMap<>();
  private final Map<List<String>, Double> published;

  HybridData(Settings scenario) {
    Map<List<String>, Double> bundled = read(HybridSimulator.BUNDLE.table(FILE, COLUMNS), null);
    published =
        scenario.has("data")
            ? read(InputTable.read(scenario.file("data"), COLUMNS), bundled.keySet())
            : bundled;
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

  private static Map<List<String>, Double> read(
      InputTable table, @Nullable Set<List<String>> known) {
    Map<List<String>, Double> cells = new LinkedHashMap<>();
    for (InputTable.Row row : table.rows("value")) {
      List<String> place =
          List.of(InputTable.normalise(row.text("row")), InputTable.normalise(row.text("column")));
      boolean isLimit =
          place.get(1).equals(PARAMETER)
              && NEW.stream().anyMatch(technology -> place.get(0).equals(technology + "_limit"));
      if (known != null && !known.contains(place) && !isLimit) {
        throw row.error(
            "row",
            "with the column '"
                + row.text("column")
                + "' is not a cell of the hybrid model."
                + Spelling.suggest(
                    String.join(",", place),
                    known.stream().map(each -> String.join(",", each)).toList()));
      }
      if (cells.put(
              place,
              row.number(
                  "value", place.get(1).equals(PARAMETER) ? Percent.FRACTION : Percent.NEVER))
          != null) {
        throw row.error("row", "is given twice for the column '" + row.text("column") + "'");
      }
    }
    return cells;
  }
}
