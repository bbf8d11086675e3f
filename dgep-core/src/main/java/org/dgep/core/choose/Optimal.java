package org.dgep.core.choose;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgep.core.policy.Experiment;
import org.dgep.results.Table;
import org.dgep.results.report.Report;
import org.dgep.scenario.ExtendedResults;
import org.dgep.scenario.OptimumSummary;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Settings;
import org.dgep.scenario.Toml;
import org.dgep.stacking.secondorder.Verdict;

/** The results at an optimum, with the plain scenario that gives them. */
public final class Optimal extends ExtendedResults {
  private static final String FILE = "optimal.toml";

  /** The scenario with its choices made. */
  public final Scenario plain;

  private final Scenario asked;
  private final OptimumSummary summary;
  private final Verdict verdict;
  private final Effort effort;

  Optimal(
      Results results,
      Scenario asked,
      Scenario plain,
      OptimumSummary summary,
      Verdict verdict,
      Effort effort) {
    super(results);
    this.asked = asked;
    this.plain = plain;
    this.summary = summary;
    this.verdict = verdict;
    this.effort = effort;
  }

  @Override
  protected Map<String, Table> moreTables() {
    return Map.of("optimum", summary.table());
  }

  @Override
  protected List<Report.Section> moreSections() {
    return List.of(
        summary.lead(),
        summary.grid(),
        new Report.Notes("Checks of the optimum", List.of(summary.describe())));
  }

  @Override
  protected List<String> moreWarnings() {
    return verdict.describe().stream().toList();
  }

  @Override
  public List<Report.Section> headline() {
    return Stream.concat(Stream.of(summary.grid()), super.headline().stream()).toList();
  }

  @Override
  public Effort effort() {
    return effort;
  }

  @Override
  public Map<String, Object> resolved() {
    Map<String, Object> resolved = new LinkedHashMap<>(super.resolved());
    resolved.put(Goal.KEY, asked.settings().get(Goal.KEY));
    return resolved;
  }

  @Override
  public Map<String, Object> details() {
    return summary.details();
  }

  /** It names its files by their whole paths, so that it runs from any folder. */
  @Override
  public Map<String, String> texts() {
    Scenario anywhere = plain.replacing("title", title());
    Settings settings = plain.settings();
    for (String key : Experiment.isEdited(settings) ? List.of("model", "data") : List.of("data")) {
      anywhere = withWholePath(anywhere, settings, key);
    }
    anywhere = withWholePath(anywhere, settings.table("carbon"), "tax");
    for (Settings paths : List.of(settings.table("shocks"), settings.table("baseline"))) {
      for (String key : paths.keys()) {
        anywhere = withWholePath(anywhere, paths, key);
      }
    }
    return Map.of(FILE, Toml.text(anywhere.values()));
  }

  private static Scenario withWholePath(Scenario scenario, Settings table, String key) {
    return table.has(key) && table.get(key) instanceof String && Files.exists(table.file(key))
        ? scenario.with(table.name(key), table.file(key).toAbsolutePath().normalize().toString())
        : scenario;
  }
}
