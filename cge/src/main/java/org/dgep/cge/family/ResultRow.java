package org.dgep.cge.family;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dgep.results.Column;
import org.dgep.results.Table;

/**
 * One row of the table of results, which the static and the dynamic models lay out alike.
 *
 * @param usual the value without the policy
 * @param year not a number for a result that has no date
 */
public record ResultRow(String policy, Measure measure, double value, double usual, double year) {
  /** The tables of a run, with the labels of the columns {@code sector} and {@code benchmark}. */
  public static Map<String, Table> tables(List<ResultRow> rows, String sector, String usual) {
    Function<Function<ResultRow, String>, List<String>> texts =
        cell -> rows.stream().map(cell).toList();
    Function<ToDoubleFunction<ResultRow>, double[]> numbers =
        cell -> rows.stream().mapToDouble(cell).toArray();
    return Map.of(
        "results",
        new Table(
            List.of(
                Column.texts("case", "Case", texts.apply(ResultRow::policy)),
                Column.texts("variable", "Variable", texts.apply(row -> row.measure.variable())),
                Column.texts("region", "Region", texts.apply(row -> row.measure.region())),
                Column.texts("sector", sector, texts.apply(row -> row.measure.sector())),
                Column.reals("value", "Value", "by variable", numbers.apply(ResultRow::value)),
                Column.reals("benchmark", usual, "by variable", numbers.apply(ResultRow::usual)),
                Column.wholes("year", "Year", numbers.apply(ResultRow::year)))));
  }
}
