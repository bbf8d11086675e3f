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

/** Closes the model: which equations hold in which years, and the paths that say so. */
public final class Closures {
  /** An equation of the long-run model, and the one that takes its place under fixed spending. */
  private record Swap(Role optimal, Role fixed) {}

  private static final List<Swap> SPENDING =
      List.of(
          new Swap(Role.OPTIMAL_PUBLIC_CONSUMPTION, Role.FIXED_PUBLIC_CONSUMPTION),
          new Swap(Role.OPTIMAL_PUBLIC_INVESTMENT, Role.FIXED_PUBLIC_INVESTMENT),
          new Swap(Role.OPTIMAL_EDUCATION, Role.FIXED_EDUCATION));

  /** What changes a model's structure, and so needs compiling anew. Dates and values do not. */
  public record Shape(boolean hasCap, boolean hasTarget, boolean hasFixedSpending) {
    public static Shape of(ModelText text, List<Policy> policies) {
      return new Shape(
          policies.stream().anyMatch(p -> p.carbon() instanceof Carbon.Cap),
          policies.stream().anyMatch(p -> p.carbon() instanceof Carbon.Target),
          !text.isProjected && policies.stream().anyMatch(Policy::fixedSpending));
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

  private Closures() {}

  /** The equations that hold on the baseline. */
  public static Model onBaseline(ModelText text) {
    return replace(text.core(), Role.FLOWS_FOLLOW_GROWTH, text.equation(Role.FLOWS_ON_TREND));
  }

  /** The equations that hold once every date has passed. */
  public static Model longRun(ModelText text, boolean fixedSpending) {
    Model model = text.core();
    for (Swap item : fixedSpending && !text.isProjected ? SPENDING : List.<Swap>of()) {
      model = replace(model, item.optimal(), text.equation(item.fixed()));
    }
    return model;
  }

  public static Model close(ModelText text, Shape shape) {
    Model model =
        swap(text, text.core(), Role.DEBT_ANCHOR, Role.CONSTANT_ADJUSTMENT, "before_anchor");
    if (!text.isProjected) {
      model = swap(text, model, Role.FLOWS_FOLLOW_GROWTH, Role.FLOWS_ON_TREND, "flows_on_trend");
    }
    for (Swap item : shape.hasFixedSpending() ? SPENDING : List.<Swap>of()) {
      model = swap(text, model, item.optimal(), item.fixed(), "fixed_spending");
    }
    if (shape.solvesForTax()) {
      Equation limit =
          shape.hasCap()
              ? text.equation(Role.EMISSION_LIMIT).withBounds(Bounds.nonNegative("carbon_tax"))
              : text.equation(Role.EMISSION_LIMIT);
      model = Closure.swapUnknown(model, "carbon_tax", limit, "limit_applies");
      model = swap(text, model, Role.EMISSION_LIMIT, Role.TAX_AFTER_LIMIT, "after_limit");
    }
    if (shape.solvesForTax() && text.isProjected) {
      model = swap(text, model, Role.ABATEMENT, Role.ABATEMENT_UNDER_LIMIT, "limit_applies");
    }
    if (shape.hasTarget()) {
      model = swap(text, model, Role.EMISSION_LIMIT, Role.TAX_BEFORE_TARGET, "before_target");
    }
    return withFlatEnd(text, model);
  }

  /** After the last year prices stay flat, and quantities grow with human capital or the trend. */
  public static Model withFlatEnd(ModelText text, Model model) {
    Expr growth =
        text.isProjected
            ? Expr.of(1)
            : Expr.ref("human_capital").over(Expr.ref("human_capital", -1));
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
    if (!baseline.isProjected()) {
      flag(
          paths,
          "flows_on_trend",
          yearZero,
          year -> year < Math.max(baseline.baseYear() + Policy.CENTURY, policy.debtYear()));
    }
    if (shape.hasFixedSpending()) {
      flag(paths, "fixed_spending", yearZero, year -> policy.fixedSpending());
    }
    Carbon carbon = policy.carbon();
    int first =
        carbon instanceof Carbon.Cap cap
            ? cap.first()
            : carbon instanceof Carbon.Target target ? target.year() : Integer.MAX_VALUE;
    int last = carbon instanceof Carbon.Cap cap ? cap.last() : first;
    if (shape.solvesForTax()) {
      flag(paths, "limit_applies", yearZero, year -> year >= first && year <= last);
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

  private static void flag(Paths paths, String name, int offset, IntPredicate isOn) {
    paths.set(name, t -> isOn.test(t + offset) ? 1 : 0);
  }

  private static Model replace(Model model, Role role, Equation replacement) {
    List<Equation> equations = new ArrayList<>(model.equations());
    equations.set(role.placeIn(model), replacement);
    return model.withEquations(equations);
  }

  private static Model swap(ModelText text, Model model, Role usual, Role other, String flag) {
    return Closure.swapEquation(model, usual.placeIn(model), text.equation(other), flag);
  }
}
