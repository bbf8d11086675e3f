package org.dgep.core.baseline;

import java.util.List;
import java.util.Optional;
import org.dgep.core.policy.PresentValues;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Values;
import org.dgep.model.InputException;
import org.dgep.model.Numbers;
import org.jspecify.annotations.Nullable;

/** Refuses inputs and calibrations that describe no economy on a balanced path. */
final class Admissibility {
  private static final double BIG = Double.MAX_VALUE;
  private static final double TINY = Double.MIN_VALUE;
  private static final double BELOW_ONE = Math.nextDown(1.0);

  /**
   * The names must lie within the bounds. For a result, {@code causes} are the inputs behind it.
   */
  private record Rule(String names, double min, double max, String demand, String causes) {}

  private static final String RATES = "growth, interest_rate";
  private static final String PRIVATE =
      "investment_share, theta_capital, adjustment_cost, cit_revenue, " + RATES;
  private static final String PUBLIC =
      "public_investment_share, theta_labour, theta_capital, public_adjustment_cost, cit_revenue, dividend_tax_rate, "
          + RATES;
  private static final String WIND =
      "wind_investment_share, wind_capital_share, wind_adjustment_cost, growth";
  private static final String HUMAN =
      "education_share, delta_human, pit_revenue, employer_ssc_revenue, employee_ssc_revenue, "
          + RATES;
  private static final String WEALTH =
      "consumption_share, transfers_share, public_debt_share, foreign_debt_share, survival, "
          + RATES;

  private static final List<Rule> INPUTS =
      List.of(
          new Rule(
              "base_gdp consumption_share investment_share wind_investment_share public_consumption_share public_investment_share education_share wind_capital_share population labour_force oil_use coal_use gas_use oil_import_price coal_import_price gas_import_price sigma sigma_va sigma_energy depreciation_years",
              TINY,
              BIG,
              "positive",
              ""),
          new Rule(
              "wind_use oil_emission_factor coal_emission_factor gas_emission_factor wage_curve risk_premium leisure_weight consumption_vat investment_vat public_consumption_vat public_investment_vat education_vat transfers_share",
              0,
              BIG,
              "zero or more",
              ""),
          new Rule("theta_labour theta_capital", TINY, BELOW_ONE, "between 0 and 1", ""),
          new Rule("survival", TINY, 1, "above 0 and at most 1", ""),
          new Rule(
              "unemployment_rate dividend_tax_rate interest_tax_rate itc_rate wind_itc_rate delta_human",
              0,
              BELOW_ONE,
              "a fraction from 0 to below 1",
              ""),
          new Rule(
              "adjustment_cost wind_adjustment_cost public_adjustment_cost",
              TINY,
              Math.nextDown(0.5),
              "between 0 and 0.5",
              ""),
          new Rule("growth interest_rate", -0.5, 0.5, "a fraction, such as 0.02 for 2%", ""),
          new Rule("base_year", 1000, 9000, "a year", ""));

  private static final List<Rule> RESULTS =
      List.of(
          new Rule("capital", TINY, BIG, "positive", PRIVATE),
          new Rule("public_capital", TINY, BIG, "positive", PUBLIC),
          new Rule("human_capital mu_human q_human_capital", TINY, BIG, "positive", HUMAN),
          new Rule("delta", 0, 1, "from 0 to 1", PRIVATE),
          new Rule("delta_public", 0, 1, "from 0 to 1", PUBLIC),
          new Rule("delta_wind", 0, 1, "from 0 to 1", WIND),
          new Rule("propensity", TINY, BELOW_ONE, "between 0 and 1", WEALTH),
          new Rule(
              "pit cit employee_ssc",
              -1,
              BELOW_ONE,
              "below 1",
              "pit_revenue, cit_revenue, employee_ssc_revenue, theta_labour"),
          new Rule(
              "value_added",
              TINY,
              BIG,
              "positive",
              "base_gdp, oil_use, coal_use, gas_use and their import prices"));

  private Admissibility() {}

  static void requireInputs(Values in) {
    firstBroken(INPUTS, in, null)
        .ifPresent(
            complaint -> {
              throw new InputException(complaint);
            });
    requireBelow(
        in.get("theta_labour") + in.get("theta_capital"),
        1,
        "theta_labour + theta_capital must be below 1, since the rest is the share of public capital");
    requireBelow(
        in.get("labour_force"), in.get("population"), "labour_force must be below population");
    for (String item :
        List.of(
            "consumption", "investment", "public_consumption", "public_investment", "education")) {
      requireBelow(
          in.get(item + "_vat"),
          in.get(item + "_share"),
          item + "_vat must be below " + item + "_share, which includes it");
    }
    PresentValues.requireFinite(
        in.get("interest_rate"), in.get("interest_tax_rate"), in.get("growth"), "interest_rate");
  }

  /** What is wrong with a calibration, if anything. */
  static Optional<String> fault(Values calibrated, ModelText text) {
    return firstBroken(RESULTS, calibrated, text);
  }

  private static void requireBelow(double low, double high, String complaint) {
    if (!(low < high)) {
      throw new InputException(complaint);
    }
  }

  private static Optional<String> firstBroken(
      List<Rule> rules, Values values, @Nullable ModelText text) {
    for (Rule rule : rules) {
      for (String name : rule.names().split(" ", -1)) {
        double value = values.get(name);
        if (!(value >= rule.min() && value <= rule.max())) {
          return Optional.of(
              text == null
                  ? name + " must be " + rule.demand() + ", not " + Numbers.brief(value)
                  : text.symbol(name).label()
                      + " ("
                      + name
                      + ") would be "
                      + Numbers.brief(value)
                      + ", and must be "
                      + rule.demand()
                      + ". It follows from "
                      + rule.causes()
                      + ".");
        }
      }
    }
    return Optional.empty();
  }
}
