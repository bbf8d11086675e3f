package org.dgep.core;

import java.util.ArrayList;
import java.util.List;
import org.dgep.core.policy.Carbon;
import org.dgep.core.policy.Experiment;
import org.dgep.model.Numbers;
import org.dgep.stacking.system.Paths;

/** The limits of the country and economy models that bear on one run. */
final class CountryLimits {
  private CountryLimits() {}

  static List<String> of(Experiment experiment, Paths solved) {
    List<String> limits = new ArrayList<>();
    if (pricesCarbon(experiment)) {
      limits.add(backstop(experiment, solved));
      limits.add(
          "Abatement needs no capital and takes no time, so cuts in the first years look too cheap.");
      limits.add(
          "Emissions are CO2 from energy, without other gases, land use or net removals. The carbon price comes on top of today's prices and fuel duties, whose lost revenue is not counted.");
      limits.add("There is one good, so there is no leakage and no change in the terms of trade.");
    }
    limits.addAll(ofBoth(experiment));
    return limits;
  }

  static List<String> ofEconomy(Experiment experiment) {
    List<String> limits = new ArrayList<>();
    limits.add(
        "The speeds at which prices, wages and demand adjust are rules of thumb, the same for every country. The exchange rate is fixed, the interest rate does not respond and trading partners do nothing, so demand effects are too large where the currency floats.");
    if (pricesCarbon(experiment)) {
      limits.add(
          "The carbon price that a cut in emissions needs scales with the assumed backstop_price, and depends on the assumed quick_abatement. Neither is an estimate for this country.");
      limits.add(
          "Clean investment is only what comes on top of the baseline's own fall in emissions, and is half of official estimates or less. Emissions are CO2 from energy, without other gases, land use or net removals.");
    }
    limits.add(
        "The income groups' shares are assumed unless the data gives them. They show annual real income, not welfare, and nothing within a group.");
    limits.addAll(ofBoth(experiment));
    return limits;
  }

  private static boolean pricesCarbon(Experiment experiment) {
    return experiment.policies().stream()
        .anyMatch(policy -> !(policy.carbon() instanceof Carbon.None));
  }

  private static List<String> ofBoth(Experiment experiment) {
    List<String> limits = new ArrayList<>();
    limits.add(
        "The baseline is an assumption, not a forecast. One fossil share serves all fuels, so its fuel mix is no projection."
            + (experiment.given().isBundled()
                    && !experiment.settings().table("baseline").has("emissions")
                ? " Its emissions extend a past trend, and are not official."
                : ""));
    limits.add(
        "Ageing acts only through the labour force and the budget. The baseline's debt is that of unchanged policy, and can be very high.");
    if (experiment.policies().stream().anyMatch(policy -> policy.instrument().equals("spending"))) {
      limits.add(
          "Public consumption, education included, raises neither growth nor welfare here, so cutting it looks free.");
    }
    return limits;
  }

  /** The one sentence that no reader of a net-zero result should miss. */
  static String backstop(Experiment experiment, Paths solved) {
    int last = experiment.reportUntil() - experiment.baseYear() + 1;
    return "The carbon price at net zero is an input, not a result: it is the backstop price, "
        + Numbers.brief(solved.get("backstop_price_set", last))
        + " EUR/t in "
        + experiment.reportUntil()
        + ". That the cost of abatement rises to it in a straight line is an assumption too, and neither is an estimate for this country.";
  }
}
