package org.dgep.core.baseline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.dgep.core.policy.Given;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.Kind;
import org.dgep.core.text.ModelText;
import org.dgep.core.text.Values;
import org.dgep.model.Symbol;
import org.dgep.scenario.Settings;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.system.CompiledModel;
import org.jspecify.annotations.Nullable;

/** DGEP's baselines: balanced growth through the base year's data. */
final class BalancedBaselines implements Baselines {
  private final ModelText text;
  private final Inputs inputs;
  private @Nullable Calibrator calibrator;

  BalancedBaselines(ModelText text) {
    this.text = text;
    inputs = new Inputs(text);
  }

  @Override
  public Given read(Settings scenario) {
    if (scenario.has("baseline")) {
      throw scenario.error(
          "baseline", "needs model = \"country\": DGEP's baseline grows at one constant rate");
    }
    boolean isOwn = scenario.has("data");
    List<String> conversions = new ArrayList<>();
    Map<String, Double> stated = inputs.stated(scenario, conversions::add);
    Map<String, Double> values = inputs.withAssumptions(stated);
    return new Given(
        values,
        Map.of(),
        values.keySet().stream()
            .filter(name -> !stated.containsKey(name))
            .collect(Collectors.toSet()),
        List.of(),
        isOwn ? "the economy of " + scenario.get("data") : "Portugal",
        !isOwn,
        Given.EURO,
        conversions);
  }

  @Override
  public Baseline solve(Given given, int horizon, SolverOptions options) {
    return new Baseline(calibrator().calibrate(given.values()), Map.of());
  }

  @Override
  public Map<String, Symbol> movable(Given given) {
    Map<String, Symbol> movable = new LinkedHashMap<>();
    given.values().keySet().forEach(name -> movable.put("parameters." + name, text.symbol(name)));
    movable.values().removeIf(symbol -> Kind.of(symbol) == Kind.YEAR);
    return movable;
  }

  @Override
  public Function<String, Baseline> slopes(Given given, Baseline baseline, int horizon) {
    UnaryOperator<Map<String, Double>> calibrated = calibrator().slopes(baseline.point());
    return input -> {
      Map<String, Double> changes = new HashMap<>(Map.of(input, 1.0));
      text.followDefaults(given.defaulted(), given.values(), changes);
      Map<String, Double> all = new HashMap<>(calibrated.apply(changes));
      baseline.point().all().keySet().forEach(name -> all.putIfAbsent(name, 0.0));
      return new Baseline(new Values(all), Map.of());
    };
  }

  private synchronized Calibrator calibrator() {
    if (calibrator == null) {
      // A fault in the equations is clearest in the model itself, without calibration's unknowns.
      CompiledModel.requireSolvable(text.core());
      calibrator = new Calibrator(text, inputs);
    }
    return calibrator;
  }
}
