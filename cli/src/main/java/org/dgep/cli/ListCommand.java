package org.dgep.cli;

import java.util.ArrayList;
import java.util.List;
import org.dgep.catalog.Catalog;
import org.dgep.core.text.Bundled;
import org.dgep.results.report.Report;
import picocli.CommandLine.Command;

@Command(description = "List the bundled scenarios, studies and countries.")
final class ListCommand extends BaseCommand {
  @Override
  void execute() {
    out()
        .print(
            new Report(
                    "Bundled with dgep",
                    List.of(
                        grid(Catalog.SCENARIOS, "Scenarios: dgep run NAME"),
                        grid(Catalog.STUDIES, "Studies: dgep study NAME"),
                        new Report.Notes(
                            "Countries: dgep run net-zero --set data=NAME",
                            Bundled.countries().stream().map(name -> "  " + name).toList())))
                .toText());
  }

  private static Report.Grid grid(String kind, String heading) {
    List<List<String>> rows = new ArrayList<>();
    Catalog.titles(kind).forEach((name, title) -> rows.add(List.of(name, title)));
    return new Report.Grid(heading, List.of("Name", "Title"), rows);
  }
}
