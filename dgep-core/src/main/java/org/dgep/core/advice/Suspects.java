package org.dgep.core.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgep.core.policy.Carbon;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Stage;
import org.dgep.core.run.Attempt;
import org.dgep.core.run.Breach;
import org.dgep.core.run.Instability;
import org.dgep.core.run.LafferCurve;
import org.dgep.core.run.Simulation;
import org.dgep.core.text.Baseline;
import org.dgep.model.Numbers;
import org.dgep.results.report.Figures;
import org.dgep.stacking.solve.SearchFailure;
import org.dgep.stacking.system.Paths;

/** Reads the possible causes of a failure from the last paths that solved, the likeliest first. */
final class Suspects {
  /** Below this yield a tax is at its peak, which continuation nears and cannot reach. */
  private static final double FLAT_YIELD = 0.15;

  /** The change in GDP over the baseline's, in the horizon's later half, that counts as drift. */
  private static final double DRIFT = 0.05;

  /** Public consumption below this share of the baseline's, beside GDP, has all but gone. */
  private static final double EXHAUSTED = 0.15;

  /**
   * A possible cause.
   *
   * @param isCertain if not, it counts only once one of its remedies has worked
   * @param ladders the remedies that fit it
   */
  record Suspect(String text, boolean isCertain, List<List<Remedy>> ladders) {}

  private final Simulation simulation;
  private final Stage stage;
  private final Policy policy;
  private final Remedies remedies;

  private Suspects(Simulation simulation, Stage stage) {
    this.simulation = simulation;
    this.stage = stage;
    policy = stage.policy();
    remedies = new Remedies(stage);
  }

  static List<Suspect> of(Simulation simulation, Attempt.Failed failure) {
    Suspects suspects = new Suspects(simulation, failure.stage());
    return failure instanceof Attempt.Refused refused
        ? List.of(suspects.refusal(refused.breaches()))
        : suspects.ofUnsolved((Attempt.Unsolved) failure);
  }

  private Suspect refusal(List<Breach> breaches) {
    return new Suspect(breaches.get(0).keys(stage) + ".", true, fitting(breaches.get(0), 1));
  }

  private List<Suspect> ofUnsolved(Attempt.Unsolved failure) {
    List<Suspect> suspects = new ArrayList<>();
    freeFuel().ifPresent(suspects::add);
    Optional<Instability> roots = Instability.of(stage);
    roots.filter(Instability::isExplosive).map(this::unstable).ifPresent(suspects::add);
    double reached = failure.error().reached();
    SearchFailure.lastSolved(failure.error())
        .ifPresent(
            near -> {
              String there = "At " + (int) (100 * reached) + "% of the shock";
              breach(near, there, reached).ifPresent(suspects::add);
              lafferPeak(near, there).ifPresent(suspects::add);
              nothingToCut(near, there).ifPresent(suspects::add);
              drift(near, there).ifPresent(suspects::add);
              suddenDebt(near, there).ifPresent(suspects::add);
            });
    roots.filter(each -> !each.isExplosive()).map(this::unstable).ifPresent(suspects::add);
    return suspects;
  }

  /** A subsidy that exceeds a fuel's price makes demand for it endless. */
  private Optional<Suspect> freeFuel() {
    Baseline baseline = stage.experiment().baseline();
    for (int year = policy.year(); year <= stage.experiment().lastYear(); year++) {
      double tax = policy.carbon() instanceof Carbon.Tax stated ? stated.path().at(year, 0) : 0;
      for (String fuel :
          tax < 0 ? stage.experiment().rules().subsidisedFuels() : List.<String>of()) {
        double price =
            policy.valueIn(year, fuel + "_price", baseline)
                + baseline.get(fuel + "_emission_factor") / 1000 * tax;
        if (price <= 0) {
          return Optional.of(
              new Suspect(
                  stage.source("carbon.tax")
                      + " is a subsidy that makes fuel free: with it "
                      + fuel
                      + " costs "
                      + Numbers.brief(price)
                      + " EUR/GJ in "
                      + year
                      + ", so demand has no limit.",
                  true,
                  List.of()));
        }
      }
    }
    return Optional.empty();
  }

  private Suspect unstable(Instability roots) {
    return new Suspect(
        "the closure does not steady this economy. " + roots.describe(),
        roots.isExplosive(),
        List.of(
            remedies.lumpSumInstrument(),
            orBoth(remedies.fixedSpending()),
            remedies.shorterHorizon()));
  }

  private Optional<Suspect> breach(Paths near, String there, double reached) {
    List<Breach> breaches = new ArrayList<>(simulation.conditions.refusals(stage, near));
    breaches.addAll(simulation.conditions.flags(stage, near));
    return breaches.stream()
        .findFirst()
        .map(
            first ->
                new Suspect(
                    "the economy is pushed out of the model's range by "
                        + first.keys(stage)
                        + ". "
                        + there
                        + ":"
                        + Breach.listed(breaches),
                    false,
                    fitting(first, reached)));
  }

