package org.dgep.core;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dgep.core.baseline.Baselines;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.PresentValues;
import org.dgep.core.report.Assumptions;
import org.dgep.core.report.CalibrationReport;
import org.dgep.core.report.Presentation;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Role;
import org.dgep.model.Expr;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.results.report.Report;
import org.dgep.scenario.Settings;
import org.dgep.stacking.system.Paths;

/** DGEP as published: a balanced baseline, endogenous growth, and a government that optimises. */
record DgepVariant(ModelText text) implements Variant {
  /** An equation of the long-run model, and the one that takes its place under fixed spending. */
  private record Swap(Role optimal, Role fixed) {}

  private static final List<Swap> SPENDING =
      List.of(
          new Swap(Role.OPTIMAL_PUBLIC_CONSUMPTION, Role.FIXED_PUBLIC_CONSUMPTION),
          new Swap(Role.OPTIMAL_PUBLIC_INVESTMENT, Role.FIXED_PUBLIC_INVESTMENT),
          new Swap(Role.OPTIMAL_EDUCATION, Role.FIXED_EDUCATION));

  @Override
  public Baselines newBaselines() {
    return Baselines.balanced(text);
  }

  @Override
  public Policy noPolicy(Baseline baseline) {
    return Policy.none(baseline, baseline.get("debt_target"), /* fixedSpending= */ false);
  }

  @Override
  public int reportedYears() {
    return 2050 - 2008;
  }

  @Override
  public void checkKeys(Settings policy) {}

  @Override
  public void check(Policy policy, Settings table, Baseline baseline, int lastYear) {
    if (policy.fixedSpending() && policy.instrument().equals("spending")) {
      throw table
          .table("debt")
          .error(
              "instrument",
              "cannot be 'spending' while public.spending is 'fixed': choose a tax or transfers");
    }
    double premium =
        baseline.get("risk_premium") * (policy.debtTarget() - baseline.get("debt_target")) / 100;
    PresentValues.requireFinite(
        policy.valueIn(lastYear, "interest_rate_set", baseline) + premium,
        policy.valueIn(lastYear, "interest_tax", baseline),
        baseline.get("growth"),
        premium < 0
            ? "risk_premium and debt.target"
            : "shocks.interest_rate or shocks.interest_tax");
  }

  @Override
  public Optional<String> objectionTo(double emissions) {
    return emissions <= 0
        ? Optional.of(
            "must be positive: fossil fuels cannot be replaced entirely in this model. For net zero,"
                + " use model = \"country\".")
        : Optional.empty();
  }

  @Override
  public Model close(Closures.Shape shape) {
    Model model = Closures.withDebtRule(text);
    model =
        Closures.swap(text, model, Role.FLOWS_FOLLOW_GROWTH, Role.FLOWS_ON_TREND, "flows_on_trend");
    for (Swap item : shape.hasFixedSpending() ? SPENDING : List.<Swap>of()) {
      model = Closures.swap(text, model, item.optimal(), item.fixed(), "fixed_spending");
    }
    return Closures.withFlatEnd(extraGrowth(), Closures.withEmissionLimit(text, model, shape));
  }

  @Override
  public void setSwitches(Paths paths, Policy policy, Closures.Shape shape, Baseline baseline) {
    int yearZero = policy.year() - 1;
    int flowsFollowGrowth = Math.max(baseline.baseYear() + Policy.CENTURY, policy.debtYear());
    Closures.flag(paths, "flows_on_trend", yearZero, year -> year < flowsFollowGrowth);
    if (shape.hasFixedSpending()) {
      Closures.flag(paths, "fixed_spending", yearZero, year -> policy.fixedSpending());
    }
  }

  @Override
  public Model longRun(boolean fixedSpending) {
    Model model = text.core();
    for (Swap item : fixedSpending ? SPENDING : List.<Swap>of()) {
      model = Closures.replace(model, item.optimal(), text.equation(item.fixed()));
    }
    return model;
  }

  @Override
  public Optional<String> growthStock() {
    return Optional.of("human_capital");
  }

  @Override
  public Set<String> unconditioned() {
    return Set.of();
  }

  @Override
  public List<String> positives() {
    return List.of();
  }

  @Override
  public Expr work() {
    return Expr.ref("population").minus(Expr.ref("leisure"));
  }

  @Override
  public Expr interestTax() {
    return Expr.ref("interest_tax");
  }

  @Override
  public List<String> subsidisedFuels() {
    return List.of("coal", "gas", "oil");
  }

  @Override
  public Optional<String> kinkPrice() {
    return Optional.empty();
  }

  @Override
  public String skill() {
    return "human_capital";
  }

  @Override
  public String label(Symbol symbol) {
    return symbol.label();
  }

  @Override
  public String baseline(Experiment experiment) {
    return "is " + experiment.given().source() + " in " + experiment.baseYear() + ", growing by";
  }

  @Override
  public String spending(Policy policy) {
    return policy.fixedSpending()
        ? "Public consumption, investment and education stay on their trend."
        : "The government chooses its consumption, investment and education optimally.";
  }

  @Override
  public String longRunNote() {
    return "Two roots are 1 by design: growth is endogenous, so the economy's scale and the size of exogenous flows depend on history.";
  }

  @Override
  public Set<String> shownOverGdp() {
    return Set.of();
  }

  @Override
  public List<String> comparedInLevels() {
    return List.of();
  }

  @Override
  public List<Report.Section> sections(Presentation shown, Experiment experiment, Paths solved) {
    return Stream.<Report.Section>concat(
            Stream.of(Assumptions.of(experiment, this), shown.headline()), shown.charts().stream())
        .toList();
  }

  @Override
  public Report calibration(Experiment experiment) {
    return CalibrationReport.balanced(experiment);
  }
}
