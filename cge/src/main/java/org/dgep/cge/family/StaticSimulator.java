package org.dgep.cge.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dgep.cge.Allocation;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.scenario.Simulator;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/** Runs the cases of a static model, which a subclass builds. */
public abstract class StaticSimulator implements Simulator {

  private final SolverOptions options;

  protected StaticSimulator(SolverOptions options) {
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
    return checked(scenario, "benchmark", unknowns, model.assumptions(), model.warnings());
  }

  @Override
  public Report calibrate(Scenario scenario) {
    StaticModel model = build(scenario);
    model.equilibrium().benchmark();
    return new Report(title(scenario), List.of(listed(model.parameters()), model.adjustments()));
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

  public static Report.Grid listed(Map<String, Double> parameters) {
    return new Report.Grid(
        "Parameters",
        List.of("Name", "Value"),
        parameters.entrySet().stream()
            .map(entry -> List.of(entry.getKey(), Numbers.brief(entry.getValue())))
            .toList());
  }

  /** The report of {@link #check}. {@code start} is what the model calls its calibrated point. */
  public static Report checked(
      Scenario scenario,
      String start,
      int unknowns,
      List<String> assumptions,
      List<String> warnings) {
    String valid =
        "The scenario is valid. The "
            + start
            + " satisfies all "
            + unknowns
            + " equilibrium conditions.";
    return new Report(
        title(scenario),
        List.of(
            new Report.Notes("Checks", List.of(valid)),
            new Report.Notes("Assumptions", assumptions),
            new Report.Notes("Warnings", warnings)));
  }

  public static String title(Scenario scenario) {
    return scenario.settings().text("title", scenario.name());
  }

  protected abstract StaticModel build(Scenario scenario);
}
