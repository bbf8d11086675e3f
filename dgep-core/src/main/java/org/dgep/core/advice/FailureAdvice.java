package org.dgep.core.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dgep.core.advice.Suspects.Suspect;
import org.dgep.core.policy.Stage;
import org.dgep.core.run.Attempt;
import org.dgep.core.run.Breach;
import org.dgep.core.run.IterationBudget;
import org.dgep.core.run.Simulation;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/**
 * Tells a failure in the scenario's own keys. The paths suggest causes, and the one that is named
 * is the first whose remedy works. No remedy is offered untried.
 */
public final class FailureAdvice {
  /** Iterations for trials. The two add up to about what a failed search takes. */
  private static final int WORK_ON_CAUSES = 560;

  private static final int WORK_ON_SIZE = 250;

  /** A stage that needs more is close to failing, and makes a poor remedy. */
  private static final int ITERATIONS_PER_STAGE = 50;

  /** Where no good remedy is found, a poor one is allowed so many times the work. */
  private static final int PATIENCE = 5;

  private record Finding(String cause, List<Remedy> remedies) {}

  private final Simulation simulation;
  private final Attempt.Failed failure;
  private final Stage stage;
  private final List<MovedSetting> moved;
  private final List<Suspect> suspects;

  public FailureAdvice(Simulation simulation, Attempt.Failed failure) {
    this.simulation = simulation;
    this.failure = failure;
    stage = failure.stage();
    moved = MovedSetting.of(stage, failure.before());
    suspects = Suspects.of(simulation, failure);
  }

  /** With the cause that the paths suggest, and no remedy. */
  public NoSolutionException untried() {
    return exception(likelyCause());
  }

  /**
   * With the remedies that work. {@code prepare} reads the scenario once a remedy has changed it.
   */
  public NoSolutionException tried(
      Function<Scenario, Simulation> prepare, Scenario scenario, SolverOptions options) {
    Function<IterationBudget, Trials> trials =
        budget -> new Trials(prepare, scenario, options, budget);
    Finding finding = investigate(trials, 1);
    if (finding.remedies().isEmpty() && !finding.cause().startsWith("Cause")) {
      finding = investigate(trials, PATIENCE);
    }
    return exception(
        finding.cause()
            + (finding.remedies().isEmpty()
                ? "\nNo remedy was found among the changes that were tried."
                : finding.remedies().stream()
                    .map(Remedy::describe)
                    .collect(
                        Collectors.joining(
                            "\n", "\nEach of these was tried, and gives an equilibrium:\n", ""))));
  }

  private Finding investigate(Function<IterationBudget, Trials> trials, int patience) {
    Trials ofCauses =
        trials.apply(
            new IterationBudget(patience * WORK_ON_CAUSES, patience * ITERATIONS_PER_STAGE));
    Trials ofSize =
        trials.apply(new IterationBudget(patience * WORK_ON_SIZE, patience * ITERATIONS_PER_STAGE));
    Remedies remedies = new Remedies(stage);
    Optional<Remedy> smaller = ofSize.climb(remedies.smaller(moved, reached()), stage);
    for (Suspect suspect : suspects) {
      List<Remedy> working = new ArrayList<>();
      suspect.ladders().forEach(ladder -> ofCauses.climb(ladder, stage).ifPresent(working::add));
      if (suspect.isCertain() || !working.isEmpty()) {
        smaller.ifPresent(working::add);
        return new Finding("Cause: " + suspect.text(), working.stream().distinct().toList());
      }
    }
    Optional<Remedy> lumpSum = ofCauses.climb(remedies.lumpSumInstrument(), stage);
    if (lumpSum.isPresent()) {
      return new Finding(
          "Cause: " + stage.instrumentKey() + " cannot hold debt to its target under this policy.",
          Stream.concat(lumpSum.stream(), smaller.stream()).toList());
    }
    String sign =
        suspects.isEmpty() ? "" : "\nThe first trouble on the way: " + suspects.get(0).text();
    return smaller
        .map(remedy -> new Finding("Cause: " + tooLarge() + sign, List.of(remedy)))
        .orElseGet(() -> new Finding(likelyCause(), List.of()));
  }

  private String likelyCause() {
    if (!suspects.isEmpty()) {
      return (suspects.get(0).isCertain() ? "Cause: " : "Likely cause: ") + suspects.get(0).text();
    }
    return reached() > 0 && !moved.isEmpty()
        ? "Likely cause: " + tooLarge()
        : "The cause was not found.";
  }

  private String tooLarge() {
    return stage.describe()
        + " is too large for this economy, in "
        + moved.stream().map(MovedSetting::key).collect(Collectors.joining(", "))
        + ".";
  }

  private double reached() {
    return failure instanceof Attempt.Unsolved unsolved ? unsolved.error().reached() : 1;
  }

  private NoSolutionException exception(String advice) {
    if (failure instanceof Attempt.Refused refused) {
      return new NoSolutionException(
          "No solution that is an equilibrium: the equations were solved for "
              + stage.describe()
              + ", but:"
              + Breach.listed(refused.breaches())
              + "\n"
              + whichStage()
              + advice);
    }
    String progress =
        moved.stream()
            .map(setting -> setting.progress(reached()))
            .collect(Collectors.joining("; "));
    String surprise = stage.isSurprise() ? stage.describe() + (moved.isEmpty() ? "" : ": ") : "";
    return ((Attempt.Unsolved) failure).error().explain(surprise + progress, whichStage() + advice);
  }

  private String whichStage() {
    if (!stage.isSurprise()) {
      return simulation.experiment.policies().size() > 1
          ? "The first policy fails, before any surprise: people expect it to last.\n"
          : "";
    }
    List<String> keys = stage.changedKeys();
    return (stage.index() == 1 ? "The first policy solves" : "The earlier policies solve")
        + ", and "
        + stage.describe()
        + " fails"
        + (keys.isEmpty() ? "" : ". It changes " + String.join(", ", keys))
        + ".\n";
  }
}
