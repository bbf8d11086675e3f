package org.dgep.core.response;

import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.dgep.core.policy.Carbon;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Stage;
import org.dgep.core.run.Simulation;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.model.Derivatives;
import org.dgep.model.Expr;
import org.dgep.model.Symbol;
import org.dgep.scenario.DatedKey;
import org.dgep.scenario.TimePath;
import org.dgep.stacking.system.Paths;

/** How the given values of a scenario's problem change, with one key or with the baseline. */
public final class Moves {
  public static final String TAX = "carbon.tax";
  static final String DEBT = "debt.target";
  static final String MEASURES = "debt.measures";
  static final String SHOCK = "shocks.";
  static final String USE = "carbon.recycling.";

  /** A share that changes no number, and is not zero. */
  private static final double TRACE = 1e-150;

  private final Simulation simulation;
  private final Experiment experiment;
  private final Policy policy;
  private final Baseline baseline;
  private final Paths shape;
  private final int yearZero;

  public Moves(Simulation simulation) {
    this.simulation = simulation;
    experiment = simulation.experiment;
    policy = experiment.policies().get(0);
    baseline = experiment.baseline();
    shape = simulation.fromStart(simulation.baselinePaths());
    yearZero = experiment.start() - 1;
  }

  /**
   * A solution at which to differentiate by these uses. The equations may treat a share of exactly
   * zero apart, so each is given a trace.
   */
  public static Paths withTraces(Paths solution, Collection<String> uses) {
    Paths traced = solution.copy();
    uses.forEach(use -> traced.fill("to_" + use, solution.parameter("to_" + use) + TRACE));
    return traced;
  }

  /** The tax rises by so much in each year. */
  public Paths tax(IntToDoubleFunction byYear) {
    Paths move = shape.zero();
    move.set(simulation.shape.statedTax(), t -> t < 1 ? 0 : byYear.applyAsDouble(yearZero + t));
    return move;
  }

  public Paths share(String use) {
    return constant("to_" + use, 1);
  }

  /** A unit more of a debt instrument's share in a mix. */
  public Paths instrument(String name) {
    return constant("by_" + name, Policy.weight(name).evaluate(leaf -> baseline.get(nameOf(leaf))));
  }

  Paths debtTarget() {
    return constant("debt_target", 1);
  }

  Paths measures(DatedKey key) {
    return shock(experiment.text().symbol(Closures.PACKAGE), key);
  }

  Paths shock(Symbol symbol, DatedKey key) {
    Paths move = shape.zero();
    move.set(
        symbol.name(),
        t -> t >= 1 && key.has(yearZero + t) ? 1 / experiment.trend(symbol, yearZero + t) : 0);
    return move;
  }

  /** The derivative of {@link Simulation#problem}: what the scenario states stays at its level. */
  Paths along(Baseline change) {
    Paths whole = simulation.model.newPaths(experiment.horizon()).zero();
    change.fill(whole);
    Paths move = simulation.fromStart(whole);
    double faster = change.get("growth");
    if (new Stage(experiment, 0).gives(DEBT)) {
      boolean isRelative = experiment.settings().table("debt").get("target") instanceof Map;
      move.fill("debt_target", isRelative ? change.get("debt_ratio") : 0);
    }
    if (policy.measures().isPresent()) {
      move.set(
          Closures.PACKAGE_WEIGHT,
          t ->
              Derivatives.along(
                  policy.packageWeight(),
                  leaf -> baseline.at(nameOf(leaf), yearZero + t),
                  leaf -> change.inPeriod(nameOf(leaf), yearZero + t - experiment.baseYear() + 1)));
    }
    for (String name : policy.isMix() ? policy.instruments().keySet() : Set.<String>of()) {
      move.fill(
          "by_" + name,
          policy.instruments().getOrDefault(name, 0.0)
              * Derivatives.along(
                  Policy.weight(name),
                  leaf -> baseline.get(nameOf(leaf)),
                  leaf -> change.get(nameOf(leaf))));
    }
    policy
        .shocks()
        .forEach(
            (symbol, path) ->
                move.set(
                    symbol.name(),
                    t ->
                        t < 1 || yearZero + t < path.points().firstKey()
                            ? move.get(symbol.name(), t)
                            : ModelText.isTrending(symbol)
                                ? detrended(path.at(yearZero + t, 0), 0, yearZero + t, faster)
                                : 0));
    move.set(simulation.shape.statedTax(), t -> 0);
    if (policy.carbon() instanceof Carbon.Cap cap) {
      TimePath rise = capMove(cap, change);
      move.set(
          "emission_limit_set",
          t -> {
            int year = Math.min(yearZero + t, cap.last());
            return detrended(cap.path().at(year, 0), rise.at(year, 0), year, faster);
          });
    } else if (policy.carbon() instanceof Carbon.Target target) {
      move.fill("emission_limit_set", detrended(target.emissions(), 0, target.year(), faster));
    }
    return move;
  }

  /** The years of a cap that are given as "baseline" move with it. */
  private TimePath capMove(Carbon.Cap cap, Baseline change) {
    Object stated = experiment.settings().table("carbon").get("cap");
    NavigableMap<Integer, Double> points = new TreeMap<>(cap.path().points());
    points.replaceAll(
        (year, level) -> {
          int years = Math.max(0, year - experiment.baseYear());
          return stated instanceof Map<?, ?> table && "baseline".equals(table.get(year.toString()))
              ? change.inPeriod("co2", years + 1) * baseline.trend(years)
                  + level * years * change.get("growth") / baseline.trend(1)
              : 0;
        });
    return new TimePath(points);
  }

  private double detrended(double level, double move, int year, double faster) {
    return baseline.point().detrendedSlope(level, move, year - experiment.baseYear(), faster);
  }

  private Paths constant(String name, double size) {
    Paths move = shape.zero();
    move.fill(name, size);
    return move;
  }

  private static String nameOf(Expr leaf) {
    return ((Expr.Ref) leaf).name();
  }
}
