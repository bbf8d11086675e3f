package org.dgep.core.baseline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.dgep.calibration.Calibration;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Policy;
import org.dgep.core.text.Kind;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Values;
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
    Map<String, Double> stated = text.guesses();
    Map<String, Double> guess = new HashMap<>();
    for (Symbol unknown : calibration.unknowns()) {
      String name = unknown.name();
      // A base-year value, or a rate before adjustment, starts where its variable does.
      guess.put(
          name,
          stated.getOrDefault(
              name,
              stated.getOrDefault(
                  name.replaceFirst("(0|_set)$", ""),
                  Kind.of(unknown) == Kind.FRACTION ? 0.2 : 1.0)));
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

  /** From a change in the inputs to the change in this baseline. */
  UnaryOperator<Map<String, Double>> slopes(Values baseline) {
    return calibration.slopes(baseline.all());
  }

  /** The reference, scaled to another economy's money, people and energy. */
  private Map<String, Double> inUnitsOf(Map<String, Double> inputs) {
    Values given = new Values(inputs);
    Values known = new Values(reference);
    double money = given.get("base_gdp") / known.get("base_gdp");
    double people = given.get("population") / known.get("population");
    double energy = fuelUse(given) / fuelUse(known);
    Map<Kind, Double> byKind =
        Map.of(
            Kind.MONEY, money,
            Kind.PEOPLE, people,
            Kind.WAGE, 1 / people,
            Kind.ENERGY, energy,
            Kind.EMISSIONS, energy,
            Kind.FUEL_PRICE, money / energy);
    Map<String, Double> factors = new HashMap<>();
    for (Symbol symbol : text.all.symbols()) {
      // A base-year value has the kind of its variable.
      String variable = symbol.name().replaceFirst("0$", "");
      Kind kind = Kind.of(text.declares(variable) ? text.symbol(variable) : symbol);
      factors.put(symbol.name(), byKind.getOrDefault(kind, 1.0));
    }
    // Leisure is counted in people, so these carry powers of that unit.
    double utility = Math.pow(people, given.get("leisure_weight") * known.get("private_share"));
    List.of("lambda", "lambda0", "q_public_capital", "q_human_capital")
        .forEach(name -> factors.put(name, utility));
    factors.put("leisure_taste", Math.pow(people, 1 / given.get("sigma") - 1));
    factors.put("net_wage0", 1 / people);
    Map<String, Double> scaled = new HashMap<>(reference);
    scaled.replaceAll((name, value) -> value * factors.getOrDefault(name, 1.0));
    return scaled;
  }

  private static double fuelUse(Values inputs) {
    return inputs.get("oil_use") + inputs.get("coal_use") + inputs.get("gas_use");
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
