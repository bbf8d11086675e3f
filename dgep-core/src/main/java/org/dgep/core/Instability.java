package org.dgep.core;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dgep.stacking.CompiledModel;
import org.dgep.steadystate.Stability;

/**
 * Tells when a calibration and a closure together have no stable path, which no solver can mend.
 */
final class Instability {
  /** A root this near 1, beside the two that are 1 by design, takes centuries to die out. */
  private static final double SLUGGISH = 0.002;

  private static final int UNIT_ROOTS = 2;

  private Instability() {}

  /** Judged around the baseline, under the policy's long-run closure. */
  static Optional<String> of(ModelText text, Values baseline, Policy policy) {
    Map<String, Double> values = new HashMap<>(baseline.all());
    values.putAll(Policy.switches(policy.instrument(), policy.recycling()));
    String closure =
        "With these parameters and debt held by '" + policy.instrument() + "', the balanced path ";
    return Stability.of(new CompiledModel(Closures.longRun(text, policy.fixedSpending())), values)
        .flatMap(
            roots -> {
              if (roots.unstable() > roots.forwardLooking()) {
                return Optional.of(
                    closure
                        + "is unstable ("
                        + roots.unstable()
                        + " unstable roots for "
                        + roots.forwardLooking()
                        + " forward-looking variables), so results depend on the horizon. A strong wage curve does this to labour taxes, and so does an interest rate far above growth.");
              }
              boolean isSluggish =
                  roots.moduli().stream()
                          .filter(modulus -> Math.abs(modulus - 1) < SLUGGISH)
                          .count()
                      > UNIT_ROOTS;
              return isSluggish
                  ? Optional.of(
                      closure
                          + "is barely stable, so a policy's effects build up for centuries. A horizon of 300 years may solve where a longer one does not.")
                  : Optional.empty();
            });
  }
}
