package org.dgep.core.advice;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.dgep.core.policy.Stage;
import org.dgep.core.run.Attempt;
import org.dgep.core.run.Breach;
import org.dgep.core.run.Caveats;
import org.dgep.core.run.Instability;
import org.dgep.core.run.IterationBudget;
import org.dgep.core.run.Simulation;
import org.dgep.model.InputException;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;

/** Tries remedies on a scenario that failed, within a limit on the work. */
final class Trials {

  private final Function<Scenario, Simulation> prepare;
  private final Scenario scenario;
  private final IterationBudget budget;
  private final SolverOptions options;
  private final Map<Map<String, String>, Optional<Remedy>> known = new HashMap<>();

  Trials(
      Function<Scenario, Simulation> prepare,
      Scenario scenario,
      SolverOptions options,
      IterationBudget budget) {
    this.prepare = prepare;
    this.scenario = scenario;
    this.budget = budget;
    this.options = budget.limit(options);
  }

  /** The first remedy for this stage with which the whole scenario solves. */
  Optional<Remedy> climb(List<Remedy> ladder, Stage stage) {
    return climb(ladder, stage, stage.index());
  }

  /** {@code mended} is the first stage that the remedy, with those before it, has changed. */
  private Optional<Remedy> climb(List<Remedy> ladder, Stage stage, int mended) {
    for (Remedy remedy : ladder) {
      if (!known.containsKey(remedy.settings())) {
        known.put(
            remedy.settings(), budget.isSpent() ? Optional.empty() : run(remedy, stage, mended));
      }
      Optional<Remedy> working = known.getOrDefault(remedy.settings(), Optional.empty());
      if (working.isPresent()) {
        return working;
      }
    }
    return Optional.empty();
  }

  /** A remedy that only uncovers too much recycling, or a later stage's failure, is extended. */
  private Optional<Remedy> run(Remedy remedy, Stage stage, int mended) {
    Simulation simulation;
    Attempt attempt;
    try {
      simulation = prepare.apply(remedy.applyTo(scenario));
      attempt = solveStrictly(simulation, remedy, mended);
    } catch (InputException | NoSolutionException e) {
      return Optional.empty();
    }
    if (!(attempt instanceof Attempt.Failed failed)) {
      return Optional.of(remedy);
    }
    Stage later = failed.stage();
    if (later.index() == stage.index()
        && failed instanceof Attempt.Refused refused
        && !remedy.settings().containsKey(stage.name("carbon.recycling"))) {
      return climb(
          new Remedies(later)
              .lessRecycling(refused.breaches().get(0).levers(), 1).stream()
                  .map(remedy::and)
                  .toList(),
          stage,
          mended);
    }
    return later.index() <= stage.index()
        ? Optional.empty()
        : climb(
            followUps(failed).stream().map(next -> remedy.followedBy(later, next)).toList(),
            later,
            mended);
  }

  /** A trial that is cut short leaves no paths to read, so these are the usual remedies. */
  private static List<Remedy> followUps(Attempt.Failed failed) {
    Remedies remedies = new Remedies(failed.stage());
    List<Remedy> ladder =
        new ArrayList<>(
            failed instanceof Attempt.Refused refused
                ? remedies.lessRecycling(refused.breaches().get(0).levers(), 1)
                : List.of());
    ladder.addAll(remedies.lumpSumInstrument());
    ladder.addAll(remedies.fixedSpending());
    ladder.addAll(remedies.lessRecycling(List.of("education"), 0.3));
    ladder.addAll(remedies.smaller(MovedSetting.of(failed.stage(), failed.before()), 0.5));
    return ladder;
  }

  /**
   * A path that would get a warning is no remedy for this stage or a later one. Only a shorter
   * horizon may leave it unstable, since that remedy says so.
   */
  private Attempt solveStrictly(Simulation simulation, Remedy remedy, int firstStage) {
    return simulation.solve(
        options,
        (stage, plan) -> {
          if (stage.index() < firstStage) {
            return List.of();
          }
          List<Breach> flags = Caveats.flags(simulation, stage, plan);
          return !flags.isEmpty() || remedy.settings().containsKey("horizon")
              ? flags
              : Instability.of(stage).filter(Instability::isExplosive).stream()
                  .map(roots -> new Breach(roots.describe(), List.of()))
                  .toList();
        });
  }
}
