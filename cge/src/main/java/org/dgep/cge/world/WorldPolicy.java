package org.dgep.cge.world;

import java.util.OptionalInt;
import java.util.Set;
import org.dgep.scenario.Settings;

/** The structure of a multi-region scenario: which goods are what, and who acts how. */
record WorldPolicy(
    Set<Integer> energy,
    Set<Integer> fossil,
    OptionalInt electricity,
    Set<Integer> coalition,
    boolean hasCap,
    boolean trading,
    Set<Integer> adjusted,
    OptionalInt wageNumeraire) {

  static final String FRACTION = "a fraction below 1, such as 0.2 for 20%";

  static WorldPolicy read(Settings scenario, Grouping regions, Grouping sectors) {
    Settings goods = scenario.table("goods").allow("energy", "fossil", "electricity");
    Settings policy = scenario.table("policy");
    if (policy.has("reduction") && policy.has("carbon_tax")) {
      throw policy.error("reduction", "and policy.carbon_tax contradict each other: give one");
    }
    WorldPolicy read =
        new WorldPolicy(
            sectors.named(goods, "energy"),
            sectors.named(goods, "fossil"),
            one(sectors, goods, "electricity"),
            regions.named(policy, "coalition"),
            policy.has("reduction"),
            policy.flag("trading", true),
            sectors.named(policy, "border_adjustment"),
            one(regions, scenario, "numeraire"));
    if (read.energy.isEmpty()) {
      throw goods.error("energy", "must name the energy goods");
    }
    if (read.coalition.isEmpty() == (policy.has("reduction") || policy.has("carbon_tax"))) {
      throw policy.error(
          "coalition", "and one of policy.reduction and policy.carbon_tax must be given together");
    }
    if (!read.adjusted.isEmpty() && read.electricity.isEmpty()) {
      throw policy.error(
          "border_adjustment",
          "needs goods.electricity, to count the CO2 in the exporters' electricity");
    }
    return read;
  }

  private static OptionalInt one(Grouping grouping, Settings table, String key) {
    if (table.texts(key).size() > 1) {
      throw table.error(key, "must be one name");
    }
    return grouping.named(table, key).stream().mapToInt(code -> code).findFirst();
  }
}
