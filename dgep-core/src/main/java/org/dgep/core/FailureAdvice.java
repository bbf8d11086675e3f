package org.dgep.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dgep.model.Numbers;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.Paths;

/** Tells a failed solve in the scenario's own keys. */
final class FailureAdvice {
  private FailureAdvice() {}

  static NoSolutionException explain(
      NoSolutionException failure,
      Policy policy,
      Paths anchor,
      Paths problem,
      String statedTax,
      Optional<String> instability) {
    List<String> parts = new ArrayList<>();
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put(statedTax, "carbon.tax");
    policy
        .shocks()
        .keySet()
        .forEach(symbol -> keys.put(symbol.name(), "shocks." + Policy.shockKey(symbol)));
    keys.forEach(
        (variable, key) -> {
          int furthest =
              IntStream.rangeClosed(1, problem.periods())
                  .boxed()
                  .max(
                      Comparator.comparingDouble(
                          t -> Math.abs(problem.get(variable, t) - anchor.get(variable, t))))
                  .orElseThrow();
          describe(
              key,
              anchor.get(variable, furthest),
              problem.get(variable, furthest),
              failure.reached(),
              parts);
        });
    describe(
        "debt.target",
        anchor.parameter("debt_target"),
        policy.debtTarget(),
        failure.reached(),
        parts);
    if (policy.carbon() instanceof Carbon.Cap || policy.carbon() instanceof Carbon.Target) {
      parts.add("that share of the cut in emissions");
    }
    String other =
        policy.instrument().equals("lump_sum")
            ? ""
            : ", or another debt.instrument, such as lump_sum";
    return failure.explain(
        String.join("; ", parts),
        instability.map(cause -> cause + "\n").orElse("")
            + "Try a smaller policy, a later debt.year"
            + other
            + ".");
  }

  private static void describe(
      String key, double from, double to, double reached, List<String> parts) {
    if (from != to) {
      parts.add(
          key + " = " + Numbers.brief(from + reached * (to - from)) + " of " + Numbers.brief(to));
    }
  }
}
