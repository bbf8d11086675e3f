package org.dgep.core;

import static org.dgep.core.Runs.SIMULATOR;
import static org.dgep.core.Runs.assertMentions;
import static org.dgep.core.Runs.run;
import static org.dgep.core.Runs.scenario;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dgep.model.InputException;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleKeysTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "carbon.tax = { 2508 = 25 }|carbon.tax starts in 2508, after the horizon's last year, 2507",
        "horizon = 120~shocks.oil_price = { 2200 = 9 }|shocks.oil_price starts in 2200, after the horizon's last year, 2127",
        "carbon.cap = { 3020 = 50 }|carbon.cap starts in 3020",
        "[[surprise]]~year = 2015~shocks.vat = { 20200 = 0.2 }|surprise.1.shocks.vat starts in 20200",
        "carbon.target = { year = 20300, emissions = 60 }|carbon.target.year must be"
      })
  void aPathThatNeverBeginsIsRefused(String toml, String expected) {
    assertMentions(
        assertThrows(InputException.class, () -> run(toml.replace('~', '\n'))).getMessage(),
        expected);
  }

  @Test
  void soIsOneFromAFile(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("tax.csv"), "year,value\n3010,15\n3030,50\n");
    Scenario scenario = Scenario.parse("s", "s.toml", folder, "carbon.tax = 'tax.csv'");
    assertMentions(
        assertThrows(InputException.class, () -> SIMULATOR.check(scenario)).getMessage(),
        "carbon.tax starts in 3010");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "carbon.tax = { 2007 = 0, 3007 = 40 }|has a value for 3007, after the horizon's last year, 2507. It is never reached: the path gets to 20.",
        "shocks.gas_price = { 1990 = 3, 2000 = 5 }|shocks.gas_price ends in 2000, before it takes effect in 2008",
        "carbon.tax = { 1030 = 50, 2010 = 15 }|carbon.tax starts in 1030, before the base year",
        "carbon.tax = { 2100 = 15 }|show only how people prepare for it",
        "[[surprise]]~year = 2030~carbon.tax = { 2010 = 5, 2020 = 9 }|surprise.1.carbon.tax ends in 2020, before it takes effect in 2030",
        "[[surprise]]~year = 2060~carbon.tax = 9|The surprise of 2060 has no effect on the reported years",
        "carbon.tax = 9~[[surprise]]~year = 2020~carbon.tax = 9|The surprise of 2020 changes no key",
        "debt.year = 2015~[[surprise]]~year = 2020~debt.target = 84|surprise.1.debt.target is met within one year",
        "shocks.vat = 0.2~debt.instrument = 'vat'|shocks.vat is undone by the debt instrument",
        "carbon.recycling.vat = 1~[[surprise]]~year = 2020~carbon = { tax = 9, recycling.pit = 1 }|carbon.recycling has no effect"
      })
  void aKeyThatDoesLessThanItSeemsGetsAWarning(String toml, String expected) {
    Scenario scenario = scenario(toml.replace('~', '\n'));
    assertMentions(SIMULATOR.run(scenario).warnings().toString(), expected);
    assertMentions(SIMULATOR.check(scenario).toText().replaceAll("\\s+", " "), expected);
  }

  @Test
  void soDoesACapThatNeverBinds() {
    assertMentions(run("carbon.cap = { 2010 = 580, 2020 = 550 }").warnings().get(0), "no tax");
  }

  @Test
  void recyclingThatASurpriseUsesAndAPathThatItRevisesGetNone() {
    String toml =
        "carbon.recycling.vat = 1\n[[surprise]]\nyear = 2020\ncarbon.tax = { 2010 = 5, 2030 = 20 }";
    assertEquals(List.of(), run(toml).warnings());
  }

  @Test
  void aReportDoesNotSayThatASurpriseIsForeseen() {
    String report = run("[[surprise]]\nyear = 2019\ncarbon.tax = 12").report().toHtml();
    assertMentions(report, "the surprise of 2019 is unforeseen");
    assertFalse(report.contains("Everyone foresees"));
    assertMentions(run("carbon.tax = 12").report().toHtml(), "Everyone foresees");
  }
}
