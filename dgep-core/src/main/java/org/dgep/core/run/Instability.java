package org.dgep.core.run;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Rules;
import org.dgep.core.policy.Stage;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.steadystate.Stability;

/** A calibration and a closure that together have no stable path, or one that is barely so. */
public record Instability(String instrument, Stability roots) {
  /** A root this near 1, beside those that are 1 by design, takes centuries to die out. */
  private static final double SLUGGISH = 0.002;

  /** Judged around the baseline, under the stage's long-run closure. */
  public static Optional<Instability> of(Stage stage) {
    // The bundled calibrations are stable under every closure, and the roots take time.
    Experiment experiment = stage.experiment();
    if (!experiment.isModelEdited()
        && experiment.given().isBundled()
        && !stage.policy().isMix()
        && Stream.of("parameters", "baseline").noneMatch(experiment.settings()::has)) {
      return Optional.empty();
    }
    Policy policy = stage.policy();
    Map<String, Double> values = experiment.baseline().longRun();
    if (policy.measures().isEmpty()) {
      values.putAll(policy.switches(experiment.baseline()));
    }
    return Stability.of(
            new CompiledModel(experiment.rules().longRun(policy.fixedSpending())), values)
        .map(roots -> new Instability(policy.holder(), roots))
        .filter(found -> found.isExplosive() || found.isSluggish(experiment.rules()));
  }

  public boolean isExplosive() {
    return roots.unstable() > roots.forwardLooking();
  }

  public String describe() {
    return "With these parameters and debt held by '"
        + instrument
        + "', the long-run path "
        + (isExplosive()
            ? "is unstable ("
                + roots.unstable()
                + " unstable roots for "
                + roots.forwardLooking()
                + " forward-looking variables), so results depend on the horizon. A strong wage curve does this to labour taxes, and so does an interest rate far above growth."
            : "is barely stable, so a policy's effects build up for centuries.");
  }

  private boolean isSluggish(Rules rules) {
    // With endogenous growth, the scales of the economy and of its given flows have unit roots.
    int byDesign = rules.growthStock().isPresent() ? 2 : 0;
    return roots.moduli().stream().filter(modulus -> Math.abs(modulus - 1) < SLUGGISH).count()
        > byDesign;
  }
}
