package org.dgep.cge;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.scenario.Results;
import org.dgep.stacking.NoSolutionException;
import org.dgep.stacking.SolverOptions;
import org.dgep.stacking.solve.Solution;
import org.dgep.stacking.solve.Solver;
import org.dgep.stacking.solve.Start;
import org.dgep.stacking.system.CompiledModel;
import org.dgep.stacking.system.Paths;

/** A dynamic economy's compiled conditions, under perfect foresight. Thread-safe. */
public final class Transition {
  /** The dropped market collects the other markets' residuals, each weighted by its size. */
  private static final double WALRAS_SLACK = 100;

  private final CompiledEconomy economy;
  private final CompiledModel compiled;
  private final Set<String> switches;
  private final Optional<String> lastYear;

  Transition(CompiledEconomy economy, Set<String> switches, Optional<String> lastYear) {
    this.economy = economy;
    compiled = economy.compiled();
    this.switches = switches;
    this.lastYear = lastYear;
  }

  /**
   * The benchmark in every year.
   *
   * @throws InputException if it is not a steady state as it stands
   */
  public Trajectory benchmark(int years) {
    // The first, a middle and the last year are all the kinds that there are.
    Results.Effort effort =
        economy.requireSolved(paths(Math.min(3, years), Map.of()), years, "a steady state");
    return new Trajectory(paths(years, Map.of()), effort, 0);
  }

  /**
   * Solves all years at once, and verifies.
   *
   * @param changes the values of paths by year, from 0. A parameter takes its value for year 0, and
   *     so does a stock, which then starts there
   * @throws NoSolutionException if no equilibrium is found
   */
  public Trajectory solve(int years, Map<Expr, IntToDoubleFunction> changes) {
    return solve(0, years, changes, SolverOptions.DEFAULT);
  }

  /**
   * The same with another solver, and a first year for messages. It is not part of the supported
   * API.
   */
  public Trajectory solve(
      int firstYear, int years, Map<Expr, IntToDoubleFunction> changes, SolverOptions options) {
    Paths problem = paths(years, changes);
    Paths anchor = paths(years, Map.of());
    // Continuation cannot blend a 0/1 switch, so the anchor has the problem's switches.
    switches.forEach(flag -> anchor.set(flag, t -> problem.get(flag, t)));
    Stream.of(problem, anchor)
        .forEach(paths -> paths.namePeriods(t -> "year " + (firstYear + t - 1)));
    Solution solution = Solver.solve(compiled, problem, Start.anchoredAt(anchor), options);
    double[] supply = solution.paths().evaluate(economy.droppedMarket().left());
    double[] demand = solution.paths().evaluate(economy.droppedMarket().right());
    double largest = 0;
    for (int t = 0; t < years; t++) {
      double gap =
          Math.abs(supply[t] - demand[t]) / Math.max(Math.abs(supply[t]), Math.abs(demand[t]));
      if (!(gap
          <= WALRAS_SLACK * Math.max(options.tolerance(), SolverOptions.DEFAULT.tolerance()))) {
        throw economy.unbalanced(
            gap, " in " + problem.periodName(t + 1) + ". Some money has no payer or no receiver.");
      }
      largest = Math.max(largest, gap);
    }
    return new Trajectory(solution.paths(), CompiledEconomy.effort(solution), largest);
  }

  /** The generated equations as a {@code .mod} file that solves for these changes. */
  public String export(int years, Map<Expr, IntToDoubleFunction> changes) {
    return ModExport.of(economy, paths(years, changes));
  }

  private Paths paths(int years, Map<Expr, IntToDoubleFunction> changes) {
    Paths paths = economy.paths(years, economy.benchmark());
    lastYear.ifPresent(flag -> paths.set(flag, years, 1));
    changes.forEach(
        (reference, byYear) -> {
          Economy.valueOf(reference, economy.benchmark());
          String name = Economy.nameOf(reference);
          if (compiled.layout.isParameter(name)) {
            paths.fill(name, byYear.applyAsDouble(0));
          } else if (compiled.layout.unknown(name) < 0) {
            paths.set(
                name,
                t -> t < 1 ? paths.get(name, t) : byYear.applyAsDouble(Math.min(t, years) - 1));
          } else if (((Expr.Ref) reference).shift() < 0) {
            paths.set(name, 0, byYear.applyAsDouble(0));
          } else {
            throw new InputException(
                "'"
                    + name
                    + "' is solved for. Only paths, parameters and first stocks can be changed.");
          }
        });
    return paths;
  }
}
