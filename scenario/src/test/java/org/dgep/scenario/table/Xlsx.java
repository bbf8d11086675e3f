package org.dgep.scenario.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A workbook with one sheet, written part by part, as no library would write most of these. */
final class Xlsx {
  static final String SHEET = "xl/worksheets/sheet1.xml";
  static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  static final String LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final Map<String, String> parts = new LinkedHashMap<>();

  /** The rows come below the header's two names. */
  Xlsx(String first, String second, String rows) {
    parts.put("_rels/.rels", links(link("w", "officeDocument", "xl/workbook.xml")));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='%s' xmlns:r='%s'><sheets><sheet name='S' r:id='s'/></sheets></workbook>"
            .formatted(MAIN, LINKS));
    parts.put(
        "xl/_rels/workbook.xml.rels",
        links(link("s", "worksheet", "/" + SHEET) + link("y", "styles", "../xl/styles.xml")));
    parts.put(
        SHEET,
        "<worksheet xmlns='%s'><sheetData>%s</sheetData></worksheet>"
            .formatted(MAIN, row(text(first), text(second)) + rows));
  }

  static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  static String number(Object value) {
    return "<c><v>" + value + "</v></c>";
  }

  /** A number in the workbook's {@link #format}. */
  static String styled(Object value) {
    return "<c s='1'><v>" + value + "</v></c>";
  }

  /** A format's code, or "id" and a built-in format's number. */
  Xlsx format(String code) {
    return with(
        "xl/styles.xml",
        ("<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts>"
                + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
                + "<cellXfs><xf/><xf numFmtId='%s'/></cellXfs>"
                + "<dxfs><dxf><numFmt numFmtId='164' formatCode='yyyy'/></dxf></dxfs></styleSheet>")
            .formatted(code.replace("<", "&lt;"), code.startsWith("id") ? code.substring(2) : 164));
  }

  Xlsx setting(String element) {
    return edit(xml -> xml.replace("<sheets>", element + "<sheets>"));
  }

  Xlsx with(String part, String xml) {
    parts.put(part, xml);
    return this;
  }

  Xlsx without(String part) {
    parts.remove(part);
    return this;
  }

  Xlsx edit(UnaryOperator<String> change) {
    parts.replaceAll((part, xml) -> change.apply(xml));
    return this;
  }

  byte[] bytes() {
    return zip(parts);
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static String link(String id, String type, String target) {
    return "<Relationship Id='%s' Type='%s/%s' Target='%s'/>".formatted(id, LINKS, type, target);
  }

  private static String links(String links) {
    return "<Relationships>" + links + "</Relationships>";
  }
}
