package org.dgep.scenario;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dgep.model.InputException;
import org.dgep.scenario.table.Percent;
import org.dgep.scenario.table.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioTest {
  @TempDir Path folder;

  private Scenario scenario(String toml) {
    return Scenario.parse("s", "s.toml", folder, toml);
  }

  @Test
  void aPathKeepsTheBaselineThenIsLinearThenHolds() throws IOException {
    Files.writeString(folder.resolve("tax.csv"), "Year;EUR/t\n2030;50,0\n2010;15\n");
    for (String value : List.of("{ 2010 = 15, 2030 = 50 }", "'tax.csv'")) {
      TimePath path =
          TimePath.read(
              scenario("tax = " + value).settings(),
              "tax",
              Quantity.of("EUR/t", Percent.NEVER),
              note -> {});
      assertEquals(
          List.of(7.0, 15.0, 32.5, 50.0),
          Stream.of(2009, 2010, 2020, 2500).map(year -> path.at(year, 7)).toList());
    }
    assertEquals(
        3,
        TimePath.read(
                scenario("tax = 3").settings(),
                "tax",
                Quantity.of("EUR/t", Percent.NEVER),
                note -> {})
            .at(2008, 7));
  }

  @Test
  void settingAKeyKeepsItsNeighbours() {
    Settings changed =
        scenario("[a]\nb = 1\nc = 2\n[[s]]\nx = 1\n[[s]]\nx = 2")
            .with("a.b", Toml.value(".5"))
            .with("s.2.x", Toml.value("vat"))
            .settings();
    assertEquals(
        List.of(0.5, 2.0), List.of(changed.table("a").number("b"), changed.table("a").number("c")));
    assertEquals(
        List.of(1L, "vat"), changed.tables("s").stream().map(table -> table.get("x")).toList());
  }

  @Test
  void aFileSetFromOutsideIsRelativeToTheWorkingFolder() {
    assertEquals(folder.resolve("d.csv"), scenario("data = 'd.csv'").settings().file("data"));
    assertEquals(
        Path.of("e.csv"), scenario("data = 'd.csv'").with("data", "e.csv").settings().file("data"));
  }

  @Test
  void errorsNameThePlaceOrTheKey() {
    assertTrue(
        assertThrows(InputException.class, () -> scenario("a = 1\nb = = 2"))
            .getMessage()
            .startsWith("s.toml:2:"));
    assertEquals(
        "s.toml: unknown key 'debt.targte'. Did you mean 'target'?",
        assertThrows(
                InputException.class,
                () -> scenario("debt.targte = 1").settings().table("debt").allow("year", "target"))
            .getMessage());
    assertTrue(
        assertThrows(InputException.class, () -> scenario("x = nan").settings().number("x"))
            .getMessage()
            .contains("x must be a finite number"));
    assertThrows(InputException.class, () -> scenario("x = " + "[".repeat(100_000)));
  }
}
