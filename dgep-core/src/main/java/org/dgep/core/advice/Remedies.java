package org.dgep.core.advice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Stage;
import org.dgep.model.Numbers;

/**
 * The changes that may mend a stage, still untried. Each method gives a ladder: one kind of change,
 * from the mildest to the strongest. None touches an earlier stage, except through the horizon.
 */
final class Remedies {
  /** A longer table is not worth typing. */
  private static final int MAX_POINTS = 60;

  private static final String ON_TREND =
      "With public.spending = \"fixed\", public consumption, investment and education stay on their trend";

  private final Stage stage;
  private final Policy policy;

  Remedies(Stage stage) {
    this.stage = stage;
    policy = stage.policy();
  }

  List<Remedy> fixedSpending() {
    if (policy.fixedSpending()) {
      return List.of();
    }
    Map<String, String> settings = new LinkedHashMap<>();
    for (Stage each : stage.onward()) {
      boolean isFirst = each.index() == stage.index();
      if (isFirst || (each.gives("public.spending") && !each.policy().fixedSpending())) {
        settings.put(each.name("public.spending"), "fixed");
      }
      if ((isFirst || each.gives("debt.instrument"))
          && each.policy().chosenInstrument().orElse("").equals("spending")) {
        settings.put(each.name("debt.instrument"), "lump_sum");
      }
    }
    return List.of(
        new Remedy(
            settings,
            ON_TREND
                + (policy.instrument().equals("spending")
                    ? ", and a lump-sum tax holds debt."
                    : ".")));
  }

  List<Remedy> shorterHorizon() {
    return IntStream.of(Experiment.DEFAULT_HORIZON, 300, 200, 150)
        .filter(horizon -> horizon < stage.experiment().horizon())
        .mapToObj(
            horizon ->
                new Remedy(
                    Map.of("horizon", String.valueOf(horizon)),
                    "With horizon = "
                        + horizon
                        + " the run stops early. That only hides the unstable path, and results depend on the horizon."))
        .toList();
  }

  List<Remedy> lumpSumInstrument() {
    return policy.instrument().equals("lump_sum")
        ? List.of()
        : List.of(
            new Remedy(
                Map.of(stage.name("debt.instrument"), "lump_sum"),
                "A lump-sum tax holds debt instead."));
  }

  /** Both together, for where one of them ends in the trouble that the other mends. */
  List<Remedy> fixedSpendingAndLumpSum() {
    if (policy.fixedSpending() || List.of("spending", "lump_sum").contains(policy.instrument())) {
      return List.of();
    }
    Map<String, String> settings = new LinkedHashMap<>(fixedSpending().get(0).settings());
    settings.put(stage.name("debt.instrument"), "lump_sum");
    return List.of(new Remedy(settings, ON_TREND + ", and a lump-sum tax holds debt."));
  }

  List<Remedy> laterDebtYear() {
    int years = Math.max(1, policy.debtYear() - policy.year());
    return IntStream.of(Math.max(10, 2 * years), Math.max(30, 4 * years), Policy.CENTURY)
        .filter(longer -> longer > years && longer <= Policy.CENTURY)
        .distinct()
        .mapToObj(
            longer ->
                new Remedy(
                    Map.of(stage.name("debt.year"), String.valueOf(policy.year() + longer)),
                    "The adjustment is spread over " + longer + " years."))
        .toList();
  }

  /** Less revenue for these uses: at most the share of it with which the solver got through. */
  List<Remedy> lessRecycling(List<String> levers, double reached) {
    List<String> uses = levers.stream().filter(policy::recycles).toList();
    if (uses.isEmpty()) {
      return List.of();
    }
    return DoubleStream.of(0.5, 0.25, 0.1, 0)
        .filter(factor -> factor < reached)
        .mapToObj(
            factor ->
                new Remedy(
                    Map.of(stage.name("carbon.recycling"), recycling(uses, factor)),
                    (factor == 0 ? "No" : "Less")
                        + " revenue goes to "
                        + String.join(" and ", uses)
                        + ", and the difference stays in the budget."))
        .toList();
  }

  List<Remedy> smaller(List<MovedSetting> moved, double reached) {
    if (moved.isEmpty()
        || moved.stream().anyMatch(setting -> setting.points().size() > MAX_POINTS)) {
      return List.of();
    }
    DoubleStream shares =
        reached > 0
            ? DoubleStream.of(0.7, 0.45, 0.25, 0.1).map(share -> share * reached)
            : DoubleStream.of(1e-3, 1e-5, 1e-7);
    return shares
        .map(share -> new BigDecimal(share).round(new MathContext(2)).doubleValue())
        .mapToObj(
            share -> {
              Map<String, String> settings = new LinkedHashMap<>();
              moved.forEach(setting -> settings.put(setting.key(), setting.typed(share)));
              return new Remedy(
                  settings, "This is " + Numbers.brief(100 * share) + "% of the change.");
            })
        .toList();
  }

  /** The whole table, since a surprise's table replaces the earlier one. */
  private String recycling(List<String> uses, double factor) {
    return policy.recycling().entrySet().stream()
        .map(
            share ->
                share.getKey()
                    + "="
                    + (uses.contains(share.getKey())
                        ? Numbers.brief(factor * share.getValue())
                        : share.getValue().toString()))
        .collect(Collectors.joining(",", "{", "}"));
  }
}
