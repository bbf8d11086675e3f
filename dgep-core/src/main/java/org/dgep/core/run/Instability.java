package org.dgep.core.run;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Stage;
import org.dgep.core.text.ModelText;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.steadystate.Stability;

/** A calibration and a closure that together have no stable path, or one that is barely so. */
public record Instability(String instrument, Stability roots) {
  /** A root this near 1, beside the two that are 1 by design, takes centuries to die out. */
  private static final double SLUGGISH = 0.002;

  private static final int UNIT_ROOTS = 2;

  /** Judged around the baseline, under the stage's long-run closure. */
  public static Optional<Instability> of(ModelText text, Stage stage) {
    // The bundled calibration is stable under every closure, and the roots take time.
    if (Stream.of("parameters", "data", "model").noneMatch(stage.experiment().settings()::has)) {
      return Optional.empty();
    }
    Policy policy = stage.policy();
    Map<String, Double> values = new HashMap<>(stage.experiment().baseline().all());
    values.putAll(Policy.switches(policy.instrument(), policy.recycling()));
    return Stability.of(new CompiledModel(Closures.longRun(text, policy.fixedSpending())), values)
        .map(roots -> new Instability(policy.instrument(), roots))
        .filter(found -> found.isExplosive() || found.isSluggish());
  }

  public boolean isExplosive() {
    return roots.unstable() > roots.forwardLooking();
  }

  public String describe() {
    return "With these parameters and debt held by '"
        + instrument
        + "', the balanced path "
        + (isExplosive()
            ? "is unstable ("
                + roots.unstable()
                + " unstable roots for "
                + roots.forwardLooking()
                + " forward-looking variables), so results depend on the horizon. A strong wage curve does this to labour taxes, and so does an interest rate far above growth."
            : "is barely stable, so a policy's effects build up for centuries.");
  }

  private boolean isSluggish() {
    return roots.moduli().stream().filter(modulus -> Math.abs(modulus - 1) < SLUGGISH).count()
        > UNIT_ROOTS;
  }
}
