package org.dgep.core.baseline;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dgep.core.policy.Given;
import org.dgep.core.policy.PresentValues;
import org.dgep.core.text.Values;
import org.dgep.model.Numbers;

/**
 * Catches a country's figure in the wrong unit. The ranges are meant to admit any real country, and
 * to exclude a figure that is off by a factor of 100 or 1,000.
 */
final class Plausibility {
  /** With {@code allowsZero}, zero is plausible too, though values just above it are not. */
  private record Range(String names, double min, double max, boolean allowsZero, String unit) {}

  private static final String PERCENT = "% of GDP: write 20 for 20%, not 0.2";
  private static final String FRACTION = "as a fraction: write 0.02 for 2%";
  private static final double ANY = 1e12;

  private static final List<Range> RANGES =
      List.of(
          new Range("base_year", 1900, 2200, false, "as a year"),
          new Range("debt_hold_year", 1900, 9000, false, "as a year"),
          new Range("base_gdp", 1e-6, ANY, false, "billion EUR"),
          new Range("labour_force", 1e-6, ANY, false, "million people"),
          new Range("working_age_population", 1e-9, ANY, false, "in any one unit"),
          new Range(
              "emissions",
              1e-9,
              ANY,
              false,
              "Mt; a baseline cannot reach zero, but carbon.cap can"),
          new Range("clean_power", 1e-9, ANY, false, "TWh"),
          new Range("oil_use coal_use gas_use", 0, ANY, true, "PJ"),
          new Range(
              "oil_import_price coal_import_price gas_import_price",
              0.1,
              60,
              false,
              "EUR/GJ; a barrel of oil has 6.1 GJ, a tonne of coal 25, and a MWh 3.6"),
          new Range(
              "oil_emission_factor coal_emission_factor gas_emission_factor",
              10,
              200,
              true,
              "t/TJ"),
          new Range("clean_power_price", 1, 1000, false, "EUR/MWh"),
          new Range("backstop_price", 1, 100_000, false, "EUR/t"),
          new Range("growth debt_interest_rate", -0.15, 0.15, false, FRACTION),
          new Range("interest_rate", -0.05, 0.25, false, FRACTION),
          new Range("unemployment_rate", 0, 0.6, true, FRACTION),
          new Range("theta_labour", 0.15, 0.95, false, "as a fraction: write 0.6 for 60%"),
          new Range(
              "theta_public dividend_tax_rate itc_rate wind_itc_rate", 0, 0.7, true, FRACTION),
          new Range("delta_capital delta_wind delta_public", 0.005, 0.4, false, FRACTION),
          new Range(
              "adjustment_cost wind_adjustment_cost public_adjustment_cost",
              1e-6,
              0.49,
              false,
              FRACTION),
          new Range("survival", 0.5, 1, false, "as a fraction"),
          new Range("wage_adaptation", 0, 1, true, "as a fraction"),
          new Range("risk_premium", 0, 0.5, true, "points of interest for a point of debt"),
          new Range("wage_curve", 0, 100, true, "as an elasticity"),
          new Range(
              "sigma sigma_va sigma_energy labour_elasticity",
              0.001,
              20,
              false,
              "as an elasticity"),
          new Range("depreciation_years", 1, 100, false, "years"),
          new Range("capital_formation_share public_consumption_share", 2, 70, false, PERCENT),
          new Range("public_investment_share", 0.2, 30, false, PERCENT),
          new Range("consumption_vat pit_revenue transfers_share", 0.5, 60, true, PERCENT),
          new Range("cit_revenue employer_ssc_revenue employee_ssc_revenue", 0, 40, true, PERCENT),
          new Range("trade_balance_share primary_balance ageing_cost", -60, 60, true, PERCENT),
          new Range("public_debt_share", -500, 500, true, PERCENT),
          new Range("foreign_debt_share", -1500, 1500, true, PERCENT));

  private static final List<String> FUELS = List.of("oil", "coal", "gas");

  private final Values values;
  private final Map<String, List<Entry>> entries;

  private Plausibility(Values values, Map<String, List<Entry>> entries) {
    this.values = values;
    this.entries = entries;
  }

  static void requireEach(String name, List<Entry> rows) {
    for (Range range : RANGES) {
      for (Entry row :
          List.of(range.names().split(" ", -1)).contains(name) ? rows : List.<Entry>of()) {
        double value = row.value();
        if (!(value >= range.min() && value <= range.max())
            && !(range.allowsZero() && value == 0)) {
          throw row.refuse(
              range.max() == ANY
                  ? "must be "
                      + (range.allowsZero() ? "zero or more" : "positive")
                      + " ("
                      + range.unit()
                      + ")"
                  : "is not plausible: expect "
                      + Numbers.brief(range.min())
                      + " to "
                      + Numbers.brief(range.max())
                      + " ("
                      + range.unit()
                      + ")");
        }
      }
    }
    double first = rows.get(0).value();
    if (name.equals("public_debt_share") && first > 0 && first < 2) {
      throw rows.get(0).refuse("is not plausible: expect 2 to 500, or 0 (" + PERCENT + ")");
    }
    if (name.endsWith("_year") && first != Math.rint(first)) {
      throw rows.get(0).refuse("must be a whole year");
    }
  }

