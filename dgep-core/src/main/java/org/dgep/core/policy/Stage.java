package org.dgep.core.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dgep.scenario.Settings;

/**
 * The first policy of an experiment or one of its surprises, and what the scenario calls its keys.
 *
 * @param index 0 for the first policy; surprises follow by year, whatever their order in the file
 */
public record Stage(Experiment experiment, int index) {
  public Policy policy() {
    return experiment.policies().get(index);
  }

  /** The policy that this one replaces. */
  public Policy earlier() {
    return isSurprise()
        ? experiment.policies().get(index - 1)
        : experiment.rules().noPolicy(experiment.baseline());
  }

  public boolean isSurprise() {
    return index > 0;
  }

  /** The year of the next surprise; after the last one, the year after the horizon. */
  public int endYear() {
    return index + 1 < experiment.policies().size()
        ? experiment.policies().get(index + 1).year()
        : experiment.lastYear() + 1;
  }

  /** The year of a period of this stage's paths. */
  public int year(int period) {
    return policy().year() + period - 1;
  }

  /** Whether this stage's own table has a key such as {@code debt.target}. */
  public boolean gives(String key) {
    String[] parts = key.split("\\.", -1);
    return table().table(parts[0]).has(parts[1]);
  }

  /** What {@code --set} calls a key in this stage's own table. */
  public String name(String key) {
    // A lone [surprise] table is not a list, so it has no number.
    return isSurprise() && !(experiment.settings().get("surprise") instanceof List)
        ? "surprise." + key
        : table().name(key);
  }

  /** The name of the key that is in force, which an earlier stage may have given. */
  public String source(String key) {
    return isSurprise() && !gives(key) ? new Stage(experiment, index - 1).source(key) : name(key);
  }

  /** This stage and the later ones. */
  public List<Stage> onward() {
    return IntStream.range(index, experiment.policies().size())
        .mapToObj(later -> new Stage(experiment, later))
        .toList();
  }

  /** The keys in force that move these rates or flows: as a use, an instrument or a shock. */
  public List<String> keysMoving(List<String> levers) {
    List<String> keys = new ArrayList<>();
    for (String lever : levers) {
      if (policy().recycles(lever)) {
        keys.add(source("carbon.recycling") + "." + lever);
      }
      if (policy().instrument().equals(lever) || policy().instruments().containsKey(lever)) {
        keys.add(instrumentKey());
      }
      if (policy().shocks().keySet().stream().map(Policy::shockKey).anyMatch(lever::equals)) {
        keys.add(source("shocks." + lever));
      }
    }
    return keys;
  }

  /** Such as {@code debt.instrument = "vat"}. */
  public String instrumentKey() {
    return source("debt.instrument")
        + (policy().isMix() ? "" : " = \"" + policy().instrument() + '"');
  }

  /** The keys whose values differ from the earlier policy's. */
  public List<String> changedKeys() {
    Policy now = policy();
    Policy before = earlier();
    List<String> keys = new ArrayList<>();
    if (!now.carbon().equals(before.carbon())) {
      Carbon.KEYS.stream().map(key -> "carbon." + key).filter(this::gives).forEach(keys::add);
    }
    if (!now.recycling().equals(before.recycling())) {
      keys.add("carbon.recycling");
    }
    if (!now.hasSameDebtTarget(before)) {
      keys.add("debt.target");
    }
    if (!now.measures().equals(before.measures())) {
      keys.add("debt.measures");
    }
    if (now.debtYear() != before.debtYear()) {
      keys.add("debt.year");
    }
    if (gives("debt.instrument")
        && (!now.instrument().equals(before.instrument())
            || (now.isMix() && !now.instruments().equals(before.instruments())))) {
      keys.add("debt.instrument");
    }
    if (now.fixedSpending() != before.fixedSpending()) {
      keys.add("public.spending");
    }
    now.shocks()
        .forEach(
            (symbol, path) -> {
              if (!path.equals(before.shocks().get(symbol))) {
                keys.add("shocks." + Policy.shockKey(symbol));
              }
            });
    return keys;
  }

  /** Such as "the surprise of 2022". */
  public String describe() {
    return isSurprise()
        ? "the surprise of " + policy().year()
        : experiment.policies().size() > 1 ? "the first policy" : "the policy";
  }

  private Settings table() {
    return experiment.tables().get(index);
  }
}
