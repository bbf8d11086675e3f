package org.dgep.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgep.results.report.Report;

/**
 * What results know beyond their files.
 *
 * @param inputs the files that they must not be written over
 * @param values the outputs that are in no table
 * @param report without its charts, it is enough for a workbook
 */
record Extras(List<Path> inputs, Map<String, Double> values, Optional<Report> report) {
  static final Extras NONE = new Extras(List.of(), Map.of(), Optional.empty());

  /** As rows of text, each starting with what it holds. */
  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    inputs.forEach(input -> rows.add(List.of("input", input.toAbsolutePath().toString())));
    values.forEach((name, value) -> rows.add(List.of("value", name, value.toString())));
    report.ifPresent(own -> rows.add(List.of("title", own.title(), own.lead())));
    for (Report.Section section : report.map(Report::sections).orElse(List.of())) {
      if (section instanceof Report.Notes notes) {
        rows.add(row(List.of("notes", notes.heading()), notes.lines()));
      } else if (section instanceof Report.Grid grid) {
        rows.add(row(List.of("grid", grid.heading()), grid.header()));
        grid.rows().forEach(cells -> rows.add(row(List.of("cells", ""), cells)));
      }
    }
    return rows;
  }

  static Extras of(List<List<String>> rows) {
    List<Path> inputs = new ArrayList<>();
    Map<String, Double> values = new LinkedHashMap<>();
    Optional<String> title = Optional.empty();
    List<Report.Section> sections = new ArrayList<>();
    List<List<String>> cells = new ArrayList<>();
    for (List<String> row : rows) {
      String name = row.get(1);
      List<String> rest = row.subList(2, row.size());
      switch (row.get(0)) {
        case "input" -> inputs.add(Path.of(name));
        case "value" -> values.put(name, Double.valueOf(rest.get(0)));
        case "title" -> {
          title = Optional.of(name);
          sections.add(new Report.Lead(rest));
        }
        case "notes" -> sections.add(new Report.Notes(name, rest));
        case "grid" -> {
          cells = new ArrayList<>();
          sections.add(new Report.Grid(name, rest, cells));
        }
        default -> cells.add(rest);
      }
    }
    return new Extras(inputs, values, title.map(text -> new Report(text, sections)));
  }

  private static List<String> row(List<String> start, List<String> rest) {
    return Stream.concat(start.stream(), rest.stream()).toList();
  }
}
