package org.dgep.scenario.table;

import static org.dgep.scenario.table.Xlsx.number;
import static org.dgep.scenario.table.Xlsx.row;
import static org.dgep.scenario.table.Xlsx.styled;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.dgep.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables, a tilde ends a line. */
class PathTableTest {
  private static final Map<Integer, Double> POINTS = Map.of(2012, 7.5, 2035, 2000.0);

  @TempDir Path folder;

  private Map<Integer, Double> read(byte[] content) throws IOException {
    return PathTable.read(
        Files.write(folder.resolve("p"), content),
        "tax",
        Quantity.of("EUR/t", Percent.NEVER),
        note -> {});
  }

  private static byte[] bytes(String table) {
    return table.replace('~', '\n').getBytes(StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Steuerpfad~Basisjahr;2008~~Jahr;Satz~2012;7,5~2035;2000",
        "Prix\tAnnée\tSource~7,5\t2012\tLoi de finances 2011~2000\t2035\t",
        "Jahr;Satz~;EUR/t~2012;7,5~2035;2000",
        "2012,7.5~2035,2000",
        "Ano,Taxa~\"2,012\",7.5~\"2,035\",\"2,000\"",
        "A title~2012;7,5~2035;2000",
        ",0~2012,7.5~2035,2000",
        ",anno,prezzo~0,2012,7.5~1,2035,2000",
        "n,anno,tax~1,2012,7.5~2,2035,2000",
        "date,level~2012-01-01 00:00:00,7.5~31/12/2035,2000",
        "年,税~２０１２年,７．５~2035年,2000",
        "year,value,note~2012,7.5,\"Two lines:~pages 3, 4, and 5\"~2035,2000,5\" pipe",
        "note,year,value~\"One, two, three~four\",2012,7.5~\"say \"\"so\"\"~\",2035,2000",
        "Jahr,\"Satz~EUR, 2008\"~2012,7.5~2035,2000"
      })
  void theColumnsAreFoundUnderAnyName(String table) throws IOException {
    assertEquals(POINTS, read(bytes(table)));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Год;Налог",
    "windows-1253, Έτος;Φόρος",
    "windows-1250, Rok;Daň",
    "windows-31j, 年度|ポイント",
    "GBK, 年份;碳税",
    "x-windows-949, 연도;탄소세",
    "Big5, 年度|會計"
  })
  void orInAnyCodePage(String charset, String header) throws IOException {
    String table = header + "\n2012;7,5\n2035;2000".replace(";", header.contains("|") ? "|" : ";");
    assertEquals(POINTS, read(table.getBytes(Charset.forName(charset))));
  }

  @Test
  void orInAWorkbook() throws IOException {
    String rows = row(number(7.5), styled(40_909)) + row(number(2000), styled(49_310));
    assertEquals(POINTS, read(new Xlsx("Hinta", "Vuosi", rows).format("yyyy").bytes()));
    byte[] mangled =
        new Xlsx("Jahr", "Satz", row(number(2012), styled(45_000))).format("id16").bytes();
    assertRefused(mangled, "cell B2: '2023-03-15' is a date");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          an;plafond~2012;2050~2035;1990|columns A and B could both hold the years
          an;taxe~2O12;7~2020;8~2035;9|cell A2: '2O12' is not a year
          an;taxe~2012;n/a~2035;9|cell B2: 'n/a' is not a number
          an;taxe~2012;~2035;9|cell B2 is empty
          an,taxe~2012,7,5|cell C2: '5' is under no column name
          an;bas;haut~2012;7;8|cannot tell which of the columns [bas, haut]
          an;taxe;indice~2012;7 EUR;100|cannot tell which
          n;an;taxe~1;2012;~2;2035;|cannot tell which
          an;taxe~2012;12.05.2024|cell B2: '12.05.2024' is a date
          year;tax~2012-01-01;1~2012-07-01;2|gives the year 2012, which is given twice
          year,value,by~2012,1,EU~2020,2,"~2035,3,"|line 3: a quotation mark opens a cell that swallows line 4
          year;by;value~2012;";1~2020;";2|swallows line 3
          by,year,value~",2012,1~",2020,2|swallows line 3
          year,value,by~2012,1,"Plan~2020,2~2035,3,"Law"|swallows line 3
          year,value,by~2012,1,"~2020,n/a,"|swallows line 3
          year,value,"by~2012,1,"EU"~2020,2,EU|swallows line 2
          year,value~# draft, "low~2012,1~# end"~2020,2|swallows line 3
          year,value,by~~2012,1,"~2020,2,EU|line 3: a quotation mark is never closed
          """)
  void noRowIsLostAndNoColumnGuessed(String table, String expected) {
    assertRefused(bytes(table), expected);
  }

  @Test
  void aPercentSignInTheHeaderAloneLeavesAFractionOpen() throws IOException {
    Quantity rate = Quantity.of("fraction", Percent.FRACTION);
    Path file = Files.write(folder.resolve("p"), bytes("Jahr;Zins (%)~2012;3 %~2020;0"));
    assertEquals(Map.of(2012, 0.03, 2020, 0.0), PathTable.read(file, "r", rate, note -> {}));
    Files.write(file, bytes("Jahr;Zins~;%~2012;0,5"));
    assertEquals(
        Map.of(2012, 0.5),
        PathTable.read(file, "r", Quantity.of("% of GDP", Percent.POINTS), note -> {}));
    String message =
        assertThrows(InputException.class, () -> PathTable.read(file, "r", rate, note -> {}))
            .getMessage();
    assertTrue(message.contains("cell B3: '0,5' is ambiguous"), message);
  }

  private void assertRefused(byte[] content, String expected) {
    String message = assertThrows(InputException.class, () -> read(content)).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
