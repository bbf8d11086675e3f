package org.dgep.core;

import static org.dgep.core.Runs.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dgep.core.text.Bundled;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same economy gives the same results, in whatever units its tables state it. */
class DataUnitsTest {
  private static final String SPAIN = Bundled.FILES.text("data/countries/spain-2024.csv");
  private static final String COUNTRY = "model = 'country'\nhorizon = 300\n";
  private static final String OWN = "data = 'd.csv'\n";

  @TempDir Path folder;

  /** Restates each value that has a unit in another, of which it takes so many. */
  private static String restated(String table, String unit, String other, double many) {
    return Pattern.compile(",([-\\d.]+)," + Pattern.quote(unit) + ",")
        .matcher(table)
        .replaceAll(
            cell ->
                Matcher.quoteReplacement(
                    "," + Double.parseDouble(cell.group(1)) * many + "," + other + ","));
  }

  private Results run(String toml, String data, String path) throws IOException {
    Files.writeString(folder.resolve("d.csv"), data);
    Files.writeString(folder.resolve("p.csv"), path);
    return Runs.SIMULATOR.run(Scenario.parse("s", "s.toml", folder, toml));
  }

  private static void assertSame(Results expected, Results actual) {
    for (String output : List.of("gdp@2050", "co2@2040", "debt_ratio@2040", "employment@2030")) {
      assertEquals(Runs.change(expected, output), Runs.change(actual, output), 1e-6, output);
    }
  }

  private static String inOtherUnits(String table) {
    String other = restated(table, "bn EUR", "million euro", 1000);
    other = restated(other, "fraction", "%", 100);
    other = restated(other, "% of GDP", "share of GDP", 0.01);
    other = restated(other, "millions", "thousand persons", 1000);
    other = restated(other, "TWh", "GWh", 1000);
    other = restated(other, "PJ", "ktoe", 1 / 0.041868);
    other = restated(other, "EUR/GJ", "€/MWh", 3.6);
    other = restated(other, "t/TJ", "kg/TJ", 1000);
    return restated(other, "Mt", "MtC", 12 / 44.0);
  }

  @Test
  void aCountryAndItsPaths() throws IOException {
    Results usual = Runs.run(COUNTRY + "data = 'spain'\ncarbon.cap = { 2030 = 200, 2050 = 50 }");
    Results other =
        run(
            COUNTRY + OWN + "carbon.cap = 'p.csv'",
            inOtherUnits(SPAIN),
            "year,cap (kt)\n2030,2e5\n2050,5e4");
    assertSame(usual, other);
    assertEquals(usual.read("gdp@2050").level(), other.read("gdp@2050").level(), 1e-6);
    assertMentions(
        String.join("\n", other.warnings()),
        "'ktoe' was converted to 'PJ', by a factor of 0.041868, for oil_use, coal_use, gas_use.",
        "cell B1: 'cap (kt)' was converted to 'Mt'");
  }

  @Test
  void dgepsData() throws IOException {
    String portugal = Bundled.FILES.text("data/portugal.csv");
    assertSame(
        Runs.run("carbon.tax = 20"), run(OWN + "carbon.tax = 20", inOtherUnits(portugal), ""));
    assertRefused(
        OWN, restated(portugal, "bn EUR", "bn USD", 1.5), "", "cell C3: 'bn USD' is in USD");
  }

  @Test
  void anotherCurrencyMustBeThatOfAllMoney() throws IOException {
    String gdp = restated(SPAIN, "bn EUR", "bn CHF", 2);
    assertRefused(
        COUNTRY + OWN, gdp, "", "cell D3: 'bn CHF' is in CHF, but oil_import_price is not");
    String table = restated(gdp, "EUR/GJ", "CHF/GJ", 2);
    assertRefused(COUNTRY + OWN, table, "", "assumes clean_power_price and backstop_price in EUR");

    String all = table + "backstop_price,,1000,CHF/t,,\n";
    String keys = COUNTRY + OWN + "parameters.clean_power_price = 120\ncarbon.tax = 'p.csv'";
    Results francs = run(keys, all, "year,value,unit\n2030,160,CHF/t");
    assertSame(Runs.run(COUNTRY + "data = 'spain'\ncarbon.tax = { 2030 = 80 }"), francs);
    assertMentions(francs.warnings().get(0), "whatever the results label EUR is in CHF");
    assertRefused(keys, all, "year,value,unit\n2030,80,EUR/t", "cell C2: 'EUR/t' is in EUR");
  }

  private void assertRefused(String toml, String data, String path, String expected) {
    assertMentions(
        String.valueOf(
            assertThrows(InputException.class, () -> run(toml, data, path)).getMessage()),
        expected);
  }
}
