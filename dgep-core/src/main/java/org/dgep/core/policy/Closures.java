package org.dgep.core.policy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Role;
import org.dgep.model.Bounds;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.stacking.system.Closure;
import org.dgep.stacking.system.Paths;

/** The closures that every variant has: which equations hold in which years, and their switches. */
public final class Closures {
  /** What changes a model's structure, and so needs compiling anew. Dates and values do not. */
  public record Shape(
      boolean hasCap, boolean hasTarget, boolean hasFixedSpending, boolean hasFreeDebt) {
    public static Shape of(List<Policy> policies) {
      return new Shape(
          policies.stream().anyMatch(p -> p.carbon() instanceof Carbon.Cap),
          policies.stream().anyMatch(p -> p.carbon() instanceof Carbon.Target),
          policies.stream().anyMatch(Policy::fixedSpending),
          policies.stream().anyMatch(Policy::isDebtFree));
    }

    public boolean solvesForTax() {
      return hasCap || hasTarget;
    }

    /** The exogenous path that holds a stated carbon tax. */
    public String statedTax() {
      return solvesForTax() ? Closure.given("carbon_tax") : "carbon_tax";
    }
  }

  /** The switch that marks the last period. */
  public static final String LAST_YEAR = "last_year";

  /** The switch that marks the years of a cap or a target. */
  public static final String LIMIT_APPLIES = "limit_applies";

  /** The size of a budget package, and what it is divided by. */
  public static final String PACKAGE = "package_size";

  public static final String PACKAGE_WEIGHT = "package_weight";

  /** The yearly change in a free debt ratio after the debt year. A policy sets it to zero. */
  public static final String DRIFT = "debt_drift";

  /** A smaller change in the debt ratio is rounding. */
  private static final double NO_DRIFT = 1e-9;

  private Closures() {}

  /** The equations that hold on the baseline. */
  public static Model onBaseline(ModelText text) {
    return replace(text.core(), Role.FLOWS_FOLLOW_GROWTH, text.equation(Role.FLOWS_ON_TREND));
  }

  /** The long-run model, but with a constant adjustment until debt is held at its target. */
  public static Model withDebtRule(ModelText text) {
    return swap(text, text.core(), Role.DEBT_ANCHOR, Role.CONSTANT_ADJUSTMENT, "before_anchor");
  }

  /** Free debt follows the budget until the debt year, and then stays. */
  public static Model withFreeDebt(ModelText text, Model closed) {
    Model model = swap(text, closed, Role.DEBT_ANCHOR, Role.NO_ADJUSTMENT, "debt_is_free");
    return swap(text, model, Role.DEBT_ANCHOR, Role.DEBT_STAYS, "debt_stays");
  }

  /** Sets the switches of {@link #withFreeDebt}, and the drift with which these paths hold. */
  public static void setFreeDebt(ModelText text, Paths paths, Policy policy, Baseline baseline) {
    int yearZero = policy.year() - 1;
    flag(paths, "debt_is_free", yearZero, year -> policy.isDebtFree() && year < policy.debtYear());
    flag(paths, "debt_stays", yearZero, year -> policy.isDebtFree() && year >= policy.debtYear());
    flag(paths, "has_package", yearZero, year -> policy.measures().isPresent());
    Expr weight = policy.packageWeight();
    paths.set(
        PACKAGE_WEIGHT,
        t -> weight.evaluate(leaf -> baseline.at(((Expr.Ref) leaf).name(), yearZero + t)));
    double[] drift = paths.evaluate(text.equation(Role.DEBT_STAYS).left());
    paths.set(
        DRIFT,
        t ->
            t >= 1
                    && t < drift.length
                    && paths.get("debt_stays", t) == 1
                    && Math.abs(drift[t - 1]) > NO_DRIFT
                ? drift[t - 1]
                : 0);
  }

  /** Under a cap or a target, the carbon tax is solved for. */
  public static Model withEmissionLimit(ModelText text, Model closed, Shape shape) {
    Model model = closed;
    if (shape.solvesForTax()) {
      Equation limit =
          shape.hasCap()
              ? text.equation(Role.EMISSION_LIMIT).withBounds(Bounds.nonNegative("carbon_tax"))
              : text.equation(Role.EMISSION_LIMIT);
      model = Closure.swapUnknown(model, "carbon_tax", limit, LIMIT_APPLIES);
      model = swap(text, model, Role.EMISSION_LIMIT, Role.TAX_AFTER_LIMIT, "after_limit");
    }
    if (shape.hasTarget()) {
      model = swap(text, model, Role.EMISSION_LIMIT, Role.TAX_BEFORE_TARGET, "before_target");
    }
    return model;
  }

  /** After the last year prices stay flat, and quantities grow by this factor beyond the trend. */
  public static Model withFlatEnd(Expr growth, Model model) {
    Map<String, Expr> factors = new HashMap<>();
    model
        .symbols()
        .forEach(
            symbol ->
                factors.put(symbol.name(), ModelText.isTrending(symbol) ? growth : Expr.of(1)));
    return Closure.extrapolate(model, factors, LAST_YEAR);
  }

  /** Sets the switches of a problem whose period 1 is the policy's first year. */
  public static void setSwitches(Paths paths, Policy policy, Shape shape, Baseline baseline) {
    paths.fill(policy.switches(baseline));
    int yearZero = policy.year() - 1;
    flag(paths, LAST_YEAR, 0, t -> t == paths.periods());
    flag(paths, "before_anchor", yearZero, year -> year < policy.debtYear() - 1);
    Carbon carbon = policy.carbon();
    int first =
        carbon instanceof Carbon.Cap cap
            ? cap.first()
            : carbon instanceof Carbon.Target target ? target.year() : Integer.MAX_VALUE;
    int last = carbon instanceof Carbon.Cap cap ? cap.last() : first;
    if (shape.solvesForTax()) {
      flag(paths, LIMIT_APPLIES, yearZero, year -> year >= first && year <= last);
      flag(paths, "after_limit", yearZero, year -> year > last);
    }
    if (shape.hasTarget()) {
      flag(
          paths,
          "before_target",
          yearZero,
          year -> carbon instanceof Carbon.Target && year < first);
    }
  }

  /** Sets a switch by year, where period 0 is the year {@code offset}. */
  public static void flag(Paths paths, String name, int offset, IntPredicate isOn) {
    paths.set(name, t -> isOn.test(t + offset) ? 1 : 0);
  }

  public static Model replace(Model model, Role role, Equation replacement) {
    List<Equation> equations = new ArrayList<>(model.equations());
    equations.set(role.placeIn(model), replacement);
    return model.withEquations(equations);
  }

  public static Model swap(ModelText text, Model model, Role usual, Role other, String flag) {
    return Closure.swapEquation(model, usual.placeIn(model), text.equation(other), flag);
  }
}
