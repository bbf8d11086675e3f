package org.dgep.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.dgep.calibration.Calibration;
import org.dgep.model.InputException;
import org.dgep.model.Symbol;
import org.dgep.stacking.NoSolutionException;

/** Finds the baseline of one model text for any inputs. Thread-safe. */
final class Calibrator {
  private static final int STEPS = 200;

  private final ModelText text;
  private final Calibration calibration;
  private final Map<String, Double> bundled;

  /** Every calibration starts from this one, so that none depends on what was solved before it. */
  private final Map<String, Double> reference;

  Calibrator(ModelText text, Inputs inputs) {
    this.text = text;
    bundled = inputs.bundled();
    Admissibility.requireInputs(new Values(bundled));
    Map<String, Double> given = withoutPolicy(bundled);
    calibration =
        new Calibration(Closures.onBaseline(text), text.calibrationEquations(), given.keySet());
    Map<String, Double> guess = new HashMap<>();
    for (Symbol unknown : calibration.unknowns()) {
      String name = unknown.name();
      // A base-year value, or a rate before adjustment, starts where its variable does.
      guess.put(
          name,
          text.guesses.getOrDefault(
              name,
              text.guesses.getOrDefault(
                  name.replaceFirst("(0|_set)$", ""),
                  unknown.unit().equals("fraction") ? 0.2 : 1.0)));
    }
    try {
      reference = calibration.solve(given, guess);
    } catch (NoSolutionException e) {
      throw new NoSolutionException(
          "The model could not be calibrated. Better guesses under initval may help.\n"
              + e.diagnosis());
    }
  }

  Values calibrate(Map<String, Double> inputs) {
    Admissibility.requireInputs(new Values(inputs));
    String fault;
    try {
      Values baseline = new Values(calibration.solve(withoutPolicy(inputs), inUnitsOf(inputs)));
      Optional<String> found = Admissibility.fault(baseline, text);
      if (found.isEmpty()) {
        return baseline;
      }
      fault = found.get();
    } catch (NoSolutionException e) {
      fault = firstFaultOnTheWay(inputs).orElse(e.diagnosis());
    }
    List<String> changed =
        inputs.keySet().stream()
            .filter(name -> !Objects.equals(inputs.get(name), bundled.get(name)))
            .toList();
    throw new InputException(
        "These inputs cannot lie on a balanced growth path. "
            + fault
            + "\nInputs that differ from the bundled ones: "
            + String.join(", ", changed));
  }

  /** The reference, scaled to the size of another economy. */
  private Map<String, Double> inUnitsOf(Map<String, Double> inputs) {
    double size = new Values(inputs).get("base_gdp") / new Values(reference).get("base_gdp");
    Map<String, Double> scaled = new HashMap<>(reference);
    for (Symbol symbol : text.all.symbols()) {
      boolean isBaseValue =
          symbol.name().endsWith("0") && text.declares(symbol.name().replaceFirst("0$", ""));
      if (size != 1
          && ModelText.isTrending(
              isBaseValue ? text.symbol(symbol.name().replaceFirst("0$", "")) : symbol)) {
        scaled.computeIfPresent(symbol.name(), (name, value) -> value * size);
      }
    }
    return scaled;
  }

  /** A stock that passes through zero stops the solver, so look at what happens just before. */
  private Optional<String> firstFaultOnTheWay(Map<String, Double> inputs) {
    Map<String, Double> reached = inUnitsOf(inputs);
    Values start = new Values(reached);
    try {
      for (int step = 1; step <= STEPS; step++) {
        double share = (double) step / STEPS;
        Map<String, Double> blend = new HashMap<>(inputs);
        blend.replaceAll((name, value) -> start.get(name) + share * (value - start.get(name)));
        reached = calibration.solve(withoutPolicy(blend), reached);
        Optional<String> fault = Admissibility.fault(new Values(reached), text);
        if (fault.isPresent()) {
          return fault.map(
              what ->
                  "Already "
                      + Math.round(100 * share)
                      + "% of the way from the bundled inputs: "
                      + what);
        }
      }
      return Optional.empty();
    } catch (NoSolutionException e) {
      return Optional.empty();
    }
  }

  private static Map<String, Double> withoutPolicy(Map<String, Double> inputs) {
    Map<String, Double> given = new HashMap<>(inputs);
    given.putAll(Policy.switches("spending", Map.of()));
    return given;
  }
}
