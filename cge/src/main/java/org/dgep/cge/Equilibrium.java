package org.dgep.cge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.diagnose.Uniqueness;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/** An economy's compiled equilibrium conditions. Thread-safe. */
public final class Equilibrium {
  /** The dropped market collects the other markets' residuals, each weighted by its size. */
  private static final double WALRAS_SLACK = 1000;

  private final CompiledEconomy economy;
  private final CompiledModel compiled;
  private final Map<String, Double> benchmark;
  private final Map<String, Expr> definitions;

  Equilibrium(CompiledEconomy economy, Map<String, Expr> definitions) {
    this.economy = economy;
    this.definitions = definitions;
    compiled = economy.compiled();
    benchmark = economy.benchmark();
  }

  /**
   * The benchmark, for an economy that is calibrated to one.
   *
   * @throws InputException if the declared quantities are not an equilibrium as they stand
   */
  public Allocation benchmark() {
    Results.Effort effort = economy.requireSolved(paths(benchmark), 1, "an equilibrium");
    return new Allocation(benchmark, effort, gap(benchmark), Optional::empty);
  }

  /**
   * Solves and verifies.
   *
   * @param changes new values of parameters, and starting values of prices or levels
   * @throws NoSolutionException if no equilibrium is found
   */
  public Allocation solve(Map<Expr, Double> changes) {
    return solve(changes, SolverOptions.DEFAULT);
  }

  /** The same with another solver. The options are not part of the supported API. */
  public Allocation solve(Map<Expr, Double> changes, SolverOptions options) {
    Map<String, Double> start = changed(changes);
    Map<String, Double> anchor = new HashMap<>(start);
    compiled
        .model()
        .parameters()
        .forEach(
            symbol ->
                anchor.put(symbol.name(), Economy.valueOf(Expr.ref(symbol.name()), benchmark)));
    if (!anchor.equals(benchmark)) {
      for (Map<String, Double> values : List.of(start, anchor)) {
        definitions.forEach((name, value) -> values.put(name, valueOf(value, values)));
      }
    }
    Solution solution =
        Solver.solve(
            compiled, paths(start), Start.anchoredAt(paths(anchor)), options.showingUniqueness());
    Map<String, Double> values = solution.paths().valuesAt(1);
    double gap = gap(values);
    if (!(gap <= WALRAS_SLACK * options.tolerance())) {
      throw economy.unbalanced(
          gap, ". Some money has no payer or no receiver, or the numeraire is a free good.");
    }
    return new Allocation(
        values,
        CompiledEconomy.effort(solution),
        gap,
        () ->
            solution
                .nonUniqueness(compiled)
                .flatMap(fault -> besideUntradedPrices(fault, values))
                .map(Uniqueness::describe));
  }

  /** The generated equations as a {@code .mod} file that solves for these changes. */
  public String export(Map<Expr, Double> changes) {
    return ModExport.of(economy, paths(changed(changes)));
  }

  private Map<String, Double> changed(Map<Expr, Double> changes) {
    Map<String, Double> values = new HashMap<>(benchmark);
    changes.forEach(
        (reference, value) -> {
          Economy.valueOf(reference, benchmark);
          values.put(Economy.nameOf(reference), value);
        });
    return values;
  }

  /** The dropped market's imbalance over its size, or over its benchmark size if that is larger. */
  private double gap(Map<String, Double> values) {
    Equation droppedMarket = economy.droppedMarket();
    double supply = valueOf(droppedMarket.left(), values);
    double demand = valueOf(droppedMarket.right(), values);
    double usual = Math.abs(valueOf(droppedMarket.left(), benchmark));
    double size = Math.max(Math.abs(supply), Math.abs(demand));
    return supply == demand
        ? 0
        : Math.abs(supply - demand) / (usual > size && Double.isFinite(usual) ? usual : size);
  }

  /**
   * The price of a good that nobody has or buys is free, and harmless. A fault shows only one free
   * direction, so the others are sought with those prices held.
   */
  private Optional<Uniqueness> besideUntradedPrices(Uniqueness fault, Map<String, Double> values) {
    Set<String> untraded = new HashSet<>();
    List<Equation> equations = new ArrayList<>();
    for (Equation each : compiled.model().equations()) {
      if (each.name().startsWith(Economy.MARKET)
          && each.bounds().isPresent()
          && valueOf(each.left(), values) == 0
          && valueOf(each.right(), values) == 0) {
        Expr price = Expr.ref(each.bounds().get().variable());
        untraded.add(Economy.nameOf(price));
        equations.add(Equation.of(each.name(), price, Expr.of(valueOf(price, values))));
      } else {
        equations.add(each);
      }
    }
    if (!untraded.containsAll(fault.freeVariables())) {
      return Optional.of(fault);
    }
    CompiledModel held = new CompiledModel(compiled.model().withEquations(equations));
    Paths solution = held.newPaths(1);
    solution.fill(values);
    return Uniqueness.lacking(held, solution);
  }

  private static double valueOf(Expr expr, Map<String, Double> values) {
    return expr.evaluate(leaf -> Economy.valueOf(leaf, values));
  }

  private Paths paths(Map<String, Double> values) {
    return economy.paths(1, values);
  }
}
