package org.dgep.core.response;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dgep.core.baseline.Baselines;
import org.dgep.core.policy.Experiment;
import org.dgep.core.run.Levels;
import org.dgep.core.run.Simulation;
import org.dgep.core.text.Baseline;
import org.dgep.core.text.ModelText;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.Symbol;
import org.dgep.model.text.Spelling;
import org.dgep.scenario.DatedKey;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.stacking.sensitivity.SidedTangents;
import org.dgep.stacking.sensitivity.Tangent;
import org.dgep.stacking.system.Paths;

/** The derivatives of a solved scenario by its keys, through calibration and the baseline. */
public final class ScenarioResponse {
  private static final String PARAMETER = "parameters.";

  private final Simulation simulation;
  private final Experiment experiment;
  private final Baselines baselines;
  private final Map<String, Symbol> inputs;
  private final Moves moves;
  private final Levels levels;
  private final List<Responsive.Key> keys = new ArrayList<>();

  /** The move of each key that leaves the baseline as it is. */
  private final Map<String, Paths> policyMoves = new HashMap<>();

  private final List<String> warnings = new ArrayList<>();

  /** Reads the keys; with none, every parameter. */
  public ScenarioResponse(Simulation simulation, Baselines baselines, List<String> asked) {
    this.simulation = simulation;
    this.baselines = baselines;
    experiment = simulation.experiment;
    inputs = baselines.movable(experiment.given());
    moves = new Moves(simulation);
    levels = new Levels(simulation);
    for (String key :
        asked.isEmpty()
            ? inputs.keySet().stream().filter(each -> each.startsWith(PARAMETER)).toList()
            : asked) {
      Optional<String> lack = lacksSeries(key);
      if (lack.isPresent() && !asked.isEmpty()) {
        throw new InputException(lack.get());
      }
      lack.ifPresentOrElse(warnings::add, () -> keys.add(read(key)));
    }
  }

  public Responsive.Response respond(Results results, Paths solution) {
    List<String> uses =
        policyMoves.keySet().stream()
            .filter(key -> key.startsWith(Moves.USE))
            .map(key -> key.substring(Moves.USE.length()))
            .toList();
    SidedTangents tangents = new SidedTangents(simulation.model, Moves.withTraces(solution, uses));
    Optional<Function<String, Baseline>> recalibrated =
        policyMoves.size() == keys.size()
            ? Optional.empty()
            : Optional.of(
                baselines.slopes(experiment.given(), experiment.baseline(), experiment.horizon()));
    IntFunction<Function<String, Results.Reading>> slopes =
        k -> {
          String key = keys.get(k).name();
          Paths move = policyMoves.get(key);
          if (move != null) {
            return slopes(
                tangents.tangent(move), (tangent, term) -> levels.slope(solution, tangent, term));
          }
          Baseline change = recalibrated.orElseThrow().apply(inputName(key));
          return slopes(
              tangents.tangent(moves.along(change)),
              (tangent, term) -> levels.slope(solution, tangent, change, term));
        };
    return new Responsive.Response(
        results, keys, new Responsive.Point(results::read, slopes), warnings);
  }

  /** {@code slope} is linear in the change, but takes the baseline's part of it for a rise. */
  static Function<String, Results.Reading> slopes(
      Tangent tangent, BiFunction<Paths, String, Results.Reading> slope) {
    Function<String, Results.Reading> forward = term -> slope.apply(tangent.forward(), term);
    if (tangent.opposite().isEmpty()) {
      return forward;
    }
    Paths fall = Tangent.negative(tangent.backward());
    return new Responsive.OneSided(
        forward,
        term -> {
          Results.Reading reading = slope.apply(fall, term);
          return new Results.Reading(-reading.level(), -reading.baseline());
        });
  }

  private Responsive.Key read(String text) {
    Symbol input = inputs.get(text);
    if (input != null) {
      return text.startsWith(PARAMETER)
          ? new Responsive.Key(
              text, input.label(), OptionalDouble.of(experiment.baseline().get(input.name())))
          : new Responsive.Key(text, input.label() + ", in every year", OptionalDouble.empty());
    }
    DatedKey key = DatedKey.parse(text, experiment.baseYear(), experiment.lastYear());
    Map<String, Symbol> shocks = Parts.shocks(simulation.text);
    Symbol shock = shocks.get(key.name());
    List<String> uses = Parts.uses(simulation.text);
    if (shock != null) {
      policyMoves.put(text, moves.shock(shock, key));
    } else if (key.name().equals(Moves.TAX)) {
      if (simulation.shape.solvesForTax()) {
        throw new InputException(
            "With a cap or a target the tax is a result, so nothing has a derivative by carbon.tax");
      }
      policyMoves.put(text, moves.tax(year -> key.has(year) ? 1 : 0));
    } else if (key.name().equals(Moves.MEASURES)) {
      if (experiment.finalPolicy().measures().isEmpty()) {
        throw new InputException(
            "Nothing has a derivative by debt.measures unless the scenario gives it, if only as 0");
      }
      policyMoves.put(text, moves.measures(key));
    } else if (text.equals(Moves.DEBT)) {
      if (experiment.finalPolicy().isDebtFree()) {
        throw new InputException("Debt is free, so nothing has a derivative by debt.target");
      }
      policyMoves.put(text, moves.debtTarget());
    } else if (uses.contains(text)) {
      policyMoves.put(text, moves.share(text.substring(Moves.USE.length())));
    } else {
      List<String> known =
          Stream.of(inputs.keySet(), shocks.keySet(), uses, List.of(Moves.TAX, Moves.DEBT))
              .flatMap(Collection::stream)
              .toList();
      throw new InputException("There is no derivative by '" + text + "'." + advice(key, known));
    }
    return new Responsive.Key(
        text, Parts.label(simulation.text, key.name()) + key.when(), OptionalDouble.empty());
  }

  private String advice(DatedKey key, List<String> known) {
    String name = inputName(key.name());
    if (known.contains(key.name())) {
      return " Only carbon.tax, debt.measures and shocks can name years.";
    } else if (known.contains("baseline." + name) && key.name().startsWith(PARAMETER)) {
      return " It is projected year by year. Use baseline."
          + name
          + ", which shifts the whole projection.";
    } else if (experiment.inputs().containsKey(name) && !known.contains(PARAMETER + name)) {
      return " A year cannot move by a little.";
    }
    return Spelling.suggest(
        known.contains(PARAMETER + key.name()) ? PARAMETER + key.name() : key.name(), known);
  }

  /** The first release's model text has plain Cobb-Douglas at an elasticity of 1. */
  private Optional<String> lacksSeries(String key) {
    String nest =
        Map.of(PARAMETER + "sigma_va", "output", PARAMETER + "sigma_energy", "energy").get(key);
    Model core = simulation.text.core();
    List<Equation> defining =
        core.equations().stream()
            .filter(equation -> equation.left() instanceof Expr.Ref ref && ref.name().equals(nest))
            .toList();
    return !defining.isEmpty()
            && Math.abs(experiment.baseline().get(inputName(key)) - 1) < ModelText.COBB_DOUGLAS
            && core.withEquations(defining).references().stream()
                .noneMatch(ref -> ref.name().equals(inputName(key)))
        ? Optional.of(
            key
                + " has no derivative at 1 in this edited model, whose Cobb-Douglas form leaves it out. Take production.mod from a new 'dgep init'.")
        : Optional.empty();
  }

  private static String inputName(String key) {
    return key.substring(key.indexOf('.') + 1);
  }
}
