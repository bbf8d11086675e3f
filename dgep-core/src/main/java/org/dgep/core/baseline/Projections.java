package org.dgep.core.baseline;

import java.util.Map;
import org.dgep.core.policy.Given;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Values;
import org.dgep.model.InputException;
import org.dgep.model.Symbol;
import org.dgep.scenario.TimePath;
import org.dgep.stacking.system.Paths;

/** Turns a country's projections into the paths of the model's exogenous variables. */
final class Projections {
  private final Given given;
  private final Values point;
  private final int yearZero;

  Projections(Given given, Values point) {
    this.given = given;
    this.point = point;
    yearZero = point.baseYear() - 1;
  }

  void writeTo(Paths paths, ModelText text) {
    for (Symbol symbol : text.all.exogenous()) {
      String name = symbol.tags().get("follows");
      if (name != null) {
        boolean isTrending = ModelText.isTrending(symbol);
        paths.set(
            symbol.name(), t -> at(name, t) / (isTrending ? point.trend(Math.max(0, t - 1)) : 1));
      }
    }
    for (int t = 2; t <= paths.lastPeriod(); t++) {
      paths.set(
          "gdp_index",
          t,
          paths.get("gdp_index", t - 1) * (1 + at(CountryInputs.GROWTH, t)) / point.trend(1));
    }
    // A forecast of the balance includes ageing, so only later rises in its cost are deducted.
    int lastForecast =
        Math.max(
            1,
            path("primary_balance").isConstant()
                ? 1
                : path("primary_balance").points().lastKey() - yearZero);
    paths.set(
        "projected_balance",
        t ->
            at("primary_balance", t)
                - (at("ageing_cost", t) - at("ageing_cost", Math.min(t, lastForecast))));
    paths.set("debt_is_held", t -> yearZero + t >= point.get("debt_hold_year") ? 1 : 0);
  }

  /** The change in what {@link #writeTo} writes, when each projection shifts in all years. */
  void writeChangeTo(Paths change, ModelText text, Map<String, Double> shifts) {
    double faster = shifts.getOrDefault(CountryInputs.GROWTH, 0.0);
    for (Symbol symbol : text.all.exogenous()) {
      String name = symbol.tags().get("follows");
      if (name != null) {
        double shift = shifts.getOrDefault(name, 0.0);
        boolean isTrending = ModelText.isTrending(symbol);
        change.set(
            symbol.name(),
            t ->
                isTrending
                    ? point.detrendedSlope(at(name, t), shift, Math.max(0, t - 1), faster)
                    : shift);
      }
    }
    double index = 1;
    double relative = 0;
    for (int t = 2; t <= change.lastPeriod(); t++) {
      double growth = 1 + at(CountryInputs.GROWTH, t);
      index *= growth / point.trend(1);
      relative += faster / growth - faster / point.trend(1);
      change.set("gdp_index", t, index * relative);
    }
    change.set("projected_balance", t -> shifts.getOrDefault("primary_balance", 0.0));
  }

  private double at(String name, int period) {
    return path(name).at(yearZero + Math.max(1, period), Double.NaN);
  }

  private TimePath path(String name) {
    TimePath path = given.projections().get(name);
    if (path == null) {
      throw new InputException(
          "The model has no parameter with projection='"
              + name
              + "', which an edited model must keep");
    }
    return path;
  }
}
