package org.dgep.core.report;

import java.util.ArrayList;
import java.util.List;
import org.dgep.core.policy.Given;
import org.dgep.results.report.Report;

/** Which of a country's inputs are assumptions and no published figures. */
public final class AssumedInputs {
  private AssumedInputs() {}

  public static List<String> inBrief(Given given) {
    List<String> names =
        given.assumed().stream()
            .filter(input -> !input.isDefault())
            .map(input -> input.name() + (input.years().isEmpty() ? "" : " (" + years(input) + ")"))
            .toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            "The results rest on rows of "
                + given.source()
                + " that are assumed, and no published figures: "
                + String.join(", ", names)
                + ".");
  }

  static List<Report.Section> sections(Given given) {
    List<Report.Section> sections = new ArrayList<>();
    List<List<String>> rows =
        given.assumed().stream()
            .filter(input -> !input.isDefault())
            .map(input -> List.of(input.label(), input.name(), years(input), input.basis()))
            .toList();
    if (!rows.isEmpty()) {
      sections.add(
          new Report.Grid(
              "Rows of " + given.source() + " that are assumed",
              List.of("Input", "Row", "Years", "Basis"),
              rows));
    }
    List<List<String>> defaults =
        given.assumed().stream()
            .filter(Given.Assumed::isDefault)
            .map(input -> List.of(input.label(), input.basis()))
            .toList();
    if (!defaults.isEmpty()) {
      sections.add(
          new Report.Grid(
              "Inputs left at the model's assumptions", List.of("Input", "Value"), defaults));
    }
    return sections;
  }

  private static String years(Given.Assumed input) {
    List<Integer> years = input.years();
    return years.isEmpty()
        ? ""
        : years.size() == 1
            ? "" + years.get(0)
            : years.get(0) + " to " + years.get(years.size() - 1);
  }
}
