package org.dgep.scenario.sheet;

import java.util.List;
import java.util.Optional;
import org.dgep.model.InputException;

/**
 * One way of seeing a file as rows of cells: a worksheet, or text split at one delimiter.
 *
 * @param lines the rows that are neither empty nor comments
 */
public record Sheet(String name, Origin origin, List<Line> lines) {
  public sealed interface Origin {}

  record Worksheet(List<Merge> merges) implements Origin {}

  /** The code pages are those that the text could be in, if that is in doubt. */
  public record Delimited(char delimiter, List<String> codePages) implements Origin {}

  /** Merged cells, of which only the first holds the content. */
  record Merge(int firstRow, int firstColumn, int lastRow, int lastColumn) {
    boolean hides(int row, int column) {
      return row >= firstRow
          && row <= lastRow
          && column >= firstColumn
          && column <= lastColumn
          && (row > firstRow || column > firstColumn);
    }
  }

  /** Whether "1.234" means a little over one, unless other cells say otherwise. */
  public boolean pointIsLikely() {
    return origin instanceof Delimited text && text.delimiter() == ',';
  }

  /** The address of the cell whose content is shown across this one. */
  public Optional<String> mergedInto(Line line, int column) {
    return hiding(line, column).map(merge -> Line.letters(merge.firstColumn()) + merge.firstRow());
  }

  /** The row whose cell in this column is seen here: an earlier one, if they are merged. */
  public Line shown(Line line, int column) {
    return hiding(line, column)
        .flatMap(
            merge -> lines.stream().filter(each -> each.number() == merge.firstRow()).findFirst())
        .orElse(line);
  }

  public InputException error(Line line, int column, String complaint) {
    String content = line.cell(column).text();
    String quoted = content.length() > 80 ? content.substring(0, 80) + "..." : content;
    return new InputException(
        name
            + ", cell "
            + line.address(column)
            + (content.isEmpty() ? " " : ": '" + quoted + "' ")
            + complaint);
  }

  private Optional<Merge> hiding(Line line, int column) {
    return origin instanceof Worksheet sheet
        ? sheet.merges().stream().filter(merge -> merge.hides(line.number(), column)).findFirst()
        : Optional.empty();
  }
}
