package org.dgep.core.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Collectors;
import org.dgep.model.Expr;
import org.dgep.model.Numbers;
import org.dgep.model.Symbol;
import org.dgep.scenario.TimePath;

/** Warns of keys that do less than they seem to, as far as that shows without solving. */
public final class IdleKeys {
  private final Experiment experiment;
  private final List<String> warnings = new ArrayList<>();

  private IdleKeys(Experiment experiment) {

    this.experiment = experiment;
  }

  public static List<String> of(Experiment experiment) {
    IdleKeys keys = new IdleKeys(experiment);
    for (Stage stage : experiment.stages()) {
      keys.carbon(stage);
      keys.debt(stage);
      keys.shocks(stage);
      if (stage.isSurprise()) {
        keys.surprise(stage);
      }
    }
    return keys.warnings;
  }

  private void carbon(Stage stage) {
    Carbon carbon = stage.policy().carbon();
    if (carbon instanceof Carbon.Tax tax && stage.gives("carbon.tax")) {
      dates(stage, "carbon.tax", tax.path());
    } else if (carbon instanceof Carbon.Cap cap && stage.gives("carbon.cap")) {
      dates(stage, "carbon.cap", cap.path());
    }
    String key = stage.name("carbon.recycling");
    if (stage.gives("carbon.recycling")
        && !stage.policy().recycling().isEmpty()
        && stage.onward().stream()
            .filter(later -> later.source("carbon.recycling").equals(key))
            .allMatch(later -> later.policy().carbon() instanceof Carbon.None)) {
      warnings.add(key + " has no effect without a tax, a cap or a target.");
    }
  }

  private void debt(Stage stage) {
    Policy policy = stage.policy();
    if (stage.gives("debt.target") && policy.debtTarget() > 0 && policy.debtTarget() < 2) {
      warnings.add(
          stage.name("debt.target")
              + " is in % of GDP, so "
              + Numbers.brief(policy.debtTarget())
              + " means almost no debt.");
    }
    if (stage.gives("debt.measures")) {
      dates(stage, "debt.measures", policy.measures().orElseThrow());
    }
    if (!policy.isDebtFree()
        && policy.debtYear() <= policy.year()
        && !policy.hasSameDebtTarget(stage.earlier())) {
      warnings.add(
          stage.name("debt.target")
              + " is met within one year, since debt.year ("
              + policy.debtYear()
              + ") has passed by then. Give the surprise a debt.year of its own.");
    }
  }

  private void shocks(Stage stage) {
    for (Map.Entry<Symbol, TimePath> shock : stage.policy().shocks().entrySet()) {
      String name = Policy.shockKey(shock.getKey());
      String key = "shocks." + name;
      if (!stage.gives(key)) {
        continue;
      }
      TimePath path = shock.getValue();
      dates(stage, key, path);
      if (name.replace("lump_sum_tax", "lump_sum").equals(stage.policy().instrument())
          && !stage.policy().isDebtFree()
          && path.points().lastKey() <= stage.policy().year()) {
        warnings.add(
            stage.name(key)
                + " is undone by the debt instrument, which is also '"
                + stage.policy().instrument()
                + "'. Choose another debt.instrument to see its effect.");
      }
      if (experiment.isModelEdited() && !usedNames().contains(shock.getKey().name())) {
        warnings.add(stage.name(key) + " has no effect: no equation of the model uses it.");
      }
    }
  }

  private void surprise(Stage stage) {
    if (stage.changedKeys().isEmpty()) {
      warnings.add("The surprise of " + stage.policy().year() + " changes no key.");
    } else if (stage.policy().year() > experiment.reportUntil()) {
      warnings.add(
          "The surprise of "
              + stage.policy().year()
              + " has no effect on the reported years, which end in "
              + experiment.reportUntil()
              + " (report_until).");
    }
  }

  private void dates(Stage stage, String key, TimePath path) {
    if (path.isConstant()) {
      return;
    }
    NavigableMap<Integer, Double> points = path.points();
    String name = stage.name(key);
    int first = stage.policy().year();
    int last = experiment.lastYear();
    if (points.lastKey() < first) {
      warnings.add(
          name
              + " ends in "
              + points.lastKey()
              + ", before it takes effect in "
              + first
              + ", so only its last value counts: "
              + Numbers.brief(path.at(first, 0))
              + " in every year.");
    } else if (points.firstKey() < experiment.baseYear()) {
      warnings.add(
          name
              + " starts in "
              + points.firstKey()
              + ", before the base year, "
              + experiment.baseYear()
              + ". Earlier years are not solved: it takes effect in "
              + first
              + ", at "
              + Numbers.brief(path.at(first, 0))
              + ".");
    } else if (points.firstKey() > experiment.reportUntil() && first <= experiment.reportUntil()) {
      warnings.add(
          name
              + " starts in "
              + points.firstKey()
              + ", so the reported years, which end in "
              + experiment.reportUntil()
              + " (report_until), show only how people prepare for it.");
    }
    if (points.lastKey() > last) {
      warnings.add(
          name
              + " has a value for "
              + points.higherKey(last)
              + ", after the horizon's last year, "
              + last
              + ". It is never reached: the path gets to "
              + Numbers.brief(path.at(last, 0))
              + ".");
    }
  }

  private Set<String> usedNames() {
    return experiment.text().core().references().stream()
        .map(Expr.Ref::name)
        .collect(Collectors.toSet());
  }
}
