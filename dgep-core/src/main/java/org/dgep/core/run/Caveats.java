package org.dgep.core.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.IdleKeys;
import org.dgep.core.policy.Stage;
import org.dgep.results.Table;
import org.dgep.stacking.diagnose.Uniqueness;
import org.dgep.stacking.system.Paths;

/** What a reader should know about a solution that is correct, but perhaps not what was meant. */
public final class Caveats {
  private static final int SAFE_HORIZON = 300;

  /** Measuring the Laffer curve takes two solves, so it waits for a rise of ten points. */
  private static final double LARGE_RISE = 0.1;

  private Caveats() {}

  /** What casts doubt on the results themselves. */
  public static List<String> doubts(
      Simulation simulation, Attempt.Solved solved, Optional<String> hiddenDrift) {
    Set<String> doubts = new LinkedHashSet<>();
    for (Stage stage : simulation.experiment.stages()) {
      Paths plan = solved.plans().get(stage.index());
      Instability.of(stage).map(Instability::describe).ifPresent(doubts::add);
      if (simulation.experiment.isModelEdited()) {
        Uniqueness.lacking(simulation.model, plan)
            .ifPresent(fault -> doubts.add("The solution may not be unique. " + fault.describe()));
      }
      List<Breach> flags = flags(simulation, stage, plan);
      if (!flags.isEmpty()) {
        doubts.add(
            flags.stream()
                    .map(Breach::text)
                    .collect(Collectors.joining("; ", "Under " + stage.describe() + ", ", "."))
                + " Cause: "
                + flags.get(0).keys(stage)
                + ".");
      }
    }
    hiddenDrift.ifPresent(doubts::add);
    List<String> unchecked = simulation.conditions.unchecked();
    if (!unchecked.isEmpty()) {
      doubts.add(
          "The equilibrium conditions on "
              + String.join(", ", unchecked)
              + " were not checked, since the edited model lacks the variable, or an equation that adds it to its stock in the same year.");
    }
    return List.copyOf(doubts);
  }

  /** What is amiss in one stage's equilibrium. */
  public static List<Breach> flags(Simulation simulation, Stage stage, Paths plan) {
    List<Breach> flags = new ArrayList<>(simulation.conditions.flags(stage, plan));
    String rate = stage.policy().instrument();
    LafferCurve.measure(simulation, stage, plan, LARGE_RISE)
        .filter(curve -> curve.yield() < 0)
        .map(curve -> rate + " is past the peak of its Laffer curve: " + curve.describe())
        .ifPresent(text -> flags.add(new Breach(text, List.of(rate))));
    return flags;
  }

  /** What may be a slip in the scenario. */
  public static List<String> slips(Simulation simulation, Attempt.Solved solved, Table paths) {
    Experiment experiment = simulation.experiment;
    List<String> warnings = new ArrayList<>(experiment.conversions());
    if (experiment.horizon() < SAFE_HORIZON) {
      warnings.add(
          "A horizon of "
              + experiment.horizon()
              + " years is short for this model, and may affect the reported years. Try --check-horizon.");
    }
    warnings.addAll(IdleKeys.of(experiment));
    for (Stage stage : experiment.stages()) {
      needlessLimit(stage, solved.plans().get(stage.index())).ifPresent(warnings::add);
    }
    for (String rate : List.of("vat", "pit", "cit", "employer_ssc", "employee_ssc", "transfers")) {
      double[] values = paths.column(rate).numbers();
      IntStream.rangeClosed(0, experiment.reportUntil() - experiment.baseYear())
          .filter(t -> values[t] < 0)
          .findFirst()
          .ifPresent(
              t ->
                  warnings.add(
                      paths.column(rate).label()
                          + " turns negative in "
                          + (experiment.baseYear() + t)
                          + "."));
    }
    return warnings;
  }

  private static Optional<String> needlessLimit(Stage stage, Paths plan) {
    boolean isUntaxed =
        Arrays.stream(plan.get("carbon_tax", 1, plan.periods())).allMatch(tax -> tax <= 0);
    if (isUntaxed && stage.gives("carbon.target")) {
      return Optional.of(
          stage.name("carbon.target")
              + " is not below the emissions without it, so it needs no tax: the result is a subsidy, or zero.");
    }
    return isUntaxed && stage.gives("carbon.cap")
        ? Optional.of(
            stage.name("carbon.cap") + " is above emissions in all its years, so it needs no tax.")
        : Optional.empty();
  }
}
