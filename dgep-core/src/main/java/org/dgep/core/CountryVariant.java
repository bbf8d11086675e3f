package org.dgep.core;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dgep.core.baseline.Baselines;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.PresentValues;
import org.dgep.core.report.CalibrationReport;
import org.dgep.core.report.CountryPresentation;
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

/** The country model: growth is projected, policy sets spending, and emissions can reach zero. */
class CountryVariant implements Variant {
  /** The firms' value is among them because it includes income from abroad, and may be negative. */
  private static final Set<String> UNCONDITIONED =
      Set.of(
          "lambda",
          "education",
          "chosen_education",
          "chosen_public_investment",
          "human_capital",
          "q_public_capital",
          "q_human_capital",
          "oil",
          "coal",
          "gas",
          "firm_value");

  private final ModelText text;

  CountryVariant(ModelText text) {
    this.text = text;
  }

  @Override
  public ModelText text() {
    return text;
  }

  @Override
  public Baselines newBaselines() {
    return Baselines.projected(text);
  }

  @Override
  public Policy noPolicy(Baseline baseline) {
    return Policy.none(baseline, /* debtTarget= */ Double.NaN, /* fixedSpending= */ true);
  }

  @Override
  public int reportedYears() {
    return 2050 - 2024;
  }

  @Override
  public void checkKeys(Settings settings) {
    Settings spending = settings.table("public");
    if (spending.text("spending", "").equals("optimal")) {
      throw spending.error(
          "spending",
          "cannot be 'optimal' in the country model, where policy sets spending. To let it adjust,"
              + " use debt.instrument = \"spending\".");
    }
    Settings uses = settings.table("carbon").table("recycling");
    if (uses.has("education")) {
      throw uses.error(
          "education",
          "is no use of revenue in the country model, where education is part of public consumption"
              + " and does not raise growth");
    }
    Settings shocks = settings.table("shocks");
    for (String key :
        List.of(
            "interest_tax",
            "vat_investment",
            "vat_public_consumption",
            "vat_public_investment",
            "vat_education")) {
      if (shocks.has(key)) {
        throw shocks.error(
            key,
            "is a tax that the country model does not have. Its VAT falls on private consumption"
                + " alone, and interest is not taxed.");
      }
    }
  }

  @Override
  public void check(Policy policy, Settings table, Baseline baseline, int lastYear) {
    PresentValues.requireFinite(
        policy.valueIn(lastYear, "interest_rate_set", baseline),
        0,
        baseline.get("growth"),
        "shocks.interest_rate");
  }

  @Override
  public Optional<String> objectionTo(double emissions) {
    return emissions < 0
        ? Optional.of("cannot be negative: the model has no net removals of CO2")
        : Optional.empty();
  }

  @Override
  public Model close(Closures.Shape shape) {
    Model model = Closures.withEmissionLimit(text, Closures.withDebtRule(text), shape);
    if (shape.hasFreeDebt()) {
      model = Closures.withFreeDebt(text, model);
    }
    if (shape.solvesForTax()) {
      model =
          Closures.swap(
              text, model, Role.ABATEMENT, Role.ABATEMENT_UNDER_LIMIT, Closures.LIMIT_APPLIES);
    }
    return Closures.withFlatEnd(extraGrowth(), model);
  }

  @Override
  public void setSwitches(Paths paths, Policy policy, Closures.Shape shape, Baseline baseline) {
    if (shape.hasFreeDebt()) {
      Closures.setFreeDebt(text, paths, policy, baseline);
    }
  }

  @Override
  public Model longRun(boolean fixedSpending) {
    return text.core();
  }

  @Override
  public Optional<String> growthStock() {
    return Optional.empty();
  }

  @Override
  public Set<String> unconditioned() {
    return UNCONDITIONED;
  }

  @Override
  public List<String> positives() {
    return List.of();
  }

  @Override
  public Expr work() {
    return Expr.ref("employment");
  }

  @Override
  public Expr interestTax() {
    return Expr.of(0);
  }

  @Override
  public List<String> subsidisedFuels() {
    return List.of();
  }

  @Override
  public Optional<String> kinkPrice() {
    return Optional.of("backstop_price_set");
  }

  @Override
  public String skill() {
    return "labour_efficiency";
  }

  @Override
  public String label(Symbol symbol) {
    // Here wind stands for all nuclear and renewable power.
    return symbol
        .label()
        .replace("Wind energy", "Clean power")
        .replace("Wind", "Clean-power")
        .replace("wind", "clean power");
  }

  @Override
  public String baseline(Experiment experiment) {
    return "fits the projections of "
        + experiment.given().source()
        + " from "
        + experiment.baseYear()
        + ", and in the long run grows by";
  }

  @Override
  public String spending(Policy policy) {
    return "Public spending is as in the baseline, except where this policy changes it.";
  }

  @Override
  public String longRunNote() {
    return "Projections hold their last values. Emissions are a level, so beside GDP they fade: they are shown as in the horizon's last year.";
  }

  @Override
  public Set<String> shownOverGdp() {
    return Set.of("public_debt", "foreign_debt");
  }

  @Override
  public List<String> comparedInLevels() {
    return List.of("carbon_tax", "debt_ratio");
  }

  @Override
  public List<Report.Section> sections(Presentation shown, Experiment experiment, Paths solved) {
    return new CountryPresentation(shown)
        .sections(experiment, List.of(), CountryLimits.of(experiment, solved));
  }

  @Override
  public Report calibration(Experiment experiment) {
    return CalibrationReport.projected(experiment);
  }
}
