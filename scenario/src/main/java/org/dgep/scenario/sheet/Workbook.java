package org.dgep.scenario.sheet;

import static org.dgep.scenario.sheet.WorkbookArchive.attribute;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dgep.model.InputException;

/**
 * Finds the worksheets of an XLSX file, transitional or strict, and what their cells refer to.
 *
 * <p>No library does this: fastexcel's reader refuses ISO dates and a workbook without styles, and
 * keeps room for every empty cell; POI does not read strict workbooks.
 */
public final class Workbook {
  /** A link from one part to another. The type is the last word of its URI. */
  private record Link(String type, String part) {}

  private final WorkbookArchive archive;
  private final Map<String, String> sheetNamesByLink = new LinkedHashMap<>();
  private boolean countsFrom1904;
  private boolean awaitsCalculation;

  private Workbook(WorkbookArchive archive) {
    this.archive = archive;
  }

  public static List<Sheet> read(String name, byte[] content) {
    try (WorkbookArchive archive = new WorkbookArchive(name, content)) {
      return new Workbook(archive).sheets(name);
    } catch (IOException e) {
      throw damaged(name, String.valueOf(e.getMessage()));
    } catch (NumberFormatException e) {
      throw damaged(name, "a row, a column or a style has no valid number");
    }
  }

  private static InputException damaged(String name, String cause) {
    return new InputException(
        name + " is a damaged or incomplete workbook (" + cause + "). Save it again.");
  }

  private List<Sheet> sheets(String name) throws IOException {
    String main = part(links(""), "officeDocument", "xl/workbook.xml");
    if (main.endsWith(".xml")) {
      archive.readIfPresent(main, this::readSetting);
    }
    if (sheetNamesByLink.isEmpty()) {
      throw new InputException(
          name
              + (archive.has("content.xml")
                  ? " is an OpenDocument file"
                  : main.endsWith(".bin")
                      ? " is a binary Excel file"
                      : " is a zip file with no workbook in it")
              + ". Save it as .xlsx or .csv.");
    }
    Map<String, Link> links = links(main);
    WorkbookCells cells =
        new WorkbookCells(
            strings(part(links, "sharedStrings", "xl/sharedStrings.xml")),
            formats(part(links, "styles", "xl/styles.xml")),
            countsFrom1904,
            awaitsCalculation);
    List<Sheet> sheets = new ArrayList<>();
    for (Map.Entry<String, String> sheet : sheetNamesByLink.entrySet()) {
      Link link = links.get(sheet.getKey());
      if (link == null && !sheet.getKey().isEmpty()) {
        throw new IOException("its sheet '" + sheet.getValue() + "' is missing");
      }
      if (link != null && link.type().equals("worksheet")) {
        WorksheetReader reader =
            new WorksheetReader(name + ", sheet '" + sheet.getValue() + "'", cells);
        archive.read(link.part(), reader);
        sheets.add(reader.sheet());
      }
    }
    return sheets;
  }

  private void readSetting(String element, String parent, XMLStreamReader xml) {
    if (element.equals("sheet") && parent.equals("sheets")) {
      sheetNamesByLink.put(attribute(xml, "id"), attribute(xml, "name"));
    } else if (element.equals("workbookPr")) {
      countsFrom1904 |= attribute(xml, "date1904").matches("1|true");
    } else if (element.equals("calcPr")) {
      awaitsCalculation = attribute(xml, "fullCalcOnLoad").matches("1|true");
    }
  }

  private static String part(Map<String, Link> links, String type, String usualName) {
    return links.values().stream()
        .filter(link -> link.type().equals(type))
        .map(Link::part)
        .findFirst()
        .orElse(usualName);
  }

  /** A part's links by their ids; with an empty name, the archive's own. */
  private Map<String, Link> links(String part) throws IOException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    Map<String, Link> links = new LinkedHashMap<>();
    archive.readIfPresent(
        list,
        (element, parent, xml) -> {
          if (element.equals("Relationship")) {
            String type = attribute(xml, "Type");
            links.put(
                attribute(xml, "Id"),
                new Link(
                    type.substring(type.lastIndexOf('/') + 1),
                    resolve(folder, attribute(xml, "Target"))));
          }
        });
    return links;
  }

  private static String resolve(String folder, String target) {
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.addLast(step);
      }
    }
    return String.join("/", steps);
  }

  private List<Cell> strings(String part) throws IOException {
    List<Cell> strings = new ArrayList<>();
    archive.readIfPresent(
        part,
        new WorkbookArchive.Visitor() {
          private final StringBuilder text = new StringBuilder();

          @Override
          public void start(String element, String parent, XMLStreamReader xml)
              throws XMLStreamException {
            if (WorkbookCells.isText(element, parent)) {
              text.append(xml.getElementText());
            }
          }

          @Override
          public void end(String element) {
            if (element.equals("si")) {
              strings.add(WorkbookCells.text(text.toString()));
              text.setLength(0);
            }
          }
        });
    return strings;
  }

  /** The number format of each style. */
  private List<CellFormat> formats(String part) throws IOException {
    Map<Integer, CellFormat> written = new HashMap<>();
    List<Integer> ids = new ArrayList<>();
    archive.readIfPresent(
        part,
        (element, parent, xml) -> {
          String id = attribute(xml, "numFmtId");
          if (element.equals("numFmt") && parent.equals("numFmts")) {
            written.put(Integer.parseInt(id), CellFormat.parse(attribute(xml, "formatCode")));
          } else if (element.equals("xf") && parent.equals("cellXfs")) {
            ids.add(id.isEmpty() ? 0 : Integer.parseInt(id));
          }
        });
    return ids.stream().map(id -> written.computeIfAbsent(id, CellFormat::builtIn)).toList();
  }
}
