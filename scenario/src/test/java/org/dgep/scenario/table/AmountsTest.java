package org.dgep.scenario.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dgep.model.InputException;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these tables, a tilde ends a line. */
class AmountsTest {
  private final List<String> notes = new ArrayList<>();

  @TempDir Path folder;

  private static Quantity quantity(String unit) {
    return Quantity.of(
        unit,
        unit.startsWith("%")
            ? Percent.POINTS
            : unit.matches("fraction|index") ? Percent.FRACTION : Percent.NEVER);
  }

  private static byte[] bytes(String table) {
    return table.replace('~', '\n').getBytes(StandardCharsets.UTF_8);
  }

  private List<Double> read(byte[] content, String unit) {
    InputTable table = InputTable.read("t", content, List.of("name", "value"));
    Amounts amounts = new Amounts(table, "value");
    List<Double> values =
        table.rows("value").stream()
            .map(row -> amounts.read(row, row.text("name"), quantity(unit)))
            .toList();
    amounts.requireModelCurrency();
    notes.addAll(amounts.notes());
    return values;
  }

  private double read(String value, String stated, String unit) {
    return read(bytes("name;value;unit~x;" + value + ";" + stated), unit).get(0);
  }

  private double path(String table, String unit) throws IOException {
    Path file = Files.write(folder.resolve("p"), bytes(table));
    return PathTable.read(file, "tax", quantity(unit), notes::add).firstEntry().getValue();
  }

