package org.dgep.scenario.table;

import static org.dgep.scenario.table.Xlsx.number;
import static org.dgep.scenario.table.Xlsx.row;
import static org.dgep.scenario.table.Xlsx.styled;
import static org.dgep.scenario.table.Xlsx.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgep.model.InputException;
import org.dgep.scenario.sheet.Line;
import org.dgep.scenario.sheet.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static Xlsx book(String valueCell) {
    return new Xlsx("name", "value", row(text("a"), valueCell));
  }

  private static List<InputTable.Row> rows(byte[] file) {
    return InputTable.read("t.xlsx", file, List.of("name", "value")).rows("value");
  }

  private static InputTable.Row first(Xlsx book) {
    return rows(book.bytes()).get(0);
  }

  private static double value(Xlsx book) {
    return first(book).number("value", Percent.POINTS);
  }

  private static void assertRefused(String expected, Executable reading) {
    String message = assertThrows(InputException.class, reading).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id14|a date
          id17|a date
          id22|a date
          id27|a date
          id31|a date
          id36|a date
          id57|a date
          id81|a date
          id20|a time
          id32|a time
          id47|a time
          id46|a duration
          dd\\.mmm|a date
          mmmm|a date
          YYYY-MM-DD;@|a date
          [$-F800]dddd\\,\\ mmmm\\ dd|a date
          [$-411]ggge"年"|a date
          [$-x-systime]h:mm AM/PM|a time
          mm:ss.00|a time
          [h]:mm|a duration
          [Red][mm]|a duration
          [<100]0.0;d-mmm|a date
          """)
  void aDateOrATimeIsNoNumberAndNoName(String format, String kind) {
    InputTable.Row row = first(book(styled(44_000.5)).format(format));
    assertRefused("sheet 'S', cell B2: ", () -> row.number("value", Percent.NEVER));
    assertRefused("is " + kind + ", not a number", () -> row.number("value", Percent.NEVER));
    assertRefused("is " + kind + ", not a name", () -> row.text("value"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id4|1234.5|1234.5
          id11|1234.5|1234.5
          id44|1234.5|1234.5
          id49|1234.5|1234.5
          General" days"|3|3
          0.00E+00|3|3
          #,##0,"k"|12500|12500
          0.0,,\\M|12500|12500
          [Red]0.0\\ \\d_m*s|3|3
          [$USD-409] #,##0;[Magenta](#,##0)|-3|-3
          [$kr.-406] 0" y;m"|3|3
          0.0"%"|17.6|17.6
          0.0\\%|17.6|17.6
          0.0_%|17.6|17.6
          id10|0.176|17.6
          id67|0.176|17.6
          [$-407]0.0 %|0.176|17.6
          0%;(0%);"-"|-0.07|-7
          0%;;|-0.07|-7
          0.0;0%|0.5|0.5
          [<1]0%;0.0|0.5|50
          [<1]0%;0.0|40|40
          [>=100]0;[<>0]0%;0|0.5|50
          """)
  void onlyATruePercentFormatChangesANumber(String format, double stored, double points) {
    assertEquals(points, value(book(styled(stored)).format(format)));
  }

  @Test
  void aPercentSignThatIsOnlyTextLeavesAFractionOpen() {
    InputTable.Row row = first(book(styled(21)).format("0\"%\""));
    assertRefused("cell B2: '21' is ambiguous", () -> row.number("value", Percent.FRACTION));
  }

  @Test
  void aDateGivesItsYearInEitherSystem() {
    // Day 43,830 is 31 December 2019, or 1 January 2024 when counted from 1904.
    Xlsx book = book(styled(43_830)).format("yyyy");
    assertEquals(2019, first(book).year("value"));
    assertEquals(2024, first(book.setting("<workbookPr date1904='true'/>")).year("value"));
    assertEquals(2031, first(book("<c t='d'><v>2031-06-30T00:00:00Z</v></c>")).year("value"));
    assertEquals(2015, first(book(styled(2015)).format("id14")).year("value"));
    assertRefused(
        "is a duration, not a year", () -> first(book(styled(2015)).format("id46")).year("value"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <c><f>1+1</f></c>|cell B2 has a formula with no stored result
          <c><f>1+1</f><v/></c>|cell B2 has a formula with no stored result
          <c t='str'><f t='shared' si='0'/></c>|cell B2 has a formula with no stored result
          <c t='e'><f>1/0</f><v>#DIV/0!</v></c>|cell B2: '#DIV/0!' is a spreadsheet's error
          <c t='b'><v>1</v></c>|cell B2: 'TRUE' is a boolean
          <c t='s'><v>4</v></c>|cell B2 has a text that is missing
          <c><v>1e999999999</v></c>|cell B2: 'Infinity' is not a number
          <c><v>1,5</v></c>|cell B2: '1,5' is not stored as its type demands
          """)
  void aCellWithoutAValueNeverPassesAsEmpty(String cell, String expected) {
    InputTable.Row row = first(book(cell));
    assertRefused(expected, () -> row.has("value"));
    assertRefused(expected, () -> row.optional("value"));
    assertRefused(expected, () -> row.number("value", Percent.NEVER));
    assertEquals(7, value(book(number(7) + cell)), "It does no harm where it is not read");
  }

  @Test
  void aFormulaCountsWithItsResultUnlessThatIsAScriptsPlaceholder() {
    String zero = "<c><f>A1*0</f><v>0</v></c>";
    assertEquals(0, value(book(zero)));
    assertFalse(first(book("<c t='str'><f>\"\"</f><v></v></c>")).has("value"));
    String uncalculated = "<calcPr fullCalcOnLoad='1'/>";
    assertRefused("no stored result", () -> value(book(zero).setting(uncalculated)));
    assertEquals(2, value(book("<c><f>1+1</f><v>2</v></c>").setting(uncalculated)));
    assertRefused(
        "cell B1 has a formula",
        () -> value(book(zero).edit(xml -> xml.replace(text("value"), "<c><f>Z9</f></c>"))));
  }

  @Test
  void aMergedCellNeverPassesAsEmpty() {
    Xlsx book =
        new Xlsx("name", "value", row(text("a"), number(1)) + row(text("b")))
            .edit(xml -> xml.replace("</sheetData>", "</sheetData><mergeCell ref='B2:B3'/>"));
    assertRefused("cell B3 is merged with cell B2", () -> rows(book.bytes()).get(1).has("value"));
  }

  @Test
  void readsStrictWorkbooksAndRichText() {
    Xlsx book =
        new Xlsx("name", "value", row("<c t='s'><v>1</v></c>", styled(0.25)))
            .format("0%")
            .with(
                "xl/sharedStrings.xml",
                "<sst><si><t/></si><si><r><t>東</t></r><r><t>京_x0031_</t></r><rPh><t>トウ</t></rPh></si></sst>")
            .edit(xml -> xml.replace(Xlsx.MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main"))
            .edit(
                xml ->
                    xml.replace(
                        Xlsx.LINKS, "http://purl.oclc.org/ooxml/officeDocument/relationships"));
    assertEquals("東京1", first(book).text("name"));
    assertEquals(25, value(book));
  }

  @Test
  void aSparseSheetKeepsOnlyItsContent() {
    String rows =
        IntStream.range(2, 50_002)
            .mapToObj(
                i ->
                    "<row r='%d' ht='20'>%s<c r='XFD%d' s='1'/></row>"
                        .formatted(i, i % 10_000 == 0 ? text("a") + number(i) : "", i))
            .collect(Collectors.joining());
    List<Line> lines = Workbook.read("t", new Xlsx("name", "value", rows).bytes()).get(0).lines();
    assertEquals(
        List.of(1, 10_000, 20_000, 30_000, 40_000, 50_000),
        lines.stream().map(Line::number).toList());
    assertEquals(2, lines.get(5).width());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aZipBombIsRefusedWhateverSizeItDeclares(boolean lies) {
    byte[] bomb = new Xlsx("name", "value", " ".repeat(65 << 20)).bytes();
    if (lies) {
      // The sheet is the directory's last entry, and its size stands 24 bytes in.
      int entry = new String(bomb, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
      ByteBuffer.wrap(bomb).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, 1000);
    }
    assertRefused("unpacks to more than 64 MB", () -> rows(bomb));
  }

  @Test
  void otherAndDamagedFilesAreNamedForWhatTheyAre() {
    Xlsx good = book(number(1));
    assertRefused(
        "is an OpenDocument file. Save it as .xlsx or .csv",
        () -> rows(Xlsx.zip(Map.of("content.xml", "<a/>"))));
    assertRefused("no workbook in it", () -> rows(Xlsx.zip(Map.of("t.csv", "name,value"))));
    assertRefused("old Excel file", () -> rows(HexFormat.of().parseHex("d0cf11e0a1b11ae1")));
    assertRefused("web page", () -> rows("<html><table>".getBytes(StandardCharsets.UTF_8)));
    assertRefused("damaged or incomplete", () -> rows(Arrays.copyOf(good.bytes(), 400)));
    assertRefused("not valid XML", () -> value(book("<c><v>1</c>")));
    assertRefused("not valid XML", () -> value(book("<c><v>&nothing;</v></c>")));
    assertRefused("not valid XML", () -> value(book("<a>".repeat(200) + "</a>".repeat(200))));
    assertRefused("cell A2 is stored twice", () -> value(book("<c r='A2'><v>1</v></c>")));
    assertRefused("sheet1.xml is missing", () -> value(good.without(Xlsx.SHEET)));
  }
}
