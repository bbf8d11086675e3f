package org.dgep.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** How results differ from their baseline: in percent, or in points for what is a rate already. */
public final class Changes {
  private static final String PERCENT = "% change";
  private static final String POINTS = "percentage points";

  private Changes() {}

  /** Empty unless the tables have a baseline. A percent change from zero is not a number. */
  public static Optional<Table> of(Map<String, Table> tables) {
    Table paths = tables.get("paths");
    Table baseline = tables.get("baseline");
    if (paths != null && baseline != null) {
      return Optional.of(
          new Table(
              IntStream.range(0, paths.columns().size())
                  .mapToObj(
                      j ->
                          j == 0
                              ? paths.columns().get(0)
                              : of(paths.columns().get(j), baseline.columns().get(j)))
                  .toList()));
    }
    Table comparison = tables.get("comparison");
    if (comparison != null && comparison.find("benchmark").isEmpty()) {
      return Optional.of(
          new Table(
              comparison.columns().stream()
                  .filter(column -> !column.name().endsWith(":baseline"))
                  .map(
                      column ->
                          comparison
                              .find(column.name() + ":baseline")
                              .map(usual -> of(column, usual))
                              .orElse(column))
                  .toList()));
    }
    return Optional.ofNullable(tables.getOrDefault("results", comparison)).map(Changes::byRow);
  }

  private static Column of(Column column, Column baseline) {
    double points = column.unit().startsWith("%") ? 1 : column.unit().equals("fraction") ? 100 : 0;
    double[] values = new double[column.size()];
    Arrays.setAll(values, t -> change(column.numbers()[t], baseline.numbers()[t], points));
    return Column.reals(column.name(), column.label(), points > 0 ? POINTS : PERCENT, values);
  }

  /** In a table of one variable a row, a rate is known by its name. */
  private static Table byRow(Table results) {
    double[] points =
        results.column("variable").texts().stream()
            .mapToDouble(
                name ->
                    name.endsWith("_pct")
                        ? 1
                        : name.endsWith("_share") || name.endsWith("_rate") ? 100 : 0)
            .toArray();
    double[] values = results.column("value").numbers();
    double[] usual = results.column("benchmark").numbers();
    List<Column> columns =
        new ArrayList<>(
            results.columns().stream()
                .filter(column -> column.type() != Column.Type.REAL)
                .toList());
    columns.add(
        Column.reals(
            "change",
            "Change",
            "by row",
            IntStream.range(0, points.length)
                .mapToDouble(i -> change(values[i], usual[i], points[i]))
                .toArray()));
    columns.add(
        Column.texts(
            "unit",
            "Unit",
            Arrays.stream(points).mapToObj(each -> each > 0 ? POINTS : PERCENT).toList()));
    return new Table(columns);
  }

  private static double change(double value, double usual, double points) {
    return points > 0
        ? points * (value - usual)
        : usual == 0 ? Double.NaN : 100 * (value - usual) / Math.abs(usual);
  }
}
