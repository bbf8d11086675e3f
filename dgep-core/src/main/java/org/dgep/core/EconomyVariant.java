package org.dgep.core;

import java.util.List;
import java.util.Optional;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.report.CountryPresentation;
import org.dgep.core.report.EconomyPresentation;
import org.dgep.core.report.Presentation;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.results.report.Report;
import org.dgep.stacking.system.Paths;

/** The country model with short-run demand, clean capital, fuel duties and income groups. */
final class EconomyVariant extends CountryVariant {
  /** The switch of the years in which debt is measured against that year's own GDP. */
  static final String EXACT_GUIDE = "guide_is_exact";

  EconomyVariant(ModelText text) {
    super(text);
  }

  @Override
  public void setSwitches(Paths paths, Policy policy, Closures.Shape shape, Baseline baseline) {
    super.setSwitches(paths, policy, shape, baseline);
    Closures.flag(paths, EXACT_GUIDE, policy.year() - 1, year -> year <= policy.debtYear());
  }

  @Override
  public List<String> positives() {
    return List.of("hours", "home_price", "planned_consumption", "planned_leisure");
  }

  /** The tax that abates all that is left depends on clean capital, and is no given price. */
  @Override
  public Optional<String> kinkPrice() {
    return Optional.empty();
  }

  @Override
  public List<Report.Section> sections(Presentation shown, Experiment experiment, Paths solved) {
    return new CountryPresentation(shown)
        .sections(
            experiment,
            new EconomyPresentation(shown).sections(),
            CountryLimits.ofEconomy(experiment));
  }
}
