package org.dgep.core.choose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.response.Moves;
import org.dgep.core.run.Levels;
import org.dgep.core.run.Simulation;
import org.dgep.core.run.Welfare;
import org.dgep.model.Numbers;
import org.dgep.scenario.Output;
import org.dgep.scenario.Settings;

/** The table {@code [optimise]}, read and checked. */
record Goal(Output objective, boolean maximises, Levers levers, List<Limit> limits) {
  static final String KEY = "optimise";
  private static final int MOST_LIMITS = 2000;
  private static final List<String> CHOICES = List.of(Moves.TAX, Shares.USES, Shares.INSTRUMENTS);

  /** One bound on one output. {@code name} is as written, and may stand for several years. */
  record Limit(String name, Output output, boolean isMax, double bound) {
    String describe() {
      return (isMax ? "max " : "min ") + Numbers.brief(bound);
    }
  }

  /** The simulation is that of the scenario without the table. */
  static Goal read(Settings scenario, Simulation plain) {
    Settings table =
        scenario
            .table(KEY)
            .allow("maximise", "minimise", "maximize", "minimize", "choose", "limits");
    List<String> senses = table.keys().stream().filter(key -> key.startsWith("m")).toList();
    if (senses.size() != 1) {
      throw scenario.error(
          KEY, "needs either maximise or minimise, with an output such as \"welfare_pct\"");
    }
    refuseOtherRules(scenario, plain.experiment);
    Goal goal =
        new Goal(
            Output.single(table.text(senses.get(0), "")),
            senses.get(0).startsWith("max"),
            levers(table, plain),
            limits(table.table("limits")));
    new Levels(plain).require(goal.outputs());
    Policy policy = plain.experiment.policies().get(0);
    boolean isSpendingFree =
        !policy.fixedSpending()
            || (policy.instrument().equals("spending")
                && goal.levers.names().stream()
                    .noneMatch(name -> name.startsWith(Shares.INSTRUMENTS)));
    if (isSpendingFree
        && goal.outputs().stream().anyMatch(output -> output.terms().contains(Welfare.OUTPUT))) {
      throw scenario.error(
          KEY,
          "can use welfare_pct only "
              + (policy.fixedSpending()
                  ? "if debt.instrument is not \"spending\""
                  : "with public.spending = \"fixed\"")
              + ". Welfare leaves out public consumption, so cutting that would look free.");
    }
    return goal;
  }

  /** The objective, and then each limit's output. */
  List<Output> outputs() {
    return Stream.concat(Stream.of(objective), limits.stream().map(Limit::output)).toList();
  }

  private static void refuseOtherRules(Settings scenario, Experiment experiment) {
    if (experiment.policies().size() > 1) {
      throw scenario.error(
          KEY, "cannot go with a surprise: a plan is made once, and everyone foresees it");
    }
    for (String rule : List.of("cap", "target")) {
      if (scenario.table("carbon").has(rule)) {
        throw scenario.error(
            KEY,
            "cannot go with carbon."
                + rule
                + ", which sets the tax by itself. Choose \"carbon.tax\", and limit emissions under [optimise.limits], as in \"co2@2030\" = { max = 50 }.");
      }
    }
  }

  private static Levers levers(Settings table, Simulation plain) {
    Map<String, Settings> chosen = new LinkedHashMap<>();
    Settings choose = table.table("choose");
    for (String key : choose.keys()) {
      // Without its quotes, a dotted key is a table within a table.
      if (key.equals("carbon") || key.equals("debt") || key.equals("shocks")) {
        choose
            .table(key)
            .keys()
            .forEach(inner -> chosen.put(key + "." + inner, choose.table(key).table(inner)));
      } else {
        chosen.put(key, choose.table(key));
      }
    }
    if (chosen.isEmpty()) {
      throw table.error("choose", "needs one or more of " + String.join(", ", CHOICES));
    }
    List<Lever> levers = new ArrayList<>();
    chosen.forEach(
        (key, own) -> {
          if (!CHOICES.contains(key)) {
            throw choose.error(
                key,
                "cannot be chosen: only "
                    + String.join(", ", CHOICES)
                    + " can. A free path of another tax would just shift taxes to later generations.");
          }
          levers.add(
              key.equals(Moves.TAX)
                  ? TaxPath.read(own, plain.experiment)
                  : Shares.read(key, own, plain.text));
        });
    return new Levers(levers);
  }

  private static List<Limit> limits(Settings table) {
    List<Limit> limits = new ArrayList<>();
    for (String name : table.keys()) {
      Settings bounds = table.table(name).allow("min", "max");
      if (bounds.keys().isEmpty()
          || bounds.number("min", Double.NEGATIVE_INFINITY)
              > bounds.number("max", Double.POSITIVE_INFINITY)) {
        throw table.error(name, "needs min or max, or both with min not above max");
      }
      for (String side : bounds.keys()) {
        Output.parse(name)
            .forEach(
                output ->
                    limits.add(new Limit(name, output, side.equals("max"), bounds.number(side))));
      }
      if (limits.size() > MOST_LIMITS) {
        throw table.error(
            name, "makes too many limits: with a limit for each year, there may be " + MOST_LIMITS);
      }
    }
    return limits;
  }
}
