package org.dgep.scenario;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dgep.model.InputException;
import org.dgep.model.text.Spelling;
import org.dgep.results.Table;

/** The paths of a dynamic model beside their baseline. The first column of each counts time. */
public record Trajectories(Table paths, Table baseline) {
  /** Reads {@code variable@time}. */
  public Results.Reading read(String output) {
    String[] parts = output.split("@", -1);
    double[] times = paths.columns().get(0).numbers();
    int first = (int) times[0];
    int row =
        parts.length == 2 && parts[1].matches("\\d{1,8}") ? Integer.parseInt(parts[1]) - first : -1;
    if (row < 0 || row >= times.length) {
      String time = paths.names().get(0);
      throw new InputException(
          "The output '"
              + output
              + "' must be written variable@"
              + time
              + ", with a "
              + time
              + " from "
              + first
              + " to "
              + (first + times.length - 1));
    }
    if (paths.find(parts[0]).isEmpty()) {
      throw new InputException(
          "The output '"
              + output
              + "' names no variable."
              + Spelling.suggest(parts[0], paths.names()));
    }
    return new Results.Reading(
        paths.column(parts[0]).numbers()[row], baseline.column(parts[0]).numbers()[row]);
  }

  public Results.Label label(String output) {
    String[] parts = output.split("@", -1);
    String when =
        parts.length < 2
            ? ""
            : (paths.names().get(0).equals("year") ? "in " : "in period ") + parts[1];
    return paths
        .find(parts[0])
        .map(column -> new Results.Label(column.label(), when, column.unit()))
        .orElse(new Results.Label(parts[0], when, ""));
  }

  public Map<String, Table> tables() {
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("paths", paths);
    tables.put("baseline", baseline);
    return tables;
  }
}