  /** What shows only beside other rows. */
  static void requireTogether(Given given, Map<String, List<Entry>> entries) {
    Map<String, Double> all = new HashMap<>(given.values());
    given
        .projections()
        .forEach((name, path) -> all.put(name, path.points().firstEntry().getValue()));
    Plausibility check = new Plausibility(new Values(all), entries);
    check.energy();
    check.money();
    check.staysInUnit("emissions", 1e-5, 30);
    check.staysInUnit("working_age_population", 0.1, 10);
    check.longRunGrowth();
  }

  private void energy() {
    double burnt = FUELS.stream().mapToDouble(this::emitted).sum();
    double ratio = values.get("emissions") / burnt;
    if (ratio > 0.25 && ratio < 4) {
      return;
    }
    String largest = Collections.max(FUELS, Comparator.comparingDouble(this::emitted)) + "_use";
    // Emissions over GDP tell which of the two is at fault: in kg per EUR, 0.01 to 5.
    double intensity = values.get("emissions") / values.get("base_gdp");
    throw first(intensity > 0.01 && intensity < 5 ? largest : "emissions")
        .refuse(
            "is not plausible: oil_use, coal_use and gas_use would emit "
                + Numbers.brief(burnt)
                + " Mt, and emissions is "
                + Numbers.brief(values.get("emissions"))
                + ". Give fuels in PJ (1 Mtoe is 41.9 PJ, and 1 TWh is 3.6), and emissions in Mt of CO2.");
  }

  private void money() {
    double gdp = values.get("base_gdp");
    double perWorker = 1000 * gdp / values.get("labour_force");
    double fuels =
        FUELS.stream()
                .mapToDouble(fuel -> values.get(fuel + "_use") * values.get(fuel + "_import_price"))
                .sum()
            / 1000
            / gdp;
    boolean fitsFuels = fuels > 5e-4 && fuels < 0.5;
    if (!(perWorker > 300 && perWorker < 1e6)) {
      throw first(fitsFuels ? "labour_force" : "base_gdp")
          .refuse(
              "is not plausible: base_gdp over labour_force is "
                  + Numbers.brief(perWorker)
                  + " EUR a worker, where countries have 300 to 1,000,000. Give base_gdp in billions of EUR, and labour_force in millions of people.");
    }
    if (!fitsFuels) {
      throw first("base_gdp")
          .refuse(
              "is not plausible: fuels would cost "
                  + Numbers.brief(100 * fuels)
                  + "% of it, where countries spend 0.05% to 50%. Give base_gdp in billions of EUR, labour_force in millions, and fuels in PJ.");
    }
    double power = values.get("clean_power") * values.get("clean_power_price") / 1000 / gdp;
    if (!(power < 0.3)) {
      throw first("clean_power")
          .refuse(
              "is not plausible: at "
                  + Numbers.brief(values.get("clean_power_price"))
                  + " EUR/MWh it is worth "
                  + Numbers.brief(100 * power)
                  + "% of GDP, where countries have under 30%. Give it in TWh.");
    }
  }

  private void staysInUnit(String name, double least, double most) {
    for (Entry row : entries.getOrDefault(name, List.of())) {
      double ratio = row.value() / values.get(name);
      if (!(ratio >= least && ratio <= most)) {
        throw row.refuse(
            "is not plausible: it is "
                + Numbers.brief(ratio)
                + " times the base year's "
                + Numbers.brief(values.get(name))
                + ", and "
                + Numbers.brief(least)
                + " to "
                + Numbers.brief(most)
                + " times would be. Give all years in one unit.");
      }
    }
  }

  private void longRunGrowth() {
    Entry last =
        Collections.max(
            Objects.requireNonNull(entries.get(CountryInputs.GROWTH)),
            Comparator.comparingInt(row -> row.year().orElse(0)));
    if (!(last.value() >= -0.02 && last.value() <= 0.08)) {
      throw last.refuse(
          "is the last value, which holds for ever. For that, expect -0.02 to 0.08 ("
              + FRACTION
              + ").");
    }
    PresentValues.requireFinite(
        values.get("interest_rate"), 0, last.value(), "interest_rate and last value of growth");
  }

  private double emitted(String fuel) {
    return values.get(fuel + "_use") * values.get(fuel + "_emission_factor") / 1000;
  }

  private Entry first(String name) {
    return Collections.min(
        Objects.requireNonNull(entries.get(name)),
        Comparator.comparingInt(row -> row.year().orElse(0)));
  }
}
