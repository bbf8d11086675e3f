package org.dgep.scenario.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.dgep.model.InputException;
import org.dgep.scenario.sheet.DelimitedText;
import org.dgep.scenario.sheet.Line;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputTableTest {
  private static final List<Double> VALUES = List.of(1234.5, -0.25, 0.176);

  private static List<Double> read(byte[] content) {
    return InputTable.read("t.csv", content, List.of("name", "value")).rows("value").stream()
        .map(row -> row.number("value", Percent.FRACTION))
        .toList();
  }

  private static byte[] bytes(String text) {
    return text.replace('/', '\n').getBytes(StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,value/a,1234.5/b,-0.25/c,0.176",
        "name;value/a;1234,5/b;-0,25/c;0,176",
        "Name;VALUE/a;1.234,50/b;−0,25/c;17,6 %",
        "name,value/a,\"1,234.5\"/b,(0.25)/c,17.6%",
        "name\tvalue/a\t1\u00A0234,5/b\t-2,5E-1/c\t,176",
        "sep=;/Portugal, 2008; a title//;/ value ; name ;/1'234.5;a;//-.25;b;/# a comment/0.176;c;/;;",
        ",name,value/0,a,1234.5/1,b,-0.25/2,c,0.176"
      })
  void filesAsPeopleSaveThemGiveTheSameNumbers(String text) {
    assertEquals(VALUES, read(bytes(text)));
    for (String charset : List.of("UTF-16", "x-UTF-16LE-BOM")) {
      assertEquals(VALUES, read(text.replace("/", "\r\n").getBytes(Charset.forName(charset))));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "name;value/a;1.234/b;5|cell B2: '1.234' is ambiguous",
        "name,value/a,\"1,234\"|cell B2: '1,234' is ambiguous",
        "name;value/a;1,5/b;2.5|cell B3: '2.5' has another decimal mark than cell B2",
        "name,value/a,1,5|cell C2: '5' is under no column name",
        "name,value/a,n.a.|cell B2: 'n.a.' is not a number",
        "name,value/a,1e999|cell B2: '1e999' is not a number",
        "name,value/a,12 34|cell B2: '12 34' is not a number",
        "name,value/a,|cell B2 is empty",
        "name,value,Value/a,1,2|cell C1: 'Value' names two columns",
        "key,amount/a,1|no header row with the columns name, value"
      })
  void whatIsUnclearIsRefusedWithItsCell(String text, String expected) {
    String message = assertThrows(InputException.class, () -> read(bytes(text))).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void aDoubtfulCodePageStopsOnlyTheNamesThatItCouldGarble() {
    byte[] file = "name;value\nЕС;1,5\nUK;2".getBytes(Charset.forName("windows-1251"));
    assertEquals(List.of(1.5, 2.0), read(file));
    List<InputTable.Row> rows = InputTable.read("t.csv", file, List.of("name", "value")).rows();
    assertEquals("UK", rows.get(1).text("name"));
    String message =
        assertThrows(InputException.class, () -> rows.get(0).text("name")).getMessage();
    assertTrue(message.matches("t.csv, cell A2: .* Save it as UTF-8.*"), message);
  }

  @Test
  void readsGzip() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes("name,value/a,1234.5/b,-0.25/c,0.176"));
    }
    assertEquals(VALUES, read(packed.toByteArray()));
  }

  @Test
  void readsAWorkbookWithItsPercentFormat() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(file, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "nothing here");
      Worksheet sheet = book.newWorksheet("Data");
      sheet.value(0, 0, "A title");
      sheet.value(2, 1, "Name");
      sheet.value(2, 2, "Value");
      sheet.value(3, 2, 1234.5);
      sheet.value(4, 2, "-0,25");
      sheet.value(6, 2, 0.176);
      sheet.style(6, 2).format("0.0%").set();
    }
    assertEquals(VALUES, read(file.toByteArray()));
    InputTable.Row percent =
        InputTable.read("t.xlsx", file.toByteArray(), List.of("name", "value"))
            .rows("value")
            .get(2);
    assertEquals(17.6, percent.number("value", Percent.POINTS));
    assertTrue(
        assertThrows(InputException.class, () -> percent.number("value", Percent.NEVER))
            .getMessage()
            .contains("sheet 'Data', cell C7"));
  }

  @Test
  void aDelimiterIsNoPattern() {
    for (char delimiter : "*+.|x".toCharArray()) {
      for (String label : List.of("one line", "\"two\nlines\"")) {
        String text = label + delimiter + 7 + delimiter + 8;
        Line line = DelimitedText.split("t", text, delimiter).lines().get(0);
        assertEquals(3, line.size(), text);
        assertEquals("8", line.cell(2).text());
      }
    }
  }
}
