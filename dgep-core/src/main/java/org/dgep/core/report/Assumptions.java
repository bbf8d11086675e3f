package org.dgep.core.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dgep.core.policy.Carbon;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.Kind;
import org.dgep.model.Numbers;
import org.dgep.results.report.Figures;
import org.dgep.results.report.Report;
import org.dgep.scenario.Settings;

/** An experiment in words. */
public final class Assumptions {
  private static final Map<String, String> USES =
      Map.of(
          "lump_sum",
          "is returned to households as a lump sum",
          "vat",
          "lowers VAT on consumption",
          "pit",
          "lowers personal income tax",
          "employer_ssc",
          "lowers employers' social contributions",
          "employee_ssc",
          "lowers employees' social contributions",
          "cit",
          "lowers corporate income tax",
          "itc",
          "funds investment tax credits",
          "public_investment",
          "funds public investment",
          "education",
          "funds education",
          "targeted",
          "goes to the poorest two fifths of households");
  private static final Map<String, String> INSTRUMENTS =
      Map.of(
          "spending",
          "public spending",
          "vat",
          "VAT on consumption",
          "pit",
          "personal income tax",
          "cit",
          "corporate income tax",
          "employer_ssc",
          "employers' social contributions",
          "employee_ssc",
          "employees' social contributions",
          "lump_sum",
          "a lump-sum tax",
          "transfers",
          "transfers");

  private Assumptions() {}

  public static Report.Notes of(Experiment experiment, Wording wording) {
    List<String> lines = new ArrayList<>();
    List<String> earlier = List.of();
    for (Policy policy : experiment.policies()) {
      List<String> current = describe(policy, experiment.baseline(), wording);
      for (String line : current) {
        if (!earlier.contains(line)) {
          lines.add(
              earlier.isEmpty()
                  ? line
                  : "Unforeseen until " + policy.year() + ", and from then on: " + line);
        }
      }
      earlier = current;
    }
    Settings settings = experiment.settings();
    Baseline baseline = experiment.baseline();
    String growth = Numbers.brief(100 * baseline.get("growth"));
    lines.add(
        "The baseline "
            + wording.baseline(experiment)
            + " "
            + growth
            + "% a year at a real interest rate of "
            + Numbers.brief(100 * baseline.get("interest_rate"))
            + "%. It is a yardstick, not a forecast. "
            + foresight(experiment)
            + ", and "
            + experiment.horizon()
            + " years are solved.");
    experiment
        .given()
        .projections()
        .forEach(
            (key, path) -> {
              if (settings.table("baseline").has(key) || settings.table("parameters").has(key)) {
                lines.add("The scenario projects " + key + " as " + path.describe("") + ".");
              }
            });
    List<String> parameters =
        settings.table("parameters").keys().stream()
            .filter(experiment.inputs()::containsKey)
            .toList();
    if (!parameters.isEmpty()) {
      lines.add(
          "Recalibrated with "
              + parameters.stream()
                  .map(key -> key + " = " + Numbers.brief(baseline.get(key)))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    if (experiment.isModelEdited()) {
      lines.add("The equations are those of " + settings.get("model") + ".");
    }
    lines.add(
        "Welfare counts private consumption and leisure. It leaves out public consumption and climate damage.");
    return new Report.Notes("Assumptions", lines);
  }

  private static String foresight(Experiment experiment) {
    List<String> years =
        experiment.policies().stream().skip(1).map(policy -> "" + policy.year()).toList();
    boolean isLate = experiment.start() > experiment.baseYear();
    String news = "The policy is news in " + experiment.start();
    return years.isEmpty()
        ? (isLate ? news : "Everyone foresees the policy")
        : (isLate ? news + ". " : "")
            + "People expect each policy to last, so the "
            + (years.size() == 1 ? "surprise of " : "surprises of ")
            + String.join(", ", years)
            + (years.size() == 1 ? " is" : " are")
            + " unforeseen";
  }

  private static List<String> describe(Policy policy, Baseline baseline, Wording wording) {
    List<String> lines = new ArrayList<>();
    if (policy.carbon() instanceof Carbon.Tax tax) {
      lines.add(
          "CO2 is taxed at "
              + tax.path().describe("EUR/t")
              + (tax.path().isConstant() ? "." : ", and at that rate afterwards."));
    } else if (policy.carbon() instanceof Carbon.Cap cap) {
      lines.add(
          "Emissions are capped at "
              + cap.path().describe("Mt")
              + ". The tax is zero while the cap is slack, and stays at its last level afterwards.");
    } else if (policy.carbon() instanceof Carbon.Target target) {
      lines.add(
          "One constant carbon tax brings emissions to "
              + Numbers.brief(target.emissions())
              + " Mt in "
              + target.year()
              + ".");
    }
    if (!lines.isEmpty()) {
      List<String> uses = new ArrayList<>();
      policy
          .recycling()
          .forEach((use, share) -> uses.add(Numbers.brief(100 * share) + "% " + USES.get(use)));
      double kept = 1 - policy.recycling().values().stream().mapToDouble(share -> share).sum();
      if (kept > 1e-9) {
        uses.add(Numbers.brief(100 * kept) + "% stays in the budget");
      }
      lines.add("Of the carbon revenue, " + String.join("; ", uses) + ".");
    }
    policy
        .shocks()
        .forEach(
            (symbol, path) ->
                lines.add(
                    symbol.label()
                        + " becomes "
                        + path.describe(
                            Set.of(Kind.FRACTION, Kind.INDEX).contains(Kind.of(symbol))
                                ? ""
                                : symbol.unit())
                        + "."));
    lines.add(debt(policy, baseline));
    lines.add(wording.spending(policy));
    return lines;
  }

  private static String debt(Policy policy, Baseline baseline) {
    String instrument =
        policy.isMix()
            ? policy.instruments().entrySet().stream()
                .map(
                    share ->
                        INSTRUMENTS.get(share.getKey())
                            + " ("
                            + Numbers.brief(100 * share.getValue())
                            + "%)")
                .collect(Collectors.joining(", "))
            : String.valueOf(INSTRUMENTS.get(policy.instrument()));
    if (policy.isDebtFree()) {
      return policy
              .measures()
              .map(
                  size ->
                      "A budget package of "
                          + size.describe("% of GDP")
                          + ", less any carbon revenue that the budget keeps, is met by "
                          + instrument
                          + " for good. ")
              .orElse("")
          + "Public debt follows the budget until "
          + policy.debtYear()
          + ", and its ratio to GDP is then held by "
          + (policy.measures().isPresent() ? INSTRUMENTS.get(policy.holder()) : instrument)
          + ".";
    }
    return "Public debt is "
        + (policy.hasDebtTarget()
            ? Numbers.brief(policy.debtTarget()) + "% of GDP"
            : "back at the baseline's ratio to GDP")
        + " from "
        + policy.debtYear()
        + " on, through a constant adjustment of "
        + instrument
        + " until then."
        + (policy.hasDebtTarget() && baseline.paths().containsKey("debt_ratio")
            ? " In the baseline it is then "
                + Figures.fixed(baseline.at("debt_ratio", policy.debtYear()), 1)
                + "%."
            : "");
  }
}
