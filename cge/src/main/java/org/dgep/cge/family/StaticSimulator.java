package org.dgep.cge.family;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgep.cge.Allocation;
import org.dgep.cge.hybrid.HybridModel;
import org.dgep.cge.world.MultiRegionModel;
import org.dgep.cge.world.WorldTables;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.results.report.Report;
import org.dgep.scenario.Bundle;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Settings;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/** Runs scenarios of the hybrid and the multi-region model. */
public final class StaticSimulator implements Simulator {
  public static final Bundle BUNDLE = new Bundle(StaticSimulator.class);
  public static final List<String> MODELS = List.of("hybrid", "multi-region");

  private static final String WORLD_TABLES = "(?i)(flows|labour|co2)\\.\\w+(\\.gz)?";

  private final SolverOptions options;
  private final WorldTables tables = new WorldTables();

  public StaticSimulator(SolverOptions options) {
    this.options = options;
  }

  @Override
  public Results run(Scenario scenario) {
    StaticModel model = build(scenario);
    Allocation benchmark = model.equilibrium().benchmark();
    List<StaticModel.Solved> solved =
        new ArrayList<>(
            List.of(
                new StaticModel.Solved(
                    new StaticModel.Case("benchmark", 0, Map.of()), model.measure(benchmark))));
    Results.Effort effort = benchmark.effort();
    double walrasGap = 0;
    List<String> warnings = new ArrayList<>(model.warnings());
    for (StaticModel.Case policy : model.cases()) {
      Allocation allocation;
      try {
        allocation = model.equilibrium().solve(policy.changes(), options);
      } catch (NoSolutionException e) {
        throw new NoSolutionException(
            "The case "
                + policy.name()
                + " may be infeasible with these technologies, limits and elasticities.\n"
                + e.getMessage());
      }
      solved.add(new StaticModel.Solved(policy, model.measure(allocation)));
      allocation
          .nonUniqueness()
          .ifPresent(
              fault -> warnings.add("The case " + policy.name() + " may not be unique. " + fault));
      effort = effort.plus(allocation.effort());
      walrasGap = Math.max(walrasGap, allocation.walrasGap());
    }
    return new StaticResults(scenario, model, solved, effort, walrasGap, warnings);
  }

  @Override
  public Report check(Scenario scenario) {
    StaticModel model = build(scenario);
    int unknowns = model.equilibrium().benchmark().effort().unknowns();
    return new Report(
        title(scenario),
        List.of(
            new Report.Notes(
                "Checks",
                List.of(
                    "The scenario is valid. The benchmark satisfies all "
                        + unknowns
                        + " equilibrium conditions.")),
            new Report.Notes("Assumptions", model.assumptions()),
            new Report.Notes("Warnings", model.warnings())));
  }

  @Override
  public Report calibrate(Scenario scenario) {
    StaticModel model = build(scenario);
    model.equilibrium().benchmark();
    List<List<String>> rows =
        model.parameters().entrySet().stream()
            .map(entry -> List.of(entry.getKey(), Numbers.brief(entry.getValue())))
            .toList();
    return new Report(
        title(scenario),
        List.of(
            new Report.Grid("Parameters", List.of("Name", "Value"), rows), model.adjustments()));
  }

  @Override
  public Report steady(Scenario scenario) {
    throw new InputException(
        scenario.source()
            + " is a static model, which has no path to settle. Use 'dgep run' or 'dgep calibrate'.");
  }

  @Override
  public String export(Scenario scenario) {
    StaticModel model = build(scenario);
    return model.equilibrium().export(model.cases().get(model.cases().size() - 1).changes());
  }

  @Override
  public List<Path> inputFiles(Scenario scenario) {
    Settings settings = scenario.settings();
    if (!settings.has("data")) {
      return List.of();
    }
    // A data folder may hold other files too, such as an earlier run's results.
    Path data = settings.file("data");
    String[] names = data.toAbsolutePath().toFile().list();
    return (names == null
            ? Stream.of(data)
            : Stream.of(names)
                .filter(name -> name.matches(WORLD_TABLES))
                .sorted()
                .map(data::resolve))
        .filter(Files::isRegularFile)
        .toList();
  }

  static String title(Scenario scenario) {
    return scenario.settings().text("title", scenario.name());
  }

  private StaticModel build(Scenario scenario) {
    Settings settings = scenario.settings();
    return settings.choice("model", MODELS, "").equals("hybrid")
        ? new HybridModel(settings)
        : new MultiRegionModel(settings, tables);
  }
}
