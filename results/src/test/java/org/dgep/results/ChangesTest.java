package org.dgep.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangesTest {
  private static final Column YEAR = Column.counting("year", "Year", 2030, 1);

  private static Column column(String name, String unit, double... values) {
    return Column.reals(name, "Label", unit, values);
  }

  @ParameterizedTest
  @CsvSource({
    "bn EUR, 230, 200, 15, false",
    "bn EUR, -30, -40, 25, false",
    "EUR/t, 30, 0, NaN, false",
    "% of GDP, 83, 80, 3, true",
    "fraction, 0.25, 0.21, 4, true",
    "fraction, 0.25, 0, 25, true"
  })
  void aLevelChangesInPercentAndARateInPoints(
      String unit, double value, double usual, double change, boolean isInPoints) {
    Column path = column("x", unit, value);
    Map<String, Table> run =
        Map.of(
            "paths", new Table(List.of(YEAR, path)),
            "baseline", new Table(List.of(YEAR, column("x", unit, usual))));
    Map<String, Table> comparison =
        Map.of("comparison", new Table(List.of(YEAR, path, column("x:baseline", unit, usual))));
    for (Map<String, Table> tables : List.of(run, comparison)) {
      Table changes = Changes.of(tables).orElseThrow();
      assertEquals(List.of("year", "x"), changes.names());
      assertEquals(2030, changes.column("year").numbers()[0]);
      assertEquals(change, changes.column("x").numbers()[0], 1e-12);
      assertEquals(isInPoints, changes.column("x").unit().contains("points"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"results", "comparison"})
  void inATableOfRowsARateIsKnownByItsName(String name) {
    List<String> variables = List.of("co2", "welfare_pct", "renewable_share", "subsidy_rate");
    Table rows =
        new Table(
            List.of(
                Column.texts("variable", "Variable", variables),
                column("value", "", 45, -0.5, 0.39, 0.5),
                column("benchmark", "", 60, 0, 0.15, 0.1)));
    Table changes = Changes.of(Map.of(name, rows)).orElseThrow();
    assertEquals(List.of("variable", "change", "unit"), changes.names());
    assertArrayEquals(new double[] {-25, -0.5, 24, 40}, changes.column("change").numbers(), 1e-12);
    assertEquals(
        List.of(false, true, true, true),
        changes.column("unit").texts().stream().map(unit -> unit.contains("points")).toList());
  }

  @Test
  void withoutABaselineThereAreNoChanges() {
    assertTrue(Changes.of(Map.of("paths", new Table(List.of(YEAR)))).isEmpty());
  }
}
