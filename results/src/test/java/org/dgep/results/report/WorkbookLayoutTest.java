package org.dgep.results.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dgep.results.Column;
import org.dgep.results.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads the workbook's XML, so that the type and the format of each cell show. */
class WorkbookLayoutTest {
  private static final Report EMPTY = new Report("Title", List.of());

  @TempDir Path folder;

  private void write(Report report, Map<String, Table> tables) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("book.xlsx"))) {
      ExcelReport.write(report, tables, out);
    }
  }

  private List<Element> elements(String part, String tag) throws Exception {
    try (ZipFile zip = new ZipFile(folder.resolve("book.xlsx").toFile())) {
      NodeList nodes =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(zip.getInputStream(zip.getEntry("xl/" + part + ".xml")))
              .getElementsByTagName(tag);
      return IntStream.range(0, nodes.getLength()).mapToObj(k -> (Element) nodes.item(k)).toList();
    }
  }

  /** Texts and numbers by address. */
  private Map<String, Object> cells(int sheet) throws Exception {
    List<Element> texts = elements("sharedStrings", "si");
    Map<String, Object> cells = new HashMap<>();
    for (Element cell : elements("worksheets/sheet" + sheet, "c")) {
      String value = cell.getTextContent();
      if (!value.isEmpty()) {
        cells.put(
            cell.getAttribute("r"),
            cell.getAttribute("t").equals("s")
                ? texts.get(Integer.parseInt(value)).getTextContent()
                : Double.valueOf(value));
      }
    }
    return cells;
  }

  /** A row's first cells, where an empty text stands for a blank. */
  private static void assertRow(Map<String, Object> cells, int row, Object... expected) {
    assertEquals(
        List.of(expected),
        IntStream.range(0, expected.length)
            .mapToObj(j -> cells.getOrDefault((char) ('A' + j) + "" + row, ""))
            .toList());
  }

  private Element style(int sheet, String address) throws Exception {
    Element cell =
        elements("worksheets/sheet" + sheet, "c").stream()
            .filter(each -> each.getAttribute("r").equals(address))
            .findFirst()
            .orElseThrow();
    NodeList styles = elements("styles", "cellXfs").get(0).getElementsByTagName("xf");
    return (Element) styles.item(Integer.parseInt("0" + cell.getAttribute("s")));
  }

  private boolean isBold(int sheet, String address) throws Exception {
    int font = Integer.parseInt(style(sheet, address).getAttribute("fontId"));
    return elements("styles", "font").get(font).getElementsByTagName("b").getLength() > 0;
  }

  private String format(int sheet, String address) throws Exception {
    String id = style(sheet, address).getAttribute("numFmtId");
    return elements("styles", "numFmt").stream()
        .filter(format -> format.getAttribute("numFmtId").equals(id))
        .map(format -> format.getAttribute("formatCode"))
        .findFirst()
        .orElse("");
  }

  private double width(int sheet, int column) throws Exception {
    return Double.parseDouble(
        elements("worksheets/sheet" + sheet, "col").get(column).getAttribute("width"));
  }

  private static Table emissions(double... values) {
    return new Table(
        List.of(
            Column.counting("year", "Year", 2030, values.length),
            Column.reals("co2", "Emissions", "Mt", values)));
  }

  @Test
  void aTableHasNamesLabelsAndUnitsFrozenAboveItsValues() throws Exception {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("paths", emissions(37.5, Double.NaN, 12));
    tables.put("baseline", emissions(50, 40, 48));
    write(EMPTY, tables);
    assertEquals(
        List.of("Assumptions", "Headline", "Paths", "Baseline", "Changes"),
        elements("workbook", "sheet").stream().map(sheet -> sheet.getAttribute("name")).toList());
    Map<String, Object> paths = cells(3);
    assertRow(paths, 1, "year", "co2");
    assertRow(paths, 2, "Year", "Emissions");
    assertRow(paths, 3, "", "Mt");
    assertRow(paths, 4, 2030.0, 37.5);
    assertRow(paths, 5, 2031.0, "");
    assertRow(cells(4), 6, 2032.0, 48.0);
    assertRow(cells(5), 6, 2032.0, -75.0);
    assertEquals("B4", elements("worksheets/sheet3", "pane").get(0).getAttribute("topLeftCell"));
    assertTrue(isBold(3, "B2"));
    assertEquals(2, elements("worksheets/sheet3", "col").size());
  }

  @Test
  void aGridsFiguresAreNumbersWithTheirDecimalsAndItsNamesStayText() throws Exception {
    List<String> header = List.of("Year", "Region", "Change", "Size");
    write(
        new Report(
            "Title",
            List.of(
                new Report.Grid(
                    "First",
                    header,
                    List.of(
                        List.of("2030", "007", "+1.250", "1.5e-9"),
                        List.of("2040", "8", "-3", "1e999"))),
                new Report.Grid("Empty", header, List.of()),
                new Report.Grid("Second", List.of("", "Gain"), List.of(List.of("GDP", "yes"))))),
        Map.of());
    Map<String, Object> headline = cells(2);
    assertRow(headline, 1, "First", "");
    assertRow(headline, 2, header.toArray());
    assertRow(headline, 3, "2030", "007", 1.25, 1.5e-9);
    assertRow(headline, 4, "2040", "8", -3.0, "1e999");
    assertRow(headline, 5, "", "");
    assertRow(headline, 6, "Second", "");
    assertRow(headline, 8, "GDP", "yes");
    assertEquals("0.000", format(2, "C3"));
    assertEquals("", format(2, "D3"));
    assertTrue(isBold(2, "A1"));
    assertFalse(isBold(2, "A3"));
    assertTrue(width(2, 0) > width(2, 3));
  }

  @Test
  void theResultAndTheNotesFollowTheTitle() throws Exception {
    write(
        new Report(
                "Title",
                List.of(
                    new Report.Notes("Nothing", List.of()),
                    new Report.Notes("Data", List.of("One.", "Two."))))
            .opening(List.of("It falls.")),
        Map.of());
    Map<String, Object> cells = cells(1);
    assertTrue(cells.remove("A3") instanceof String);
    assertEquals(
        Map.of("A1", "Title", "A4", "It falls.", "A6", "Data", "A7", "One.", "A8", "Two."), cells);
    assertEquals(1, style(1, "A7").getElementsByTagName("alignment").getLength());
    assertTrue(width(1, 0) >= 80);
  }

  @Test
  void textIsNeverAFormulaOrACodeAndFitsItsCell() throws Exception {
    List<String> texts = List.of("=1+1", "a_x0041_", "max_x", "z".repeat(40_000));
    write(EMPTY, Map.of("runs", new Table(List.of(Column.texts("reason", "Reason", texts)))));
    Map<String, Object> cells = cells(3);
    assertRow(cells, 4, "=1+1");
    assertRow(cells, 5, "a_x005F_x0041_");
    assertRow(cells, 6, "max_x");
    assertRow(cells, 7, "z".repeat(32_767));
  }

  @Test
  void aLongTableLosesNoRow() throws Exception {
    write(EMPTY, Map.of("paths", emissions(IntStream.range(0, 1100).asDoubleStream().toArray())));
    Map<String, Object> cells = cells(3);
    for (int t = 0; t < 1100; t++) {
      assertRow(cells, 4 + t, 2030.0 + t, (double) t);
    }
  }

  @Test
  void aTableBeyondExcelsLimitsIsRefusedByName() {
    Column cell = Column.constant("x", 1, 0);
    for (Table table :
        List.of(
            new Table(List.of(Column.reals("x", "X", "", new double[1_048_576 - 2]))),
            new Table(Collections.nCopies(16_385, cell)))) {
      String message =
          assertThrows(IOException.class, () -> write(EMPTY, Map.of("runs", table))).getMessage();
      assertTrue(message.contains("runs"), message);
    }
  }
}
