package org.dgep.core;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.model.Numbers;
import org.dgep.results.Table;

/** What a reader should know about a solution that is correct, but perhaps not what was meant. */
final class Caveats {
  private static final int SAFE_HORIZON = 300;

  private Caveats() {}

  static List<String> of(ModelText text, Experiment experiment, Table paths) {
    List<String> warnings = new ArrayList<>();
    if (experiment.horizon() < SAFE_HORIZON) {
      warnings.add(
          "A horizon of "
              + experiment.horizon()
              + " years is short for this model, and may affect the reported years. Try --check-horizon.");
    }
    // The bundled calibration is stable under every closure, and the roots take time.
    if (Stream.of("parameters", "data", "model").anyMatch(experiment.settings()::has)) {
      Instability.of(text, experiment.baseline(), experiment.finalPolicy())
          .ifPresent(warnings::add);
    }
    for (Policy policy : experiment.policies()) {
      if (policy.debtTarget() > 0 && policy.debtTarget() < 2) {
        warnings.add(
            "debt.target is in % of GDP, so "
                + Numbers.brief(policy.debtTarget())
                + " means almost no debt.");
      }
      if (policy.carbon() instanceof Carbon.Target target
          && paths.column("carbon_tax").numbers()[target.year() - experiment.baseYear()] <= 0) {
        warnings.add(
            "carbon.target is not below the emissions without it, so it needs no tax: the result is a subsidy, or zero.");
      }
    }
    if (experiment.policies().stream().allMatch(policy -> policy.carbon() instanceof Carbon.None)
        && !experiment.finalPolicy().recycling().isEmpty()) {
      warnings.add("carbon.recycling has no effect without a tax, a cap or a target.");
    }
    for (String rate : List.of("vat", "pit", "cit", "employer_ssc", "employee_ssc", "transfers")) {
      double[] values = paths.column(rate).numbers();
      IntStream.rangeClosed(0, experiment.reportUntil() - experiment.baseYear())
          .filter(t -> values[t] < 0)
          .findFirst()
          .ifPresent(
              t ->
                  warnings.add(
                      paths.column(rate).label()
                          + " turns negative in "
                          + (experiment.baseYear() + t)
                          + "."));
    }
    return warnings;
  }
}
