package org.dgep.core.run;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Stage;
import org.dgep.core.text.ModelText;
import org.dgep.model.Numbers;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.Paths;

/**
 * Where the debt instrument stands on its Laffer curve, in the years of its largest rise. This is
 * measured: the rate is held on its path and then raised a little, while a lump-sum tax holds debt.
 *
 * @param year when the rise is largest
 * @param rate the rate in that year
 * @param yield what the budget gains from a higher rate, over what an unchanged base would give
 */
public record LafferCurve(int year, double rate, double yield) {
  private static final List<String> RATES =
      List.of("vat", "pit", "cit", "employer_ssc", "employee_ssc");
  private static final double NUDGE = 1e-4;
  private static final int ITERATIONS = 40;

  /** Empty unless the instrument is a tax rate that rises by more than {@code leastRise}. */
  public static Optional<LafferCurve> measure(
      Simulation simulation, Stage stage, Paths paths, double leastRise) {
    String rate = stage.policy().holder();
    int peak = 1;
    for (int t = 2; t <= paths.periods(); t++) {
      peak = paths.get("adjustment", t) > paths.get("adjustment", peak) + NUDGE ? t : peak;
    }
    double rise = paths.get("adjustment", peak);
    String given = rate + ModelText.SET;
    if (!RATES.contains(rate) || !(rise > leastRise) || !simulation.text.declares(given)) {
      return Optional.empty();
    }
    int anchor = stage.policy().debtYear() - stage.policy().year();
    boolean isBeforeAnchor = peak <= anchor;
    IntPredicate isStrained =
        t ->
            t >= 1
                && t <= paths.periods()
                && (t <= anchor) == isBeforeAnchor
                && paths.get("adjustment", t) > 0.8 * rise;
    Paths held = paths.copy();
    held.set(given, t -> paths.get(given, t) + (t < 1 ? 0 : paths.get("adjustment", t)));
    held.set("adjustment", t -> 0);
    held.fill("by_" + rate, 0);
    held.fill("by_lump_sum", 1);
    SolverOptions options =
        new IterationBudget(ITERATIONS, ITERATIONS).limit(SolverOptions.DEFAULT);
    try {
      Paths lower = Solver.solve(simulation.model, held, Start.GUESS, options).paths();
      Paths nudged = lower.copy();
      nudged.set(given, t -> lower.get(given, t) + (isStrained.test(t) ? NUDGE : 0));
      Paths higher =
          Solver.solve(simulation.model, nudged, Start.anchoredAt(lower), options).paths();
      double[] base = lower.evaluate(Policy.base(rate));
      double gain = 0;
      double onSameBase = 0;
      for (int t = 1; t <= paths.periods(); t++) {
        if (isStrained.test(t)) {
          gain += (lower.get("adjustment", t) - higher.get("adjustment", t)) * lower.get("gdp", t);
          onSameBase += NUDGE * base[t - 1];
        }
      }
      return Optional.of(
          new LafferCurve(stage.year(peak), paths.get(rate, peak), gain / onSameBase));
    } catch (NoSolutionException e) {
      return Optional.empty();
    }
  }

  public String describe() {
    return "the rate is "
        + Numbers.brief(Math.rint(1000 * rate) / 10)
        + "% in "
        + year
        + ", and a higher one "
        + (yield < 0.005
            ? "brings the budget nothing or less"
            : "brings the budget only "
                + Math.round(100 * yield)
                + "% of what it would on an unchanged base");
  }
}
