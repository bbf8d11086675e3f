package org.dgep.core.response;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.dgep.core.policy.Carbon;
import org.dgep.core.policy.Closures;
import org.dgep.core.policy.Experiment;
import org.dgep.core.policy.Policy;
import org.dgep.core.policy.Stage;
import org.dgep.core.run.Levels;
import org.dgep.core.run.Simulation;
import org.dgep.model.Expr;
import org.dgep.model.Symbol;
import org.dgep.scenario.Responsive;
import org.dgep.scenario.Results;
import org.dgep.scenario.Scenario;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.sensitivity.SidedTangents;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.Paths;

/** The straight line from the baseline to a scenario whose tax is stated. */
public final class ScenarioLine {
  private final Simulation simulation;
  private final SolverOptions options;
  private final Policy policy;
  private final Levels levels;
  private final Moves moves;
  private final Paths start;
  private final Paths end;
  private final List<String> uses;

  /** Each part's whole move; a use's is its share. */
  private final Map<String, Paths> parts = new LinkedHashMap<>();

  /** The solution is the scenario's own, in which the tax may have been an unknown. */
  public ScenarioLine(Simulation simulation, Paths solution, SolverOptions options) {
    this.simulation = simulation;
    this.options = options;
    policy = simulation.experiment.policies().get(0);
    levels = new Levels(simulation);
    moves = new Moves(simulation);
    start = simulation.anchor(policy, simulation.baselinePaths());
    end = simulation.problem(policy, simulation.baselinePaths());
    simulation.model.model().endogenous().stream()
        .map(Symbol::name)
        .forEach(name -> end.set(name, solution.reader(Expr.ref(name))));
    boolean hasTax = policy.carbon() instanceof Carbon.Tax;
    uses = hasTax ? List.copyOf(policy.recycling().keySet()) : List.of();
    if (hasTax) {
      parts.put(Moves.TAX, difference(simulation.shape.statedTax()));
    }
    for (String use : uses) {
      Paths move = start.zero();
      move.addMultiple(policy.recycling().getOrDefault(use, 0.0), moves.share(use));
      parts.put(Moves.USE + use, move);
    }
    // Free debt is a policy by itself only if it is held before the baseline's is.
    if (policy.isDebtFree()
        ? Arrays.stream(start.get(Closures.DRIFT, 1, start.periods())).anyMatch(drift -> drift != 0)
        : new Stage(simulation.experiment, 0).gives(Moves.DEBT)) {
      parts.put(Moves.DEBT, difference(policy.isDebtFree() ? Closures.DRIFT : "debt_target"));
    }
    if (policy.measures().isPresent()) {
      parts.put(Moves.MEASURES, difference(Closures.PACKAGE));
    }
    policy
        .shocks()
        .keySet()
        .forEach(
            symbol -> parts.put(Moves.SHOCK + Policy.shockKey(symbol), difference(symbol.name())));
  }

  /** A scenario with a cap or a target, with the tax that it solved for in its place. */
  public static Scenario withImpliedTax(Scenario scenario, Experiment experiment, Paths solution) {
    Map<String, Object> tax = new LinkedHashMap<>();
    for (int t = 1; t <= solution.periods(); t++) {
      tax.put(String.valueOf(experiment.start() + t - 1), solution.get("carbon_tax", t));
    }
    return scenario.replacing(
        "carbon", Map.of("tax", tax, "recycling", experiment.finalPolicy().recycling()));
  }

  public Responsive.Line line(Results results) {
    return new Responsive.Line(
        results,
        parts.keySet().stream()
            .map(
                key ->
                    new Responsive.Key(
                        key, Parts.label(simulation.text, key), OptionalDouble.empty()))
            .toList(),
        this::at);
  }

  private Responsive.Point at(double share) {
    Paths solution =
        Solver.solve(simulation.model, start.toward(end, share), Start.anchoredAt(start), options)
            .paths();
    SidedTangents tangents = new SidedTangents(simulation.model, solution);
    List<Paths> changes = changes(share);
    return new Responsive.Point(
        term -> levels.read(solution, term),
        k ->
            ScenarioResponse.slopes(
                tangents.tangent(changes.get(k)),
                (tangent, term) -> levels.slope(solution, tangent, term)),
        tangents::distances);
  }

  /**
   * Each part's move at this point of the line. A use's revenue is its share times the tax, so the
   * use is credited with that product's growth, which is then taken off the tax's own move.
   */
  private List<Paths> changes(double share) {
    List<Paths> changes = parts.values().stream().map(Paths::copy).toList();
    for (int k = 1; k <= uses.size(); k++) {
      changes.get(k).addMultiple(1 / share - 1, changes.get(k).copy());
      changes.get(0).addMultiple(-1, changes.get(k));
    }
    return changes;
  }

  private Paths difference(String name) {
    Paths move = start.zero();
    if (move.has(name)) {
      move.set(name, t -> end.get(name, t) - start.get(name, t));
    } else {
      move.fill(name, end.parameter(name) - start.parameter(name));
    }
    return move;
  }
}
