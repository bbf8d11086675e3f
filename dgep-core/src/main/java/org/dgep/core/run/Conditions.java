package org.dgep.core.run;

import static org.dgep.core.run.Condition.Force.REFUSES;
import static org.dgep.core.run.Condition.Force.REFUSES_IF_SPENDING_IS_OPTIMAL;
import static org.dgep.core.run.Condition.Force.WARNS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dgep.core.policy.Rules;
import org.dgep.core.policy.Stage;
import org.dgep.core.run.Condition.Force;
import org.dgep.core.text.ModelText;
import org.dgep.model.Expr;
import org.dgep.model.Numbers;
import org.dgep.stacking.system.Paths;

/**
 * The sign and second-order conditions under which a solution of DGEP's equations is an
 * equilibrium. They go by the names that every edited model keeps, and causes come before effects.
 * The far years count like the near ones: discounting net of growth is so slight that they weigh on
 * every reported year.
 */
public final class Conditions {
  /** How far below zero, as a share of GDP, rounding may leave a flow that is at its bound. */
  private static final double ROUNDING = 1e-8;

  private static final String POSITIVE = "but must be positive";

  private final ModelText text;
  private final Rules rules;
  private final List<Condition> all = new ArrayList<>();
  private final List<String> unchecked = new ArrayList<>();

  public Conditions(Rules rules) {
    text = rules.text();
    this.rules = rules;
    taxWedges();
    optima();
    quantities();
    warnings();
  }

  /** Why a stage's paths are no equilibrium; empty if they are one. */
  public List<Breach> refusals(Stage stage, Paths paths) {
    List<Breach> breaches = breaches(stage, paths, true);
    infinitePresentValues(stage, paths).ifPresent(breaches::add);
    return breaches;
  }

  /** What is amiss in an equilibrium, though nobody's choice rests on it. */
  public List<Breach> flags(Stage stage, Paths paths) {
    return breaches(stage, paths, false);
  }

  /** The variables whose conditions an edited model no longer allows to be checked. */
  List<String> unchecked() {
    return unchecked.stream().distinct().toList();
  }

  private List<Breach> breaches(Stage stage, Paths paths, boolean refusing) {
    List<Breach> breaches = new ArrayList<>();
    for (Condition condition : all) {
      if (condition.force().refuses(stage.policy()) == refusing) {
        condition.breach(text, stage, paths).ifPresent(breaches::add);
      }
    }
    return breaches;
  }

  private void taxWedges() {
    for (String rate : List.of("pit", "employee_ssc", "cit", "dividend_tax")) {
      Expr kept = Expr.of(1).minus(Expr.ref(rate));
      add(rate, kept, "so the tax takes the whole income or more", REFUSES, rate);
    }
    for (String rate : List.of("vat", "employer_ssc")) {
      Expr price = Expr.of(1).plus(Expr.ref(rate));
      add(rate, price, "so the price with the tax is not positive", REFUSES, rate);
    }
  }

  private void optima() {
    Force government = REFUSES_IF_SPENDING_IS_OPTIMAL;
    positive("lambda", government, "spending");
    belowPeak("investment", "investment", "capital", REFUSES, "itc cit vat_investment");
    belowPeak("wind_investment", "wind_investment", "wind_capital", REFUSES, "wind_itc cit");
    for (String flow : List.of("public_investment", "education")) {
      String stock = flow.equals("education") ? "human_capital" : "public_capital";
      belowPeak(flow, flow, stock, WARNS, flow);
      belowPeak("chosen_" + flow, flow, stock, government, flow);
    }
    positive("q_capital", REFUSES, "cit itc");
    positive("q_wind", REFUSES, "cit wind_itc");
    positive("q_public_capital", government, "public_investment cit dividend_tax");
    positive("q_human_capital", government, "education pit employer_ssc employee_ssc");
  }

  private void quantities() {
    for (String flow : List.of("investment", "wind_investment", "public_investment", "education")) {
      Expr margin = Expr.ref(flow).plus(Expr.of(ROUNDING).times(Expr.ref("gdp")));
      add(flow, margin, "but cannot be negative", REFUSES, flow);
    }
    for (String name :
        words(
            "gdp output consumption public_consumption capital wind_capital public_capital human_capital oil coal gas wage leisure propensity")) {
      positive(name, REFUSES, "");
    }
    rules.positives().forEach(name -> positive(name, REFUSES, ""));
    add("leisure", rules.work(), "but must be below the population", REFUSES, "");
    add(
        "unemployment",
        Expr.of(1).minus(Expr.ref("unemployment")),
        "but must be below 1",
        REFUSES,
        "pit employer_ssc employee_ssc vat");
    add(
        "human_wealth",
        Expr.ref("human_wealth"),
        "so the young, who own nothing else, would consume less than nothing",
        REFUSES,
        "lump_sum lump_sum_tax transfers remittances");
  }

  private void warnings() {
    add(
        "firm_value",
        Expr.ref("firm_value"),
        "so their owners would rather close the firms",
        WARNS,
        "cit vat_investment");
    add(
        "profit_base",
        Expr.ref("profit_base"),
        "so a higher corporate tax rate pays firms more",
        WARNS,
        "itc cit");
  }

  private void positive(String name, Force force, String levers) {
    String complaint =
        name.startsWith("q_") ? "but a stock's shadow price must be positive" : POSITIVE;
    add(name, Expr.ref(name), complaint, force, levers);
  }

  private void belowPeak(String amount, String flow, String stock, Force force, String levers) {
    Optional<Expr> slope = Installation.slope(text, stock, flow, amount);
    if (slope.isEmpty() && !rules.unconditioned().contains(amount)) {
      unchecked.add(amount);
      return;
    }
    String complaint =
        "past the peak of its installation function, where more of it lowers " + stock;
    slope.ifPresent(margin -> add(amount, margin, complaint, force, levers));
  }

  private void add(String name, Expr margin, String complaint, Force force, String levers) {
    if (rules.unconditioned().contains(name)) {
      return;
    }
    if (text.declares(name)) {
      all.add(new Condition(text.symbol(name), margin, complaint, words(levers), force));
    } else {
      unchecked.add(name);
    }
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
  }

  private Optional<Breach> infinitePresentValues(Stage stage, Paths paths) {
    int last = paths.periods();
    double tax = paths.evaluate(rules.interestTax())[last - 1];
    double growth =
        stage.experiment().baseline().trend(1) * paths.evaluate(rules.extraGrowth())[last - 1] - 1;
    // Firms discount before tax, which is the lower rate if interest is subsidised.
    double rate = Math.min(1, 1 - tax) * paths.get("market_rate", last);
    return rate > growth
        ? Optional.empty()
        : Optional.of(
            new Breach(
                "long-run growth ("
                    + Numbers.brief(100 * growth)
                    + "% in "
                    + stage.year(last)
                    + ") reaches the interest rate after tax ("
                    + Numbers.brief(100 * rate)
                    + "%), so present values are infinite",
                List.of("interest_rate", "interest_tax")));
  }
}
