package org.dgep.results.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays a report out for a terminal. */
final class TextReport {
  private TextReport() {}

  static String render(Report report) {
    StringBuilder out = new StringBuilder(report.title()).append('\n');
    for (Report.Section section : report.sections()) {
      if (section instanceof Report.Notes notes && !notes.lines().isEmpty()) {
        heading(notes.heading(), out);
        notes.lines().forEach(line -> out.append(line).append('\n'));
      } else if (section instanceof Report.Grid grid) {
        heading(grid.heading(), out);
        grid(grid, out);
      }
    }
    // Text from a file must not send commands to the terminal.
    return out.toString().replaceAll("[\\p{Cntrl}&&[^\n]]", " ");
  }

  private static void heading(String heading, StringBuilder out) {
    out.append('\n').append(heading).append(heading.isEmpty() ? "" : "\n");
  }

  private static void grid(Report.Grid grid, StringBuilder out) {
    List<List<String>> rows = new ArrayList<>(grid.rows());
    rows.add(0, grid.header());
    int[] widths = new int[grid.header().size()];
    Arrays.setAll(widths, j -> rows.stream().mapToInt(row -> row.get(j).length()).max().orElse(0));
    boolean[] isNumeric = new boolean[widths.length];
    for (int j = 1; j < widths.length; j++) {
      isNumeric[j] = grid.isNumeric(j);
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int j = 0; j < widths.length; j++) {
        String padding = " ".repeat(widths[j] - row.get(j).length());
        line.append("  ").append(isNumeric[j] ? padding + row.get(j) : row.get(j) + padding);
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
  }
}