  private List<List<Remedy>> fitting(Breach breach, double reached) {
    List<List<Remedy>> ladders = new ArrayList<>();
    ladders.add(remedies.lessRecycling(breach.levers(), reached));
    if (breach.levers().contains(policy.instrument())) {
      ladders.add(orBoth(remedies.lumpSumInstrument()));
      ladders.add(remedies.laterDebtYear());
    }
    if (breach.levers().contains("interest_rate")) {
      ladders.add(remedies.fixedSpending());
    }
    return ladders;
  }

  private Optional<Suspect> lafferPeak(Paths near, String there) {
    return LafferCurve.measure(simulation, stage, near, 0)
        .filter(curve -> curve.yield() < FLAT_YIELD)
        .map(
            curve ->
                new Suspect(
                    stage.instrumentKey()
                        + " cannot raise enough to hold debt, since the tax reaches the peak of its Laffer curve. "
                        + there
                        + " "
                        + curve.describe()
                        + ".",
                    false,
                    List.of(orBoth(remedies.lumpSumInstrument()), laterDebtYear(curve.year()))));
  }

  private Optional<Suspect> nothingToCut(Paths near, String there) {
    Baseline baseline = stage.experiment().baseline();
    double usual = baseline.get("public_consumption") / baseline.get("gdp");
    for (int t = 1; t <= near.periods() && policy.instrument().equals("spending"); t++) {
      double share = near.get("public_consumption", t) / near.get("gdp", t);
      if (share < EXHAUSTED * usual) {
        return Optional.of(
            new Suspect(
                stage.instrumentKey()
                    + " has nothing left to cut. "
                    + there
                    + " public consumption is down to "
                    + Figures.fixed(100 * share, 1)
                    + "% of GDP in "
                    + stage.year(t)
                    + ", from "
                    + Figures.fixed(100 * usual, 1)
                    + "%.",
                false,
                List.of(remedies.lumpSumInstrument(), laterDebtYear(stage.year(t)))));
      }
    }
    return Optional.empty();
  }

  /** A later debt.year helps only if the trouble comes before the target is reached. */
  private List<Remedy> laterDebtYear(int strained) {
    return strained <= Math.max(policy.year(), policy.debtYear() - 1)
        ? remedies.laterDebtYear()
        : List.of();
  }

  private Optional<Suspect> drift(Paths near, String there) {
    int last = near.periods();
    int middle = (last + 1) / 2;
    if (!(Math.abs(Math.log(near.get("gdp", last) / near.get("gdp", middle))) > DRIFT)) {
      return Optional.empty();
    }
    return Optional.of(
        new Suspect(
            "the path drifts away in the distant years"
                + (policy.fixedSpending()
                    ? ". "
                    : " under optimal spending, as public investment and education follow revenue, and revenue follows them. ")
                + there
                + " GDP differs from the baseline by "
                + gdpChange(near, middle)
                + ", and by "
                + gdpChange(near, last)
                + ".",
            false,
            List.of(orBoth(remedies.fixedSpending()), remedies.shorterHorizon())));
  }

  private Optional<Suspect> suddenDebt(Paths near, String there) {
    int years = Math.max(1, policy.debtYear() - policy.year());
    if (stage.changedKeys().stream().noneMatch(key -> key.startsWith("debt."))
        || policy.isDebtFree()
        || years >= Policy.CENTURY) {
      return Optional.empty();
    }
    return Optional.of(
        new Suspect(
            stage.source("debt.year")
                + " leaves too little time for "
                + stage.instrumentKey()
                + " to move debt from "
                + Math.round(near.get("debt_ratio", 1))
                + "% to "
                + Numbers.brief(policy.debtTarget(policy.debtYear(), stage.experiment().baseline()))
                + "% of GDP by "
                + (policy.year() + years)
                + ". "
                + there
                + " the budget balance is "
                + Math.round(-100 * near.get("deficit", 1) / near.get("gdp", 1))
                + "% of GDP in "
                + policy.year()
                + ".",
            false,
            List.of(remedies.laterDebtYear())));
  }

  private List<Remedy> orBoth(List<Remedy> first) {
    return Stream.concat(first.stream(), remedies.fixedSpendingAndLumpSum().stream()).toList();
  }

  private String gdpChange(Paths paths, int period) {
    long percent =
        Math.round(
            100
                * (paths.get("gdp", period)
                        / stage.experiment().baseline().at("gdp", stage.year(period))
                    - 1));
    return (percent > 0 ? "+" : "") + percent + "% in " + stage.year(period);
  }
}
