package org.dgep.core.policy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.Bundled;
import org.dgep.core.text.ModelText;
import org.dgep.model.Symbol;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Settings;

/**
 * A scenario, read and checked.
 *
 * @param policies the one known from the start, and then one for each surprise
 * @param tables where the scenario gives each policy
 * @param conversions what was done about the units of its tables, in sentences
 */
public record Experiment(
    String title,
    Settings settings,
    Rules rules,
    Given given,
    Baseline baseline,
    int horizon,
    int reportUntil,
    List<Policy> policies,
    List<Settings> tables,
    List<String> conversions) {
  public static final List<String> KEYS =
      List.of(
          "title",
          "model",
          "data",
          "horizon",
          "report_until",
          "start",
          "parameters",
          "baseline",
          "carbon",
          "debt",
          "public",
          "shocks",
          "surprise",
          "optimise");

  public static final int DEFAULT_HORIZON = 500;

  private static final int MAX_HORIZON = 20_000;

  public static Experiment read(Scenario scenario, Rules rules, Given given, Baseline baseline) {
    Settings settings = scenario.settings();
    int horizon = horizon(settings);
    if (!(Math.abs(Math.log10(baseline.trend(horizon))) < 250)) {
      throw settings.error(
          "horizon", "is too long for this growth rate: levels would leave the range of numbers");
    }
    int first = baseline.baseYear();
    int last = first + horizon - 1;
    List<String> conversions = new ArrayList<>(given.conversions());
    PolicyReader reader =
        new PolicyReader(rules, baseline, last, given.currency(), conversions::add);
    int start = settings.integer("start", first, last - 1, first);
    List<Policy> policies =
        new ArrayList<>(List.of(reader.read(settings, start, rules.noPolicy(baseline))));
    List<Settings> surprises = new ArrayList<>(settings.tables("surprise"));
    surprises.forEach(
        surprise ->
            surprise
                .allow("year", "carbon", "debt", "public", "shocks")
                .integer("year", start + 1, last - 1));
    surprises.sort(Comparator.comparingDouble(surprise -> surprise.number("year")));
    for (Settings surprise : surprises) {
      Policy before = policies.get(policies.size() - 1);
      if (surprise.number("year") == before.year()) {
        throw surprise.error(
            "year",
            "repeats " + before.year() + ": put what is learnt in one year into one surprise");
      }
      policies.add(reader.read(surprise, (int) surprise.number("year"), before));
    }
    boolean hasSubsidy =
        policies.stream()
            .anyMatch(
                p ->
                    p.carbon() instanceof Carbon.Tax tax
                        && Collections.min(tax.path().points().values()) < 0);
    if (hasSubsidy && policies.stream().anyMatch(p -> p.carbon() instanceof Carbon.Cap)) {
      throw settings.error("carbon.tax", "cannot be negative in a scenario that also has a cap");
    }
    int reportUntil =
        settings.integer(
            "report_until",
            first,
            last,
            Math.min(last, Math.max(2050, first + rules.reportedYears())));
    return new Experiment(
        settings.text("title", scenario.name()),
        settings,
        rules,
        given,
        baseline,
        horizon,
        reportUntil,
        policies,
        Stream.concat(Stream.of(settings), surprises.stream()).toList(),
        conversions);
  }

  public static int horizon(Settings scenario) {
    return scenario.integer("horizon", 2, MAX_HORIZON, DEFAULT_HORIZON);
  }

  public ModelText text() {
    return rules.text();
  }

  /** The keys of {@code [parameters]}, with their values. */
  public Map<String, Double> inputs() {
    return given.values();
  }

  public boolean isModelEdited() {
    return isEdited(settings);
  }

  public static boolean isEdited(Settings scenario) {
    return !Bundled.MODELS.contains(scenario.text("model", "dgep"));
  }

  public int baseYear() {
    return baseline.baseYear();
  }

  /** The year in which the first policy is news. Earlier years are the baseline's. */
  public int start() {
    return policies.get(0).year();
  }

  public int lastYear() {
    return baseYear() + horizon - 1;
  }

  /** What turns a variable's solved value into its level in a year. */
  public double trend(Symbol symbol, int year) {
    return ModelText.isTrending(symbol) ? baseline.trend(year - baseYear()) : 1;
  }

  public List<Stage> stages() {
    return new Stage(this, 0).onward();
  }

  public Policy finalPolicy() {
    return policies.get(policies.size() - 1);
  }

  public Map<String, Object> resolved() {
    Map<String, Object> resolved = new LinkedHashMap<>();
    resolved.put("title", title);
    resolved.put("model", settings.text("model", "dgep"));
    if (settings.has("data")) {
      resolved.put("data", settings.get("data"));
    }
    resolved.put("horizon", horizon);
    resolved.put("report_until", reportUntil);
    if (start() > baseYear()) {
      resolved.put("start", start());
    }
    resolved.put("parameters", inputs());
    if (!given.projections().isEmpty()) {
      Map<String, Object> projections = new TreeMap<>();
      given.projections().forEach((name, path) -> projections.put(name, path.resolved()));
      resolved.put("baseline", projections);
    }
    resolved.putAll(policies.get(0).resolved());
    List<Object> surprises = new ArrayList<>();
    for (Policy policy : policies.subList(1, policies.size())) {
      Map<String, Object> surprise = policy.resolved();
      surprise.put("year", policy.year());
      surprises.add(surprise);
    }
    resolved.put("surprise", surprises);
    return resolved;
  }
}
