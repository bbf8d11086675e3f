package org.dgep.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.core.policy.Experiment;
import org.dgep.core.run.Attempt;
import org.dgep.core.run.Caveats;
import org.dgep.core.run.HiddenDrift;
import org.dgep.core.run.Levels;
import org.dgep.core.run.Simulation;
import org.dgep.core.run.Welfare;
import org.dgep.results.Table;
import org.dgep.results.report.Report;
import org.dgep.scenario.Results;
import org.dgep.scenario.Trajectories;
import org.jspecify.annotations.Nullable;

/** A solved DGEP scenario, in levels. */
public final class DgepResults implements Results {
  private final Wording wording;
  private final Experiment experiment;
  private @Nullable List<String> warnings;
  private final Attempt.Solved outcome;
  private final Simulation simulation;
  private final IntFunction<Attempt> withHorizon;
  private @Nullable List<String> doubts;
  private final Levels inLevels;
  private final Trajectories levels;

  /** {@code withHorizon} solves the same scenario over another number of years. */
  public DgepResults(
      Simulation simulation,
      Wording wording,
      Attempt.Solved outcome,
      IntFunction<Attempt> withHorizon) {
    this.simulation = simulation;
    this.withHorizon = withHorizon;
    this.outcome = outcome;
    this.wording = wording;
    experiment = simulation.experiment;
    inLevels = new Levels(simulation);
    levels = inLevels.tables(outcome.paths());
  }

  @Override
  public String title() {
    return experiment.title();
  }

  @Override
  public Map<String, Table> tables() {
    return levels.tables();
  }

  @Override
  public Effort effort() {
    return outcome.effort();
  }

  @Override
  public List<String> warnings() {
    if (warnings == null) {
      warnings =
          Stream.concat(
                  doubts().stream(), Caveats.slips(simulation, outcome, levels.paths()).stream())
              .toList();
    }
    return warnings;
  }

  @Override
  public Map<String, Object> resolved() {
    return experiment.resolved();
  }

  @Override
  public List<Report.Section> headline() {
    return List.of(presentation().headline());
  }

  @Override
  public Report report() {
    Presentation shared = presentation();
    List<Report.Section> sections =
        new ArrayList<>(wording.sections(shared, experiment, outcome.paths()));
    sections.add(
        new Report.Notes(
            "Solver checks",
            List.of(
                effort().describe(),
                String.format(
                    Locale.ROOT,
                    "The household budget is not imposed, and holds in every year to %.1e.",
                    outcome.budgetGap()),
                doubts().isEmpty()
                    ? "The sign and second-order conditions of an equilibrium hold in every year."
                    : "The warnings cast doubt on these results.")));
    List<String> caution =
        doubts().isEmpty()
            ? List.of()
            : List.of("These results are in doubt: see the warnings below.");
    return new Report(title(), sections).opening(shared.lead()).opening(caution);
  }

  @Override
  public Map<String, String> indicators() {
    Map<String, String> indicators = presentation().indicators();
    if (!doubts().isEmpty()) {
      indicators.put("In doubt: 'dgep run' says why", "yes");
    }
    return indicators;
  }

  @Override
  public List<Report.Chart> comparisonCharts() {
    return presentation().comparisonCharts();
  }

  @Override
  public Reading read(String output) {
    return output.equals(Welfare.OUTPUT) ? new Reading(welfare(), 0) : levels.read(output);
  }

  @Override
  public Label label(String output) {
    return output.equals(Welfare.OUTPUT)
        ? new Label("Welfare", "", "% of consumption")
        : levels.label(output);
  }

  @Override
  public List<Integer> reportedTimes() {
    return IntStream.rangeClosed(experiment.baseYear(), experiment.reportUntil()).boxed().toList();
  }

  @Override
  public Optional<Horizon> horizon() {
    return Optional.of(new Horizon("horizon", experiment.horizon(), reportedTimes().size()));
  }

  private List<String> doubts() {
    if (doubts == null) {
      doubts =
          Caveats.doubts(
              simulation, outcome, HiddenDrift.warning(experiment, outcome, withHorizon));
    }
    return doubts;
  }

  private double welfare() {
    return inLevels.read(outcome.paths(), Welfare.OUTPUT).level();
  }

  private Presentation presentation() {
    return new Presentation(
        levels, experiment.baseYear(), experiment.reportUntil(), welfare(), wording);
  }
}