  /** The factors are the IEA's, and the molar masses of CO2 and carbon are 44 and 12. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          fraction | 0.01  | %, percent, Per cent, pct, ％, % p.a., % per year, in %, annual %, % of labour force, PC
          fraction | 1     | Fraction, share, ratio, rate, -, n/a, 1, decimal, 0-1, per year, share of value added
          fraction | 1e-4  | bp, basis points
          % of GDP | 1     | %, % GDP, %GDP, percent of GDP, PC_GDP, % des BIP, % du PIB, % of baseline GDP, Percentage of gross domestic product (GDP)
          % of GDP | 100   | fraction, share of GDP, fraction of GDP, ratio to GDP
          bn EUR   | 1     | EUR bn, €bn, bn€, billion euros, Mrd. €, billions, EURbn, 10^9 EUR, 10⁹ €, bn EUR (billion euros)
          bn EUR   | 0.001 | m EUR, MEUR, M€, €m, EUR mn, Mio. EUR, MIO_EUR, CP_MEUR, million, EUR million (current prices)
          bn EUR   | 1e-6  | kEUR, thousand EUR, EUR '000, 1000 EUR, EUR 000s
          bn EUR   | 1000  | trillion EUR, €tn
          millions | 1     | m, million, mn, million people, Mio., millions of persons
          millions | 0.001 | thousands, thousand persons, THS_PER, 000s, k, 1000 persons
          millions | 1e-6  | persons, people
          PJ       | 1     | pj, PJ/yr, PJ/a, petajoules, PJ (NCV), PJ (petajoules), million GJ, 1000 TJ
          PJ       | 3.6   | TWh, TWH, terawatt-hours, billion kWh
          PJ       | 0.0036 | GWh, Gigawatt-hour
          PJ       | 0.001 | TJ, Terajoule
          PJ       | 1000  | EJ, exajoules
          PJ       | 41.868 | Mtoe, MTOE, million toe, million tonnes oil equivalent
          PJ       | 0.041868 | ktoe, KTOE, Thousand tonnes of oil equivalent, 1000 toe
          PJ       | 29.3076 | Mtce
          PJ       | 1.05505585262 | trillion Btu
          TWh      | 11.63 | Mtoe
          EUR/GJ   | 1     | €/GJ, euro per gigajoule, EUR / GJ, base-year EUR/GJ, million EUR/PJ, EUR
          EUR/GJ   | 0.277777777777778 | EUR/MWh, €/MWh, EUR per megawatt hour, EUR_MWH
          EUR/GJ   | 2.77777777777778 | ct/kWh, euro cents per kWh
          EUR/GJ   | 0.947817120313317 | EUR/MMBtu, EUR per million Btu
          EUR/GJ   | 0.0238845896627496 | EUR/toe
          Mt       | 1     | mt, MT, MtCO2, Mt CO₂, MtCO2e, Mt CO2-eq, million tonnes, Mio. t, Tg, million metric tons of carbon dioxide, Mt/year
          Mt       | 0.001 | kt, ktCO2, Gg, THS_T, thousand tonnes, 1000 t
          Mt       | 1000  | Gt, GtCO2
          Mt       | 3.66666666666667 | MtC, Mt C, million tonnes of carbon
          EUR/t    | 1     | EUR/tCO2, €/t CO2e, euros per tonne, EUR/ton
          EUR/t    | 0.272727272727273 | EUR/tC, EUR per tonne of carbon
          t/TJ     | 1     | kg/GJ, tCO2/TJ, g/MJ, kt/PJ
          t/TJ     | 0.001 | kg/TJ
          t/TJ     | 3.66666666666667 | tC/TJ, kg C/GJ
          index    | 1     | ratio, baseline = 1, index (baseline=1)
          """)
  void aCertainUnitIsConvertedAndThatIsTold(String unit, double factor, String spellings) {
    for (String stated : spellings.split(", ", -1)) {
      notes.clear();
      assertEquals(7 * factor, read("7", stated, unit), 1e-13 * factor, stated);
      assertEquals(factor == 1 ? 0 : 1, notes.size(), stated + notes);
      notes.forEach(
          note -> assertTrue(note.startsWith("t, cell C2: '" + stated + "' was converted"), note));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          fraction | % of GDP, % per quarter, pp, % change, EUR, index, millions, 〃
          % of GDP | % of GNI, bn EUR, % of labour force, percentage points, % of exports
          bn EUR   | bn PLN, $bn, USD million, bn zł, MIO_NAC, bn PPS, TEUR, EUR per capita, %, bn EUR USD, 100 million EUR, thousand million EUR
          millions | %, Mt, hours, mil, million EUR
          PJ       | bcm, million m³, Mt, kb/d, Mboe, GW, TWh (GCV), millions, MBtu, PJ/day
          EUR/GJ   | USD/GJ, EUR/bbl, EUR/t, EUR/1000 m3, p/therm, EUR/, GJ/EUR
          Mt       | PJ, short tons, Mt (million tonnes), t per capita, Mt CH4, %, 1990=100
          EUR/t    | USD/t, £/t, EUR/mt, EUR/MWh, PLN
          index    | %, 2020=100
          """)
  void anyOtherIsRefusedWithItsCell(String unit, String spellings) {
    for (String stated : spellings.split(", ", -1)) {
      String message =
          assertThrows(InputException.class, () -> read("7", stated, unit), stated).getMessage();
      assertTrue(message.startsWith("t, cell C2: '" + stated + "' is "), message);
      assertTrue(message.contains("'" + unit + "'"), message);
    }
  }

  @Test
  void aPercentageIsConvertedOnce() throws IOException {
    assertEquals(0.029, read("2.9", "%", "fraction"));
    assertEquals(0.029, read("2.9%", "%", "fraction"));
    assertEquals(2.9, read("2.9%", "share of GDP", "% of GDP"));
    assertThrows(InputException.class, () -> read("2.9%", "bp", "fraction"));

    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(file, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Data");
      List.of("name", "value", "unit")
          .forEach(name -> sheet.value(0, "nvu".indexOf(name.charAt(0)), name));
      List<String> formats = List.of("0.0%", "0.0\"%\"", "0.0");
      for (int i = 1; i <= 3; i++) {
        sheet.value(i, 0, "x");
        sheet.value(i, 1, i == 1 ? 0.029 : 2.9);
        sheet.style(i, 1).format(formats.get(i - 1)).set();
      }
      sheet.value(1, 2, "%");
      sheet.range(1, 2, 3, 2).merge();
    }
    assertEquals(List.of(0.029, 0.029, 0.029), read(file.toByteArray(), "fraction"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name;Value (EUR million)~x;7000
          name;value_meur~x;7000
          name;value;value (m EUR)~x;7;1
          name;value;Units;Scale~x;7000;Euros;Millions
          name;value;unit;UNIT_MULT~x;7000;EUR;6
          name;value;Einheit;currency~x;7000;Mio.;EUR
          name;value [m EUR];unit~x;7000;million euros
          """)
  void theUnitMayBeInTheHeaderOrInOtherColumns(String table) {
    assertEquals(List.of(7.0), read(bytes(table), "bn EUR"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name;value;unit;currency~x;7;bn;SEK      | cell D2: 'SEK' is in SEK
          name;value (bn USD)~x;7                  | cell B1: 'value (bn USD)' is in USD
          name;value (bn EUR);unit~x;7;million EUR | cell C2: 'million EUR' contradicts
          name;value;unit~x;1e308;trillion EUR     | cell B2: '1e308' is too large
          """)
  void andIsRefusedThereToo(String table, String expected) {
    String message =
        assertThrows(InputException.class, () -> read(bytes(table), "bn EUR")).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EUR/t    | 1     | Carbon tax, Scenario B EUR/t, tax (B), tax (draft), tax(t), tax w/ 50% recycling, tax_100, tax for 1.5 C, Tax all sectors, EUR/t carbon tax, price_eur, tax 1000
          EUR/t    | 0.272727272727273 | tax (EUR/tC), tax_eur_per_tc, tax per tonne of carbon
          Mt       | 1     | CO2 cap, cap -55% (Mt), Emissions in MtCO2e, plan C, total emissions
          Mt       | 0.001 | cap_kt, cap [1000 t], Cap in thousand tonnes, cap (ktCO2/yr)
          EUR/GJ   | 0.277777777777778 | Gas price (€/MWh), gas_eur_mwh, gas price in EUR per MWh
          % of GDP | 1     | transfers_share, transfers/GDP, Transfers (% of GDP), transfers_pct_gdp
          % of GDP | 100   | transfers (share of GDP)
          fraction | 0.01  | VAT (%), vat_pct, Euro area rate in percent, GDP-weighted rate (%)
          fraction | 1     | VAT/sales tax, euro rate, share of workers, g
          """)
  void aPathsHeaderMayNameItsUnit(String unit, double factor, String headers) throws IOException {
    for (String header : headers.split(", ", -1)) {
      assertEquals(7 * factor, path("year;" + header + "~2030;7", unit), 1e-13, header);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EUR/t    | tax (USD/t), tax_usd, Steuer in CHF pro Tonne, tax ($), tax (₴/т), tax (EUR per head)
          EUR/GJ   | Brent (EUR/bbl), oil price index, oil price per barrel, price (EUR/Fass)
          Mt       | cap (% of 1990), cap (100 million t), cap (2005=100)
          % of GDP | transfers (bn EUR), transfers_eur, transfers (% of exports)
          fraction | VAT (% of GDP), rise in pp, cut (% below 1990), VAT in % change
          """)
  void orOneThatIsRefused(String unit, String headers) {
    for (String header : headers.split(", ", -1)) {
      String message =
          assertThrows(InputException.class, () -> path("year;" + header + "~2030;7", unit), header)
              .getMessage();
      assertTrue(message.contains("cell B1: '" + header + "'"), message);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          year;tax~2030;$7                           | cell B2: '$7' is read as EUR
          Prices in USD per tonne~year;tax~2030;7    | cell A1: 'Prices in USD per tonne' seems to name a unit
          year;tax (EUR2015/t)~2030;7                | prices of 2015 are taken as those of the base year
          year;x;unit~2030;7;~2040;8;EUR/tC          | cell B2: '7' has no unit
          """)
  void whatIsTakenOnTrustIsTold(String table, String expected) throws IOException {
    assertEquals(7, path(table, "EUR/t"));
    assertTrue(notes.stream().anyMatch(note -> note.contains(expected)), notes.toString());
  }

  @Test
  void aQuantityInAnyUnitTakesThatOfItsFirstRow() {
    byte[] table =
        bytes("name;value;unit~a;7;million people~a;8000;thousands~b;9;Köpfe~b;10;Köpfe");
    assertEquals(List.of(7.0, 8.0, 9.0, 10.0), read(table, Quantity.ANY));
  }

  @Test
  void moneyOfAnyCurrencyMustBeOfOne() {
    InputTable table =
        InputTable.read(
            "t",
            bytes("name;value;unit~a;7;$bn~b;8;USD million~c;9;m CHF"),
            List.of("name", "value"));
    Amounts amounts = new Amounts(table, "value");
    List<InputTable.Row> rows = table.rows("value");
    assertEquals(7000, amounts.read(rows.get(0), "a", quantity("million money")));
    assertEquals(8, amounts.read(rows.get(1), "b", quantity("million money")));
    assertEquals(Optional.of("USD"), amounts.otherCurrency());
    amounts.read(rows.get(2), "c", quantity("million money"));
    String message = assertThrows(InputException.class, amounts::otherCurrency).getMessage();
    assertTrue(
        message.contains("cell C4: 'm CHF' is in CHF, but earlier money is in USD"), message);
  }
}
