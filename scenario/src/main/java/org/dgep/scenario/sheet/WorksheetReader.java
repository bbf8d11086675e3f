package org.dgep.scenario.sheet;

import static org.dgep.scenario.sheet.WorkbookArchive.attribute;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dgep.model.InputException;
import org.jspecify.annotations.Nullable;

/** Gathers the cells of one worksheet that have content. */
final class WorksheetReader implements WorkbookArchive.Visitor {
  private static final int MAX_COLUMNS = 16_384;

  private final String name;
  private final WorkbookCells meanings;
  private final List<Line> lines = new ArrayList<>();
  private final List<Sheet.Merge> merges = new ArrayList<>();

  // The row and the cell that are being read.
  private final NavigableMap<Integer, Cell> cells = new TreeMap<>();
  private final StringBuilder inlineText = new StringBuilder();
  private int row;
  private int column;
  private String type = "";
  private int style;
  private @Nullable String stored;
  private boolean hasFormula;

  WorksheetReader(String name, WorkbookCells meanings) {
    this.name = name;
    this.meanings = meanings;
  }

  Sheet sheet() {
    return new Sheet(name, new Sheet.Worksheet(merges), lines);
  }

  @Override
  public void start(String element, String parent, XMLStreamReader xml) throws XMLStreamException {
    // A row or a cell without an address follows the last.
    if (element.equals("row") && parent.equals("sheetData")) {
      row = integer(attribute(xml, "r"), row + 1);
      column = -1;
    } else if (element.equals("c") && parent.equals("row")) {
      startCell(xml);
    } else if (element.equals("v") && parent.equals("c")) {
      stored = xml.getElementText();
    } else if (element.equals("f") && parent.equals("c")) {
      hasFormula = true;
    } else if (WorkbookCells.isText(element, parent)) {
      inlineText.append(xml.getElementText());
    } else if (element.equals("mergeCell")) {
      String range = attribute(xml, "ref");
      String last = range.substring(range.indexOf(':') + 1);
      String first = range.substring(0, Math.max(0, range.indexOf(':')));
      if (!first.isEmpty()) {
        merges.add(new Sheet.Merge(rowOf(first), columnOf(first), rowOf(last), columnOf(last)));
      }
    }
  }

  @Override
  public void end(String element) {
    if (element.equals("c")) {
      endCell();
    } else if (element.equals("row") && !cells.isEmpty()) {
      endRow();
    }
  }

  private void startCell(XMLStreamReader xml) {
    String address = attribute(xml, "r");
    column = address.isEmpty() ? column + 1 : columnOf(address);
    if (column < 0 || column >= MAX_COLUMNS) {
      throw new InputException(name + ", row " + row + " has a cell outside the columns A to XFD");
    }
    type = attribute(xml, "t");
    style = integer(attribute(xml, "s"), 0);
    stored = null;
    hasFormula = false;
    inlineText.setLength(0);
  }

  private void endCell() {
    Cell cell =
        inlineText.isEmpty()
            ? meanings.cell(type, style, stored, hasFormula)
            : WorkbookCells.text(inlineText.toString());
    if (!cell.isEmpty() && cells.put(column, cell) != null) {
      throw new InputException(
          name + ", cell " + Line.letters(column) + row + " is stored twice. Save it again.");
    }
  }

  private void endRow() {
    Line line = new Line(row, cells.keySet().stream().mapToInt(j -> j).toArray(), cells.values());
    cells.clear();
    if (!line.isComment()) {
      lines.add(line);
    }
  }

  private static int integer(String text, int fallback) {
    return text.isEmpty() ? fallback : Integer.parseInt(text);
  }

  private static int rowOf(String address) {
    return Integer.parseInt(address.replaceAll("\\D", ""));
  }

  private static int columnOf(String address) {
    int number = 0;
    for (int i = 0; i < address.length() && number <= MAX_COLUMNS; i++) {
      char letter = Character.toUpperCase(address.charAt(i));
      number = letter >= 'A' && letter <= 'Z' ? number * 26 + letter - 'A' + 1 : number;
    }
    return number - 1;
  }
}
